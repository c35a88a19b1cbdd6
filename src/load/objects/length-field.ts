import { quote } from '../../base/format.js';
import { FEET_PER } from '../../geo/units.js';
import { parseFieldName } from '../../read/features/field-names.js';
import { RowTally, type Row } from '../../read/features/layer.js';
import { parseNumber, type DecimalMark } from '../../read/numbers.js';
import { stands } from './fields.js';
import { Column } from './reading.js';
import { unitField, unitOfField, type UnitSource } from './units.js';

export type RangeFt = readonly [lowestFt: number, highestFt: number];
export const ELEVATIONS: RangeFt = [-990, 30_000];
export const HEIGHTS: RangeFt = [0, 3000];

const LEAST_NODATA = 9999;

export const NO_VALUE = /^(|[-–—?.]+|#?n\/?a|nan|null|<null>|nil|none|unk(nown)?|tbd|no ?data)$/i;
/** The second group is set for feet. */
export const WITH_UNIT = /^(.*\d) ?(?:(ft\.?|feet|foot|us-?ft|['′’])|(m|mtrs?|met(?:er|re)s?))$/i;
/** 89'11" as in OpenStreetMap, 89'-11 1/2" as on a drawing, or 89 ft 11 in. */
const FEET_AND_INCHES =
  /^(-?)(\d+) ?(?:['′’]|ft\.?|feet)[ -]*((?:1[01]|0?\d)(?:\.\d+)?)(?:[ -](\d+)\/(\d+))? ?(?:["″”]|['′’]{2}|in\.?|inch(?:es)?)?$/i;

/** A length as it is typed, with its own unit if it has one. The amount is NaN for what is no length. */
export function parseLength(text: string, mark?: DecimalMark): { amount: number; unit?: 'ft' | 'm' } {
  const [, sign, feet, inches, over = 0, under = 1] = FEET_AND_INCHES.exec(text) ?? [];
  if (feet) return { amount: (sign ? -1 : 1) * (+feet + (+inches! + +over / +under) / 12), unit: 'ft' };
  const marked = text.length < 40 ? WITH_UNIT.exec(text) : null;
  return { amount: parseNumber(marked?.[1] ?? text, mark), ...(marked && { unit: marked[2] ? 'ft' : 'm' }) };
}

/** A count of stories, as the least height that so many need. */
export class StoriesField extends Column {
  static readonly NAME = /^(building|bldg|num|no)?(of)?(levels|floors|stories|storeys)$/;
  private static readonly LOWEST_STORY_FT = 8;

  constructor(
    name: string,
    private readonly field: number,
  ) {
    super(quote(name), { unit: 'ft', certainty: 'stated', reason: '' });
  }

  read(row: Row): void {
    const stories = parseNumber(String(row.value(this.field) ?? ''));
    this.add(stories >= 1 && stories <= 150 ? stories * StoriesField.LOWEST_STORY_FT : NaN);
  }
}

/** The column of one field. What is empty, a nodata value or unreadable has no value, and is never zero. */
export class LengthField extends Column {
  readonly fieldName: string;
  private readonly refused: RowTally;
  private readonly zeroIsEmpty: boolean;
  private readonly unitField: number;

  constructor(
    private readonly source: UnitSource,
    private readonly field: number,
    private readonly range: RangeFt,
  ) {
    const { layer, spec, table } = source;
    super(quote(layer.fields[field]), unitOfField(source, field));
    this.fieldName = layer.fields[field]!;
    this.unitField = parseFieldName(this.fieldName).unit ? -1 : unitField(layer);
    this.refused = new RowTally(layer.rowNoun);
    // Shapefiles have no null, and many programs write 0 for it.
    this.zeroIsEmpty = stands(spec.role) && table !== 'obstacle-file';
  }

  /** Where a column gives each row's unit. One in the field's name stands over it. */
  private rowUnit(row: Row): 'ft' | 'm' | undefined {
    return this.unitField < 0
      ? undefined
      : parseLength(`0${String(row.value(this.unitField) ?? '').trim()}`).unit;
  }

  read(row: Row): void {
    const value = row.value(this.field);
    if (value === null) return this.add(NaN);
    let amount = typeof value === 'number' ? value : NaN;
    let ownUnit = this.rowUnit(row);
    if (typeof value === 'string') {
      const text = value.trim().replace(/\s/g, ' ');
      if (NO_VALUE.test(text)) return this.add(NaN);
      const length = parseLength(text, this.source.layer.decimalMark?.(this.field));
      [amount, ownUnit] = [length.amount, length.unit ?? ownUnit];
    }
    const feet = amount * FEET_PER[ownUnit ?? this.choice.unit];
    if (feet >= this.range[0] && feet <= this.range[1] && !(feet === 0 && this.zeroIsEmpty))
      return this.add(amount, ownUnit);
    this.refused.add(row.number, value);
    const isTooLarge = feet > this.range[1] && amount < LEAST_NODATA;
    if (isTooLarge || (Number.isNaN(amount) && /[1-9]/.test(String(value)))) this.addGarbled();
    else this.add(NaN);
  }

  report(warnings: string[]): void {
    if (this.refused.count === 0) return;
    warnings.push(
      `${this.name} was taken as empty in ${this.refused}: the value is zero, a nodata mark, out of range, or not clearly one number.`,
    );
  }
}
