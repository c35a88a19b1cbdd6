import { sidesOf } from '../geo/convex.js';
import { boundsOf } from '../geo/plane.js';
import type { Ring } from '../geo/shapes.js';
import { narrowSpan, pullBack } from './affine.js';
import { Quality, type DemMosaic } from './dem.js';
import { DenoisedGround } from './denoised-ground.js';
import type { Ground } from './ground.js';
import type { Chunk } from './lattice.js';

/** Row numbers in a Cells table. */
export type Selection = Int32Array;

/**
 * The native cells whose centres lie in a convex ring, one row each. A void of the first DEM has a row with no
 * elevation, whose `demIndex` names the DEM that fills it, or is -1.
 */
export class Cells {
  readonly dems: readonly DemMosaic[];
  readonly alongFt: Float32Array;
  readonly rightFt: Float32Array;
  readonly elevationFt: Float32Array;
  readonly col: Int32Array;
  readonly row: Int32Array;
  readonly demIndex: Int16Array;
  count = 0;
  private hasVoids = false;
  /** For each DEM, the usual noise among these cells. It is 0 unless the ground is a denoised one. */
  readonly typicalNoiseFt: number[];
  private readonly denoised: DenoisedGround | undefined;

  constructor(ground: Ground, ring: Ring) {
    this.dems = ground.dems;
    const spans = ground.dems.flatMap((_, demIndex) => spansIn(ground, demIndex, ring));
    const capacity = spans.reduce((sum, { first, last }) => sum + last - first + 1, 0);
    this.alongFt = new Float32Array(capacity);
    this.rightFt = new Float32Array(capacity);
    this.elevationFt = new Float32Array(capacity);
    this.col = new Int32Array(capacity);
    this.row = new Int32Array(capacity);
    this.demIndex = new Int16Array(capacity);
    for (const span of spans) this.append(ground, span);
    this.denoised = ground instanceof DenoisedGround ? ground : undefined;
    this.typicalNoiseFt = ground.dems.map((_, demIndex) => {
      const chunks = new Set<Chunk>();
      for (const span of spans) if (span.demIndex === demIndex && span.values) chunks.add(span.chunk);
      return this.denoised?.typicalNoiseFt(demIndex, chunks) ?? 0;
    });
  }

  /** The noise that is left in a row's elevation, as a root mean square. */
  noiseFt(i: number): number {
    if (!this.denoised || Number.isNaN(this.elevationFt[i])) return 0;
    const demIndex = this.demIndex[i]!;
    const chunk = this.dems[demIndex]!.lattice.chunkAt(this.col[i]!, this.row[i]!);
    return Math.max(this.typicalNoiseFt[demIndex]!, this.denoised.noiseIn(demIndex, chunk).meanFt);
  }

  all(): Selection {
    const rows = new Int32Array(this.count);
    for (let i = 0; i < rows.length; i++) rows[i] = i;
    return rows;
  }

  /** The rows in a ring that is a rectangle square to the frame. */
  selectRectangle(ring: Ring, among?: Selection): Selection {
    const [minAlong, minRight, maxAlong, maxRight] = boundsOf(ring);
    const { alongFt, rightFt } = this;
    const rows = new Int32Array(among?.length ?? this.count);
    let kept = 0;
    for (let k = 0; k < rows.length; k++) {
      const i = among ? among[k]! : k;
      const right = rightFt[i]!;
      if (right >= minRight && right < maxRight && alongFt[i]! >= minAlong && alongFt[i]! < maxAlong)
        rows[kept++] = i;
    }
    return rows.subarray(0, kept);
  }

  /** The rows whose centres lie in a region. */
  selectIn(region: { contains(alongFt: number, rightFt: number): boolean }): Selection {
    const { alongFt, rightFt } = this;
    const rows = new Int32Array(this.count);
    let kept = 0;
    for (let i = 0; i < rows.length; i++) if (region.contains(alongFt[i]!, rightFt[i]!)) rows[kept++] = i;
    return rows.subarray(0, kept);
  }

  withValues(selection: Selection): Selection {
    if (!this.hasVoids) return selection;
    const rows = new Int32Array(selection.length);
    let kept = 0;
    for (let k = 0; k < rows.length; k++)
      if (!Number.isNaN(this.elevationFt[selection[k]!])) rows[kept++] = selection[k]!;
    return rows.subarray(0, kept);
  }

  qualityOf(selection: Selection): Quality {
    const counts = new Int32Array(this.dems.length + 1);
    if (this.dems.length === 1 && !this.hasVoids) counts[1] = selection.length;
    else for (let k = 0; k < selection.length; k++) counts[this.demIndex[selection[k]!]! + 1]!++;
    const quality = counts.reduce((sum, cells, i) => sum.add(this.dems[i - 1], cells), new Quality());
    // Noise is the same throughout a chunk, so a few rows are enough.
    for (let k = 0; k < selection.length; k += 1 + (selection.length >> 7))
      quality.noiseFt = Math.max(quality.noiseFt, this.noiseFt(selection[k]!));
    return quality;
  }

  private append(
    ground: Ground,
    { demIndex, chunk: { toFrame }, values, offset, row, first, last }: CellSpan,
  ): void {
    const startAlongFt = toFrame[0][0] + toFrame[0][2] * row;
    const startRightFt = toFrame[1][0] + toFrame[1][2] * row;
    const [alongStepFt, rightStepFt] = [toFrame[0][1], toFrame[1][1]];
    const { alongFt: alongsFt, rightFt: rightsFt, elevationFt: elevationsFt, col: cols } = this;
    const start = this.count;
    let i = start;
    for (let col = first; col <= last; col++) {
      const alongFt = startAlongFt + alongStepFt * col;
      const rightFt = startRightFt + rightStepFt * col;
      const elevationFt = values ? values[offset + col]! : NaN;
      if (demIndex > 0) {
        if (Number.isNaN(elevationFt) || ground.demIndexAt(alongFt, rightFt) !== demIndex) continue;
        this.demIndex[i] = demIndex;
      } else if (Number.isNaN(elevationFt)) {
        this.hasVoids = true;
        this.demIndex[i] = this.dems.length > 1 ? ground.demIndexAt(alongFt, rightFt) : -1;
      }
      alongsFt[i] = alongFt;
      rightsFt[i] = rightFt;
      elevationsFt[i] = elevationFt;
      cols[i++] = col;
    }
    this.row.fill(row, start, i);
    this.count = i;
  }
}

interface CellSpan {
  demIndex: number;
  chunk: Chunk;
  values: Float32Array | undefined;
  /** Added to a column, gives the place in `values`. */
  offset: number;
  row: number;
  first: number;
  last: number;
}

function spansIn(ground: Ground, demIndex: number, ring: Ring): CellSpan[] {
  const { lattice } = ground.dems[demIndex]!;
  const frameSides = sidesOf(ring);
  const spans: CellSpan[] = [];
  const span = new Int32Array(2);
  for (const chunk of lattice.chunksIn(lattice.windowOver(boundsOf(ring)))) {
    const sides = frameSides.map((side) => pullBack(side, chunk.toFrame));
    for (let row = chunk.fromRow; row < chunk.toRow; row++) {
      span[0] = chunk.fromCol;
      span[1] = chunk.toCol - 1;
      narrowSpan(span, row, sides);
      const offset = (row - chunk.fromRow) * lattice.chunkCells - chunk.fromCol;
      if (span[0]! > span[1]!) continue;
      const values = ground.cellsOf(demIndex, chunk);
      if (!values && demIndex > 0) break;
      spans.push({ demIndex, chunk, values, offset, row, first: span[0]!, last: span[1]! });
    }
  }
  return spans;
}
