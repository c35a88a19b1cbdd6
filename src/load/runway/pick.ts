import { InputError } from '../../base/errors.js';
import { list, quote } from '../../base/format.js';
import type { Crs } from '../../geo/crs.js';
import { findField, type FileLayer, type Geometry, type Row } from '../../read/features/layer.js';
import { nothingKept, rowFilter } from '../../read/features/where.js';
import { oppositeEndId, runwayEndId } from '../../read/runway-ids.js';
import type { RunwaySpec } from '../../study/schema.js';
import { withoutEmptyParts } from '../objects/place.js';
import { rowsAlong } from './unnamed.js';

interface Label {
  text: string;
  ends: string[];
  /** Nothing but the designation, unlike "07/25 safety area". */
  isBare: boolean;
}

const PREFIX = String.raw`(?:runway|rwy|rw|r/w)[\s_.-]*`;
const PAIR = new RegExp(
  String.raw`(?:${PREFIX})?(?<![\d/.-])(\d\d?[LRC]?)\s*[-–/\\_&, ]\s*(?:${PREFIX})?(\d\d?[LRC]?)(?![a-z\d]|[/.-]\d)`,
  'i',
);
const SINGLE = new RegExp(String.raw`${PREFIX}(\d\d?[LRC]?)(?![a-z\d])`, 'i');
/** OpenStreetMap maps these as ways of their own, often under the runway's name. */
const DISPLACED = /^displaced[ _]threshold$/i;
const BEYOND_THE_END = /^(blast[ _]?pad|stopway|overrun)$/i;
const RUNWAY_FIELD = /rwy|runway|desig|^(name|ref)$/i;

/** A lone number is a runway only in a field meant for one; elsewhere it is a row's id or a count. */
function readLabel(value: string, isRunwayField: boolean): Label | undefined {
  const text = value.trim();
  if (text.length > 100) return undefined;
  const pair = PAIR.exec(text);
  const ends = pair?.slice(1).map(runwayEndId);
  if (ends?.[0] && ends[1] && Math.abs(Math.abs(parseInt(ends[0]) - parseInt(ends[1])) - 18) <= 1) {
    return { text, ends: ends as string[], isBare: pair![0] === text };
  }
  const single = SINGLE.exec(text);
  const end = runwayEndId(single?.[1] ?? (isRunwayField ? text : ''));
  return end ? { text, ends: [end], isBare: !single || single[0] === text } : undefined;
}

/** A row's lines and polygons. */
const drawnIn = (row: Row): Geometry[] =>
  row.geometries.flatMap((g) => (g.type === 'points' ? [] : (withoutEmptyParts(g) ?? [])));

const isTagged = (layer: FileLayer, row: Row, tag: RegExp): boolean =>
  layer.fields.some((_, field) => tag.test(String(row.value(field))));

/** The pavement before every threshold that the layer shows as displaced. It often bears no name, so `where` is not asked. */
export function displacedPieces(layer: FileLayer): Geometry[] {
  const pieces: Geometry[] = [];
  for (const row of layer.rows()) if (isTagged(layer, row, DISPLACED)) pieces.push(...drawnIn(row));
  return pieces;
}

/** The lines and polygons of the runway with the end `endId`, how many rows they came from, and their name if it is another. */
export function pickRunway(
  layer: FileLayer,
  crs: Crs,
  spec: RunwaySpec,
  endId: string,
): { geometries: Geometry[]; rows: number; otherName?: string; isByDirection?: boolean } {
  const refuse = (problem: string): InputError => new InputError(problem, { file: layer.file });
  const keeps = rowFilter(layer, spec.where);
  const fields = spec.idField ? [findField(layer, spec.idField, 'idField')] : [...layer.fields.keys()];
  const isRunwayField = layer.fields.map((name) => spec.idField !== undefined || RUNWAY_FIELD.test(name));
  const candidates: { labels: Label[]; geometries: Geometry[] }[] = [];
  let kept = 0;
  for (const row of layer.rows()) {
    if (!keeps(row)) continue;
    kept++;
    if (isTagged(layer, row, DISPLACED) || isTagged(layer, row, BEYOND_THE_END)) continue;
    const geometries = drawnIn(row);
    const labels = fields.flatMap(
      (field) => readLabel(String(row.value(field) ?? ''), isRunwayField[field]!) ?? [],
    );
    if (geometries.length > 0) candidates.push({ labels, geometries });
  }
  if (kept === 0 && spec.where) throw refuse(nothingKept(layer, spec.where));
  if (candidates.length === 0)
    throw refuse('it holds no line or polygon. Give the centerline or the pavement.');

  const names = (label: Label): boolean => label.ends.includes(endId);
  const namesOtherEnd = (label: Label): boolean =>
    label.ends.length === 1 && label.ends[0] === oppositeEndId(endId);
  const tests: ((label: Label) => boolean)[] = [
    (label) => label.isBare && names(label),
    (label) => label.isBare && namesOtherEnd(label),
    names,
    namesOtherEnd,
  ];
  const textsOf = (labels: Label[]): string[] =>
    [...new Set(labels.map((label) => quote(label.text)))].sort();
  for (const test of tests) {
    const picked = candidates.filter(({ labels }) => labels.some(test));
    if (picked.length === 0) continue;
    const labels = picked.map((candidate) => candidate.labels.find(test)!);
    if (!labels[0]!.isBare && textsOf(labels).length > 1) {
      throw refuse(
        `${list(textsOf(labels), 12)} all name runway ${spec.id}. Pick the runway itself with "where".`,
      );
    }
    return { geometries: picked.flatMap((candidate) => candidate.geometries), rows: picked.length };
  }

  const labels = candidates.flatMap((candidate) => candidate.labels);
  const known = textsOf(labels);
  const all = {
    geometries: candidates.flatMap((candidate) => candidate.geometries),
    rows: candidates.length,
  };
  // As magnetic north drifts, a runway's number changes by one.
  const isNeighbour = (end: string): boolean =>
    [0, 1, 17].includes(Math.abs(parseInt(end) - parseInt(endId)) % 18);
  if (spec.where && known.length === 1 && labels[0]!.ends.some(isNeighbour))
    return { ...all, otherName: known[0] };
  if (known.length > 0) {
    throw refuse(
      `it has no runway ${quote(spec.id)}, only ${list(known, 20)}. If the runway was renumbered, pick it by its old name with "where", or set "id" to the number in the file.`,
    );
  }
  if (candidates.length === 1 || spec.where) return all;
  const along = rowsAlong(
    candidates.map(({ geometries }) => geometries),
    crs,
    endId,
  );
  // Direction cannot tell which of two parallel runways the one in the file is.
  if (along.kind === 'one' && !/[LRC]$/.test(endId))
    return { geometries: along.rows.flat(), rows: along.rows.length, isByDirection: true };
  const shapes = {
    none: `nothing in it runs the way of runway ${spec.id}`,
    several: `several shapes run the way of runway ${spec.id}`,
    one: `direction alone cannot tell ${spec.id} from the runway parallel to it`,
  };
  throw refuse(
    `no field names a runway, such as "07/25", and ${shapes[along.kind]}. Pick its rows with "where", or name the field with "idField". The fields are ${list(layer.fields.map(quote), 40) || 'none'}.`,
  );
}
