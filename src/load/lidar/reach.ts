// Where the surfaces can lie, from the runways alone. The files are loaded before any surface is built.
import type { RunwayFrame } from '../../geo/frame.js';
import { Axes, distanceBetween } from '../../geo/plane.js';
import type { LatLon, Point } from '../../geo/shapes.js';

export interface RunwayLine {
  axes: Axes;
  lengthFt: number;
}

export function lineBetween(frame: RunwayFrame, ends: readonly LatLon[]): RunwayLine {
  const [from, to] = ends.map(({ lon, lat }) => frame.toFrame(lon, lat));
  return { axes: Axes.toward(from!, to!), lengthFt: distanceBetween(from!, to!) };
}

/** The conical surface, with room for a displaced threshold. */
const AROUND_FT = 16_000;
/** A precision approach surface, with the transitional surfaces beside it. */
const [APPROACH_FT, APPROACH_HALF_WIDTH_FT, SPREAD] = [52_000, 5500, 0.15];

/** How far a place is past the nearer end of a runway, and to its side. */
function offsetsFt({ axes, lengthFt }: RunwayLine, point: Point): Point {
  const [alongFt, rightFt] = axes.measure(point);
  return [Math.max(0, -alongFt, alongFt - lengthFt), Math.abs(rightFt)];
}

/** Whether a circle may come under a surface of any class of runway. */
export function isInReach(runways: readonly RunwayLine[], point: Point, radiusFt: number): boolean {
  return runways.some((runway) => {
    const [outFt, asideFt] = offsetsFt(runway, point);
    return (
      Math.hypot(outFt, asideFt) < AROUND_FT + radiusFt ||
      (outFt < APPROACH_FT + radiusFt && asideFt < APPROACH_HALF_WIDTH_FT + SPREAD * outFt + 1.1 * radiusFt)
    );
  });
}

export function fromRunwaysFt(runways: readonly RunwayLine[], point: Point): number {
  return Math.min(...runways.map((runway) => Math.hypot(...offsetsFt(runway, point))));
}

/** No surface is lower than this over the lowest runway, at this distance: the flattest rises at 50 to 1. */
export const lowestSurfaceFt = (awayFt: number): number => Math.min(150, Math.max(0, awayFt - 1500) / 50);
