// Aircraft stand higher than any road's traffic, and the surfaces near a runway must be clear of their tails.
import { partsOf, pathsOfPart, type Part } from '../../airport/parts.js';
import type { Thing } from '../../airport/thing.js';
import type { Trait } from '../../airport/traits.js';
import { oncePerObject } from '../../base/tasks.js';
import type { Family, Surface } from '../../criteria/surfaces/surface.js';
import { valueAt } from '../../geo/convex.js';
import type { FacetIndex } from '../../geo/facets.js';
import { densify } from '../../geo/plane.js';
import type { Point, Vertex } from '../../geo/shapes.js';
import { nearestRunwayLevel } from '../../site/ground-level.js';
import type { Layout } from '../../site/layout.js';
import type { Site } from '../../site/site.js';
import { Tops } from '../tops.js';
import { spotsOf } from './spots.js';

/** Part 77 does not count aircraft. Every taxiway to a runway enters its OFZ, and aircraft are held short of that. */
const TRAITS: Record<Exclude<Family, 'part77'>, readonly Trait[]> = {
  ofz: ['is-parked-on'],
  pocs: ['is-parked-on'],
  terps: ['is-parked-on', 'is-taxiway'],
};

/** Ground is read this often along a pavement, and no pavement stands this far above its runway. */
const [STEP_FT, HIGHEST_PAVEMENT_FT] = [50, 100];

/** Each scenario asks again about the same pavement. */
const testOf = oncePerObject((site: Site) =>
  oncePerObject((index: FacetIndex<Surface>) => {
    const tops = new Tops(site);
    const isThroughAt = (thing: Thing, point: Vertex): boolean => {
      const facet = index.lowestAt(point as Point);
      if (!facet) return false;
      const tailFt =
        thing.role === 'parked-aircraft'
          ? thing.heightFt!
          : site.criteria.reader()(`tail.${site.aircraft.designGroup}Ft`);
      const highestFt = valueAt(facet.plane, point) - tailFt;
      if (thing.elevationFt !== undefined) return thing.elevationFt > highestFt;
      // Pavement may be graded to the level of its runway, or may follow the ground.
      const { elevationFt } = nearestRunwayLevel(site, point);
      return (
        elevationFt > highestFt ||
        (elevationFt + HIGHEST_PAVEMENT_FT > highestFt && tops.groundAt(point).elevationFt > highestFt)
      );
    };
    const pointsOf = (part: Part): Vertex[] => [
      ...spotsOf(part, [index]).map(({ point }) => point),
      ...pathsOfPart(part).flatMap((path) => densify(path, STEP_FT)),
    ];
    return oncePerObject((thing: Thing) =>
      partsOf(thing.shape)
        .flatMap(pointsOf)
        .some((point) => isThroughAt(thing, point)),
    );
  }),
);

/** The aprons and taxiways on which the tail of the study's aircraft would rise through a family of surfaces. */
export function tailsThrough({ site, inventory, surfaces }: Layout, family: Family): Thing[] {
  if (family === 'part77' || !inventory().holds(...TRAITS[family])) return [];
  const index = surfaces.sets[family].index();
  return inventory().near(TRAITS[family], index.bounds).filter(testOf(site)(index));
}
