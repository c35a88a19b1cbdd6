// Flying a signal among a whole town.
import { sort } from 'd3-array';
import { boundsOf, clamp } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import type { Reflector } from '../signal/reflectors/index.js';

/** Up to this many reflectors are simply summed, which takes about a second for every 2,000 walls. */
const CROWD = 2000;
const FIRST_BATCH = 50;
/** The weaker reflectors add with every phase, so they cannot bring a signal back from this many times its limit. */
const HOPELESS_SHARE = 3;

export interface FlownAmong<Prediction> {
  prediction: Prediction;
  /** All the reflectors, unless the strongest of a crowd already put the signal far out of tolerance. */
  summed: readonly Reflector[];
}

/** Roughly: a wall's field goes as its width and the cube of its height, over the square of its range. */
function strengthOf(reflector: Reflector, antenna: Point): number {
  if (reflector.kind === 'aircraft') return Infinity;
  const box = boundsOf(reflector.kind === 'building' ? reflector.footprint.flat(2) : reflector.lines.flat());
  const rangeFt = Math.hypot(
    clamp(antenna[0], box[0], box[2]) - antenna[0],
    clamp(antenna[1], box[1], box[3]) - antenna[1],
  );
  const heightFt = (reflector.kind === 'building' && reflector.upper?.at(-1)?.heightFt) || reflector.heightFt;
  return (Math.hypot(box[2] - box[0], box[3] - box[1]) * heightFt ** 3) / Math.max(rangeFt, 100) ** 2;
}

/** Gives a way to fly among any reflectors. The first flight is kept, since most scenarios change no reflector. */
export function flightsAmong<Prediction>(
  antenna: Point,
  predict: (reflectors: readonly Reflector[]) => Prediction,
  shareOf: (prediction: Prediction) => number,
): (reflectors: readonly Reflector[]) => FlownAmong<Prediction> {
  const fly = (reflectors: readonly Reflector[]): FlownAmong<Prediction> => {
    const ranked =
      reflectors.length > CROWD ? sort(reflectors, (each: Reflector) => -strengthOf(each, antenna)) : [];
    for (let count = FIRST_BATCH; count < ranked.length; count *= 4) {
      const summed = ranked.slice(0, count);
      const prediction = predict(summed);
      if (shareOf(prediction) > HOPELESS_SHARE) return { prediction, summed };
    }
    return { prediction: predict(reflectors), summed: reflectors };
  };
  let first: { reflectors: readonly Reflector[]; flown: FlownAmong<Prediction> } | undefined;
  return (reflectors) => {
    first ??= { reflectors, flown: fly(reflectors) };
    const isSame =
      first.reflectors.length === reflectors.length &&
      reflectors.every((each, i) => each === first!.reflectors[i]);
    return isSame ? first.flown : fly(reflectors);
  };
}
