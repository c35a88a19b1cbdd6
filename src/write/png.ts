import { zlibSync } from 'fflate';
import type { PlacedHillshade, Scene } from '../results/scene.js';
import { joinBytes } from './output-file.js';

export type Deflate = (bytes: Uint8Array) => Uint8Array;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(data.length + 12);
  bytes.set(new TextEncoder().encode(type), 4);
  bytes.set(data, 8);
  let crc = -1;
  for (let i = 4; i < bytes.length - 4; i++) crc = CRC_TABLE[(crc ^ bytes[i]!) & 255]! ^ (crc >>> 8);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  view.setInt32(bytes.length - 4, ~crc);
  return bytes;
}

/** Eight-bit grey, with black as the transparent colour. */
function hillshadePng(
  { width, height, shades }: PlacedHillshade,
  deflate: Deflate = (bytes) => zlibSync(bytes, { level: 2 }),
): Uint8Array {
  const header = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 0);
  new DataView(header.buffer).setUint32(0, width);
  new DataView(header.buffer).setUint32(4, height);
  // Each row begins with its filter, here none.
  const rows = new Uint8Array((width + 1) * height);
  for (let row = 0; row < height; row++)
    rows.set(shades.subarray(row * width, (row + 1) * width), row * (width + 1) + 1);
  const parts = [
    Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10),
    chunk('IHDR', header),
    chunk('tRNS', Uint8Array.of(0, 0)),
    chunk('IDAT', deflate(rows)),
    chunk('IEND', new Uint8Array()),
  ];
  return joinBytes(parts);
}

/** A hillshade ready to be shown or written. */
export interface ShadedImage extends Omit<PlacedHillshade, 'shades'> {
  png: Uint8Array;
}

export function shadedImages(scene: Pick<Scene, 'hillshades'> | undefined, deflate?: Deflate): ShadedImage[] {
  return (
    scene
      ?.hillshades()
      .map(({ shades, ...place }) => ({ ...place, png: hillshadePng({ shades, ...place }, deflate) })) ?? []
  );
}
