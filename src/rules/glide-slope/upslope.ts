// 3-6a: the upslope that limits an end-fire, for its own rule and for the recommendation.
import { degrees, feet } from '../../base/format.js';
import { valueOf } from '../../base/measured.js';
import type { Reader } from '../../criteria/dimensions.js';
import { demCaveat } from '../../measure/dem-caveat.js';
import { highestOf, sectorRiseOf, type Rise } from '../../measure/glide-slope/far-field.js';
import type { Measurements } from '../../measure/measurements.js';
import { WITHIN_DEM_ACCURACY } from '../../results/caveat.js';
import { rangeText } from '../far-terrain.js';
import { atMost, type Outcome } from '../rule.js';

/** One outcome for the slope past the monitors and one for the highest ground, where the DEM shows each. */
export function outcomesPastMonitors({ site, upslope, scan }: Measurements, dim: Reader): Outcome[] {
  const ahead = upslope();
  if (!ahead) return [];
  const far = valueOf(scan)?.far;
  const sector = far && sectorRiseOf(site, site.glideSlope!.point, ahead.level, far);
  const [climb, highest] = [ahead.climb, highestOf([ahead.highest, sector?.highest])];
  const limitDeg = dim('endFire.upslope.maxDeg');
  const judged = ({ risingDeg, errorDeg, point }: Rise, found: string): Outcome =>
    atMost(risingDeg, limitDeg, 'deg', {
      found,
      remedy: 'Use a capture effect system, which tolerates rising terrain best.',
      failCaveat: risingDeg - errorDeg <= limitDeg && WITHIN_DEM_ACCURACY,
      basis: 'constructed',
      at: point,
    });
  return [
    climb &&
      judged(
        climb,
        `Past the monitors the ground climbs ${degrees(climb.risingDeg)}, over its steepest ${feet(dim('endFire.upslope.spanFt'))}, which starts ${feet(climb.distanceFt)} out.`,
      ),
    highest &&
      judged(
        highest,
        `The ground ${rangeText(highest.distanceFt)} out, the highest that was read past the monitors, stands ${degrees(Math.abs(highest.risingDeg))} ${highest.risingDeg < 0 ? 'below' : 'above'} the antennas' level.`,
      ),
  ].filter((outcome) => outcome !== undefined);
}

/** Why the ground past the monitors cannot pass, if it cannot. */
export function unseenPastMonitors({ upslope }: Measurements, dim: Reader): string | undefined {
  const quality = upslope()?.quality;
  return !quality || quality.voidCells > 0
    ? `But the DEM does not show the ground past the monitors, out to ${feet(dim('endFire.upslope.seenFt'))}.`
    : demCaveat(quality);
}
