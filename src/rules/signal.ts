// 3-1f, 3-1g and 3-7a: the predicted glide path.
import { degrees, feet, number } from '../base/format.js';
import { tanDeg } from '../geo/units.js';
import type { Measurements } from '../measure/measurements.js';
import { reasonToDistrust, signalCaveat } from '../measure/signal-caveat.js';
import type { Signal } from '../measure/signal.js';
import { imageGroundOf } from './ground-plane.js';
import { atLeast, atMost, notAssessed, rulesOn, within, type Outcome, type Verdict } from './rule.js';

interface Predicted extends Signal {
  caveats: Pick<Verdict, 'passCaveat' | 'failCaveat' | 'basis'>;
}

function predictedOf(measurements: Measurements): Predicted | Outcome {
  const ground = imageGroundOf(measurements);
  if ('status' in ground) return ground;
  const prediction = measurements.signal();
  if (prediction.kind === 'not-measured') return notAssessed(`There is no prediction: ${prediction.reason}.`);
  const signal = prediction.value;
  const [passCaveat, failCaveat] = [signalCaveat(ground, signal), reasonToDistrust(ground, signal)];
  return { ...signal, caveats: { passCaveat, failCaveat, basis: 'unverified' } };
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
