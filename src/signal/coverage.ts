import type { Profile } from './profile.js';
import { onDesignPath } from './site.js';
import { SCOUTS_FT } from './stations.js';
import { REACH_FT, type Surface } from './surface.js';

/** How much of the ground that forms the path had data. The rest was bridged or continued. */
export interface Coverage {
  /** Share of the ground within 3,000 ft of the mast (3-4a), on the worst-served line to the aircraft. */
  nearFraction: number;
  /** Share of the ground from there to point A, where only rising terrain matters. */
  farFraction: number;
  /** How far before the threshold the last data lies; null if it reaches point A. */
  dataEndsFt: number | null;
}

const NEAR_FT = 3000;

export function groundCoverage(surface: Surface, profile: Profile): Coverage {
  const { stationFt, known, site } = profile;
  const share = (fromFt: number, toFt: number): number => {
    let length = 0;
    let found = 0;
    for (let i = 1; i < profile.count && stationFt[i]! <= toFt; i++) {
      if (stationFt[i]! <= fromFt) continue;
      const stepFt = stationFt[i]! - stationFt[i - 1]!;
      length += stepFt;
      found += stepFt * known[i]!;
    }
    return found / length;
  };
  let nearFraction = 1;
  for (const distanceFt of SCOUTS_FT) {
    profile.trace(surface, onDesignPath(site, distanceFt));
    nearFraction = Math.min(nearFraction, share(0, NEAR_FT));
  }
  // The profile is now that of the farthest aircraft.
  const beforeThresholdFt = (i: number): number => -(site.mast.alongFt + stationFt[i]! * profile.along);
  const last = Math.max(
    0,
    known.findLastIndex((fraction) => fraction > 0),
  );
  return {
    nearFraction,
    farFraction: share(NEAR_FT, REACH_FT + site.mast.alongFt),
    dataEndsFt: beforeThresholdFt(last + 1) > REACH_FT ? null : beforeThresholdFt(last),
  };
}
