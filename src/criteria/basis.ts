/** How far a dimension can be trusted, strongest first. */
export const BASES = ['order', 'standard', 'secondary', 'unverified', 'constructed', 'user'] as const;
export type Basis = (typeof BASES)[number];

export function weakest(...bases: Basis[]): Basis {
  return BASES.findLast((basis) => bases.includes(basis)) ?? BASES[0];
}

/** Where a shape or a number comes from. */
export interface Citation {
  paragraph: string;
  basis: Basis;
}

export interface Dimension extends Citation {
  value: number;
  meaning: string;
}

/** Dimensions that share one source. The unit is the last word of each name. */
export function cite<Name extends string>(
  paragraph: string,
  basis: Basis,
  values: Record<Name, [value: number, meaning: string]>,
): Record<Name, Dimension> {
  const entries = Object.entries<[number, string]>(values);
  return Object.fromEntries(
    entries.map(([name, [value, meaning]]) => [name, { value, meaning, paragraph, basis }]),
  ) as Record<Name, Dimension>;
}
