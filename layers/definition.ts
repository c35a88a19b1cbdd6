/** Colours from Okabe and Ito's set and Tol's, which colour-blind readers can tell apart. Dashes and shapes do the same in grey print. */
export const COLOURS = {
  black: '#1a1a1a',
  grey: '#6b7280',
  blue: '#0072b2',
  sky: '#56b4e9',
  green: '#009e73',
  orange: '#e69f00',
  red: '#d55e00',
  purple: '#aa4499',
  wine: '#882255',
  brown: '#8c6d31',
} as const;

/** Pixels on and off. */
export const DASHES = { dash: [6, 4], dot: [1.5, 3] } as const;

/** How one `kind` of feature is drawn. Sizes are screen pixels. */
export interface Style {
  /** For legends. */
  title: string;
  colour: string;
  /** Opacity of the fill; none when left out. */
  fill?: number;
  /** Diagonal lines in place of a solid fill. */
  hatched?: boolean;
  /** Of the outline or line. Default 1. */
  width?: number;
  dash?: 'dash' | 'dot';
  shape?: 'circle' | 'square' | 'triangle' | 'diamond' | 'cross';
  /** A point's radius. Default 5. */
  size?: number;
  /** Its `label` is drawn when a pixel covers fewer feet than this. */
  labelUnderFt?: number;
}

export interface FieldValues {
  string: string;
  number: number;
  boolean: boolean;
}

export interface Field<Type extends keyof FieldValues = keyof FieldValues> {
  type: Type;
  title: string;
  unit?: string;
}

export const GROUPS = [
  'Airport',
  'Obstruction surfaces',
  'Localizer and markers',
  'Glide slope',
  'Protection',
  'Problems',
  'Facilities',
] as const;

export interface LayerDefinition {
  title: string;
  group: (typeof GROUPS)[number];
  geometry: 'point' | 'line' | 'polygon';
  description: string;
  /** Whether a map opens with it on. */
  visible: boolean;
  /** Besides the common ones. Every feature has them all, null where one does not apply. */
  fields: Readonly<Record<string, Field>>;
  kinds: Readonly<Record<string, Style>>;
  /** Features for which this field is true take this style, whatever their kind. */
  exception?: { field: string; style: Style };
}

export const text = (title: string): Field<'string'> => ({ type: 'string', title });
export const flag = (title: string): Field<'boolean'> => ({ type: 'boolean', title });
export const amount = (title: string, unit = 'ft'): Field<'number'> => ({
  type: 'number',
  title,
  ...(unit && { unit }),
});

export const COMMON_FIELDS = {
  kind: text('Kind'),
  label: text('Label'),
  paragraph: text('Paragraph'),
  basis: text('Basis'),
} as const;

export const SYSTEM_FIELD = { system: text('System') } as const;

export const POSITION_FIELDS = {
  alongFt: amount('Along, from the threshold'),
  rightFt: amount('Right of the centerline'),
} as const;

export const MARGIN_FIELDS = {
  surface: text('Controlling surface'),
  topElevationFt: amount('Top elevation'),
  surfaceElevationFt: amount('Surface elevation'),
  penetrationFt: amount('Above the surface by'),
} as const;
