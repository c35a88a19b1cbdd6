import type { LayerDoubt } from '../airport/inventory.js';
import type { Thing } from '../airport/thing.js';
import type { Files } from '../base/files.js';
import { count } from '../base/format.js';
import type { RunwayFrame } from '../geo/frame.js';
import { boundsOf, verticesOf } from '../geo/plane.js';
import { readFeatures } from '../read/features/index.js';
import {
  pathsOf,
  RowTally,
  TABLE_FORMATS,
  unreadText,
  type Coordinate,
  type ReaderGuess,
  type Row,
} from '../read/features/layer.js';
import { misspeltIn, nothingKept, rowFilter } from '../read/features/where.js';
import type { FeatureSpec, Role } from '../study/schema.js';
import { Accuracies } from './objects/accuracy.js';
import { Datums } from './objects/datums.js';
import { FarRows } from './objects/far-rows.js';
import { dismantledTest, knownTable } from './objects/known-tables.js';
import { LabelFields } from './objects/labels.js';
import type { Notes } from './objects/notes.js';
import { asMeant } from './objects/outlines.js';
import {
  isPlainlyFar,
  isWithinReach,
  Placer,
  REACH_FT,
  whereFar,
  withoutEmptyParts,
} from './objects/place.js';
import { fastProjector } from './objects/projector.js';
import type { Surroundings } from './objects/samples.js';
import { withFootprints } from './objects/solids.js';
import { Swings } from './objects/swings.js';
import { RowTags } from './objects/tags.js';
import { TopReader } from './objects/tops.js';
import { RoleCheck } from './objects/wrong-role.js';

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
  /** Why these objects may not be all that the file holds, or not be where it means. */
  doubts: LayerDoubt[];
  /** Keyed as in a `features` entry: "unit", "elevationField". */
  defaults: ReaderGuess[];
}

/** Reads one entry of a study's `features` into the runway frame.  The surroundings are only to check tops against. */
export async function loadObjects(
  files: Files,
  spec: FeatureSpec,
  frame: RunwayFrame,
  surroundings: Surroundings = {},
  otherRoles: readonly Role[] = [],
): Promise<LoadedObjects> {
  const { format, layer, crs, paths } = await readFeatures(files, spec.path, { ...spec, near: frame.origin });
  const isTable = TABLE_FORMATS.includes(format);
  const source = { layer, crs, spec, table: knownTable(layer) };
  const notes: Notes = { guesses: [...(layer.guesses ?? [])], warnings: [], doubts: [] };
  const keeps = rowFilter(layer, spec.where);
  const isDismantled = dismantledTest(layer, source.table);
  const labels = new LabelFields(layer, spec, notes);
  const tags = new RowTags(layer, spec);
  const tops = new TopReader(source);
  const roleCheck = new RoleCheck(layer, spec);
  const accuracies = new Accuracies(source);
  const datums = new Datums(source, tops, isTable);

  const swings = spec.role === 'crane' ? new Swings(source) : undefined;
  const placer = new Placer(fastProjector(crs, frame, REACH_FT));
  const far = new FarRows(layer, crs, frame);
  const isProposed = spec.status === 'proposed';
  const [unplaced, dismantled] = [new RowTally(layer.rowNoun), new RowTally(layer.rowNoun)];
  const objects: Thing[] = [];

  function add(row: Row): void {
    const before = objects.length;
    let farPoint: Coordinate | undefined;
    let isOnEarth = true;
    for (const part of withFootprints(row.geometries, crs)) {
      const drawn = withoutEmptyParts(part);
      if (!drawn) continue;
      const geometry = asMeant(drawn, spec.role);
      if (isTable) accuracies.addPosition(geometry);
      const isFar = !isProposed && isPlainlyFar(geometry, crs, frame);
      const shape = isFar ? undefined : placer.shape(geometry);
      if (!shape || !(isProposed || isWithinReach(shape))) {
        farPoint = pathsOf(geometry)[0]![0];
        isOnEarth &&= isFar || shape !== undefined;
        continue;
      }
      // A key added later costs each object a second block of memory.
      const thing: Thing = {
        key: objects.length,
        id: labels.id(row),
        source: spec.path,
        role: spec.role,
        shape,
        elevationFt: undefined,
      };
      tags.fill(thing, row);
      tops.add(thing, row, geometry);
      swings?.add(row);
      if (spec.role === 'taxiway')
        thing.taxiway = {
          name: labels.taxiwayName(row),
          designGroup: spec.designGroup,
          isLane: spec.taxilane,
        };
      const description = labels.description(row);
      if (description) thing.description = description;
      const accuracy = accuracies.of(row);
      if (accuracy) thing.accuracy = accuracy;
      datums.check(thing, row);
      roleCheck.add(row, thing);
      if (isProposed && !isWithinReach(shape))
        thing.doubt = whereFar(shape, far.causeOf(pathsOf(geometry)[0]![0]!));
      objects.push(thing);
    }
    if (farPoint && (objects.length === before || !isOnEarth)) far.add(row, farPoint, isOnEarth);
    else if (objects.length === before) unplaced.add(row.number);
  }

  let [allRows, rows] = [0, 0];
  for (const row of layer.rows()) {
    allRows++;
    if (!keeps(row)) continue;
    rows++;
    if (isDismantled?.(row)) dismantled.add(row.number);
    else add(row);
  }

  const { warnings, doubts } = notes;
  far.report(objects, notes, source.table !== undefined);
  datums.report(objects, notes);
  tops.report(objects.length, warnings);
  tags.report(warnings);
  accuracies.report(objects, warnings);
  await tops.settle(objects, surroundings, notes);
  await roleCheck.checkBuried(objects, surroundings);
  swings?.apply(objects);
  tags.raiseBridges();
  if (allRows === 0) warnings.push('it holds no features.');
  else if (rows === 0) warnings.push(nothingKept(layer, spec.where));
  else doubts.push(...misspeltIn(layer, spec.where));
  if (dismantled.count > 0) warnings.push(`left out ${dismantled}, marked as dismantled.`);
  if (unplaced.count > 0) warnings.push(`left out ${unplaced}, for want of a position.`);
  if (unplaced.count > 0)
    doubts.push(`${count(unplaced.count, layer.rowNoun)} of ${layer.file} could not be placed`);
  if (spec.heightFt !== undefined && /shapefile/i.test(format) && layer.fields.length === 0)
    doubts.push(`${layer.file} has no fields, so any heights of its own are lost: put its .dbf beside it`);
  const { role } = spec;
  const all: LayerDoubt[] = [
    ...doubts.map((text) => ({ role, text })),
    ...roleCheck.doubtsOf(objects, otherRoles),
    ...(layer.unread ?? []).map((part) => {
      const around = part.around && placer.shape({ type: 'points', points: part.around });
      return {
        role,
        text: `in ${layer.file}, ${unreadText(part)}`,
        bounds: around && boundsOf(verticesOf(around), 1),
      };
    }),
  ];
  for (const { text } of all) warnings.push(`${text}. Until then, no finding that it could change can pass.`);
  return {
    objects,
    paths,
    format,
    crs: crs.name,
    rows,
    farRows: far.count,
    doubts: all,
    warnings: [...new Set([...crs.warnings, ...layer.warnings, ...warnings])].map((text) =>
      text.startsWith(layer.file) ? text : `${layer.file}: ${text}`,
    ),
    defaults: notes.guesses,
  };
}
