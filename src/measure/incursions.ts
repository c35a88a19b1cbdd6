// 1-16: what enters a critical area, and where aircraft must hold.
import type { CriticalArea } from '../criteria/critical-areas.js';
import { clipLine, difference, intersection, offset, widen } from '../geo/overlay.js';
import { circle, contains, distanceBetween, pathsOf } from '../geo/plane.js';
import type { Point, Polygon, Shape } from '../geo/shapes.js';
import type { Thing } from '../airport/thing.js';
import type { Role } from '../study/schema.js';
import type { Site } from '../site/site.js';
import { pavementRing } from '../site/areas.js';
import { objectsIn } from './nearby.js';

export const INCURSION_ROLES: readonly Role[] = ['taxiway', 'apron', 'road', 'railroad', 'building'];

/** 1-16b(5): what lies on the boundary, to within the rounding of its coordinates, is outside. */
const ON_BOUNDARY_FT = 0.25;
/** Only for drawing what was given as a line or a point. */
const DRAWN_WIDTH_FT: Partial<Record<Role, number>> = {
  taxiway: 50,
  apron: 50,
  road: 24,
  railroad: 10,
  building: 20,
};

export interface Incursion {
  object: Thing;
  area: CriticalArea;
  polygons: Polygon[];
  /** Where a taxiway crosses the area's edge. */
  holdLines: Point[][];
}

export function findIncursions(site: Site, area: CriticalArea): Incursion[] {
  if (!INCURSION_ROLES.some((role) => site.data.roles.has(role))) return [];
  // An aircraft on the runway is no incursion, and none can be held there.
  const runway = offset([[pavementRing(site)]], 2 * ON_BOUNDARY_FT);
  const inside = difference(offset(area.polygons, -ON_BOUNDARY_FT), runway);
  const roles = area.kind === 'glide-slope-vehicles' ? (['road'] as const) : INCURSION_ROLES;
  return objectsIn(site.data.objects, roles, inside).map(({ object, part }) => {
    const widthFt = DRAWN_WIDTH_FT[object.role]!;
    const drawn = intersection(
      part.type === 'polygons' ? polygonsOf(object.shape, widthFt) : polygonsOf(part, widthFt),
      area.polygons,
    );
    const holdLines = object.role === 'taxiway' ? holdLinesOf(object.shape, part, area, widthFt) : [];
    return {
      object,
      area,
      polygons: part.type === 'polygons' ? difference(drawn, [[pavementRing(site)]]) : drawn,
      holdLines: holdLines.filter((line) => !line.every((point) => contains(runway[0]!, point))),
    };
  });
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
      ? polygonsOf(whole, widthFt)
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
