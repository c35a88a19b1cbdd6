// Turns each kind of reflector into the upright rectangles and wires that face the antenna.
import { InputError } from '../../base/errors.js';
import { AIRCRAFT_TYPES, isAircraftType, sideViewOf } from '../../criteria/aircraft-types.js';
import { Axes, boundsOf, rectangle, signedArea } from '../../geo/plane.js';
import type { Vertex } from '../../geo/shapes.js';
import { toRadians } from '../../geo/units.js';
import type { GroundFrame } from './ground-frame.js';
import type { AircraftReflector, Reflector } from './reflector.js';

interface WallBuild {
  bottomFt: number;
  /** Equal to `bottomFt` for a wire. */
  topFt: number;
  /** The shares of the field that it reflects, and that it keeps from passing. */
  reflects: number;
  blocks: number;
  /** Whether it can hide other walls. */
  isScreen: boolean;
}

/** In the ground frame. Its azimuth from the antenna rises from the first end to the second. */
export interface Wall extends WallBuild {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
  /** How far the whole outline that it belongs to reaches, each way in azimuth from the first end. */
  outlineBeforeRad: number;
  outlineAfterRad: number;
}

const WIRE_HEIGHT_SHARES = [1, 0.9, 0.8];
/** A wall with less area than this between it and the antenna has no length, or is seen edge on. */
const EDGE_ON_SQ_FT = 1e-6;

export function wallsFacingAntenna(reflector: Reflector, frame: GroundFrame): Wall[] {
  if (reflector.kind === 'aircraft') return aircraftWalls(reflector, frame);
  const { heightFt, baseElevationFt = -Infinity } = reflector;
  const reflects = reflector.kind === 'power-line' ? 1 : (reflector.reflection ?? 1);
  if (!(heightFt >= 0 && heightFt < Infinity) || Number.isNaN(baseElevationFt))
    refuse(reflector, 'its height must be a number of feet, zero or more.');
  if (!(reflects >= 0 && reflects <= 1)) refuse(reflector, 'its reflection must be between 0 and 1.');
  const paths = reflector.kind === 'building' ? reflector.footprint.flat() : reflector.lines;
  const vertices = paths.flat();
  if (!vertices.every(isPlace)) refuse(reflector, 'it has a coordinate that is not a number.');
  if (heightFt === 0 || vertices.length === 0) return [];

  const [fromFt, , toFt] = boundsOf(vertices);
  const bottomFt = frame.liftFt((fromFt + toFt) / 2, baseElevationFt);
  const build = { bottomFt, topFt: bottomFt + heightFt, reflects, blocks: 1, isScreen: true };
  switch (reflector.kind) {
    case 'building':
      return [reflector, ...(reflector.upper ?? [])].flatMap(
        ({ footprint, heightFt: tierFt }, tier, tiers) => {
          const storey = {
            ...build,
            bottomFt: bottomFt + (tiers[tier - 1]?.heightFt ?? 0),
            topFt: bottomFt + tierFt,
          };
          return footprint.flatMap((rings) =>
            rings.flatMap((ring, i) => ringWalls(ring, i > 0, storey, frame)),
          );
        },
      );
    case 'fence':
      return paths.flatMap((line) =>
        pathWalls(line, 'both', { ...build, blocks: reflects, isScreen: reflects === 1 }, frame),
      );
    case 'power-line':
      return (reflector.wireHeightsFt ?? WIRE_HEIGHT_SHARES.map((share) => share * heightFt)).flatMap(
        (wireFt) => {
          if (!(wireFt > 0)) refuse(reflector, 'each wire must be above the ground.');
          const wire = { ...build, bottomFt: bottomFt + wireFt, topFt: bottomFt + wireFt, isScreen: false };
          return paths.flatMap((line) => pathWalls(line, 'both', wire, frame));
        },
      );
  }
}

/** The fuselage is a box, and the fin is a sheet. Wings are level, and send little along the ground. */
function aircraftWalls(aircraft: AircraftReflector, frame: GroundFrame): Wall[] {
  if (!isAircraftType(aircraft.type))
    refuse(aircraft, `its type must be one of ${Object.keys(AIRCRAFT_TYPES).join(', ')}.`);
  if (!isPlace(aircraft.point) || !Number.isFinite(aircraft.headingDeg))
    refuse(aircraft, 'its place and its heading must be numbers.');
  const { fuselage, fin } = sideViewOf(aircraft.type);
  const { place } = new Axes(aircraft.point, toRadians(aircraft.headingDeg));
  const metal = { reflects: 1, blocks: 1, isScreen: false };
  const radiusFt = (fuselage.topFt - fuselage.bottomFt) / 2;
  const box = rectangle([fuselage.backFt, fuselage.frontFt], [-radiusFt, radiusFt]).map(place);
  return [
    ...ringWalls(box, false, { bottomFt: fuselage.bottomFt, topFt: fuselage.topFt, ...metal }, frame),
    ...fin.flatMap(({ backFt, frontFt, bottomFt, topFt }) =>
      pathWalls([place([backFt, 0]), place([frontFt, 0])], 'both', { bottomFt, topFt, ...metal }, frame),
    ),
  ];
}

function ringWalls(ring: readonly Vertex[], isHole: boolean, build: WallBuild, frame: GroundFrame): Wall[] {
  if (ring.length < 3) return [];
  // Along a ring of positive area, the azimuth falls on the side that faces the antenna.
  const lit = signedArea(ring) > 0 === isHole ? 'rising' : 'falling';
  return pathWalls([...ring, ring[0]!], lit, build, frame);
}

/** The segments of a path along which the azimuth from the antenna runs the way that `lit` says. */
function pathWalls(
  path: readonly Vertex[],
  lit: 'rising' | 'falling' | 'both',
  { bottomFt, topFt, reflects, blocks, isScreen }: WallBuild,
  frame: GroundFrame,
): Wall[] {
  const points = path.map((vertex) => frame.onGround(vertex));
  const crossAt = (i: number): number =>
    points[i]![0] * points[i + 1]![1] - points[i]![1] * points[i + 1]![0];
  const azimuthsRad = [0];
  for (let i = 0; i + 1 < points.length; i++) {
    const dot = points[i]![0] * points[i + 1]![0] + points[i]![1] * points[i + 1]![1];
    azimuthsRad.push(azimuthsRad[i]! + Math.atan2(crossAt(i), dot));
  }
  const leastRad = azimuthsRad.reduce((a, b) => Math.min(a, b));
  const mostRad = azimuthsRad.reduce((a, b) => Math.max(a, b));

  const walls: Wall[] = [];
  for (let i = 0; i + 1 < points.length; i++) {
    const cross = crossAt(i);
    if (Math.abs(cross) < EDGE_ON_SQ_FT || lit === (cross > 0 ? 'falling' : 'rising')) continue;
    const [first, second] = cross > 0 ? [i, i + 1] : [i + 1, i];
    const [[x0, y0], [x1, y1]] = [points[first]!, points[second]!];
    const outlineBeforeRad = azimuthsRad[first]! - leastRad;
    const outlineAfterRad = mostRad - azimuthsRad[first]!;
    walls.push({
      x0,
      y0,
      x1,
      y1,
      bottomFt,
      topFt,
      reflects,
      blocks,
      isScreen,
      outlineBeforeRad,
      outlineAfterRad,
    });
  }
  return walls;
}

function isPlace(vertex: Vertex): boolean {
  return Number.isFinite(vertex[0]) && Number.isFinite(vertex[1]);
}

function refuse({ kind, id }: Reflector, problem: string): never {
  throw new InputError(problem, { place: `${kind} "${id}"` });
}
