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

/** The dimensions of one study: the standard ones, with its overrides. */
export class Criteria {
  private readonly read = new Map<DimensionName, Dimension>();

  constructor(private readonly overrides: Readonly<Partial<Record<DimensionName, number>>> = {}) {}

  reader(): Reader {
    let basis: Basis = 'order';
    const read = (name: DimensionName): number => {
      const dimension = this.read.get(name) ?? this.readFirst(name);
      if (dimension.basis !== basis) basis = weakest(basis, dimension.basis);
      return dimension.value;
    };
    read.basis = (): Basis => basis;
    return read;
  }

  /** Every dimension read so far, in the tables' order. */
  used(): (Dimension & { name: string })[] {
    const names = Object.keys(DIMENSIONS) as DimensionName[];
    return names.filter((name) => this.read.has(name)).map((name) => ({ name, ...this.read.get(name)! }));
  }

  private readFirst(name: DimensionName): Dimension {
    const value = this.overrides[name];
    const dimension: Dimension =
      value === undefined ? DIMENSIONS[name] : { ...DIMENSIONS[name], value, basis: 'user' };
    this.read.set(name, dimension);
    return dimension;
  }
}
