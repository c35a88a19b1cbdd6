import type { Shape } from '../geo/shapes.js';
import type { Role, TraverseWay } from '../study/schema.js';

/** Things of these roles rise from the ground, and so need a top. */
export const STANDING: readonly Role[] = ['obstacle', 'building', 'fence', 'power-line', 'vegetation'];

/** One feature of the user's data, in the runway frame and in feet. */
export interface Thing {
  /** From `idField`, or else made of the file's name and the row. Need not be unique. */
  id: string;
  /** The file it came from, as the study names it. */
  source: string;
  role: Role;
  /** Vertices carry an elevation only where Z is the object's top (or a road's surface). */
  shape: Shape;
  /** Above sea level: the top, or the surface of a road or railroad. */
  elevationFt?: number;
  /** Above the ground. Used when there is no `elevationFt`. */
  heightFt?: number;
  traverseWay?: TraverseWay;
  /** In a tunnel, in a culvert or buried. It then enters no area and penetrates nothing. */
  isUnderground?: boolean;
  /** Such as "TOWER". */
  description?: string;
  /** As in FAA's Digital Obstacle File. A missing distance is unknown. */
  accuracy?: { code: string; horizontalFt?: number; verticalFt?: number };
}
