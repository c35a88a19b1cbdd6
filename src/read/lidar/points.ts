// From the bytes of a chunk to its points.
import { damaged, RECORD_BYTES, viewOf, type LasHeader, type PointLayout } from './header.js';
import type { Decoder } from './laz-perf.js';

/** A batch of points in the file's units. Its arrays are used again for the next batch. */
export interface Points {
  length: number;
  x: Float64Array;
  y: Float64Array;
  z: Float64Array;
  classes: Uint8Array;
  flags: Uint8Array;
}

export const WITHHELD = 1;
/** The pulse went on to give another return, as it does through leaves. */
export const PASSED_THROUGH = 2;
/** The pulse gave another return before this one. */
export const UNDER_ANOTHER = 4;

export const BATCH_POINTS = 4096;

export const emptyPoints = (): Points => ({
  length: 0,
  x: new Float64Array(BATCH_POINTS),
  y: new Float64Array(BATCH_POINTS),
  z: new Float64Array(BATCH_POINTS),
  classes: new Uint8Array(BATCH_POINTS),
  flags: new Uint8Array(BATCH_POINTS),
});

let decoder: Promise<Decoder> | undefined;

export async function decodeChunk(
  layout: PointLayout,
  bytes: Uint8Array,
  length: number,
  visit: (points: Points) => void,
): Promise<void> {
  const { format, recordBytes } = layout;
  const points = emptyPoints();
  if (!layout.isCompressed) {
    for (let done = 0; done < length; done += BATCH_POINTS) {
      const records = viewOf(bytes.subarray(done * recordBytes));
      visit(unpack(layout, records, recordBytes, Math.min(BATCH_POINTS, length - done), points));
    }
    return;
  }
  const chunk =
    format >= 6
      ? { bytes: asFormat6(layout, bytes, length), points: length, format: 6, recordBytes: RECORD_BYTES[6]! }
      : { bytes, points: length, format, recordBytes };
  const own = await (decoder ??= import('./laz-perf.js').then(({ startDecoder }) => startDecoder()));
  try {
    own.decode(chunk, BATCH_POINTS, (records, batch) =>
      visit(unpack(layout, records, chunk.recordBytes, batch, points)),
    );
  } catch (error) {
    // Its memory is left in an unknown state.
    decoder = undefined;
    throw error instanceof WebAssembly.RuntimeError
      ? damaged('its points cannot be decoded', layout.file)
      : error;
  }
}

function unpack(
  { format, scale, offset }: PointLayout,
  records: DataView,
  recordBytes: number,
  length: number,
  points: Points,
): Points {
  const { x, y, z, classes, flags } = points;
  const [[xScale, yScale, zScale], [xOffset, yOffset, zOffset]] = [scale, offset];
  const [bits, mask, withheld] = format >= 6 ? [4, 15, 4] : [3, 7, 128];
  for (let i = 0, at = 0; i < length; i++, at += recordBytes) {
    x[i] = records.getInt32(at, true) * xScale + xOffset;
    y[i] = records.getInt32(at + 4, true) * yScale + yOffset;
    z[i] = records.getInt32(at + 8, true) * zScale + zOffset;
    const returns = records.getUint8(at + 14);
    const marks = records.getUint8(at + 15);
    const own = returns & mask;
    classes[i] = format >= 6 ? records.getUint8(at + 16) : marks & 31;
    flags[i] =
      (marks & withheld ? WITHHELD : 0) |
      (own < ((returns >> bits) & mask) ? PASSED_THROUGH : 0) |
      (own > 1 ? UNDER_ANOTHER : 0);
  }
  points.length = length;
  return points;
}

/** Formats 6 to 10 pack each field as a layer. Format 6 has nine, and each extra byte adds one. */
const LAYERS = [9, 10, 11, 10, 12];
/** The first hold x and y, z, the class and the flags. The decoder passes over the rest when they are empty. */
const USED_LAYERS = 4;

/** The same chunk without its colors, waveforms, extra bytes and unused layers, which would only cost time. */
function asFormat6(
  { format, recordBytes, file }: PointLayout,
  bytes: Uint8Array,
  points: number,
): Uint8Array {
  const layers = LAYERS[format - 6]! + recordBytes - RECORD_BYTES[format]!;
  const view = viewOf(bytes);
  const from = recordBytes + 4 + 4 * layers;
  const sizes = Array.from({ length: from <= bytes.length ? layers : 0 }, (_, i) =>
    view.getUint32(recordBytes + 4 + 4 * i, true),
  );
  if (
    sizes.reduce((sum, size) => sum + size, from) > bytes.length ||
    view.getUint32(recordBytes, true) !== points
  )
    throw damaged('a chunk of its points is not whole', file);
  const used = sizes.slice(0, USED_LAYERS);
  const [firstBytes, usedBytes] = [RECORD_BYTES[6]!, used.reduce((sum, size) => sum + size)];
  const to = firstBytes + 4 + 4 * LAYERS[0]!;
  const plain = new Uint8Array(to + usedBytes);
  plain.set(bytes.subarray(0, firstBytes));
  [points, ...used].forEach((number, i) => viewOf(plain).setUint32(firstBytes + 4 * i, number, true));
  plain.set(bytes.subarray(from, from + usedBytes), to);
  return plain;
}

/** The least and the most of x, y and z. */
export type Extent = [number, number, number, number, number, number];

export const emptyExtent = (): Extent => [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];

export function extend(extent: Extent, { x, y, z, length }: Points): void {
  [x, y, z].forEach((values, axis) => {
    let [least, most] = [extent[axis]!, extent[axis + 3]!];
    for (let i = 0; i < length; i++) {
      if (values[i]! < least) least = values[i]!;
      if (values[i]! > most) most = values[i]!;
    }
    [extent[axis], extent[axis + 3]] = [least, most];
  });
}

/** A header's bounds may be rounded by this many steps of its scale. */
const ROUNDING_STEPS = 100;

/** LAZ has no checksum. Damaged bytes decode to points that wander off, and only the header's bounds show that. */
export function strayProblem(
  { least, most, scale, isCompressed }: LasHeader,
  extent: Extent,
): string | undefined {
  const strays = scale.some(
    (step, axis) =>
      Math.max(least[axis]! - extent[axis]!, extent[axis + 3]! - most[axis]!) >
      ROUNDING_STEPS * Math.abs(step),
  );
  return strays && isCompressed
    ? 'its points lie outside the bounds in its header, as those of a damaged LAZ file do. Download it again. If only the header is wrong, mend it with "pdal translate old.laz new.laz".'
    : undefined;
}
