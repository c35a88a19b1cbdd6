// The loaded terrain with its noise taken out, one chunk at a time as each is first read.
import { median } from '../base/collections.js';
import { oncePerObject } from '../base/tasks.js';
import { spread } from '../geo/plane.js';
import { overlapOf } from './affine.js';
import { FINE_CELL_FT } from './dem.js';
import { Ground } from './ground.js';
import type { Chunk } from './lattice.js';
import { denoise, NO_NOISE, type Noise } from './noise.js';

interface DenoisedChunk {
  values: Float32Array;
  noise: Noise;
  /** The chunks around it that had not been loaded. Its edge is worked out again once one of them is. */
  missing: Chunk[];
  /** How many chunks were loaded when `missing` was last checked. */
  checkedAt: number;
}

/** Every runway's view of one terrain shares the work. */
const chunksOf = oncePerObject((loaded: Ground['loaded']) =>
  loaded.map(() => new Map<number, DenoisedChunk>()),
);

/** Coarse DEMs are left as they are: their cells are means already, and their accuracy covers their noise. */
export class DenoisedGround extends Ground {
  private readonly chunks: Map<number, DenoisedChunk>[];

  constructor(readonly raw: Ground) {
    super(raw.dems, raw.store, raw.loaded);
    this.chunks = chunksOf(raw.loaded);
  }

  override cellsOf(demIndex: number, chunk: Chunk): Float32Array | undefined {
    return this.denoised(demIndex, chunk)?.values;
  }

  noiseIn(demIndex: number, chunk: Chunk): Noise {
    return this.denoised(demIndex, chunk)?.noise ?? NO_NOISE;
  }

  noiseAt(alongFt: number, rightFt: number): Noise {
    const demIndex = this.demIndexAt(alongFt, rightFt);
    const lattice = this.dems[demIndex]?.lattice;
    return lattice ? this.noiseIn(demIndex, lattice.chunkAt(...lattice.toCell(alongFt, rightFt))) : NO_NOISE;
  }

  /** The median of some chunks' noise after the mean. One chunk's estimate may fall short, so none is taken as less. */
  typicalNoiseFt(demIndex: number, chunks: Iterable<Chunk>): number {
    return median([...chunks].map((chunk) => this.noiseIn(demIndex, chunk).meanFt)) || 0;
  }

  private denoised(demIndex: number, chunk: Chunk): DenoisedChunk | undefined {
    const { raw } = this;
    const known = this.chunks[demIndex]!.get(chunk.key);
    if (known?.checkedAt === raw.loadedChunks) return known;
    if (known && !known.missing.some((each) => this.loaded[demIndex]!.has(each.key))) {
      known.checkedAt = raw.loadedChunks;
      return known;
    }
    const values = raw.cellsOf(demIndex, chunk);
    if (!values) return undefined;
    const { lattice, accuracyFt, tiles } = this.dems[demIndex]!;
    // A surface from CAD may hold little but the work itself, whose shape would be taken for noise.
    const mostSharedFt = tiles.every(({ raster }) => raster.spacingFt !== undefined) ? 0 : accuracyFt;
    const missing: Chunk[] = [];
    const grid = { values, size: lattice.chunkCells, cellFt: lattice.cellFt, accuracyFt: mostSharedFt };
    const result =
      lattice.cellFt > FINE_CELL_FT
        ? { values, noise: NO_NOISE }
        : denoise(grid, (reach) => this.withBorder(demIndex, chunk, reach, missing));
    const made = { ...result, missing, checkedAt: raw.loadedChunks };
    this.chunks[demIndex]!.set(chunk.key, made);
    return made;
  }

  private withBorder(demIndex: number, chunk: Chunk, reach: number, missing: Chunk[]): Float32Array {
    const { lattice } = this.dems[demIndex]!;
    const window = {
      fromCol: chunk.fromCol - reach,
      toCol: chunk.toCol + reach,
      fromRow: chunk.fromRow - reach,
      toRow: chunk.toRow + reach,
    };
    const width = window.toCol - window.fromCol;
    const bordered = new Float32Array(width * width).fill(NaN);
    for (const source of lattice.chunksIn(window)) {
      const values = this.loaded[demIndex]!.get(source.key);
      if (!values) missing.push(source);
      const { fromCol, toCol, fromRow, toRow } = overlapOf(source, window)!;
      for (let row = fromRow; values && row < toRow; row++) {
        const from = (row - source.fromRow) * lattice.chunkCells + fromCol - source.fromCol;
        const to = (row - window.fromRow) * width + fromCol - window.fromCol;
        bordered.set(values.subarray(from, from + toCol - fromCol), to);
      }
    }
    return bordered;
  }
}

const views = new WeakMap<Ground, DenoisedGround>();

/** The same terrain without its noise. Load through the ground itself. */
export function withoutNoise(ground: Ground): DenoisedGround {
  if (ground instanceof DenoisedGround) return ground;
  if (!views.has(ground)) views.set(ground, new DenoisedGround(ground));
  return views.get(ground)!;
}

/** A median leaves out lidar noise and parked aircraft, and keeps a steady grade exactly. NaN beside a void. */
export function centerlineElevationFt(ground: Ground, alongFt: number): number {
  const { elevationFt } = withoutNoise(ground);
  return median(spread(-24, 24, 13).map((stepFt) => elevationFt(alongFt + stepFt, 0)));
}
