import { LIMITS } from '../../base/limits.js';
import { Parts, type Coordinate, type Counter, type Geometry } from './layer.js';

const [POINT, LINE, POLYGON, ARC, COMPOUND_CURVE, CURVE_POLYGON, TRIANGLE] = [1, 2, 3, 8, 9, 10, 17];
/** Multi-geometries, collections and meshes: a count, then that many geometries. */
const CONTAINERS = new Set([4, 5, 6, 7, 11, 12, 15, 16]);
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

/** A GeoPackage geometry: a header, then well-known binary. Otherwise, what is wrong with it. */
export function readGeometryBlob(blob: Uint8Array, countVertices: Counter): Geometry[] | string {
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  const parts = new Parts();
  let [at, hasArcs] = [8 + ENVELOPE_BYTES[(blob[3]! >> 1) & 7]!, false];

  function read(depth: number): void {
    if (depth > LIMITS.nesting) throw new RangeError('nested too deep');
    const little = view.getUint8(at++) === 1;
    const word = (): number => view.getUint32((at += 4) - 4, little);
    const code = word();
    // ISO adds thousands for Z and M. Older writers set high bits.
    const thousands = Math.floor((code & 0xffff) / 1000);
    const hasZ = thousands % 2 === 1 || code >>> 31 === 1;
    const hasM = thousands >= 2 || (code & 0x40000000) !== 0;
    const stride = 16 + (hasZ ? 8 : 0) + (hasM ? 8 : 0);
    const points = (count: number): Coordinate[] => {
      if (at + count * stride > blob.length) throw new RangeError('cut short');
      countVertices(Math.max(count, 1));
      const found: Coordinate[] = [];
      for (let i = 0; i < count; i++, at += stride) {
        const [x, y] = [view.getFloat64(at, little), view.getFloat64(at + 8, little)];
        found.push(hasZ ? [x, y, view.getFloat64(at + 16, little)] : [x, y]);
      }
      return found;
    };

    const type = (code & 0xffff) % 1000;
    if (type === POINT) parts.points.push(...points(1).filter(([x]) => !Number.isNaN(x)));
    else if (type === LINE) parts.lines.push(points(word()));
    else if (type === POLYGON || type === TRIANGLE) {
      const rings: Coordinate[][] = [];
      for (let left = word(); left > 0; left--) rings.push(points(word()));
      parts.polygons.push(rings);
    } else if (type === ARC) hasArcs = points(word()).length > 0 || hasArcs;
    else if (CONTAINERS.has(type) || type === COMPOUND_CURVE || type === CURVE_POLYGON) {
      // Geodatabase exports use the curve types even for straight edges.
      const firstLine = parts.lines.length;
      for (let left = word(); left > 0; left--) read(depth + 1);
      if (type === COMPOUND_CURVE) parts.lines.push(parts.lines.splice(firstLine).flat());
      if (type === CURVE_POLYGON) parts.polygons.push(parts.lines.splice(firstLine));
    } else throw new RangeError('unknown type');
  }

  try {
    if (view.getUint16(0) !== 0x4750 || Number.isNaN(at)) throw new RangeError('no header');
    read(0);
  } catch (error) {
    if (error instanceof RangeError) return 'its geometry is damaged. Export the layer again.';
    throw error;
  }
  const advice = 'Export the layer with them as segments (ogr2ogr -nlt CONVERT_TO_LINEAR).';
  return hasArcs ? `it has true arcs. ${advice}` : parts.geometries();
}
