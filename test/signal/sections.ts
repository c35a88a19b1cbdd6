// Ground that varies only with the distance from the mast, flown by the product and by the full-wave solver.
import type { ApproachPoint, Flight, GroundFunction, SignalSite } from '../../src/signal/index.js';
import { needleUa } from './arrays.js';
import { solveFullWave, type Field, type FullWaveProblem } from './full-wave.js';
import { EARTH_RADIUS_FT, RADIANS, TYPES, flyAll, largestGapUa, siteWith } from './sites.js';

/** The ground's height, this far ahead of the mast. */
export type Section = (aheadFt: number) => number;

/** A hill, or a hollow if the height is negative. Its steepest slope is π × height / length. */
export const hump =
  (centerFt: number, lengthFt: number, heightFt: number): Section =>
  (aheadFt) =>
    Math.abs(aheadFt - centerFt) < lengthFt / 2
      ? heightFt * Math.cos((Math.PI * (aheadFt - centerFt)) / lengthFt) ** 2
      : 0;

/** A straight slope between two levels. */
export const incline =
  (fromFt: number, lengthFt: number, heightFt: number): Section =>
  (aheadFt) =>
    heightFt * Math.min(1, Math.max(0, (aheadFt - fromFt) / lengthFt));

export const together =
  (...sections: Section[]): Section =>
  (aheadFt) =>
    sections.reduce((sum, section) => sum + section(aheadFt), 0);

/** A ridge or a trench with straight sides and a flat top. */
export const embankment = (fromFt: number, sideFt: number, topFt: number, heightFt: number): Section =>
  together(incline(fromFt, sideFt, heightFt), incline(fromFt + sideFt + topFt, sideFt, -heightFt));

export interface Scene {
  section: Section;
  /** The ground is level beyond this. */
  lastFt: number;
  /** The mast is on the centerline unless this says otherwise. */
  site?: SignalSite;
}

type SolverOptions = Partial<Pick<FullWaveProblem, 'density' | 'sweeps' | 'fadeFt'>>;

const ON_CENTERLINE = siteWith({ mast: { alongFt: 1000, rightFt: 0 } });
const HEIGHTS = [0.5, 1, 1.5, 2, 3];
const FADE_FT = 3000;

/** The section, swept around the mast, so that every line from the mast crosses the same ground. */
export function groundOf({ section, site = ON_CENTERLINE }: Omit<Scene, 'lastFt'>): GroundFunction {
  return (alongFt, rightFt) => section(Math.hypot(site.mast.alongFt - alongFt, site.mast.rightFt - rightFt));
}

export function flySection({ section, site = ON_CENTERLINE }: Scene): Flight[] {
  return flyAll(groundOf({ section, site }), site);
}

/** Every third point of an approach from point A to point B, and both ends. */
export function fromAToB(approach: readonly ApproachPoint[]): ApproachPoint[] {
  return approach
    .filter(({ distanceFt }) => distanceFt >= 3500 && distanceFt <= 24_305)
    .filter((_, i, all) => i % 3 === 0 || i === all.length - 1);
}

/** Each type's deflections by the full-wave solution, on the round earth. */
export function fullWaveApproaches(
  { section, lastFt, site = ON_CENTERLINE }: Scene,
  distancesFt: readonly number[],
  { density = 3, sweeps = 1, fadeFt = FADE_FT }: SolverOptions = {},
): ApproachPoint[][] {
  const { mast, wavelengthFt, angleDeg, tchFt } = site;
  const dropFt = (xFt: number): number => (mast.alongFt - xFt) ** 2 / (2 * EARTH_RADIUS_FT);
  // The antennas are set up for the earth's slope 400 ft ahead of the mast, amid their reflection points.
  const tiltRad = (mast.alongFt - 400) / EARTH_RADIUS_FT;
  const unitFt = wavelengthFt / (4 * Math.sin(angleDeg * RADIANS - tiltRad));
  const footFt = -dropFt(400) - 400 * tiltRad;
  const fieldsAt = solveFullWave({
    wavelengthFt,
    ground: (xFt) => section(xFt) - dropFt(xFt),
    endFt: Math.max(2000, lastFt + 500) + fadeFt,
    fadeFt,
    sources: HEIGHTS.map((height) => ({ xFt: 0, zFt: footFt + height * unitFt })),
    density,
    sweeps,
  });
  const fields = distancesFt.map((distanceFt) => {
    const xFt = Math.hypot(mast.alongFt + distanceFt, mast.rightFt);
    return fieldsAt({ xFt, zFt: tchFt + distanceFt * Math.tan(angleDeg * RADIANS) }).map(
      ([re, im], i): Field => {
        // Beside the runway, each antenna is shifted until all are equally far from the centerline.
        const rightFt = Math.sqrt(Math.max(0, mast.rightFt ** 2 - (HEIGHTS[i]! * unitFt) ** 2));
        const turn = (2 * Math.PI * (Math.hypot(mast.alongFt + distanceFt, rightFt) - xFt)) / wavelengthFt;
        return [re * Math.cos(turn) - im * Math.sin(turn), re * Math.sin(turn) + im * Math.cos(turn)];
      },
    );
  });
  return TYPES.map((type) =>
    distancesFt.map((distanceFt, i) => ({
      distanceFt,
      deviationUa: needleUa(type, (height) => fields[i]![HEIGHTS.indexOf(height)]!, angleDeg),
    })),
  );
}

export interface Comparison {
  flight: Flight;
  /** The largest deflection from point A to point B by the full-wave solution, and our largest difference from it. */
  sizeUa: number;
  errorUa: number;
}

export function againstFullWave(scene: Scene, options?: SolverOptions): Comparison[] {
  return compare(flySection(scene), (distancesFt) => fullWaveApproaches(scene, distancesFt, options));
}

export function compare(
  flights: Flight[],
  solve: (distancesFt: number[]) => ApproachPoint[][],
): Comparison[] {
  const exact = solve(fromAToB(flights[0]!.approach).map(({ distanceFt }) => distanceFt));
  return flights.map((flight, i) => ({
    flight,
    sizeUa: Math.max(...exact[i]!.map(({ deviationUa }) => Math.abs(deviationUa))),
    errorUa: largestGapUa(fromAToB(flight.approach), exact[i]!),
  }));
}
