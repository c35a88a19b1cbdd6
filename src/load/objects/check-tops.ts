import type { Thing } from '../../airport/thing.js';
import { list } from '../../base/format.js';
import { buriedTops, corroborate } from './corroborate.js';
import { hasTop, stands } from './fields.js';
import type { Notes } from './notes.js';
import { flatten } from './place.js';
import type { Sampler, Surroundings } from './samples.js';
import type { TopReader } from './tops.js';
import type { UnitSource } from './units.js';

/** How much of the DEM is read to check a layer: less where the study or FAA has said what its fields mean. */
const MOST_SQUARES = { guessed: 24, stated: 4 };

interface ReadTops {
  source: UnitSource;
  tops: TopReader;
  sampler: Sampler;
  things: Thing[];
}

function forgetTop(thing: Thing): void {
  flatten(thing.shape);
  thing.elevationFt = undefined;
  thing.heightFt &&= undefined;
}

/** Corroborates the tops of a layer that has been read, and corrects or removes those that were misread. */
export async function checkTops(
  { source, tops, sampler, things }: ReadTops,
  surroundings: Surroundings,
  notes: Notes,
): Promise<void> {
  const { layer, spec } = source;
  // FAA's fixed-width file is always in feet above sea level.
  if (layer.standardFields || !hasTop(spec.role)) return void notes.guesses.push(...tops.guesses(false));
  const isGuessed = tops.fields.basis === 'clear-name' || tops.fields.basis === 'vague-name';
  const needsDem = stands(spec.role) || tops.unitsUsed.length > 0;
  const samples = await sampler.onGround(
    needsDem ? surroundings : {},
    isGuessed && stands(spec.role) ? MOST_SQUARES.guessed : MOST_SQUARES.stated,
  );
  const { elevationIsGround = false, doubt, isUnknown } = corroborate(source, tops, samples);

  if (elevationIsGround) {
    notes.warnings.push(`${tops.elevationName} lies on the ground, so each top is that plus the height.`);
    for (const thing of things) {
      if (thing.elevationFt === undefined) continue;
      flatten(thing.shape);
      thing.elevationFt = thing.heightFt === undefined ? undefined : thing.elevationFt + thing.heightFt;
    }
  }
  if (isUnknown) things.filter(isUnknown).forEach(forgetTop);
  const buried = doubt || source.table || !stands(spec.role) ? [] : buriedTops(samples);
  if (buried.length > 0) {
    buried.forEach(forgetTop);
    const ids = list(
      buried.map(({ id }) => id),
      10,
    );
    notes.warnings.push(
      `the top is far under the ground, and so was taken as unknown, for ${ids}. Correct it.`,
    );
    if (things.length > samples.length && isGuessed)
      notes.doubts.push(
        `some tops in ${layer.file} are far under the ground, and not all were checked: correct them, or set "elevationField"`,
      );
  }
  if (doubt) notes.doubts.push(doubt);
  else if (buried.length === 0) notes.guesses.push(...tops.guesses(elevationIsGround));

  const unread = new Set(samples.flatMap((sample) => sample.unread.map(({ name }) => name)));
  unread.delete('Z');
  if (unread.size > 0 && isGuessed && stands(spec.role) && !source.table && !tops.fields.rivals) {
    const [looks, was] = unread.size === 1 ? ['looks like a height', 'was'] : ['look like heights', 'were'];
    notes.warnings.push(
      `${list([...unread])} ${looks} but ${was} not read. Set "elevationField" or "heightField" if the top is there.`,
    );
  }
}
