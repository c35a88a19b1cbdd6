import type { Thing } from '../../airport/thing.js';
import { list } from '../../base/format.js';
import { corroborate } from './corroborate.js';
import { hasTop, stands } from './fields.js';
import type { Notes } from './notes.js';
import { flatten } from './place.js';
import type { Sampler, Surroundings } from './samples.js';
import type { Tops } from './tops.js';
import type { Source } from './units.js';

/** How much of the DEM is read to check a layer: less where the study or FAA has said what its fields mean. */
const MOST_SQUARES = { guessed: 24, stated: 4 };

interface ReadTops {
  source: Source;
  tops: Tops;
  sampler: Sampler;
  things: Thing[];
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
  for (const thing of isUnknown ? things.filter(isUnknown) : []) {
    flatten(thing.shape);
    thing.elevationFt = undefined;
    thing.heightFt &&= undefined;
  }
  if (doubt) notes.doubts.push(doubt);
  else notes.guesses.push(...tops.guesses(elevationIsGround));

  const unread = new Set(samples.flatMap((sample) => sample.unread.map(({ name }) => name)));
  unread.delete('Z');
  if (unread.size > 0 && isGuessed && stands(spec.role) && !source.table && !tops.fields.rivals) {
    const [looks, was] = unread.size === 1 ? ['looks like a height', 'was'] : ['look like heights', 'were'];
    notes.warnings.push(
      `${list([...unread])} ${looks} but ${was} not read. Set "elevationField" or "heightField" if the top is there.`,
    );
  }
}
