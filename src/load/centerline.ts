import type { Centerline } from '../airport/airport.js';
import { round } from '../base/format.js';
import { elevationOn, simplifyProfile, type Profile } from '../geo/profile.js';
import type { Default } from '../study/defaults.js';
import type { RunwaySpec } from '../study/schema.js';

const SIMPLIFY_FT = 0.1;

/** What a DEM shows of a runway. */
export interface RunwaySurvey {
  /** NaN over a void. */
  endElevationFt(alongFt: number): number;
  /** How far that may be out. It is 0 on a DEM that is good enough to stand for a survey. */
  endErrorFt(alongFt: number): number;
  /** Undefined where the DEM is too coarse, has a void, or does not show a runway. */
  profile(fromFt: number, toFt: number): Profile | undefined;
}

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
  survey: RunwaySurvey | undefined,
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
  const sampled = survey?.profile(-displacedFt, lengthFt);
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
