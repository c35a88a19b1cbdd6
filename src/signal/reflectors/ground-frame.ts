import { clamp } from '../../geo/plane.js';
import type { Point, Vertex } from '../../geo/shapes.js';
import { planeElevationFt, type Place, type SignalPlane } from '../site.js';

/** Feet in a ground frame: x and y lie in the ground plane, and z is the height above it. */
export type GroundPosition = readonly [x: number, y: number, z: number];

/**
 * The runway frame, moved to the ground under the antenna and tilted to lie in the ground plane.
 * In it, the ground's mirror image of any position is that position with z negated.
 */
export class GroundFrame {
  private readonly originFt: number;
  private readonly axes: readonly GroundPosition[];

  constructor(
    private readonly origin: Point,
    private readonly plane: SignalPlane,
    private readonly thresholdElevationFt: number,
  ) {
    const { slopeAlong, slopeRight } = plane;
    this.originFt = planeElevationFt(plane, ...origin);
    this.axes = [
      unit([1, 0, slopeAlong]),
      unit([-slopeAlong * slopeRight, 1 + slopeAlong ** 2, slopeRight]),
      unit([-slopeAlong, -slopeRight, 1]),
    ];
  }

  positionOf({ alongFt, rightFt, zFt }: Place): GroundPosition {
    const [along, right, up] = [alongFt - this.origin[0], rightFt - this.origin[1], zFt - this.originFt];
    const measure = (axis: GroundPosition): number => axis[0] * along + axis[1] * right + axis[2] * up;
    return [measure(this.axes[0]!), measure(this.axes[1]!), measure(this.axes[2]!)];
  }

  /** The ground at a point of the runway frame. */
  onGround([alongFt, rightFt]: Vertex): GroundPosition {
    return this.positionOf({ alongFt, rightFt, zFt: planeElevationFt(this.plane, alongFt, rightFt) });
  }

  /**
   * How far a reflector's base is above the airfield, which is taken to run straight from the antenna to the threshold.
   * The plane is not used, because its slopes mean little far from the antenna. Nothing is sunk into the ground.
   */
  liftFt(alongFt: number, baseElevationFt: number): number {
    const share = clamp(alongFt / this.origin[0] || 0, 0, 1);
    const airfieldFt = this.thresholdElevationFt + share * (this.originFt - this.thresholdElevationFt);
    return Math.max(0, baseElevationFt - airfieldFt);
  }
}

function unit([x, y, z]: GroundPosition): GroundPosition {
  const length = Math.hypot(x, y, z);
  return [x / length, y / length, z / length];
}
