// How the rules name the reflectors behind a bend.
import { nameOf, type Thing } from '../airport/thing.js';
import { count, list, number } from '../base/format.js';
import type { ReflectorGaps, Reflectors } from '../measure/reflectors.js';
import type { ReflectorBend } from '../signal/reflectors/index.js';

const MOST_NAMED = 4;
/** A reflector that uses less of the limit than this is not held against the site. */
const LEAST_SHARE = 0.05;

const weighty = (bends: readonly ReflectorBend[]): ReflectorBend[] =>
  bends.filter(({ bendUa, limitUa }) => bendUa >= LEAST_SHARE * limitUa);

/** A sentence that starts with a space, or nothing where no reflector was modeled. */
export function blameText({ modeled, thingOf }: Reflectors, bends: readonly ReflectorBend[]): string {
  if (modeled.length === 0) return '';
  const names = weighty(bends).map(
    ({ reflector, bendUa }) => `${nameOf(thingOf.get(reflector)!)} (${number(bendUa, 1)} µA)`,
  );
  if (names.length === 1) return ` The chief reflector in that zone, with its own peak, is ${names[0]}.`;
  return names.length > 0
    ? ` The reflectors in that zone, each with its own peak, are ${list(names, MOST_NAMED)}.`
    : ` Of ${count(modeled.length, 'reflector')} modeled, none uses ${100 * LEAST_SHARE}% of the limit in that zone.`;
}

export const blamedThings = ({ thingOf }: Reflectors, bends: readonly ReflectorBend[]): Thing[] =>
  weighty(bends).map(({ reflector }) => thingOf.get(reflector)!);

export const thingsLeftOut = ({ unknownHeight, unmodeled }: ReflectorGaps): Thing[] => [
  ...unknownHeight,
  ...unmodeled,
];
