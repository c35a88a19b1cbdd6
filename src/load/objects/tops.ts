import type { Crs } from '../../geo/crs.js';
import { FEET_PER, type LengthUnit } from '../../geo/units.js';
import { pathsOf, RowTally, type Geometry, type Layer, type Row } from '../../read/features/layer.js';
import { parseNumber } from '../../read/numbers.js';
import { quote } from '../../read/text.js';
import type { Thing } from '../../airport/thing.js';
import type { FeatureSpec } from '../../study/schema.js';
import { fieldUnit, stands, topFields, unitField, type Notes } from './fields.js';

type Range = readonly [lowestFt: number, highestFt: number];
const ELEVATIONS: Range = [-990, 30_000];
const HEIGHTS: Range = [0, 3000];
const NO_VALUE = /^(|[-–—?.]+|#?n\/?a|nan|null|<null>|nil|none|unk(nown)?|tbd|no ?data)$/i;
const WITH_UNIT = /^(.*\d) ?(?:(ft\.?|feet|['′’])|(m|met(?:er|re)s?))$/i;

/** Reads one field as feet. What is empty, a nodata value or unreadable gives undefined, never zero. */
class LengthField {
  private readonly unit: { unit: LengthUnit; assumed?: boolean };
  private readonly refused: RowTally;
  private readonly zeroIsEmpty: boolean;
  private readonly unitField: number;
  private leanedOnUnit = false;

  constructor(
    private readonly layer: Layer,
    private readonly field: number,
    private readonly range: Range,
    spec: FeatureSpec,
    private readonly notes: Notes,
  ) {
    this.unit = fieldUnit(layer, field, spec, notes);
    this.unitField = this.unit.assumed ? unitField(layer) : -1;
    this.refused = new RowTally(layer.rowNoun);
    // Shapefiles have no null, and many programs write 0 for it.
    this.zeroIsEmpty = stands(spec.role) && !layer.standardFields;
  }

  /** Where a column gives each row's unit. The study's own `unit`, and one in the field's name, stand over it. */
  private rowUnit(row: Row): LengthUnit | undefined {
    if (this.unitField < 0) return undefined;
    const marked = WITH_UNIT.exec(`0${String(row.value(this.unitField) ?? '').trim()}`);
    return marked ? (marked[2] ? 'ft' : 'm') : undefined;
  }

  feet(row: Row): number | undefined {
    const value = row.value(this.field);
    if (value === null) return undefined;
    let amount = typeof value === 'number' ? value : NaN;
    let ownUnit = this.rowUnit(row);
    if (typeof value === 'string') {
      const text = value.trim().replace(/\s/g, ' ');
      if (NO_VALUE.test(text)) return undefined;
      const marked = text.length < 40 ? WITH_UNIT.exec(text) : null;
      if (marked) ownUnit = marked[2] ? 'ft' : 'm';
      amount = parseNumber(marked?.[1] ?? text, this.layer.decimalMark?.(this.field));
    }
    const feet = amount * FEET_PER[ownUnit ?? this.unit.unit];
    if (feet >= this.range[0] && feet <= this.range[1] && !(feet === 0 && this.zeroIsEmpty)) {
      this.leanedOnUnit ||= !ownUnit;
      return feet;
    }
    this.refused.add(row.number, value);
    return undefined;
  }

  report(): void {
    const name = quote(this.layer.fields[this.field]);
    if (this.unit.assumed && this.leanedOnUnit) {
      this.notes.warnings.push(
        `nothing gives the unit of ${name}, so it was read as feet. Set "unit" to "ft" or "m".`,
      );
    }
    if (this.refused.count > 0) {
      this.notes.warnings.push(
        `${name} was taken as empty in ${this.refused}: the value is zero, a nodata mark, out of range, or not clearly one number.`,
      );
    }
  }
}

/** The highest Z, or undefined where a vertex lacks one or all are zero, as in flat data saved as 3D. */
export function highestZ(geometry: Geometry): number | undefined {
  let highest = -Infinity;
  let allZero = true;
  for (const path of pathsOf(geometry)) {
    for (const point of path) {
      const z = point[2];
      if (z === undefined || !(z >= ELEVATIONS[0] && z <= ELEVATIONS[1])) return undefined;
      highest = Math.max(highest, z);
      allZero &&= z === 0;
    }
  }
  return allZero ? undefined : highest;
}

/** Gives each object its top: from fields, or else the study's `heightFt`, or else Z. */
export class Tops {
  private readonly elevation?: LengthField;
  private readonly height?: LengthField;
  private readonly ground?: LengthField;
  private readonly mayUseZ: boolean;
  private readonly missing: RowTally;
  private feetPerZ?: number;
  private sawUnusedZ = false;

  constructor(
    private readonly layer: Layer,
    private readonly crs: Crs,
    private readonly spec: FeatureSpec,
    private readonly notes: Notes,
  ) {
    const fields = topFields(layer, spec, notes);
    const reader = (field: number | undefined, range: Range): LengthField | undefined =>
      field === undefined ? undefined : new LengthField(layer, field, range, spec, notes);
    this.elevation = reader(fields.elevation, ELEVATIONS);
    this.height = reader(fields.height, HEIGHTS);
    this.ground = reader(fields.ground, ELEVATIONS);
    // Beside a field for the top, Z is as likely the ground.
    this.mayUseZ = !this.elevation && !this.height && !fields.ambiguous;
    this.missing = new RowTally(layer.rowNoun);
  }

  /** NaN where the unit cannot be told. */
  private chooseZUnit(): number {
    const { crs, notes } = this;
    if (this.spec.unit) return FEET_PER[this.spec.unit];
    const declared = crs.verticalUnit ?? this.layer.zUnit;
    const unit = declared ?? (crs.unit === 'degree' || crs.unit === 'other' ? undefined : crs.unit);
    if (!unit) {
      notes.warnings.push(
        'nothing gives the unit of its Z values, so they were not used. Set "unit" to "ft" or "m".',
      );
      return NaN;
    }
    const source = crs.verticalUnit ? 'the vertical coordinate system' : declared ? 'the format' : 'x and y';
    notes.guesses.push({ key: 'unit', value: unit, reason: `Tops are from Z, in the unit of ${source}.` });
    if (declared && !crs.verticalUnit && this.layer.zCaution) notes.warnings.push(this.layer.zCaution);
    if (!declared) {
      notes.warnings.push(
        `nothing gives the unit of its Z values, so they were read in ${unit}, like x and y. Set "unit" to confirm it.`,
      );
    }
    return FEET_PER[unit];
  }

  /** Sets the object's top. Gives the feet in a unit of Z where its vertices are to carry Z as their elevation. */
  fill(object: Thing, row: Row, geometry: Geometry): number | undefined {
    const heightFt = this.height?.feet(row);
    const groundFt = heightFt === undefined ? undefined : this.ground?.feet(row);
    const elevationFt = groundFt === undefined ? this.elevation?.feet(row) : groundFt + heightFt!;
    if (elevationFt !== undefined) object.elevationFt = elevationFt;
    if (heightFt !== undefined) object.heightFt = heightFt;
    if (elevationFt !== undefined || heightFt !== undefined) return undefined;

    const z = this.mayUseZ ? highestZ(geometry) : undefined;
    if (this.spec.heightFt !== undefined) {
      object.heightFt = this.spec.heightFt;
      this.sawUnusedZ ||= z !== undefined;
    } else if (z === undefined || Number.isNaN((this.feetPerZ ??= this.chooseZUnit()))) {
      this.missing.add(row.number);
    } else if (geometry.zAboveGround) {
      object.heightFt = z * this.feetPerZ;
    } else {
      object.elevationFt = z * this.feetPerZ;
      return this.feetPerZ;
    }
    return undefined;
  }

  /** Adds the warnings that only the whole layer can give. */
  report(objectCount: number): void {
    const { warnings } = this.notes;
    for (const field of [this.elevation, this.height, this.ground]) field?.report();
    if (this.sawUnusedZ)
      warnings.push('its Z values were not used, since "heightFt" is set. Remove that if Z is the top.');
    if (this.missing.count === 0 || !stands(this.spec.role)) return;
    if (this.layer.unusedZ) warnings.push(this.layer.unusedZ);
    warnings.push(
      this.missing.count === objectCount
        ? `no ${this.layer.rowNoun} has a top, so none can be checked against a surface. Set "elevationField", "heightField" or "heightFt".`
        : `there is no top for ${this.missing}. An object without one cannot be checked against a surface.`,
    );
  }
}
