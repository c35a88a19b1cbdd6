import type { Centerline } from '../airport/airport.js';
import { median } from '../base/collections.js';
import { spread } from '../geo/plane.js';
import { elevationOn, simplifyProfile, type Profile } from '../geo/profile.js';
import type { RunwaySpec } from '../study/schema.js';
import { FINE_CELL_FT } from '../terrain/dem.js';
import type { Ground } from '../terrain/ground.js';

const STATION_FT = 50;
const SIMPLIFY_FT = 0.1;
/** No runway is steeper; a DEM that is predates the runway, or shows a bridge. */
const STEEPEST_GRADE = 0.03;

export interface RunwayEnds {
  lengthFt: number;
  thresholdFt: number | undefined;
  stopEndFt: number | undefined;
}

/** The study's profile, else a fine DEM's tied to the ends, else a straight grade between them. */
export function centerlineOf(
  spec: RunwaySpec,
  { lengthFt, thresholdFt, stopEndFt }: RunwayEnds,
  ground: Ground,
): Centerline {
  const given = new Map(spec.profile?.map(({ alongFt, elevationFt }) => [alongFt, elevationFt]));
  if (thresholdFt !== undefined) given.set(0, thresholdFt);
  if (stopEndFt !== undefined) given.set(lengthFt, stopEndFt);
  const known = [...given].sort(([a], [b]) => a - b);
  if (spec.profile?.length) return { lengthFt, profile: known, source: 'study' };
  if (known.length === 0) return { lengthFt, profile: [[0, 0]], source: 'none' };

  const [startFt, endFt] = [elevationOn(known, 0), elevationOn(known, lengthFt)];
  const displacedFt = spec.displacedFt ?? 0;
  const straight: Profile = [
    [-displacedFt, startFt - ((endFt - startFt) * displacedFt) / lengthFt],
    [lengthFt, endFt],
  ];
  const sampled = sampleCenterline(ground, -displacedFt, lengthFt);
  if (!sampled) return { lengthFt, profile: straight, source: 'ends' };
  const correction: Profile = [
    [0, startFt - elevationOn(sampled, 0)],
    [lengthFt, endFt - elevationOn(sampled, lengthFt)],
  ];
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

function sampleCenterline(ground: Ground, fromFt: number, toFt: number): Profile | undefined {
  const stationsOver = (a: number, b: number): number[] => spread(a, b, Math.ceil((b - a) / STATION_FT) + 1);
  const stations = [...(fromFt < 0 ? stationsOver(fromFt, 0).slice(0, -1) : []), ...stationsOver(0, toFt)];
  const profile: [number, number][] = [];
  for (const alongFt of stations) {
    if ((ground.demAt(alongFt, 0)?.lattice.cellFt ?? Infinity) > FINE_CELL_FT) return undefined;
    // A median leaves out lidar noise and parked aircraft, and keeps a steady grade exactly.
    const elevationFt = median(spread(-24, 24, 13).map((stepFt) => ground.elevationFt(alongFt + stepFt, 0)));
    const last = profile.at(-1);
    if (
      Number.isNaN(elevationFt) ||
      (last && Math.abs(elevationFt - last[1]) > STEEPEST_GRADE * Math.max(STATION_FT, alongFt - last[0]))
    )
      return undefined;
    profile.push([alongFt, elevationFt]);
  }
  return profile;
}
