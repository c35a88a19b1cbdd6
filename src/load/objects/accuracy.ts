// How well each thing's place and top are known: from FAA's accuracy codes, or from columns of distances.
import type { Thing } from '../../airport/thing.js';
import { feet } from '../../base/format.js';
import { FEET_PER } from '../../geo/units.js';
import { dofAccuracy } from '../../read/features/dof.js';
import { fieldsNamed, parseFieldName } from '../../read/features/field-names.js';
import { RowTally, type Geometry, type Row } from '../../read/features/layer.js';
import { parseNumber } from '../../read/numbers.js';
import { hasTop } from './fields.js';
import { NO_VALUE, WITH_UNIT } from './length-field.js';
import { unitOfField, type UnitSource } from './units.js';

type Accuracy = NonNullable<Thing['accuracy']>;

const WORD =
  '(?:accuracy|accurac|accura|accur|accu|acc|ac|error|err|uncertainty|uncert|tolerance|tol|precision|prec|rmse?|sigma|stddev|sd)';
const ACROSS = '(?:horizontal|horiz|horz|hori|hor|hz|h|xy|position|positional|pos|location)';
const UP = '(?:vertical|vert|ver|vt|v|z|elevation|elev|height|hgt|top)';
const columnOf = (side: string): RegExp =>
  new RegExp(`^(?:est|estimated)?(?:${side}${WORD}|${WORD}${side})(?:code|cd|\\d\\d)?$`);
const HORIZONTAL = [columnOf(ACROSS), /^(horizontal|horiz|hor)(code|cd)?$|^ce9[05]$/];
const VERTICAL = [columnOf(UP), /^(vertical|vert)(code|cd)?$|^le9[05]$/];
const BOTH =
  /^(?:survey|obstacle|obst?|latlong?|hv|faa|gps)?(?:accuracy|accurac|accura|accur|acc|uncertainty|tolerance)(?:code|cd|hv|category|cat|class)?$/;
const CODE = /^([1-9])\s*[-/]?\s*([a-i])$/i;
/** A shapefile cuts "Horizontal Datum" to "Horizontal". */
const DATUM = /^(nad|wgs|navd|ngvd|msl)/i;
/** The worst that FAA's codes promise, which stands in for their 9 and I, "unknown". */
const WORST = dofAccuracy('8H')!;
const MOST_REMEMBERED = 10_000;
/** Half of the last digit, for degrees that a spreadsheet saved with three decimals or with two. */
const ROUNDING_FT = { 3: 230, 2: 2300 };

export class Accuracies {
  private readonly fields: { horizontal?: number; vertical?: number; both?: number };
  private readonly used: number[];
  private readonly remembered = new Map<string, Accuracy | undefined>();

  private readonly unknown: RowTally;
  private readonly fromStudy: Accuracy | undefined;
  /** The most that any position has so far. */
  private decimals = 2;
  private hasPositions = false;

  constructor(private readonly source: UnitSource) {
    const { layer, spec, table } = source;
    const first = (...stems: RegExp[]): number | undefined =>
      layer.standardFields ? undefined : stems.flatMap((stem) => fieldsNamed(layer.fields, stem))[0];
    // FAA heads the two halves of its code H and V.
    const isHalves = table === 'obstacle-file' || (first(/^h$/) !== undefined && first(/^v$/) !== undefined);
    this.fields = {
      horizontal: first(...HORIZONTAL, ...(isHalves ? [/^h$/] : [])),
      vertical: first(...VERTICAL, ...(isHalves ? [/^v$/] : [])),
      both: first(BOTH),
    };
    this.used = Object.values(this.fields).filter((field) => field !== undefined);

    this.unknown = new RowTally(layer.rowNoun);
    const { horizontalAccuracyFt: horizontalFt, verticalAccuracyFt: verticalFt } = spec;
    this.fromStudy =
      (horizontalFt ?? verticalFt) === undefined ? undefined : { code: '', horizontalFt, verticalFt };
  }

  of(row: Row): Accuracy | undefined {
    const own = this.used.length === 0 ? row.accuracy : this.fromFields(row);
    if (!own && !this.source.layer.standardFields && this.used.length === 0) return this.fromStudy;
    return this.completed(own ?? { code: '' }, row);
  }

  /** What a column leaves blank, or gives in words, is unknown, like FAA's codes 9 and I. */
  private completed(own: Accuracy, row: Row): Accuracy | undefined {
    if (own.horizontalFt !== undefined && own.verticalFt !== undefined) return own;
    const { code } = own;
    const horizontalFt = own.horizontalFt ?? this.fromStudy?.horizontalFt;
    const verticalFt = own.verticalFt ?? this.fromStudy?.verticalFt;
    const isAsked = (field: number | undefined): boolean =>
      hasTop(this.source.spec.role) &&
      (this.used.length === 0 ||
        [field, this.fields.both].some((each) => each !== undefined && !DATUM.test(String(row.value(each)))));
    const isPlaceUnknown =
      horizontalFt === undefined && (code.startsWith('9') || isAsked(this.fields.horizontal));
    const isTopUnknown = verticalFt === undefined && (code.endsWith('I') || isAsked(this.fields.vertical));
    if (!isPlaceUnknown && !isTopUnknown && (horizontalFt ?? verticalFt) === undefined) return undefined;
    if (isPlaceUnknown || isTopUnknown) this.unknown.add(row.number);
    return {
      code,
      horizontalFt: isPlaceUnknown ? WORST.horizontalFt : horizontalFt,
      verticalFt: isTopUnknown ? WORST.verticalFt : verticalFt,
    };
  }

  private fromFields(row: Row): Accuracy | undefined {
    let key = '';
    for (const field of this.used) key += `${row.value(field)}|`;
    let accuracy = this.remembered.get(key);
    if (accuracy === undefined && !this.remembered.has(key)) {
      accuracy = this.parse(row);
      if (this.remembered.size < MOST_REMEMBERED) this.remembered.set(key, accuracy);
    }
    return accuracy;
  }

  private parse(row: Row): Accuracy | undefined {
    const { horizontal, vertical, both } = this.fields;
    const [across, up, either] = [horizontal, vertical, both].map((field) => {
      const text = field === undefined ? '' : String(row.value(field) ?? '').trim();
      return NO_VALUE.test(text) || DATUM.test(text) ? '' : text;
    }) as [string, string, string];
    const isLetter = /^[a-i]$/i.test(up);
    const { stem, unit } = parseFieldName(this.source.layer.fields[horizontal ?? -1] ?? '');
    // A lone digit is a code, unless a unit or a vertical distance beside it shows that it is a distance.
    const isDigit = /^[1-9]$/.test(across) && !unit && (isLetter || up === '' || /code|cd/.test(stem));
    const whole = [either, across, up].map((text) => CODE.exec(text)).find(Boolean);
    const isHalfCode = /^[a-i]$/i.test(either) || (/^[1-9]$/.test(either) && this.source.table !== undefined);
    const halves = `${isDigit ? across : ''}${isLetter ? up : ''}` || (isHalfCode ? either : '');
    const coded = dofAccuracy(whole ? whole[1]! + whole[2]! : halves);

    const distance = (field: number | undefined, text: string, isCode: boolean): number | undefined =>
      text === '' || isCode || CODE.test(text) ? undefined : this.distanceFt(field!, text);
    const eitherFt = distance(both, either, isHalfCode);
    const horizontalFt = distance(horizontal, across, isDigit) ?? coded?.horizontalFt ?? eitherFt;
    const verticalFt = distance(vertical, up, isLetter) ?? coded?.verticalFt ?? eitherFt;

    if (!coded && (horizontalFt ?? verticalFt) === undefined) return undefined;
    return {
      code: coded?.code ?? '',
      ...(horizontalFt !== undefined && { horizontalFt }),
      ...(verticalFt !== undefined && { verticalFt }),
    };
  }

  /** From "50", "+-50'" or "±1 m". Undefined for what is no distance. */
  private distanceFt(field: number, cell: string): number | undefined {
    const text = cell.slice(0, 40).replace(/^(±|\+\s*\/?\s*-|<=?)\s*/, '');
    const nauticalMiles = /^(1\/2|0?\.5|1) ?nm$/i.exec(text)?.[1];
    if (nauticalMiles) return dofAccuracy(nauticalMiles === '1' ? '8' : '7')!.horizontalFt!;
    const marked = WITH_UNIT.exec(text);
    const amount = parseNumber(marked?.[1] ?? text, this.source.layer.decimalMark?.(field));
    const inName = parseFieldName(this.source.layer.fields[field]!).unit;
    const unit = marked ? (marked[2] ? 'ft' : 'm') : (inName ?? unitOfField(this.source, field).unit);
    return amount >= 0 ? amount * FEET_PER[unit] : undefined;
  }

  /** Takes each position that was typed into a table. */
  addPosition(geometry: Geometry): void {
    if (this.decimals > 3) return;
    if (geometry.type !== 'points' || this.source.crs.unit !== 'degree') return void (this.decimals = 4);
    for (const degrees of geometry.points[0]!.slice(0, 2) as number[])
      while (this.decimals <= 3 && Number(degrees.toFixed(this.decimals)) !== degrees) this.decimals++;
    this.hasPositions = true;
  }

  report(things: readonly Thing[], warnings: string[]): void {
    const isRounded = this.hasPositions && this.source.spec.horizontalAccuracyFt === undefined;
    if (isRounded && (this.decimals === 2 || this.decimals === 3)) {
      const roundingFt = ROUNDING_FT[this.decimals];
      for (const thing of things) {
        const horizontalFt = roundingFt + (thing.accuracy?.horizontalFt ?? 0);
        thing.accuracy = { code: '', ...thing.accuracy, horizontalFt };
      }
      warnings.push(
        `no position has over ${this.decimals} decimals of a degree, so each may be ${feet(roundingFt)} out. Save the table with more, or set "horizontalAccuracyFt".`,
      );
    }
    if (this.unknown.count === 0) return;
    warnings.push(
      `the accuracy is blank, not understood or "unknown" (9 or I) in ${this.unknown}, so the worst code was taken: 1 NM across, or 1,000 ft up. Set "horizontalAccuracyFt" and "verticalAccuracyFt" if you know better.`,
    );
  }
}
