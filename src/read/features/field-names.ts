import type { LengthUnit } from '../../geo/units.js';
import { UNDER } from './layer.js';

/** What a column's name says it holds. */
export interface FieldName {
  /** In lower case, run together, without its unit: "Top Elev. (ft)" is "topelev". */
  stem: string;
  unit?: LengthUnit;
}

const UNITS: [LengthUnit, RegExp][] = [
  ['us-ft', /\b(?:in )?(?:us ?(?:survey )?f(?:ee|oo)?t|survey f(?:ee|oo)?t|ft ?us|u?sft)\b/],
  ['ft', /\b(?:in )?(?:i?ft|feet|foot)\b|(?<=elev|elevation|height|hgt|ht|msl|agl|top|alt)(?:ft|feet)$/],
  ['m', /\b(?:in )?(?:m|met(?:er|re)s?)\b|(?<=elev|elevation|height|hgt|msl|agl)(?:m|met(?:er|re)s?)$/],
];

/** In lower case with single spaces: "TopElev_(ft)" is "top elev ft". */
export function wordsOf(name: string): string {
  return name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/\b(?:a\.)?m\.s\.l\b/i, 'msl')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

export function parseFieldName(name: string): FieldName {
  if (name.includes(UNDER)) {
    const parts = name.split(UNDER).map(parseFieldName);
    return { stem: parts.map(({ stem }) => stem).join(''), unit: parts.findLast(({ unit }) => unit)?.unit };
  }
  const words = wordsOf(name);
  const [unit, pattern] = UNITS.find(([, spelling]) => spelling.test(words)) ?? [];
  return { stem: (pattern ? words.replace(pattern, '') : words).replaceAll(' ', ''), unit };
}

const ELEVATION = '(?:elevations?|elevatio|elevat|elev|elv|ele|el|altitude|alt|z)';
const HEIGHT = '(?:heights?|heigh|heig|hght|hgt|ht)';
const SEA =
  '(?:a?msl|asl|(?:above)?(?:mean)?sealevel|navd(?:19)?(?:88)?|ngvd(?:19)?(?:29)?|ortho(?:metric)?)';
const ABOVE_GROUND = '(?:agl|abovegroun(?:d|dlevel)?|abovegrade)';
const GROUND = '(?:ground|grnd|gnd|grd|base|site|grade|terrain|bottom)';
const THING =
  '(?:obstacle|obstruction|object|obj|obst|obs|structure|struct|tree|building|bldg|tower|pole|mast|crane|antenna)?';
const TOP = '(?:top|roof|max|tip|peak|overall|total)';
/** FAA's OE/AAA exports give each height as proposed and as determined. A shapefile cuts such names and numbers them. */
const STAGE = '(?:det|determined|proposed|prop|\\d)?';

/** The first that fits is taken. */
const MEANINGS = {
  top: `${THING}(?:${TOP}(?:of)?${THING}(?:${ELEVATION}${SEA}?|${HEIGHT}?${SEA}${ELEVATION}?)|${ELEVATION}(?:of|at)?${TOP}${SEA}?|top(?:of)?${THING})`,
  aboveSea: `${THING}(?:${SEA}(?:${THING}${TOP}?${HEIGHT})?|${HEIGHT}${SEA})`,
  aboveGround: `${THING}${TOP}?(?:${ABOVE_GROUND}(?:${THING}${TOP}?${HEIGHT})?|${HEIGHT}${ABOVE_GROUND})`,
  ground: `${GROUND}(?:${ELEVATION}|level)?${SEA}?|${ELEVATION}(?:of|at)?${GROUND}${SEA}?`,
  elevationAboveSea: `${THING}(?:${SEA}${ELEVATION}|${ELEVATION}${SEA})`,
  elevation: `${THING}${ELEVATION}|(?:point|pos|coord)z|z(?:coord|coordinate|value)`,
  height: `${THING}(?:max|total|overall)?${HEIGHT}|${HEIGHT}(?:of|to|at)?(?:top|roof|max|total)|structureh`,
};
/** `relative` is measured from something else, such as a runway or a surface. `unclear` only looks like a height. */
export type VerticalMeaning = keyof typeof MEANINGS | 'ellipsoid' | 'relative' | 'unclear';
const PATTERNS = Object.entries(MEANINGS).map(
  ([meaning, pattern]) =>
    [meaning as VerticalMeaning, new RegExp(`^(?:proposed)?(?:${pattern})${STAGE}$`)] as const,
);

const LOOKS_VERTICAL = /elev|heig|hgt|hght|\b(?:a?msl|agl|alt|altitude|top|ht|z|el|elv|tall|tallness|rl|h)\b/;
const ABOUT_A_HEIGHT =
  /acc|\b(?:datum|units?|uom|date|source|src|method|type|code|id|ref|reference|err|error|rmse?|sigma|precision|tolerance|uncertainty)\b/;
const FROM_ELSEWHERE =
  /heightabov|heightab\d|surface|allow|limit|part77|clearance|penetr|runway|rwy|airport|threshold|tdz|geoid|dne$/;
const OVER_ELLIPSOID = /\bhae\b|ellips|\bellip\b|\bell (?:h|ht|hgt|height)\b/;

function knownMeaning(name: string): VerticalMeaning | undefined {
  const { stem } = parseFieldName(name);
  return PATTERNS.find(([, pattern]) => pattern.test(stem))?.[0];
}

/** A heading and the name under it read in either order. A heading as bare as "Elevation" adds nothing to "AGL". */
function meaningUnder(heading: string, name: string): VerticalMeaning | undefined {
  const isBare = [undefined, 'elevation', 'height'].includes(verticalMeaning(heading));
  return knownMeaning(name + UNDER + heading) ?? (isBare ? knownMeaning(name) : undefined);
}

/** What kind of vertical measure a column's name stands for, if any. */
export function verticalMeaning(name: string): VerticalMeaning | undefined {
  const { stem } = parseFieldName(name);
  const [heading, under] = name.split(UNDER);
  const known = knownMeaning(name) ?? (under ? meaningUnder(heading!, under) : undefined);
  if (known) return known;
  const words = wordsOf(name);
  if (ABOUT_A_HEIGHT.test(words)) return undefined;
  if (OVER_ELLIPSOID.test(words) && stem !== 'ellipsoid') return 'ellipsoid';
  if (!LOOKS_VERTICAL.test(words)) return undefined;
  if (/wgs(?:19)?84/.test(stem)) return 'ellipsoid';
  return FROM_ELSEWHERE.test(stem) ? 'relative' : 'unclear';
}

/** Whether a column's name says that it is measured from sea level. */
export const namesSeaLevel = (name: string): boolean => new RegExp(SEA).test(parseFieldName(name).stem);

/** Every field whose name, as a stem, fits the pattern. */
export function fieldsNamed(fields: string[], stem: RegExp): number[] {
  return fields.flatMap((field, i) => (stem.test(parseFieldName(field).stem) ? [i] : []));
}

/** The first field to bear one of these names, trying them in turn. */
export function usualField(fields: string[], stems: RegExp[]): number | undefined {
  const names = fields.map((field) => parseFieldName(field).stem);
  return stems.map((stem) => names.findIndex((name) => stem.test(name))).find((index) => index >= 0);
}
