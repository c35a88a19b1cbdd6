/** Elevations at increasing distances, joined by straight lines and level beyond both ends. */
export type Profile = readonly (readonly [distanceFt: number, elevationFt: number])[];

export function elevationOn(profile: Profile, distanceFt: number): number {
  let next = 0;
  while (next < profile.length && !(profile[next]![0] >= distanceFt)) next++;
  if (next === 0 || next === profile.length) return profile[Math.max(0, next - 1)]![1];
  const from = profile[next - 1]!;
  const to = profile[next]!;
  return from[1] + ((to[1] - from[1]) * (distanceFt - from[0])) / (to[0] - from[0]);
}

/** The two distances, and between them each one where the grade changes. */
export function breaksBetween(profile: Profile, fromFt: number, toFt: number): number[] {
  return [fromFt, ...profile.map(([at]) => at).filter((at) => at > fromFt + 0.01 && at < toFt - 0.01), toFt];
}

/** Drops the points that lie within `toleranceFt` of the line without them (Douglas and Peucker). */
export function simplifyProfile(profile: Profile, toleranceFt: number): Profile {
  const chord = [profile[0]!, profile.at(-1)!];
  const errorsFt = profile.map(([at, elevationFt]) => Math.abs(elevationFt - elevationOn(chord, at)));
  const worst = errorsFt.indexOf(Math.max(...errorsFt));
  if (errorsFt[worst]! <= toleranceFt) return chord;
  return [
    ...simplifyProfile(profile.slice(0, worst + 1), toleranceFt),
    ...simplifyProfile(profile.slice(worst), toleranceFt).slice(1),
  ];
}

/** The mean rise per foot from the threshold to a station. */
export function meanGrade(profile: Profile, alongFt: number): number {
  const spanFt = Math.max(alongFt, 100);
  return (elevationOn(profile, spanFt) - elevationOn(profile, 0)) / spanFt;
}
