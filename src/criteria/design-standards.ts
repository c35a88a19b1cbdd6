// AC 150/5300-13: the sizes that a runway's design code calls for.
import type { Reader } from './dimensions.js';
import { standardSafetyArea } from './runway-areas.js';
import type { Aircraft } from './vocabulary.js';

export interface DesignCode extends Aircraft {
  /** Whether a visibility minimum is under 3/4 mile. */
  isLow: boolean;
}

/** The row of the tables for approach categories A and B with groups I to III. Other codes have none. */
function slowRowOf({
  size,
  approachCategory,
  designGroup,
}: Aircraft): 'small' | `slow${'I' | 'II' | 'III'}` | undefined {
  if (approachCategory > 'B' || (designGroup !== 'I' && designGroup !== 'II' && designGroup !== 'III'))
    return undefined;
  return designGroup === 'I' && size === 'small' ? 'small' : `slow${designGroup}`;
}

const fastRowOf = ({ designGroup }: Aircraft): 'IV' | 'V' | 'VI' =>
  designGroup === 'V' || designGroup === 'VI' ? designGroup : 'IV';

export function runwayAreaSizes(
  dim: Reader,
  code: DesignCode,
): { safetyWidthFt: number; pastFt: number; objectFreeWidthFt: number } {
  const row = code.isLow ? undefined : slowRowOf(code);
  if (row)
    return {
      safetyWidthFt: dim(`design.${row}.safetyWidthFt`),
      pastFt: dim(`design.${row}.safetyPastFt`),
      objectFreeWidthFt: dim(`design.${row}.objectFreeWidthFt`),
    };
  const { widthFt, pastStopEndFt } = standardSafetyArea(dim, code);
  return { safetyWidthFt: widthFt, pastFt: pastStopEndFt, objectFreeWidthFt: dim('objectFreeArea.widthFt') };
}

export const holdingPositionFt = (dim: Reader, code: DesignCode): number =>
  dim(`design.${slowRowOf(code) ?? fastRowOf(code)}.${code.isLow ? 'lowHoldFt' : 'holdFt'}`);

/** By the dimensions that have been checked. Categories C to E with groups I and II need as much as A and B do. */
export function sureSeparationFt(dim: Reader, code: DesignCode): number {
  const isLight = code.designGroup === 'I' || code.designGroup === 'II';
  const row = slowRowOf(isLight ? { ...code, approachCategory: 'B' } : code) ?? fastRowOf(code);
  return dim(`design.${row}.${code.isLow ? 'lowSeparationFt' : 'separationFt'}`);
}

/** With those that have not. `isLowest` is for Category II and III, whose minimums are under 1/2 mile. */
export function mostSeparationFt(
  dim: Reader,
  code: DesignCode,
  elevationFt: number,
  isLowest: boolean,
): number {
  const { designGroup, approachCategory, isLow } = code;
  if (approachCategory > 'B' && (designGroup === 'I' || designGroup === 'II'))
    return dim(isLow ? 'design.fast.lowSeparationFt' : 'design.fast.separationFt');
  if (designGroup === 'VI' && isLowest) return dim('design.VI.mostSeparationFt');
  if (designGroup === 'V' && (isLowest || elevationFt > 6560)) return dim('design.V.mostSeparationFt');
  return designGroup === 'V' && elevationFt > 1345
    ? dim('design.V.highSeparationFt')
    : sureSeparationFt(dim, code);
}
