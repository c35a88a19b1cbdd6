import type { Crs } from '../../geo/crs.js';
import type { RunwayFrame } from '../../geo/frame.js';
import type { Point } from '../../geo/shapes.js';

/** From a layer's coordinates to the runway frame. Undefined for a coordinate that is nowhere on earth. */
export type Project = (x: number, y: number) => Point | undefined;

/** Chebyshev's nodes for the fourth degree, which spread the error evenly over -1 to 1. */
const NODES = [0, 1, 2, 3, 4].map((i) => Math.cos(((2 * i + 1) * Math.PI) / 10));
/** Between and beyond those nodes, where the error peaks. */
const PROBES = [0, 1, 2, 3, 4, 5].map((i) => Math.cos((i * Math.PI) / 5));
const MOST_ERROR_FT = 0.001;

/** Undefined for a coordinate that is nowhere on earth. */
export function lonLatOf(crs: Crs, x: number, y: number): [lon: number, lat: number] | undefined {
  const place = crs.toLonLat(x, y);
  return Math.abs(place[0]) <= 360 && Math.abs(place[1]) <= 90 ? place : undefined;
}

export function exactProjector(crs: Crs, frame: RunwayFrame): Project {
  return (x, y) => {
    const place = lonLatOf(crs, x, y);
    return place && frame.toFrame(place[0], place[1]);
  };
}

/** The coefficients, lowest power first, of the polynomial with these values at the nodes. */
function interpolate(values: number[]): number[] {
  const terms = [...values];
  for (let order = 1; order < 5; order++) {
    for (let i = 4; i >= order; i--) terms[i] = (terms[i]! - terms[i - 1]!) / (NODES[i]! - NODES[i - order]!);
  }
  // Multiplies out Newton's form.
  for (let node = 3; node >= 0; node--) {
    for (let i = node; i < 4; i++) terms[i] = terms[i]! - NODES[node]! * terms[i + 1]!;
  }
  return terms;
}

/** The coefficient of u^i v^j is at 5 i + j. */
function fitSurface(valueAt: (u: number, v: number) => number): Float64Array {
  const inU = NODES.map((v) => interpolate(NODES.map((u) => valueAt(u, v))));
  return Float64Array.from(NODES.flatMap((_, i) => interpolate(inU.map((terms) => terms[i]!))));
}

function evaluate(c: Float64Array, u: number, v: number): number {
  let sum = 0;
  for (let i = 20; i >= 0; i -= 5) {
    sum = sum * u + c[i]! + v * (c[i + 1]! + v * (c[i + 2]! + v * (c[i + 3]! + v * c[i + 4]!)));
  }
  return sum;
}

/**
 * Undoing a projection costs more than all the rest of a row, so a polynomial stands in for it in the square that
 * reaches `reachFt` each way from the threshold. It is checked first, and not used where it is 0.001 ft out.
 */
export function fastProjector(crs: Crs, frame: RunwayFrame, reachFt: number): Project {
  const exact = exactProjector(crs, frame);
  if (crs.unit === 'degree') return exact;
  const [x0, y0] = crs.fromLonLat(frame.origin.lon, frame.origin.lat);
  const [x1, y1] = crs.fromLonLat(...frame.toLonLat(reachFt, 0));
  const half = Math.hypot(x1 - x0, y1 - y0);
  const exactAt = (u: number, v: number): Point => exact(x0 + u * half, y0 + v * half) ?? [NaN, NaN];
  const along = fitSurface((u, v) => exactAt(u, v)[0]);
  const right = fitSurface((u, v) => exactAt(u, v)[1]);
  const fits = (u: number, v: number): boolean => {
    const [alongFt, rightFt] = exactAt(u, v);
    return Math.hypot(evaluate(along, u, v) - alongFt, evaluate(right, u, v) - rightFt) <= MOST_ERROR_FT;
  };
  if (!PROBES.every((u) => PROBES.every((v) => fits(u, v)))) return exact;
  return (x, y) => {
    const u = (x - x0) / half;
    const v = (y - y0) / half;
    return Math.abs(u) <= 1 && Math.abs(v) <= 1
      ? [evaluate(along, u, v), evaluate(right, u, v)]
      : exact(x, y);
  };
}
