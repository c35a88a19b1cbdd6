// A building in 3D is a heap of faces, whatever its format. Taken as they are, each wall would reflect several times.
import { groupBy, maxBy } from '../../base/collections.js';
import { indexByBox } from '../../geo/box-index.js';
import type { Crs } from '../../geo/crs.js';
import { difference, offset, union, weld } from '../../geo/overlay.js';
import { areaSqFt, boundsOfPolygons, contains, distanceBetween, nearestOnSegment } from '../../geo/plane.js';
import type { Polygon, Vertex } from '../../geo/shapes.js';
import { linkedGroups, TOUCHING_FT } from '../../geo/touching.js';
import { FEET_PER, toRadians } from '../../geo/units.js';
import type { Coordinate, Geometry } from '../../read/features/layer.js';
import { farthestPair } from '../runway/axis.js';

/** x and y are feet from the solid's first corner. Z stays in the file's unit. */
type Corner = readonly [xFt: number, yFt: number, z: number];
type Face = Corner[][];

interface Roof {
  footprint: Polygon[];
  /** The footprint, with room for the walls along its edge. */
  reach: Polygon[];
  top: number;
}

const FEET_PER_DEGREE = 365_000;
/** A wall is a straight line on a map, to within both of these: a share of its height, and a distance. */
const WALL_LEAN = 0.05;
const WALL_STRAY_FT = 1;
/** In feet or meters. A wall that ends no higher than this over a roof is its parapet, and gives it its top. */
const PARAPET = 4;

const topOf = (corners: Corner[]): number => maxBy(corners, ([, , z]) => z)![2];
const riseOf = (corners: Corner[]): number => topOf(corners) - maxBy(corners, ([, , z]) => -z)![2];
const keyOf = (point: readonly number[]): string => point.map((value) => Math.round(value * 20)).join();

/** The ends of an outline that is a straight line on a map, or else undefined. */
function endsOf(outline: Corner[], strayFt: number): Vertex[] | undefined {
  const ends = farthestPair(outline);
  return outline.every((corner) => distanceBetween(corner, nearestOnSegment(corner, ...ends)) <= strayFt)
    ? ends
    : undefined;
}

function isWall([outline]: Face): boolean {
  const rise = riseOf(outline!);
  return rise > 0 && endsOf(outline!, Math.min(WALL_LEAN * rise, WALL_STRAY_FT)) !== undefined;
}

/** Faces that share a corner are one roof, so a gable is one and a tower on a podium is two. */
function sharingCorners(faces: Face[]): Face[][] {
  const corners = faces.flatMap((face, i) => face.flat().map((corner) => ({ i, key: keyOf(corner) })));
  const at = groupBy(corners, ({ key }) => key);
  return linkedGroups(faces, (i) =>
    faces[i]!.flat().flatMap((corner) => at.get(keyOf(corner))!.map(({ i }) => i)),
  );
}

/** Each roof that shows from above, and each wall that no roof accounts for, at its top. */
function seenFromAbove(walls: Face[], others: Face[]): { roofs: Omit<Roof, 'reach'>[]; lines: Corner[][] } {
  const roofs: Roof[] = [];
  for (const faces of sharingCorners(others)) {
    const footprint = weld(faces);
    // The cap of a pole is too small to be an area.
    if (footprint.length === 0) for (const face of faces) walls.push(face);
    else roofs.push({ footprint, reach: offset(footprint, TOUCHING_FT), top: topOf(faces.flat(2)) });
  }
  roofs.sort((a, b) => b.top - a.top);
  const near = indexByBox([...roofs.keys()], (i) => boundsOfPolygons(roofs[i]!.reach));
  const tops = roofs.map(({ top }) => top);

  const isUnderRoofs = ([outline]: Face): boolean =>
    outline!
      .flatMap((a, i) => [a, a.map((value, axis) => (value + outline!.at(i - 1)![axis]!) / 2)] as Corner[])
      .every((corner) => {
        const [x, y, z] = corner;
        const i = near([x, y, x, y]).find((i) => roofs[i]!.reach.some((rings) => contains(rings, corner)));
        if (i === undefined || z > roofs[i]!.top + PARAPET) return false;
        tops[i] = Math.max(tops[i]!, z);
        return true;
      });
  const standing = walls
    .filter((wall) => !isUnderRoofs(wall))
    .map(([outline]) => ({
      ends: endsOf(outline!, WALL_STRAY_FT) ?? [...outline!, outline![0]!],
      top: topOf(outline!),
    }));
  // The two triangles of a wall run between the same ends.
  const alike = groupBy(standing, ({ ends }) =>
    ends
      .map(([x, y]) => keyOf([x, y]))
      .sort()
      .join(),
  );
  const lines = [...alike.values()]
    .map((same) => maxBy(same, ({ top }) => top)!)
    .map(({ ends, top }) => ends.map(([x, y]): Corner => [x, y, top]));

  const shown = roofs.map(({ footprint }, i) => {
    const higher = near(boundsOfPolygons(footprint)).flatMap((k) => (k < i ? roofs[k]!.footprint : []));
    return {
      footprint: higher.length > 0 ? difference(footprint, offset(higher, 0.05)) : footprint,
      top: tops[i]!,
    };
  });
  return { roofs: shown.filter(({ footprint }) => footprint.length > 0), lines };
}

const hasFaces = (geometry: Geometry): geometry is Geometry & { type: 'polygons' } =>
  geometry.type === 'polygons' &&
  geometry.polygons.length > 0 &&
  geometry.polygons.every((rings) => rings[0]?.[0] && rings.flat().every(([, , z]) => z! > -1e38));

/** A row's geometries, with any solid among them as its footprints and their tops. */
export function withFootprints(geometries: Geometry[], { unit }: Crs): Geometry[] {
  const first = geometries.find(hasFaces);
  if (!first || unit === 'other') return geometries;
  const { zAboveGround } = first;
  const parts = geometries.filter(hasFaces).filter((part) => part.zAboveGround === zAboveGround);
  const [x0, y0] = first.polygons[0]![0]![0]!;
  const perY = unit === 'degree' ? FEET_PER_DEGREE : FEET_PER[unit];
  const perX = unit === 'degree' ? perY * Math.cos(toRadians(y0)) : perY;
  const faces = parts
    .flatMap(({ polygons }) => polygons)
    .map((rings) =>
      rings.map((ring) => ring.map(([x, y, z]): Corner => [(x - x0) * perX, (y - y0) * perY, z!])),
    );
  const walls = faces.filter(isWall);
  // Without a wall, only faces that lie over one another tell a solid from a surface.
  const isStacked = (): boolean =>
    faces.length > 1 &&
    riseOf(faces.flat(2)) > 0 &&
    areaSqFt(faces as unknown as Polygon[]) > 1.5 * areaSqFt(union(faces));
  if (walls.length === 0 && !isStacked()) return geometries;

  const { roofs, lines } = seenFromAbove(
    walls,
    faces.filter((face) => !isWall(face)),
  );
  const back = ([x, y, z]: Corner): Coordinate => [x0 + x / perX, y0 + y / perY, z];
  const solid = roofs.map(({ footprint, top }): Geometry => ({
    type: 'polygons',
    polygons: footprint.map((rings) => rings.map((ring) => ring.map(([x, y]) => back([x, y, top])))),
  }));
  for (const level of groupBy(lines, topOf).values())
    solid.push({ type: 'lines', lines: level.map((line) => line.map(back)) });
  const used = new Set<Geometry>(parts);
  return [
    ...solid.map((part) => ({ ...part, zAboveGround })),
    ...geometries.filter((part) => !used.has(part)),
  ];
}
