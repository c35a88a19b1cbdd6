import type { Reader } from './dimensions.js';
import type { Category } from './vocabulary.js';

/** What a localizer's predicted course is flown and judged by. */
export interface CourseLimits {
  /** The limit on bends: out to point A, inside point B, and at point E. */
  outerUa: number;
  innerUa: number;
  pointEUa: number;
  /** The rollout of Category III. */
  pointDFt: number;
  pointEFromStopEndFt: number;
  rolloutHeightFt: number;
  /** The receiver's lag, as a distance flown. */
  dampingFt: number;
  /** 2-1d: each sector's half angle and least clearance. */
  sector1Deg: number;
  sector1Ua: number;
  sector2Deg: number;
  sector2Ua: number;
}

/** The rollout is read only for Category III, and is zero otherwise, so that its basis weakens no other result. */
export function courseLimits(dim: Reader, category: Category): CourseLimits {
  const hasRollout = category === 'III';
  return {
    outerUa: dim('course.structure.outerUa'),
    innerUa: dim(category === 'I' ? 'course.structure.categoryIUa' : 'course.structure.categoryIIUa'),
    pointEUa: hasRollout ? dim('course.structure.pointEUa') : 0,
    pointDFt: hasRollout ? dim('course.pointD.distanceFt') : 0,
    pointEFromStopEndFt: hasRollout ? dim('localizer.rollout.endFt') : 0,
    rolloutHeightFt: hasRollout ? dim('localizer.rollout.heightFt') : 0,
    dampingFt: dim('receiver.dampingFt'),
    sector1Deg: dim('localizer.sector1.halfAngleDeg'),
    sector1Ua: dim('course.clearance.sector1Ua'),
    sector2Deg: dim('localizer.sector2.halfAngleDeg'),
    sector2Ua: dim('course.clearance.sector2Ua'),
  };
}
