// The one pass over the airport's terrain, and what is made of it. Points are in the airport's frame.
import type { Airport } from '../airport/airport.js';
import type { Thing } from '../airport/thing.js';
import { lazy } from '../base/tasks.js';
import { reading } from '../base/unread.js';
import { outlineOf, type Surface } from '../criteria/surfaces/surface.js';
import { valueAt } from '../geo/convex.js';
import { difference, intersection, union } from '../geo/overlay.js';
import { withoutPinches } from '../geo/pinches.js';
import { areaSqFt } from '../geo/plane.js';
import type { Polygon, Ring } from '../geo/shapes.js';
import type { Site } from '../site/site.js';
import { PASSABLE_ACCURACY_FT, Quality, type DemMosaic } from '../terrain/dem.js';
import type { Hillshade } from '../terrain/overview.js';
import { scanTerrain, type ScanRequest, type TerrainPenetration, type TerrainScan } from '../terrain/scan.js';
import type { Ceiling } from './obstructions/ceilings.js';
import { isPoor } from './dem-caveat.js';
import { farPointsOf, type FarTerrain } from './far-terrain.js';
import { lowSurfacesOf, runwayAboveFt, waveCrestFt } from './obstructions/runway-ground.js';
import { unseenFtOf } from './tops.js';

export interface HighGround extends TerrainPenetration {
  surface: Surface;
  /** The runway end whose ILS the surface belongs to, if it belongs to one. */
  system: string | null;
  /** How far the DEM may be out. Lidar's error comes in long waves as well, whose crests are well past its accuracy. */
  errorFt: number;
  /** How far the DEM shows a runway beside it above its own profile. That much of the penetration may be no real one. */
  runwayAboveFt: number;
  /** How much higher the surface would be if the runway end whose class is not given were visual. */
  easedFt: number;
}

/** The terrain under one family of surfaces. */
export interface TerrainUnder {
  /** Worst first. */
  high: HighGround[];
  /** Of all the DEMs there, and of those whose ground comes within their own error of the surfaces. */
  quality: Quality;
  nearQuality: Quality;
  /** The share of the area that no DEM covers. */
  missingShare: number;
  /** The highest penetration that the DEMs' noise could hide. */
  hiddenFt: number;
}

export interface AirportScan {
  /** Undefined for surfaces that were not scanned. */
  under(ceiling: Ceiling): TerrainUnder | undefined;
  /** Worst first. */
  highGround: HighGround[];
  /** For each system, in its own frame. */
  far: FarTerrain[];
  gaps(): Polygon[];
  hillshades(): Hillshade[];
}

export interface ScanOptions {
  /** The surfaces to test the terrain against. */
  ceilings: readonly Ceiling[];
  /** The convex areas near the antennas in which a gap counts. */
  nearRings(): readonly Ring[];
  /** Whether to sample the terrain under the service volumes. */
  readsFar: boolean;
  /** The things whose ground is read on the way. */
  things: readonly Thing[];
  onProgress?: ScanRequest['onProgress'];
}

/** A ceiling that no ground reaches, for areas where only the voids matter. */
const UNREACHABLE = [1e9, 0, 0] as const;

/** The workbench runs a study again and again, and moving a mast seldom moves a surface. */
const lastScans = new WeakMap<Airport, { key: () => string; scan: TerrainScan }>();

async function scanOnce(airport: Airport, request: ScanRequest): Promise<TerrainScan> {
  const { dems, store } = airport.ground;
  if (dems.length === 0) return scanTerrain([], store, { layers: [], points: [] });
  const { layers, farPoints = [], lowSurfaces, nearFt } = request;
  const key = lazy(() =>
    JSON.stringify([
      layers,
      farPoints.length,
      farPoints.at(-1),
      lowSurfaces?.belowFt,
      lowSurfaces?.slackFt,
      dems.map(nearFt!),
    ]),
  );
  const last = lastScans.get(airport);
  if (last && request.points.length === 0 && last.key() === key()) return last.scan;
  const scan = await scanTerrain(dems, store, request);
  lastScans.set(airport, { key, scan });
  return scan;
}

/** The conical surface's outer edge holds the horizontal and primary ones, and leaving them out spares two long rings. */
const outlinesOf = (surfaces: readonly Surface[]): Polygon[] =>
  surfaces.flatMap((surface) =>
    surface.kind === 'part77-conical'
      ? [[outlineOf(surface)[0]![0]!]]
      : ['part77-horizontal', 'part77-primary'].includes(surface.kind)
        ? []
        : outlineOf(surface),
  );

export async function scanAirport(
  airport: Airport,
  sites: readonly Site[],
  { ceilings, nearRings, readsFar, things, onProgress }: ScanOptions,
): Promise<AirportScan> {
  const { dems } = airport.ground;
  const dim = sites[0]!.criteria.reader();
  const tested =
    dems.length > 0
      ? ceilings.flatMap((ceiling) => ceiling.surfaces().map((surface) => ({ ceiling, surface })))
      : [];
  const farPoints = sites.map((site) => (readsFar ? farPointsOf(site) : []));
  const nearFt = (dem: DemMosaic): number =>
    tested.length > 0 && isPoor(new Quality().add(dem)) ? dem.accuracyFt + unseenFtOf(dem, dim) : 0;
  const footings = airport.footings.request(things);
  const scan = await scanOnce(airport, {
    // Part 77's horizontal surface covers the near rings already.
    layers:
      tested.length > 0 || dems.length === 0
        ? tested.map(({ surface }) => surface.facets)
        : [nearRings().map((ring) => ({ ring, plane: UNREACHABLE }))],
    points: footings.points,
    areas: footings.areas,
    farPoints: farPoints.flatMap((points, i) => points.map(sites[i]!.airport.axes.place)),
    nearFt,
    lowSurfaces: lowSurfacesOf(airport, sites),
    onProgress,
  });
  footings.keep(scan);
  const crestFt = lazy(() => Math.min(...sites.map((site) => waveCrestFt(site, site.runway.lengthFt))));
  const high = await reading(() =>
    scan.penetrations
      .map((each): HighGround => {
        const { ceiling, surface } = tested[each.layer]!;
        const abovesFt = sites.map((site) => runwayAboveFt(site, site.airport.axes.measure(each.point)));
        const { accuracyFt } = each;
        const errorFt =
          accuracyFt < PASSABLE_ACCURACY_FT
            ? Math.min(accuracyFt + crestFt(), accuracyFt * dim('terrain.waveMultiple'))
            : accuracyFt;
        const easedFt = ceiling.easedFt?.(each.point, each.elevationFt - each.penetrationFt) ?? 0;
        return {
          ...each,
          surface,
          errorFt,
          easedFt,
          system: ceiling.system,
          runwayAboveFt: Math.max(...abovesFt),
        };
      })
      .sort((a, b) => b.penetrationFt - a.penetrationFt),
  );

  /** The scan tests the middles of cells, and a small void in a finer DEM may hold none. */
  const isNearInSmallVoid = (piece: Polygon, dem: DemMosaic, ceiling: Ceiling): boolean => {
    if (nearFt(dem) === 0 || areaSqFt([piece]) > (3 * dem.lattice.cellFt) ** 2) return false;
    const point = piece[0]![0]!;
    const facet = ceiling.index().lowestAt(point);
    return (
      facet !== undefined && valueAt(facet.plane, point) - airport.ground.elevationFt(...point) < nearFt(dem)
    );
  };
  const under = (ceiling: Ceiling): TerrainUnder => {
    const isOwn = (layer: number): boolean => tested[layer]?.ceiling === ceiling;
    const [quality, nearQuality] = [new Quality(), new Quality()];
    // A DEM counts only where those before it leave ground uncovered.
    let rest = dems.length > 0 ? union(outlinesOf(ceiling.surfaces())) : [];
    const wholeSqFt = areaSqFt(rest);
    scan.covered.forEach((covered, i) => {
      const pieces = intersection(rest, covered);
      if (pieces.length === 0) return;
      quality.add(dems[i]);
      if (
        [...scan.nearLayers[i]!].some(isOwn) ||
        pieces.some((piece) => isNearInSmallVoid(piece, dems[i]!, ceiling))
      )
        nearQuality.add(dems[i]);
      rest = difference(rest, covered);
    });
    return {
      high: high.filter(({ layer }) => isOwn(layer)),
      quality,
      nearQuality,
      missingShare: wholeSqFt > 0 ? areaSqFt(rest) / wholeSqFt : 1,
      hiddenFt: Math.max(0, ...scan.hiddenFt.filter((_, layer) => isOwn(layer))),
    };
  };
  const unders = new Map(ceilings.map((ceiling) => [ceiling, lazy(() => under(ceiling))]));
  let farTo = 0;
  return {
    under: (ceiling) => unders.get(ceiling)?.(),
    highGround: high.filter(({ layer }) => !tested[layer]!.ceiling.isStrictest),
    far: farPoints.map((points) => {
      const span = [farTo, (farTo += points.length)] as const;
      const { groundFt, accuracyFt, isPartlyUnread } = scan.far;
      return {
        points,
        groundFt: groundFt.subarray(...span),
        accuracyFt: accuracyFt.subarray(...span),
        isPartlyUnread,
      };
    }),
    gaps: lazy(() => {
      const surfaces = ceilings.flatMap((ceiling) => (ceiling.isStrictest ? [] : ceiling.surfaces()));
      const gaps = difference(
        [...outlinesOf(surfaces), ...nearRings().map((ring) => [ring])],
        scan.covered.flat(),
      );
      return dems.length > 0 ? withoutPinches(gaps) : gaps;
    }),
    hillshades: lazy(() => scan.overviews.map((overview) => overview.hillshade())),
  };
}
