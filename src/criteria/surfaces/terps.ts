// The W, X and Y surfaces of Order 8260.3E's precision final approach.
import { planeThrough } from '../../geo/convex.js';
import type { Facet } from '../../geo/facets.js';
import { spread, type Axes } from '../../geo/plane.js';
import type { Point, Polygon } from '../../geo/shapes.js';
import { tanDeg } from '../../geo/units.js';
import type { Reader } from '../dimensions.js';
import type { Surface } from './surface.js';

export interface Final {
  angleDeg: number;
  tchFt: number;
  thresholdElevationFt: number;
}

type TerpsStrip = 'w' | 'x' | 'y';

export function slopeRun(dim: Reader, angleDeg: number): number {
  return dim('terps.slopeFactor') / angleDeg;
}

export function slopeStartFt(dim: Reader, { angleDeg, tchFt }: Final): number {
  return Math.max(dim('terps.startFt'), dim('terps.originFt') - tchFt / tanDeg(angleDeg));
}

/** Spelled out, since joining a name for each point of the mesh is slow. */
const STRIP_DIMENSIONS = {
  w: ['terps.w.flare', 'terps.w.halfWidthFt'],
  x: ['terps.x.flare', 'terps.x.halfWidthFt'],
  y: ['terps.y.flare', 'terps.y.halfWidthFt'],
} as const;

export function halfWidthFt(dim: Reader, strip: TerpsStrip, distanceFt: number): number {
  const [flare, atThreshold] = STRIP_DIMENSIONS[strip];
  return dim(flare) * distanceFt + dim(atThreshold);
}

/** Q: how far the X and Y surfaces stand above W. */
export function sideRiseFt(dim: Reader, distanceFt: number, offsetFt: number): number {
  const [wFt, xFt] = [halfWidthFt(dim, 'w', distanceFt), halfWidthFt(dim, 'x', distanceFt)];
  return (
    Math.max(0, Math.min(offsetFt, xFt) - wFt) / dim('terps.x.run') +
    Math.max(0, offsetFt - xFt) / dim('terps.y.run')
  );
}

/** The standard lowers the obstacle by the side rise and the earth's curve; raising the surface is the same. */
export function finalElevationFt(dim: Reader, final: Final, distanceFt: number, offsetFt: number): number {
  const radiusFt = dim('terps.earthRadiusFt');
  const baseFt = radiusFt + final.thresholdElevationFt;
  const slopeRad = Math.atan(1 / slopeRun(dim, final.angleDeg));
  const climbedFt = Math.max(0, distanceFt - slopeStartFt(dim, final));
  const wFt = (baseFt * Math.cos(slopeRad)) / Math.cos(climbedFt / radiusFt + slopeRad) - radiusFt;
  return (
    wFt + baseFt * (1 / Math.cos(offsetFt / radiusFt) - 1) + sideRiseFt(dim, distanceFt, Math.abs(offsetFt))
  );
}

/** Triangles this size stay within 0.02 ft of the curved surface. */
const MESH_FT = 1200;

/** `course` has its origin on the course abeam the threshold, and x toward the final approach fix. */
export function terpsSurfaces(
  dim: Reader,
  final: Final,
  place: { course: Axes; fixFt: number; runway: string },
): Surface[] {
  const [startFt, slopeFromFt] = [dim('terps.startFt'), slopeStartFt(dim, final)];
  const endFt = Math.max(place.fixFt, slopeFromFt + 1);
  const stations = spread(slopeFromFt, endFt, Math.ceil((endFt - slopeFromFt) / MESH_FT) + 1);
  if (slopeFromFt > startFt + 0.01) stations.unshift(startFt);

  const band = (
    inner: (d: number) => number,
    outer: (d: number) => number,
  ): { facets: Facet[]; outline: Polygon } => {
    const count = Math.ceil(Math.abs(outer(endFt) - inner(endFt)) / MESH_FT) + 1;
    const mesh = stations.map((d) =>
      spread(inner(d), outer(d), count).map((y) => ({
        point: place.course.place([d, y]),
        elevationFt: finalElevationFt(dim, final, d, y),
      })),
    );
    const triangle = (...corners: (typeof mesh)[number]): Facet => {
      const ring = corners.map(({ point }) => point) as [Point, Point, Point];
      return {
        ring,
        plane: planeThrough(
          ring,
          corners.map(({ elevationFt }) => elevationFt),
        ),
      };
    };
    const facets = mesh
      .slice(1)
      .flatMap((far, i) =>
        far
          .slice(1)
          .flatMap((_, k) => [
            triangle(mesh[i]![k]!, far[k]!, far[k + 1]!),
            triangle(mesh[i]![k]!, far[k + 1]!, mesh[i]![k + 1]!),
          ]),
      );
    const [first, last] = [mesh[0]!, mesh.at(-1)!];
    return {
      facets,
      outline: [[first[0]!, last[0]!, last.at(-1)!, first.at(-1)!].map(({ point }) => point)],
    };
  };
  const edge = (strip: TerpsStrip, side: number) => (d: number) => side * halfWidthFt(dim, strip, d);
  const bands = {
    w: [band(edge('w', -1), edge('w', 1))],
    x: [-1, 1].map((side) => band(edge('w', side), edge('x', side))),
    y: [-1, 1].map((side) => band(edge('x', side), edge('y', side))),
  };
  return (['w', 'x', 'y'] as const).map((strip) => ({
    kind: `terps-${strip}`,
    runway: place.runway,
    paragraph: '3-9, Order 8260.3E',
    basis: dim.basis(),
    facets: bands[strip].flatMap(({ facets }) => facets),
    outline: bands[strip].map(({ outline }) => outline),
  }));
}
