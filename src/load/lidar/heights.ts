// The unit of a sheet's heights, and how far they may be out, by the same rules as a DEM's.
import { median, minBy } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { feet } from '../../base/format.js';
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
import { CELL_FT, cellOf, colOf, ROW, rowOf, type Block } from './cells.js';
import type { SheetGround } from './ground.js';
import type { LidarContext, Sheet } from './sheets.js';

export interface Heights {
  unit: LengthUnit;
  /** Of its ground, and of its tops, which also carry any offset from the known elevations. */
  groundAccuracyFt: number;
  accuracyFt: number;
  /** Why the unit was chosen, where nothing states one. */
  reason: string | undefined;
  warnings: string[];
}

const ACCURACY_FT = defaultAccuracyFt(CELL_FT);
const MOST_BENCHMARKS = 15;
/** Ground seldom falls away from a runway more steeply than this. */
const STEEPEST_FALL = 0.1;

/** Where no return is classed as ground, the top of an open cell is the ground. */
const levelOf = ({ ground, top }: Block, i: number): number =>
  Number.isNaN(ground[i]) ? top[i]! : ground[i]!;

/** The lowest place of a block, which is the likeliest to be open ground. */
function lowestOf(block: Block, { place }: SheetGround): { point: Point; value: number }[] {
  const i = minBy(block.top.keys(), (each) =>
    Number.isFinite(levelOf(block, each)) ? levelOf(block, each) : Infinity,
  );
  if (i === undefined || !Number.isFinite(levelOf(block, i))) return [];
  return [
    { point: place(colOf(cellOf(block, i)) + 0.5, rowOf(cellOf(block, i)) + 0.5), value: levelOf(block, i) },
  ];
}

function atRunways({ cells, crs }: Sheet, { known, otherRunways = [] }: LidarContext): Benchmark[] {
  const { west, north, width, height } = cells.axes;
  return [known, ...otherRunways].flat().flatMap(({ lon, lat, elevationFt }) => {
    const [x, y] = crs.fromLonLat(lon, lat);
    const cell = Math.floor((north - y) / height) * ROW + Math.floor((x - west) / width);
    const block = cells.blockAt(cell);
    const value = block
      ? levelOf(
          block,
          block.top.findIndex((_, i) => cellOf(block, i) === cell),
        )
      : NaN;
    return Number.isFinite(value) ? [{ elevationFt, value }] : [];
  });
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
  if (benchmarks.length === 0 && dems.length > 0) {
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
  if (offsetFt > 0) {
    if (offsetFt > toleranceFt(referenceFt))
      inLidarWords(() => refuseWrongUnit(benchmarks, aboveFt, toleranceFt(referenceFt), name));
    warnings.push(
      `It stands ${feet(offsetFt, 1)} ${aboveFt > 0 ? 'above' : 'below'} ${reference}, so its tops are taken as no better than that. Check its vertical datum and unit.`,
    );
  }
  const [nearest, runway] = [minBy(lows, ({ point }) => Math.hypot(...point)), context.known[0]];
  if (benchmarks.length === 0 && nearest && runway) {
    const missFt = nearest.value * FEET_PER[unit] - runway.elevationFt;
    const limitFt = LARGEST_DATUM_OFFSET_FT + STEEPEST_FALL * Math.hypot(...nearest.point);
    if (Math.abs(missFt) > limitFt)
      inLidarWords(() => refuseWrongUnit([{ ...runway, ...nearest }], missFt, limitFt, name));
  }
  return {
    unit,
    groundAccuracyFt: ACCURACY_FT + datumFt,
    accuracyFt: ACCURACY_FT + datumFt + offsetFt,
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
