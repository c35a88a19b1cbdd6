import type { SurfaceSet } from '../airport/airport.js';
import { minBy } from '../base/collections.js';
import { lazy } from '../base/tasks.js';
import { ofzSurfaces } from '../criteria/surfaces/ofz.js';
import { part77Surfaces, type Part77Runway } from '../criteria/surfaces/part77.js';
import { pocsSurface } from '../criteria/surfaces/pocs.js';
import { FAMILIES, type Family, type Surface } from '../criteria/surfaces/surface.js';
import { terpsSurfaces } from '../criteria/surfaces/terps.js';
import type { ApproachClass } from '../criteria/vocabulary.js';
import { isInside, valueAt } from '../geo/convex.js';
import { FacetIndex } from '../geo/facets.js';
import { Axes } from '../geo/plane.js';
import { elevationOn } from '../geo/profile.js';
import type { Point } from '../geo/shapes.js';
import { extentOf } from './airport-extent.js';
import type { Site } from './site.js';

/** The surface that limits height at one place. */
export interface HeightLimit {
  surface: Surface;
  elevationFt: number;
}

export function surfaceSet(build: () => Surface[]): SurfaceSet {
  const surfaces = lazy(build);
  return { surfaces, index: lazy(() => new FacetIndex(surfaces())) };
}

/** A site's obstruction surfaces. Part 77 belongs to the airport and lies in its frame. The rest are in the site's. */
export class Surfaces {
  readonly sets: Record<Family, SurfaceSet>;

  constructor(private readonly site: Site) {
    const own = (family: keyof typeof BUILDERS): SurfaceSet =>
      surfaceSet(() => (site.airport.standIn ? [] : BUILDERS[family](site)));
    const part77 = site.airport.part77 ?? surfaceSet(() => part77Of(site));
    this.sets = { part77, ofz: own('ofz'), pocs: own('pocs'), terps: own('terps') };
  }

  of(family: Family): Surface[] {
    return this.sets[family].surfaces();
  }

  /** The lowest surface of these families over a point of the site's frame. */
  limitAt(point: Point, families: readonly Family[] = FAMILIES): HeightLimit | undefined {
    const limits = families.flatMap((family) => {
      const place = family === 'part77' ? this.site.airport.axes.place(point) : point;
      const facet = this.sets[family].index().lowestAt(place);
      return facet ? [{ surface: facet.owner, elevationFt: valueAt(facet.plane, place) }] : [];
    });
    return minBy(limits, ({ elevationFt }) => elevationFt);
  }

  /** Every Part 77 surface over a point of the site's frame. */
  part77At(point: Point): HeightLimit[] {
    const place = this.site.airport.axes.place(point);
    return this.sets.part77
      .index()
      .near([place])
      .filter(({ sides }) => isInside(sides, place))
      .map(({ owner, plane }) => ({ surface: owner, elevationFt: valueAt(plane, place) }));
  }
}

/**
 * In the airport's frame. A runway end whose class is not given is taken to be of the class `unknownAs`, or else its default.
 * With the strictest class, the airport is also no higher than its runways show.
 */
export function part77Of(site: Site, unknownAs?: ApproachClass): Surface[] {
  const lowerFt = unknownAs === 'precision' ? extentOf(site).unexplainedFt : 0;
  return part77Surfaces(
    site.criteria.reader(),
    part77Runways(site, unknownAs),
    site.airportElevationFt - lowerFt,
  );
}

export const isOppositeUnclassed = ({ airport, study }: Site): boolean =>
  !airport.standIn && !study.runway.oppositeApproach;

export function hasOtherUnclassedEnds({ airport: { standIn, otherRunways } }: Site): boolean {
  const entries = [...(standIn ? [standIn] : []), ...otherRunways.map(({ spec }) => spec)];
  return entries.some(({ ends }) => ends.some(({ approach }) => !approach));
}

const BUILDERS: Record<Exclude<Family, 'part77'>, (site: Site) => Surface[]> = {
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

function part77Runways(site: Site, unknownAs?: ApproachClass): Part77Runway[] {
  const { runway, airportElevationFt, airport } = site;
  const [approach, oppositeApproach] = airport.standIn
    ? airport.standIn.ends.map((end) => end.approach ?? unknownAs ?? 'visual')
    : [runway.approach, site.study.runway.oppositeApproach ?? unknownAs ?? runway.oppositeApproach];
  const own: Part77Runway = {
    id: `${runway.id}/${runway.oppositeId}`,
    axes: airport.axes,
    profile: runway.profile,
    paved: runway.paved,
    ends: [
      { id: runway.id, xFt: -runway.displacedFt, approach: approach! },
      { id: runway.oppositeId, xFt: runway.lengthFt, approach: oppositeApproach! },
    ],
  };
  const others = site.airport.otherRunways.map(({ id, axes, lengthFt, profile, spec }): Part77Runway => {
    const ends = spec.ends.map((end, i) => ({
      id: end.id ?? id.split('/')[i] ?? id,
      xFt: i * lengthFt,
      approach: end.approach ?? unknownAs ?? 'visual',
    }));
    const elevationFt = (i: 0 | 1): number =>
      runway.source === 'none'
        ? 0
        : (spec.ends[i].elevationFt ?? spec.ends[1 - i]!.elevationFt ?? airportElevationFt);
    return {
      id,
      axes: airport.axes.placeAxes(axes),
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

/** How far the surfaces of another runway may be out where an end has no elevation, by the runway's id and those of its ends. */
export function levelErrorsOf({ runway, airport, criteria }: Site): Map<string, number> {
  const errors = new Map<string, number>();

  for (const { id, axes, lengthFt, spec } of runway.source === 'none' ? [] : airport.otherRunways) {
    const missing = spec.ends.filter(({ elevationFt }) => elevationFt === undefined).length;
    const ids = [id, ...spec.ends.map((end, i) => end.id ?? id.split('/')[i] ?? id)];
    const awayFt = lengthFt + (missing === 2 ? Math.hypot(...axes.origin) : 0);
    for (const each of missing > 0 ? ids : [])
      errors.set(each, (awayFt * criteria.reader()('assumedGround.gradedPercent')) / 100);
  }
  return errors;
}
