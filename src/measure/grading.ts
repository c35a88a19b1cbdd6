import type { GradingZone } from '../criteria/grading-zones.js';
import type { Quality } from '../terrain/dem.js';
import type { Earthwork } from '../terrain/earthwork.js';

/** A grading zone with its ground measured. What the DEM cannot give is left out. */
export interface GradedZone extends Partial<Earthwork> {
  zone: GradingZone;
  quality?: Quality;
  /** Positive where the ground rises toward the stop end. */
  slopeAlongPercent?: number;
  /** Positive where it falls away from the runway or the course. Of two sides, the one farther from the limits. */
  fallAcrossPercent?: number;
  /** For a localizer's zone: its ground as graded, with falls that keep this far inside their limits. */
  designWithin?(marginPercent: number): (alongFt: number, rightFt: number) => number;
  /** What the order asks for, in words. */
  requirement: string;
}
