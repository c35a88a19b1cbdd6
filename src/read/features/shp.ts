// The shapes of a .shp, after Esri's technical description. docs/internals/libraries.md says why no library reads them.
import { InputError } from '../../base/errors.js';
import { checkCount, type Coordinate, type Counter, type Geometry } from './layer.js';
import { nestRings } from './rings.js';

const HEADER_BYTES = 100;
/** The tens of a shape's type tell of Z and M values, and the rest is its kind. */
const [POINT, LINES, RINGS, MULTIPOINT, MULTIPATCH] = [1, 3, 5, 8, 31];
/** What stands before the parts and the points. It ends in the count of the points. */
const HEAD_BYTES: Record<number, number> = { 1: 4, 3: 44, 5: 44, 8: 40, 31: 44 };
const [TRIANGLE_STRIP, TRIANGLE_FAN, INNER_RING] = [0, 1, 3];

export class Shp {
  /** Where each record's header starts. */
  readonly offsets: number[] = [];
  private readonly view: DataView;

  /** The index (.shx) wins where there is one: an edited file may hold stale records, or hold them out of order. */
  constructor(
    bytes: Uint8Array,
    index: Uint8Array | undefined,
    private readonly file: string,
  ) {
    const view = (this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    if (bytes.length < HEADER_BYTES || view.getInt32(0) !== 9994)
      throw new InputError('this is not a shapefile, or it is cut short. Export it again.', { file });
    if (index && index.length >= HEADER_BYTES) {
      const entries = new DataView(index.buffer, index.byteOffset, index.length);
      const end = entries.getUint32(24) * 2;
      if (end > index.length)
        throw new InputError('its .shx is cut short. Copy that file again, or delete it.', { file });
      checkCount('features', (end - HEADER_BYTES) / 8, file);
      for (let at = HEADER_BYTES; at + 8 <= end; at += 8) this.offsets.push(entries.getUint32(at) * 2);
    } else {
      for (let at = HEADER_BYTES; at < view.getUint32(24) * 2; at += 8 + view.getUint32(at + 4) * 2) {
        if (at + 12 > bytes.length) throw this.damaged(this.offsets.length);
        checkCount('features', this.offsets.push(at), file);
      }
    }
  }

  /** Throws unless the record holds all that it claims to. */
  geometries(record: number, countVertices: Counter): Geometry[] {
    const { view } = this;
    const at = this.offsets[record]! + 8;
    if (at < HEADER_BYTES || at + 4 > view.byteLength) throw this.damaged(record);
    const end = Math.min(at + view.getUint32(at - 4) * 2, view.byteLength);
    const type = view.getInt32(at, true);
    if (type === 0) return [];
    const kind = type < 30 ? type % 10 : type;
    const hasZ = (type > 10 && type < 20) || type === MULTIPATCH;
    const partsAt = at + HEAD_BYTES[kind]!;
    if (!(partsAt <= end)) throw this.damaged(record);
    const count = kind === POINT ? 1 : view.getUint32(partsAt - 4, true);
    const partCount = kind === POINT || kind === MULTIPOINT ? 0 : view.getUint32(at + 36, true);
    const xyAt = partsAt + partCount * (kind === MULTIPATCH ? 8 : 4);
    // Except in a lone point, the Z values follow their range.
    const zAt = xyAt + 16 * count + (kind === POINT ? 0 : 16);
    if ((hasZ && count > 0 ? zAt + 8 * count : xyAt + 16 * count) > end) throw this.damaged(record);
    countVertices(count);
    const points = new Array<Coordinate>(count);
    for (let i = 0; i < count; i++) {
      const x = view.getFloat64(xyAt + 16 * i, true);
      const y = view.getFloat64(xyAt + 16 * i + 8, true);
      points[i] = hasZ ? [x, y, view.getFloat64(zAt + 8 * i, true)] : [x, y];
    }
    // Esri writes an empty point as NaN or as a huge negative number.
    if (count === 0 || (kind === POINT && !(points[0]![0] > -1e38))) return [];
    if (kind === POINT || kind === MULTIPOINT) return [{ type: 'points', points }];

    const word = (i: number): number => view.getUint32(partsAt + 4 * i, true);
    if (partCount === 0 || word(0) !== 0) throw this.damaged(record);
    const paths: Coordinate[][] = [];
    const faces: Coordinate[][][] = [];
    for (let i = 0; i < partCount; i++) {
      const next = i + 1 < partCount ? word(i + 1) : count;
      if (word(i) > next) throw this.damaged(record);
      if (word(i) < next) paths.push(points.slice(word(i), next));
      if (word(i) < next && kind === MULTIPATCH) addPatch(faces, paths.at(-1)!, word(partCount + i));
    }
    if (kind === LINES) return [{ type: 'lines', lines: paths }];
    return [{ type: 'polygons', polygons: kind === RINGS ? nestRings(paths, { byWinding: true }) : faces }];
  }

  private damaged(record: number): InputError {
    const where = { file: this.file, place: `record ${record + 1}` };
    return new InputError('the shapefile is cut short or damaged here. Copy or export it again.', where);
  }
}

/** Adds the surfaces of one part of a multipatch, each as a polygon. */
function addPatch(faces: Coordinate[][][], path: Coordinate[], patchType: number): void {
  if (patchType === TRIANGLE_STRIP || patchType === TRIANGLE_FAN) {
    for (let i = 2; i < path.length; i++)
      faces.push([[path[patchType === TRIANGLE_FAN ? 0 : i - 2]!, path[i - 1]!, path[i]!]]);
  } else if (patchType === INNER_RING && faces.length > 0) faces.at(-1)!.push(path);
  else faces.push([path]);
}
