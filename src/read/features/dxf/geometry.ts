// From the shapes of entities to the geometries of features.
import { groupBy } from '../../../base/collections.js';
import { offset, widen } from '../../../geo/overlay.js';
import { signedArea } from '../../../geo/plane.js';
import { Parts, type Coordinate, type Geometry } from '../layer.js';
import type { EntityShape } from './entities.js';
import { largestScale, placed, planeOf, turned, within, type BlockTransform } from './placement.js';
import type { DxfPoint, Tags } from './tags.js';

export interface GeometryRules {
  /** How far a straight piece may lie from its curve, in the units of the coordinate system. */
  tolerance: number;
  feetPerUnit: number;
  /** False for a runway, whose polyline gives its ends and their elevations. */
  widensLines: boolean;
  closedLinesAreAreas: boolean;
}

export interface PlacedShape {
  parts: Parts;
  top: number;
  /** It is drawn at zero and given a thickness, which is then a height above the ground. */
  zAboveGround: boolean;
  vertexCount: number;
}

/** An open polyline that is no wider than this is a line drawn with a heavy pen. */
const PEN_FT = 3;

/** All that a wide polyline covers, as high as its highest vertex. */
function widened(
  line: Coordinate[],
  widthFt: number,
  feetPerUnit: number,
  isFilled: boolean,
): Coordinate[][][] {
  const [left, bottom] = line[0]!;
  const top = line.reduce((highest, [, , z]) => Math.max(highest, z!), -Infinity);
  const path = line.map(([x, y]) => [(x - left) * feetPerUnit, (y - bottom) * feetPerUnit] as const);
  return (isFilled ? offset([[path]], widthFt / 2) : widen([path], widthFt)).map((rings) =>
    rings.map((ring) =>
      ring.map(([x, y]): Coordinate => [left + x / feetPerUnit, bottom + y / feetPerUnit, top]),
    ),
  );
}

/** Undefined for a shape with no vertex. */
export function placeShape(
  shape: EntityShape,
  tags: Tags,
  outer: BlockTransform,
  { tolerance, feetPerUnit, widensLines, closedLinesAreAreas }: GeometryRules,
): PlacedShape | undefined {
  const plane = within(outer, planeOf(tags));
  const transform = shape.isInOwnPlane ? plane : outer;
  // A thickness draws the shape out into a wall, whose top is what matters.
  const rise = Math.max(0, turned(plane, [0, 0, tags.number(39, 0)])[2]);
  const result = { parts: new Parts(), top: -Infinity, zAboveGround: rise > 0, vertexCount: 0 };
  const place = (path: DxfPoint[]): Coordinate[] =>
    path.map((point) => {
      const [x, y, z] = placed(transform, point);
      if (!Number.isFinite(x + y + z)) throw tags.damaged('has a coordinate that is too large');
      result.vertexCount++;
      result.zAboveGround &&= z === 0;
      result.top = Math.max(result.top, z + rise);
      return [x, y, z + rise];
    });
  const hasArea = (ring: Coordinate[]): boolean => Math.abs(signedArea(ring)) > tolerance ** 2;
  const isClosed = (line: Coordinate[]): boolean =>
    line.length > 3 && Math.hypot(line[0]![0] - line.at(-1)![0], line[0]![1] - line.at(-1)![1]) <= tolerance;

  const { points, lines, polygons } = result.parts;
  points.push(...place(shape.points ?? []));
  for (const line of (shape.lines ?? []).map(place)) {
    const isArea = closedLinesAreAreas && isClosed(line) && hasArea(line);
    const widthFt = (shape.width ?? 0) * largestScale(transform) * feetPerUnit;
    if (widensLines && line.length > 1 && widthFt > (isArea ? 0 : PEN_FT))
      polygons.push(...widened(line, widthFt, feetPerUnit, isArea));
    else if (isArea) polygons.push([[...line.slice(0, -1), line[0]!]]);
    else if (line.length > 1) lines.push(line);
    else points.push(...line);
  }
  for (const rings of (shape.polygons ?? []).map((polygon) => polygon.map(place))) {
    const outline = rings[0]!;
    // An upright face has no area on a map, but is a wall of a solid.
    if (hasArea(outline) || outline.some(([, , z]) => z !== outline[0]![2])) polygons.push(rings);
    else if (outline.length > 0) lines.push([...outline, outline[0]!]);
  }
  return result.vertexCount > 0 ? result : undefined;
}

/** Shapes are joined only where they share a top, so that none is given another's. */
export function geometriesOf(shapes: PlacedShape[]): Geometry[] {
  const keyOf = ({ top, zAboveGround }: PlacedShape): string => `${top.toFixed(3)} ${zAboveGround}`;
  return (shapes.length === 1 ? [shapes] : [...groupBy(shapes, keyOf).values()]).flatMap(
    ([first, ...rest]) => {
      const { parts, zAboveGround } = first!;
      for (const kind of ['points', 'lines', 'polygons'] as const)
        for (const part of rest.flatMap((shape): unknown[] => shape.parts[kind]))
          parts[kind].push(part as never);
      return parts.geometries().map((geometry) => (zAboveGround ? { ...geometry, zAboveGround } : geometry));
    },
  );
}
