// 3-1c, 3-4d, 3-7b: on which side of the runway a new glide slope belongs.
import type { Trait } from '../airport/traits.js';
import { feet } from '../base/format.js';
import { corridor } from '../geo/convex.js';
import type { Setting } from './placing.js';
import type { SideGrounds, SideName } from './side-ground.js';

export const SIDE_NAMES: readonly SideName[] = ['left', 'right'];

export interface SideChoice {
  side: SideName;
  /** It reads after "where". */
  reason: string;
}

/** Smaller differences between the sides decide nothing. */
const [LEAST_GAIN_FT, LEAST_GAIN_CUBIC_YARDS] = [100, 500];
/** Less earth than this is easier to move than a taxiway or a building. */
const HEAVY_WORK_CUBIC_YARDS = 1000;
/** Pavement or a building this near leaves no room for the mast. Traffic and reflectors count in a wider strip. */
const [SITE_WITHIN_FT, STRIP_WITHIN_FT] = [60, 200];

const otherSide = (side: SideName): SideName => (side === 'left' ? 'right' : 'left');

/** The first test that one side meets, and so tells why it is the better. */
function firstMet<T>(
  of: Record<SideName, T>,
  tests: readonly ((own: T, other: T) => string | false)[],
): SideChoice | undefined {
  for (const test of tests)
    for (const side of SIDE_NAMES) {
      const reason = test(of[side], of[otherSide(side)]);
      if (reason) return { side, reason };
    }
  return undefined;
}

/** Undefined where the two are alike, or the DEM shows too little to tell. */
export function betterGround({ left, right }: SideGrounds): SideChoice | undefined {
  if (!left || !right) return undefined;
  return firstMet({ left, right }, [
    (own, other) =>
      own.isCovered &&
      !own.isRough &&
      other.isRough &&
      `the DEM shows no roughness, while on the other side smooth ground ends at ${feet(other.smoothFt)}`,
    (own, other) =>
      own.isCovered &&
      other.workCubicYards > 2 * own.workCubicYards + LEAST_GAIN_CUBIC_YARDS &&
      'the ground needs less than half the earthwork',
    (own, other) =>
      other.isRough &&
      own.smoothFt > other.smoothFt + LEAST_GAIN_FT &&
      `smooth ground reaches ${feet(own.smoothFt)}, against ${feet(other.smoothFt)} on the other side`,
  ]);
}

export function chooseSide({ airport, criteria, sideGrounds = {} }: Setting, alongFt: number): SideChoice {
  const dim = criteria.reader();
  const factsOf = (side: SideName): Record<'onSite' | 'aircraft' | 'reflectors' | 'covered', number> => {
    const rightFt = (side === 'left' ? -1 : 1) * dim('glideSlope.offset.preferredFt');
    // A pole or a sign reflects too little to decide a side.
    const countIn = (traits: Trait[], toAlongFt: number, withinFt: number): number =>
      airport.inventory
        .inside(traits, [[corridor([toAlongFt, rightFt], [alongFt, rightFt], withinFt)]])
        .filter(({ thing }) => thing.role !== 'obstacle' || thing.shape.type !== 'points').length;
    return {
      onSite: countIn(['carries-aircraft', 'reflects'], alongFt - 1, SITE_WITHIN_FT),
      aircraft: countIn(['carries-aircraft'], 0, STRIP_WITHIN_FT),
      reflectors: countIn(
        ['reflects', 'carries-vehicles'],
        alongFt - dim('glideSlope.grading.c.endFt'),
        STRIP_WITHIN_FT,
      ),
      covered: Number(sideGrounds[side]?.isCovered === true && !sideGrounds[side].isRough),
    };
  };
  const facts = { left: factsOf('left'), right: factsOf('right') };
  const ground = betterGround(sideGrounds);
  const savedCubicYards = ground
    ? sideGrounds[otherSide(ground.side)]!.workCubicYards - sideGrounds[ground.side]!.workCubicYards
    : 0;
  const fewer = (fact: keyof typeof facts.left, reason: string): SideChoice | undefined =>
    firstMet(facts, [(own, other) => own[fact] < other[fact] && reason]);
  return (
    firstMet(facts, [
      (own, other) => own.onSite === 0 && other.onSite > 0 && 'no mapped pavement or structure is in its way',
    ]) ??
    (savedCubicYards >= HEAVY_WORK_CUBIC_YARDS ? ground : undefined) ??
    fewer('aircraft', 'fewer runways, taxiways and aprons lie in front of it') ??
    fewer('reflectors', 'fewer structures and roads lie in front of it') ??
    ground ??
    firstMet(facts, [
      (own, other) => own.covered > other.covered && 'the DEM covers all its ground and shows no roughness',
    ]) ?? { side: 'left', reason: 'it goes when nothing in the data favors either side' }
  );
}
