// Every family of surfaces over the airport, in the airport's frame.
import type { SurfaceSet } from '../../airport/airport.js';
import { feet } from '../../base/format.js';
import {
  DESIGN_FAMILIES,
  FAMILIES,
  type DesignFamily,
  type Family,
  type Surface,
} from '../../criteria/surfaces/surface.js';
import { valueAt } from '../../geo/convex.js';
import { facetOn, type Facet } from '../../geo/facets.js';
import { SAME_AXES, type Axes } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import { extentOf } from '../../site/airport-extent.js';
import { designSurfacesOf } from '../../site/design-areas.js';
import type { Layout } from '../../site/layout.js';
import type { Site } from '../../site/site.js';
import {
  hasOtherUnclassedEnds,
  isOppositeUnclassed,
  levelErrorsOf,
  part77Of,
  surfaceSet,
} from '../../site/surfaces.js';

export interface Ceiling extends SurfaceSet {
  /** The runway end whose ILS it belongs to. Null for Part 77, which belongs to the airport. */
  system: string | null;
  family: Family | DesignFamily;
  /** Part 77 again, as it would be if every runway end of unknown class had a precision approach, and the airport were no higher than its runways. */
  isStrictest: boolean;
  /** How much higher it is over a place by what is known for sure: with the mildest class, and checked dimensions. */
  easedFt?(point: Point, limitFt: number): number;
  /** By the runway of a surface: how far it may be out, where an end of that runway has no elevation. */
  levelErrorsFt?: ReadonlyMap<string, number>;
  /** Its elevations and its DEM are this site's. */
  site: Site;
}

/** The words that follow anything said of the strictest surfaces. */
export function ifStrictest(site: Site): string {
  const { unexplainedFt } = extentOf(site);
  const conditions = [
    (isOppositeUnclassed(site) || hasOtherUnclassedEnds(site)) &&
      'a runway end whose class is not given has a precision approach',
    unexplainedFt > 0 &&
      `the airport is no higher than its runways, ${feet(unexplainedFt)} under its given elevation`,
  ];
  return `if ${conditions.filter(Boolean).join(', and ')}`;
}

/** The system whose runway, elevation and dimensions stand for the airport's. */
export const leadOf = <T extends { site: Site }>(systems: readonly T[]): T =>
  systems.find(({ site }) => site.runway.source !== 'none') ?? systems[0]!;

function placed({ outline, facets, ...surface }: Surface, axes: Axes): Surface {
  const moved = ({ ring, plane }: Facet): Facet => facetOn(axes, ring, (x, y) => valueAt(plane, [x, y]));
  return { ...surface, facets: facets.map(moved) };
}

function easedBy(build: () => Surface[]): NonNullable<Ceiling['easedFt']> {
  const mildest = surfaceSet(build);
  return (point, limitFt) => {
    const facet = mildest.index().lowestAt(point);
    return facet ? Math.max(0, valueAt(facet.plane, point) - limitFt) : Infinity;
  };
}

/** A review that leaves out the design analysis still measures it, to tell which proposals it would have stopped. */
export const hasDesign = ({ analyses, airport }: Site): boolean =>
  analyses.has('design') || airport.isReviewed === true;

export function ceilingsOf(systems: readonly Layout[]): Ceiling[] {
  const lead = leadOf(systems);
  const part77: Ceiling = {
    ...lead.surfaces.sets.part77,
    system: null,
    family: 'part77',
    isStrictest: false,
    site: lead.site,
    levelErrorsFt: levelErrorsOf(lead.site),
  };
  const easedFt = easedBy(() => part77Of(lead.site, 'visual'));
  const { site: first } = lead;
  const design = (hasDesign(first) ? DESIGN_FAMILIES : []).map((family): Ceiling => {
    const build = (isSure: boolean) => (): Surface[] =>
      designSurfacesOf(first, family, isSure).map((each) => placed(each, first.airport.axes));
    return { ...part77, ...surfaceSet(build(false)), family, easedFt: easedBy(build(true)) };
  });
  const strictest = { ...part77, ...surfaceSet(() => part77Of(lead.site, 'precision')), isStrictest: true };
  const own = systems.flatMap(({ site, surfaces }) =>
    FAMILIES.filter((family) => family !== 'part77').map((family): Ceiling => {
      const { axes } = site.airport;
      const set =
        axes === SAME_AXES
          ? surfaces.sets[family]
          : surfaceSet(() => surfaces.of(family).map((each) => placed(each, axes)));
      return {
        ...set,
        system: site.runway.id,
        family,
        isStrictest: false,
        site,
      };
    }),
  );
  if (isOppositeUnclassed(lead.site)) return [{ ...part77, easedFt }, ...own, ...design, strictest];
  const isOpen = hasOtherUnclassedEnds(lead.site) || extentOf(lead.site).unexplainedFt > 0;
  return [part77, ...own, ...design, ...(isOpen ? [strictest] : [])];
}
