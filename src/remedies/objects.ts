// Lowers or removes the things that a failure blames.
import type { Thing } from '../airport/thing.js';
import { isUnderSurfaces, thingHas } from '../airport/traits.js';
import { assess, type Judgment } from '../assess/assess.js';
import { count, feet, list } from '../base/format.js';
import { reading } from '../base/unread.js';
import { withTop } from '../load/edits.js';
import { clearingOf } from '../measure/obstructions/clearing.js';
import type { Edit } from '../study/schema.js';
import type { Assessed, Option } from './option.js';

const MOST_EDITS = 5000;
const MOST_NAMED = 3;

const uniqueThings = (things: readonly Thing[]): Thing[] => [
  ...new Map(things.map((thing) => [thing.key, thing])).values(),
];

/** Those that come from a file, and are no pavement. */
function editableIn({ blame }: Judgment): Thing[] {
  const things = blame.flatMap(({ status, thing }) =>
    (status === 'fail' || status === 'contributes') &&
    typeof thing.key === 'number' &&
    thingHas(thing, 'stands')
      ? thing
      : [],
  );
  return things.length > MOST_EDITS ? [] : uniqueThings(things);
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

export const lowering = (from: Assessed, failure: Judgment): Promise<Option[]> =>
  lowered(from, editableIn(failure), [failure.finding.id]);

/** All that the lidar's clearing plan is sure of, with whatever else fails a surface. */
export async function clearing(from: Assessed, failures: readonly Judgment[]): Promise<Option[]> {
  const { measured, assessment } = from;
  if (!measured.airport.inventory.lidar) return [];
  const isOfSurface = ({ finding }: Judgment): boolean => finding.id.startsWith('obstructions.');
  const planned = (await reading(() => clearingOf(measured)))
    .flatMap(({ things }) => things)
    .filter(({ lidar }) => !lidar!.isUnconfirmed);
  const things = uniqueThings([...planned, ...failures.filter(isOfSurface).flatMap(editableIn)]);
  if (planned.length === 0 || things.length > MOST_EDITS) return [];
  const options = await lowered(
    from,
    things,
    assessment.filter(isOfSurface).map(({ finding }) => finding.id),
  );
  return options.map((option) => ({ ...option, title: `carry out the clearing plan: ${option.title}` }));
}

/**
 * To the highest whole foot at which none of these findings blames each, once it has grown for the lidar's years.
 * One that no height would clear is removed.
 */
async function lowered(
  from: Assessed,
  blamedThings: readonly Thing[],
  ids: readonly string[],
): Promise<Option[]> {
  const { measured } = from;
  const things = blamedThings.filter(isUnderSurfaces);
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
    const tried = ranges.map(({ thing }, i) => ({
      ...withTop(thing, topsFt[i]! + (thing.lidar?.growthFt ?? 0)),
      key: `lowered ${i}`,
    }));
    const judgments = await assess(measured.among({ remove: [...keys], add: [...others, ...tried] }), {
      asks: ({ id }) => ids.includes(id),
      isBrief: true,
    });
    const blamed = new Set(
      judgments
        .flatMap(({ blame }) => blame)
        .flatMap(({ status, thing }) => (status === 'trace' ? [] : thing.key)),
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
