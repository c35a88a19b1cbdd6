// How a table writes its angles. One number can be degrees, seconds of arc, or degrees, minutes and seconds run together.
import { InputError } from '../../base/errors.js';
import type { LatLon } from '../../geo/shapes.js';
import { toRadians } from '../../geo/units.js';
import type { CsvRow } from '../csv-table.js';
import { quote } from '../text.js';
import { readCoordinate, type AxisColumns, type PositionColumns, type PositionForm } from './csv-position.js';
import { parseFieldName } from './field-names.js';

const SAMPLE_ROWS = 200;
/** About 30 NM: a reading that lands this close to the airport is no accident. */
export const NEAR_DEG = 0.5;

export function degreesApart([lon, lat]: readonly [number, number], near: LatLon): number {
  return Math.hypot((lon - near.lon) * Math.cos(toRadians(near.lat)), lat - near.lat);
}

/** Spread through the table, so that a file of a whole state has some near any airport. */
function sampleOf(records: CsvRow[], { x, y }: PositionColumns): string[][] {
  const step = Math.ceil(records.length / SAMPLE_ROWS);
  return records.flatMap(({ cells }, i) =>
    i % step === 0 && /\d/.test(cells[x.main] ?? '') && /\d/.test(cells[y.main] ?? '') ? [cells] : [],
  );
}

/** Degrees, unless the header or the size of the numbers says otherwise. Then the reading that lands at the airport. */
export function angleForm(
  header: string[],
  records: CsvRow[],
  position: PositionColumns,
  near: LatLon | undefined,
): PositionForm {
  const { x, y, kind } = position;
  const rows = sampleOf(records, position);
  if (rows.length === 0 || y.minutes !== undefined) return 'degrees';
  const all = (pattern: RegExp): boolean =>
    rows.filter((cells) => pattern.test(cells[y.main]!.trim())).length > rows.length / 2;
  const { stem } = parseFieldName(header[y.main]!);
  const isLettered = all(/^[NS]|[NS]$/i) || y.hemisphere !== undefined;
  let forms: PositionForm[] = ['degrees'];
  if (all(/^[-+NS]? ?\d{5,6}([.,]\d+)? ?[NS]?$/i) && (kind === 'angles' || isLettered))
    forms = stem.includes('sec') ? ['seconds'] : ['packed', 'seconds'];
  else if (all(/^[-+NS]? ?\d\d?[.,]\d+ ?[NS]?$/i) && /dms|ddmmss/.test(stem))
    forms = stem.includes('mmss') ? ['calculator'] : ['calculator', 'degrees'];
  if (forms.length === 1) return forms[0]!;

  const readings = forms.map((form) => {
    const places = rows.flatMap((cells) => {
      const [lon, lat] = [
        readCoordinate(cells, x, form, undefined),
        readCoordinate(cells, y, form, undefined),
      ];
      return typeof lon === 'number' && typeof lat === 'number' ? [[lon, lat] as const] : [];
    });
    const apartDeg = near ? Math.min(...places.map((place) => degreesApart(place, near))) : 0;
    return { form, readable: places.length, apartDeg };
  });
  const [best] = readings.sort((a, b) => b.readable - a.readable || a.apartDeg - b.apartDeg || 0);
  // Eastings and northings under the wrong heading would otherwise be read as angles.
  const isBelievable = best!.readable > 0 && (isLettered || !near || best!.apartDeg < 10 * NEAR_DEG);
  return isBelievable ? best!.form : 'degrees';
}

/** Whole degrees are up to 40 NM from the place, so the columns that complete them must not be passed over. */
export function refuseWholeDegrees(
  header: string[],
  records: CsvRow[],
  position: PositionColumns,
  file: string,
): void {
  const rows = sampleOf(records, position);
  const isBare = ({ main, minutes }: AxisColumns): boolean =>
    minutes === undefined &&
    rows.every((cells) => /^[-+NSEW]? ?\d{1,3}(\.0*)?°? ?[NSEW]?$/i.test(cells[main]!.trim()));
  const bare = rows.length === 0 ? [] : [position.y, position.x].filter(isBare);
  // One coordinate may be a whole degree by chance, unless the other has minutes and it has none.
  const hasMinutes = (position.x.minutes ?? position.y.minutes) !== undefined;
  if (bare.length < (hasMinutes ? 1 : 2)) return;
  throw new InputError(
    `${quote(header[bare[0]!.main])} holds only whole degrees, and no column is named as its minutes and seconds. Give the decimals, or head the columns lat_deg, lat_min, lat_sec, lon_deg, lon_min and lon_sec.`,
    { file },
  );
}
