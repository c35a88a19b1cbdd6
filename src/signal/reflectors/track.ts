import type { GroundPosition } from './ground-frame.js';

export interface TrackStation {
  /** Rises along the track. */
  flownFt: number;
  position: GroundPosition;
  /** The fields with no reflectors, with the phase of the range from the origin taken out so that they change slowly. */
  fields: Float64Array;
  /** The track turns sharply here. */
  isCorner?: boolean;
}

/** The line that a receiver follows: straight from each station to the next. */
export interface Track {
  stations: readonly TrackStation[];
  /** The receiver's lag, as a distance flown. */
  dampingFt: number;
}

export function rangeFt([x, y, z]: GroundPosition): number {
  return Math.sqrt(x * x + y * y + z * z);
}

export function positionBetween(from: GroundPosition, to: GroundPosition, share: number): GroundPosition {
  return [
    from[0] + share * (to[0] - from[0]),
    from[1] + share * (to[1] - from[1]),
    from[2] + share * (to[2] - from[2]),
  ];
}

/** No station is nearer than this to any point within `radiusFt` of (x, y) and up to `topFt` high. */
export function gapFt(
  position: GroundPosition,
  x: number,
  y: number,
  radiusFt: number,
  topFt: number,
): number {
  const levelFt = Math.max(0, Math.sqrt((position[0] - x) ** 2 + (position[1] - y) ** 2) - radiusFt);
  return Math.sqrt(levelFt ** 2 + Math.max(0, position[2] - topFt) ** 2);
}
