import { baseName, type Files } from '../base/files.js';
import { count, feet } from '../base/format.js';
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
import type { Thing } from '../airport/thing.js';
import type { FeatureSpec } from '../study/schema.js';
import { FarRows } from './objects/far-rows.js';
import { stands, type Notes } from './objects/fields.js';
import { isPlainlyFar, isWithinReach, Placer, raise, REACH_FT, withoutEmptyParts } from './objects/place.js';
import { fastProjector } from './objects/projector.js';
import { Tops } from './objects/tops.js';

export interface LoadedObjects {
  objects: Thing[];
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
  /** Why finding nothing among these objects proves nothing, if it does not. */
  doubt: string | undefined;
  /** Keyed as in a `features` entry: "unit", "elevationField". */
  defaults: Guess[];
}

const ID_NAMES = [
  /^(obstacle|obst?|feature|point|pt|tree)?(id|ident|identifier)$|^oas(number)?$/,
  /^name$/,
  /^(point|pt|pnt)(no|num|number|name)?$|^(no|number|label)$/,
];
const DESCRIPTION_NAMES = [/^(obstacle|obst?)?type(code)?$/, /^desc(r|ription|riptio)?$/];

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

/** Tops that lie under the runway are more likely metres, or heights above the ground, than a valley. */
function areSunken(objects: Thing[], runwayElevationFt: number): boolean {
  let [withTop, sunken] = [0, 0];
  for (const { elevationFt } of objects) {
    if (elevationFt === undefined) continue;
    withTop++;
    if (elevationFt < runwayElevationFt - 50 && elevationFt < runwayElevationFt / 2) sunken++;
  }
  return sunken > withTop * 0.8;
}

/** Reads one entry of a study's `features` into the runway frame. The runway's elevation is only to check tops against. */
export async function loadObjects(
  files: Files,
  spec: FeatureSpec,
  frame: RunwayFrame,
  runwayElevationFt?: number,
): Promise<LoadedObjects> {
  const { format, layer, crs, paths } = await readFeatures(files, spec.path, { ...spec, near: frame.origin });
  const notes: Notes = { guesses: [...(layer.guesses ?? [])], warnings: [] };
  const keeps = rowFilter(layer, spec.where);
  const labels = labelFields(layer, spec, notes);
  const tops = new Tops(layer, crs, spec, notes);
  const placer = new Placer(fastProjector(crs, frame, REACH_FT));
  const far = new FarRows(layer, crs, frame, format === 'CSV');
  const unplaced = new RowTally(layer.rowNoun);
  const idPrefix = `${spec.layer ?? baseName(spec.path)}#`;
  const objects: Thing[] = [];

  function add(row: Row): void {
    const before = objects.length;
    let farPoint: Coordinate | undefined;
    let isOnEarth = true;
    for (const part of row.geometries) {
      const geometry = withoutEmptyParts(part);
      if (!geometry) continue;
      const isFar = isPlainlyFar(geometry, crs, frame);
      const shape = isFar ? undefined : placer.shape(geometry);
      if (!shape || !isWithinReach(shape)) {
        farPoint = pathsOf(geometry)[0]![0];
        isOnEarth &&= isFar || shape !== undefined;
        continue;
      }
      const id = textOf(row, labels.id) || idPrefix + row.number;
      // A key added later costs each object a second block of memory.
      const object: Thing = { id, source: spec.path, role: spec.role, shape, elevationFt: undefined };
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

  let [allRows, rows] = [0, 0];
  for (const row of layer.rows()) {
    allRows++;
    if (!keeps(row)) continue;
    rows++;
    add(row);
  }

  const { warnings } = notes;
  far.report(objects.length, warnings);
  tops.report(objects.length);
  if (allRows === 0) warnings.push('it holds no features.');
  else if (rows === 0) warnings.push(nothingKept(layer, spec.where));
  if (unplaced.count > 0) warnings.push(`left out ${unplaced}, for want of a position.`);
  const lostRows = unplaced.count + far.slipped;
  let doubt =
    lostRows > 0 ? `${count(lostRows, layer.rowNoun)} of ${layer.file} could not be placed` : undefined;
  // FAA's own file is always in feet above sea level.
  const mayBeMisread = stands(spec.role) && !layer.standardFields;
  if (mayBeMisread && runwayElevationFt !== undefined && areSunken(objects, runwayElevationFt)) {
    warnings.push(
      `most tops are far below the runway's ${feet(runwayElevationFt)}. If they are metres, set "unit"; if they are above the ground, use "heightField".`,
    );
    doubt = `most tops in ${layer.file} are far below the runway, and may be misread`;
  }
  return {
    objects,
    paths,
    format,
    crs: crs.name,
    rows,
    farRows: far.count,
    doubt,
    warnings: [...new Set([...crs.warnings, ...layer.warnings, ...warnings])].map((text) =>
      text.startsWith(layer.file) ? text : `${layer.file}: ${text}`,
    ),
    defaults: notes.guesses,
  };
}
