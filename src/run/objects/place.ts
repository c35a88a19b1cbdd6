import { feet, number } from '../../base/format.js';
import type { Crs } from '../../geo/crs.js';
import type { RunwayFrame } from '../../geo/frame.js';
import type { Shape, Vertex } from '../../geo/shapes.js';
import { FEET_PER, FEET_PER_NM } from '../../geo/units.js';
import type { Coordinate, Geometry } from '../../read/features/layer.js';
import { ringContains } from '../../read/features/rings.js';

/** Nothing farther than this from the threshold bears on any criterion. */
export const REACH_FT = 100_000;

/** Undefined for a coordinate that is nowhere on earth. */
export function lonLatOf(crs: Crs, x: number, y: number): [lon: number, lat: number] | undefined {
  const place = crs.toLonLat(x, y);
  return Math.abs(place[0]) <= 360 && Math.abs(place[1]) <= 90 ? place : undefined;
}

function withoutRepeat(ring: Coordinate[]): Coordinate[] {
  const [first, last] = [ring[0]!, ring.at(-1)!];
  return ring.length > 1 && first[0] === last[0] && first[1] === last[1] ? ring.slice(0, -1) : ring;
}

/** Puts geometries into the runway frame. */
export class Placer {
  private lost = false;

  constructor(
    private readonly crs: Crs,
    private readonly frame: RunwayFrame,
  ) {}

  private path(points: Coordinate[]): Vertex[] {
    return points.map((point) => {
      const place = lonLatOf(this.crs, point[0], point[1]);
      if (place) return this.frame.toFrame(place[0], place[1]);
      this.lost = true;
      return [NaN, NaN];
    });
  }

  /** Undefined when a vertex is nowhere on earth. */
  shape(geometry: Geometry): Shape | undefined {
    this.lost = false;
    let shape: Shape;
    if (geometry.type === 'points') shape = { type: 'points', points: this.path(geometry.points) };
    else if (geometry.type === 'lines')
      shape = { type: 'lines', lines: geometry.lines.map((l) => this.path(l)) };
    else {
      const polygons = geometry.polygons.map((rings) => rings.map((ring) => this.path(withoutRepeat(ring))));
      shape = { type: 'polygons', polygons };
    }
    return this.lost ? undefined : shape;
  }
}

/** Without empty parts; undefined when nothing is left. */
export function withoutEmptyParts(geometry: Geometry): Geometry | undefined {
  const filled = (part: unknown[]): boolean => part.length > 0;
  if (geometry.type === 'points') return filled(geometry.points) ? geometry : undefined;
  if (geometry.type === 'lines') {
    const lines = geometry.lines.filter(filled);
    return filled(lines) ? { ...geometry, lines } : undefined;
  }
  const polygons = geometry.polygons.map((rings) => rings.filter(filled)).filter(filled);
  return filled(polygons) ? { ...geometry, polygons } : undefined;
}

function vertexPaths(shape: Shape): Vertex[][] {
  if (shape.type === 'points') return [shape.points];
  return shape.type === 'lines' ? shape.lines : shape.polygons.flat();
}

/** Gives each vertex of a shape the Z of the coordinate it was made from. */
export function raise(shape: Shape, sources: Coordinate[][], feetPerZ: number): void {
  vertexPaths(shape).forEach((path, i) => {
    for (let j = 0; j < path.length; j++)
      path[j] = [path[j]![0], path[j]![1], sources[i]![j]![2]! * feetPerZ];
  });
}

const isNear = (point: Vertex): boolean => point[0] * point[0] + point[1] * point[1] <= REACH_FT * REACH_FT;

function passesNear(a: Vertex, b: Vertex): boolean {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const t = Math.min(1, Math.max(0, -(a[0] * dx + a[1] * dy) / (dx * dx + dy * dy) || 0));
  return isNear([a[0] + t * dx, a[1] + t * dy]);
}

/** Whether any part of a shape, and not just a vertex, is within reach. */
export function isWithinReach(shape: Shape): boolean {
  if (shape.type === 'points') return shape.points.some(isNear);
  if (shape.type === 'lines') {
    return shape.lines.some((line) => line.some((point, i) => passesNear(point, line[i + 1] ?? point)));
  }
  return shape.polygons.some(
    ([outline]) =>
      outline!.some((point, i) => passesNear(point, outline!.at(i - 1)!)) || ringContains(outline!, 0, 0),
  );
}

export interface Suspect {
  cause: string;
  mend(x: number, y: number): [x: number, y: number];
}

/** The usual mistakes that throw data far from where it belongs. */
export function suspects(crs: Crs): Suspect[] {
  const swapped: Suspect = { cause: 'x and y are swapped', mend: (x, y) => [y, x] };
  if (crs.unit === 'degree') {
    return [
      { ...swapped, cause: 'latitude and longitude are swapped' },
      { cause: 'the longitude has the wrong sign (west needs a minus sign)', mend: (x, y) => [-x, y] },
      { cause: 'the latitude has the wrong sign (south needs a minus sign)', mend: (x, y) => [x, -y] },
      { cause: 'latitude and longitude are swapped, and a minus sign is missing', mend: (x, y) => [-y, x] },
    ];
  }
  const degrees: Suspect = {
    cause: 'the coordinates are longitude and latitude (EPSG:4326)',
    mend: (x, y) => (Math.abs(x) <= 180 && Math.abs(y) <= 90 ? crs.fromLonLat(x, y) : [NaN, NaN]),
  };
  if (crs.unit === 'other') return [swapped, degrees];
  const [stated, actual, scale] =
    crs.unit === 'm'
      ? ['metres', 'feet', 1 / FEET_PER.m]
      : ['feet', 'metres', FEET_PER.m / FEET_PER[crs.unit]];
  const cause = `the coordinates are in ${actual}, while the coordinate system is in ${stated}`;
  return [swapped, degrees, { cause, mend: (x, y) => [x * scale, y * scale] }];
}

function distanceFt(crs: Crs, frame: RunwayFrame, x: number, y: number): number {
  const place = lonLatOf(crs, x, y);
  return place ? Math.hypot(...frame.toFrame(...place)) : Infinity;
}

export function bringsHome(suspect: Suspect, point: Coordinate, crs: Crs, frame: RunwayFrame): boolean {
  return distanceFt(crs, frame, ...suspect.mend(point[0], point[1])) <= REACH_FT;
}

/** Says where a file that is wholly out of reach landed, and what may have sent it there. */
export function explainFarFile(samples: Coordinate[], crs: Crs, frame: RunwayFrame): string {
  const [x, y] = samples[0]!;
  const place = lonLatOf(crs, x, y);
  const landing = place
    ? `at latitude ${place[1].toFixed(4)}, longitude ${place[0].toFixed(4)}, ${number(distanceFt(crs, frame, x, y) / FEET_PER_NM)} NM away`
    : 'nowhere on earth';
  const causes = suspects(crs).filter((suspect) =>
    samples.some((point) => bringsHome(suspect, point, crs, frame)),
  );
  const isProjected = crs.unit === 'degree' && Math.max(Math.abs(x), Math.abs(y)) > 360;
  let advice =
    'Check that the file is for this airport, and its "crs": the zone, the unit, and the order of the axes.';
  if (isProjected) advice = 'These look like eastings and northings: set "crs" to their system.';
  if (causes.length > 0) {
    advice = `It would land at the airport if ${causes.map((suspect) => suspect.cause).join(', or if ')}. Correct the file, or set "crs" (or "xField" and "yField" for CSV).`;
  }
  return `nothing in it is within ${feet(REACH_FT)} of the threshold. Read as ${crs.name}, its first position (x ${x}, y ${y}) is ${landing}. ${advice}`;
}
