// 14 CFR 77.19(a) and (b): the horizontal and conical surfaces, which all runways share.
import { distanceBetween, spread } from '../../geo/plane.js';
import type { Facet } from '../../geo/facets.js';
import type { Point, Ring } from '../../geo/shapes.js';

export interface Disc {
  centre: Point;
  radiusFt: number;
}

/** Half-degree facets stay within 0.01 ft of the true cone. */
const STEPS = 720;

interface RimPoint {
  point: Point;
  outward: Point;
}

/** The arcs joined by their tangents, which is the convex hull of the discs. */
function rimOf(discs: readonly Disc[]): RimPoint[] {
  const farthestToward = (angle: number): Disc => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const reachFt = ({ centre, radiusFt }: Disc): number => centre[0] * cos + centre[1] * sin + radiusFt;
    return discs.reduce((best, disc) => (reachFt(disc) > reachFt(best) ? disc : best));
  };
  const rim: RimPoint[] = [];
  const add = ({ centre, radiusFt }: Disc, angle: number): void => {
    const outward: Point = [Math.cos(angle), Math.sin(angle)];
    const point: Point = [centre[0] + radiusFt * outward[0], centre[1] + radiusFt * outward[1]];
    if (rim.length === 0 || distanceBetween(point, rim.at(-1)!.point) > 0.01) rim.push({ point, outward });
  };
  let disc = farthestToward(0);
  let angle = 0;
  for (const nextAngle of spread(0, 2 * Math.PI, STEPS + 1)) {
    while (farthestToward(nextAngle) !== disc) {
      // Bisect for the tangent, where another disc takes over.
      let after = nextAngle;
      while (after - angle > 1e-10) {
        const middle = (angle + after) / 2;
        if (farthestToward(middle) === disc) angle = middle;
        else after = middle;
      }
      add(disc, angle);
      disc = farthestToward(after);
      add(disc, (angle = after));
    }
    add(disc, (angle = nextAngle));
  }
  return rim.slice(0, -1);
}

export interface Cone {
  horizontal: Facet;
  conical: Facet[];
  outerRing: Ring;
}

export function coneOver(discs: readonly Disc[], elevationFt: number, widthFt: number, run: number): Cone {
  const rim = rimOf(discs);
  const innerRing = rim.map(({ point }) => point);
  const outerRing = rim.map(({ point, outward }): Point => [
    point[0] + widthFt * outward[0],
    point[1] + widthFt * outward[1],
  ]);
  const conical = rim.map(({ point, outward }, i): Facet => {
    const next = (i + 1) % rim.length;
    const up: Point = [outward[0] + rim[next]!.outward[0], outward[1] + rim[next]!.outward[1]];
    const scale = 1 / (run * (up[0] * outward[0] + up[1] * outward[1]));
    return {
      ring: [point, innerRing[next]!, outerRing[next]!, outerRing[i]!],
      plane: [elevationFt - scale * (up[0] * point[0] + up[1] * point[1]), scale * up[0], scale * up[1]],
    };
  });
  return { horizontal: { ring: innerRing, plane: [elevationFt, 0, 0] }, conical, outerRing };
}
