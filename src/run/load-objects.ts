import { InputError } from '../base/errors.js';
import { baseName, type Files } from '../base/files.js';
import { feet } from '../base/format.js';
import type { Crs } from '../geo/crs.js';
import type { RunwayFrame } from '../geo/frame.js';
import { usualField } from '../read/features/field-names.js';
import { readFeatures } from '../read/features/index.js';
import {
  findField,
  pathsOf,
  RowTally,
  type Coordinate,
  type Guess,
  type Layer,
  type Row,
} from '../read/features/layer.js';
import { nothingKept, rowFilter } from '../read/features/where.js';
import type { SiteObject } from '../study/objects.js';
import type { FeatureSpec } from '../study/schema.js';
import { stands, type Notes } from './objects/fields.js';
import {
  bringsHome,
  explainFarFile,
  isWithinReach,
  Placer,
  raise,
  REACH_FT,
  suspects,
  withoutEmptyParts,
} from './objects/place.js';
import { Tops } from './objects/tops.js';

export interface LoadedObjects {
  objects: SiteObject[];
  /** Every file that was read. */
  paths: string[];
  format: string;
  crs: string;
  /** The rows that `where` kept, near or far. */
  rows: number;
  /** Those of them left out for lying wholly beyond 100,000 ft. */
  farRows: number;
  /** Each starts with the file's name. */
  warnings: string[];
  /** Keyed as in a `features` entry: "unit", "elevationField". */
  defaults: Guess[];
}

const ID_NAMES = [
  /^(obstacle|obst?|feature|point|pt|tree)?(id|ident|identifier)$|^oas(number)?$/,
  /^name$/,
  /^(point|pt|pnt)(no|num|number|name)?$|^(no|number|label)$/,
];
const DESCRIPTION_NAMES = [/^(obstacle|obst?)?type(code)?$/, /^desc(r|ription|riptio)?$/];
const MOST_SAMPLES = 200;

const textOf = (row: Row, field: number | undefined): string =>
  field === undefined ? '' : String(row.value(field) ?? '').trim();

function labelFields(layer: Layer, spec: FeatureSpec, notes: Notes): { id?: number; description?: number } {
  const { fields, standardFields } = layer;
  const idName = spec.idField ?? standardFields?.id;
  const id = idName === undefined ? usualField(fields, ID_NAMES) : findField(layer, idName, 'idField');
  if (idName === undefined && id !== undefined) {
    notes.guesses.push({ key: 'idField', value: fields[id]!, reason: 'Its name suggests an identifier.' });
  }
  const description = standardFields
    ? fields.indexOf(standardFields.description)
    : usualField(fields, DESCRIPTION_NAMES);
  return { id, description };
}

/** Keeps count of the rows that are out of reach, and looks for those that a slip put there. */
class FarRows {
  count = 0;
  private readonly samples: Coordinate[] = [];
  private readonly nowhere: RowTally;
  private readonly slips;

  constructor(
    private readonly layer: Layer,
    private readonly crs: Crs,
    private readonly frame: RunwayFrame,
    private readonly isTyped: boolean,
  ) {
    this.nowhere = new RowTally(layer.rowNoun);
    this.slips = suspects(crs).map((suspect) => ({ suspect, rows: new RowTally(layer.rowNoun) }));
  }

  add(row: Row, point: Coordinate, isOnEarth: boolean): void {
    this.count++;
    if (this.samples.length < MOST_SAMPLES) this.samples.push(point);
    if (!isOnEarth) this.nowhere.add(row.number);
    if (!this.isTyped && this.count > MOST_SAMPLES) return;
    this.slips.find(({ suspect }) => bringsHome(suspect, point, this.crs, this.frame))?.rows.add(row.number);
  }

  /** Refuses a file with nothing in reach, or with a row that cannot be placed. */
  report(nearRows: number, warnings: string[]): void {
    const { file } = this.layer;
    if (this.count === 0) return;
    if (nearRows === 0) throw new InputError(explainFarFile(this.samples, this.crs, this.frame), { file });
    if (this.nowhere.count > 0) {
      const problem = `the position is nowhere on earth in ${this.crs.name}. Correct or remove it.`;
      throw new InputError(problem, { file, place: String(this.nowhere) });
    }
    for (const { suspect, rows } of this.slips.filter((slip) => slip.rows.count > 0)) {
      warnings.push(
        `left out ${rows} as beyond ${feet(REACH_FT)}, but that would be at the airport if ${suspect.cause}. Check the position.`,
      );
    }
  }
}

/** Tops that lie under the runway are more likely metres, or heights above the ground, than a valley. */
function checkAgainstRunway(objects: SiteObject[], runwayElevationFt: number, warnings: string[]): void {
  let [withTop, sunken] = [0, 0];
  for (const { elevationFt } of objects) {
    if (elevationFt === undefined) continue;
    withTop++;
    if (elevationFt < runwayElevationFt - 50 && elevationFt < runwayElevationFt / 2) sunken++;
  }
  if (sunken <= withTop * 0.8) return;
  warnings.push(
    `most tops are far below the runway's ${feet(runwayElevationFt)}. If they are metres, set "unit"; if they are above the ground, use "heightField".`,
  );
}

/** Reads one entry of a study's `features` into the runway frame. The runway's elevation is only to check tops against. */
export async function loadObjects(
  files: Files,
  spec: FeatureSpec,
  frame: RunwayFrame,
  runwayElevationFt?: number,
): Promise<LoadedObjects> {
  const { format, layer, crs, paths } = await readFeatures(files, spec.path, spec);
  const notes: Notes = { guesses: [...(layer.guesses ?? [])], warnings: [] };
  const keeps = rowFilter(layer, spec.where);
  const labels = labelFields(layer, spec, notes);
  const tops = new Tops(layer, crs, spec, notes);
  const placer = new Placer(crs, frame);
  const far = new FarRows(layer, crs, frame, format === 'CSV');
  const unplaced = new RowTally(layer.rowNoun);
  const idPrefix = `${spec.layer ?? baseName(spec.path)}#`;
  const objects: SiteObject[] = [];
  let [allRows, rows] = [0, 0];

  for (const row of layer.rows()) {
    allRows++;
    if (!keeps(row)) continue;
    rows++;
    const before = objects.length;
    let farPoint: Coordinate | undefined;
    let isOnEarth = true;
    for (const part of row.geometries) {
      const geometry = withoutEmptyParts(part);
      if (!geometry) continue;
      const shape = placer.shape(geometry);
      if (!shape || !isWithinReach(shape)) {
        farPoint = pathsOf(geometry)[0]![0];
        isOnEarth &&= shape !== undefined;
        continue;
      }
      const id = textOf(row, labels.id) || idPrefix + row.number;
      const object: SiteObject = { id, source: spec.path, role: spec.role, shape };
      const feetPerZ = tops.fill(object, row, geometry);
      if (feetPerZ !== undefined) raise(shape, pathsOf(geometry), feetPerZ);
      const description = textOf(row, labels.description);
      if (description) object.description = description;
      if (spec.traverseWay) object.traverseWay = spec.traverseWay;
      if (row.accuracy) object.accuracy = row.accuracy;
      objects.push(object);
    }
    if (farPoint && (objects.length === before || !isOnEarth)) far.add(row, farPoint, isOnEarth);
    else if (objects.length === before) unplaced.add(row.number);
  }

  const { warnings } = notes;
  far.report(objects.length, warnings);
  tops.report(objects.length);
  if (allRows === 0) warnings.push('it holds no features.');
  else if (rows === 0) warnings.push(nothingKept(layer, spec.where));
  if (unplaced.count > 0) warnings.push(`left out ${unplaced}, for want of a position.`);
  if (runwayElevationFt !== undefined && stands(spec.role))
    checkAgainstRunway(objects, runwayElevationFt, warnings);
  return {
    objects,
    paths,
    format,
    crs: crs.name,
    rows,
    farRows: far.count,
    warnings: [...new Set([...crs.warnings, ...layer.warnings, ...warnings])].map((text) =>
      text.startsWith(layer.file) ? text : `${layer.file}: ${text}`,
    ),
    defaults: notes.guesses,
  };
}
