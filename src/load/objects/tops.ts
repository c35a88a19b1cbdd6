import type { Thing } from '../../airport/thing.js';
import { FEET_PER } from '../../geo/units.js';
import { pathsOf, RowTally, type Geometry, type ReaderGuess, type Row } from '../../read/features/layer.js';
import { quote } from '../../read/text.js';
import { fieldNames, fieldsMeaning, stands, topFields, type TopFields } from './fields.js';
import { ELEVATIONS, HEIGHTS, highestOf, LengthField } from './length-field.js';
import { horizontalUnit, unitField, unitOfZ, type UnitChoice, type UnitSource } from './units.js';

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

/** Gives each thing its top: from fields, or else the study's `heightFt`, or else Z. */
export class TopReader {
  readonly fields: TopFields;
  readonly elevations: LengthField[];
  readonly heights: LengthField[];
  readonly ground: LengthField | undefined;
  readonly zUnit: UnitChoice | undefined;
  /** Whether Z gave any thing its top, or the ground under it. */
  usedZ = false;
  /** `top` stands over a height, and `last-resort` is a top where the layer has nothing else. */
  private readonly zRole: 'top' | 'ground' | 'last-resort' | 'unused';
  private readonly missing: RowTally;
  private sawUnitlessZ = false;
  private sawUnusedZ = false;

  constructor(private readonly source: UnitSource) {
    const { layer, spec, table } = source;
    const { elevations, heights, ground, rivals } = (this.fields = topFields(layer, spec, table));
    this.elevations = elevations.map((field) => new LengthField(source, field, ELEVATIONS));
    this.heights = heights.map((field) => new LengthField(source, field, HEIGHTS));
    this.ground = ground === undefined ? undefined : new LengthField(source, ground, ELEVATIONS);
    this.zUnit = unitOfZ(source);
    this.missing = new RowTally(layer.rowNoun);
    // AC 150/5300-18B surveys the highest point of an obstacle. Elsewhere, Z beside a field for the top is as likely the ground.
    const isSurveyed = table === 'airport-survey' && this.fields.basis !== 'study' && elevations.length === 0;
    const isAlone = elevations.length + heights.length === 0 && !rivals;
    this.zRole = spec.zIs ?? (isSurveyed ? 'top' : isAlone ? 'last-resort' : 'unused');
  }

  /** Sets the thing's top. Gives the feet in a unit of Z where its vertices are to carry Z as their elevation. */
  fill(thing: Thing, row: Row, geometry: Geometry): number | undefined {
    let heightFt = highestOf(this.heights, row);
    let elevationFt = highestOf(this.elevations, row);
    const isFromFields = heightFt !== undefined || elevationFt !== undefined;
    if (elevationFt === undefined) heightFt ??= this.source.spec.heightFt;
    const groundFt = this.ground?.feet(row);
    if (groundFt !== undefined) thing.groundFt = groundFt;
    if (groundFt !== undefined && heightFt !== undefined)
      elevationFt = Math.max(elevationFt ?? -Infinity, groundFt + heightFt);
    if (heightFt !== undefined) thing.heightFt = heightFt;
    if (elevationFt !== undefined) {
      thing.elevationFt = elevationFt;
      return undefined;
    }

    const z = this.zRole === 'unused' ? undefined : highestZ(geometry);
    if (z !== undefined && this.zRole === 'last-resort' && heightFt !== undefined) this.sawUnusedZ = true;
    else if (z !== undefined && !this.zUnit) this.sawUnitlessZ = true;
    else if (z !== undefined && (this.zRole !== 'ground' || heightFt !== undefined)) {
      const feetPerZ = FEET_PER[this.zUnit!.unit];
      this.usedZ = true;
      if (geometry.zAboveGround) thing.heightFt = z * feetPerZ + (this.zRole === 'ground' ? heightFt! : 0);
      else if (this.zRole === 'ground') thing.elevationFt = z * feetPerZ + heightFt!;
      else {
        if (heightFt !== undefined && !isFromFields) thing.heightFt = undefined;
        thing.elevationFt = z * feetPerZ;
        return feetPerZ;
      }
      return undefined;
    }
    if (heightFt === undefined && !thing.isUnderground) this.missing.add(row.number);
    return undefined;
  }

  get readers(): LengthField[] {
    return [...this.elevations, ...this.heights, ...(this.ground ? [this.ground] : [])];
  }

  /** The units that some value was read in, for want of one of its own. */
  get unitsUsed(): UnitChoice[] {
    const ofFields = this.readers.filter((field) => field.usedChoice).map((field) => field.choice);
    return this.usedZ ? [...ofFields, this.zUnit!] : ofFields;
  }

  /** Names where the elevations come from, in a message. */
  get elevationName(): string {
    const field = this.elevations[0] ?? this.ground;
    return field ? quote(field.name) : 'Z';
  }

  /** The keys that would read the layer just as it was read. */
  guesses(elevationIsGround: boolean): ReaderGuess[] {
    const { layer, spec } = this.source;
    const guesses: ReaderGuess[] = [];
    const add = (key: string, field: LengthField | undefined, reason: string): void => {
      if (field) guesses.push({ key, value: field.name, reason });
    };
    // Filled in, a field would stand over what AC 150/5300-18B says of Z.
    if (this.fields.basis !== 'study' && this.fields.basis !== 'known-table' && !this.usedZ) {
      const meaning = stands(spec.role) ? 'the top above sea level' : 'the surface';
      if (elevationIsGround) add('groundField', this.elevations[0], 'Its values lie on the ground.');
      else add('elevationField', this.elevations[0], `Its name suggests ${meaning}.`);
      add('heightField', this.heights[0], 'Its name suggests the top above the ground.');
      add('groundField', this.ground, 'Its name suggests the ground above sea level.');
    }
    // Filled in, one unit would stand over those of other fields, and over a column of units.
    const [first, ...others] = this.unitsUsed;
    const isOneUnit = first && others.every(({ unit }) => unit === first.unit) && unitField(layer) < 0;
    if (isOneUnit && !spec.unit && this.fields.basis !== 'known-table')
      guesses.push({ key: 'unit', value: first.unit, reason: first.reason });
    return guesses;
  }

  /** Adds the warnings that only the whole layer can give. */
  report(thingCount: number, warnings: string[]): void {
    const { layer, crs, spec, table } = this.source;
    for (const field of this.readers) field.report(warnings);
    if (table === 'oe-aaa' && this.fields.basis === 'known-table') warnings.push(this.explainOeAaa());
    if (this.sawUnitlessZ)
      warnings.push(
        'nothing gives the unit of its Z values, so they were not used. Set "unit" to "ft" or "m".',
      );
    if (this.usedZ && this.zUnit!.certainty === 'suggested') {
      warnings.push(
        horizontalUnit(crs)
          ? `nothing gives the unit of its Z values, so they were read in ${this.zUnit!.unit}, like x and y. Set "unit" to confirm it.`
          : layer.zCaution!,
      );
    }
    if (this.sawUnusedZ)
      warnings.push(
        'its Z values were not used, since "heightFt" is set. Set "zIs" to "top" if Z is the top.',
      );
    if (this.missing.count === 0 || !stands(spec.role)) return;
    if (layer.unusedZ) warnings.push(layer.unusedZ);
    const unread = fieldsMeaning(layer, 'unclear');
    const perhaps = unread.length > 0 ? ` Perhaps ${fieldNames(layer, unread)} holds it.` : '';
    warnings.push(
      this.missing.count === thingCount
        ? `no ${layer.rowNoun} has a top, so none can be checked against a surface.${perhaps} Set "elevationField", "heightField" or "heightFt".`
        : `there is no top for ${this.missing}. An object without one cannot be checked against a surface.`,
    );
  }

  private explainOeAaa(): string {
    const { elevations, heights, ground } = this.fields;
    const { layer } = this.source;
    const base = ground === undefined ? 'the ground' : `the ground in ${fieldNames(layer, [ground])}`;
    const ways = [
      elevations.length > 0 && `${fieldNames(layer, elevations)} above sea level`,
      heights.length > 0 && `${fieldNames(layer, heights)} above ${base}`,
    ];
    return `it was read as an export from FAA's OE/AAA. Each top is the highest that is given: ${ways.filter(Boolean).join(', or ')}.`;
  }
}
