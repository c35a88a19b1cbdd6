import { weakest, type Basis, type Dimension } from './basis.js';
import { COURSE_DIMENSIONS } from './tables/course.js';
import { CRITICAL_AREA_DIMENSIONS } from './tables/critical-areas.js';
import { DESIGN_DIMENSIONS } from './tables/design.js';
import { GLIDE_SLOPE_DIMENSIONS } from './tables/glide-slope.js';
import { LOCALIZER_DIMENSIONS } from './tables/localizer.js';
import { MARKER_DIMENSIONS } from './tables/markers.js';
import { REVIEW_DIMENSIONS } from './tables/review.js';
import { SURFACE_DIMENSIONS } from './tables/surfaces.js';

export const DIMENSIONS = {
  ...CRITICAL_AREA_DIMENSIONS,
  ...LOCALIZER_DIMENSIONS,
  ...COURSE_DIMENSIONS,
  ...GLIDE_SLOPE_DIMENSIONS,
  ...MARKER_DIMENSIONS,
  ...SURFACE_DIMENSIONS,
  ...REVIEW_DIMENSIONS,
  ...DESIGN_DIMENSIONS,
};

export type DimensionName = keyof typeof DIMENSIONS;

/** Reads dimensions for one shape or one finding, and remembers the weakest basis among them. */
export interface Reader {
  (name: DimensionName): number;
  basis(): Basis;
}

/** With each one's place in the tables. */
const STANDARD = new Map(
  Object.entries(DIMENSIONS).map(([name, dimension], place) => [name, { dimension, place }]),
);

/** The dimensions of one study: the standard ones, with its overrides. */
export class Criteria {
  /** In the tables' order. */
  private readonly read = new Array<Dimension | undefined>(STANDARD.size);

  constructor(private readonly overrides?: Readonly<Partial<Record<DimensionName, number>>>) {}

  reader(): Reader {
    let basis: Basis = 'order';
    const read = (name: DimensionName): number => {
      const { dimension: standard, place } = STANDARD.get(name)!;
      const dimension = (this.read[place] ??= this.overridden(name, standard));
      if (dimension.basis !== basis) basis = weakest(basis, dimension.basis);
      return dimension.value;
    };
    read.basis = (): Basis => basis;
    return read;
  }

  /** Every dimension read so far, in the tables' order. */
  used(): (Dimension & { name: string })[] {
    return [...STANDARD.keys()].flatMap((name, place) =>
      this.read[place] ? { name, ...this.read[place] } : [],
    );
  }

  private overridden(name: DimensionName, standard: Dimension): Dimension {
    const value = this.overrides?.[name];
    return value === undefined ? standard : { ...standard, value, basis: 'user' };
  }
}
