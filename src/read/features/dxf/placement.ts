// The transforms that carry an entity from its own plane, and from the blocks around it, into the drawing.
import { toRadians } from '../../../geo/units.js';
import type { DxfPoint, Tags } from './tags.js';

/** Where the three unit axes and the origin land. */
export interface BlockTransform {
  x: DxfPoint;
  y: DxfPoint;
  z: DxfPoint;
  origin: DxfPoint;
}

export function scaling(x: number, y: number, z: number): BlockTransform {
  return { x: [x, 0, 0], y: [0, y, 0], z: [0, 0, z], origin: [0, 0, 0] };
}

const UNMOVED = scaling(1, 1, 1);

export function turned({ x, y, z }: BlockTransform, [a, b, c]: DxfPoint): DxfPoint {
  return [a * x[0] + b * y[0] + c * z[0], a * x[1] + b * y[1] + c * z[1], a * x[2] + b * y[2] + c * z[2]];
}

export function placed(transform: BlockTransform, point: DxfPoint): DxfPoint {
  const [x, y, z] = turned(transform, point);
  return [x + transform.origin[0], y + transform.origin[1], z + transform.origin[2]];
}

/** `inner` is applied first. */
export function within(outer: BlockTransform, inner: BlockTransform): BlockTransform {
  if (inner === UNMOVED) return outer;
  const [x, y, z] = [turned(outer, inner.x), turned(outer, inner.y), turned(outer, inner.z)];
  return { x, y, z, origin: placed(outer, inner.origin) };
}

export function largestScale({ x, y, z }: BlockTransform): number {
  return Math.max(Math.hypot(...x), Math.hypot(...y), Math.hypot(...z));
}

export function cross(a: DxfPoint, b: DxfPoint): DxfPoint {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

function unit(vector: DxfPoint): DxfPoint {
  const length = Math.hypot(...vector);
  return [vector[0] / length, vector[1] / length, vector[2] / length];
}

/**
 * The plane that a flat entity is drawn in, by the "arbitrary axis algorithm" of Autodesk's DXF Reference.
 * Mirroring an arc or a block often leaves it in a plane that faces down, where x runs west.
 */
export function planeOf(tags: Tags): BlockTransform {
  const normal: DxfPoint = [tags.number(210, 0), tags.number(220, 0), tags.number(230, 1)];
  if (normal[0] === 0 && normal[1] === 0 && normal[2] >= 0) return UNMOVED;
  const z = unit(normal);
  const isNearlyVertical = Math.abs(z[0]) < 1 / 64 && Math.abs(z[1]) < 1 / 64;
  const x = unit(cross(isNearlyVertical ? [0, 1, 0] : [0, 0, 1], z));
  return { x, y: cross(z, x), z, origin: [0, 0, 0] };
}

/** Copies with no space between them count as one. */
export function arraySizeOf(insert: Tags): [columns: number, rows: number] {
  const along = (countCode: number, stepCode: number): number =>
    insert.number(stepCode, 0) === 0 ? 1 : Math.max(1, insert.number(countCode, 1));
  return [along(70, 44), along(71, 45)];
}

/** Where an INSERT puts each copy of its block: one, or the rows and columns of an array. */
export function* copiesOf(insert: Tags, base: DxfPoint): Generator<BlockTransform> {
  const angle = toRadians(insert.number(50, 0));
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const rotation: BlockTransform = { ...UNMOVED, x: [cos, sin, 0], y: [-sin, cos, 0] };
  const frame = within(planeOf(insert), { ...rotation, origin: insert.point(10) });
  const scale = scaling(insert.number(41, 1), insert.number(42, 1), insert.number(43, 1));
  const [x, y, z] = turned(scale, base);
  // An array's spacing turns with the block, but is not scaled with it.
  const [columnStep, rowStep] = [insert.number(44, 0), insert.number(45, 0)];
  const [columns, rows] = arraySizeOf(insert);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      yield within(frame, { ...scale, origin: [column * columnStep - x, row * rowStep - y, -z] });
    }
  }
}
