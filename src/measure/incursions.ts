// 1-16: what enters a critical area, and where aircraft must hold.
import type { Entry } from '../airport/inventory.js';
import type { ThingRole } from '../airport/thing.js';
import { STANDS_OR_CARRIES, thingHas } from '../airport/traits.js';
import type { CriticalArea } from '../criteria/critical-areas.js';
import { clipLine, difference, intersection, offset, widen } from '../geo/overlay.js';
import { boundsOf, boundsOverlap, circle, contains, distanceBetween, pathsOf } from '../geo/plane.js';
import type { Point, Polygon, Shape } from '../geo/shapes.js';
import { pavementRing } from '../site/areas.js';
import type { Layout } from '../site/layout.js';
import type { Site } from '../site/site.js';
import { risesAbove } from './tops.js';

/** 1-16b(5): what lies on the boundary, to within the rounding of its coordinates, is outside. */
const ON_BOUNDARY_FT = 0.25;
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
  polygons: Polygon[];
  /** Where a taxiway crosses the area's edge. */
  holdLines: Point[][];
}

/** An area without the runway that the ILS serves, since an aircraft there is no incursion and cannot be held. */
export function offRunway(site: Site, polygons: readonly Polygon[]): Polygon[] {
  return difference(offset(polygons, -ON_BOUNDARY_FT), offset([[pavementRing(site)]], 2 * ON_BOUNDARY_FT));
}

export function findIncursions({ site, inventory }: Layout, area: CriticalArea): Incursion[] {
  const traits = area.kind === 'glide-slope-vehicles' ? (['carries-vehicles'] as const) : STANDS_OR_CARRIES;
  if (inventory().near(traits, boundsOf(area.polygons.flat(2))).length === 0) return [];
  const runway = offset([[pavementRing(site)]], 2 * ON_BOUNDARY_FT);
  const carriers = traits.filter((trait) => trait !== 'stands');
  const entries = [
    ...inventory().inside(carriers, offRunway(site, area.polygons)),
    ...(traits === STANDS_OR_CARRIES
      ? inventory().inside(['stands'], offset(area.polygons, -ON_BOUNDARY_FT))
      : []),
  ];
  return entries.flatMap(({ thing, part }) => {
    // 1-16b(3): the smaller area is for the airport's own vehicles, which a railroad does not carry.
    if (area.kind === 'glide-slope-vehicles' && thing.role !== 'road') return [];
    const rises = thingHas(thing, 'grows')
      ? risesAbove(site, { thing, part }, site.criteria.reader()('vegetation.heightFt'))
      : 'yes';
    if (rises === 'no') return [];
    const widthFt = DRAWN_WIDTH_FT[thing.role] ?? USUAL_DRAWN_WIDTH_FT;
    const drawn = intersection(
      part.type === 'polygons' ? partsNear(thing.shape, area) : polygonsOf(part, widthFt),
      area.polygons,
    );
    const holdLines = thingHas(thing, 'is-taxiway') ? holdLinesOf(thing.shape, part, area, widthFt) : [];
    return {
      thing,
      part,
      mayBeLow: rises === 'unsure',
      area,
      polygons: part.type === 'polygons' ? difference(drawn, [[pavementRing(site)]]) : drawn,
      holdLines: holdLines.filter((line) => !line.every((point) => contains(runway[0]!, point))),
    };
  });
}

function partsNear(shape: Shape, area: CriticalArea): Polygon[] {
  const bounds = boundsOf(area.polygons.flat(2));
  return polygonsOf(shape, 0).filter(([outline]) => boundsOverlap(bounds, boundsOf(outline!)));
}

function polygonsOf(shape: Shape, widthFt: number): Polygon[] {
  if (shape.type === 'polygons') return shape.polygons as unknown as Polygon[];
  return shape.type === 'lines'
    ? widen(shape.lines, widthFt)
    : shape.points.map((point) => [circle([point[0], point[1]], widthFt / 2)]);
}

/** The stretches of the area's edge that the taxiway covers. */
function holdLinesOf(whole: Shape, part: Shape, area: CriticalArea, widthFt: number): Point[][] {
  const edges = pathsOf({ type: 'polygons', polygons: area.polygons as Point[][][] });
  // A centreline's part inside ends at each crossing; an end in mid-area has no edge within its reach.
  const crossings = part.type === 'lines' ? part.lines.flatMap((line) => [line[0]!, line.at(-1)!]) : [];
  const cover =
    part.type === 'polygons'
      ? partsNear(whole, area)
      : crossings.map((point): Polygon => [circle([point[0], point[1]], widthFt / 2)]);
  const lines = edges.flatMap((edge) => joinEnds(clipLine(edge, cover)));
  if (part.type === 'polygons')
    return lines.filter((line) => line.length > 2 || distanceBetween(line[0]!, line[1]!) > 1);
  return lines.filter((line) =>
    crossings.some((point) => clipLine(line, [[circle([point[0], point[1]], 1)]]).length > 0),
  );
}

/** A stretch that passes the ring's first point comes in two pieces. */
function joinEnds(lines: Point[][]): Point[][] {
  const [first, last] = [lines[0], lines.at(-1)];
  if (first === last || distanceBetween(last!.at(-1)!, first![0]!) > 1e-6) return lines;
  return [[...last!, ...first!.slice(1)], ...lines.slice(1, -1)];
}
