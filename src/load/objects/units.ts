// The unit of a layer's heights, and how sure it is.
import { quote } from '../../base/format.js';
import type { Crs } from '../../geo/crs.js';
import { hasEllipsoidHeights } from '../../geo/ellipsoid-heights.js';
import type { LengthUnit } from '../../geo/units.js';
import { parseFieldName, verticalMeaning } from '../../read/features/field-names.js';
import type { FileLayer } from '../../read/features/layer.js';
import type { FeatureSpec } from '../../study/schema.js';
import type { KnownTable } from './known-tables.js';

/** One layer, with what the study and the file say about it. */
export interface UnitSource {
  layer: FileLayer;
  crs: Crs;
  spec: FeatureSpec;
  table: KnownTable | undefined;
}

/** The coordinate system as the study or the file spells it. */
export function statedCrs({ layer, spec }: { layer: FileLayer; spec: { crs?: string } }): string {
  const stated = spec.crs ?? layer.crs;
  return typeof stated === 'string' ? stated : '';
}

export interface UnitChoice {
  unit: LengthUnit;
  /** Unless it is `stated`, the other unit is tried too. `suggested` is where something beside the values points to it. */
  certainty: 'stated' | 'suggested' | 'assumed';
  reason: string;
}

const UNIT_FIELD = /^((z|v|vert(ical)?|elev(ation)?|height|hgt|alt(itude)?|top)[ _-]?)?(units?|uom)$/i;
const UNIT_REMARK =
  /\b(?:elev\w*|heights?|tops?|vertical(?: units?)?|units?)\b[\s:=(]*(?:(?:are|is|given|shown|in|us|survey|navd ?88|a?msl)\b[\s,]*)*(?:(feet|foot|ft)|met(?:er|re)s?|m)\b/gi;

/** The column that gives each row's unit, or -1. */
export const unitField = ({ fields }: FileLayer): number => fields.findIndex((name) => UNIT_FIELD.test(name));

const onlyOne = <T>(values: T[]): T | undefined => (new Set(values).size === 1 ? values[0] : undefined);

function horizontalUnit(crs: Crs): LengthUnit | undefined {
  const unit = crs.fileUnit ?? crs.unit;
  return unit === 'degree' || unit === 'other' ? undefined : unit;
}

/** The study's unit is not sure where the file gives the other. */
function ofStudy(unit: LengthUnit, ofFile: LengthUnit | undefined, reason: string): UnitChoice {
  const isAtOdds = ofFile && (unit === 'm') !== (ofFile === 'm');
  return { unit, certainty: isAtOdds ? 'suggested' : 'stated', reason };
}

export function unitOfField({ layer, crs, spec, table }: UnitSource, field: number): UnitChoice {
  const name = quote(layer.fields[field]);
  const { stem, unit: inName } = parseFieldName(layer.fields[field]!);
  const stated = (unit: LengthUnit, reason: string): UnitChoice => ({ unit, certainty: 'stated', reason });
  const ofFormat = layer.fieldUnits?.[layer.fields[field]!];
  const remarks = [...(layer.remarks ?? '').matchAll(UNIT_REMARK)];
  const remarked = onlyOne(remarks.map((match): LengthUnit => (match[1] ? 'ft' : 'm')));
  if (spec.unit) return ofStudy(spec.unit, inName ?? ofFormat ?? remarked, 'The study says so.');
  if (inName) return stated(inName, `The name of ${name} says so.`);
  if (ofFormat) return stated(ofFormat, `The file's format gives the unit of ${name}.`);
  if (table) return stated('ft', "FAA's tables are in feet.");
  if (remarked) return stated(remarked, 'A remark in the file says so.');
  const isZ = /^(point|pos|coord)?z(coord|coordinate|value)?$/.test(stem);
  if (crs.verticalUnit && isZ) return stated(crs.verticalUnit, 'The vertical coordinate system says so.');

  const others = layer.fields.flatMap(
    (other) => (verticalMeaning(other) && parseFieldName(other).unit) || [],
  );
  // The unit of x and y says nothing of a field, since reprojecting leaves the fields as they were.
  const unit = onlyOne(others) ?? crs.verticalUnit ?? (isZ ? horizontalUnit(crs) : undefined);
  return {
    unit: unit ?? 'ft',
    certainty: unit ? 'suggested' : 'assumed',
    reason: `The name of ${name} gives no unit.`,
  };
}

/** Undefined where nothing points to a unit. */
export function unitOfZ(source: UnitSource): UnitChoice | undefined {
  const { layer, crs, spec } = source;
  const choice = (unit: LengthUnit, certainty: UnitChoice['certainty'], origin: string): UnitChoice => ({
    unit,
    certainty,
    reason: `Tops are from Z, in the unit of ${origin}.`,
  });
  if (spec.unit) return choice(spec.unit, 'stated', 'the study');
  if (crs.verticalUnit) return choice(crs.verticalUnit, 'stated', 'the vertical coordinate system');
  if (hasEllipsoidHeights(statedCrs(source))) return choice('m', 'stated', 'the coordinate system');
  const across = horizontalUnit(crs);
  // A format's rule that files often break does not hold at all once "crs" has put the file on a grid.
  if (layer.zUnit && !(layer.zCaution && across))
    return choice(layer.zUnit, layer.zCaution ? 'suggested' : 'stated', 'the format');
  return across && choice(across, 'suggested', 'x and y');
}
