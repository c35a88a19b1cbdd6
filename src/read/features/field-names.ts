import type { LengthUnit } from '../../geo/units.js';

/** What a column's name says it holds. */
export interface FieldName {
  /** In lower case, run together, without its unit: "Top Elev. (ft)" is "topelev". */
  stem: string;
  unit?: LengthUnit;
}

const UNITS: [LengthUnit, RegExp][] = [
  ['us-ft', /\b(?:in )?(?:us ?(?:survey )?f(?:ee|oo)?t|survey f(?:ee|oo)?t|ft ?us|u?sft)\b/],
  ['ft', /\b(?:in )?(?:i?ft|feet|foot)\b|(?<=elev|elevation|height|hgt|ht|msl|agl|top|alt)(?:ft|feet)$/],
  ['m', /\b(?:in )?(?:m|met(?:er|re)s?)\b|(?<=elev|elevation|height|hgt|msl|agl)m$/],
];

export function parseFieldName(name: string): FieldName {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/\b(?:a\.)?m\.s\.l\b/i, 'msl')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
  const [unit, pattern] = UNITS.find(([, spelling]) => spelling.test(words)) ?? [];
  return { stem: (pattern ? words.replace(pattern, '') : words).replaceAll(' ', ''), unit };
}

const ELEVATION = '(?:elevation|elevatio|elevat|elev|ele|el|altitude|alt|z)';
const HEIGHT = '(?:height|heigh|hgt|ht)';
const SEA = '(?:a?msl|asl|(?:above)?(?:mean)?sealevel|navd(?:88)?)';
const GROUND = '(?:agl|aboveground(?:level)?)';
const THING = '(?:obstacle|obstruction|object|obj|obst|obs|structure|struct|tree|building|bldg|tower)?';
const TOP = '(?:top|roof|max|tip)';

/** From the surest to the least sure. */
const MEANINGS = {
  top: `${THING}(?:${TOP}(?:${ELEVATION}${SEA}?|${SEA}${ELEVATION}?)|${ELEVATION}(?:of|at)?${TOP}${SEA}?)|${THING}top`,
  aboveSea: `${THING}(?:${SEA}(?:${ELEVATION}|${HEIGHT})?|(?:${ELEVATION}|${HEIGHT})${SEA})`,
  aboveGround: `${THING}${TOP}?(?:${GROUND}${HEIGHT}?|${HEIGHT}${GROUND})`,
  ground: `(?:ground|grnd|gnd|base|site)${ELEVATION}?${SEA}?|${ELEVATION}(?:ground|grnd|gnd|base)`,
  elevation: `${THING}${ELEVATION}|pointz`,
  height: `${THING}${HEIGHT}`,
};
export type Meaning = keyof typeof MEANINGS;
const PATTERNS = Object.entries(MEANINGS).map(
  ([meaning, pattern]) => [meaning as Meaning, new RegExp(`^(?:${pattern})$`)] as const,
);

/** What kind of vertical measure a column's name stands for, if any. */
export function verticalMeaning(name: string): Meaning | undefined {
  const { stem } = parseFieldName(name);
  return PATTERNS.find(([, pattern]) => pattern.test(stem))?.[0];
}

/** The first field to bear one of these names, trying them in turn. */
export function usualField(fields: string[], stems: RegExp[]): number | undefined {
  const names = fields.map((field) => parseFieldName(field).stem);
  return stems.map((stem) => names.findIndex((name) => stem.test(name))).find((index) => index >= 0);
}
