import { list } from '../../base/format.js';
import { FEET_PER, type LengthUnit } from '../../geo/units.js';
import { parseFieldName, verticalMeaning, type Meaning } from '../../read/features/field-names.js';
import { findField, type Guess, type Layer } from '../../read/features/layer.js';
import { quote } from '../../read/text.js';
import { STANDING } from '../../airport/thing.js';
import type { FeatureSpec, Role } from '../../study/schema.js';

/** Where what was chosen for the user, and what they should know, is collected. */
export interface Notes {
  guesses: Guess[];
  warnings: string[];
}

export interface TopFields {
  elevation?: number;
  height?: number;
  /** The ground under `height`, where the file gives that in place of a top. */
  ground?: number;
  /** The names leave it open, so Z must not be trusted either. */
  ambiguous?: boolean;
}

export const stands = (role: Role): boolean => STANDING.includes(role);

function guessFields(layer: Layer, spec: FeatureSpec, notes: Notes): TopFields {
  const meanings = layer.fields.map(verticalMeaning);
  const named = (...kinds: Meaning[]): number[] =>
    kinds
      .map((kind) => meanings.flatMap((m, i) => (m === kind ? [i] : [])))
      .find((found) => found.length > 0) ?? [];
  const names = (fields: number[]): string => list(fields.map((field) => quote(layer.fields[field])));
  const undecided = (cause: string): TopFields => {
    notes.warnings.push(
      `${cause}, so no top was read from them. Set "elevationField" or "heightField", or name the column top_elevation_ft or height_agl_ft.`,
    );
    return { ambiguous: true };
  };

  const grounds = named('ground');
  const heights = stands(spec.role) ? named('aboveGround', 'height') : [];
  let tops = named('top', 'aboveSea');
  const plain = named('elevation');
  // A bare "elevation" is the top only where nothing else could be.
  if (tops.length === 0 && spec.heightFt === undefined) {
    if (plain.length > 0 && heights.length > 0 && grounds.length === 0) {
      return undecided(`beside ${names(heights)}, ${names(plain)} could be the top or the ground`);
    }
    tops = plain;
  }
  if (tops.length > 1) return undecided(`${names(tops)} could each be the top`);
  if (tops.length === 0 && heights.length > 1) return undecided(`${names(heights)} could each be the height`);

  const fields: TopFields = { elevation: tops[0], height: heights.length === 1 ? heights[0] : undefined };
  if (tops.length === 0 && heights.length === 1 && grounds.length === 1) fields.ground = grounds[0];
  const report = (key: string, field: number | undefined, meaning: string): void => {
    if (field === undefined) return;
    notes.guesses.push({ key, value: layer.fields[field]!, reason: `Its name suggests ${meaning}.` });
  };
  report('elevationField', fields.elevation, stands(spec.role) ? 'the top above sea level' : 'the surface');
  const base = fields.ground === undefined ? '' : `, which ${names(grounds)} gives`;
  report('heightField', fields.height, `the top above the ground${base}`);
  return fields;
}

/** The fields that hold the tops: those the study names, those the format fixes, or those with the usual names. */
export function topFields(layer: Layer, spec: FeatureSpec, notes: Notes): TopFields {
  const find = (name: string | undefined, key: string): number | undefined =>
    name === undefined ? undefined : findField(layer, name, key);
  const given = spec.elevationField ?? spec.heightField;
  const names = given ? { elevation: spec.elevationField, height: spec.heightField } : layer.standardFields;
  if (names)
    return { elevation: find(names.elevation, 'elevationField'), height: find(names.height, 'heightField') };
  return stands(spec.role) || spec.role === 'road' || spec.role === 'railroad'
    ? guessFields(layer, spec, notes)
    : {};
}

const UNIT_FIELD = /^((z|v|vert(ical)?|elev(ation)?|height)[ _-]?)?(units?|uom)$/i;

/** The column that gives each row's unit, or -1. */
export const unitField = ({ fields }: Layer): number => fields.findIndex((name) => UNIT_FIELD.test(name));

/** The study's unit, or the one in the field's name, or else feet. `assumed` means that nothing said so. */
export function fieldUnit(
  layer: Layer,
  field: number,
  spec: FeatureSpec,
  notes: Notes,
): { unit: LengthUnit; assumed?: boolean } {
  const name = quote(layer.fields[field]);
  const inName = layer.standardFields ? 'ft' : parseFieldName(layer.fields[field]!).unit;
  if (spec.unit) {
    if (inName && Math.abs(FEET_PER[inName] - FEET_PER[spec.unit]) > 0.01) {
      notes.warnings.push(
        `${name} looks to be in ${inName}, but was read in ${spec.unit}, as "unit" says. Check it.`,
      );
    }
    return { unit: spec.unit };
  }
  // With a column of units, a default of feet would stand over it when the filled study is run.
  if (!layer.standardFields && (inName || unitField(layer) < 0)) {
    const reason = inName ? `The name of ${name} says so.` : `The name of ${name} gives no unit.`;
    notes.guesses.push({ key: 'unit', value: inName ?? 'ft', reason });
  }
  return { unit: inName ?? 'ft', assumed: !inName };
}
