// Lowers or removes the things that a failure blames.
import type { Thing } from '../airport/thing.js';
import { isUnderSurfaces, thingHas } from '../airport/traits.js';
import { assess, type Judgment } from '../assess/assess.js';
import { count, feet, list } from '../base/format.js';
import { reading } from '../base/unread.js';
import { withTop } from '../load/edits.js';
import type { Edit } from '../study/schema.js';
import type { Assessed, Option } from './option.js';

const MOST_EDITS = 5000;
const MOST_NAMED = 3;

/** Those that come from a file, and are no pavement. */
function editableIn({ blame }: Judgment): Thing[] {
  const things = blame.flatMap(({ status, thing }) =>
    (status === 'fail' || status === 'contributes') &&
    typeof thing.key === 'number' &&
    thingHas(thing, 'stands')
      ? thing
      : [],
  );
  return things.length > MOST_EDITS ? [] : [...new Map(things.map((thing) => [thing.key, thing])).values()];
}

function edited({ study, surface }: Assessed, title: string, edits: readonly Edit[]): Option {
  return { title, surface, study: { ...study, edits: [...(study.edits ?? []), ...edits] } };
}

const namesOf = (things: readonly Thing[]): string =>
  things.length > MOST_NAMED ? count(things.length, 'object') : list(things.map(({ id }) => id));

export function removing(from: Assessed, failure: Judgment): Option[] {
  const things = editableIn(failure);
  const edits = things.map(({ id, source }): Edit => ({ sourceId: id, source, remove: true }));
  return things.length === 0 ? [] : [edited(from, `remove ${namesOf(things)}`, edits)];
}

/** To the highest whole foot at which the finding no longer blames each. One that no height would clear is removed. */
export async function lowering(from: Assessed, failure: Judgment): Promise<Option[]> {
  const { measured } = from;
  const things = editableIn(failure).filter(isUnderSurfaces);
  const ranges = await reading(() =>
    things.flatMap((thing) => {
      let [groundFt, topFt] = [-Infinity, -Infinity];
      measured.test.forEachSpot(thing, (_, top) => {
        [groundFt, topFt] = [Math.max(groundFt, top.groundFt), Math.max(topFt, top.elevationFt)];
      });
      const floorFt = Math.ceil(groundFt);
      return topFt > floorFt ? { thing, floorFt, topFt, clearFt: floorFt, blamedFt: Math.ceil(topFt) } : [];
    }),
  );
  const keys = new Set(ranges.map(({ thing }) => thing.key));
  const others = (measured.changes.add ?? []).filter(({ key }) => !keys.has(key));
  // Each thing's range is halved in the same assessment.
  while (ranges.some(({ clearFt, blamedFt }) => blamedFt - clearFt > 1)) {
    const topsFt = ranges.map(({ clearFt, blamedFt }) => Math.floor((clearFt + blamedFt) / 2));
    const lowered = ranges.map(({ thing }, i) => ({ ...withTop(thing, topsFt[i]!), key: `lowered ${i}` }));
    const [judgment] = await assess(measured.among({ remove: [...keys], add: [...others, ...lowered] }), {
      asks: ({ id }) => id === failure.finding.id,
      isBrief: true,
    });
    const blamed = new Set(
      judgment!.blame.flatMap(({ status, thing }) => (status === 'trace' ? [] : thing.key)),
    );
    ranges.forEach((range, i) => {
      if (range.blamedFt - range.clearFt > 1)
        range[blamed.has(`lowered ${i}`) ? 'blamedFt' : 'clearFt'] = topsFt[i]!;
    });
  }
  const kept = ranges.filter(({ clearFt, floorFt }) => clearFt > floorFt);
  if (kept.length === 0) return [];
  const gone = things.filter((thing) => !kept.some((range) => range.thing === thing));
  const each = kept.map(({ thing, topFt, clearFt }) => `${thing.id} by ${feet(topFt - clearFt, 1)}`);
  const title = `lower ${kept.length > MOST_NAMED ? count(kept.length, 'object') : list(each)}${gone.length > 0 ? `, and remove ${namesOf(gone)}` : ''}`;
  // Features that share an id take the last edit, which must be the lowest.
  const edits = [
    ...kept
      .sort((a, b) => b.clearFt - a.clearFt)
      .map(({ thing, clearFt }): Edit => ({
        sourceId: thing.id,
        source: thing.source,
        topElevationFt: clearFt,
      })),
    ...gone.map(({ id, source }): Edit => ({ sourceId: id, source, remove: true })),
  ];
  return [edited(from, title, edits)];
}
