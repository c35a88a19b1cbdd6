// RFC 7946, 3.1.9: a line or a polygon that crosses 180 degrees is cut there, or maps draw it the long way round.
import { booleanClockwise } from '@turf/boolean-clockwise';
import type { Position } from 'geojson';
import { intersection } from './overlay.js';
import { boundsOf, rectangle } from './plane.js';
import type { Point } from './shapes.js';
import { longitudeNear } from './units.js';

/** Overlay keeps hundredths, so at this scale it keeps the eight decimals of a degree that we write. */
const OVERLAY_UNITS_PER_DEGREE = 1e6;

const rounded = (degrees: number): number => Math.round(degrees * 1e8) / 1e8;

/** Degrees east of the antimeridian, negative on its western side. */
const pastAntimeridian = (lon: number): number => longitudeNear(lon, 180) - 180;

function crosses(path: readonly Position[]): boolean {
  return path.some(([lon], i) => i > 0 && Math.abs(lon! - path[i - 1]![0]!) > 180);
}

/** The line's parts, each on one side. */
export function cutLine(line: Position[]): Position[][] {
  if (!crosses(line)) return [line];
  const parts: Position[][] = [[line[0]!]];
  for (let i = 1; i < line.length; i++) {
    const [from, to] = [line[i - 1]!, line[i]!];
    if (crosses([from, to])) {
      const [before, after] = [pastAntimeridian(from[0]!), pastAntimeridian(to[0]!)];
      const lat = rounded(from[1]! + (to[1]! - from[1]!) * (before === 0 ? 0 : before / (before - after)));
      if (before !== 0) parts.at(-1)!.push([180 * Math.sign(from[0]!), lat]);
      parts.push(after === 0 ? [] : [[180 * Math.sign(to[0]!), lat]]);
    }
    parts.at(-1)!.push(to);
  }
  return parts.filter((part) => part.length > 1);
}

/** The polygon's parts, each on one side. Rings come closed, and leave with outlines counterclockwise and holes clockwise. */
export function cutPolygon(rings: Position[][]): Position[][][] {
  return (rings.some(crosses) ? bothSides(rings) : [rings]).map((part) =>
    part.map((ring, i) => (booleanClockwise(ring) === (i === 0) ? ring.toReversed() : ring)),
  );
}

function bothSides(rings: Position[][]): Position[][][] {
  const scale = OVERLAY_UNITS_PER_DEGREE;
  const baseLat = rings[0]![0]![1]!;
  const flat = rings.map((ring) =>
    ring.slice(1).map(([lon, lat]): Point => [pastAntimeridian(lon!) * scale, (lat! - baseLat) * scale]),
  );
  const [west, south, east, north] = boundsOf(flat[0]!, 1);
  const sides = [
    { edge: west, meridian: 180 },
    { edge: east, meridian: -180 },
  ];
  return sides.flatMap(({ edge, meridian }) =>
    intersection([flat], [[rectangle([0, edge], [south, north])]]).map((polygon) =>
      polygon.map((ring) =>
        [...ring, ring[0]!].map(([x, y]) => [rounded(meridian + x / scale), rounded(baseLat + y / scale)]),
      ),
    ),
  );
}
