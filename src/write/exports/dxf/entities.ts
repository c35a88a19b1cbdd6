// The four entities that the drawing is made of.
import { MODEL_SPACE } from './document.js';
import type { CadLayer } from './layers.js';
import { hex, tags, textTags, xyz, type Xyz } from './tags.js';

/** MTEXT's attachment points. */
export const ANCHORS = { topLeft: 1, bottomLeft: 7, bottomCentre: 8 } as const;

export type Entity = { layer: CadLayer; points: readonly Xyz[] } & (
  | { type: 'POINT' }
  | { type: 'LWPOLYLINE'; isClosed: boolean }
  /** Bit i hides the edge that starts at corner i. */
  | { type: '3DFACE'; hiddenEdges: number }
  | { type: 'MTEXT'; text: string; height: number; anchor: number; angleRad?: number }
);

/** A face has at most four corners, so a convex ring becomes a fan of them, with the seams hidden. */
export function facesOf(layer: CadLayer, ring: readonly Xyz[]): Entity[] {
  const faces: Entity[] = [];
  const last = ring.length - 1;
  for (let i = 1; i < last; i += 2) {
    const end = Math.min(i + 2, last);
    const points = [ring[0]!, ring[i]!, ring[i + 1]!, ring[end]!];
    faces.push({ type: '3DFACE', layer, points, hiddenEdges: (i > 1 ? 1 : 0) | (end < last ? 8 : 0) });
  }
  return faces;
}

function bodyOf(entity: Entity): string {
  const { points } = entity;
  switch (entity.type) {
    case 'POINT':
      return tags(100, 'AcDbPoint') + xyz(10, points[0]!);
    case 'LWPOLYLINE':
      // 128 runs the dashes on through the vertices.
      return (
        tags(100, 'AcDbPolyline', 90, points.length, 70, 128 + Number(entity.isClosed), 38, points[0]![2]) +
        points.map(([x, y]) => tags(10, x, 20, y)).join('')
      );
    case '3DFACE':
      return (
        tags(100, 'AcDbFace') +
        points.map((point, i) => xyz(10 + i, point)).join('') +
        tags(70, entity.hiddenEdges)
      );
    case 'MTEXT':
      // Readers disagree on the unit of MTEXT's angle, but not on its direction vector.
      return (
        tags(100, 'AcDbMText') +
        xyz(10, points[0]!) +
        tags(40, entity.height, 41, 0, 71, entity.anchor, 72, 1) +
        textTags(entity.text) +
        (entity.angleRad ? xyz(11, [Math.cos(entity.angleRad), Math.sin(entity.angleRad), 0]) : '')
      );
  }
}

export function entityTags(entity: Entity, handle: number): string {
  return (
    tags(0, entity.type, 5, hex(handle), 330, MODEL_SPACE, 100, 'AcDbEntity', 8, entity.layer.name) +
    bodyOf(entity)
  );
}
