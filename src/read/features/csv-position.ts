// Which columns of a table hold the position, and one row's reading of them.
import { quote } from '../../base/format.js';
import { parseAngle, parseRunOnAngle, type AngleAxis, type RunOnForm } from '../angles.js';
import { parseNumber, type DecimalMark } from '../numbers.js';
import { parseFieldName, wordsOf } from './field-names.js';

/** Where one coordinate is: a column, and perhaps more for minutes, seconds and hemisphere. */
export interface AxisColumns {
  axis: AngleAxis;
  main: number;
  minutes?: number;
  seconds?: number;
  hemisphere?: number;
  /** The header says "west", so its numbers may lack their minus sign. */
  isWest?: boolean;
}

export interface PositionColumns {
  /** `either` for columns named x and y. */
  kind: 'angles' | 'grid' | 'either';
  x: AxisColumns;
  y: AxisColumns;
}

/** How a table writes its positions. */
export type PositionForm = 'grid' | 'degrees' | RunOnForm;

const DATUM = '(?:wgs(?:19)?84|(?:nad)?(?:19)?(?:83(?:2011)?|27)|84)?';
const FORM =
  '(?:dd|dec|decimal|decdeg(?:rees)?|decimaldeg(?:rees)?|deg|degrees?|dms|ddm|d?ddmmss+|d|(?:total|arc|in)?sec(?:ond)?s?)?';
/** "Longitutde" is how FAA's OE/AAA exports long spelled it. */
const WORD = { lat: '(?:latitude|lat)', lon: '(?:longitude|longitutde|long|lon|lng)' };
const SIDE = { lat: '(?:n|north|y)?', lon: '(?:e|w|east|west|x)?' };
const angleName = (axis: AngleAxis): RegExp =>
  new RegExp(
    `^(?:gps|obstacle|obst?|point|structure|site)?${DATUM}${FORM}${SIDE[axis]}${WORD[axis]}${DATUM}${FORM}${SIDE[axis]}${DATUM}$`,
  );
const NAMES = {
  angles: { lat: angleName('lat'), lon: angleName('lon') },
  grid: {
    lat: new RegExp(`^(?:utm|spc?|grid|y)?(?:northing|north|n)y?${DATUM}$`),
    lon: new RegExp(`^(?:utm|spc?|grid|x)?(?:easting|east|e)x?${DATUM}$`),
  },
  either: {
    lat: /^(?:point|coord|pos)?y(?:coord|coordinate)?$/,
    lon: /^(?:point|coord|pos)?x(?:coord|coordinate)?$/,
  },
};
const PARTS = {
  minutes: { names: "(?:dec|decimal)?(?:m|mm|mins?|minutes?)|'|′", offset: 1 },
  seconds: { names: "(?:dec|decimal)?(?:s|ss+|secs?|seconds?)|\"|″|''", offset: 2 },
};
/** In turn, among columns for one axis: not NAD27, not seconds, decimal, and not degrees with minutes. */
const PREFERRED = [/^(?!.*27)/, /^(?!.*sec)/, /dec|dd(?!mm)/, /^(?!.*(dms|ddmm))/];
const WEST = /^(w|west)lon|(lon|long|longitude|deg|degrees|min|minutes|sec|seconds)(w|west)$/;
const HEMISPHERE = 'h|hem|hemi|hemis|hemisphere|dir|direction|ref|ns|ew|we|nors|eorw';

/** The stem of a column that places a second point of the row, as the far end of a wire. */
export const SECOND_POINT =
  /^(end|to|stop)(lat|latitude|northing|y)$|^(lat|latitude|northing|y)(end|to|stop|2)$/;

/** Without the number that a program adds to a repeated name, as in "Min_1". */
const lettersOf = (name: string): string => name.toLowerCase().replace(/[^a-z'"′″]/g, '');

/** A column, with those that complete it where it holds whole degrees. They name its axis, or they follow it. */
export function axisColumns(header: string[], main: number, axis: AngleAxis): AxisColumns {
  const letters = header.map(lettersOf);
  const { stem } = parseFieldName(header[main]!);
  const side = axis === 'lat' ? '(?:n|north)?' : '(?:e|w|east|west)?';
  const find = (names: string, ...besides: number[]): number | undefined => {
    const withAxis = new RegExp(`^(?:${WORD[axis]}(?:${names})|(?:${names})${WORD[axis]})${side}$`);
    const named = letters.findIndex((name, i) => i !== main && withAxis.test(name));
    const alone = new RegExp(`^(?:${names})${names === HEMISPHERE ? '' : side}$`);
    return named >= 0 ? named : besides.find((i) => i < letters.length && i >= 0 && alone.test(letters[i]!));
  };
  const isComplete = /dec|dd(?!$)|dms|sec/.test(stem);
  // A heading that is merged over three columns leaves the last two without a name.
  const isMerged = header[main + 1] === '' && header[main + 2] === '' && header.slice(main + 3).some(Boolean);
  const part = ({ names, offset }: (typeof PARTS)['minutes']): number | undefined =>
    isComplete ? undefined : find(isMerged ? `${names}|` : names, main + offset);
  const minutes = part(PARTS.minutes);
  const seconds = minutes === undefined ? undefined : part(PARTS.seconds);
  const last = seconds ?? minutes ?? main;
  return {
    axis,
    main,
    minutes,
    seconds,
    hemisphere: find(
      HEMISPHERE,
      ...[last + 1, main - 1].filter((i) => letters[i] !== 'h' && letters[i] !== 'ref'),
    ),
    isWest: axis === 'lon' && [stem, letters[last]!].some((name) => WEST.test(name)),
  };
}

/** The columns with the usual names for a position. `rivals` are others that could as well have been taken. */
export function usualPosition(
  header: string[],
  isProjected: boolean,
): { kind: PositionColumns['kind']; x: number; y: number; rivals: number[] } | undefined {
  const stems = header.map((name) => parseFieldName(name).stem);
  for (const kind of isProjected
    ? (['grid', 'either', 'angles'] as const)
    : (['angles', 'either', 'grid'] as const)) {
    const matching = (axis: AngleAxis): number[] => {
      // The m of "lat_m" is minutes, and no unit.
      const isMinutes = (i: number): boolean => kind === 'angles' && /\bm\b/.test(wordsOf(header[i]!));
      const all = stems.flatMap((stem, i) => (NAMES[kind][axis].test(stem) && !isMinutes(i) ? [i] : []));
      return PREFERRED.reduce((found, pattern) => {
        const better = found.filter((i) => pattern.test(stems[i]!));
        return better.length > 0 ? better : found;
      }, all);
    };
    const [[x, ...otherXs], [y, ...otherYs]] = [matching('lon'), matching('lat')];
    if (x !== undefined && y !== undefined) return { kind, x, y, rivals: [...otherXs, ...otherYs] };
  }
  return undefined;
}

/** One coordinate of a row, or what is wrong with it. */
export function readCoordinate(
  cells: string[],
  columns: AxisColumns,
  form: PositionForm,
  mark?: DecimalMark,
): number | { problem: string } {
  const cell = (index: number | undefined): string =>
    index === undefined ? '' : (cells[index] ?? '').trim();
  let text = cell(columns.main);
  if (text === '') return { problem: 'is empty. Fill it in, or remove the row' };
  if (form === 'grid') {
    const value = parseNumber(text.replace(/(?<=\d) (ft|feet|m|met(er|re)s|['′])$/i, ''), mark);
    if (Number.isFinite(value)) return value;
    return { problem: `${quote(text)} is not clearly one number. Write it like 818737.72` };
  }
  if (columns.minutes !== undefined) {
    const seconds = cell(columns.seconds);
    // pandas and shapefiles write a whole number as 38.0.
    const [whole, minutes] = [text, cell(columns.minutes)].map((part) =>
      part.replace(/([.,]0+)?( ['′m])?$/, ''),
    ) as [string, string];
    const isComplete = (part: string): boolean => !/^[-+]?\d+°? ?[NSEW]?$/i.test(part);
    if (minutes === '' && (seconds !== '' || !isComplete(text)))
      return { problem: `${quote(text)} has no minutes. Fill them in, with 0 if there are none` };
    if (columns.seconds !== undefined && seconds === '' && !isComplete(minutes))
      return { problem: `${quote(text)} has no seconds. Fill them in, with 0 if there are none` };
    // In "99W, 0, 27.7" the letter belongs to the whole angle.
    const [, degrees = whole, letter = ''] = /^(\d+)°? ?([NSEW])$/i.exec(whole) ?? [];
    text = `${degrees} ${minutes} ${seconds} ${letter}`.trim();
  }
  const hemisphere = cell(columns.hemisphere) || (columns.isWest ? 'W' : '');
  if (hemisphere && !/[NSEW]/i.test(text)) text += ` ${hemisphere}`;
  const angle =
    form === 'degrees' ? parseAngle(text, columns.axis) : parseRunOnAngle(text, columns.axis, form);
  return typeof angle === 'number' ? angle : { problem: `${quote(text)} ${angle.problem}` };
}
