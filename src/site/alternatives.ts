// The other sites that a study may mean, where it leaves an antenna's type or the aircraft unknown.
import { lazy } from '../base/tasks.js';
import { IMAGE_TYPES, type Aircraft, type LocalizerArray } from '../criteria/vocabulary.js';
import type { Study } from '../study/schema.js';
import type { Guess, Site } from './site.js';

/** One of each kind that any rule tells apart. */
const ARRAYS: LocalizerArray[] = ['8-narrow', '14-narrow', '14-wide', '20/10', 'v-ring-8'];
const AIRCRAFT: Aircraft[] = [
  { size: 'small', designGroup: 'I', approachCategory: 'A' },
  { size: 'medium', designGroup: 'III', approachCategory: 'B' },
  { size: 'large', designGroup: 'VI', approachCategory: 'D' },
];
/** An end-fire's phase centre stands about 100 ft from the runway's edge; one much nearer or farther is no end-fire. */
const END_FIRE_FROM_EDGE_FT = [25, 175] as const;

function mayBeEndFire(offsetFt: number, runwayWidthFt: number): boolean {
  const fromEdgeFt = offsetFt - runwayWidthFt / 2;
  return fromEdgeFt >= END_FIRE_FROM_EDGE_FT[0] && fromEdgeFt < END_FIRE_FROM_EDGE_FT[1];
}

const CHANGES: Record<Guess, (site: Site) => Partial<Study>[]> = {
  'glideSlope.type': ({ study, glideSlope, runway }) =>
    [...IMAGE_TYPES, ...(mayBeEndFire(glideSlope!.offsetFt, runway.widthFt) ? (['end-fire'] as const) : [])]
      .filter((type) => type !== glideSlope!.type)
      .map((type) => ({ glideSlope: { ...study.glideSlope, type } })),
  'localizer.array': ({ study }) => ARRAYS.map((array) => ({ localizer: { ...study.localizer, array } })),
  aircraft: () => AIRCRAFT.map((aircraft) => ({ aircraft })),
};

/** For some of a site's guesses, gives `make` of each other mix of their values. */
export function alternativesOf<T>(
  site: Site,
  make: (choices: Partial<Study>) => T,
): (guesses: readonly Guess[]) => (() => T)[] {
  const byGuesses = new Map<string, (() => T)[]>();
  return (guesses) => {
    if (!byGuesses.has(guesses.join())) {
      const mixes = guesses.reduce<Partial<Study>[]>(
        (all, guess) => [
          ...all,
          ...all.flatMap((mix) => CHANGES[guess](site).map((change) => ({ ...mix, ...change }))),
        ],
        [{}],
      );
      byGuesses.set(
        guesses.join(),
        mixes.slice(1).map((mix) => lazy(() => make(mix))),
      );
    }
    return byGuesses.get(guesses.join())!;
  };
}
