// 3-3e(3), made computable: docs/method.md gives the steps.
import { groupBy } from '../base/collections.js';
import { lazy } from '../base/tasks.js';
import type { Linear } from '../geo/convex.js';
import type { Point, Polygon } from '../geo/shapes.js';
import type { Cells } from './cells.js';
import type { Dem } from './dem.js';
import { placeRegion, traceRegions, type Region } from './regions.js';
import type { Run } from './scan-block.js';

/** Bits that say where each cell lies. A cell with none is not judged. */
export const IN_ENVELOPE = 1;
export const IN_AREA_B = 2;
export const IN_AREA_C = 4;

const MAX_VERTICES = 16_000;

export interface RoughnessCriterion {
  mast: Point;
  plane: Linear;
  allowancePerFoot: number;
  /** A patch no longer than this, seen from the mast, does not count... */
  shortFt: number;
  /** ...unless it departs by this many times its limit. */
  shortFactor: number;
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

interface RoughRun extends Run {
  /** The row of its first cell in the table; the rest follow. */
  firstCell: number;
  /** One for each DEM and sign. */
  group: number;
}

export function findRoughness(
  cells: Cells,
  places: Uint8Array,
  criterion: RoughnessCriterion,
): { patches: RoughPatch[]; shortPatches: number } {
  const patches: RoughPatch[] = [];
  let shortPatches = 0;
  for (const [group, runs] of groupBy(flag(cells, places, criterion), (run) => run.group)) {
    const dem = cells.dems[group >> 1]!;
    const counted = traceRegions(runs).filter((region) => {
      const counts = isExtensive(cells, region, dem, criterion);
      if (!counts) shortPatches++;
      return counts;
    });
    for (const region of traceRegions(
      counted.flatMap(({ runs }) => runs),
      MAX_VERTICES,
    )) {
      patches.push({
        kind: group & 1 ? 'high' : 'low',
        polygon: lazy(() => placeRegion(region, dem.lattice, 1)),
        ...describe(cells, places, region, dem, criterion),
      });
    }
  }
  return { patches: patches.sort((a, b) => a.worst.distanceFt - b.worst.distanceFt), shortPatches };
}

function flag(
  cells: Cells,
  places: Uint8Array,
  { mast, plane, allowancePerFoot }: RoughnessCriterion,
): RoughRun[] {
  const { alongFt, rightFt, elevationFt, col, row, demIndex } = cells;
  const runs: RoughRun[] = [];
  let run: RoughRun | undefined;
  for (let i = 0; i < cells.count; i++) {
    const deviationFt = elevationFt[i]! - (plane[0] + plane[1] * alongFt[i]! + plane[2] * rightFt[i]!);
    const allowedSq = allowancePerFoot ** 2 * ((alongFt[i]! - mast[0]) ** 2 + (rightFt[i]! - mast[1]) ** 2);
    if (
      places[i] === 0 ||
      !(deviationFt ** 2 > allowedSq) ||
      Math.abs(deviationFt) <= cells.dems[demIndex[i]!]!.accuracyFt
    ) {
      run = undefined;
      continue;
    }
    const group = 2 * demIndex[i]! + (deviationFt > 0 ? 1 : 0);
    if (run?.group === group && run.row === row[i] && run.end === col[i]) run.end++;
    else runs.push((run = { row: row[i]!, start: col[i]!, end: col[i]! + 1, firstCell: i, group }));
  }
  return runs;
}

function forEachCell({ runs }: Region<RoughRun>, visit: (i: number) => void): void {
  for (const { firstCell, start, end } of runs)
    for (let i = firstCell; i < firstCell + end - start; i++) visit(i);
}

function deviationAt(cells: Cells, i: number, plane: Linear): number {
  return cells.elevationFt[i]! - (plane[0] + plane[1] * cells.alongFt[i]! + plane[2] * cells.rightFt[i]!);
}

function distanceAt(cells: Cells, i: number, mast: Point): number {
  return Math.sqrt((cells.alongFt[i]! - mast[0]) ** 2 + (cells.rightFt[i]! - mast[1]) ** 2);
}

/** 3-3e(3)(b). Length is measured along rays from the mast, so a long, narrow ditch across the zone is short. */
function isExtensive(
  cells: Cells,
  region: Region<RoughRun>,
  { lattice, accuracyFt }: Dem,
  criterion: RoughnessCriterion,
): boolean {
  const { mast, plane, allowancePerFoot, shortFt, shortFactor } = criterion;
  const rangeFt = distanceAt(cells, region.runs[0]!.firstCell, mast);
  const fans = new Map<number, { cells: number; minFt: number; maxFt: number }>();
  let severe = false;
  forEachCell(region, (i) => {
    if (severe) return;
    const distanceFt = distanceAt(cells, i, mast);
    severe =
      Math.abs(deviationAt(cells, i, plane)) >
      shortFactor * Math.max(accuracyFt, allowancePerFoot * distanceFt);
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
  cells: Cells,
  places: Uint8Array,
  region: Region<RoughRun>,
  dem: Dem,
  { mast, plane, allowancePerFoot }: RoughnessCriterion,
): Omit<RoughPatch, 'kind' | 'polygon'> {
  const bits = [IN_ENVELOPE, IN_AREA_B, IN_AREA_C];
  const worstCell = bits.map(() => -1);
  const worstScore = bits.map(() => -Infinity);
  let [count, entersEnvelopeFt] = [0, Infinity];
  forEachCell(region, (i) => {
    count++;
    const distanceFt = distanceAt(cells, i, mast);
    // Along a level floor the nearest cell is the worst, since its allowance is least.
    const score = Math.abs(deviationAt(cells, i, plane)) - 1e-5 * distanceFt;
    if (places[i]! & IN_ENVELOPE) entersEnvelopeFt = Math.min(entersEnvelopeFt, distanceFt);
    for (let k = 0; k < bits.length; k++) {
      if (!(places[i]! & bits[k]!) || score <= worstScore[k]!) continue;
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
      deviationFt: deviationAt(cells, i, plane),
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
