// Surfaces such as the OFZ lie on the ground, so a DEM's noise rises through them everywhere. Where the scan finds
// ground through one of them, that chunk is judged again without its noise.
import { groupBy } from '../base/collections.js';
import { reading } from '../base/unread.js';
import { sidesCrossing } from '../geo/convex.js';
import type { FacetIndex } from '../geo/facets.js';
import { boundsOf } from '../geo/plane.js';
import type { Point, Ring } from '../geo/shapes.js';
import { apply, cornersOf, pullBack, type Window } from './affine.js';
import { FINE_CELL_FT } from './dem.js';
import { withoutNoise } from './denoised-ground.js';
import type { Ground } from './ground.js';
import type { Chunk } from './lattice.js';
import { NOISE_MULTIPLE } from './noise.js';
import { scanBlock, type CellFacet, type PenetratingRun } from './scan-block.js';
import type { ScanLayer } from './scan-plan.js';

export interface LowSurfaces {
  ground: Ground;
  /** A surface lies on the ground where it is lower than this. */
  belowFt: number;
  /** How far such a surface may itself be out, because the runway's profile was read from the DEM. */
  slackFt: number;
}

export interface DenoisedRuns {
  runs: PenetratingRun[];
  /** For each layer that noise reaches, the highest penetration that the noise could hide. */
  hiddenFt: Map<number, number>;
}

export async function withoutNoiseRuns(
  runs: PenetratingRun[],
  { ground, belowFt, slackFt }: LowSurfaces,
  { demIndex, index, squareShift }: { demIndex: number; index: FacetIndex<ScanLayer>; squareShift: number },
): Promise<DenoisedRuns> {
  const { lattice } = ground.dems[demIndex]!;
  const hiddenFt = new Map<number, number>();
  if (lattice.cellFt > FINE_CELL_FT) return { runs, hiddenFt };
  const byChunk = groupBy(runs, ({ cellCol, cellRow }) => lattice.chunkAt(cellCol, cellRow));
  const isLow = (run: PenetratingRun): boolean => run.elevationFt - run.penetrationFt < belowFt;
  const chunks = [...byChunk.keys()].filter((chunk) => byChunk.get(chunk)!.some(isLow));
  await ground.load(
    chunks.map((chunk) => outlineOf(chunk, windowAround(byChunk.get(chunk)!.filter(isLow), squareShift))),
  );
  const denoised = withoutNoise(ground);
  const typicalFt = denoised.typicalNoiseFt(demIndex, chunks);

  for (const chunk of chunks) {
    const noiseFt = NOISE_MULTIPLE * Math.max(typicalFt, denoised.noiseIn(demIndex, chunk).meanFt);
    const toleranceFt = Math.hypot(noiseFt, slackFt);
    const layers = new Set(
      byChunk
        .get(chunk)!
        .filter(isLow)
        .map(({ layer }) => layer),
    );
    for (const layer of layers) hiddenFt.set(layer, Math.max(noiseFt, hiddenFt.get(layer) ?? 0));
    const values = denoised.cellsOf(demIndex, chunk)!;
    const own = demIndex > 0 ? await reading(() => uncovered(values, ground, demIndex, chunk)) : values;
    const { penetrations } = scanBlock(own, {
      offset: -chunk.fromRow * lattice.chunkCells - chunk.fromCol,
      stride: lattice.chunkCells,
      feetPerUnit: 1,
      squareShift,
      hasLaterFiles: false,
      patches: [
        { window: chunk, facets: facetsOver(chunk, index, layers, toleranceFt), earlierOverlaps: [] },
      ],
      samples: new Int32Array(0),
    });
    for (const run of penetrations) run.penetrationFt += toleranceFt;
    byChunk.set(chunk, [...byChunk.get(chunk)!.filter(({ layer }) => !layers.has(layer)), ...penetrations]);
  }
  return { runs: [...byChunk.values()].flat(), hiddenFt };
}

function outlineOf(chunk: Chunk, window: Window = chunk): Ring {
  return cornersOf(window).map(([col, row]) => apply(chunk.toFrame, col, row));
}

function windowAround(runs: readonly PenetratingRun[], squareShift: number): Window {
  const [fromCol, fromRow, toCol, toRow] = boundsOf(
    runs.flatMap(({ row, start, end }): Point[] => [
      [start, row],
      [end, row + 1],
    ]),
  );
  return {
    fromCol: fromCol << squareShift,
    toCol: toCol << squareShift,
    fromRow: fromRow << squareShift,
    toRow: toRow << squareShift,
  };
}

function facetsOver(
  chunk: Chunk,
  index: FacetIndex<ScanLayer>,
  layers: Set<number>,
  raisedFt: number,
): CellFacet[] {
  const corners = outlineOf(chunk);
  return index
    .near(corners)
    .filter(({ owner }) => layers.has(owner.index))
    .map(({ owner, plane, sides }) => ({
      layer: owner.index,
      plane: pullBack([plane[0] + raisedFt, plane[1], plane[2]], chunk.toFrame),
      sides: sidesCrossing(sides, corners).map((side) => pullBack(side, chunk.toFrame)),
    }));
}

/** Blanks the cells that an earlier DEM covers. */
function uncovered(values: Float32Array, ground: Ground, demIndex: number, chunk: Chunk): Float32Array {
  const size = chunk.toCol - chunk.fromCol;
  return values.map((value, i) => {
    if (Number.isNaN(value)) return value;
    const point = apply(chunk.toFrame, chunk.fromCol + (i % size), chunk.fromRow + Math.floor(i / size));
    return ground.demIndexAt(point[0], point[1]) === demIndex ? value : NaN;
  });
}
