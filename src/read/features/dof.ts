import type { Thing } from '../../airport/thing.js';
import { InputError } from '../../base/errors.js';
import { FEET_PER_NM } from '../../geo/units.js';
import { checkCount, LON_LAT, RowTally, type FieldValue, type FileLayer } from './layer.js';

/** By the first and the second character of an accuracy code. 9 and I mean unknown. */
const HORIZONTAL_FT = [20, 50, 100, 250, 500, 1000, FEET_PER_NM / 2, FEET_PER_NM];
const VERTICAL_FT = [3, 10, 20, 50, 125, 250, 500, 1000];

const OBSTACLE_NUMBER = /^\s*\w\w-(\w{6}|\w{4} {2}) [A-Z ] /;
/** A line of CHG.DAT starts with what happened to the obstacle. */
const CHANGE =
  /^[ \t]*(OLD|NEW|ADD(ED)?|CHANGED?|DISMANTLED?|REMOVED?|DELETED?|[ACDNOR])[ \t]+\w\w-\w{4,6} |^[ \t]*ACTION[ \t]+OAS#/m;
const POSITION = /(\d\d \d\d \d\d\.\d\d[NS]) ([ \d]\d\d \d\d \d\d\.\d\d[EW]) /;
const HEADING = /^\s*(CURRENCY DATE|LATITUDE|OAS#|-{5}|$)/i;
const FIELDS =
  'OAS VERIFIED COUNTRY STATE CITY TYPE QUANTITY AGL AMSL LIGHTING ACCURACY MARKING STUDY ACTION JDATE'.split(
    ' ',
  );
/** Where each starts. From TYPE on they count from the end of the position, which a re-encoded city name can shift. */
const STARTS = [0, 10, 12, 15, 18, 0, 18, 21, 27, 33, 35, 39, 41, 56, 58, 65];
const [TYPE, ACCURACY, ACTION] = [5, 10, 13];
const HEIGHTS = /^.{20} [ \d]{5} [- \d]{4}[ \d]( |$)/;
/** Older files give the type 12 characters, not 18. */
const OLD_HEIGHTS = /^.{12} \d \d{5} [-\d]\d{4} /;

/** From "114 07 30.00W". NaN where the minutes or seconds are out of range. */
function degreesOf(text: string): number {
  const minutes = Number(text.slice(-9, -7));
  const seconds = Number(text.slice(-6, -1));
  if (minutes >= 60 || seconds > 60) return NaN;
  const sign = text.endsWith('S') || text.endsWith('W') ? -1 : 1;
  return sign * (Number(text.slice(0, -10)) + minutes / 60 + seconds / 3600);
}

/** What a code such as "4D" or "4 D" promises. */
export function dofAccuracy(text: string): Thing['accuracy'] {
  const code = text.replace(/\s/g, '').toUpperCase();
  const [, horizontal, vertical] = /^([1-9])?([A-I])?$/.exec(code) ?? [];
  if (!horizontal && !vertical) return undefined;
  const horizontalFt = HORIZONTAL_FT[Number(horizontal) - 1];
  const verticalFt = VERTICAL_FT[(vertical ?? 'I').charCodeAt(0) - 65];
  return { code, ...(horizontalFt && { horizontalFt }), ...(verticalFt && { verticalFt }) };
}

export function looksLikeDof(head: string): boolean {
  const lines = head.split(/[\r\n]+/);
  return lines.some(
    (line) =>
      /^\s*(ACTION +)?OAS# +V CO/i.test(line) ||
      ((OBSTACLE_NUMBER.test(line) || CHANGE.test(line)) && POSITION.test(line)),
  );
}

/** FAA's Digital Obstacle File, in its fixed-width form. */
export function readDof(text: string, file: string): FileLayer {
  if (CHANGE.test(text.slice(0, 4096)) || /(^|[\\/])CHG\.DAT$/i.test(file)) {
    throw new InputError(
      "this is the Digital Obstacle File's list of changes since the last cycle, and lacks every obstacle that did not change. Give DOF.DAT, or your state's file, from the same download.",
      { file },
    );
  }
  const warnings: string[] = [];
  return {
    file,
    fields: FIELDS,
    rowNoun: 'line',
    crs: LON_LAT,
    standardFields: { id: 'OAS', description: 'TYPE', elevation: 'AMSL', height: 'AGL' },
    warnings,
    *rows() {
      const [bad, dismantled] = [new RowTally('line'), new RowTally('line')];
      const accuracies = new Map<string, Thing['accuracy']>();
      let [number, obstacles] = [0, 0];
      for (const [, whole] of text.matchAll(/([^\r\n]*)(?:\r*\n|\r|$)/g)) {
        number++;
        const line = whole!.trimStart();
        const position = POSITION.exec(line);
        // Anything may stand above the first obstacle, such as a title.
        if (!position && !OBSTACLE_NUMBER.test(line) && (obstacles === 0 || HEADING.test(line))) continue;
        checkCount('features', ++obstacles, file);
        let after = position ? line.slice(position.index + position[0].length) : '';
        if (OLD_HEIGHTS.test(after)) after = after.slice(0, 12).padEnd(18) + after.slice(12);
        const lat = position ? degreesOf(position[1]!) : NaN;
        const lon = position ? degreesOf(position[2]!) : NaN;
        if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180) || !HEIGHTS.test(after)) {
          bad.add(number, line);
          continue;
        }
        const before = line.slice(0, position!.index);
        const value = (field: number): FieldValue =>
          (field < TYPE ? before : after).slice(STARTS[field], STARTS[field + 1] || undefined).trim() || null;
        if (value(ACTION) === 'D') dismantled.add(number);
        else {
          const code = String(value(ACCURACY) ?? '');
          if (!accuracies.has(code)) accuracies.set(code, dofAccuracy(code));
          const accuracy = accuracies.get(code);
          yield { number, geometries: [{ type: 'points', points: [[lon, lat]] }], value, accuracy };
        }
      }
      if (bad.count > 0) {
        const problem =
          "this is cut short, or not in the Digital Obstacle File's columns. Use the file as FAA publishes it.";
        throw new InputError(problem, { file, place: String(bad) });
      }
      if (dismantled.count > 0) warnings.push(`left out ${dismantled}, marked as dismantled.`);
    },
  };
}
