// The terrain scan itself, DEM by DEM and tile by tile.
import { groupBy, maxBy } from '../base/collections.js';
import { forEachLimited } from '../base/tasks.js';
import { FacetIndex } from '../geo/facets.js';
import { difference, offset } from '../geo/overlay.js';
import { boundsOf, boundsRing, densify } from '../geo/plane.js';
import type { Polygon } from '../geo/shapes.js';
import { cornersOf, joinWindows, overlapOf, type Window } from './affine.js';
import type { BlockStore } from './blocks.js';
import { windowOfTiles, type DemMosaic } from './dem.js';
import { affordableIn } from './far-samples.js';
import { withoutNoiseRuns } from './low-surfaces.js';
import { Overview } from './overview.js';
import { DemPeaks } from './peaks.js';
import { placeRegion, traceRegions } from './regions.js';
import { DemSamples } from './samples.js';
import type { ScanRequest, TerrainPenetration, TerrainScan } from './scan-request.js';
import type { BlockJob, PenetratingRun, Run } from './scan-block.js';
import {
  EarlierPatches,
  leftOutOf,
  overlapsWithEarlierFiles,
  planTile,
  type PlacedPatch,
  type PlannedBlock,
  type ScanLayer,
} from './scan-plan.js';

/** Outlines are drawn on squares of cells up to this size. */
const SQUARE_FT = 30;
/** These keep the map small on noisy ground: for one layer or one tile's voids, and for all layers together. */
const MAX_VERTICES = 16_000;
const MAX_VERTICES_IN_ALL = 100_000;
const MAX_OVERVIEWS = 4;

/** Fills in a scan that has found nothing yet. */
export async function scanDems(
  dems: readonly DemMosaic[],
  store: BlockStore,
  { layers, points, areas = [], farPoints = [], lowSurfaces, nearFt, keepsBlocks, onProgress }: ScanRequest,
  scan: TerrainScan,
): Promise<void> {
  const index = new FacetIndex(layers.map((facets, i) => ({ index: i, facets })));
  const bounds = boundsOf([...(index.facets.length > 0 ? boundsRing(index.bounds) : []), [0, 0], ...points]);
  const tileCount = dems.reduce((sum, { tiles }) => sum + tiles.length, 0);
  const earlier = new EarlierPatches();
  const earlierPeaks: DemPeaks[] = [];
  let tilesDone = 0;

  for (const dem of dems) {
    const reach = dem.lattice.windowOver(bounds);
    const far = affordableIn(dem, farPoints, (point) => index.lowestAt(point) !== undefined);
    const farAsked = far.indexes.map((i) => farPoints[i]!);
    const farReach = dem.lattice.windowOver(boundsOf([...boundsRing(bounds), ...farAsked]));
    const squareShift = Math.max(0, Math.floor(Math.log2(SQUARE_FT / dem.lattice.cellFt)));
    const samples = new DemSamples(dem, points.concat(farAsked));
    const unsettled = areas.map((rings, i) => (scan.areas[i]!.isWhole ? undefined : rings));
    const peaks = new DemPeaks(dem, unsettled, squareShift);
    const nearLayers = new Set<number>();
    const runs: PenetratingRun[] = [];
    const covered: Polygon[] = [];
    const wholeTiles: Window[] = [];
    const pictured = scan.overviews.length < MAX_OVERVIEWS && picturedWindow(dem, index);
    const overview = pictured ? new Overview(dem, pictured) : undefined;
    if (overview) scan.overviews.push(overview);

    // Tile by tile, since each must know where those before it had values.
    for (const tile of dem.tiles) {
      const [requests, peakRuns] = [samples.requestsIn(tile), peaks.requestsIn(tile)];
      const blocksAcross = Math.ceil(tile.raster.width / tile.raster.blockWidth);
      const keyOf = ({ blockCol, blockRow }: PlannedBlock): number => blockRow * blocksAcross + blockCol;
      const blocks = planTile(dem, tile, reach, index, farReach).filter(
        (block) => block.patches.length > 0 || requests.has(keyOf(block)) || peakRuns.has(keyOf(block)),
      );
      const hasLaterFiles = tilesDone + 1 < tileCount;
      const voids = leftOutOf(tile, reach, squareShift);
      const cover: PlacedPatch[] = [];
      let done = 0;

      store.workers.expect?.(blocks.length * tile.raster.blockWidth * tile.raster.blockHeight);
      await forEachLimited(blocks, store.workers.depthFor(tile.raster), async (block) => {
        const asked = requests.get(keyOf(block)) ?? { cells: [], slots: [] };
        const job: BlockJob = {
          offset: -block.window.fromRow * tile.raster.blockWidth - block.window.fromCol,
          stride: tile.raster.blockWidth,
          feetPerUnit: tile.feetPerUnit,
          squareShift,
          hasLaterFiles,
          patches: block.patches.map((patch) => ({
            window: patch.window,
            facets: patch.facets,
            earlierOverlaps: overlapsWithEarlierFiles(patch, earlier),
          })),
          samples: Int32Array.from(asked.cells),
          peakRuns: peakRuns.get(keyOf(block)),
          nearFt: nearFt?.(dem),
          overview: overview?.pickFrom(block, tile.raster.blockWidth),
        };
        const result = await store.scan(tile.raster, block.blockCol, block.blockRow, job, keepsBlocks);
        samples.answer(asked, result.samplesFt);
        if (result.peaks) peaks.answer(result.peaks);
        for (const layer of result.nearLayers) nearLayers.add(layer);
        overview?.paste(tile, block, result.overview!);
        for (const run of result.penetrations) runs.push(run);
        for (const run of result.voids) voids.push(run);
        block.patches.forEach(({ window, chunk, corners, bounds }, i) => {
          const { validCells, valid } = result.patches[i]!;
          if (hasLaterFiles && validCells > 0) cover.push({ window, chunk, corners, bounds, valid });
        });
        onProgress?.(tilesDone + ++done / blocks.length, tileCount);
      });

      for (const patch of cover) earlier.add(patch);
      tilesDone++;
      if (voids.length === 0) wholeTiles.push(tile.window);
      else covered.push(...coverageOf(dem, tile.window, reach, voids, 2 ** squareShift));
    }

    // Overlay is slow on thousands of outlines that touch, so tiles without voids are joined first.
    for (const window of joinWindows(wholeTiles)) covered.push(...coverageOf(dem, window, reach, [], 1));
    scan.covered.push(covered);
    scan.nearLayers.push(nearLayers);
    peaks.addTo(scan.areas, earlierPeaks);
    earlierPeaks.push(peaks);
    const judged =
      lowSurfaces &&
      (await withoutNoiseRuns(runs, lowSurfaces, { demIndex: dems.indexOf(dem), index, squareShift }));
    for (const [layer, hiddenFt] of judged?.hiddenFt ?? [])
      scan.hiddenFt[layer] = Math.max(scan.hiddenFt[layer]!, hiddenFt);
    scan.penetrations.push(...penetrationsOf(dem, judged?.runs ?? runs, 2 ** squareShift));
    points.forEach((_, i) => {
      if (!Number.isNaN(scan.groundFt[i])) return;
      scan.groundFt[i] = samples.elevationFt(i);
      scan.groundAccuracyFt[i] = dem.accuracyFt;
    });
    scan.far.isPartlyUnread ||= far.isPartial;
    far.indexes.forEach((i, k) => {
      if (!Number.isNaN(scan.far.groundFt[i])) return;
      scan.far.groundFt[i] = samples.elevationFt(points.length + k);
      scan.far.accuracyFt[i] = dem.accuracyFt;
    });
  }
  scan.penetrations.sort((a, b) => a.layer - b.layer || b.penetrationFt - a.penetrationFt);
}

/** The cells that both the DEM and the layers span. */
function picturedWindow(dem: DemMosaic, index: FacetIndex<ScanLayer>): Window | undefined {
  return index.facets.length > 0
    ? overlapOf(windowOfTiles(dem), dem.lattice.windowOver(index.bounds))
    : undefined;
}

function penetrationsOf(
  { lattice, accuracyFt }: DemMosaic,
  runs: PenetratingRun[],
  squareCells: number,
): TerrainPenetration[] {
  // Blocks come back in any order; sorting makes ties fall the same way in every run.
  runs.sort((a, b) => a.cellRow - b.cellRow || a.cellCol - b.cellCol);
  const byLayer = groupBy(runs, ({ layer }) => layer);
  return [...byLayer].flatMap(([layer, ofLayer]) =>
    traceRegions(ofLayer, Math.min(MAX_VERTICES, MAX_VERTICES_IN_ALL / byLayer.size)).map((region) => {
      const { penetrationFt, elevationFt, cellCol, cellRow } = maxBy(
        region.runs,
        (run) => run.penetrationFt,
      )!;
      const polygon = placeRegion(region, lattice, squareCells);
      return {
        layer,
        polygon,
        point: lattice.toFrame(cellCol, cellRow),
        penetrationFt,
        elevationFt,
        accuracyFt,
      };
    }),
  );
}

function coverageOf(
  { lattice }: DemMosaic,
  cells: Window,
  reach: Window,
  voids: Run[],
  squareCells: number,
): Polygon[] {
  const window = overlapOf(cells, reach);
  if (!window) return [];
  // A hair wider than the tile, so that no crack opens between neighbours.
  const corners = cornersOf(window, 0.1 / lattice.cellFt);
  const footprint = densify([...corners, corners[0]!], 1000 / lattice.cellFt)
    .slice(1)
    .map(([col, row]) => lattice.exactly(col, row));
  if (voids.length === 0) return [[footprint]];
  const holes = traceRegions(voids, MAX_VERTICES).map((region) => placeRegion(region, lattice, squareCells));
  // In and out again removes that hair where a void reaches the edge.
  return offset(offset(difference([[footprint]], holes), -0.25), 0.25);
}
