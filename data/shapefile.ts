// Writes simple shapefiles, for the example and the benchmark.
import { writeFileSync } from 'node:fs';
import { boundsOf, signedArea } from '../src/geo/plane.js';
import type { Point } from '../src/geo/shapes.js';

export interface Row {
  /** One point, one line or one ring that is not closed. */
  points: Point[];
  values: Record<string, string | number | null>;
}

const SHAPE_TYPES = { point: 1, line: 3, polygon: 5 };

export const UTM_14N_WKT =
  'PROJCS["NAD_1983_UTM_Zone_14N",GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-99.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';

const doubles = (values: readonly number[]): Buffer => Buffer.from(Float64Array.from(values).buffer);
const integers = (...values: number[]): Buffer => Buffer.from(Int32Array.from(values).buffer);
const bigEndian = (...values: number[]): Buffer => integers(...values).swap32();

function shapeOf(type: keyof typeof SHAPE_TYPES, { points }: Row): Buffer {
  if (type === 'point') return Buffer.concat([integers(SHAPE_TYPES.point), doubles(points[0]!)]);
  // Outer rings run clockwise.
  const ring = signedArea(points) > 0 ? points.toReversed() : points;
  const path = type === 'line' ? points : [...ring, ring[0]!];
  return Buffer.concat([
    integers(SHAPE_TYPES[type]),
    doubles(boundsOf(path)),
    integers(1, path.length, 0),
    doubles(path.flat()),
  ]);
}

function tableOf(rows: readonly Row[]): Buffer {
  const fields = Object.entries(rows[0]!.values).map(([name, value]) => ({
    name,
    isText: typeof value === 'string',
    width: typeof value === 'string' ? 20 : 9,
  }));
  const header = Buffer.alloc(33 + 32 * fields.length);
  header.set([3, 100, 1, 1]);
  header.writeUInt32LE(rows.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(
    fields.reduce((sum, { width }) => sum + width, 1),
    10,
  );
  fields.forEach(({ name, isText, width }, i) => {
    header.write(`${name.padEnd(11, '\0')}${isText ? 'C' : 'N'}`, 32 + 32 * i);
    header.set([width, isText ? 0 : 1], 48 + 32 * i);
  });
  header[header.length - 1] = 0x0d;
  const cell = (value: Row['values'][string] | undefined, width: number): string =>
    typeof value === 'number' ? value.toFixed(1).padStart(width) : (value ?? '').padEnd(width);
  return Buffer.concat([
    header,
    Buffer.from(
      rows
        .map(({ values }) => ` ${fields.map(({ name, width }) => cell(values[name], width)).join('')}`)
        .join(''),
      'latin1',
    ),
  ]);
}

/** Coordinates are in UTM zone 14 north. */
export function writeShapefile(stem: string, type: keyof typeof SHAPE_TYPES, rows: readonly Row[]): void {
  const shapes = rows.map((row) => shapeOf(type, row));
  const bounds = boundsOf(rows.flatMap(({ points }) => points));
  // Lengths and offsets count 16-bit words.
  const header = (words: number): Buffer =>
    Buffer.concat([
      bigEndian(9994, 0, 0, 0, 0, 0, words),
      integers(1000, SHAPE_TYPES[type]),
      doubles([...bounds, 0, 0, 0, 0]),
    ]);
  let words = 50;
  const index = shapes.map(({ length }) => bigEndian((words += 4 + length / 2) - 4 - length / 2, length / 2));
  writeFileSync(
    `${stem}.shp`,
    Buffer.concat([
      header(words),
      ...shapes.flatMap((shape, i) => [bigEndian(i + 1, shape.length / 2), shape]),
    ]),
  );
  writeFileSync(`${stem}.shx`, Buffer.concat([header(50 + 4 * rows.length), ...index]));
  writeFileSync(`${stem}.dbf`, tableOf(rows));
  writeFileSync(`${stem}.prj`, UTM_14N_WKT);
}
