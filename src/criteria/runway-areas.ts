import type { Reader } from './dimensions.js';
import type { Aircraft } from './vocabulary.js';

export interface SafetyArea {
  widthFt: number;
  pastStopEndFt: number;
  beforeThresholdFt: number;
}

/** AC 150/5300-13, for a runway with minimums under 3/4 mile. */
export function standardSafetyArea(dim: Reader, { approachCategory, designGroup }: Aircraft): SafetyArea {
  const beforeThresholdFt = dim('safetyArea.beforeFt');
  if (approachCategory > 'B' || !['I', 'II', 'III'].includes(designGroup)) {
    return { widthFt: dim('safetyArea.widthFt'), pastStopEndFt: dim('safetyArea.pastFt'), beforeThresholdFt };
  }
  const group = designGroup === 'III' ? 'groupIII' : 'groupII';
  return {
    widthFt: dim(`safetyArea.${group}.widthFt`),
    pastStopEndFt: dim(`safetyArea.${group}.pastFt`),
    beforeThresholdFt,
  };
}
