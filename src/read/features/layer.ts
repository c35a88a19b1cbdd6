import type { Thing } from '../../airport/thing.js';
import { InputError } from '../../base/errors.js';
import { list, number, quote } from '../../base/format.js';
import { LIMITS } from '../../base/limits.js';
import type { Crs } from '../../geo/crs.js';
import type { LatLon } from '../../geo/shapes.js';
import type { LengthUnit } from '../../geo/units.js';
import type { DecimalMark } from '../numbers.js';
import { didYouMean } from '../suggest.js';

/** In the layer's own coordinate system. x is east or longitude. */
export type Coordinate = [x: number, y: number, z?: number];

/** Rings may or may not repeat their first point. */
export type Geometry = (
  | { type: 'points'; points: Coordinate[] }
  | { type: 'lines'; lines: Coordinate[][] }
  | { type: 'polygons'; polygons: Coordinate[][][] }
) & {
  /** Z is measured from the ground, as with KML's relativeToGround. */
  zAboveGround?: boolean;
};

export type FieldValue = string | number | boolean | null;

export interface Row {
  /** From 1, as `Layer.rowNoun` counts. */
  readonly number: number;
  /** None for a row with no position; several for a collection. */
  readonly geometries: Geometry[];
  /** By index into `Layer.fields`. */
  value(field: number): FieldValue;
  readonly accuracy?: Thing['accuracy'];
}

/** A choice made for the user, under the name of the key that would have made it. */
export interface ReaderGuess {
  key: string;
  value: string;
  reason: string;
}

// prettier-ignore
const CARRIED = ['rowNoun', 'zUnit', 'zField', 'fieldUnits', 'zCaution', 'unusedZ', 'standardFields', 'remarks', 'unread', 'guesses'] as const;

/** What goes unchanged from a layer into its `ReadFrom`, and back. */
export const carried = (from: Pick<FileLayer, (typeof CARRIED)[number]>): typeof from =>
  Object.fromEntries(CARRIED.map((key) => [key, from[key]])) as typeof from;

/** What a file knew that GeoJSON has no place for. It rides on a collection as its `readFrom` member. */
export interface ReadFrom extends Pick<FileLayer, (typeof CARRIED)[number] | 'file' | 'fields' | 'warnings'> {
  format: string;
  crs: Pick<Crs, 'name' | 'unit' | 'verticalUnit'> & { stated: string };
  /** By the name of the field. */
  decimalMarks: Record<string, DecimalMark>;
}

/** A row, sheet, zip member or entity that may hold features, and that was not read. No rule passes over its ground. */
export interface UnreadPart {
  /** A noun phrase: 'the external reference "survey.dwg"'. */
  what: string;
  /** What the user can do about it: 'bind it in CAD'. */
  remedy?: string;
  /** Points whose bounding box holds it, in the layer's own coordinates. Without them it may be anywhere. */
  around?: Coordinate[];
}

export const unreadText = ({ what, remedy }: UnreadPart): string =>
  `${what} could not be read${remedy ? `: ${remedy}` : ''}`;

/** One table of features, whatever its format. */
export interface FileLayer {
  /** Names it in messages. */
  file: string;
  /** Its own, in a zip that may hold several. */
  format?: string;
  fields: string[];
  /** What the format calls a row: "line", "record". */
  rowNoun: string;
  /** The coordinate system as the file states it, or why it states none. */
  crs: string | { missing: string };
  /** The unit of Z, where the format fixes it. */
  zUnit?: LengthUnit;
  /** The units that the format fixes, by the name of the field. */
  fieldUnits?: Record<string, LengthUnit>;
  /** The field that stands for Z, in a table of points. */
  zField?: string;
  /** A warning for when `zUnit` is relied on, where files often break the format's rule. */
  zCaution?: string;
  /** Why Z values in the file were dropped. It matters only where a top is then lacking. */
  unusedZ?: string;
  /** The fields whose meaning the format fixes. Tops in them are feet. */
  standardFields?: { id: string; description: string; elevation: string; height: string };
  /** How a field's text writes numbers, where the file shows it. */
  decimalMark?(field: number): DecimalMark | undefined;
  /** The titles and remarks around a table, which may state its datum or unit. */
  remarks?: string;
  /** What the reader met and did not understand. Final once the rows have been gone through. */
  unread?: UnreadPart[];
  /** Files read beside the one named. */
  sidecars?: string[];
  guesses?: ReaderGuess[];
  /** Where the rows are already in longitude and latitude, and `crs` is that of the file they came from. */
  readFrom?: Pick<ReadFrom, 'format' | 'crs'>;
  /** Complete only once the rows have been gone through. Each lacks the file's name. */
  warnings: string[];
  rows(): Iterable<Row>;
}

export interface ReadOptions {
  crs?: string;
  layer?: string | readonly string[];
  encoding?: string;
  xField?: string;
  yField?: string;
  /** In a drawing, the role says whether a closed line is an area. */
  role?: string;
  /** The unit of a drawing's Z, and of its x and y where only that puts it `near` the airport. */
  unit?: LengthUnit;
  /** A place that the features are known to be near. It settles a table's positions where they can be read two ways. */
  near?: LatLon;
}

/** A file's layers, each read only when wanted. */
export interface Dataset {
  format: string;
  /** The files that it was read from, where they are not just the one named. */
  paths?: string[];
  layers: { name: string; open(): Promise<FileLayer> }[];
  /** All layers as one, where they are only a way to arrange the features. */
  whole?(): Promise<FileLayer>;
  /** The layers that match these names as one, in a drawing. */
  several?(names: readonly string[]): Promise<FileLayer>;
}

/** The same dataset, with a change made to each layer as it is opened. */
export function changing(dataset: Dataset, change: (layer: FileLayer) => FileLayer): Dataset {
  const { layers, whole, several } = dataset;
  return {
    ...dataset,
    layers: layers.map(({ name, open }) => ({ name, open: () => open().then(change) })),
    whole: whole && (() => whole().then(change)),
    several: several && ((names) => several(names).then(change)),
  };
}

/** Joins a heading to the name that stands under it: "Elevation / Ground". */
export const UNDER = ' / ';

export const LON_LAT = 'EPSG:4326';

/** The formats whose positions are typed into columns. */
export const TABLE_FORMATS = ['CSV', 'XLSX'];

/** The parts of one feature, gathered by family. */
export class Parts {
  readonly points: Coordinate[] = [];
  readonly lines: Coordinate[][] = [];
  readonly polygons: Coordinate[][][] = [];

  geometries(): Geometry[] {
    const { points, lines, polygons } = this;
    const found: Geometry[] = [];
    if (points.length > 0) found.push({ type: 'points', points });
    if (lines.length > 0) found.push({ type: 'lines', lines });
    if (polygons.length > 0) found.push({ type: 'polygons', polygons });
    return found;
  }
}

export function pathsOf(geometry: Geometry): Coordinate[][] {
  if (geometry.type === 'points') return [geometry.points];
  return geometry.type === 'lines' ? geometry.lines : geometry.polygons.flat();
}

type Counted = 'features' | 'vertices' | 'fields' | 'cells';

/** Refuses a count that is past its limit. Call it before making that many of anything. */
export function checkCount(kind: Counted, count: number, file: string): void {
  if (count <= LIMITS[kind]) return;
  const advice = kind === 'fields' ? 'Remove some' : "Cut it down to the airport's surroundings";
  const problem = `the layer has over the limit of ${number(LIMITS[kind])} ${kind}. ${advice}.`;
  throw new InputError(problem, { file });
}

export type Counter = (more: number) => void;
/** Keeps a running count, and refuses it past its limit. */
export function counter(kind: Counted, file: string): Counter {
  let count = 0;
  return (more) => checkCount(kind, (count += more), file);
}

/** A name that is given twice becomes "TOP_2", so that neither value is lost. */
export function byDistinctName(pairs: (readonly [name: string, value: string])[]): Map<string, string> {
  const [values, repeats] = [new Map<string, string>(), new Map<string, number>()];
  for (const [name, value] of pairs) {
    let key = name;
    while (values.has(key)) key = `${name}_${repeats.set(name, (repeats.get(name) ?? 1) + 1).get(name)}`;
    values.set(key, value);
  }
  return values;
}

/** A name or a value, without what two people might type differently. */
export const folded = (value: FieldValue): string =>
  `${value ?? ''}`.normalize().trim().replace(/\s+/g, ' ').toLowerCase();

/** The index of a field that the study names under `key`, in any letter case. */
export function findField(layer: Pick<FileLayer, 'file' | 'fields'>, name: string, key: string): number {
  const { fields, file } = layer;
  const named = (same: (field: string) => boolean): number[] =>
    fields.flatMap((f, i) => (same(f) ? [i] : []));
  const found =
    [
      named((field) => field === name),
      named((field) => folded(field) === folded(name)),
      named((field) => field.split(UNDER).some((part) => folded(part) === folded(name))),
    ].find((matches) => matches.length > 0) ?? [];
  if (found.length === 1) return found[0]!;
  const known = fields.length > 0 ? `The fields are ${list(fields.map(quote), 40)}.` : 'It has no fields.';
  const problem =
    found.length > 1
      ? 'but several fields have that name. Rename one.'
      : `which is no field.${didYouMean(name, fields)} ${known}`;
  throw new InputError(`"${key}" names ${quote(name)}, ${problem}`, { file });
}

/** Counts the rows that share a fault, and keeps the first few to name. */
export class RowTally {
  count = 0;
  private readonly first: string[] = [];

  constructor(private readonly noun: string) {}

  add(row: number, value?: FieldValue): void {
    if (this.count++ < 10) this.first.push(value === undefined ? `${row}` : `${row} (${quote(value)})`);
  }

  /** "lines 3, 8 and 12 more" */
  toString(): string {
    const more = this.count > this.first.length ? [`${number(this.count - this.first.length)} more`] : [];
    return `${this.noun}${this.count === 1 ? '' : 's'} ${list([...this.first, ...more])}`;
  }
}
