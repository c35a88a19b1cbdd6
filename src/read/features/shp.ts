import { InputError } from '../../base/errors.js';
import { checkCount, type Coordinate, type Geometry } from './layer.js';
import { nestRings } from './rings.js';

// Not shpjs, which builds GeoJSON for every record and decodes every field before the first can be used,
// cannot be stopped at a limit, and ignores the deleted flag.

const HEADER_BYTES = 100;
const [NULL, POINT, LINE, POLYGON, MULTIPOINT, MULTIPATCH] = [0, 1, 3, 5, 8, 31];
const SHAPE_TYPES = new Set([1, 3, 5, 8, 11, 13, 15, 18, 21, 23, 25, 28, MULTIPATCH]);
const [TRIANGLE_STRIP, TRIANGLE_FAN, INNER_RING] = [0, 1, 3];

/** The surfaces of a multipatch, each as a polygon. */
function patchFaces(parts: Coordinate[][], kinds: number[]): Coordinate[][][] {
  const faces: Coordinate[][][] = [];
  parts.forEach((part, i) => {
    if (kinds[i] === TRIANGLE_STRIP || kinds[i] === TRIANGLE_FAN) {
      for (let j = 2; j < part.length; j++) {
        faces.push([[part[kinds[i] === TRIANGLE_FAN ? 0 : j - 2]!, part[j - 1]!, part[j]!]]);
      }
    } else if (kinds[i] === INNER_RING && faces.length > 0) faces.at(-1)!.push(part);
    else faces.push([part]);
  });
  return faces;
}

/** The geometry half of a shapefile. */
export class Shp {
  /** Where each record's header starts. */
  private readonly offsets: number[] = [];
  private readonly view: DataView;

  /** The index (.shx) wins where there is one: an edited file may hold stale records, or hold them out of order. */
  constructor(
    bytes: Uint8Array,
    index: Uint8Array | undefined,
    private readonly file: string,
  ) {
    const view = (this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    if (bytes.length < HEADER_BYTES || view.getInt32(0) !== 9994) {
      throw new InputError('this is not a shapefile, or it is cut short. Export it again.', { file });
    }
    if (index && index.length >= HEADER_BYTES) {
      const entries = new DataView(index.buffer, index.byteOffset, index.length);
      if (entries.getUint32(24) * 2 > index.length) {
        throw new InputError('its .shx is cut short. Copy that file again, or delete it.', { file });
      }
      const end = entries.getUint32(24) * 2;
      checkCount('features', (end - HEADER_BYTES) / 8, file);
      for (let at = HEADER_BYTES; at + 8 <= end; at += 8) this.offsets.push(entries.getUint32(at) * 2);
    } else {
      const end = view.getUint32(24) * 2;
      for (let at = HEADER_BYTES; at < end; at += 8 + view.getUint32(at + 4) * 2) {
        if (at + 12 > bytes.length) throw this.damaged(this.offsets.length);
        checkCount('features', this.offsets.push(at), file);
      }
    }
    let vertices = 0;
    for (let i = 0; i < this.offsets.length; i++) vertices += this.checkRecord(i);
    checkCount('vertices', vertices, file);
  }

  get count(): number {
    return this.offsets.length;
  }

  private damaged(record: number): InputError {
    const where = { file: this.file, place: `record ${record + 1}` };
    return new InputError('the shapefile is cut short or damaged here. Copy or export it again.', where);
  }

  /** Makes sure that a record holds all it claims to, and gives its number of vertices. */
  private checkRecord(record: number): number {
    const { view } = this;
    const at = this.offsets[record]! + 8;
    if (at < HEADER_BYTES || at + 4 > view.byteLength) throw this.damaged(record);
    const bytes = Math.min(view.getUint32(at - 4) * 2, view.byteLength - at);
    const type = view.getInt32(at, true);
    if (type === NULL) return 0;
    const hasZ = (type > 10 && type < 20) || type === MULTIPATCH;
    const isPoint = type % 10 === POINT && type !== MULTIPATCH;
    const headBytes = isPoint ? (hasZ ? 28 : 20) : type % 10 === MULTIPOINT ? 40 : 44;
    if (!SHAPE_TYPES.has(type) || bytes < headBytes) throw this.damaged(record);
    if (isPoint) return 1;
    const points = view.getUint32(at + headBytes - 4, true);
    const parts = headBytes === 44 ? view.getUint32(at + 36, true) : 0;
    const zBytes = hasZ && points > 0 ? 16 + 8 * points : 0;
    const needed = headBytes + parts * (type === MULTIPATCH ? 8 : 4) + 16 * points + zBytes;
    if (needed > bytes) throw this.damaged(record);
    return Math.max(points, parts);
  }

  geometries(record: number): Geometry[] {
    const { view } = this;
    const at = this.offsets[record]! + 8;
    const type = view.getInt32(at, true);
    if (type === NULL) return [];
    const family = type === MULTIPATCH ? type : type % 10;
    const hasZ = (type > 10 && type < 20) || type === MULTIPATCH;
    if (family === POINT) {
      const x = view.getFloat64(at + 4, true);
      const y = view.getFloat64(at + 12, true);
      // Esri writes an empty point as NaN or as a huge negative number.
      if (!(x > -1e38)) return [];
      return [{ type: 'points', points: [hasZ ? [x, y, view.getFloat64(at + 20, true)] : [x, y]] }];
    }

    const partCount = family === MULTIPOINT ? 0 : view.getUint32(at + 36, true);
    const pointCount = view.getUint32(at + (family === MULTIPOINT ? 36 : 40), true);
    if (pointCount === 0) return [];
    const xyAt = family === MULTIPOINT ? at + 40 : at + 44 + partCount * (family === MULTIPATCH ? 8 : 4);
    const zAt = xyAt + 16 * pointCount + 16;
    const points: Coordinate[] = [];
    for (let i = 0; i < pointCount; i++) {
      const x = view.getFloat64(xyAt + 16 * i, true);
      const y = view.getFloat64(xyAt + 16 * i + 8, true);
      points.push(hasZ ? [x, y, view.getFloat64(zAt + 8 * i, true)] : [x, y]);
    }
    if (family === MULTIPOINT) return [{ type: 'points', points }];

    const word = (i: number): number => view.getUint32(at + 44 + 4 * i, true);
    const parts: Coordinate[][] = [];
    for (let i = 0; i < partCount; i++) {
      const end = i + 1 < partCount ? word(i + 1) : pointCount;
      if (word(i) > end) throw this.damaged(record);
      parts.push(points.slice(word(i), end));
    }
    if (family === LINE) return [{ type: 'lines', lines: parts }];
    if (family === POLYGON) return [{ type: 'polygons', polygons: nestRings(parts) }];
    const kinds = parts.map((_, i) => word(partCount + i));
    return [{ type: 'polygons', polygons: patchFaces(parts, kinds) }];
  }
}
