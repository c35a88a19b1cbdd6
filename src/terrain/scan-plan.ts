// Which blocks of a tile the scan must read, and what to look for in each.
import { unique } from '../base/collections.js';
import { sidesCrossing } from '../geo/convex.js';
import type { Facet, FacetIndex } from '../geo/facets.js';
import { boundsOf, boundsOverlap, type Bounds } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import { apply, cornersOf, overlapOf, pullBack, type Window } from './affine.js';
import { blocksIn, type Block, type DemMosaic, type Tile } from './dem.js';
import type { Chunk } from './lattice.js';
import type { CellFacet, EarlierOverlap, Run, ScanPatch } from './scan-block.js';

export interface ScanLayer {
  index: number;
  facets: readonly Facet[];
}

/** A patch with its place in the frame, so that it can hide later files. */
export interface PlacedPatch {
  window: Window;
  chunk: Chunk;
  corners: Point[];
  bounds: Bounds;
  valid?: Uint8Array;
}

export interface PlannedBlock extends Block {
  patches: (ScanPatch & PlacedPatch)[];
}

/** Every block of the tile within `sampled`; those that are left out, past `reach` or under no facet have no patches. */
export function planTile(
  dem: DemMosaic,
  tile: Tile,
  reach: Window,
  index: FacetIndex<ScanLayer>,
  sampled = reach,
): PlannedBlock[] {
  const facetsByChunk = new Map<Chunk, CellFacet[]>();
  const facetsIn = (chunk: Chunk): CellFacet[] => {
    if (!facetsByChunk.has(chunk)) {
      const corners = place(chunk, chunk);
      const facets = index.near(corners).map(({ owner, plane, sides }) => ({
        layer: owner.index,
        plane: pullBack(plane, chunk.toFrame),
        sides: sidesCrossing(sides, corners).map((side) => pullBack(side, chunk.toFrame)),
      }));
      facetsByChunk.set(chunk, facets);
    }
    return facetsByChunk.get(chunk)!;
  };
  return blocksIn(tile, sampled).map((block) => {
    const within = !tile.raster.isEmpty?.(block.blockCol, block.blockRow) && overlapOf(block.window, reach);
    const patches = (within ? dem.lattice.chunksIn(within) : []).flatMap((chunk) => {
      const facets = facetsIn(chunk);
      if (facets.length === 0) return [];
      const window = overlapOf(block.window, chunk)!;
      const corners = place(chunk, window);
      return [{ window, chunk, corners, bounds: boundsOf(corners), facets, earlierOverlaps: [] }];
    });
    return { ...block, patches };
  });
}

/** The squares within `reach` that touch a block which a sparse file leaves out. */
export function leftOutOf(tile: Tile, reach: Window, squareShift: number): Run[] {
  const strips: Window[] = [];
  for (const { blockCol, blockRow, window } of blocksIn(tile, reach)) {
    if (!tile.raster.isEmpty?.(blockCol, blockRow)) continue;
    const last = strips.at(-1);
    if (last?.fromRow === window.fromRow && last.toCol === window.fromCol) last.toCol = window.toCol;
    else strips.push({ ...window });
  }
  return strips.flatMap(({ fromCol, toCol, fromRow, toRow }) =>
    Array.from({ length: ((toRow - 1) >> squareShift) - (fromRow >> squareShift) + 1 }, (_, i) => ({
      row: (fromRow >> squareShift) + i,
      start: fromCol >> squareShift,
      end: ((toCol - 1) >> squareShift) + 1,
    })),
  );
}

function place(chunk: Chunk, window: Window): Point[] {
  return cornersOf(window).map(([col, row]) => apply(chunk.toFrame, col, row));
}

const GRID_FT = 1000;

/** The patches with values that earlier files left behind, found by place so that many tiles stay quick. */
export class EarlierPatches {
  private readonly bySquare = new Map<string, PlacedPatch[]>();

  add(patch: PlacedPatch): void {
    for (const square of squaresUnder(patch.bounds)) {
      if (!this.bySquare.has(square)) this.bySquare.set(square, []);
      this.bySquare.get(square)!.push(patch);
    }
  }

  overlapping(bounds: Bounds): PlacedPatch[] {
    if (this.bySquare.size === 0) return [];
    const near = squaresUnder(bounds).flatMap((square) => this.bySquare.get(square) ?? []);
    return unique(near.filter((patch) => boundsOverlap(patch.bounds, bounds)));
  }
}

function squaresUnder([minAlong, minRight, maxAlong, maxRight]: Bounds): string[] {
  const squares: string[] = [];
  for (let col = Math.floor(minAlong / GRID_FT); col * GRID_FT <= maxAlong; col++)
    for (let row = Math.floor(minRight / GRID_FT); row * GRID_FT <= maxRight; row++)
      squares.push(`${col} ${row}`);
  return squares;
}

export function overlapsWithEarlierFiles(patch: PlacedPatch, earlier: EarlierPatches): EarlierOverlap[] {
  return earlier.overlapping(patch.bounds).flatMap(({ corners, chunk, window, valid }): EarlierOverlap[] => {
    const [minCol, minRow, maxCol, maxRow] = boundsOf(
      corners.map((corner) => apply(patch.chunk.toCell, ...corner)),
      0.05,
    );
    const over = overlapOf(patch.window, {
      fromCol: Math.ceil(minCol),
      toCol: Math.floor(maxCol) + 1,
      fromRow: Math.ceil(minRow),
      toRow: Math.floor(maxRow) + 1,
    });
    if (!over) return [];
    const toEarlier = [
      pullBack(chunk.toCell[0], patch.chunk.toFrame),
      pullBack(chunk.toCell[1], patch.chunk.toFrame),
    ] as const;
    return [{ over, toEarlier, earlier: window, valid }];
  });
}
