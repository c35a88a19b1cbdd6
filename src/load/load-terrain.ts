import type { DemSummary } from '../airport/airport.js';
import { unique } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import type { Files } from '../base/files.js';
import { count, feet, round } from '../base/format.js';
import { FEET_PER, type LengthUnit } from '../geo/units.js';
import type { GeoTiff } from '../read/geotiff/open.js';
import type { Default } from '../study/defaults.js';
import type { DemSpec } from '../study/schema.js';
import type { BlockStore } from '../terrain/blocks.js';
import { defaultAccuracyFt, FINE_CELL_FT, gatherDems, type DemMosaic, type Tile } from '../terrain/dem.js';
import { aboveKnownFt, readAt, sharedPlaces, type KnownPlace } from './terrain/benchmarks.js';
import type { TerrainContext } from './terrain/open-dem.js';
import {
  agreementFt,
  inferUnit,
  LARGEST_DATUM_OFFSET_FT,
  refuseWrongUnit,
  toleranceFt,
} from './terrain/vertical-unit.js';

export interface LoadedTerrain {
  dems: DemMosaic[];
  summaries: DemSummary[];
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

export async function loadTerrain(
  files: Files,
  specs: readonly DemSpec[],
  context: TerrainContext,
): Promise<LoadedTerrain> {
  const terrain: LoadedTerrain = {
    dems: [],
    summaries: [],
    paths: [],
    warnings: [],
    defaults: [],
  };
  if (specs.length === 0) return terrain;
  const { openDem } = await import('./terrain/open-dem.js');
  const opened: Opened[] = [];
  for (const [index, spec] of specs.entries()) {
    const { rasters, paths, warnings, nodata } = await openDem(files, spec, context);
    terrain.warnings.push(...warnings);
    terrain.paths.push(...paths);
    if (nodata && spec.nodata === undefined)
      terrain.defaults.push({ key: `dem[${index}].nodata`, ...nodata });
    for (const raster of rasters) {
      opened.push({ raster, spec, index, accuracyFt: spec.accuracyFt });
      terrain.warnings.push(...raster.warnings);
    }
  }

  // A grid of the whole earth is placed twice at 180 degrees.
  terrain.paths = unique(terrain.paths);
  terrain.warnings = unique(terrain.warnings);
  terrain.dems = gatherDems(opened, context.frame);
  const byRaster = new Map<Tile['raster'], Opened>(opened.map((each) => [each.raster, each]));
  const openedOf = ({ raster }: Tile): Opened => byRaster.get(raster)!;
  await settleAll(openedOf, context, terrain);
  const { withTrueAccuracy } = await import('./terrain/accuracy.js');
  const { dems, warnings } = await withTrueAccuracy(
    terrain.dems,
    (tile) => openedOf(tile).accuracyFt,
    context,
  );
  terrain.dems = dems;
  if (opened.length > 1)
    await (
      await import('./terrain/hidden.js')
    ).refuseHiddenSurvey(dems, (tile) => openedOf(tile).index, context);
  terrain.warnings.push(...warnings);
  for (const dem of dems) {
    const { cellFt } = dem;
    const paths = unique(dem.tiles.map(({ raster }) => raster.name));
    const { verticalDatum } = dem.tiles[0]!.raster;
    terrain.summaries.push({
      paths,
      crs: dem.tiles[0]!.raster.crs.name,
      ...(verticalDatum && { verticalDatum }),
      cellFt: round(cellFt, 2),
      accuracyFt: dem.accuracyFt,
      coarse: cellFt > FINE_CELL_FT,
    });
    for (const { spec, index } of dem.tiles.map(openedOf)) {
      const key = `dem[${index}].accuracyFt`;
      if (spec.accuracyFt === undefined && !terrain.defaults.some((each) => each.key === key))
        terrain.defaults.push({
          key,
          value: defaultAccuracyFt(cellFt),
          reason: `Usual for cells of ${feet(cellFt, 1)}.`,
        });
    }
  }
  return terrain;
}

/** How far the DEMs stand above one runway, where their accuracy does not explain that. */
export async function runwayOffset(
  terrain: LoadedTerrain,
  places: KnownPlace[],
  store: BlockStore,
): Promise<{ offsetFt: number | undefined; warnings: string[] }> {
  const offsetsFt: number[] = [];
  const warnings: string[] = [];
  for (const { tiles, accuracyFt } of terrain.dems) {
    const readings = await readAt(places, tiles, store);
    const aboveFt = readings.length > 0 ? aboveKnownFt(readings) : 0;
    if (Math.abs(aboveFt) <= agreementFt(accuracyFt)) continue;
    const { name } = tiles[0]!.raster;
    if (Math.abs(aboveFt) > LARGEST_DATUM_OFFSET_FT)
      refuseWrongUnit(readings, aboveFt, toleranceFt(accuracyFt), name);
    offsetsFt.push(aboveFt);
    warnings.push(
      `${name}: It stands ${feet(Math.abs(aboveFt), 1)} ${aboveFt > 0 ? 'above' : 'below'} the runway's elevations. A constant offset suggests ellipsoid heights, another datum or the wrong verticalUnit. Roughness is still judged, but no clearance over this terrain can pass.`,
    );
  }
  return { offsetFt: offsetsFt[0], warnings };
}

/** What a DEM is tested against: the runway, or failing that another DEM. */
interface Reference {
  places: KnownPlace[];
  /** Of the less accurate of the two. */
  accuracyFt: number;
}

/** DEMs over the runway go first, then those with a stated unit, so that the rest can be tested against them. */
async function settleAll(
  openedOf: (tile: Tile) => Opened,
  { known, otherRunways = [], store, frame }: TerrainContext,
  terrain: LoadedTerrain,
): Promise<void> {
  const overRunway = new Map<DemMosaic, KnownPlace[]>();
  for (const dem of terrain.dems)
    for (const places of [known, ...otherRunways])
      if (!overRunway.has(dem) && (await readAt(places, dem.tiles, store)).length > 0)
        overRunway.set(dem, places);
  const rank = (dem: DemMosaic): number =>
    overRunway.has(dem) ? 0 : dem.tiles.some((tile) => statedUnit(openedOf(tile))) ? 1 : 2;
  const settled: DemMosaic[] = [];
  const referenceOf = async (dem: DemMosaic): Promise<Reference> => {
    for (const other of overRunway.has(dem) ? [] : settled) {
      const places = await readAt(await sharedPlaces(dem, other, frame, store), dem.tiles, store);
      if (places.length > 0)
        return {
          places,
          accuracyFt: Math.max(dem.accuracyFt, other.accuracyFt),
        };
    }
    return { places: overRunway.get(dem) ?? known, accuracyFt: dem.accuracyFt };
  };
  for (const dem of terrain.dems.toSorted((a, b) => rank(a) - rank(b))) {
    const reference = await referenceOf(dem);
    await settleUnits(dem, reference, openedOf, store, terrain);
    if ((await readAt(reference.places, dem.tiles, store)).length === 0)
      refuseDoubts(dem.tiles.map(openedOf));
    settled.push(dem);
  }
}

function statedUnit({ spec, raster }: Opened): LengthUnit | undefined {
  return spec.verticalUnit ?? raster.verticalUnit;
}

async function settleUnits(
  dem: DemMosaic,
  reference: Reference,
  openedOf: (tile: Tile) => Opened,
  store: BlockStore,
  terrain: LoadedTerrain,
): Promise<void> {
  const silent = dem.tiles.filter((tile) => !statedUnit(openedOf(tile)));
  let inferred: LengthUnit | undefined;
  if (silent.length > 0) {
    // Tiles cut from one grid are one product, with one unit.
    const benchmarks = await readAt(reference.places, silent, store);
    const sibling =
      benchmarks.length === 0 ? dem.tiles.map(openedOf).map(statedUnit).find(Boolean) : undefined;
    const name =
      silent.length === 1
        ? silent[0]!.raster.name
        : `${silent[0]!.raster.name} and ${count(silent.length - 1, 'more tile')}`;
    const { unit, reason } = sibling
      ? { unit: sibling, reason: 'Another tile of the same grid says so.' }
      : inferUnit(benchmarks, reference.accuracyFt, name, reference.places.length > 0);
    inferred = unit;
    terrain.warnings.push(
      `${name}: No vertical unit is declared, so heights are taken as ${unit === 'm' ? 'meters' : 'feet'}. ${reason}`,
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
    tile.feetPerUnit = FEET_PER[statedUnit(openedOf(tile)) ?? inferred!];
  }
}

/** For a DEM that nothing was tested against. A file that may not hold heights as we read them needs that test. */
function refuseDoubts(tiles: readonly Opened[]): void {
  for (const { raster, spec } of tiles) {
    const { name, doubts, verticalUnit } = raster;
    const units = [verticalUnit, spec.verticalUnit];
    const isDisputed = units.includes('m') && units.some((unit) => unit && unit !== 'm');
    const doubt = isDisputed
      ? `It declares heights in ${verticalUnit}, but the study says ${spec.verticalUnit}.`
      : doubts[0];
    if (doubt)
      throw new InputError(
        `it covers no point of known elevation to test it against, and its values may not be the heights. ${doubt} Give "elevationFt" at the runway's ends, or export the heights again as one band of floats.`,
        { file: name },
      );
  }
}
