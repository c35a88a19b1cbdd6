// Why a result settles nothing, and what it waits for.
import { unique } from '../base/collections.js';
import { DEM_DISAGREES, demCaveat, isPoor } from '../measure/dem-caveat.js';
import type { Need } from '../results/needs.js';
import type { Quality } from '../terrain/dem.js';

export interface Caveat {
  text: string;
  waitsFor: readonly Need[];
  /** How much of the ground in question the DEM lacks. */
  missingShare?: number;
}

/** Every reason that holds, the most telling first. A finding words the first, and waits for them all. */
export type Caveats = Caveat | false | undefined | readonly Caveats[];

/** A caveat that stands until the study has these inputs. With no text there is no caveat. */
export function until(needs: Need | readonly Need[], text: string): Caveat;
export function until(needs: Need | readonly Need[], text: string | false | undefined): Caveat | false;
export function until(needs: Need | readonly Need[], text: string | false | undefined): Caveat | false {
  return text ? { text, waitsFor: [needs].flat() } : false;
}

/** Undefined where none of them holds. */
export function joinCaveats(caveats: Caveats): Caveat | undefined {
  if (!caveats) return undefined;

  if ('text' in caveats) return caveats;
  const holding = caveats.flatMap((each) => joinCaveats(each) ?? []);
  return (
    holding[0] && {
      text: holding[0].text,
      waitsFor: unique(holding.flatMap(({ waitsFor }) => waitsFor)),
      missingShare: Math.max(...holding.map(({ missingShare = 0 }) => missingShare)),
    }
  );
}

export function poorGround(
  quality: Quality,
  missingShare = quality.voidCells / quality.cells || 0,
): Caveat | false {
  const caveat = until('fine-dem', demCaveat(quality, missingShare));
  return caveat && { ...caveat, missingShare };
}

export const SHIFTED_DEM = until('matching-dem', DEM_DISAGREES);
export const NO_TAXIWAYS = until('taxiways', 'But the study has no taxiway layer.');
export const WITHIN_DEM_ACCURACY = until('ground-survey', "That is within the DEM's accuracy of the limit.");
export const WITHIN_DEM_NOISE = until('ground-survey', "That is within the DEM's noise of the limit.");

/** A remedy that moves earth, or the advice to survey first where the DEM cannot carry it. */
export const groundRemedy = (quality: Quality, remedy: string): string =>
  isPoor(quality)
    ? 'Survey this ground before planning any work: the DEM is too coarse to design from.'
    : remedy;
