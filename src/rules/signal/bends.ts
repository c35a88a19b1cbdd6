// What the rules on the course and on the path share: which things bend a signal, and which can be passed over.
import { nameOfAll, type Thing } from '../../airport/thing.js';
import { unique } from '../../base/collections.js';
import { count, list, number } from '../../base/format.js';
import type { Measurements } from '../../measure/measurements.js';
import { bendAloneOf, modelOf } from '../../measure/signal/models.js';
import { hasHeight, reflectorBounds } from '../../measure/signal/reflectors.js';
import { lacksHeight, type SignalFacility } from '../../measure/signal/unmodeled.js';
import { until, type Caveat } from '../../results/caveat.js';
import {
  shareOfLimit,
  type MeasuredBend,
  type Reflector,
  type ReflectorBend,
} from '../../signal/reflectors/index.js';
import { blaming, type Blame, type Reach } from '../rule.js';

const MOST_NAMED = 4;
/** A reflector that uses less of the limit than this is not named. */
const LEAST_SHARE = 0.05;
/** One that uses this much needs study wherever the prediction cannot pass (1-14c, 2-5f). */
const NOTABLE_SHARE = 0.25;
/** Bends add with their phases, so a smaller change of a prediction tells nothing. */
export const NOISE_SHARE = 0.1;
/** A quick flight reads too low by less than this factor, plus the fast scallops that it leaves out. */
export const SCREEN_ERROR = { factor: 1.25, scallopsUa: 0.3 };

const signalName = (facility: SignalFacility): string => (facility === 'localizer' ? 'course' : 'path');

/** A sentence that starts with a space, or nothing where no reflector was modeled. */
export function blameText(
  { reflectors, summed }: Measurements,
  facility: SignalFacility,
  bends: readonly ReflectorBend[],
): string {
  const { modeled, thingsOf } = reflectors();
  if (modeled.length === 0) return '';
  const names = bends
    .filter((bend) => shareOfLimit(bend) >= LEAST_SHARE)
    .map(({ reflector, bendUa }) => `${nameOfAll(thingsOf.get(reflector)!)} (${number(bendUa, 1)} µA)`);
  const { length } = summed(facility);
  const part =
    length < modeled.length
      ? ` That is from only the strongest ${number(length)} of ${count(modeled.length, 'reflector')}.`
      : '';
  if (names.length === 1)
    return ` The chief reflector in that zone, with its own peak, is ${names[0]}.${part}`;
  return names.length > 0
    ? ` The reflectors in that zone, each with its own peak, are ${list(names, MOST_NAMED)}.${part}`
    : ` Of ${count(modeled.length, 'reflector')} modeled, none uses ${100 * LEAST_SHARE}% of the limit in that zone.`;
}

/** `decides` is false for a rule that a reflector's own peak says little about. */
export function bendBlame(
  { reflectors }: Measurements,
  facility: SignalFacility,
  bends: readonly Omit<ReflectorBend, 'id' | 'kind'>[],
  decides = true,
): Blame[] {
  return bends.flatMap((bend) => {
    const share = shareOfLimit(bend);
    const status =
      share < LEAST_SHARE
        ? 'trace'
        : !decides || share < NOTABLE_SHARE
          ? 'contributes'
          : share > 1
            ? 'fail'
            : 'inconclusive';
    const says = (name: string): string =>
      `${name} bends the ${signalName(facility)} by up to ${number(bend.bendUa, 1)} µA, where the limit ${facility === 'localizer' ? 'for 95% of a zone ' : ''}is ${number(bend.limitUa, 1)} µA.`;
    return blaming(reflectors().thingsOf.get(bend.reflector)!, status, says).map((each) => ({
      ...each,
      ...(status === 'fail' && each.thing.otherTops && { status: 'inconclusive' as const }),
      excess: bend.bendUa - bend.limitUa,
    }));
  });
}

/** The antennas that reflectors disturb most. */
const LEAST_TOLERANT: readonly string[] = ['8-narrow', 'v-ring-8', 'null-reference'];

/** Where the study does not give the antenna: whether a reflector would be notable with another. */
function bendsWithOtherAntenna(
  { site, alternatives }: Measurements,
  facility: SignalFacility,
  thing: Thing,
): boolean {
  const guess = facility === 'localizer' ? 'localizer.array' : 'glideSlope.type';
  if (!site.guesses.includes(guess)) return false;
  return alternatives([guess]).some((alternative) => {
    const { localizer, glideSlope } = alternative().site;
    const bend =
      LEAST_TOLERANT.includes(facility === 'localizer' ? localizer.array : glideSlope!.type) &&
      bendAloneOf(alternative(), facility, thing);
    return bend && shareOfLimit(bend) >= NOTABLE_SHARE;
  });
}

/** What a prediction leaves out, and may matter. */
export function leftOutBlame(measurements: Measurements, facility: SignalFacility): Blame[] {
  const { unknownHeight, unmodeled } = measurements.gaps(facility);
  const { modeled, thingsOf } = measurements.reflectors();
  const summed = new Set(measurements.summed(facility));
  // Where the strongest of a crowd settle the finding, each proposal among the rest is still given its own share.
  const unsummed = modeled
    .filter((each) => !summed.has(each) && thingsOf.get(each)!.some(({ isProposed }) => isProposed))
    .map((reflector) => ({ reflector, ...modelOf(measurements, facility)!.bendAlone(reflector) }));
  const bendsWider = unique(modeled.flatMap((each) => thingsOf.get(each)!)).filter(
    (thing) => thing.isProposed && bendsWithOtherAntenna(measurements, facility, thing.original ?? thing),
  );
  const mayBend =
    (why: string) =>
    (name: string): string =>
      `${name} may bend the ${signalName(facility)}, and was not modeled: ${why}.`;
  return [
    ...blaming(unknownHeight, 'not-assessed', mayBend('its height is not known')),
    ...blaming(unmodeled, 'inconclusive', mayBend('it is a plant, or has no outline')),
    ...bendBlame(measurements, facility, unsummed),
    ...blaming(
      bendsWider,
      'inconclusive',
      (name) =>
        `${name} may bend the ${signalName(facility)} with another antenna than the one assumed. Give the ${facility === 'localizer' ? 'array' : 'type'}.`,
    ),
  ];
}

/** Where there is no prediction: the proposals for which the order asks for one (1-14c, 2-5f). */
export function unpredictedBlame(
  { site, inventory, viewFrom }: Measurements,
  facility: SignalFacility,
): Blame[] {
  if (!inventory().hasProposals || (facility === 'glide-slope' && !site.glideSlope)) return [];
  const isProposed = (thing: Thing): boolean => thing.isProposed === true;
  const proposals = inventory().near(['stands'], reflectorBounds(site), isProposed);
  const sizable = proposals.filter((thing) => viewFrom(facility).matters(thing.original ?? thing));
  const says = (name: string): string => `${name} may bend the ${signalName(facility)}, and was not modeled.`;
  return sizable.flatMap((thing) =>
    blaming([thing], hasHeight(thing) ? 'inconclusive' : 'not-assessed', says),
  );
}

/** Why a failure cannot be trusted, where it rests on the tallest reading of a file, or on walls that lie below the airfield. */
export function hollowCaveat(
  { reflectors }: Measurements,
  failsAmong: (reflectors: readonly Reflector[]) => boolean,
): Caveat | false {
  const { lowered, thingsOf } = reflectors();
  const why = [...thingsOf.values()].flat().find(({ otherTops }) => otherTops)?.otherTops!.why;
  if (why && lowered && !failsAmong(lowered))
    return until('mended-layer', `But that takes each reflector at its tallest, since ${why}.`);
  return (
    lowered !== undefined &&
    !failsAmong(lowered) &&
    until(
      'engineer',
      'But that takes a reflector in a hollow as standing on the airfield. Without the part that lies below the runway, it would not fail.',
    )
  );
}

/** Whether a bend leaves as it is a finding that uses this share of its limit today. `edges` are where it turns. */
export function leavesAlone(bend: MeasuredBend, usedShare: number, edges = [1]): boolean {
  const share = shareOfLimit(bend);
  return (
    share < (usedShare > 1 ? NOISE_SHARE : NOTABLE_SHARE) &&
    edges.every((edge) => usedShare > edge || usedShare + share < edge)
  );
}

/** `isHarmless` is given the most that a reflector can bend the signal. */
export function signalReach(
  facility: SignalFacility,
  isHarmless: (most: MeasuredBend, measurements: Measurements) => boolean,
): Reach<unknown> {
  return {
    traits: ['stands'],
    needs: [],
    bounds: (_, { site }) =>
      facility === 'localizer' || site.glideSlope ? reflectorBounds(site) : undefined,
    ignores(thing, measurements) {
      const view = measurements.viewFrom(facility);
      if (!measurements.finder.canModel(thing)) return !lacksHeight(thing) && !view.matters(thing);
      const bend = bendAloneOf(measurements, facility, thing);
      if (!bend) return !view.matters(thing);
      if (view.isNearArray(thing)) return false;
      const mostUa = SCREEN_ERROR.factor * bend.bendUa + SCREEN_ERROR.scallopsUa;
      return (
        isHarmless({ ...bend, bendUa: mostUa }, measurements) &&
        !bendsWithOtherAntenna(measurements, facility, thing)
      );
    },
  };
}
