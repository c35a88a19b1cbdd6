// A small GeoTIFF writer: one band of floats, north up, in Deflate strips.
import { zlibSync } from 'fflate';
import { markup } from '../../base/markup.js';
import { joinBytes } from '../output-file.js';

export interface Grid {
  width: number;
  height: number;
  /** Row by row from the top; NaN is no data. */
  values: Float32Array;
  /** Without it the file names no coordinate system. */
  epsg: number | undefined;
  /** Whether that system is in degrees. */
  isGeographic: boolean;
  /** The top left corner, and a cell's width and height, in that system's unit. */
  corner: readonly [x: number, y: number];
  cell: readonly [width: number, height: number];
  /** What the values are, for GDAL and QGIS to show. */
  band?: { description: string; unit: string };
}

const ROWS_PER_STRIP = 64;
const TYPES = {
  ascii: [2, Uint8Array],
  short: [3, Uint16Array],
  long: [4, Uint32Array],
  double: [12, Float64Array],
} as const;

type TiffField = [tag: number, type: keyof typeof TYPES, values: number[]];

const textField = (tag: number, text: string): TiffField => [
  tag,
  'ascii',
  [...new TextEncoder().encode(`${text}\0`)],
];

function bandField({ description, unit }: NonNullable<Grid['band']>): TiffField {
  const items = markup`<Item name="DESCRIPTION" sample="0" role="description">${description}</Item><Item name="UNITTYPE" sample="0" role="unittype">${unit}</Item>`;
  return textField(42112, `<GDALMetadata>${items.text}</GDALMetadata>`);
}

export function geoTiffOf({
  width,
  height,
  values,
  epsg,
  isGeographic,
  corner,
  cell,
  band,
}: Grid): Uint8Array {
  const strips = Array.from({ length: Math.ceil(height / ROWS_PER_STRIP) }, (_, i) =>
    zlibSync(
      new Uint8Array(values.slice(i * ROWS_PER_STRIP * width, (i + 1) * ROWS_PER_STRIP * width).buffer),
    ),
  );
  const parts: Uint8Array[] = [];
  let size = 0;
  // Everything in a TIFF starts on an even byte.
  const append = (bytes: Uint8Array): number => {
    parts.push(bytes, new Uint8Array(bytes.length % 2));
    size += bytes.length + (bytes.length % 2);
    return size - bytes.length - (bytes.length % 2);
  };
  const header = Uint8Array.of(0x49, 0x49, 42, 0, 0, 0, 0, 0);
  append(header);

  const fields: TiffField[] = [
    [256, 'long', [width]],
    [257, 'long', [height]],
    [258, 'short', [32]], // bits per sample
    [259, 'short', [8]], // Deflate
    [262, 'short', [1]], // black is zero
    [273, 'long', strips.map(append)],
    [277, 'short', [1]], // samples per pixel
    [278, 'long', [ROWS_PER_STRIP]],
    [279, 'long', strips.map(({ length }) => length)],
    [339, 'short', [3]], // floating point
    [33550, 'double', [...cell, 0]],
    [33922, 'double', [0, 0, 0, ...corner, 0]],
    [
      34735,
      'short',
      [
        [1, 1, 0, epsg ? 3 : 1],
        epsg ? [1024, 0, 1, isGeographic ? 2 : 1] : [],
        [1025, 0, 1, 1],
        epsg ? [isGeographic ? 2048 : 3072, 0, 1, epsg] : [],
      ].flat(),
    ],
    ...(band ? [bandField(band)] : []),
    textField(42113, 'nan'), // GDAL's nodata
  ];
  const directory = new Uint8Array(2 + 12 * fields.length + 4);
  const view = new DataView(directory.buffer);
  view.setUint16(0, fields.length, true);
  fields.forEach(([tag, type, numbers], i) => {
    const [code, Values] = TYPES[type];
    const bytes = new Uint8Array(new Values(numbers).buffer);
    view.setUint16(2 + 12 * i, tag, true);
    view.setUint16(4 + 12 * i, code, true);
    view.setUint32(6 + 12 * i, numbers.length, true);
    if (bytes.length <= 4) directory.set(bytes, 10 + 12 * i);
    else view.setUint32(10 + 12 * i, append(bytes), true);
  });
  new DataView(header.buffer).setUint32(4, append(directory), true);
  return joinBytes(parts);
}
