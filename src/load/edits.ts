// Takes a study's `edits` as done.
import type { Thing } from '../airport/thing.js';
import { groupBy, unique } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { baseName } from '../base/files.js';
import { count, list, quote } from '../base/format.js';
import type { Point, Shape, Vertex } from '../geo/shapes.js';
import { didYouMean } from '../read/suggest.js';
import type { Edit } from '../study/schema.js';

const level = (path: readonly Vertex[]): Point[] => path.map(([alongFt, rightFt]) => [alongFt, rightFt]);

function withoutElevations(shape: Shape): Shape {
  if (shape.type === 'points') return { ...shape, points: level(shape.points) };
  if (shape.type === 'lines') return { ...shape, lines: shape.lines.map(level) };
  return { ...shape, polygons: shape.polygons.map((rings) => rings.map(level)) };
}

/** The new top is chosen, not surveyed, so nothing that its file says of the old one holds. */
export function withTop(thing: Thing, elevationFt: number): Thing {
  const { heightFt, otherTops, accuracy, shape, ...kept } = thing;
  return {
    ...kept,
    shape: withoutElevations(shape),
    elevationFt,
    mayBeGround: false,
    ...(accuracy && { accuracy: { ...accuracy, verticalFt: 0 } }),
  };
}

function meantBy(
  { sourceId, source }: Edit,
  named: readonly Thing[],
  all: readonly Thing[],
  place: string,
): Thing[] {
  const exact = named.filter((thing) => thing.source === source);
  // A study that was moved or extended names the same file by another path.
  const meant =
    exact.length > 0
      ? exact
      : named.filter((thing) => source === undefined || baseName(thing.source) === baseName(source));
  const sources = unique(meant.map((thing) => thing.source));
  if (sources.length === 1) return meant;
  const ids = all.slice(0, 10_000).map(({ id }) => id);
  throw new InputError(
    sources.length > 1
      ? `${list(sources)} each have a feature ${quote(sourceId)}. Give "source" to say which is meant.`
      : `no feature${source ? ` of ${source}` : ''} has the id ${quote(sourceId)}.${named.length > 0 ? '' : didYouMean(sourceId, ids)} obstacles.csv lists the ids.`,
    { place },
  );
}

/** Of several edits of one feature, the last holds. It adds to `warnings`. */
export function withEdits(things: Thing[], edits: readonly Edit[], warnings: string[]): Thing[] {
  const ids = new Set(edits.map(({ sourceId }) => sourceId));
  const byId = groupBy(
    things.filter(({ id }) => ids.has(id)),
    ({ id }) => id,
  );
  const tops = new Map<Thing, number | undefined>();
  edits.forEach((edit, i) => {
    const meant = meantBy(edit, byId.get(edit.sourceId) ?? [], things, `edits[${i}]`);
    for (const thing of meant) tops.set(thing, edit.topElevationFt);
    if (meant.length > 1)
      warnings.push(
        `edits[${i}] changes all ${count(meant.length, 'feature')} of ${meant[0]!.source} that have the id ${quote(edit.sourceId)}.`,
      );
  });
  const edited = things.flatMap((thing) => {
    if (!tops.has(thing)) return thing;
    const topFt = tops.get(thing);
    return topFt === undefined ? [] : withTop(thing, topFt);
  });
  edited.forEach((thing, key) => (thing.key = key));
  return edited;
}
