import type { Centerline } from '../airport/airport.js';
import { median, sumBy } from '../base/collections.js';
import { round } from '../base/format.js';
import { clamp, spread } from '../geo/plane.js';
import { elevationOn, simplifyProfile, type Profile } from '../geo/profile.js';
import type { Default } from '../study/defaults.js';
import type { RunwaySpec } from '../study/schema.js';
import { FINE_CELL_FT } from '../terrain/dem.js';
import { withoutNoise } from '../terrain/denoised-ground.js';
import type { Ground } from '../terrain/ground.js';

const STATION_FT = 50;
const SMOOTHED_STATIONS = 7;
const SIMPLIFY_FT = 0.1;
/** No runway is steeper; a DEM that is predates the runway, or shows a bridge. */
const STEEPEST_GRADE = 0.03;

export interface RunwayEnds {
  lengthFt: number;
  thresholdFt: number | undefined;
  stopEndFt: number | undefined;
  /** Where the pavement starts, before a displaced threshold. */
  physicalEndFt?: number | undefined;
}

/** The study's profile, else a fine DEM's tied to the ends, else a straight grade between them. */
export function centerlineOf(
  spec: RunwaySpec,
  { lengthFt, thresholdFt, stopEndFt, physicalEndFt }: RunwayEnds,
  ground: Ground,
): Centerline {
  const given = new Map(spec.profile?.map(({ alongFt, elevationFt }) => [alongFt, elevationFt]));
  const displacedFt = spec.displacedFt ?? 0;
  if (physicalEndFt !== undefined && displacedFt > 0) given.set(-displacedFt, physicalEndFt);
  if (thresholdFt !== undefined) given.set(0, thresholdFt);
  if (stopEndFt !== undefined) given.set(lengthFt, stopEndFt);
  const known = [...given].sort(([a], [b]) => a - b);
  if (spec.profile?.length) return { lengthFt, profile: extendedBack(known, displacedFt), source: 'study' };
  if (known.length === 0) return { lengthFt, profile: [[0, 0]], source: 'none' };

  const stations = given.has(-displacedFt) && displacedFt > 0 ? [-displacedFt, 0, lengthFt] : [0, lengthFt];
  const ends: Profile = stations.map((alongFt) => [alongFt, elevationOn(known, alongFt)]);
  const sampled = sampleCenterline(ground, -displacedFt, lengthFt);
  if (!sampled) return { lengthFt, profile: extendedBack(ends, displacedFt), source: 'ends' };
  const correction: Profile = ends.map(([alongFt, elevationFt]) => [
    alongFt,
    elevationFt - elevationOn(sampled, alongFt),
  ]);
  const tied = sampled.map(
    ([alongFt, elevationFt]) => [alongFt, elevationFt + elevationOn(correction, alongFt)] as const,
  );
  // Each side of the threshold is simplified alone, so that its elevation stays exact.
  const before =
    displacedFt > 0
      ? simplifyProfile(
          tied.filter(([alongFt]) => alongFt <= 0),
          SIMPLIFY_FT,
        ).slice(0, -1)
      : [];
  const after = simplifyProfile(
    tied.filter(([alongFt]) => alongFt >= 0),
    SIMPLIFY_FT,
  );
  return { lengthFt, profile: [...before, ...after], source: 'dem' };
}

/** The DEM's elevation at a runway end. The surfaces start from it, so one noisy cell must not decide it. */
export function endElevationFt(ground: Ground, alongFt: number): number {
  const isNoisy = withoutNoise(ground).noiseAt(alongFt, 0).meanFt > 0;
  return (isNoisy && centerlineElevationFt(ground, alongFt)) || ground.elevationFt(alongFt, 0);
}

/** The default to list where the physical end's elevation was carried back from the threshold. */
export function physicalEndDefaults(
  { displacedFt = 0, profile: points = [] }: RunwaySpec,
  { profile, source }: Centerline,
  physicalEndFt: number | undefined,
): Default[] {
  const isKnown =
    physicalEndFt !== undefined || source === 'dem' || points.some(({ alongFt }) => alongFt <= -displacedFt);
  if (displacedFt === 0 || isKnown || source === 'none') return [];
  const reason = "The runway's grade, carried back from the displaced threshold. Part 77 starts from it.";
  return [{ key: 'runway.physicalEndElevationFt', value: elevationOn(profile, -displacedFt), reason }];
}

/** Where nothing gives the physical end's elevation, the first grade of the profile is carried back to it. */
function extendedBack(profile: Profile, displacedFt: number): Profile {
  const [firstFt, elevationFt] = profile[0]!;
  const missingFt = firstFt + displacedFt;
  if (displacedFt === 0 || missingFt <= 0) return profile;
  const riseFt = elevationOn(profile, firstFt + missingFt) - elevationFt;
  return [[-displacedFt, round(elevationFt - riseFt, 2)], ...profile];
}

function sampleCenterline(ground: Ground, fromFt: number, toFt: number): Profile | undefined {
  const stationsOver = (a: number, b: number): number[] => spread(a, b, Math.ceil((b - a) / STATION_FT) + 1);
  const stations = [...(fromFt < 0 ? stationsOver(fromFt, 0).slice(0, -1) : []), ...stationsOver(0, toFt)];
  const profile: [number, number][] = [];
  for (const alongFt of stations) {
    if ((ground.demAt(alongFt, 0)?.lattice.cellFt ?? Infinity) > FINE_CELL_FT) return undefined;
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

/** A median leaves out lidar noise and parked aircraft, and keeps a steady grade exactly. NaN beside a void. */
function centerlineElevationFt(ground: Ground, alongFt: number): number {
  const { elevationFt } = withoutNoise(ground);
  return median(spread(-24, 24, 13).map((stepFt) => elevationFt(alongFt + stepFt, 0)));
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
