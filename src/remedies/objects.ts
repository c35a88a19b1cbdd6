// Lowers or removes the things that a failure blames.
import type { Thing } from '../airport/thing.js';
import { isUnderSurfaces, thingHas } from '../airport/traits.js';
import { assess, type Judgment } from '../assess/assess.js';
import { groupBy, unique } from '../base/collections.js';
import { count, feet, list } from '../base/format.js';
import { reading } from '../base/unread.js';
import { withTop } from '../load/edits.js';
import { clearingOf } from '../measure/obstructions/clearing.js';
import type { Edit } from '../study/schema.js';
import type { Assessed, Change, Option } from './option.js';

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

export function titleOf(changes: readonly Change[]): string {
  const some = (verb: string, names: string[]): string[] =>
    names.length === 0
      ? []
      : [`${verb} ${names.length > MOST_NAMED ? count(names.length, 'object') : list(names)}`];
  const lower = changes.flatMap(({ thing, lowered }) =>
    lowered ? `${thing.id} by ${feet(lowered.byFt, 1)}` : [],
  );
  const remove = changes.flatMap(({ thing, lowered }) => (lowered ? [] : thing.id));
  const others = new Set(
    unique(changes.map(({ namesakes = [] }) => namesakes))
      .flat()
      .map(({ key }) => key),
  );
  for (const { thing } of changes) others.delete(thing.key);
  const also = others.size > 0 ? `, with ${count(others.size, 'other feature')} of the same id` : '';
  return [...some('lower', lower), ...some('remove', remove)].join(', and ') + also;
}

const subjectOf = (source: string | undefined, id: string): string => JSON.stringify([source, id]);

/** An earlier edit of the same thing gives way. Features that share an id take the last edit, which must be the lowest. */
function edited({ study, surface, measured }: Assessed, given: readonly Change[]): Option {
  const ids = new Set(given.map(({ thing }) => thing.id));
  const byId = groupBy(
    measured.airport.inventory.where(({ id }) => ids.has(id)),
    ({ source, id }) => subjectOf(source, id),
  );
  const changes = given.map((each) => ({
    ...each,
    namesakes: byId.get(subjectOf(each.thing.source, each.thing.id)),
  }));
  const edits = changes
    .toSorted((a, b) => (b.lowered?.toFt ?? -Infinity) - (a.lowered?.toFt ?? -Infinity) || 0)
    .map(({ thing: { id: sourceId, source }, lowered }): Edit =>
      lowered ? { sourceId, source, topElevationFt: lowered.toFt } : { sourceId, source, remove: true },
    );
  const subjects = new Set(given.map(({ thing }) => subjectOf(thing.source, thing.id)));
  const kept = (study.edits ?? []).filter((edit) => !subjects.has(subjectOf(edit.source, edit.sourceId)));
  return { title: titleOf(changes), changes, surface, study: { ...study, edits: [...kept, ...edits] } };
}

export function removing(from: Assessed, failure: Judgment): Option[] {
  const changes = editableIn(failure).map((thing) => ({ thing }));
  return changes.length === 0 ? [] : [edited(from, changes)];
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
  const kept = new Map(
    ranges.flatMap(({ thing, topFt, clearFt, floorFt }) =>
      clearFt > floorFt ? [[thing, { toFt: clearFt, byFt: topFt - clearFt }] as const] : [],
    ),
  );
  return kept.size === 0
    ? []
    : [
        edited(
          from,
          things.map((thing) => ({ thing, lowered: kept.get(thing) })),
        ),
      ];
}
