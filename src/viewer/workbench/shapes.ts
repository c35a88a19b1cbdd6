// The study's schema, as the forms read it. So every key has a field, with the range that the file allows.
import * as z from 'zod/mini';
import { capitalized } from '../../base/format.js';
import { studySchema } from '../../study/schema.js';

/** The part of JSON Schema that the study uses. */
export interface Shape {
  type?: string;
  description?: string;
  enum?: readonly unknown[];
  const?: unknown;
  minimum?: number;
  maximum?: number;
  properties?: Record<string, Shape>;
  additionalProperties?: Shape | false;
  items?: Shape;
  prefixItems?: Shape[];
  anyOf?: Shape[];
  /** Ours: a choice that cannot be left empty. */
  isRequired?: boolean;
}

export const STUDY_SHAPE = z.toJSONSchema(studySchema) as Shape;

/** Of a key such as `glideSlope.angleDeg`, or `features.crs` for that of each entry. */
export function shapeAt(name: string): Shape {
  return name.split('.').reduce((parent, key) => {
    const shape = parent.anyOf?.[0] ?? parent.items ?? parent;
    return shape.properties![key]!;
  }, STUDY_SHAPE);
}

const TITLES: Record<string, string> = {
  lat: 'Latitude',
  lon: 'Longitude',
  crs: 'Coordinate system',
  unit: 'Height unit',
  verticalUnit: 'Height unit',
  idField: 'Name field',
  zIs: 'Z is the',
  where: 'Only the rows where',
  absent: 'There are none near the ILS',
  edits: 'Objects lowered or removed',
  works: 'Other work taken as done',
  criteria: 'Overridden dimensions',
  growthFtPerYear: 'Growth, ft a year',
  otherIls: 'Other ILSs',
  radiusFt: 'Swing, ft',
};
const UNITS: Record<string, string> = { Ft: 'ft', Deg: '°', Mhz: 'MHz', Percent: '%', W: 'W' };

/** `mastHeightFt` as "Mast height, ft". */
export function labelOf(key: string): string {
  const [, stem, unit] = /^(.*?)(Ft|Deg|Mhz|Percent|W)?$/.exec(key)!;
  const words = stem!
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/\b(tch|dme|ndb|lda|nasr|csb|sbo)\b/, (name) => name.toUpperCase());
  return TITLES[key] ?? capitalized(words) + (unit ? `, ${UNITS[unit]}` : '');
}
