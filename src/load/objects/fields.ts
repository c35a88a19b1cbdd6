// Which of a layer's fields give the tops, as far as their names can tell.
import type { ThingRole } from '../../airport/thing.js';
import { roleHas } from '../../airport/traits.js';
import { list, quote } from '../../base/format.js';
import { verticalMeaning, type VerticalMeaning } from '../../read/features/field-names.js';
import { findField, type FileLayer } from '../../read/features/layer.js';
import type { FeatureSpec, Role } from '../../study/schema.js';
import type { KnownTable } from './known-tables.js';

export interface TopFields {
  /** Tops above sea level. Of several, a row's highest counts. */
  elevations: number[];
  /** Tops above the ground. Of several, a row's highest counts. */
  heights: number[];
  /** The ground to which a height is added. */
  ground?: number;
  /** What says so. A vague name, such as "elevation" or "Z", could as well be the ground's. */
  basis: 'study' | 'known-table' | 'clear-name' | 'vague-name';
  /** Whether the several elevations, or else the several heights, could each be the top. */
  hasRivals?: boolean;
}

export const stands = (role: ThingRole): boolean => roleHas(role, 'stands');

/** Whether any rule turns on how high things of this role are. */
export const hasTop = (role: Role): boolean => stands(role) || role === 'road' || role === 'railroad';

export const fieldNames = (layer: FileLayer, fields: number[]): string =>
  list(fields.map((field) => quote(layer.fields[field])));

/** The fields with the first of these meanings that any field has. */
export function fieldsMeaning(layer: FileLayer, ...meanings: VerticalMeaning[]): number[] {
  const all = layer.fields.map(verticalMeaning);
  const first = meanings.find((meaning) => all.includes(meaning));
  return all.flatMap((meaning, i) => (first && meaning === first ? [i] : []));
}

function guessFields(layer: FileLayer, spec: FeatureSpec): TopFields {
  const clear = fieldsMeaning(layer, 'top', 'aboveSea');
  // Beside the study's own height, a bare "elevation" is more likely the ground.
  const vague =
    spec.heightFt === undefined
      ? fieldsMeaning(layer, 'elevationAboveSea', 'elevation')
      : fieldsMeaning(layer, 'elevationAboveSea');
  const elevations = clear.length > 0 ? clear : spec.zIs === 'top' ? [] : vague;
  const heights = stands(spec.role) ? fieldsMeaning(layer, 'aboveGround', 'height') : [];
  const basis = clear.length > 0 ? 'clear-name' : 'vague-name';
  if (elevations.length > 1) return { elevations, heights: [], basis, hasRivals: true };
  if (elevations.length === 0 && heights.length > 1) return { elevations, heights, basis, hasRivals: true };

  const grounds = fieldsMeaning(layer, 'ground');
  const addsToGround = elevations.length === 0 && heights.length === 1 && grounds.length === 1;
  return {
    elevations,
    heights: heights.length === 1 ? heights : [],
    ground: addsToGround ? grounds[0] : undefined,
    basis,
  };
}

/** The fields that the study names, or else those of a known table, or else those with the usual names. */
export function topFields(layer: FileLayer, spec: FeatureSpec, table: KnownTable | undefined): TopFields {
  // A table's Z is one of its fields, so "zIs" names that field.
  const hasClearTop = fieldsMeaning(layer, 'top', 'aboveSea').length > 0;
  const zKey = spec.zIs && !hasClearTop && (spec.zIs === 'top' ? 'elevationField' : 'groundField');
  const named = (key: 'elevationField' | 'heightField' | 'groundField'): number[] => {
    const name = spec[key] ?? (key === zKey ? layer.zField : undefined);
    return name === undefined ? [] : [findField(layer, name, key)];
  };
  const [elevations, heights, [ground]] = [
    named('elevationField'),
    named('heightField'),
    named('groundField'),
  ];
  if (elevations.length + heights.length > 0) return { elevations, heights, ground, basis: 'study' };
  if (ground !== undefined) {
    const usual = fieldsMeaning(layer, 'aboveGround', 'height');
    return { elevations, heights: usual.length === 1 ? usual : [], ground, basis: 'study' };
  }
  if (table === 'obstacle-file' || table === 'oe-aaa') {
    return {
      elevations: fieldsMeaning(layer, 'aboveSea'),
      heights: fieldsMeaning(layer, 'aboveGround'),
      // In OE/AAA, "ELEVATION" is the site's.
      ground: table === 'oe-aaa' ? fieldsMeaning(layer, 'ground', 'elevation')[0] : undefined,
      basis: 'known-table',
    };
  }
  if (hasTop(spec.role)) return guessFields(layer, spec);
  // Proposed pavement is not assessed if its top is above the surfaces.
  const tops = spec.status === 'proposed' ? fieldsMeaning(layer, 'top', 'aboveSea') : [];
  return { elevations: tops, heights, basis: tops.length > 0 ? 'clear-name' : 'vague-name' };
}
