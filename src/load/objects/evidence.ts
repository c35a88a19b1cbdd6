// What the checks on a layer's tops look at, and what they answer.
import type { Thing } from '../../airport/thing.js';
import type { GroundEstimate, TopSample } from './samples.js';
import type { TopReader } from './tops.js';
import type { UnitSource } from './units.js';

export interface Corroboration {
  /** The elevations turned out to be the ground's, so each height stands on its elevation. */
  elevationIsGround?: boolean;
  /** Why the tops cannot support a pass. It reads after "But". */
  doubt?: string;
  /** Tells the things whose tops are not to be used even for a fail. */
  isUnknown?: (thing: Thing) => boolean;
}

export interface Evidence {
  source: UnitSource;
  tops: TopReader;
  samples: TopSample[];
  /** The samples that have an elevation, and some idea of the ground under it. */
  placed: PlacedSample[];
}

export interface PlacedSample extends TopSample {
  elevationFt: number;
  ground: GroundEstimate;
}

/** A top this close to the ground is the ground. It is less where the field's name says "top". */
export const ON_GROUND_FT = { vague: 2, clear: 1 };

export const most = <T>(items: T[], test: (item: T) => boolean): boolean =>
  items.filter(test).length > items.length / 2;
export const doubted = (doubt: string, isUnknown?: (thing: Thing) => boolean): Corroboration => ({
  doubt,
  isUnknown,
});
export const everything = (): boolean => true;

/** The DEM's ground, or else the one that the file itself gives. */
export function sureGround({ ground, unread }: TopSample): Omit<GroundEstimate, 'from'> | undefined {
  if (ground?.from === 'dem') return ground;
  const own = unread.find(({ meaning }) => meaning === 'ground');
  return own && { elevationFt: own.feet, toleranceFt: ON_GROUND_FT.vague };
}
