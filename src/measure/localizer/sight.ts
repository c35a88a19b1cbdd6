// 2-5e(1): what the localizer sees over.
import { maxBy, minBy, unique } from '../../base/collections.js';
import { corridor } from '../../geo/convex.js';
import { distanceBetween, spread } from '../../geo/plane.js';
import { elevationOn } from '../../geo/profile.js';
import type { Ring } from '../../geo/shapes.js';
import type { Layout } from '../../site/layout.js';
import type { Level, Site } from '../../site/site.js';
import { sightLineOver, sightPathOf, worstOfEach, type SightLine, type SightPath } from '../sight.js';

/** The ground under the array's own feet, which its height is measured from, cannot block it. */
const OWN_GROUND_FT = 50;
const ROLLOUT_STEP_FT = 250;

export function sightRing({ localizer }: Site): Ring {
  return corridor(localizer.point, [0, 0], 20);
}

/** Lines of sight from the array. Each is undefined where nothing is known under it. */
export class LocalizerSight {
  readonly path: SightPath;
  private readonly site: Site;
  private readonly antenna: Level;

  constructor(layout: Layout) {
    const { point, ground, antennaHeightFt } = layout.site.localizer;
    this.site = layout.site;
    this.path = sightPathOf(layout, point, [0, 0], OWN_GROUND_FT);
    this.antenna = { ...ground, elevationFt: ground.elevationFt + antennaHeightFt };
  }

  /** To a point this high over the threshold. */
  overThreshold(heightFt: number): SightLine | undefined {
    return this.toward(0, heightFt);
  }

  /** The worst line to an aircraft rolling out, from the threshold to `endFt` short of the stop end. */
  alongRollout(heightFt: number, endFt: number): SightLine | undefined {
    const lastFt = Math.max(0, this.site.runway.lengthFt - endFt);
    const lines = spread(0, lastFt, Math.ceil(lastFt / ROLLOUT_STEP_FT) + 1).flatMap(
      (alongFt) => this.toward(alongFt, heightFt) ?? [],
    );
    const blocked = lines.filter(({ clearanceFt, errorFt }) => clearanceFt < -errorFt);
    const worst =
      blocked.length > 0
        ? maxBy(blocked, ({ raiseFt }) => raiseFt)
        : minBy(lines, ({ clearanceFt, errorFt }) => clearanceFt - errorFt);
    return (
      worst && {
        ...worst,
        blockers: worstOfEach(lines.flatMap(({ blockers }) => blockers)),
        traffic: unique(lines.flatMap(({ traffic }) => traffic)),
      }
    );
  }

  private toward(alongFt: number, heightFt: number): SightLine | undefined {
    const { localizer, runway } = this.site;
    const lengthFt = distanceBetween(localizer.point, [0, 0]) * (1 - alongFt / localizer.point[0]);
    return sightLineOver(this.path, this.antenna, lengthFt, elevationOn(runway.profile, alongFt) + heightFt);
  }
}
