// What an unsettled prediction waits for. The rules of one prediction share it, since they share its data.
import { valueOf } from '../base/measured.js';
import { isPoor } from '../measure/dem-caveat.js';
import type { Measurements } from '../measure/measurements.js';
import type { ReflectorGaps } from '../measure/reflectors.js';
import { courseGroundCaveat, defaultArrayCaveat } from '../measure/signal-caveat.js';
import type { Need } from '../results/needs.js';
import { poorGround } from './caveat.js';
import type { Outcome, Rule } from './rule.js';

const isOpen = ({ status }: Outcome): boolean => status === 'inconclusive' || status === 'not-assessed';

const holding = (...needs: (Need | false)[]): Need[] => needs.filter((need) => need !== false);

function reflectorNeeds({
  hasBuildingLayer,
  doubt,
  unknownHeight,
  unmodeled,
  tooMany,
}: ReflectorGaps): Need[] {
  return holding(
    !hasBuildingLayer && 'buildings',
    doubt !== undefined && 'mended-layer',
    unknownHeight.length > 0 && 'object-survey',
    unmodeled.length + tooMany.length > 0 && 'engineer',
  );
}

function pathNeeds({ site, imageGround, signal, pathGaps }: Measurements, rule: Rule): Need[] {
  const [ground, own] = [imageGround(), valueOf(signal())?.own];
  const isTypeGuessed = site.guesses.includes('glideSlope.type');
  const isSeen = ground !== undefined && !poorGround(ground.quality);
  const hasGaps =
    own !== undefined && (own.coverage.nearFraction <= 0.999 || own.coverage.farFraction < 0.99);
  // No input makes the model follow ground that it was not checked on, or a clearance transmitter.
  const isBeyondModel =
    (isSeen && own?.validity.kind !== 'checked') ||
    (rule.id === 'signal.clearance' && !isTypeGuessed && site.glideSlope!.type === 'capture-effect');
  return [
    ...holding(
      (!isSeen || hasGaps) && 'fine-dem',
      isTypeGuessed && 'glide-slope-type',
      isBeyondModel && 'engineer',
    ),
    ...reflectorNeeds(pathGaps()),
  ];
}

/** Also withholds the figures that a coarse DEM gives, unless they fail the site whatever its ground. */
export const withPathNeeds = (rule: Rule): Rule => ({
  ...rule,
  check(measurements, dim) {
    const outcome = rule.check(measurements, dim);
    if (!isOpen(outcome)) return outcome;
    const needs = pathNeeds(measurements, rule);
    const waitsFor = needs.length > 0 ? needs : (['engineer'] as const);
    const ground = measurements.imageGround();
    if (outcome.status === 'not-assessed' || !ground || !isPoor(ground.quality))
      return { ...outcome, waitsFor };
    return {
      status: 'inconclusive',
      found: 'No prediction is given.',
      caveat: 'The DEM is too coarse for one to be trusted.',
      basis: outcome.basis,
      things: outcome.things,
      waitsFor,
    };
  },
});

function courseNeeds(measurements: Measurements): Need[] {
  if (measurements.modeledLocalizer().kind === 'not-measured') return ['engineer'];
  const needs = [
    ...reflectorNeeds(measurements.courseGaps()),
    ...holding(
      defaultArrayCaveat(measurements) !== undefined && 'localizer-array',
      courseGroundCaveat(measurements) !== undefined && 'engineer',
    ),
  ];
  if (needs.length > 0) return needs;
  return valueOf(measurements.course())?.feeds === 'constructed' ? ['localizer-feeds'] : ['engineer'];
}

export const withCourseNeeds = (rule: Rule): Rule => ({
  ...rule,
  check(measurements, dim) {
    const outcome = rule.check(measurements, dim);
    return isOpen(outcome) ? { ...outcome, waitsFor: courseNeeds(measurements) } : outcome;
  },
});
