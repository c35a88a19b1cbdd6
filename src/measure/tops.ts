// How high a thing stands. Every rule, limit and figure takes its top from here.
import { hasLevelRoof, type Footing } from '../airport/footings.js';
import type { Entry } from '../airport/inventory.js';
import { UNCONFIRMED, type LidarSighting } from '../airport/lidar.js';
import { partUnder } from '../airport/parts.js';
import type { Thing } from '../airport/thing.js';
import { roleHas } from '../airport/traits.js';
import { minBy } from '../base/collections.js';
import { feet, round } from '../base/format.js';
import { lazy } from '../base/tasks.js';
import { weigh, type Weight } from '../base/weigh.js';
import type { Reader } from '../criteria/dimensions.js';
import { verticesOf } from '../geo/plane.js';
import type { Vertex } from '../geo/shapes.js';
import { nearestRunwayLevel } from '../site/ground-level.js';
import type { Level, Site } from '../site/site.js';
import { Quality, type DemMosaic } from '../terrain/dem.js';
import { isPoor } from './dem-caveat.js';

/** The ground under one place of a thing. */
export interface GroundLevel extends Level {
  /** How much higher still it may be, between the cells of a coarse DEM. */
  unseenFt: number;
  /** The lowest that it is likely to be. Open country may rise far above the runway, but is seldom far below it. */
  lowestFt: number;
  isRunway: boolean;
}

export interface Top extends Level {
  unseenFt: number;
  /** How much lower it would be if the roof followed the ground, in place of being level over the highest. */
  dropFt: number;
  /** How much lower and higher other readings of its file make it, and why it may have been misread. */
  lessFt: number;
  moreFt: number;
  doubt: string | undefined;
  /** False for a thing of unknown height. The elevation is then the least that it can have. */
  isKnown: boolean;
  /** Whether it is a height that was added to the ground. */
  isOnGround: boolean;
  groundFt: number;
  /** Above its own ground. */
  height: { leastFt: number; mostFt: number };
}

export const leastOf = (top: Top): number => top.elevationFt - top.errorFt - top.dropFt - top.lessFt;
export const mostOf = (top: Top): number => top.elevationFt + top.errorFt + top.unseenFt + top.moreFt;

/** How much higher than its accuracy says the ground of a poor DEM may be. It is 0 for a fine one. */
export function unseenFtOf(dem: DemMosaic, dim: Reader): number {
  if (!isPoor(new Quality().add(dem))) return 0;
  return dem.accuracyFt + (dem.cellFt * dim('terrain.unsampledPercent')) / 100;
}

/** A top must be this far under the ground, besides the errors of both, to be impossible. Banks are steep. */
const BURIED_FT = 40;
/** A survey and a DEM differ by 2 ft on the same ground, and a building's pad may stand 4 ft above that. */
const ON_GROUND_FT = { building: 6, other: 2 };
/** Under a name that says "top", only what is this near the ground is taken for a copy of the ground's elevation. */
const COPIED_GROUND_FT = 0.5;
/** A foot may be this far from the DEM's ground, besides the errors of both, by rounding or on a bank. */
const FOOT_FT = 10;

/** Surveys list these among the obstacles, though their tops lie on the ground or just above it. */
const SAYS_LOW =
  /\b(ground|terrain|grd|gnd|ng|spot|hill|berm|pavement|road|rd|lights?|lt|sign|marker|drain|manhole|pad)\b/i;

function liesOnGround(thing: Thing, topFt: number, ground: GroundLevel, footing?: Footing): boolean {
  const { role, mayBeGround, description = '', shape } = thing;
  if (ground.source !== 'dem' || mayBeGround === false) return false;
  if (mayBeGround)
    return Math.abs(topFt - ground.elevationFt) <= ON_GROUND_FT[role === 'building' ? role : 'other'];
  // One top for a whole outline may well be under its uphill side.
  const lowestFt = shape.type === 'points' ? ground.elevationFt : (footing?.lowestFt ?? NaN);
  return (
    topFt - lowestFt <= COPIED_GROUND_FT - ground.unseenFt &&
    thing.heightFt === undefined &&
    !thing.lidar &&
    !SAYS_LOW.test(description)
  );
}

/** Why the ground shows that a thing's elevation is not its top, if it does. */
function slipOf(thing: Thing, point: Vertex, ground: GroundLevel, footing?: Footing): string | undefined {
  const { elevationFt, accuracy, role } = thing;
  if (elevationFt === undefined || !roleHas(role, 'stands')) return undefined;
  const topFt = point[2] ?? elevationFt;
  const errorFt = 3 * ground.errorFt + (accuracy?.verticalFt ?? 0) + (accuracy?.horizontalFt ?? 0);
  if (topFt - ground.elevationFt < -BURIED_FT - errorFt) return 'its top is far under the ground: correct it';
  if (liesOnGround(thing, topFt, ground, footing))
    return thing.mayBeGround
      ? 'its elevation lies on the ground: give its height, or set "elevationField" or "zIs" if that is the top'
      : 'its top is no higher than the ground: correct it, or set "heightFt" to 0 if it is a point of the ground';
  return elevationFt < (thing.groundFt ?? -Infinity) - ON_GROUND_FT.building
    ? 'its top is under the ground that its own row gives: correct them'
    : undefined;
}

/** Where a row gives both a top and a height, and the DEM shows that one of them is wrong, it may be either. */
function widenForFoot(top: Top, { heightFt, accuracy }: Thing, ground: GroundLevel, footing?: Footing): void {
  if (heightFt === undefined || ground.source !== 'dem') return;
  const underFt = (footing?.lowestFt ?? ground.elevationFt) + heightFt - top.elevationFt;
  if (!(underFt > FOOT_FT + ground.errorFt + ground.unseenFt + (accuracy?.verticalFt ?? 0))) return;
  top.moreFt = Math.max(top.moreFt, underFt);
  top.doubt ??= `its top less its height is ${feet(underFt)} under the DEM's ground: correct one of them`;
}

/** A tree may be higher than lidar saw it, and what is unconfirmed may not be there at all. */
function widenForLidar(top: Top, { unseenFt, isUnconfirmed }: LidarSighting): void {
  top.moreFt = unseenFt;
  top.height.mostFt += unseenFt;
  if (!isUnconfirmed) return;
  top.lessFt = Math.max(0, top.elevationFt - top.groundFt);
  top.height.leastFt = 0;
  top.doubt = UNCONFIRMED;
}

/** The tops of things, at places in one site's frame. */
export class Tops {
  private readonly dim: Reader;
  private readonly unseenByAccuracy = new Map<number, number>();
  private readonly assumed = lazy(() => ({
    toleranceFt: this.dim('assumedGround.toleranceFt'),
    rise: this.dim('assumedGround.openPercent') / 100,
    fall: this.dim('assumedGround.gradedPercent') / 100,
  }));

  constructor(private readonly site: Site) {
    this.dim = site.criteria.reader();
  }

  /** `demFt` is NaN where no DEM has a value. The ground is then taken as level with the nearest runway. */
  groundOf(point: Vertex, demFt: number, accuracyFt: number): GroundLevel {
    const { site } = this;
    const hasDem = !Number.isNaN(demFt);
    const unseenFt = hasDem ? this.unseenFt(accuracyFt) : 0;
    const { elevationFt, awayFt } = nearestRunwayLevel(site, point);
    const isRunway = awayFt === 0 && site.runway.source !== 'none';
    // The runway's own profile is a better guide to its pavement than a poor DEM is.
    if (isRunway && (!hasDem || unseenFt > 0))
      return { elevationFt, errorFt: 0, source: 'survey', unseenFt: 0, lowestFt: elevationFt, isRunway };
    if (hasDem) {
      const errorFt = accuracyFt + Math.abs(site.airport.demOffsetFt ?? 0);
      return { elevationFt: demFt, errorFt, source: 'dem', unseenFt, lowestFt: demFt - errorFt, isRunway };
    }
    const { toleranceFt, rise, fall } = this.assumed();
    const [errorFt, lowestFt] = [toleranceFt + rise * awayFt, elevationFt - toleranceFt - fall * awayFt];
    return { elevationFt, errorFt, source: 'runway', unseenFt, lowestFt, isRunway };
  }

  /** The top over one place, with a road's traffic. `footing` is that of the part which the place is on. */
  over(thing: Thing, point: Vertex, ground: GroundLevel, footing: Footing | undefined): Top {
    const slip = slipOf(thing, point, ground, footing);
    const top = this.likeliest(slip ? { ...thing, elevationFt: undefined } : thing, point, ground, footing);
    if (!top.isKnown) {
      top.doubt = thing.otherTops?.why ?? slip;
      return top;
    }
    if (thing.lidar) widenForLidar(top, thing.lidar);
    if (thing.otherTops) this.widenForReadings(top, thing, ground);
    if (top.isOnGround) return top;
    if (!thing.lidar && (footing || thing.shape.type === 'points')) widenForFoot(top, thing, ground, footing);
    // If the DEM is right, the runway and its surfaces are that much lower.
    const { demOffsetFt = 0 } = this.site.airport;
    if (demOffsetFt < 0) {
      top.moreFt -= demOffsetFt;
      top.doubt ??= `the runway's elevations are ${feet(-demOffsetFt, 1)} above the DEM: correct one of them`;
    }
    return top;
  }

  private widenForReadings(top: Top, thing: Thing, ground: GroundLevel): void {
    const otherTops = thing.otherTops!;
    // A shape with Z is as high as its highest vertex in every reading.
    const ownFt = top.isOnGround ? top.elevationFt - this.trafficFt(thing) : thing.elevationFt!;
    const groundFt = top.isOnGround ? top.groundFt : ground.elevationFt;
    const groundErrorFt = top.isOnGround ? 0 : ground.errorFt + ground.unseenFt;
    top.lessFt = Math.max(
      0,
      ownFt - Math.min(otherTops.leastElevationFt, groundFt - groundErrorFt + otherTops.leastHeightFt),
    );
    top.moreFt = Math.max(
      0,
      Math.max(otherTops.mostElevationFt, groundFt + groundErrorFt + otherTops.mostHeightFt) - ownFt,
    );
    top.height.leastFt -= top.lessFt;
    top.height.mostFt += top.moreFt;
    if (top.lessFt + top.moreFt > 0) top.doubt = otherTops.why;
  }

  private likeliest(thing: Thing, point: Vertex, ground: GroundLevel, footing: Footing | undefined): Top {
    const addedFt = this.trafficFt(thing);
    const ownErrorFt = thing.accuracy?.verticalFt ?? 0;
    if (thing.elevationFt !== undefined) {
      const elevationFt = (point[2] ?? thing.elevationFt) + addedFt;
      const statedFt = thing.groundFt ?? thing.elevationFt - (thing.heightFt ?? NaN);
      const isStated = !Number.isNaN(statedFt);
      const highestFt = isStated ? statedFt : ground.elevationFt + ground.errorFt + ground.unseenFt;
      return {
        elevationFt,
        errorFt: ownErrorFt,
        source: 'survey',
        unseenFt: 0,
        dropFt: 0,
        lessFt: 0,
        moreFt: 0,
        doubt: undefined,
        isKnown: true,
        isOnGround: false,
        groundFt: isStated ? statedFt : ground.elevationFt,
        height: {
          leastFt: elevationFt - ownErrorFt - highestFt,
          mostFt: elevationFt + ownErrorFt - (isStated ? statedFt : ground.lowestFt),
        },
      };
    }
    const statedFt = thing.heightFt ?? (roleHas(thing.role, 'stands') ? undefined : 0);
    const heightFt = (statedFt ?? this.leastHeightFt(thing, ground)) + addedFt;
    const dropFt =
      footing && hasLevelRoof(thing) && ground.source === 'dem' ? footing.highestFt - ground.elevationFt : 0;
    return {
      elevationFt: ground.elevationFt + dropFt + heightFt,
      errorFt: ground.errorFt + ownErrorFt,
      source: ground.source,
      unseenFt: ground.unseenFt,
      dropFt,
      lessFt: 0,
      moreFt: 0,
      doubt: undefined,
      isKnown: statedFt !== undefined,
      isOnGround: true,
      groundFt: ground.elevationFt + dropFt,
      height: { leastFt: heightFt - ownErrorFt, mostFt: heightFt + ownErrorFt },
    };
  }

  /** The ground at a place near the airfield. */
  groundAt(point: Vertex): GroundLevel {
    const { ground } = this.site.airport;
    const [alongFt, rightFt] = point;
    const dem = ground.dems.length > 0 ? ground.demAt(alongFt, rightFt) : undefined;
    return this.groundOf(point, dem ? ground.elevationFt(alongFt, rightFt) : NaN, dem?.accuracyFt ?? 0);
  }

  /** A jib is level, so a crane's ground is that of its mast, all over its swing. */
  underMast({ mast }: Thing): GroundLevel | undefined {
    return mast && this.groundAt(this.site.airport.axes.measure(mast));
  }

  /** The top over a place near the airfield. Undefined where it is not known. */
  at(thing: Thing, point: Vertex): Top | undefined {
    const footing = hasLevelRoof(thing)
      ? this.site.airport.footings.of(thing, partUnder(thing.shape, point))
      : undefined;
    const top = this.over(thing, point, this.underMast(thing) ?? this.groundAt(point), footing);
    return top.isKnown ? top : undefined;
  }

  /** The greatest height above the ground of a thing's part in an area, and its range. Undefined where it is not known. */
  heightOf({ thing, part }: Entry): { heightFt: number; leastFt: number; mostFt: number } | undefined {
    const [vertex] = verticesOf(part);
    const needsGround = thing.heightFt === undefined || thing.otherTops !== undefined;
    const places = needsGround
      ? verticesOf(part).map((each) => this.groundAt(each))
      : [this.groundOf(vertex!, NaN, 0)];
    const ground = minBy(places, ({ elevationFt }) => elevationFt)!;
    const top = this.over(
      needsGround ? thing : { ...thing, elevationFt: undefined },
      [vertex![0], vertex![1]],
      ground,
      undefined,
    );
    const isStated = top.isOnGround || (thing.groundFt ?? thing.heightFt) !== undefined;
    if (!top.isKnown || (!isStated && ground.source === 'runway' && this.site.runway.source === 'none'))
      return undefined;
    const heightFt = top.elevationFt - top.groundFt;
    const errorFt = (thing.accuracy?.verticalFt ?? 0) + (isStated ? 0 : ground.errorFt);
    return { heightFt, leastFt: heightFt - errorFt - top.lessFt, mostFt: heightFt + errorFt + top.moreFt };
  }

  /** Whether a thing rises above a height. It is `doubtful` where its own height is unknown, or too near to tell. */
  risesAbove(entry: Entry, limitFt: number): Weight {
    const height = this.heightOf(entry);
    if (!height) return 'doubtful';
    const { heightFt, leastFt, mostFt } = height;
    return weigh(round(heightFt, 1) - limitFt, heightFt - leastFt, mostFt - heightFt);
  }

  /** 14 CFR 77.17(b): the height of the traffic on a road or railroad, and 0 for anything else. */
  private trafficFt({ role, traverseWay }: Thing): number {
    const way =
      traverseWay ?? (role === 'road' ? 'public-road' : role === 'railroad' ? 'railroad' : undefined);
    return way ? this.dim(`traverse.${way}Ft`) : 0;
  }

  private leastHeightFt({ role }: Thing, { isRunway }: GroundLevel): number {
    if (role === 'building') return this.dim('unknownHeight.buildingFt');
    return isRunway ? this.dim('unknownHeight.onRunwayFt') : 0;
  }

  /** A sample carries only its DEM's accuracy, so the coarsest DEM of that accuracy is taken. */
  private unseenFt(accuracyFt: number): number {
    if (!this.unseenByAccuracy.has(accuracyFt)) {
      const dems = this.site.airport.ground.dems.filter(
        (dem) => Math.abs(dem.accuracyFt - accuracyFt) < 1e-3,
      );
      this.unseenByAccuracy.set(accuracyFt, Math.max(0, ...dems.map((dem) => unseenFtOf(dem, this.dim))));
    }
    return this.unseenByAccuracy.get(accuracyFt)!;
  }
}
