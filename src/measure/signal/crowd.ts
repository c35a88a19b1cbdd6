// Flying a signal among a whole town.
import { sort } from 'd3-array';
import { isSameList } from '../../base/collections.js';
import { oncePerObject } from '../../base/tasks.js';
import { boundsOf, clamp } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import type { Reflector } from '../../signal/reflectors/index.js';

/** Up to this many reflectors are simply summed. */
const CROWD = 200;
/** In a larger crowd, this many of the strongest are summed in full detail. */
const STRONGEST = 48;

/** The weaker reflectors add with every phase, so they cannot bring a signal back from this many times its limit. */
const HOPELESS_SHARE = 2;

const BEAM_RAD = 0.1;

export interface FlownAmong<Prediction> {
  prediction: Prediction;
  /** All the reflectors, unless the strongest of a crowd already put the signal far out of tolerance. */
  summed: readonly Reflector[];
  /** How many of those were summed in full detail. */
  fineCount: number;
}

/** Roughly: a wall's field goes as its width and the cube of its height, over the square of its range. It counts most in the beam. */
function strengthOf(reflector: Reflector, antenna: Point): number {
  if (reflector.kind === 'aircraft') return Infinity;
  const box =
    reflector.kind === 'building' && reflector.footprint.length === 1
      ? boundsOf(reflector.footprint[0]![0]!)
      : boundsOf(reflector.kind === 'building' ? reflector.footprint.flat(2) : reflector.lines.flat());
  const [aheadFt, asideFt] = [
    antenna[0] - clamp(antenna[0], box[0], box[2]),
    clamp(antenna[1], box[1], box[3]) - antenna[1],
  ];
  const rangeFt =
    Math.max(100, Math.hypot(aheadFt, asideFt)) *
    Math.max(1, Math.abs(Math.atan2(asideFt, aheadFt)) / BEAM_RAD);
  const heightFt = (reflector.kind === 'building' && reflector.upper?.at(-1)?.heightFt) || reflector.heightFt;
  return (Math.hypot(box[2] - box[0], box[3] - box[1]) * heightFt ** 3) / rangeFt ** 2;
}

/** Gives a way to fly among any reflectors. The first flight is kept, since most scenarios change no reflector. */
export function flightsAmong<Prediction>(
  antenna: Point,
  predict: (reflectors: readonly Reflector[], fineCount?: number) => Prediction,
  shareOf: (prediction: Prediction) => number,
): (reflectors: readonly Reflector[]) => FlownAmong<Prediction> {
  const fly = (reflectors: readonly Reflector[]): FlownAmong<Prediction> => {
    if (reflectors.length <= CROWD)
      return { prediction: predict(reflectors), summed: reflectors, fineCount: Infinity };
    const ranked = sort(reflectors, (each: Reflector) => -strengthOf(each, antenna));
    for (let count = STRONGEST; count < ranked.length / 2; count *= 4) {
      const summed = ranked.slice(0, count);
      const prediction = predict(summed, 0);
      if (shareOf(prediction) > HOPELESS_SHARE) return { prediction, summed, fineCount: 0 };
    }
    return { prediction: predict(ranked, STRONGEST), summed: ranked, fineCount: STRONGEST };
  };
  let first: { reflectors: readonly Reflector[]; flown: FlownAmong<Prediction> } | undefined;
  return oncePerObject((reflectors) => {
    first ??= { reflectors, flown: fly(reflectors) };
    return isSameList(first.reflectors, reflectors) ? first.flown : fly(reflectors);
  });
}
