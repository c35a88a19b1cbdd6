// 3-1f, 3-1g and 3-7a: the predicted glide path.
import { degrees, feet, number } from '../../base/format.js';
import { valueOf } from '../../base/measured.js';
import { oncePerObject } from '../../base/tasks.js';
import type { Reader } from '../../criteria/dimensions.js';
import { tanDeg } from '../../geo/units.js';
import { isPoor } from '../../measure/dem-caveat.js';
import type { Measurements } from '../../measure/measurements.js';
import { pathShare, type Signal } from '../../measure/signal/path.js';
import { joinCaveats, poorGround, until, type Caveats } from '../../results/caveat.js';
import type { Need } from '../../results/needs.js';
import {
  defaultTypeCaveat,
  pathCaveat,
  reasonsToDistrust,
  reflectorCaveats,
  uncheckedCaveat,
} from '../../results/signal-caveats.js';
import type { ReflectedPath } from '../../signal/reflectors/index.js';
import {
  bendBlame,
  blameText,
  hollowCaveat,
  leavesAlone,
  leftOutBlame,
  NOISE_SHARE,
  signalReach,
  unpredictedBlame,
} from './bends.js';
import { imageGroundOf } from '../glide-slope/ground-plane.js';
import {
  atLeast,
  atMost,
  excessOf,
  notAssessed,
  rulesOn,
  within,
  type Blame,
  type Outcome,
  type Rule,
  type RuleDefinition,
  type Verdict,
} from '../rule.js';

interface Predicted extends Signal {
  caveats: Pick<Verdict, 'passCaveat' | 'failCaveat' | 'basis'>;
  /** For a value that is this far on the wrong side of its limit. */
  failCaveatAt(excessUa: number, dim: Reader): Caveats;
}

/** On ground where the model is not checked, a failure must be this many times the largest error seen there. */
const ERRORS_TO_FAIL = 2;

/** With the needs that a prediction would still have. */
function unpredicted(measurements: Measurements, reason: string, ...needs: Need[]): Outcome {
  const signal = valueOf(measurements.signal());
  const later = signal
    ? pathCaveat(measurements, signal)
    : joinCaveats([defaultTypeCaveat(measurements), reflectorCaveats(measurements, 'glide-slope')]);
  return notAssessed(reason, ...needs, ...(later?.waitsFor ?? []));
}

function predictedOf(measurements: Measurements): Predicted | Outcome {
  const ground = imageGroundOf(measurements);
  if ('status' in ground)
    return ground.waitsFor ? unpredicted(measurements, ground.found, ...ground.waitsFor) : ground;
  const prediction = measurements.signal();
  if (prediction.kind === 'not-measured')
    return unpredicted(
      measurements,
      `There is no prediction: ${prediction.reason}.`,
      poorGround(ground.quality) ? 'fine-dem' : 'engineer',
    );
  const signal = prediction.value;
  const [distrust, unchecked] = [
    reasonsToDistrust(measurements, signal),
    uncheckedCaveat(measurements, signal),
  ];
  return {
    ...signal,
    caveats: {
      passCaveat: pathCaveat(measurements, signal),
      failCaveat: [distrust, unchecked],
      basis: 'unverified',
    },
    failCaveatAt: (excessUa, dim) => [
      distrust,
      unchecked && excessUa <= ERRORS_TO_FAIL * dim('signal.unchecked.errorUa') && unchecked,
    ],
  };
}

const REACH = signalReach('glide-slope', (most, { reflectedPath, signal }) => {
  const path = reflectedPath() ?? valueOf(signal())?.own;
  return leavesAlone(most, path ? pathShare(path) : 0);
});

/** The most that a bend of 1 µA can move a figure of the whole path: the angle in degrees, and the RDH in feet. */
const MOST_PER_UA: Record<string, number> = { 'signal.angle': 0.005, 'signal.datum-height': 2 };

function figureReach(perUa: number, check: Rule['check']): Rule['reach'] {
  const roomOf = oncePerObject((measurements: Measurements) => {
    const predicted = predictedOf(measurements);
    // Over ground that cannot be trusted, the figure is in doubt whatever is built.
    if ('status' in predicted || joinCaveats(predicted.caveats.failCaveat)) return Infinity;
    const outcome = check(measurements, measurements.site.criteria.reader());
    return outcome.status === 'fail' ? NOISE_SHARE * outcome.limit! : -excessOf(outcome);
  });
  return signalReach('glide-slope', ({ bendUa }, measurements) => perUa * bendUa < roomOf(measurements));
}

/** A rule on the path. It withholds the figures that a coarse DEM gives, unless they fail the site whatever its ground. */
function pathRule({ check, ...definition }: RuleDefinition<Measurements>): Rule {
  return {
    ...definition,
    analysis: 'signal',
    reach:
      definition.id in MOST_PER_UA
        ? figureReach(MOST_PER_UA[definition.id]!, (each, dim) => check(each, each, dim))
        : REACH,
    noiseShare: NOISE_SHARE,
    check(measurements, dim) {
      const outcome = check(measurements, measurements, dim);
      const { status, basis, blame, waitsFor } = outcome;
      const ground = status === 'inconclusive' && measurements.imageGround();
      if (!ground || !isPoor(ground.quality)) return outcome;
      return {
        status,
        basis,
        blame,
        waitsFor,
        found: 'No prediction is given.',
        caveat: 'The DEM is too coarse for one to be trusted.',
      };
    },
  };
}

type StructureAdvice = Pick<Verdict, 'remedy' | 'passCaveat' | 'failCaveat'>;

function structureOutcome(path: ReflectedPath, measurements: Measurements, advice: StructureAdvice): Outcome {
  const { worstUa, limitUa, zone, distanceFt } = path.worst;
  const { among } = valueOf(measurements.modeledGlideSlope())!;
  return atMost(worstUa, limitUa, 'uA', {
    found: `The worst bend is ${number(worstUa, 1)} µA, in zone ${zone}, ${feet(distanceFt)} before the threshold.${blameText(measurements, 'glide-slope', path.reflectorsByZone[zone - 1] ?? [])}`,
    ...advice,
    failCaveat:
      joinCaveats(advice.failCaveat) ??
      (worstUa > limitUa &&
        hollowCaveat(measurements, (lowered) => pathShare(among(lowered).prediction) > 1)),
    basis: 'unverified',
    blame: [
      ...bendBlame(measurements, 'glide-slope', path.reflectors),
      ...leftOutBlame(measurements, 'glide-slope'),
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
      passCaveat: [
        until(
          'fine-dem',
          'But that is on level ground, since no DEM covers the ground in front of the mast.',
        ),
        defaultTypeCaveat(measurements),
        reflectorCaveats(measurements, 'glide-slope'),
      ],
      failCaveat: defaultTypeCaveat(measurements),
    })
  );
}

const blameUnchosen = (measurements: Measurements): Blame[] => unpredictedBlame(measurements, 'glide-slope');

const STRUCTURE_RULE = pathRule({
  id: 'signal.structure',
  title: 'Predicted path structure',
  paragraph: '3-1g, Order 8200.1',
  level: 'should',
  blameUnchosen,
  check(_, measurements, dim) {
    const predicted = predictedOf(measurements);
    if ('status' in predicted)
      return onLevelGround(measurements) ?? { ...predicted, blame: blameUnchosen(measurements) };
    const { own, graded, caveats, failCaveatAt } = predicted;
    return structureOutcome(own, measurements, {
      remedy: () =>
        `${graded() ? `Grading would make it ${number(graded()!.worst.worstUa, 1)} µA. ` : ''}See which ground or reflector causes it, and compare the types.`,
      passCaveat: caveats.passCaveat,
      failCaveat: failCaveatAt(own.worst.worstUa - own.worst.limitUa, dim),
    });
  },
});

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
    check({ own: { type, clearance, reflectors }, caveats, failCaveatAt }, measurements, dim) {
      if (defaultTypeCaveat(measurements))
        return unpredicted(measurements, 'The study does not give the type of glide slope.');

      return atLeast(clearance.leastUa, clearance.limitUa, 'uA', {
        found: `The weakest fly-up signal well below the path is ${number(clearance.leastUa)} µA, at ${degrees(clearance.angleDeg)}.`,
        remedy:
          type === 'capture-effect'
            ? 'Lower the rising ground, or move the mast.'
            : 'Use a capture effect system, which tolerates rising terrain best.',
        ...caveats,
        passCaveat: [
          caveats.passCaveat,
          reflectors.some(({ bendUa, limitUa }) => bendUa > limitUa / 2) &&
            until(
              'engineer',
              'But a strong reflector bends the path, and its effect on the clearance is not modeled.',
            ),
        ],
        failCaveat: failCaveatAt(clearance.limitUa - clearance.leastUa, dim),
      });
    },
  },
]).map((rule) => pathRule({ ...rule, check: (_, measurements, dim) => rule.check(measurements, dim) }));

export const SIGNAL_RULES = [STRUCTURE_RULE, ...PATH_RULES];
