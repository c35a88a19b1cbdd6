// 3-1f, 3-1g and 3-7a: the predicted glide path.
import { degrees, feet, number } from '../base/format.js';
import type { Reader } from '../criteria/dimensions.js';
import { tanDeg } from '../geo/units.js';
import type { Measurements } from '../measure/measurements.js';
import { DEFAULT_TYPE, reasonToDistrust, signalCaveat, uncheckedCaveat } from '../measure/signal-caveat.js';
import type { Signal } from '../measure/signal.js';
import type { ReflectedPath } from '../signal/reflectors/index.js';
import { blamedThings, blameText, thingsLeftOut } from './bends.js';
import { imageGroundOf } from './ground-plane.js';
import {
  atLeast,
  atMost,
  notAssessed,
  rulesOn,
  within,
  type Outcome,
  type Rule,
  type Verdict,
} from './rule.js';

interface Predicted extends Signal {
  caveats: Pick<Verdict, 'passCaveat' | 'failCaveat' | 'basis'>;
  /** For a value that is this far on the wrong side of its limit. */
  failCaveatAt(excessUa: number, dim: Reader): string | undefined;
}

/** On ground where the model is not checked, a failure must be this many times the largest error seen there. */
const ERRORS_TO_FAIL = 2;

function predictedOf(measurements: Measurements): Predicted | Outcome {
  const ground = imageGroundOf(measurements);
  if ('status' in ground) return ground;
  const prediction = measurements.signal();
  if (prediction.kind === 'not-measured') return notAssessed(`There is no prediction: ${prediction.reason}.`);
  const signal = prediction.value;
  const [distrust, unchecked] = [reasonToDistrust(ground, signal), uncheckedCaveat(signal)];
  return {
    ...signal,
    caveats: {
      passCaveat: signalCaveat(measurements, signal),
      failCaveat: distrust ?? unchecked,
      basis: 'unverified',
    },
    failCaveatAt: (excessUa, dim) =>
      distrust ??
      (unchecked && excessUa <= ERRORS_TO_FAIL * dim('signal.unchecked.errorUa') ? unchecked : undefined),
  };
}

type StructureAdvice = Pick<Verdict, 'remedy' | 'passCaveat' | 'failCaveat'>;

function structureOutcome(path: ReflectedPath, measurements: Measurements, advice: StructureAdvice): Outcome {
  const { worstUa, limitUa, zone, distanceFt } = path.worst;
  const [reflectors, bends] = [measurements.reflectors(), path.reflectorsByZone[zone - 1] ?? []];
  return atMost(worstUa, limitUa, 'uA', {
    found: `The worst bend is ${number(worstUa, 1)} µA, in zone ${zone}, ${feet(distanceFt)} before the threshold.${blameText(reflectors, bends)}`,
    ...advice,
    basis: 'unverified',
    things: [
      ...blamedThings(reflectors, bends),
      ...(worstUa > limitUa ? [] : thingsLeftOut(measurements.pathGaps())),
    ],
    at: [-distanceFt, 0],
  });
}

/** With no DEM, reflectors can still fail the path, but nothing can pass it. */
function onLevelGround(measurements: Measurements): Outcome | undefined {
  const path = measurements.reflectedPath();
  return (
    path &&
    structureOutcome(path, measurements, {
      remedy: 'Move or lower those reflectors, and compare the types.',
      passCaveat: 'But that is on level ground, since no DEM covers the ground in front of the mast.',
      failCaveat: measurements.site.guesses.includes('glideSlope.type') && DEFAULT_TYPE,
    })
  );
}

const STRUCTURE_RULE: Rule = {
  id: 'signal.structure',
  title: 'Predicted path structure',
  paragraph: '3-1g, Order 8200.1',
  level: 'should',
  analysis: 'signal',
  check(measurements, dim) {
    const predicted = predictedOf(measurements);
    if ('status' in predicted) return onLevelGround(measurements) ?? predicted;
    const { own, graded, caveats, failCaveatAt } = predicted;
    const after = graded();
    return structureOutcome(own, measurements, {
      remedy: `${after ? `Grading would make it ${number(after.worst.worstUa, 1)} µA. ` : ''}See which ground or reflector causes it, and compare the types.`,
      passCaveat: caveats.passCaveat,
      failCaveat: failCaveatAt(own.worst.worstUa - own.worst.limitUa, dim),
    });
  },
};

const PATH_RULES = rulesOn('signal', predictedOf, [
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
    check({ own: { clearance, reflectors }, caveats, failCaveatAt }, { site }, dim) {
      if (site.guesses.includes('glideSlope.type'))
        return notAssessed('The study does not give the type of glide slope.');
      if (!clearance) return notAssessed("A capture effect system's clearance transmitter is not modeled.");
      return atLeast(clearance.leastUa, clearance.limitUa, 'uA', {
        found: `The weakest fly-up signal well below the path is ${number(clearance.leastUa)} µA, at ${degrees(clearance.angleDeg)}.`,
        remedy: 'Use a capture effect system, which tolerates rising terrain best.',
        ...caveats,
        passCaveat:
          caveats.passCaveat ||
          (reflectors.some(({ bendUa, limitUa }) => bendUa > limitUa / 2) &&
            'But a strong reflector bends the path, and its effect on the clearance is not modeled.'),
        failCaveat: failCaveatAt(clearance.limitUa - clearance.leastUa, dim),
      });
    },
  },
]);

export const SIGNAL_RULES = [STRUCTURE_RULE, ...PATH_RULES];
