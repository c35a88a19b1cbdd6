// 3-1f, 3-1g and 3-7a: the predicted glide path.
import { degrees, feet, number } from '../base/format.js';
import { tanDeg } from '../geo/units.js';
import type { ImageGround } from '../measure/image-ground.js';
import type { Signal } from '../measure/signal.js';
import type { Assessment } from '../measure/measurements.js';
import { imageGroundOf } from './ground-plane.js';
import {
  atLeast,
  atMost,
  doubtOf,
  notAssessed,
  rulesOn,
  within,
  type Outcome,
  type Verdict,
} from './rule.js';

interface Predicted extends Signal {
  caveats: Pick<Verdict, 'doubt' | 'excuse' | 'basis'>;
}

/** Why a prediction settles nothing, either way. */
function excuseOf({ quality, layout }: ImageGround, { own: { coverage } }: Signal): string | undefined {
  if (layout.site.guesses.includes('glideSlope.type'))
    return 'That is for a default type: give glideSlope.type.';
  if (quality.isCoarse) return 'But the DEM is too coarse for the prediction to be trusted.';
  return doubtOf(
    quality,
    Math.max(
      quality.voidCells / quality.cells,
      coverage.nearFraction > 0.999 ? 0 : 1 - coverage.nearFraction,
    ),
  );
}

function gapBeyond({ own: { coverage } }: Signal): string | undefined {
  const { farFraction, dataEndsFt } = coverage;
  if (farFraction >= 0.99) return undefined;
  return `But the DEM ${dataEndsFt === null ? 'has gaps before' : `ends ${feet(dataEndsFt)} before the threshold, short of`} 4 NM, and rising ground there would bend the path.`;
}

/** Why a good prediction cannot be trusted. */
export const signalCaveat = (ground: ImageGround, signal: Signal): string | undefined =>
  excuseOf(ground, signal) ?? gapBeyond(signal);

function predictedOf(assessment: Assessment): Predicted | Outcome {
  const ground = imageGroundOf(assessment);
  if ('status' in ground) return ground;
  const signal = assessment.signal();
  if (typeof signal === 'string') return notAssessed(`There is no prediction: ${signal}.`);
  const [doubt, excuse] = [signalCaveat(ground, signal), excuseOf(ground, signal)];
  return { ...signal, caveats: { doubt, excuse, basis: 'unverified' } };
}

export const SIGNAL_RULES = rulesOn('signal', predictedOf, [
  {
    id: 'signal.structure',
    title: 'Predicted path structure',
    paragraph: '3-1g, Order 8200.1',
    level: 'should',
    check({ own: { worst }, graded, caveats }) {
      const after = graded();
      return atMost(worst.worstUa, worst.limitUa, 'uA', {
        found: `The worst bend is ${number(worst.worstUa, 1)} µA, in zone ${worst.zone}, ${feet(worst.distanceFt)} before the threshold.`,
        remedy: `${after ? `Grading would make it ${number(after.worst.worstUa, 1)} µA. ` : ''}See which ground causes it, and compare the types.`,
        ...caveats,
        at: [-worst.distanceFt, 0],
      });
    },
  },
  {
    id: 'signal.angle',
    title: 'Predicted path angle',
    paragraph: '3-1d, Order 8200.1',
    level: 'should',
    check({ own: { angleDeg }, caveats }, { site }, dim) {
      const [wantedDeg, toleranceDeg] = [site.glideSlope!.angleDeg, dim('signal.angle.toleranceDeg')];
      return within(angleDeg, [wantedDeg - toleranceDeg, wantedDeg + toleranceDeg], 'deg', {
        found: `The path averages ${degrees(angleDeg)} between points A and B.`,
        remedy: `Expect to adjust the antenna heights to reach ${degrees(wantedDeg)}.`,
        ...caveats,
      });
    },
  },
  {
    id: 'signal.datum-height',
    title: 'Predicted reference datum height',
    paragraph: '3-7a, Appendix 4',
    level: 'should',
    check({ own: { rdhFt, ardhFt }, caveats }, { site }, dim) {
      return within(
        rdhFt,
        [
          site.category === 'I'
            ? dim('glideSlope.gpi.minFt') * tanDeg(site.glideSlope!.angleDeg)
            : dim('tch.categoryII.minFt'),
          dim('tch.maxFt'),
        ],
        'ft',
        {
          found: `The RDH is ${feet(rdhFt, 1)} and the ARDH ${feet(ardhFt, 1)}, for a TCH of ${feet(site.glideSlope!.tchFt, 1)}.`,
          remedy: 'Move the mast along the runway, or grade the ground that shifts the path.',
          ...caveats,
        },
      );
    },
  },
  {
    id: 'signal.clearance',
    title: 'Predicted clearance below path',
    paragraph: '3-1f',
    level: 'must',
    check({ own: { clearance }, caveats }, { site }) {
      if (site.guesses.includes('glideSlope.type')) return notAssessed('Give glideSlope.type.');
      if (!clearance) return notAssessed("A capture effect system's clearance transmitter is not modelled.");
      return atLeast(clearance.leastUa, clearance.limitUa, 'uA', {
        found: `The weakest fly-up signal well below the path is ${number(clearance.leastUa)} µA, at ${degrees(clearance.angleDeg)}.`,
        remedy: 'Use a capture effect system, or lower the rising ground.',
        ...caveats,
      });
    },
  },
]);
