// Finds and checks the records of a .shp. shpjs ignores the index, and stops without a word where a file is cut.
import { InputError } from '../../base/errors.js';
import { checkCount } from './layer.js';

export const HEADER_BYTES = 100;

type ShapeKind = 'point' | 'lines' | 'rings' | 'multipoint' | 'multipatch';

/** By the last digit of the shape type, whose tens tell of Z and M values. */
const KINDS: Record<number, ShapeKind> = { 1: 'point', 3: 'lines', 5: 'rings', 8: 'multipoint' };
const MULTIPATCH = 31;

/** Where the coordinates of one record lie. */
export interface ShpRecord {
  kind: ShapeKind;
  hasZ: boolean;
  pointCount: number;
  /** The parts that have points: each one's first point and, in a multipatch, its type. */
  parts: readonly { start: number; patchType: number }[];
  /** The bytes of X and Y, and of Z where there is one. */
  coordinatesAt: number;
  coordinateBytes: number;
}

const ONE_PART = [{ start: 0, patchType: 0 }];

export class ShpRecords {
  /** Where each record's header starts. */
  private readonly offsets: number[] = [];
  private readonly view: DataView;

  /** The index (.shx) wins where there is one: an edited file may hold stale records, or hold them out of order. */
  constructor(
    readonly bytes: Uint8Array,
    index: Uint8Array | undefined,
    private readonly file: string,
  ) {
    const view = (this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    if (bytes.length < HEADER_BYTES || view.getInt32(0) !== 9994) {
      throw new InputError('this is not a shapefile, or it is cut short. Export it again.', { file });
    }
    if (index && index.length >= HEADER_BYTES) {
      const entries = new DataView(index.buffer, index.byteOffset, index.length);
      const end = entries.getUint32(24) * 2;
      if (end > index.length) {
        throw new InputError('its .shx is cut short. Copy that file again, or delete it.', { file });
      }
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
    for (let i = 0; i < this.count; i++) vertices += this.at(i)?.pointCount ?? 0;
    checkCount('vertices', vertices, file);
  }

  get count(): number {
    return this.offsets.length;
  }

  /** Undefined for an empty shape. Throws unless the record holds all that it claims to. */
  at(record: number): ShpRecord | undefined {
    const { view } = this;
    const at = this.offsets[record]! + 8;
    if (at < HEADER_BYTES || at + 4 > view.byteLength) throw this.damaged(record);
    const end = Math.min(at + view.getUint32(at - 4) * 2, view.byteLength);
    const type = view.getInt32(at, true);
    if (type === 0) return undefined;
    const kind = type === MULTIPATCH ? 'multipatch' : type < 30 ? KINDS[type % 10] : undefined;
    const hasZ = (type > 10 && type < 20) || type === MULTIPATCH;
    const headBytes = kind === 'point' ? 4 : kind === 'multipoint' ? 40 : 44;
    if (!kind || at + headBytes > end) throw this.damaged(record);

    const pointCount = kind === 'point' ? 1 : view.getUint32(at + headBytes - 4, true);
    const partCount = headBytes === 44 ? view.getUint32(at + 36, true) : 0;
    const coordinatesAt = at + headBytes + partCount * (kind === 'multipatch' ? 8 : 4);
    // Except in a lone point, the Z values follow their range.
    const zBytes = !hasZ || pointCount === 0 ? 0 : kind === 'point' ? 8 : 16 + 8 * pointCount;
    const coordinateBytes = 16 * pointCount + zBytes;
    if (coordinatesAt + coordinateBytes > end) throw this.damaged(record);
    // Esri writes an empty point as NaN or as a huge negative number.
    if (pointCount === 0 || (kind === 'point' && !(view.getFloat64(at + 4, true) > -1e38))) return undefined;
    const parts = headBytes === 44 ? this.partsOf(record, partCount, pointCount) : ONE_PART;
    return { kind, hasZ, pointCount, parts, coordinatesAt, coordinateBytes };
  }

  private partsOf(record: number, partCount: number, pointCount: number): ShpRecord['parts'] {
    const word = (i: number): number => this.view.getUint32(this.offsets[record]! + 52 + 4 * i, true);
    if (partCount === 0 || word(0) !== 0) throw this.damaged(record);
    const parts = [];
    for (let i = 0; i < partCount; i++) {
      const [start, end] = [word(i), i + 1 < partCount ? word(i + 1) : pointCount];
      if (start > end) throw this.damaged(record);
      const isPatch = this.view.getInt32(this.offsets[record]! + 8, true) === MULTIPATCH;
      if (start < end) parts.push({ start, patchType: isPatch ? word(partCount + i) : 0 });
    }
    return parts;
  }

  private damaged(record: number): InputError {
    const where = { file: this.file, place: `record ${record + 1}` };
    return new InputError('the shapefile is cut short or damaged here. Copy or export it again.', where);
  }
}
