// How a table writes its angles. One number can be degrees, seconds of arc, or degrees, minutes and seconds run together.
import { quote } from '../../base/format.js';
import type { LatLon } from '../../geo/shapes.js';
import { toRadians } from '../../geo/units.js';
import type { CsvRow } from '../csv-table.js';
import { readCoordinate, type PositionColumns, type PositionForm } from './csv-position.js';
import { parseFieldName } from './field-names.js';

type Table = { header: string[]; records: CsvRow[] };

const SAMPLE_ROWS = 200;
/** About 30 NM: a reading that lands this close to the airport is no accident. */
export const NEAR_DEG = 0.5;
/** About 10 NM, as far as the approach surfaces go. */
const APPROACH_DEG = 0.17;

export function degreesApart([lon, lat]: readonly [number, number], near: LatLon): number {
  return Math.hypot((lon - near.lon) * Math.cos(toRadians(near.lat)), lat - near.lat);
}

type Place = [lon: number, lat: number];

function placeOf(cells: string[], { x, y }: PositionColumns, form: PositionForm): Place | undefined {
  const [lon, lat] = [readCoordinate(cells, x, form), readCoordinate(cells, y, form)];
  return typeof lon === 'number' && typeof lat === 'number' ? [lon, lat] : undefined;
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
  { header, records }: Table,
  position: PositionColumns,
  near?: LatLon,
): PositionForm {
  const { y, kind } = position;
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
    const places = rows.map((cells) => placeOf(cells, position, form)).filter((place) => place !== undefined);
    const apartDeg = near ? Math.min(...places.map((place) => degreesApart(place, near))) : 0;
    return { form, readable: places.length, apartDeg };
  });
  const [best] = readings.sort((a, b) => b.readable - a.readable || a.apartDeg - b.apartDeg || 0);
  // Eastings and northings under the wrong heading would otherwise be read as angles.
  const isBelievable = best!.readable > 0 && (isLettered || !near || best!.apartDeg < 10 * NEAR_DEG);
  return isBelievable ? best!.form : 'degrees';
}

/** Whole degrees are up to 40 NM from the place, and whole minutes 1 NM, so what completes them is never passed over. */
function missingParts(header: string[], rows: string[][], { x, y }: PositionColumns): string | undefined {
  const all = (column: number, pattern: RegExp): boolean =>
    rows.every((cells) => pattern.test(cells[column]?.trim() ?? ''));
  const bare = [y, x].filter(
    ({ main, minutes }) => minutes === undefined && all(main, /^[-+NSEW]? ?\d{1,3}(\.0*)?°? ?[NSEW]?$/i),
  );
  // One coordinate may be a whole degree by chance, unless the other has minutes and it has none.
  if (bare.length >= ((x.minutes ?? y.minutes) === undefined ? 2 : 1))
    return `${quote(header[bare[0]!.main])} holds only whole degrees, and no column is named as its minutes and seconds`;
  const used = [x, y].flatMap(({ main, minutes, seconds }) => [main, minutes, seconds]);
  for (const { minutes, seconds } of [y, x]) {
    if (minutes === undefined || seconds !== undefined || !all(minutes, /^\d+([.,]0*)?\D*$/)) continue;
    const beside = header.findIndex(
      (_, i) => i > minutes && !used.includes(i) && all(i, /^([0-5]?\d([.,]\d+)?\D{0,3})?$/) && !all(i, /^$/),
    );
    if (beside >= 0)
      return `${quote(header[minutes])} holds only whole minutes, and ${quote(header[beside])} may be their seconds`;
  }
  return undefined;
}

/** Nothing but a heading tells a calculator's 38.1159, which is 38°11'59", from degrees. The two lie miles apart. */
function mayBeCalculator(header: string[], rows: string[][], at: PositionColumns, near: LatLon): boolean {
  if (at.y.minutes !== undefined || /dec|dd/.test(parseFieldName(header[at.y.main]!).stem)) return false;
  const decimalsOf = (text: string): number => /[.,](\d+)/.exec(text)?.[1]!.length ?? 0;
  const decimals = Math.max(
    ...rows.flatMap((cells) => [at.x, at.y].map(({ main }) => decimalsOf(cells[main]!))),
  );
  // Seconds take four decimals, and nobody writes them to more than six places.
  if (decimals < 4 || decimals > 10) return false;
  const areNearer = rows.flatMap((cells) => {
    const [plain, runOn] = [placeOf(cells, at, 'degrees'), placeOf(cells, at, 'calculator')];
    return plain && runOn
      ? degreesApart(runOn, near) < Math.min(degreesApart(plain, near), APPROACH_DEG)
      : [];
  });
  // One row of true degrees in eight fits by chance. One row of a calculator's may be mistyped.
  return areNearer.length >= 0.9 * rows.length && areNearer.includes(true);
}

/** What is wrong with angles that read as degrees, but may well be something else. */
export function doubtOfDegrees(
  { header, records }: Table,
  at: PositionColumns,
  near?: LatLon,
): string | undefined {
  const rows = sampleOf(records, at);
  const missing = rows.length > 0 && missingParts(header, rows, at);
  if (missing)
    return `${missing}. Give the decimals, or head the columns lat_deg, lat_min, lat_sec, lon_deg, lon_min and lon_sec.`;
  if (!near || !mayBeCalculator(header, rows, at, near)) return undefined;
  return `${quote(rows[0]![at.y.main])} may be decimal degrees, or degrees, minutes and seconds as a calculator writes them, which lands nearer the runway. Head the columns "lat_dd" and "lon_dd" for the first, or "lat (DD.MMSS)" and "lon (DD.MMSS)" for the second.`;
}
