// The shape of each kind of entity, before it is placed in the drawing.
import { toRadians } from '../../../geo/units.js';
import { arcPoints, bulgedPath, circularArc, FULL_TURN, splinePoints, sweepBetween } from './curves.js';
import { hatchPolygons } from './hatch.js';
import { cross, planeOf } from './placement.js';
import type { DxfPoint, Tags } from './tags.js';

export interface EntityShape {
  /** Whether its coordinates are in the entity's own plane, as those of most flat entities are. */
  isInOwnPlane: boolean;
  points?: DxfPoint[];
  /** A closed line ends where it starts. */
  lines?: DxfPoint[][];
  polygons?: DxfPoint[][][];
  /** The greatest width that a polyline is drawn with. */
  width?: number;
}

/** Gives undefined for a form of the entity that cannot be read. */
type ShapeReader = (tags: Tags, tolerance: number, vertices: Tags[]) => EntityShape | undefined;

const POLYLINE_FLAG = { closed: 1, in3d: 8, grid: 16, faces: 64 };
const VERTEX_FLAG = { splineFrame: 16, ofMesh: 64 };

const closed = (path: DxfPoint[]): DxfPoint[] => [...path, ...path.slice(0, 1)];
const widest = (parts: Tags[]): number =>
  parts.reduce((most, part) => Math.max(most, part.number(40, 0), part.number(41, 0)), 0);

function arc(tags: Tags, tolerance: number, start: number, sweep: number): EntityShape {
  const circle = circularArc(tags.point(10), tags.number(40), start, sweep);
  return { isInOwnPlane: true, lines: [arcPoints(circle, tolerance)] };
}

const ellipse: ShapeReader = (tags, tolerance) => {
  const major = tags.point(11);
  const minor = cross(planeOf(tags).z, major).map((value) => value * tags.number(40)) as DxfPoint;
  const [start, end] = [tags.number(41, 0), tags.number(42, FULL_TURN)];
  // A whole turn is often written to only a few digits.
  const sweep = Math.abs(end - start - FULL_TURN) < 1e-3 ? FULL_TURN : sweepBetween(start, end);
  const line = arcPoints({ center: tags.point(10), major, minor, start, sweep }, tolerance);
  return { isInOwnPlane: false, lines: [line] };
};

const spline: ShapeReader = (tags, tolerance) => {
  const controls = tags.groups(10, 73).map((control) => control.point(10));
  const curve = { degree: tags.number(71, 3), knots: tags.numbers(40), controls, weights: tags.numbers(41) };
  const line = splinePoints(curve, tolerance);
  return line && { isInOwnPlane: false, lines: [line] };
};

/** A polyface mesh lists its corners, and then its faces by corner number. A minus sign hides an edge. */
function meshFaces(polyline: Tags, vertices: Tags[]): DxfPoint[][] {
  const isCorner = (vertex: Tags): boolean => vertex.hasFlag(VERTEX_FLAG.ofMesh);
  const corners = vertices.filter(isCorner).map((vertex) => vertex.point(10));
  return vertices
    .filter((vertex) => !isCorner(vertex))
    .map((face) =>
      [71, 72, 73, 74].flatMap((code) => {
        const number = Math.abs(face.number(code, 0));
        if (number !== 0 && !corners[number - 1]) throw polyline.damaged(`has no corner ${number}`);
        return number === 0 ? [] : [corners[number - 1]!];
      }),
    );
}

const polyline: ShapeReader = (tags, tolerance, allVertices) => {
  if (tags.hasFlag(POLYLINE_FLAG.grid)) return undefined;
  if (tags.hasFlag(POLYLINE_FLAG.faces)) {
    return { isInOwnPlane: false, polygons: meshFaces(tags, allVertices).map((face) => [face]) };
  }
  const vertices = allVertices.filter((vertex) => !vertex.hasFlag(VERTEX_FLAG.splineFrame));
  const isClosed = tags.hasFlag(POLYLINE_FLAG.closed);
  const corners = vertices.map((vertex) => vertex.point(10));
  // Some programs give a flat polyline's vertices a Z each, and leave its own elevation at zero.
  const elevation = tags.number(30, 0) || (corners[0]?.[2] ?? 0);
  const isSloped = corners.some(([, , z]) => z !== corners[0]![2]);
  if (tags.hasFlag(POLYLINE_FLAG.in3d) || (isSloped && !vertices.some((vertex) => vertex.number(42, 0)))) {
    return { isInOwnPlane: !tags.hasFlag(POLYLINE_FLAG.in3d), lines: [isClosed ? closed(corners) : corners] };
  }
  if (isSloped) return undefined;
  const line = bulgedPath(vertices, elevation, isClosed, tolerance);
  return { isInOwnPlane: true, lines: [line], width: widest([tags, ...vertices]) };
};

const lightPolyline: ShapeReader = (tags, tolerance) => {
  const vertices = tags.groups(10, 90);
  const line = bulgedPath(vertices, tags.number(38, 0), tags.hasFlag(POLYLINE_FLAG.closed), tolerance);
  return { isInOwnPlane: true, lines: [line], width: Math.max(tags.number(43, 0), widest(vertices)) };
};

/** A triangle leaves out its fourth corner, or repeats its third. */
const cornersOf = (tags: Tags, codes: number[]): DxfPoint[] =>
  codes.filter((code) => code !== 13 || tags.text(code) !== undefined).map((code) => tags.point(code));

/** Its corners are listed in a zigzag. */
const solid: ShapeReader = (tags) => ({
  isInOwnPlane: true,
  polygons: [[cornersOf(tags, [10, 11, 13, 12])]],
});

const filled =
  (isOffset: boolean): ShapeReader =>
  (tags, tolerance) => {
    const polygons = hatchPolygons(tags, tolerance, isOffset);
    return polygons && { isInOwnPlane: true, polygons };
  };

/** Its faces are one list: a count of corners, and then their numbers. Smoothing only shrinks it, and is ignored. */
const mesh: ShapeReader = (tags) => {
  const corners = tags.before(93).groups(10, 92);
  const list = tags.groups(93)[0]?.before(94).numbers(90) ?? [];
  const polygons: DxfPoint[][][] = [];
  for (let at = 0; at < list.length; at += list[at]! + 1) {
    const face = list.slice(at + 1, at + 1 + list[at]!);
    if (face.length !== list[at] || !face.every((corner) => corners[corner])) return undefined;
    polygons.push([face.map((corner) => corners[corner]!.point(10))]);
  }
  return { isInOwnPlane: false, polygons };
};

export const SHAPE_READERS = new Map<string, ShapeReader>(
  Object.entries({
    POINT: (tags) => ({ isInOwnPlane: false, points: [tags.point(10)] }),
    LINE: (tags) => ({ isInOwnPlane: false, lines: [[tags.point(10), tags.point(11)]] }),
    LWPOLYLINE: lightPolyline,
    POLYLINE: polyline,
    CIRCLE: (tags, tolerance) => arc(tags, tolerance, 0, FULL_TURN),
    ARC(tags, tolerance) {
      const [start, end] = [toRadians(tags.number(50)), toRadians(tags.number(51))];
      return arc(tags, tolerance, start, sweepBetween(start, end));
    },
    ELLIPSE: ellipse,
    SPLINE: spline,
    HATCH: filled(false),
    MPOLYGON: filled(true),
    MESH: mesh,
    SOLID: solid,
    TRACE: solid,
    '3DFACE': (tags) => ({ isInOwnPlane: false, polygons: [[cornersOf(tags, [10, 11, 12, 13])]] }),
  } satisfies Record<string, ShapeReader>),
);

/** Lettering and its like, which stands for nothing on the ground. */
export const ANNOTATION =
  /^([MR]?TEXT|ARCALIGNEDTEXT|ATTDEF|ATTRIB|ACAD_TABLE|WIPEOUT|VIEWPORT|TOLERANCE|(ARC_|LARGE_RADIAL_)?DIMENSION|(M|MULTI)?LEADER)$/;
