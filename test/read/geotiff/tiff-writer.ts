// A plain writer of little-endian float32 GeoTIFFs, from TIFF 6.0 and Adobe's Technical Note 3.
import { deflateSync } from 'node:zlib';

export type Field = string | { shorts: number[] } | { longs: number[] } | { doubles: number[] };

export interface TiffPlan {
  width: number;
  height: number;
  cells: ArrayLike<number>;
  /** Without it, the image is in strips of three rows. */
  tileSize?: number;
  compression?: 'none' | 'lzw' | 'deflate';
  predicted?: boolean;
  /** By number. They stand over the usual tags, and undefined removes one. */
  tags?: Record<number, Field | undefined>;
}

export const geoKeys = (keys: Record<number, number>): Field => ({
  shorts: [
    1,
    1,
    1,
    Object.keys(keys).length,
    ...Object.entries(keys).flatMap(([key, value]) => [Number(key), 0, 1, value]),
  ],
});

/** Cells of 2 m in UTM zone 11, with the top left corner at 720,000, 5,201,000. */
export function writeTiff(plan: TiffPlan): Uint8Array {
  const { width, height, tileSize, compression = 'none', predicted } = plan;
  const pack = { none: (bytes: Uint8Array) => bytes, lzw: encodeLzw, deflate: deflateSync }[compression];
  const blocks = rawBlocks(plan).map((block) => pack(block));
  let end = 8;
  const offsets = { longs: blocks.map((block) => (end += block.length) - block.length) };
  const counts = { longs: blocks.map((block) => block.length) };
  const short = (value: number): Field => ({ shorts: [value] });
  const tags = {
    256: { longs: [width] },
    257: { longs: [height] },
    258: short(32),
    259: short({ none: 1, lzw: 5, deflate: 8 }[compression]),
    262: short(1),
    317: short(predicted ? 3 : 1),
    339: short(3),
    ...(tileSize
      ? { 322: short(tileSize), 323: short(tileSize), 324: offsets, 325: counts }
      : { 273: offsets, 278: short(3), 279: counts }),
    33550: { doubles: [2, 2, 0] },
    33922: { doubles: [0, 0, 0, 720_000, 5_201_000, 0] },
    34735: geoKeys({ 1024: 1, 3072: 26911 }),
    ...plan.tags,
  };
  const header = Buffer.from('II*\0....');
  header.writeUInt32LE(end, 4);
  return new Uint8Array(Buffer.concat([header, ...blocks, directory(tags, end)]));
}

function rawBlocks({ width, height, cells, tileSize, predicted }: TiffPlan): Uint8Array[] {
  const blocks: Uint8Array[] = [];
  const [blockWidth, blockHeight] = [tileSize ?? width, tileSize ?? 3];
  for (let top = 0; top < height; top += blockHeight) {
    for (let left = 0; left < width; left += blockWidth) {
      const rows = Array.from({ length: tileSize ?? Math.min(blockHeight, height - top) }, (_, row) => {
        const values = Float32Array.from({ length: blockWidth }, (_, col) =>
          top + row < height && left + col < width ? cells[(top + row) * width + left + col] : 0,
        );
        const bytes = new Uint8Array(values.buffer);
        return predicted ? floatDifferences(bytes) : bytes;
      });
      blocks.push(Buffer.concat(rows));
    }
  }
  return blocks;
}

function floatDifferences(row: Uint8Array): Uint8Array {
  const count = row.length / 4;
  const planes = row.map((_, i) => row[4 * (i % count) + 3 - Math.floor(i / count)]);
  return planes.map((byte, i) => byte - (planes[i - 1] ?? 0));
}

function directory(tags: Record<number, Field | undefined>, start: number): Buffer {
  const fields = Object.entries(tags).filter(([, field]) => field !== undefined);
  const table = Buffer.alloc(6 + 12 * fields.length);
  const values: Buffer[] = [];
  let end = start + table.length;
  table.writeUInt16LE(fields.length);
  fields.forEach(([tag, field], i) => {
    const [type, array] = typed(field!);
    const bytes = Buffer.from(array.buffer);
    const at = 2 + 12 * i;
    table.writeUInt16LE(Number(tag), at);
    table.writeUInt16LE(type, at + 2);
    table.writeUInt32LE(array.length, at + 4);
    if (bytes.length <= 4) bytes.copy(table, at + 8);
    else {
      table.writeUInt32LE(end, at + 8);
      values.push(bytes);
      end += bytes.length;
    }
  });
  return Buffer.concat([table, ...values]);
}

function typed(field: Field): [type: number, array: Uint8Array | Uint16Array | Uint32Array | Float64Array] {
  if (typeof field === 'string') return [2, new TextEncoder().encode(`${field}\0`)];
  if ('shorts' in field) return [3, Uint16Array.from(field.shorts)];
  return 'longs' in field ? [4, Uint32Array.from(field.longs)] : [12, Float64Array.from(field.doubles)];
}

export function encodeLzw(bytes: Uint8Array): Uint8Array {
  const [CLEAR, END, FIRST_CODE] = [256, 257, 258];
  const table = new Map<number, number>();
  let bits = '';
  const put = (code: number, next = FIRST_CODE + table.size): void => {
    bits += code.toString(2).padStart(next.toString(2).length, '0');
  };
  put(CLEAR);
  let prefix = bytes[0];
  for (const byte of bytes.subarray(1)) {
    const known = table.get(prefix * 256 + byte);
    if (known === undefined) {
      put(prefix);
      table.set(prefix * 256 + byte, FIRST_CODE + table.size);
      if (FIRST_CODE + table.size === 4094) {
        put(CLEAR);
        table.clear();
      }
    }
    prefix = known ?? byte;
  }
  put(prefix);
  put(END, FIRST_CODE + table.size + 1);
  return Uint8Array.from(bits.match(/.{1,8}/g)!, (byte) => parseInt(byte.padEnd(8, '0'), 2));
}
