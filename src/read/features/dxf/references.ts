// What a drawing's tables and objects say about its entities: where they lie, and what they show.
import { InputError } from '../../../base/errors.js';
import { metresPer } from '../../../geo/crs-build.js';
import type { Crs } from '../../../geo/crs.js';
import type { CadDrawing } from './drawing.js';
import { Tags, type DxfPoint } from './tags.js';

const LOCAL_GRID = 1;
const SCALE_METHOD = { none: 1, given: 2 };

export const recordsNamed = (drawing: CadDrawing, type: string): Tags[] =>
  drawing.others.filter((record) => record.type === type).map((record) => Tags.of(drawing, record, []));

/** A dynamic block that was stretched is stored under a name such as *U12, whose record points to the user's block. */
export function nameDynamicBlocks(drawing: CadDrawing): void {
  const records = new Map(recordsNamed(drawing, 'BLOCK_RECORD').map((tags) => [tags.text(5), tags]));
  for (const record of records.values()) {
    const link = record.groups(1001).find((data) => data.text(1001) === 'AcDbBlockRepBTag');
    const block = drawing.blocks.get(record.text(2)?.toUpperCase() ?? '');
    if (link && block) block.name = records.get(link.text(1005))?.text(2) ?? block.name;
  }
}

/** The handles of the INSERTs that XCLIP has cut. Each owns a dictionary, which owns another, which owns the filter. */
export function clippedInserts(drawing: CadDrawing): Set<string | undefined> {
  const owners = new Map(recordsNamed(drawing, 'DICTIONARY').map((tags) => [tags.text(5), tags.text(330)]));
  const filters = recordsNamed(drawing, 'SPATIAL_FILTER');
  return new Set(filters.flatMap((filter) => owners.get(owners.get(filter.text(330))) ?? []));
}

/** What GEODATA adds to a drawing in project coordinates to put it on the grid. Version 1 only places it roughly. */
export function shiftToGrid(drawing: CadDrawing, crs: Crs | undefined): DxfPoint {
  const [place] = recordsNamed(drawing, 'GEODATA');
  if (!place || !crs || place.number(90, 2) < 2 || place.number(70, 0) !== LOCAL_GRID) return [0, 0, 0];
  const [from, to] = [place.point(10), place.point(11)];
  const shift = to.map((value, axis) => value - from[axis]!) as DxfPoint;
  const method = place.number(95, SCALE_METHOD.none);
  const gridUnitM = crs.unit === 'degree' || crs.unit === 'other' ? NaN : metresPer(crs.unit);
  // The reference does not say enough about these to apply them, and a wrong guess would still land at the airport.
  const obstacle =
    (Math.abs(Math.atan2(place.number(12, 0), place.number(22, 1))) > 1e-6 && 'turned') ||
    (method !== SCALE_METHOD.none &&
      (method !== SCALE_METHOD.given || place.number(141, 1) !== 1) &&
      'scaled') ||
    (shift[2] !== 0 && 'raised') ||
    (shift.some(Boolean) &&
      !(Math.abs(place.number(40, 1) / gridUnitM - 1) < 1e-4) &&
      'converted to another unit');
  if (!obstacle) return shift;
  throw new InputError(
    `its GEODATA says that it is in project coordinates, which must be ${obstacle} to lie on the grid, and only a shift is applied here. In CAD, export it in grid coordinates. If it is in them already, remove its geographic location.`,
    { file: drawing.file },
  );
}
