// The runway as a DEM shows it.
import { median, sumBy } from '../base/collections.js';
import { oncePerValue } from '../base/tasks.js';
import { clamp, spread } from '../geo/plane.js';
import type { Profile } from '../geo/profile.js';
import { FINE_CELL_FT, PASSABLE_ACCURACY_FT } from '../terrain/dem.js';
import { centerlineElevationFt, withoutNoise } from '../terrain/denoised-ground.js';
import type { Ground } from '../terrain/ground.js';
import type { RunwaySurvey } from './centerline.js';

const STATION_FT = 50;
const SMOOTHED_STATIONS = 7;
/** No runway is steeper; a DEM that is predates the runway, or shows a bridge. */
const STEEPEST_GRADE = 0.03;

/** The ground along the runway must have been loaded. */
export function surveyRunway(ground: Ground): RunwaySurvey {
  const profileOver = oncePerValue((span: [fromFt: number, toFt: number]) =>
    sampleCenterline(ground, ...span),
  );
  return {
    endElevationFt: (alongFt) => endElevationFt(ground, alongFt),
    endErrorFt(alongFt) {
      const { cellFt = 0, accuracyFt = 0 } = ground.demAt(alongFt, 0) ?? {};
      return cellFt > FINE_CELL_FT || accuracyFt >= PASSABLE_ACCURACY_FT ? accuracyFt : 0;
    },
    profile: (fromFt, toFt) => profileOver([fromFt, toFt]),
  };
}

/** The DEM's elevation at a runway end. The surfaces start from it, so one noisy cell must not decide it. */
function endElevationFt(ground: Ground, alongFt: number): number {
  const isNoisy = withoutNoise(ground).noiseAt(alongFt, 0).meanFt > 0;
  return (isNoisy && centerlineElevationFt(ground, alongFt)) || ground.elevationFt(alongFt, 0);
}

function sampleCenterline(ground: Ground, fromFt: number, toFt: number): Profile | undefined {
  const stationsOver = (a: number, b: number): number[] => spread(a, b, Math.ceil((b - a) / STATION_FT) + 1);
  const stations = [...(fromFt < 0 ? stationsOver(fromFt, 0).slice(0, -1) : []), ...stationsOver(0, toFt)];
  const profile: [number, number][] = [];
  for (const alongFt of stations) {
    if ((ground.demAt(alongFt, 0)?.cellFt ?? Infinity) > FINE_CELL_FT) return undefined;
    const elevationFt = centerlineElevationFt(ground, alongFt);
    const last = profile.at(-1);
    if (
      Number.isNaN(elevationFt) ||
      (last && Math.abs(elevationFt - last[1]) > STEEPEST_GRADE * Math.max(STATION_FT, alongFt - last[0]))
    )
      return undefined;
    profile.push([alongFt, elevationFt]);
  }
  return smoothed(profile);
}

/** Moves each station toward the line through its neighbors, but no farther than noise could have put it. */
function smoothed(profile: Profile): Profile {
  if (profile.length < SMOOTHED_STATIONS) return profile;
  const missesFt = profile.map(([alongFt, elevationFt], i) => {
    const first = clamp(i - (SMOOTHED_STATIONS >> 1), 0, profile.length - SMOOTHED_STATIONS);
    const near = profile.slice(first, first + SMOOTHED_STATIONS);
    const [meanAtFt, meanFt] = [
      sumBy(near, ([x]) => x) / near.length,
      sumBy(near, ([, z]) => z) / near.length,
    ];
    const grade =
      sumBy(near, ([x, z]) => (x - meanAtFt) * (z - meanFt)) / sumBy(near, ([x]) => (x - meanAtFt) ** 2);
    return meanFt + grade * (alongFt - meanAtFt) - elevationFt;
  });
  // The median, times 6, is 4 standard deviations of a normal error.
  const mostFt = 6 * median(missesFt.map(Math.abs));
  return profile.map(([alongFt, elevationFt], i) => [
    alongFt,
    elevationFt + clamp(missesFt[i]!, -mostFt, mostFt),
  ]);
}
