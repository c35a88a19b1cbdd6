// 3-3e(3), made computable: docs/internals/method.md gives the steps.
import { groupBy } from '../base/collections.js';
import { lazy } from '../base/tasks.js';
import type { Point, Polygon } from '../geo/shapes.js';
import type { Area, Cells } from './cells.js';
import type { TypicalSection } from './cross-section.js';
import type { DemMosaic } from './dem.js';
import { AREA_NOISE_MULTIPLE } from './noise.js';
import { placeRegion, traceRegions, verticesIn, type Region } from './regions.js';
import { IN_AREA_B, IN_AREA_C, IN_ENVELOPE } from './rough-places.js';
import type { Run } from './scan-block.js';

const MAX_VERTICES = 16_000;
/** A patch takes in ground down to this many times the noise, so that noise does not break it into pieces. */
const FRINGE_MULTIPLE = 2.5;
/** A patch is sure only where it passes the allowance by this many times the noise. */
const MARGIN_MULTIPLE = 3;

export interface RoughnessCriterion {
  mast: Point;
  section: TypicalSection;
  allowancePerFoot: number;
  /** A patch no longer than this, seen from the mast, does not count... */
  shortFt: number;
  /** ...unless it departs by this many times its limit. */
  shortFactor: number;
  /** How high the DEM's long, low errors may be. A patch is sure only where it passes the allowance by more. */
  crestFt: number;
}

export interface RoughSpot {
  point: Point;
  distanceFt: number;
  deviationFt: number;
  allowedFt: number;
}

export interface RoughPatch {
  kind: 'high' | 'low';
  polygon: () => Polygon;
  areaSqFt: number;
  /** The greatest departure. */
  worst: RoughSpot;
  /** The greatest within each of the three places, where it reaches them. */
  worstInEnvelope?: RoughSpot;
  worstInB?: RoughSpot;
  worstInC?: RoughSpot;
  /** The least distance from the mast of its part in the envelope. */
  entersEnvelopeFt?: number;
}

export interface JudgedPlace {
  area: Area;
  bit: number;
}

/** One row for each cell of the runs. */
interface RoughCells {
  alongFt: Float32Array;
  rightFt: Float32Array;
  deviationFt: Float32Array;
  places: Uint8Array;
}

interface RoughRun extends Run {
  /** The row of its first cell; the rest follow. */
  firstCell: number;
  /** One for each DEM and sign. */
  group: number;
  /** Whether any of its cells departs by more than noise could, and whether any is also well past the allowance. */
  beatsNoise: boolean;
  isSure: boolean;
}

export interface Roughness {
  patches: RoughPatch[];
  shortPatches: number;
  /** The places with ground that passes the allowance, but by no more than noise could account for. */
  doubtfulPlaces: number;
  /** One on each stretch of that ground, unless it is only a hollow in Area C. */
  doubtfulSpots: { point: Point }[];
  /** The cells that may be farther from the section than the allowance. No other can need grading. */
  beyond: Cells;
}

export function findRoughness(
  cells: Cells,
  places: readonly JudgedPlace[],
  criterion: RoughnessCriterion,
): Roughness {
  const beyond = criterion.section.beyond(cells, criterion.mast, criterion.allowancePerFoot);
  const { runs, rough } = flag(beyond, places, criterion);
  const found: Roughness = { patches: [], shortPatches: 0, doubtfulPlaces: 0, doubtfulSpots: [], beyond };
  for (const [group, ofGroup] of groupBy(runs, (run) => run.group)) {
    const dem = cells.dems[group >> 1]!;
    const counted = traceRegions(ofGroup).filter((region) => {
      if (!region.runs.some(({ beatsNoise }) => beatsNoise)) return false;
      if (!isExtensive(rough, region, dem, criterion)) {
        found.shortPatches++;
        return false;
      }
      if (region.runs.some(({ isSure }) => isSure)) return true;
      forEachCell(region, (i) => (found.doubtfulPlaces |= rough.places[i]!));
      const { worst, worstInEnvelope, worstInB } = describe(rough, region, dem, criterion);
      const spot = group & 1 ? worst : (worstInEnvelope ?? worstInB);
      if (spot) found.doubtfulSpots.push(spot);
      return false;
    });
    const drawn =
      verticesIn(counted) <= MAX_VERTICES
        ? counted
        : traceRegions(
            counted.flatMap(({ runs }) => runs),
            MAX_VERTICES,
          );
    for (const region of drawn) {
      found.patches.push({
        kind: group & 1 ? 'high' : 'low',
        polygon: lazy(() => placeRegion(region, dem.lattice, 1)),
        ...describe(rough, region, dem, criterion),
      });
    }
  }
  found.patches.sort((a, b) => a.worst.distanceFt - b.worst.distanceFt);
  return found;
}

function flag(
  beyond: Cells,
  judged: readonly JudgedPlace[],
  { mast, section, allowancePerFoot, crestFt }: RoughnessCriterion,
): { runs: RoughRun[]; rough: RoughCells } {
  const runs: RoughRun[] = [];
  const column = (): Float32Array => new Float32Array(beyond.count);
  const rough = {
    alongFt: column(),
    rightFt: column(),
    deviationFt: column(),
    places: new Uint8Array(beyond.count),
  };
  const box: [number, number, number, number] = [NaN, NaN, NaN, NaN];
  let count = 0;
  for (const strip of beyond.strips) {
    const { demIndex, row } = strip;
    const { accuracyFt } = beyond.dems[demIndex]!;
    const noiseFt = beyond.noiseFt(strip);
    let run: RoughRun | undefined;
    for (let col = strip.start; col < strip.end; col++) {
      const alongFt = strip.alongFt(col);
      const rightFt = strip.rightFt(col);
      const deviationFt = section.departureFt(alongFt, rightFt, strip.elevationFt(col));
      const sizeFt = Math.abs(deviationFt);
      const distanceFt = Math.sqrt((alongFt - mast[0]) ** 2 + (rightFt - mast[1]) ** 2);
      const allowedFt = allowancePerFoot * distanceFt;
      if (sizeFt <= allowedFt || sizeFt <= accuracyFt || sizeFt <= FRINGE_MULTIPLE * noiseFt) continue;
      let places = 0;
      box[0] = box[2] = alongFt;
      box[1] = box[3] = rightFt;
      for (let k = 0; k < judged.length; k++) if (judged[k]!.area.holds(box)) places |= judged[k]!.bit;
      if (places === 0) continue;

      const group = 2 * demIndex + (deviationFt > 0 ? 1 : 0);
      if (run?.group !== group || run.end !== col)
        runs.push(
          (run = { row, start: col, end: col, firstCell: count, group, beatsNoise: false, isSure: false }),
        );
      run.end++;
      rough.alongFt[count] = alongFt;
      rough.rightFt[count] = rightFt;
      rough.deviationFt[count] = deviationFt;
      rough.places[count++] = places;
      if (sizeFt <= AREA_NOISE_MULTIPLE * noiseFt) continue;
      run.beatsNoise = true;
      run.isSure ||= sizeFt > allowedFt + Math.max(MARGIN_MULTIPLE * noiseFt, crestFt);
    }
  }
  return { runs, rough };
}

function forEachCell({ runs }: Region<RoughRun>, visit: (i: number) => void): void {
  for (const { firstCell, start, end } of runs)
    for (let i = firstCell; i < firstCell + end - start; i++) visit(i);
}

function distanceAt(cells: RoughCells, i: number, mast: Point): number {
  return Math.sqrt((cells.alongFt[i]! - mast[0]) ** 2 + (cells.rightFt[i]! - mast[1]) ** 2);
}

/** 3-3e(3)(b). Length is measured along rays from the mast, so a long, narrow ditch across the zone is short. */
function isExtensive(
  cells: RoughCells,
  region: Region<RoughRun>,
  { lattice, accuracyFt }: DemMosaic,
  criterion: RoughnessCriterion,
): boolean {
  const { mast, allowancePerFoot, shortFt, shortFactor } = criterion;
  const rangeFt = distanceAt(cells, region.runs[0]!.firstCell, mast);
  const fans = new Map<number, { cells: number; minFt: number; maxFt: number }>();
  let severe = false;
  forEachCell(region, (i) => {
    if (severe) return;
    const distanceFt = distanceAt(cells, i, mast);
    severe =
      Math.abs(cells.deviationFt[i]!) > shortFactor * Math.max(accuracyFt, allowancePerFoot * distanceFt);
    const sidewaysFt = (rangeFt * (cells.rightFt[i]! - mast[1])) / distanceFt;
    const key = Math.round(sidewaysFt / (10 * lattice.cellFt));
    let fan = fans.get(key);
    if (!fan) fans.set(key, (fan = { cells: 0, minFt: sidewaysFt, maxFt: sidewaysFt }));
    fan.cells++;
    fan.minFt = Math.min(fan.minFt, sidewaysFt);
    fan.maxFt = Math.max(fan.maxFt, sidewaysFt);
  });
  const sideFt = Math.sqrt(lattice.cellAreaSqFt);
  return (
    severe ||
    [...fans.values()].some(
      (fan) => (fan.cells * lattice.cellAreaSqFt) / (fan.maxFt - fan.minFt + sideFt) > shortFt,
    )
  );
}

function describe(
  cells: RoughCells,
  region: Region<RoughRun>,
  dem: DemMosaic,
  { mast, allowancePerFoot }: RoughnessCriterion,
): Omit<RoughPatch, 'kind' | 'polygon'> {
  const bits = [IN_ENVELOPE, IN_AREA_B, IN_AREA_C];
  const worstCell = bits.map(() => -1);
  const worstScore = bits.map(() => -Infinity);
  let [count, entersEnvelopeFt] = [0, Infinity];
  forEachCell(region, (i) => {
    count++;
    const distanceFt = distanceAt(cells, i, mast);
    // Along a level floor the nearest cell is the worst, since its allowance is least.
    const score = Math.abs(cells.deviationFt[i]!) - 1e-5 * distanceFt;
    if (cells.places[i]! & IN_ENVELOPE) entersEnvelopeFt = Math.min(entersEnvelopeFt, distanceFt);
    for (let k = 0; k < bits.length; k++) {
      if (!(cells.places[i]! & bits[k]!) || score <= worstScore[k]!) continue;
      worstCell[k] = i;
      worstScore[k] = score;
    }
  });
  const [worstInEnvelope, worstInB, worstInC] = worstCell.map((i): RoughSpot | undefined => {
    if (i < 0) return undefined;
    const distanceFt = distanceAt(cells, i, mast);
    return {
      point: [cells.alongFt[i]!, cells.rightFt[i]!],
      distanceFt,
      deviationFt: cells.deviationFt[i]!,
      allowedFt: allowancePerFoot * distanceFt,
    };
  });
  return {
    areaSqFt: count * dem.lattice.cellAreaSqFt,
    worst: [worstInEnvelope, worstInB, worstInC][worstScore.indexOf(Math.max(...worstScore))]!,
    worstInEnvelope,
    worstInB,
    worstInC,
    entersEnvelopeFt: worstInEnvelope && entersEnvelopeFt,
  };
}
