// A layer speaks only for what it maps. These are the kinds of things that a rule may need a layer of.
import { oncePerObject, oncePerValue } from '../base/tasks.js';
import { number } from '../base/format.js';
import { outlineOf } from '../criteria/surfaces/surface.js';
import { difference, intersection } from '../geo/overlay.js';
import { areaSqFt, boundsRing, type Bounds } from '../geo/plane.js';
import type { Polygon } from '../geo/shapes.js';
import { SQUARE_FEET_PER_ACRE } from '../geo/units.js';
import type { SurfaceSet } from '../airport/airport.js';
import type { Measurements } from '../measure/measurements.js';
import { until, type Caveats } from '../results/caveat.js';
import type { Role } from '../study/schema.js';

/** Each is mapped by any one of its sets of roles. An obstacle survey lists both structures and trees. */
const KINDS = {
  taxiways: { roles: [['taxiway']], layer: 'taxiway layer' },
  roads: { roles: [['road']], layer: 'road layer' },
  obstacles: { roles: [['obstacle']], layer: 'obstacle layer' },
  'standing-things': {
    roles: [['obstacle'], ['building', 'vegetation']],
    layer: 'layer of obstacles, or of both buildings and vegetation',
  },
} satisfies Record<string, { roles: Role[][]; layer: string }>;

export type MappedKind = keyof typeof KINDS;

/** The area under the Part 77 surfaces, and within a ring if there is one, that lidar does not cover. */
const uncoveredSqFt = oncePerObject((cover: Polygon[]) =>
  oncePerObject((part77: SurfaceSet) => {
    const gaps = difference(part77.surfaces().flatMap(outlineOf), cover);
    return oncePerValue((ring: Polygon[0] | null) => areaSqFt(ring ? intersection(gaps, [[ring]]) : gaps));
  }),
);

/** `within` gives the ground that the rule looks at, in the site's frame. */
export function unmappedCaveats(
  { inventory, site, surfaces }: Measurements,
  kinds: readonly MappedKind[],
  within: () => Bounds,
): Caveats {
  const { lidar } = inventory();
  return kinds
    .filter((kind) => !KINDS[kind].roles.some((roles) => roles.every((role) => inventory().hasLayerOf(role))))
    .map((kind) => {
      const need = kind === 'standing-things' ? 'obstacles' : kind;
      if (!lidar || need !== 'obstacles')
        return until(
          need,
          `But the study has no ${KINDS[kind].layer}. Add one, or list under "absent" what is known not to be there.`,
        );
      const ring = within().every(Number.isFinite) ? boundsRing(within()).map(site.airport.axes.place) : null;
      const acres = uncoveredSqFt(lidar.cover)(surfaces.sets.part77)(ring) / SQUARE_FEET_PER_ACRE;
      return until(
        need,
        acres > 0 &&
          `But the lidar does not cover ${number(Math.max(0.01, acres), acres < 10 ? 2 : 0)} acres of that ground. Add tiles, or a layer of obstacles.`,
      );
    });
}
