import { InputError } from '../base/errors.js';
import { extensionOf, isUrl, joinPath, type Files } from '../base/files.js';
import { count, feet, round } from '../base/format.js';
import type { RunwayFrame } from '../geo/frame.js';
import { spread } from '../geo/plane.js';
import type { LatLon } from '../geo/shapes.js';
import { FEET_PER, type LengthUnit } from '../geo/units.js';
import type { GeoTiff } from '../read/geotiff/open.js';
import type { DemSummary } from '../study/result.js';
import type { DemSpec } from '../study/schema.js';
import type { Default } from '../study/site/defaults.js';
import { overlapOf } from '../terrain/affine.js';
import { cellAt, sampleRaster } from '../terrain/bilinear.js';
import type { BlockStore } from '../terrain/blocks.js';
import { FINE_CELL_FT, gatherDems, type Dem, type Tile } from '../terrain/dem.js';
import { inferUnit, offsetFt, toleranceFt, type Benchmark } from './vertical-unit.js';

/** The approach surface ends 50,200 ft out. */
const REACH_FT = 75_000;

export interface LoadedTerrain {
  dems: Dem[];
  summaries: DemSummary[];
  /** How far the DEM stands above the runway, where its accuracy does not explain that. */
  offsetFt: number | undefined;
  paths: string[];
  warnings: string[];
  defaults: Default[];
}

interface Opened {
  raster: GeoTiff;
  spec: DemSpec;
  index: number;
  accuracyFt: number | undefined;
}

export interface TerrainContext {
  frame: RunwayFrame;
  store: BlockStore;
  /** The runway's ends, where their elevations are known. */
  known: (LatLon & { elevationFt: number })[];
}

async function pathsOf(files: Files, path: string): Promise<string[]> {
  const names = isUrl(path) ? undefined : await files.list(path);
  if (!names) return [path];
  const tiffs = names.filter((name) => ['tif', 'tiff'].includes(extensionOf(name)) && !name.startsWith('.'));
  if (tiffs.length === 0) throw new InputError('this folder holds no .tif or .tiff file.', { file: path });
  return tiffs.map((name) => joinPath(path, name));
}

function isNear({ geoTransform, crs, width, height }: GeoTiff, frame: RunwayFrame): boolean {
  const cells = [-1, 1].flatMap((along) =>
    [-1, 1].map((right) =>
      cellAt(geoTransform, ...crs.fromLonLat(...frame.toLonLat(along * REACH_FT, right * REACH_FT))),
    ),
  );
  const [cols, rows] = [cells.map(([col]) => col), cells.map(([, row]) => row)];
  return (
    Math.max(...cols) >= 0 &&
    Math.min(...cols) <= width &&
    Math.max(...rows) >= 0 &&
    Math.min(...rows) <= height
  );
}

export async function loadTerrain(
  files: Files,
  specs: readonly DemSpec[],
  context: TerrainContext,
): Promise<LoadedTerrain> {
  const terrain: LoadedTerrain = {
    dems: [],
    summaries: [],
    offsetFt: undefined,
    paths: [],
    warnings: [],
    defaults: [],
  };
  if (specs.length === 0) return terrain;
  const { openGeoTiff } = await import('../read/geotiff/open.js');
  const opened: Opened[] = [];
  for (const [index, spec] of specs.entries()) {
    const rasters: GeoTiff[] = [];
    for (const path of await pathsOf(files, spec.path))
      rasters.push(await openGeoTiff(files, path, { crs: spec.crs }));
    const near = rasters.filter((raster) => isNear(raster, context.frame));
    if (near.length === 0)
      terrain.warnings.push(
        `${spec.path}: It does not come within ${feet(REACH_FT)} of the runway, so it is not used. Check the file, its coordinate system and the runway's coordinates.`,
      );
    for (const raster of near) {
      opened.push({ raster, spec, index, accuracyFt: spec.accuracyFt });
      terrain.paths.push(raster.name, ...raster.sidecars);
      terrain.warnings.push(...raster.warnings);
    }
  }

  terrain.dems = gatherDems(opened, context.frame);
  const openedOf = ({ raster }: Tile): Opened => opened.find((each) => each.raster === raster)!;
  for (const [i, dem] of terrain.dems.entries()) {
    await settleUnits(dem, terrain.dems.slice(0, i), openedOf, context, terrain);
    const { cellFt } = dem.lattice;
    const paths = dem.tiles.map(({ raster }) => raster.name);
    terrain.summaries.push({
      paths,
      crs: dem.tiles[0]!.raster.crs.name,
      cellFt: round(cellFt, 2),
      accuracyFt: dem.accuracyFt,
      coarse: cellFt > FINE_CELL_FT,
    });
    for (const { spec, index } of dem.tiles.map(openedOf)) {
      const key = `dem[${index}].accuracyFt`;
      if (spec.accuracyFt === undefined && !terrain.defaults.some((each) => each.key === key))
        terrain.defaults.push({
          key,
          value: dem.accuracyFt,
          reason: `Usual for cells of ${feet(cellFt, 1)}.`,
        });
    }
  }
  return terrain;
}

async function valueIn({ raster }: Tile, { lon, lat }: LatLon, store: BlockStore): Promise<number> {
  return sampleRaster(raster, lon, lat, (blockCol, blockRow) => store.read(raster, blockCol, blockRow));
}

/** The runway's ends where the tiles cover them; otherwise places that they share with a DEM already settled. */
async function benchmarksOf(
  dem: Dem,
  tiles: readonly Tile[],
  earlier: readonly Dem[],
  { known, store, frame }: TerrainContext,
): Promise<Benchmark[]> {
  const gather = async (places: readonly (LatLon & { elevationFt: number })[]): Promise<Benchmark[]> => {
    const benchmarks: Benchmark[] = [];
    for (const place of places) {
      for (const tile of tiles) {
        const value = await valueIn(tile, place, store);
        if (Number.isNaN(value)) continue;
        benchmarks.push({ elevationFt: place.elevationFt, value });
        break;
      }
    }
    return benchmarks;
  };
  const atEnds = await gather(known);
  if (atEnds.length > 0) return atEnds;

  const shared: (LatLon & { elevationFt: number })[] = [];
  const window = overlapOf(
    tiles[0]!.window,
    dem.lattice.windowOver([-REACH_FT, -REACH_FT, REACH_FT, REACH_FT]),
  );
  for (const share of window && earlier.length > 0 ? spread(0.1, 0.9, 5) : []) {
    const { fromCol, toCol, fromRow, toRow } = window!;
    const [lon, lat] = frame.toLonLat(
      ...dem.lattice.exactly(fromCol + share * (toCol - fromCol), fromRow + share * (toRow - fromRow)),
    );
    for (const tile of earlier.flatMap((each) => each.tiles)) {
      const elevationFt = (await valueIn(tile, { lon, lat }, store)) * tile.feetPerUnit;
      if (!Number.isNaN(elevationFt)) shared.push({ lon, lat, elevationFt });
    }
  }
  return gather(shared);
}

async function settleUnits(
  dem: Dem,
  earlier: readonly Dem[],
  openedOf: (tile: Tile) => Opened,
  context: TerrainContext,
  terrain: LoadedTerrain,
): Promise<void> {
  const statedUnit = (tile: Tile): LengthUnit | undefined =>
    openedOf(tile).spec.verticalUnit ?? tile.raster.verticalUnit;
  const silent = dem.tiles.filter((tile) => !statedUnit(tile));
  let inferred: LengthUnit | undefined;
  if (silent.length > 0) {
    // Tiles cut from one grid are one product, with one unit.
    const benchmarks = await benchmarksOf(dem, silent, earlier, context);
    const sibling = benchmarks.length === 0 ? dem.tiles.map(statedUnit).find(Boolean) : undefined;
    const name =
      silent.length === 1
        ? silent[0]!.raster.name
        : `${silent[0]!.raster.name} and ${count(silent.length - 1, 'more tile')}`;
    const { unit, reason } = sibling
      ? { unit: sibling, reason: 'Another tile of the same grid says so.' }
      : inferUnit(benchmarks, dem.accuracyFt, name);
    inferred = unit;
    terrain.warnings.push(
      `${name}: No vertical unit is declared, so heights are taken as ${unit === 'm' ? 'metres' : 'feet'}. ${reason}`,
    );
    for (const index of new Set(silent.map((tile) => openedOf(tile).index)))
      terrain.defaults.push({ key: `dem[${index}].verticalUnit`, value: unit, reason });
  }
  for (const tile of dem.tiles) {
    const { spec } = openedOf(tile);
    const { verticalUnit: declared, name } = tile.raster;
    if (spec.verticalUnit && declared && spec.verticalUnit !== declared)
      terrain.warnings.push(
        `${name}: It declares heights in ${declared}, but the study says ${spec.verticalUnit}, which is used.`,
      );
    tile.feetPerUnit = FEET_PER[statedUnit(tile) ?? inferred!];
  }

  const inFeet: Benchmark[] = [];
  for (const tile of dem.tiles) {
    const benchmarks = await benchmarksOf(dem, [tile], [], context);
    inFeet.push(
      ...benchmarks.map(({ elevationFt, value }) => ({ elevationFt, value: value * tile.feetPerUnit })),
    );
  }
  const aboveFt = inFeet.length > 0 ? offsetFt(inFeet, 'ft') : 0;
  if (Math.abs(aboveFt) <= toleranceFt(dem.accuracyFt)) return;
  terrain.offsetFt ??= aboveFt;
  terrain.warnings.push(
    `${dem.tiles[0]!.raster.name}: It stands ${feet(Math.abs(aboveFt), 1)} ${aboveFt > 0 ? 'above' : 'below'} the runway's elevations. A constant offset suggests ellipsoid heights, another datum or the wrong verticalUnit. Roughness is still judged, but no clearance over this terrain can pass.`,
  );
}
