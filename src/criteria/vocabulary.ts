export const CATEGORIES = ['I', 'II', 'III'] as const;
export type Category = (typeof CATEGORIES)[number];

export const AIRCRAFT_SIZES = ['small', 'medium', 'large'] as const;
export const DESIGN_GROUPS = ['I', 'II', 'III', 'IV', 'V', 'VI'] as const;
export const APPROACH_CATEGORIES = ['A', 'B', 'C', 'D', 'E'] as const;

export interface Aircraft {
  size: (typeof AIRCRAFT_SIZES)[number];
  designGroup: (typeof DESIGN_GROUPS)[number];
  approachCategory: (typeof APPROACH_CATEGORIES)[number];
}

export const LOCALIZER_ARRAYS = [
  '8-narrow',
  '14-narrow',
  '8-wide',
  '14-wide',
  '14/6',
  '14/10',
  '20/10',
  '14-redlich',
  'v-ring-8',
  'v-ring-14',
  'bidirectional-lpd',
] as const;
export type LocalizerArray = (typeof LOCALIZER_ARRAYS)[number];

export const IMAGE_TYPES = ['null-reference', 'sideband-reference', 'capture-effect'] as const;
export type ImageType = (typeof IMAGE_TYPES)[number];
export const GLIDE_SLOPE_TYPES = [...IMAGE_TYPES, 'end-fire'] as const;
export type GlideSlopeType = (typeof GLIDE_SLOPE_TYPES)[number];

export const MARKER_KINDS = ['outer', 'middle', 'inner'] as const;
export type MarkerKind = (typeof MARKER_KINDS)[number];

/** The kinds of runway end in 14 CFR 77.19. */
export const APPROACH_CLASSES = [
  'precision',
  'non-precision-low-visibility',
  'non-precision',
  'visual',
  'utility-non-precision',
  'utility-visual',
] as const;
export type ApproachClass = (typeof APPROACH_CLASSES)[number];

export const TRAVERSE_WAYS = ['interstate', 'public-road', 'private-road', 'railroad'] as const;
export type TraverseWay = (typeof TRAVERSE_WAYS)[number];
