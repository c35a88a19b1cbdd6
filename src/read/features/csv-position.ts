import { parseAngle, type Axis } from '../angles.js';
import { parseNumber, type DecimalMark } from '../numbers.js';
import { quote } from '../text.js';
import { parseFieldName } from './field-names.js';

/** Where one coordinate is: a column, and perhaps more for minutes, seconds and hemisphere. */
export interface AxisColumns {
  axis: Axis;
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

const DATUM = '(?:wgs(?:19)?84|nad(?:19)?83(?:2011)?)?';
const FORM = '(?:dd|dec|decimal|decdeg(?:rees)?|decimaldeg(?:rees)?|deg|degrees|dms|d)?';
const WORD = { lat: '(?:latitude|lat)', lon: '(?:longitude|long|lon|lng)' };
const SIDE = { lat: '(?:n|north|y)?', lon: '(?:e|w|east|west|x)?' };
const angleName = (axis: Axis): RegExp =>
  new RegExp(
    `^(?:gps|obstacle|obst?|point)?${DATUM}${FORM}${SIDE[axis]}${WORD[axis]}${DATUM}${FORM}${SIDE[axis]}${DATUM}$`,
  );
const NAMES = {
  angles: { lat: angleName('lat'), lon: angleName('lon') },
  grid: {
    lat: /^(?:utm|spc?|grid|y)?(?:northing|north|n)y?$/,
    lon: /^(?:utm|spc?|grid|x)?(?:easting|east|e)x?$/,
  },
  either: {
    lat: /^(?:point|coord|pos)?y(?:coord|coordinate)?$/,
    lon: /^(?:point|coord|pos)?x(?:coord|coordinate)?$/,
  },
};

/** A column, with those that complete it where it holds whole degrees. */
export function axisColumns(header: string[], main: number, axis: Axis): AxisColumns {
  const stems = header.map((name) => parseFieldName(name).stem);
  const letters = header.map((name) => name.toLowerCase().replace(/[^a-z]/g, ''));
  const part = (ending: string): number | undefined => {
    const index = letters.findIndex((name) => new RegExp(`^${WORD[axis]}(?:${ending})$`).test(name));
    return index < 0 ? undefined : index;
  };
  const isWhole = new RegExp(`^${WORD[axis]}(?:d|deg|degrees)?$`).test(stems[main]!);
  return {
    axis,
    main,
    minutes: isWhole ? part('m|min|minutes') : undefined,
    seconds: isWhole ? part('s|sec|seconds') : undefined,
    hemisphere: part('h|hem|hemi|hemis|hemisphere|dir|direction|ref|ns|ew'),
    isWest: axis === 'lon' && /^(w|west)lon|(lon|long|longitude|deg|degrees)(w|west)$/.test(stems[main]!),
  };
}

/** The columns with the usual names for a position. `rivals` are others that could as well have been taken. */
export function usualPosition(
  header: string[],
  isProjected: boolean,
): (PositionColumns & { rivals: number[] }) | undefined {
  const stems = header.map((name) => parseFieldName(name).stem);
  for (const kind of isProjected
    ? (['grid', 'either', 'angles'] as const)
    : (['angles', 'either', 'grid'] as const)) {
    const matching = (axis: Axis): number[] => {
      const found = stems.flatMap((stem, i) => (NAMES[kind][axis].test(stem) ? [i] : []));
      const decimal = found.filter((i) => /dec|dd/.test(stems[i]!));
      const notDms = found.filter((i) => !stems[i]!.includes('dms'));
      return [decimal, notDms, found].find((some) => some.length > 0) ?? [];
    };
    const [[x, ...otherXs], [y, ...otherYs]] = [matching('lon'), matching('lat')];
    if (x === undefined || y === undefined) continue;
    return {
      kind,
      x: axisColumns(header, x, 'lon'),
      y: axisColumns(header, y, 'lat'),
      rivals: [...otherXs, ...otherYs],
    };
  }
  return undefined;
}

/** One coordinate of a row, or what is wrong with it. */
export function readCoordinate(
  cells: string[],
  columns: AxisColumns,
  isAngle: boolean,
  mark: DecimalMark | undefined,
): number | { problem: string } {
  const cell = (index: number | undefined): string =>
    index === undefined ? '' : (cells[index] ?? '').trim();
  let text = cell(columns.main);
  if (text === '') return { problem: 'is empty. Fill it in, or remove the row' };
  if (!isAngle) {
    const value = parseNumber(text, mark);
    if (Number.isFinite(value)) return value;
    return { problem: `${quote(text)} is not clearly one number. Write it like 818737.72` };
  }
  if (columns.minutes !== undefined) text += ` ${cell(columns.minutes)} ${cell(columns.seconds)}`;
  const hemisphere = cell(columns.hemisphere) || (columns.isWest ? 'W' : '');
  if (hemisphere && !/[NSEW]/i.test(text)) text += ` ${hemisphere}`;
  const angle = parseAngle(text, columns.axis);
  return typeof angle === 'number' ? angle : { problem: `${quote(text)} ${angle.problem}` };
}
