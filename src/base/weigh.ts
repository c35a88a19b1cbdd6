export type Weight = 'clear' | 'doubtful' | 'over';

/**
 * Weighs the data's error against a margin, for every rule. `excess` is how far a value is past its limit, and is
 * negative where it complies. The truth may be `lessBy` less than that, or `moreBy` more.
 */
export function weigh(excess: number, lessBy: number, moreBy = lessBy): Weight {
  if (excess > lessBy) return 'over';
  return excess + moreBy < 0 || (moreBy === 0 && excess === 0) ? 'clear' : 'doubtful';
}

/** What is less than this above a surface is level with it, to within our own arithmetic. */
export const LEVEL_TOLERANCE_FT = 0.02;
