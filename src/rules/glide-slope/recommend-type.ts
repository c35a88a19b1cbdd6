// 7-3a: the glide slope type that the report recommends. Each type is tried against the rules themselves.
import { minBy } from '../../base/collections.js';
import { capitalized, feet, list, number } from '../../base/format.js';
import { valueOf } from '../../base/measured.js';
import { lazy } from '../../base/tasks.js';
import type { Reader } from '../../criteria/dimensions.js';
import type { GlideSlopeType, ImageType } from '../../criteria/vocabulary.js';
import { isPoor } from '../../measure/dem-caveat.js';
import type { Measurements } from '../../measure/measurements.js';
import type { Recommendation } from '../../results/finding.js';
import { END_FIRE_RULES } from './end-fire.js';
import { outcomeOf } from '../evaluate.js';
import { GLIDE_SLOPE_TYPE_RULES } from './type.js';
import { MAST_RULES } from './mast.js';
import type { Rule } from '../rule.js';
import { SIGNAL_RULES } from '../signal/path.js';
import {
  foregroundOf,
  hasEnoughGround,
  reflectorsText,
  risingText,
  typeName,
  waterText,
  type Foreground,
} from './type-judgment.js';
import { outcomesPastMonitors } from './upslope.js';

const TYPE_RULE = GLIDE_SLOPE_TYPE_RULES[0]!;
/** The rules whose verdict at one place depends on the type. */
const DECIDING_RULES: readonly Rule[] = [
  TYPE_RULE,
  ...MAST_RULES.filter(({ id }) => id === 'glide-slope.ofz' || id === 'glide-slope.pocs'),
  ...SIGNAL_RULES,
];

const MERITS: Record<GlideSlopeType, string> = {
  'null-reference':
    'Null reference is the simplest system (3-2a(1)); weigh capture effect if the airport will grow (1-10e).',
  'sideband-reference':
    'Sideband reference has the lowest mast, and needs the shortest ground plane (3-2a(2), 3-4b).',
  'capture-effect': 'Capture effect is the system of choice for difficult sites (3-2a(3)).',
  'end-fire': 'No image type suits this place as it is, and an end-fire needs no ground plane (3-4b, 3-6a).',
};

/** One type at the study's place. A rule is tried only when it is asked about, since another type's ground is slow to measure. */
interface Trial {
  type: ImageType;
  measurements(): Measurements;
  fails(rule: Rule): boolean;
}

/** The ground planes of two types differ by far less than this. */
const PLANES_DIFFER_DEG = 0.25;

/** Trying every aircraft that the study may mean is slow, and can only soften a failure, so it comes second. */
const failsRule = (rule: Rule, tried: Measurements): boolean =>
  rule.check(tried, tried.site.criteria.reader()).status === 'fail' &&
  outcomeOf(rule, tried).status === 'fail';

function trialOf(own: Measurements, type: ImageType, { highest }: Foreground, dim: Reader): Trial {
  const { study, glideSlope, guesses } = own.site;
  const isSame = type === glideSlope!.type;
  // A mast's height belongs to its type.
  const mastHeightFt = isSame ? study.glideSlope?.mastHeightFt : undefined;
  const measurements = lazy(() =>
    isSame && !guesses.includes('glideSlope.type')
      ? own
      : own.variant({ glideSlope: { ...study.glideSlope, type, mastHeightFt } }),
  );
  const verdicts = new Map<Rule, boolean>();
  const leastDeg = highest ? highest.risingDeg - highest.errorDeg - PLANES_DIFFER_DEG : 0;
  if (type !== 'capture-effect' && leastDeg > dim('glideSlope.type.risingDeg')) verdicts.set(TYPE_RULE, true);
  // With no ground and no reflector, no type has a prediction to fail.
  if (!own.hasDem && own.reflectors().modeled.length === 0)
    for (const rule of SIGNAL_RULES) verdicts.set(rule, false);
  return {
    type,
    measurements,
    fails(rule) {
      if (!verdicts.has(rule)) verdicts.set(rule, failsRule(rule, measurements()));
      return verdicts.get(rule)!;
    },
  };
}

function preferenceOf({ isRising, reflectors, water }: Foreground, hasGround: boolean): ImageType[] {
  if (!hasGround || isRising || reflectors.length > 0)
    return ['capture-effect', 'sideband-reference', 'null-reference'];
  return water.length > 0
    ? ['sideband-reference', 'capture-effect', 'null-reference']
    : ['null-reference', 'sideband-reference', 'capture-effect'];
}

/** The first failure that another type would avoid. What every image type fails, such as a wrong setback, tells none apart. */
function drawbackOf(trial: Trial, trials: readonly Trial[], rules = DECIDING_RULES): Rule | undefined {
  return rules.find(
    (rule) => trial.fails(rule) && (rule === TYPE_RULE || trials.some((other) => !other.fails(rule))),
  );
}

/**
 * Whether another type's predicted bends are reason enough to prefer it. Each is a share of its limit.
 * Half the limit leaves room for what the model leaves out, and a small gain is within the model's error.
 */
export const predictionPrefers = (otherShare: number, chosenShare: number): boolean =>
  chosenShare > 0.5 && otherShare < 0.75 * chosenShare;

export function recommendType(measurements: Measurements): Recommendation<GlideSlopeType> | undefined {
  const { site } = measurements;
  if (!site.glideSlope || !site.analyses.has('glide-slope')) return undefined;
  if (site.glideSlope.endFire) return besideEndFire(measurements);
  const dim = site.criteria.reader();
  const ground = measurements.imageGround();
  const ahead = foregroundOf(measurements, dim);
  const trials = preferenceOf(ahead, ground !== undefined).map((type) =>
    trialOf(measurements, type, ahead, dim),
  );
  const isClear = (trial: Trial): boolean => !drawbackOf(trial, trials);
  // Only capture effect is safe to choose where the DEM ends before the ground that a type needs.
  const isShown = ({ type, measurements: tried }: Trial): boolean => {
    const own = tried().imageGround();
    return type === 'capture-effect' || (own !== undefined && hasEnoughGround(own, dim));
  };
  const first = trials.find((trial) => isClear(trial) && isShown(trial)) ?? trials.find(isClear);

  const predictions = valueOf(measurements.signal())?.predictions() ?? [];
  const isQuotable = ground !== undefined && !isPoor(ground.quality);
  const shareOf = ({ type }: Trial): number => {
    const worst = predictions.find((each) => each.type === type)?.worst;
    return worst ? worst.worstUa / worst.limitUa : 0;
  };
  const steadier =
    first &&
    minBy(
      trials.filter(
        (trial) => predictionPrefers(shareOf(trial), shareOf(first)) && isClear(trial) && isShown(trial),
      ),
      shareOf,
    );
  // 3-4b leaves the choice open over rough ground, so a type that is predicted to serve well is not given up.
  const serving =
    first || !isQuotable || predictions.length === 0
      ? undefined
      : trials
          .toSorted((a, b) => Number(b.type === 'capture-effect') - Number(a.type === 'capture-effect'))
          .find((trial) => shareOf(trial) <= 0.5 && !drawbackOf(trial, trials, DECIDING_RULES.slice(1)));
  const upslope =
    (first ?? serving)
      ? undefined
      : outcomesPastMonitors(measurements, dim).find(({ status }) => status === 'fail');
  // Where an end-fire is ruled out too, the choice must at least fail no MUST that another would meet.
  const musts = DECIDING_RULES.filter(({ level }) => level === 'must');
  const leastBad = (): Trial => trials.find((trial) => !drawbackOf(trial, trials, musts)) ?? trials[0]!;
  const chosen = steadier ?? first ?? serving ?? (upslope && leastBad());
  const choice = chosen?.type ?? 'end-fire';

  const passedOver = chosen ? trials.slice(0, trials.indexOf(chosen)) : trials;
  const stillFailed = DECIDING_RULES.filter((rule) => chosen?.fails(rule));
  const reasons = [
    ...siteReasons(measurements, ahead, dim),
    ...passedOver.map((trial) => failureText(trial, [drawbackOf(trial, trials) ?? []].flat())),
    chosen && failureText(chosen, stillFailed),
    upslope && `An end-fire would not serve either (3-6a). ${upslope.found}`,
    predictions.length > 0 &&
      isQuotable &&
      `The worst predicted bends are ${list(predictions.map(({ type, worst }) => `${number(worst.worstUa, 1)} µA for ${typeName(type)}`))}.`,
    steadier
      ? isQuotable
        ? `So the prediction favors ${typeName(choice)}.`
        : `The DEM is too coarse to predict the path from, but the shape of the ground favors ${typeName(choice)}.`
      : serving
        ? `So the prediction supports ${typeName(choice)} on this ground (3-4b).`
        : MERITS[choice],
  ].filter((reason) => typeof reason === 'string');
  const isSeen = ground !== undefined && !ground.quality.isCoarse && ground.quality.voidCells === 0;
  const isSure =
    isSeen &&
    chosen !== undefined &&
    stillFailed.length === 0 &&
    (choice === 'capture-effect' || !ahead.unseen);
  return { choice, confidence: isSure ? 'moderate' : 'low', reasons };
}

function failureText({ type }: Trial, failed: readonly Rule[]): string | undefined {
  const rules = failed.map(({ title, paragraph }) => `"${title}" (${paragraph})`);
  return rules.length > 0 ? `${capitalized(typeName(type))} fails ${list(rules)} at this place.` : undefined;
}

function siteReasons({ imageGround }: Measurements, ahead: Foreground, dim: Reader): (string | false)[] {
  const ground = imageGround();
  const things = [
    ahead.reflectors.length > 0 && reflectorsText(ahead),
    ahead.water.length > 0 && waterText(ahead),
  ];
  if (!ground) return ['No DEM shows the ground in front of the mast.', ...things];
  const extent = feet(ground.smooth.extentFt);
  const { highest, isRising, unseen } = ahead;
  const limit = `${dim('glideSlope.type.risingDeg')}°`;
  return [
    {
      roughness: `Roughness begins ${extent} from the mast.`,
      'no-data': `The DEM first lacks data ${extent} from the mast, and shows no roughness in the Fresnel zone before that.`,
      envelope: `The DEM shows no roughness in the Fresnel zone, which ends ${extent} from the mast.`,
    }[ground.smooth.endedBy],
    ...things,
    !highest
      ? 'The DEM does not show whether the ground beyond rises.'
      : isRising
        ? `${risingText(highest)}, which capture effect tolerates best (3-2a(3)).`
        : `The ground beyond, where it was read, stays under ${limit} above the ground plane.${unseen ? ` ${unseen.text}` : ''}`,
  ];
}

function besideEndFire(measurements: Measurements): Recommendation<GlideSlopeType> {
  const upslope = outcomeOf(
    END_FIRE_RULES.find(({ id }) => id === 'end-fire.upslope')!,
    measurements,
  );
  const next = 'To weigh the image types, run the study with a mast position as well.';
  return upslope.status === 'fail'
    ? {
        choice: 'capture-effect',
        confidence: 'low',
        reasons: [
          `${upslope.found} That is too steep for the study's end-fire (3-6a).`,
          MERITS['capture-effect'],
          next,
        ],
      }
    : { choice: 'end-fire', confidence: 'low', reasons: [`The study specifies an end-fire system. ${next}`] };
}
