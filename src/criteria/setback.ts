// 3-7c: where along the runway the glide slope stands.
import { elevationOn, type Profile } from '../geo/profile.js';
import { tanDeg } from '../geo/units.js';

interface Path {
  angleDeg: number;
  /** How far the reflecting ground steps down from the runway. */
  pedestalFt: number;
}

/** `slope` is positive when the threshold is higher than the runway abeam the mast. */
export function setbackOnSlopeFt({ angleDeg, pedestalFt }: Path, tchFt: number, slope: number): number {
  return (tchFt + pedestalFt) / (tanDeg(angleDeg) - slope);
}

/** The threshold crossing height that a mast at `setbackFt` gives. */
export function crossingHeightFt({ angleDeg, pedestalFt }: Path, setbackFt: number, runway: Profile): number {
  return setbackFt * tanDeg(angleDeg) + elevationOn(runway, setbackFt) - elevationOn(runway, 0) - pedestalFt;
}

/**
 * Where the iteration of Figure 3-17 ends. The crossing height is linear between the profile's points, so the
 * stretch that holds the answer gives it exactly.
 */
export function setbackOnProfileFt(path: Path, tchFt: number, runway: Profile): number {
  const stations = [0, ...runway.map(([alongFt]) => alongFt).filter((alongFt) => alongFt > 0)];
  stations.push(stations.at(-1)! + 1e6);
  const excessFt = stations.map((alongFt) => crossingHeightFt(path, alongFt, runway) - tchFt);
  const next = excessFt.findIndex((excess) => excess >= 0);
  if (next <= 0) return 0;
  const fraction = excessFt[next - 1]! / (excessFt[next - 1]! - excessFt[next]!);
  return stations[next - 1]! + fraction * (stations[next]! - stations[next - 1]!);
}

/** 3-7a: where the extended glide path meets the runway. A mast with no pedestal would stand abeam it. */
export const runwayInterceptFt = (
  { angleDeg, tchFt }: { angleDeg: number; tchFt: number },
  runway: Profile,
): number => setbackOnProfileFt({ angleDeg, pedestalFt: 0 }, tchFt, runway);

/** How far before the threshold the glide path stands `heightFt` above it. */
export function distanceAtHeightFt(angleDeg: number, tchFt: number, heightFt: number): number {
  return (heightFt - tchFt) / tanDeg(angleDeg);
}
