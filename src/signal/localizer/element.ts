import type { LocalizerArray } from '../../criteria/vocabulary.js';
import type { ElementPattern } from '../reflectors/pattern.js';

/** 2-4c. */
const LOG_PERIODIC = { beamwidthDeg: 45, frontToBackDb: 26, minimumDeg: 90 };
/** 2-4d(1) and 2-3a. The order says only that the beam is broader, so the 90° is constructed. */
const V_RING = { beamwidthDeg: 90, frontToBackDb: 8, minimumDeg: 105 };
/** 2-4d(2). */
const BIDIRECTIONAL_LOG_PERIODIC = { ...LOG_PERIODIC, frontToBackDb: 6 };

export function elementPatternOf(array: LocalizerArray): ElementPattern {
  if (array === 'v-ring-8' || array === 'v-ring-14') return V_RING;
  return array === 'bidirectional-lpd' ? BIDIRECTIONAL_LOG_PERIODIC : LOG_PERIODIC;
}
