import { minBy } from '../base/collections.js';
import { lazy } from '../base/tasks.js';
import { ofzSurfaces } from '../criteria/surfaces/ofz.js';
import { part77Surfaces, type Part77Runway } from '../criteria/surfaces/part77.js';
import { pocsSurface } from '../criteria/surfaces/pocs.js';
import { FAMILIES, type Family, type Surface } from '../criteria/surfaces/surface.js';
import { terpsSurfaces } from '../criteria/surfaces/terps.js';
import { valueAt } from '../geo/convex.js';
import { FacetIndex } from '../geo/facets.js';
import { Axes } from '../geo/plane.js';
import { elevationOn } from '../geo/profile.js';
import type { Point } from '../geo/shapes.js';
import type { Site } from './site.js';

/** The surface that limits height at one place. */
export interface HeightLimit {
  surface: Surface;
  elevationFt: number;
}

/** A site's obstruction surfaces. Each family is built when first asked for. */
export class Surfaces {
  private readonly built: Partial<Record<Family, { surfaces: Surface[]; index(): FacetIndex<Surface> }>> = {};

  /** A family that is not among `families` has no surfaces. */
  constructor(
    private readonly site: Site,
    private readonly families: readonly Family[] = FAMILIES,
  ) {}

  of(family: Family): Surface[] {
    return this.family(family).surfaces;
  }

  all(): Surface[] {
    return FAMILIES.flatMap((family) => this.of(family));
  }

  index(family: Family): FacetIndex<Surface> {
    return this.family(family).index();
  }

  limitAt(point: Point, families: readonly Family[] = FAMILIES): HeightLimit | undefined {
    const limits = families.flatMap((family) => {
      const facet = this.index(family).lowestAt(point);
      return facet ? [{ surface: facet.owner, elevationFt: valueAt(facet.plane, point) }] : [];
    });
    return minBy(limits, ({ elevationFt }) => elevationFt);
  }

  private family(family: Family): { surfaces: Surface[]; index(): FacetIndex<Surface> } {
    if (!this.built[family]) {
      const surfaces = this.families.includes(family) ? BUILDERS[family](this.site) : [];
      this.built[family] = { surfaces, index: lazy(() => new FacetIndex(surfaces)) };
    }
    return this.built[family];
  }
}

const BUILDERS: Record<Family, (site: Site) => Surface[]> = {
  part77: (site) => part77Surfaces(site.criteria.reader(), part77Runways(site), site.airportElevationFt),
  ofz: (site) => ofzSurfaces(site.criteria, { ...site, hasGlideSlope: site.glideSlope !== undefined }),
  pocs: ({ criteria, runway, category }) =>
    category === 'I' ? [] : [pocsSurface(criteria.reader(), runway)],
  terps: ({
    criteria,
    runway,
    glideSlope,
    localizer: { course, thresholdDistanceFt },
    finalApproachFixFt,
  }) =>
    glideSlope
      ? terpsSurfaces(
          criteria.reader(),
          {
            ...glideSlope,
            tchFt: Math.max(0, glideSlope.tchFt),
            thresholdElevationFt: elevationOn(runway.profile, 0),
          },
          {
            course: new Axes(course.place([thresholdDistanceFt, 0]), course.angleRad),
            fixFt: finalApproachFixFt,
            runway: runway.id,
          },
        )
      : [],
};

/** Sites with the same key have the same Part 77 surfaces. */
export function part77Key(site: Site): string {
  return JSON.stringify([part77Runways(site), site.airportElevationFt, site.study.criteria]);
}

function part77Runways(site: Site): Part77Runway[] {
  const { runway, airportElevationFt } = site;
  const own: Part77Runway = {
    id: `${runway.id}/${runway.oppositeId}`,
    axes: new Axes([0, 0], 0),
    profile: runway.profile,
    paved: runway.paved,
    ends: [
      { id: runway.id, xFt: -runway.displacedFt, approach: runway.approach },
      { id: runway.oppositeId, xFt: runway.lengthFt, approach: runway.oppositeApproach },
    ],
  };
  const others = site.airport.otherRunways.map(({ id, axes, lengthFt, profile, spec }): Part77Runway => {
    const ends = spec.ends.map((end, i) => ({
      id: end.id ?? id.split('/')[i] ?? id,
      xFt: i * lengthFt,
      approach: end.approach ?? 'visual',
    }));
    const elevationFt = (i: 0 | 1): number =>
      runway.source === 'none'
        ? 0
        : (spec.ends[i].elevationFt ?? spec.ends[1 - i]!.elevationFt ?? airportElevationFt);
    return {
      id,
      axes,
      paved: spec.paved ?? true,
      ends: [ends[0]!, ends[1]!],
      profile: profile ?? [
        [0, elevationFt(0)],
        [lengthFt, elevationFt(1)],
      ],
    };
  });
  return [own, ...others];
}
