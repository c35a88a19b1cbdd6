// 1-16: what enters a critical area.
import type { Entry } from '../../airport/inventory.js';
import type { ThingRole } from '../../airport/thing.js';
import { STANDS_OR_CARRIES, thingHas } from '../../airport/traits.js';
import type { CriticalArea } from '../../criteria/critical-areas.js';
import { difference, intersection, offset, widen } from '../../geo/overlay.js';
import { boundsOf, boundsOfPolygons, boundsOverlap, circle, densify, verticesOf } from '../../geo/plane.js';
import type { Polygon, Shape, Vertex } from '../../geo/shapes.js';
import { pavementRing } from '../../site/areas.js';
import type { Layout } from '../../site/layout.js';
import { areOnRunway, isNamedRunway, SHOULDER_FT } from '../../site/runway-pavement.js';
import type { Site } from '../../site/site.js';
import { Tops } from '../tops.js';
import { isInsideRunwayHold } from './runway-holds.js';

/** 1-16b(5): what lies on the boundary, to within the rounding of its coordinates, is outside. */
export const ON_BOUNDARY_FT = 0.25;
/** Only for drawing what was given as a line or a point. */
const DRAWN_WIDTH_FT: Partial<Record<ThingRole, number>> = {
  taxiway: 50,
  apron: 50,
  road: 24,
  railroad: 10,
  fence: 4,
  'power-line': 4,
};
const USUAL_DRAWN_WIDTH_FT = 20;

export interface Incursion extends Entry {
  /** True for a plant whose height is not known well enough to tell it from grass. */
  mayBeLow: boolean;
  area: CriticalArea;
}

/** An area without the runway that the ILS serves, since an aircraft there is no incursion and cannot be held. */
export function offRunway(site: Site, polygons: readonly Polygon[]): Polygon[] {
  return difference(offset(polygons, -ON_BOUNDARY_FT), offset([[pavementRing(site)]], 2 * ON_BOUNDARY_FT));
}

export function findIncursions({ site, inventory }: Layout, area: CriticalArea): Incursion[] {
  const traits = area.kind === 'glide-slope-vehicles' ? (['carries-vehicles'] as const) : STANDS_OR_CARRIES;
  const bounds = boundsOfPolygons(area.polygons);
  const carriers = traits.filter((trait) => trait !== 'stands');
  const entries = [
    // Most searches meet no way, and the outline is slow to make.
    ...(inventory().near(carriers, bounds).length > 0
      ? inventory().inside(carriers, offRunway(site, area.polygons))
      : []),
    ...(traits === STANDS_OR_CARRIES && inventory().holds('stands')
      ? inventory().inside(['stands'], offset(area.polygons, -ON_BOUNDARY_FT))
      : []),
  ];
  return entries
    .flatMap((entry) => withoutRunwayPavement(site, area, entry))
    .flatMap(({ thing, part }) => {
      // 1-16b(3): the smaller area is for the airport's own vehicles, which a railroad does not carry.
      if (area.kind === 'glide-slope-vehicles' && thing.role !== 'road') return [];
      const rises =
        thingHas(thing, 'grows') || thing.lidar?.isUnconfirmed
          ? new Tops(site).risesAbove({ thing, part }, site.criteria.reader()('vegetation.heightFt'))
          : 'over';
      if (rises === 'clear') return [];
      return { thing, part, mayBeLow: rises === 'doubtful', area };
    });
}

/** An incursion as it is drawn. */
export function drawnIncursion(site: Site, { thing, part, area }: Incursion): Polygon[] {
  if (part.type === 'polygons')
    return difference(intersection(partsNear(thing.shape, area), area.polygons), [[pavementRing(site)]]);
  return intersection(polygonsOf(part, DRAWN_WIDTH_FT[thing.role] ?? USUAL_DRAWN_WIDTH_FT), area.polygons);
}

function partsNear(shape: Shape, area: CriticalArea): Polygon[] {
  const bounds = boundsOfPolygons(area.polygons);
  return polygonsOf(shape, 0).filter(([outline]) => boundsOverlap(bounds, boundsOf(outline!)));
}

function polygonsOf(shape: Shape, widthFt: number): Polygon[] {
  if (shape.type === 'polygons') return shape.polygons as unknown as Polygon[];
  return shape.type === 'lines'
    ? widen(shape.lines, widthFt)
    : shape.points.map((point) => [circle([point[0], point[1]], widthFt / 2)]);
}

/** What lies inside a runway's own holding position is that runway, and so is a feature that is named as one. */
function withoutRunwayPavement(site: Site, area: CriticalArea, { thing, part }: Entry): Entry[] {
  if (!thingHas(thing, 'is-taxiway')) return [{ thing, part }];
  if (!thing.isProposed && isNamedRunway(thing)) thing = { ...thing, role: 'runway' };
  const isOutside = (path: readonly Vertex[]): boolean =>
    thing.role === 'runway'
      ? !areOnRunway(site, path, SHOULDER_FT)
      : densify(path, 50).some((point) => !isInsideRunwayHold(site, area, point));
  const outside: Shape =
    part.type === 'polygons'
      ? { ...part, polygons: part.polygons.filter(([outline]) => isOutside([...outline!, outline![0]!])) }
      : part.type === 'lines'
        ? { ...part, lines: part.lines.filter(isOutside) }
        : { ...part, points: part.points.filter((point) => isOutside([point])) };
  return verticesOf(outside).length > 0 ? [{ thing, part: outside }] : [];
}
