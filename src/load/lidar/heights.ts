// The unit of a sheet's heights, and how far they may be out, by the same rules as a DEM's.
import { maxBy, median, minBy } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { feet, round } from '../../base/format.js';
import { distanceBetween } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import { FEET_PER, type LengthUnit } from '../../geo/units.js';
import { datumErrorFt } from '../../geo/vertical-datum.js';
import { defaultAccuracyFt, type DemMosaic } from '../../terrain/dem.js';
import { scanTerrain } from '../../terrain/scan.js';
import {
  agreementFt,
  inferUnit,
  LARGEST_DATUM_OFFSET_FT,
  refuseWrongUnit,
  toleranceFt,
  type Benchmark,
} from '../terrain/vertical-unit.js';
import { CELL_FT, cellOf, ROW, type Block, type Cells } from './cells.js';
import type { SheetGround } from './ground.js';
import type { LidarContext, Sheet } from './sheets.js';

export interface Heights {
  unit: LengthUnit;
  /** How far it stands above the known elevations, or 0 where it agrees with them. */
  aboveFt: number;
  /** How far it may stand too low, where it touches nothing whose elevation is known. */
  sunkFt: number;
  /** Of its ground, and of its tops. */
  groundAccuracyFt: number;
  accuracyFt: number;
  /** Why the unit was chosen, where nothing states one. */
  reason: string | undefined;
  warnings: string[];
}

const ACCURACY_FT = defaultAccuracyFt(CELL_FT);
const [MOST_BENCHMARKS, CROSSINGS] = [15, 32];
/** Ground seldom falls away from a runway more steeply than this. */
const STEEPEST_FALL = 0.1;
/** In the contiguous states, heights over the ellipsoid are too low by more than this. */
const LEAST_SUNK_FT = 20;

/** Where no return is classed as ground, the top of an open cell is the ground. */
const levelOf = ({ ground, top }: Block, i: number): number =>
  Number.isNaN(ground[i]) ? top[i]! : ground[i]!;

/** The lowest place of a block, which is the likeliest to be open ground. */
function lowestOf(block: Block, ground: SheetGround): { point: Point; value: number }[] {
  const i = minBy(block.top.keys(), (each) =>
    Number.isFinite(levelOf(block, each)) ? levelOf(block, each) : Infinity,
  );
  if (i === undefined || !Number.isFinite(levelOf(block, i))) return [];
  return [{ point: ground.middleOf(cellOf(block, i)), value: levelOf(block, i) }];
}

/** Not finite where there is no return. */
function levelReader(cells: Cells): (cell: number) => number {
  const groundAt = cells.reader(
    cells.blocks.map(({ ground }) => ground),
    NaN,
  );
  const topAt = cells.reader(
    cells.blocks.map(({ top }) => top),
    NaN,
  );
  return (cell) => (Number.isNaN(groundAt(cell)) ? topAt(cell) : groundAt(cell));
}

function atRunways({ cells, crs }: Sheet, { known, otherRunways = [] }: LidarContext): Benchmark[] {
  const levelAt = levelReader(cells);
  return [known, ...otherRunways].flat().flatMap(({ lon, lat, elevationFt }) => {
    const value = levelAt(cells.cellAt(...crs.fromLonLat(lon, lat)));
    return Number.isFinite(value) ? [{ elevationFt, value }] : [];
  });
}

/** The place that is nearest to a runway end, with that end's elevation. */
function nearestToRunway(
  places: readonly { point: Point; value: number }[],
  { known, frame }: LidarContext,
): (Benchmark & { awayFt: number }) | undefined {
  const pairs = known.flatMap(({ lon, lat, elevationFt }) =>
    places.map(({ point, value }) => ({
      elevationFt,
      value,
      awayFt: distanceBetween(point, frame.toFrame(lon, lat)),
    })),
  );
  return minBy(pairs, ({ awayFt }) => awayFt);
}

/** The ground is the same on both sides of a tile's edge, so a step along most of one shows another unit or datum. */
function worstSeam(
  { cells, tiles }: Sheet,
  feetPerUnit: number,
): { name: string; stepFt: number } | undefined {
  const levelAt = levelReader(cells);
  const seams = tiles.flatMap(({ name, box: [west, south, east, north] }) =>
    [west, east, south, north].flatMap((edge, side) => {
      const crossings = Array.from({ length: CROSSINGS }, (_, i) => {
        const share = (i + 0.5) / CROSSINGS;
        const [cell, step] =
          side < 2
            ? [cells.cellAt(edge, south + share * (north - south)), 1]
            : [cells.cellAt(west + share * (east - west), edge), ROW];
        const [a, b, c, d] = [-3, -2, 2, 3].map((n) => feetPerUnit * levelAt(cell + n * step));
        // Each side is carried to the edge on its own slope. A change of slope may be rough ground.
        const [riseFt, nextRiseFt] = [b! - a!, d! - c!];
        return { stepFt: c! - b! - 2 * (riseFt + nextRiseFt), bendFt: 2 * Math.abs(riseFt - nextRiseFt) };
      }).filter(({ stepFt }) => Number.isFinite(stepFt));
      const middleFt = median(crossings.map(({ stepFt }) => stepFt));
      const alike = crossings.filter(
        ({ stepFt, bendFt }) => stepFt * Math.sign(middleFt) > agreementFt(ACCURACY_FT) + bendFt,
      );
      const isStep = alike.length >= Math.max(CROSSINGS / 4, 0.7 * crossings.length);
      return isStep ? [{ name, stepFt: Math.abs(middleFt) }] : [];
    }),
  );
  return maxBy(seams, ({ stepFt }) => stepFt);
}

export async function settleHeights(
  sheet: Sheet,
  ground: SheetGround,
  stated: LengthUnit | undefined,
  dems: readonly DemMosaic[],
  context: LidarContext,
): Promise<Heights> {
  const { name, verticalUnit: declared, verticalDatum, cells } = sheet;
  const stride = Math.ceil(cells.blocks.length / MOST_BENCHMARKS);
  const lows = cells.blocks.filter((_, i) => i % stride === 0).flatMap((block) => lowestOf(block, ground));
  let [benchmarks, referenceFt, reference] = [
    atRunways(sheet, context),
    ACCURACY_FT,
    "the runway's elevations",
  ];
  const isOnRunway = benchmarks.length > 0;
  if (!isOnRunway && dems.length > 0) {
    const points = lows.map(({ point }) => point);
    const { groundFt, groundAccuracyFt } = await scanTerrain(dems, context.store, {
      layers: [],
      points,
      keepsBlocks: true,
    });
    benchmarks = lows.flatMap(({ value }, i) =>
      Number.isNaN(groundFt[i]) ? [] : [{ elevationFt: groundFt[i]!, value }],
    );
    [referenceFt, reference] = [Math.max(ACCURACY_FT, ...groundAccuracyFt), 'the DEM'];
  }
  const given = stated ?? declared;
  const { unit, reason } = given
    ? { unit: given, reason: undefined }
    : inLidarWords(() => inferUnit(benchmarks, referenceFt, name, context.known.length > 0));
  const warnings: string[] = [];
  if (reason)
    warnings.push(
      `No vertical unit is declared, so heights are taken as ${unit === 'm' ? 'meters' : 'feet'}. ${reason}`,
    );
  if (stated && declared && stated !== declared)
    warnings.push(`It declares heights in ${declared}, but the study says ${stated}, which is used.`);
  const datumFt = datumErrorFt(verticalDatum);
  if (datumFt > 0)
    warnings.push(
      `Its heights are in ${verticalDatum}, which lies up to ${feet(datumFt)} from NAVD 88, so that much was added to its accuracy.`,
    );

  const missesFt = benchmarks.map(({ elevationFt, value }) => value * FEET_PER[unit] - elevationFt);
  // Of two, the nearer: one odd end is no constant offset.
  const aboveFt = missesFt.length > 2 ? median(missesFt) : (minBy(missesFt, Math.abs) ?? 0);
  const offsetFt = Math.abs(aboveFt) > agreementFt(referenceFt) ? Math.abs(aboveFt) : 0;
  const refuseMiss = (places: Benchmark[], missFt: number, limitFt: number, what: string): void => {
    inLidarWords(() => refuseWrongUnit(places, missFt, limitFt, name));
    if (Math.abs(missFt) > LARGEST_DATUM_OFFSET_FT)
      throw new InputError(
        `its ground stands ${feet(Math.abs(missFt))} ${missFt > 0 ? 'above' : 'below'} ${what}, which no datum explains. If it holds heights above the ground, as a canopy height model does, give the elevations instead.`,
        { file: name },
      );
  };
  if (offsetFt > toleranceFt(referenceFt))
    refuseMiss(benchmarks, aboveFt, toleranceFt(referenceFt), reference);
  if (offsetFt > 0)
    warnings.push(
      `It stands ${feet(offsetFt, 1)} ${aboveFt > 0 ? 'above' : 'below'} ${reference}, so its tops are taken as no better than that. Check its vertical datum and unit.`,
    );
  const nearest = benchmarks.length === 0 ? nearestToRunway(lows, context) : undefined;
  const belowFt = nearest ? nearest.elevationFt - nearest.value * FEET_PER[unit] : 0;
  const limitFt = LARGEST_DATUM_OFFSET_FT + STEEPEST_FALL * (nearest?.awayFt ?? 0);
  if (nearest && Math.abs(belowFt) > limitFt) refuseMiss([nearest], -belowFt, limitFt, 'the runway');
  const sunkFt = belowFt > LEAST_SUNK_FT ? round(Math.min(belowFt, LARGEST_DATUM_OFFSET_FT)) : 0;
  if (sunkFt > 0)
    warnings.push(
      `Its ground lies ${feet(belowFt)} below the runway, and it touches neither a runway end nor a DEM, so a valley cannot be told from a wrong datum. Nothing in it passes unless it clears by ${feet(sunkFt)} more. Add the tile that holds the runway's end, or a DEM.`,
    );
  const seam = worstSeam(sheet, FEET_PER[unit]);
  if (seam)
    warnings.push(
      `The ground steps by ${feet(seam.stepFt, 1)} along an edge of ${seam.name}, so these tiles are taken as no better than that. Put them in one unit and on one datum.`,
    );
  const ownFt = round(ACCURACY_FT + datumFt + (seam?.stepFt ?? 0), 2);
  return {
    unit,
    aboveFt: offsetFt && aboveFt,
    sunkFt,
    // Any DEM's offset from the runway is weighed later, and leaves its roughness to be judged.
    groundAccuracyFt: isOnRunway ? ownFt : round(ownFt + offsetFt + sunkFt, 2),
    accuracyFt: ownFt + offsetFt,
    reason,
    warnings: warnings.map((warning) => `${name}: ${warning}`),
  };
}

/** The DEM's checks name its key. */
function inLidarWords<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(error.problem.replace('"dem"', '"lidar"'), error)
      : error;
  }
}
