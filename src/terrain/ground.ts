import { groupBy } from '../base/collections.js';
import { forEachLimited } from '../base/tasks.js';
import { Unread } from '../base/unread.js';
import { FacetIndex } from '../geo/facets.js';
import type { RunwayFrame } from '../geo/frame.js';
import { boundsOf } from '../geo/plane.js';
import type { Point, Ring } from '../geo/shapes.js';
import { apply, cornersOf, overlapOf } from './affine.js';
import { blend } from './bilinear.js';
import type { BlockStore } from './blocks.js';
import { blocksIn, type DemMosaic } from './dem.js';
import type { Chunk } from './lattice.js';
import { reachOf } from './noise.js';

/** The terrain near the airfield, held in memory in feet. A look at cells that have not been loaded throws `Unread`. */
export class Ground {
  /** What `cellsOf` has answered. Null is a chunk that no tile reaches. */
  private readonly seen = new Map<Chunk, Float32Array | null>();

  /** `loaded` has, for each DEM, the cells of each chunk by its key. */
  constructor(
    readonly dems: readonly DemMosaic[],
    readonly store: BlockStore,
    readonly loaded: readonly Map<number, Float32Array>[] = dems.map(() => new Map()),
  ) {}

  /** The same terrain in another runway's frame. What either loads, both have. */
  seenFrom(frame: RunwayFrame): Ground {
    const dems = this.dems.map((dem) => ({ ...dem, lattice: dem.lattice.seenFrom(frame) }));
    return new Ground(dems, this.store, this.loaded);
  }

  /** Reads the cells under these convex rings, and their neighbours. */
  async load(rings: readonly Ring[]): Promise<void> {
    if (this.dems.length === 0) return;
    const index = new FacetIndex([{ facets: rings.map((ring) => ({ ring, plane: [0, 0, 0] as const })) }]);
    for (const [i, dem] of this.dems.entries()) {
      const candidates = new Set(
        rings.flatMap((ring) => dem.lattice.chunksIn(dem.lattice.windowOver(boundsOf(ring)))),
      );
      const wanted = [...candidates].filter(
        (chunk) =>
          !this.loaded[i]!.has(chunk.key) &&
          dem.tiles.some(({ window }) => overlapOf(window, chunk)) &&
          index.near(
            cornersOf(chunk, reachOf(dem.lattice.cellFt) + 1).map(([col, row]) =>
              apply(chunk.toFrame, col, row),
            ),
          ).length > 0,
      );
      for (const [chunk, values] of await this.read(dem, wanted)) this.loaded[i]!.set(chunk.key, values);
    }
  }

  /** It grows whenever `load` reads something new. */
  get loadedChunks(): number {
    let count = 0;
    for (let i = 0; i < this.loaded.length; i++) count += this.loaded[i]!.size;
    return count;
  }

  /** Row by row. Undefined where the DEM has no tile. */
  cellsOf(demIndex: number, chunk: Chunk): Float32Array | undefined {
    let values = this.seen.get(chunk);
    if (values === undefined) {
      values = this.loaded[demIndex]!.get(chunk.key) ?? null;
      if (!values && this.dems[demIndex]!.tiles.some(({ window }) => overlapOf(window, chunk)))
        throw new Unread(() =>
          this.load([cornersOf(chunk).map((corner) => apply(chunk.toFrame, ...corner))]),
        );
      this.seen.set(chunk, values);
    }
    return values ?? undefined;
  }

  /** Bilinear, from the first DEM that has a value there; NaN when none has. */
  readonly elevationFt = (alongFt: number, rightFt: number): number => {
    for (let i = 0; i < this.dems.length; i++) {
      const elevationFt = this.elevationIn(i, alongFt, rightFt);
      if (!Number.isNaN(elevationFt)) return elevationFt;
    }
    return NaN;
  };

  /** Which DEM gives the elevation there, or -1. */
  demIndexAt(alongFt: number, rightFt: number): number {
    return this.dems.findIndex((_, i) => !Number.isNaN(this.elevationIn(i, alongFt, rightFt)));
  }

  demAt(alongFt: number, rightFt: number): DemMosaic | undefined {
    return this.dems[this.demIndexAt(alongFt, rightFt)];
  }

  private elevationIn(demIndex: number, alongFt: number, rightFt: number): number {
    const { lattice } = this.dems[demIndex]!;
    const cell = lattice.toCell(alongFt, rightFt);
    const col = Math.floor(cell[0]);
    const row = Math.floor(cell[1]);
    const chunk = lattice.chunkAt(col, row);
    if (col + 1 === chunk.toCol || row + 1 === chunk.toRow) return this.betweenChunks(demIndex, cell);
    const values = this.cellsOf(demIndex, chunk);
    if (!values) return NaN;
    const top = (row - chunk.fromRow) * lattice.chunkCells + col - chunk.fromCol;
    const bottom = top + lattice.chunkCells;
    return blend(
      values[top]!,
      values[top + 1]!,
      values[bottom]!,
      values[bottom + 1]!,
      cell[0] - col,
      cell[1] - row,
    );
  }

  private betweenChunks(demIndex: number, [x, y]: Point): number {
    const [col, row] = [Math.floor(x), Math.floor(y)];
    const at = (c: number, r: number): number => this.cell(demIndex, c, r);
    return blend(at(col, row), at(col + 1, row), at(col, row + 1), at(col + 1, row + 1), x - col, y - row);
  }

  private cell(demIndex: number, col: number, row: number): number {
    const { lattice } = this.dems[demIndex]!;
    const chunk = lattice.chunkAt(col, row);
    return (
      this.cellsOf(demIndex, chunk)?.[(row - chunk.fromRow) * lattice.chunkCells + col - chunk.fromCol] ?? NaN
    );
  }

  private async read(
    { lattice, tiles }: DemMosaic,
    chunks: readonly Chunk[],
  ): Promise<Map<Chunk, Float32Array>> {
    const size = lattice.chunkCells;
    const filled = new Map(chunks.map((chunk) => [chunk, new Float32Array(size * size).fill(NaN)]));
    for (const tile of tiles) {
      const pieces = chunks.flatMap((chunk) => blocksIn(tile, chunk).map((block) => ({ chunk, block })));
      const byBlock = groupBy(pieces, ({ block }) => `${block.blockCol} ${block.blockRow}`);
      await forEachLimited([...byBlock.values()], this.store.workers.depthFor(tile.raster), async (group) => {
        const { block } = group[0]!;
        const values = await this.store.read(tile.raster, block.blockCol, block.blockRow);
        for (const { chunk } of group) {
          const target = filled.get(chunk)!;
          const { fromCol, toCol, fromRow, toRow } = overlapOf(chunk, block.window)!;
          for (let row = fromRow; row < toRow; row++) {
            const from =
              (row - block.window.fromRow) * tile.raster.blockWidth + fromCol - block.window.fromCol;
            const to = (row - chunk.fromRow) * size + fromCol - chunk.fromCol;
            fillVoids(target.subarray(to, to + toCol - fromCol), values.subarray(from), tile.feetPerUnit);
          }
        }
      });
    }
    return filled;
  }
}

function fillVoids(elevationsFt: Float32Array, heights: Float32Array, feetPerUnit: number): void {
  for (let i = 0; i < elevationsFt.length; i++)
    if (Number.isNaN(elevationsFt[i])) elevationsFt[i] = heights[i]! * feetPerUnit;
}
