// One thing against every limit on its height: the surfaces, and the heights of 14 CFR 77.17(a).
import { partsOf } from '../../airport/parts.js';
import type { Thing } from '../../airport/thing.js';
import { round, roundedDown } from '../../base/format.js';
import { lazy } from '../../base/tasks.js';
import { LEVEL_TOLERANCE_FT, weigh } from '../../base/weigh.js';
import type { Reader } from '../../criteria/dimensions.js';
import type { Surface } from '../../criteria/surfaces/surface.js';
import { valueAt } from '../../geo/convex.js';
import type { FacetIndex } from '../../geo/facets.js';
import { boundsOverlap, SAME_AXES } from '../../geo/plane.js';
import type { Point, Vertex } from '../../geo/shapes.js';
import { extentOf, nearAirportAllowance, type AirportExtent } from '../../site/airport-extent.js';
import type { Site } from '../../site/site.js';
import { leastOf, mostOf, Tops, type GroundLevel, type Top } from '../tops.js';
import type { Ceiling } from './ceilings.js';
import { spotsOf, type Spot } from './spots.js';

/**
 * - `through`: above the limit by more than the data's error. `near` is above it by less.
 * - `close`: below it, or beside it, by less than the error.
 * - `unclassed`: clear only as long as a runway end of unknown class has no instrument approach.
 * - `unknown`: its height is not known.
 * - `assumed`, `shifted`: clear, but on ground that no DEM gives, or on a DEM that disagrees with the runway.
 */
export const MARGIN_STATUSES = {
  through: 'fail',
  near: 'inconclusive',
  close: 'inconclusive',
  unclassed: 'inconclusive',
  unknown: 'not-assessed',
  assumed: 'not-assessed',
  shifted: 'not-assessed',
  clear: 'pass',
} as const;
export type MarginKind = keyof typeof MARGIN_STATUSES;

/** One thing at its worst spot under one limit. It is plain data. */
export interface Margin {
  thing: Thing;
  /** The runway end whose ILS the limit belongs to, or null for the airport's. */
  system: string | null;
  family: Ceiling['family'] | 'height';
  /** Whether the surface is that of a precision approach to a runway end of unknown class. */
  isStrictest: boolean;
  /** Undefined for 77.17(a), and for a thing that is only beside the surfaces. */
  surface: Surface | undefined;
  /** In the airport's frame. */
  point: Vertex;
  kind: MarginKind;
  /** NaN where the thing's height is not known. */
  topFt: number;
  /** NaN where the runway has no elevations, and Infinity where nothing is known to limit the top. */
  limitFt: number;
  /** Above the limit, or NaN where the top or the limit is not known. */
  penetrationFt: number;
  errorFt: number;
  /** How much of the penetration rests on a level roof over sloping ground. */
  dropFt: number;
  groundFt: number;
  isGroundAssumed: boolean;
  /** Why its top may have been misread, or its limit misplaced, if either may. */
  doubt: string | undefined;
  /** Whether it penetrates less by what is known for sure of the surface. */
  isEased: boolean;
}

/** A thing's margin under one limit while its spots are tried. */
interface Trial {
  spot: Spot | undefined;
  top: Top;
  surface: Surface | undefined;
  limitFt: number;
  /** By which the worst spot is chosen. */
  rank: number;
  penetrationFt: number;
  leastFt: number;
  mostFt: number;
  isGroundAssumed: boolean;
  isOnDem: boolean;
  isLevelAssumed: boolean;
  isEased: boolean;
}

/** The places at which a thing may really stand, as shares of its horizontal accuracy. */
const AROUND = Array.from({ length: 8 }, (_, i): Point => [
  Math.cos((i * Math.PI) / 4),
  Math.sin((i * Math.PI) / 4),
]);

/** Things and points are in the airport's frame. It runs a million times, so it allocates little. */
export class MarginTest {
  readonly extent: AirportExtent;
  private readonly tops: Tops;
  private readonly dim: Reader;
  private readonly standard = lazy(() => ({
    anywhereFt: this.dim('obstruction.anywhereFt'),
    allowanceAt: nearAirportAllowance(this.extent, this.dim),
  }));
  private readonly indexes = lazy(() => this.ceilings.map((ceiling) => ceiling.index()));

  /** `lead` is the system that stands for the airport. */
  constructor(
    private readonly lead: Site,
    readonly ceilings: readonly Ceiling[],
  ) {
    [this.extent, this.tops, this.dim] = [extentOf(lead), new Tops(lead), lead.criteria.reader()];
  }

  /** Throws once if the ground under any of them is unread. */
  expect(things: readonly Thing[]): void {
    this.lead.airport.footings.expect(things);
  }

  /** Gives `visit` each place on a thing at which it may be at its worst, with its top there. */
  forEachSpot(thing: Thing, visit: (spot: Spot, top: Top, ground: GroundLevel) => void): void {
    const { axes, footings } = this.lead.airport;
    const parts = partsOf(thing.shape);
    for (let i = 0; i < parts.length; i++) {
      const footing = footings.of(thing, i);
      for (const spot of spotsOf(parts[i]!, this.indexes(), footing)) {
        const local = axes === SAME_AXES ? spot.point : axes.measure(spot.point);
        const ground =
          this.tops.underMast(thing) ?? this.tops.groundOf(local, spot.groundFt, spot.accuracyFt);
        visit(spot, this.tops.over(thing, spot.point, ground, footing), ground);
      }
    }
  }

  /** One for each family of surfaces that it is under, and last one for its height alone. */
  marginsOf(thing: Thing): Margin[] {
    const { ceilings } = this;
    const indexes = this.indexes();
    const strayFt = thing.accuracy?.horizontalFt ?? 0;
    const trials = new Array<Trial | undefined>(ceilings.length + 1);
    const trialAt = (i: number, top: Top): Trial =>
      (trials[i] ??= {
        spot: undefined,
        top,
        surface: undefined,
        limitFt: NaN,
        rank: -Infinity,
        penetrationFt: NaN,
        leastFt: -Infinity,
        mostFt: -Infinity,
        isGroundAssumed: false,
        isOnDem: false,
        isLevelAssumed: false,
        isEased: false,
      });
    this.forEachSpot(thing, (spot, top, ground) => {
      const point = spot.point as Point;
      for (let i = 0; i < indexes.length; i++) {
        const strayedFt =
          strayFt > 0 && top.isKnown ? mostOf(top) - lowestAround(indexes[i]!, point, strayFt) : -Infinity;
        if (strayedFt > LEVEL_TOLERANCE_FT)
          trialAt(i, top).mostFt = Math.max(trialAt(i, top).mostFt, strayedFt);
        const facet = indexes[i]!.lowestAt(point);
        if (!facet) continue;
        const limitFt = valueAt(facet.plane, point);
        const trial = trialAt(i, top);
        const { levelErrorsFt } = ceilings[i]!;
        const levelErrorFt = levelErrorsFt?.size ? (levelErrorsFt.get(facet.owner.runway!) ?? 0) : 0;
        trial.isLevelAssumed ||= levelErrorFt > 0;
        const leastFt = leastOf(top) - limitFt - levelErrorFt;
        const easedFt = leastFt > 0 ? (ceilings[i]!.easedFt?.(point, limitFt) ?? 0) : 0;
        trial.isEased ||= easedFt > LEVEL_TOLERANCE_FT;
        weighSpot(
          trial,
          spot,
          top,
          facet.owner,
          limitFt,
          top.elevationFt - limitFt,
          Math.max(leastFt - easedFt, Math.min(leastFt, 0)),
          mostOf(top) - limitFt + levelErrorFt,
        );
        trial.isGroundAssumed ||= top.source === 'runway';
        trial.isOnDem ||= top.source === 'dem';
      }
      this.tryHeight(trialAt(ceilings.length, top), thing, spot, top, ground);
    });
    const margins: Margin[] = [];
    for (let i = 0; i < trials.length; i++)
      if (trials[i]) margins.push(this.marginOf(thing, trials[i]!, ceilings[i], trials[ceilings.length]!));
    return margins;
  }

  /** The highest top at a place that is no obstruction by its height alone. `groundFt` may be NaN. */
  heightStandardFt(point: Vertex, groundFt: number): number {
    const [{ anywhereFt, allowanceAt }, { elevationFt }] = [this.standard(), this.extent];
    // Unknown ground is taken to be no higher than the airport, since higher ground only raises this limit.
    if (Number.isNaN(groundFt)) return elevationFt + allowanceAt(point);
    return Math.min(groundFt + anywhereFt, Math.max(groundFt, elevationFt) + allowanceAt(point));
  }

  /** 77.17(a): over 499 ft above its ground, or too far above both its ground and the airport. */
  private tryHeight(trial: Trial, thing: Thing, spot: Spot, top: Top, ground: GroundLevel): void {
    const { extent } = this;
    const { anywhereFt, allowanceAt } = this.standard();
    const nearFt = allowanceAt(spot.point);
    const overFt = (heightFt: number, topFt: number): number =>
      Math.max(heightFt - anywhereFt, Math.min(heightFt, topFt - extent.elevationFt) - nearFt);
    const isStated = !top.isOnGround && (thing.groundFt ?? thing.heightFt) !== undefined;
    const isGroundAssumed = ground.source === 'runway' && !isStated;
    const penetrationFt = overFt(top.elevationFt - top.groundFt, top.elevationFt);
    const limitFt = isGroundAssumed ? extent.elevationFt + nearFt : top.elevationFt - penetrationFt;
    weighSpot(
      trial,
      spot,
      top,
      undefined,
      limitFt,
      penetrationFt,
      overFt(
        top.height.leastFt,
        top.source === 'runway' ? ground.lowestFt + top.height.leastFt : leastOf(top),
      ),
      overFt(top.height.mostFt, mostOf(top) + extent.unexplainedFt),
    );
    trial.isGroundAssumed ||= isGroundAssumed;
  }

  /** `anywhere` has a spot even for a thing that is only beside the surfaces. */
  private marginOf(thing: Thing, trial: Trial, ceiling: Ceiling | undefined, anywhere: Trial): Margin {
    const { top, surface, isGroundAssumed } = trial;
    const { runway, airport } = ceiling?.site ?? this.lead;
    const hasElevations = runway.source !== 'none';
    const penetrationFt = hasElevations && top.isKnown ? trial.penetrationFt : NaN;
    const middleFt = trial.spot ? trial.penetrationFt : trial.mostFt;
    const { errorFt = 0 } = airport.centerline;
    const weight = weigh(
      middleFt - LEVEL_TOLERANCE_FT,
      middleFt - trial.leastFt + errorFt,
      trial.mostFt - middleFt + errorFt,
    );
    let kind: MarginKind = 'clear';
    if (!hasElevations) kind = 'unknown';
    else if (weight === 'over') kind = 'through';
    else if (!top.isKnown) kind = 'unknown';
    else if (penetrationFt > LEVEL_TOLERANCE_FT) kind = 'near';
    // The heights of 77.17(a) leave so much room that assumed ground matters only where it could reach them.
    else if (weight === 'doubtful') kind = !ceiling && isGroundAssumed ? 'assumed' : 'close';
    else if (ceiling && isGroundAssumed) kind = 'assumed';
    else if (trial.isOnDem && airport.demOffsetFt !== undefined) kind = 'shifted';
    return {
      thing,
      system: ceiling?.system ?? null,
      family: ceiling?.family ?? 'height',
      isStrictest: ceiling?.isStrictest ?? false,
      surface,
      point: (trial.spot ?? anywhere.spot!).point,
      kind,
      topFt: top.isKnown && (hasElevations || top.source !== 'runway') ? top.elevationFt : NaN,
      limitFt: hasElevations ? trial.limitFt : NaN,
      penetrationFt,
      errorFt: top.errorFt,
      dropFt: top.dropFt,
      groundFt: top.groundFt,
      isGroundAssumed,
      doubt: top.doubt ?? ((trial.isLevelAssumed || errorFt > 0) && top.isKnown ? LEVEL_ASSUMED : undefined),
      isEased: trial.isEased,
    };
  }
}

export const LEVEL_ASSUMED =
  "a runway's elevation is not given at both ends, or the DEM does not bear it out: check each end's elevationFt";
const UNKNOWN_RANK = 1e6;

function weighSpot(
  trial: Trial,
  spot: Spot,
  top: Top,
  surface: Surface | undefined,
  limitFt: number,
  penetrationFt: number,
  leastFt: number,
  mostFt: number,
): void {
  if (leastFt > trial.leastFt) trial.leastFt = leastFt;
  if (mostFt > trial.mostFt) trial.mostFt = mostFt;
  // A spot with no top outranks the rest, and then the lowest limit is still worth knowing.
  const rank = top.isKnown ? penetrationFt : UNKNOWN_RANK - limitFt;
  if (trial.spot && !(rank > trial.rank + 1e-6)) return;
  trial.spot = spot;
  trial.top = top;
  trial.surface = surface;
  trial.limitFt = limitFt;
  trial.rank = rank;
  trial.penetrationFt = penetrationFt;
}

/** The lowest surface on a circle about a place; Infinity where there is none. */
function lowestAround(index: FacetIndex<Surface>, [alongFt, rightFt]: Vertex, radiusFt: number): number {
  let lowestFt = Infinity;
  if (
    !boundsOverlap(index.bounds, [
      alongFt - radiusFt,
      rightFt - radiusFt,
      alongFt + radiusFt,
      rightFt + radiusFt,
    ])
  )
    return lowestFt;
  for (const [x, y] of AROUND) {
    const point: Point = [alongFt + radiusFt * x, rightFt + radiusFt * y];
    const facet = index.lowestAt(point);
    if (facet) lowestFt = Math.min(lowestFt, valueAt(facet.plane, point));
  }
  return lowestFt;
}

/** How far a top is over its limit, as that is reported: the limit is rounded down. It is never positive for one that clears. */
export function reportedExcessFt({
  topFt,
  limitFt,
  penetrationFt,
}: Pick<Margin, 'topFt' | 'limitFt' | 'penetrationFt'>): number {
  // On unknown ground, 77.17(a) may limit a height and no top.
  const isOfLimit = Math.abs(topFt - limitFt - penetrationFt) < 1e-6;
  const excessFt = round(isOfLimit ? round(topFt, 1) - roundedDown(limitFt) : penetrationFt, 1);
  return penetrationFt > LEVEL_TOLERANCE_FT ? excessFt : Math.min(0, excessFt);
}

/** The same for a finding, which gives no limit. */
export const foundExcessFt = ({ penetrationFt }: Margin): number => round(penetrationFt, 1);
