// The one pass over a study's terrain, and what is made of it.
import type { Airport } from '../airport/airport.js';
import { sumBy } from '../base/collections.js';
import { lazy } from '../base/tasks.js';
import { FAMILIES, familyOf, outlineOf, type Family, type Surface } from '../criteria/surfaces/surface.js';
import { difference, intersection, union } from '../geo/overlay.js';
import { withoutPinches } from '../geo/pinches.js';
import { areaSqFt } from '../geo/plane.js';
import type { Polygon, Ring } from '../geo/shapes.js';
import type { Layout } from '../site/layout.js';
import { Quality } from '../terrain/dem.js';
import type { Hillshade } from '../terrain/overview.js';
import { scanTerrain, type ScanRequest, type TerrainPenetration, type TerrainScan } from '../terrain/scan.js';
import { ClearanceTest, type Clearance, type FamilyTally } from './clearance.js';
import { farPointsOf, type FarTerrain } from './far-terrain.js';
import { lowSurfacesOf, runwayAboveFt } from './runway-ground.js';

export interface HighGround extends TerrainPenetration {
  surface: Surface;
  /** How far the DEM shows the runway beside it above its own profile. That much of the penetration may be no real one. */
  runwayAboveFt: number;
}

export interface Scan {
  clearances: Clearance[];
  tallies: Record<Family, FamilyTally> | undefined;
  /** Worst first. */
  highGround: HighGround[];
  /** The DEMs under a family of surfaces, and the share of its area that none covers. */
  terrainUnder(family: Family): { quality: Quality; missingShare: number };
  far: FarTerrain;
  /** The highest penetration of a family of surfaces that the DEMs' noise could hide. */
  hiddenFt(family: Family): number;
  gaps(): Polygon[];
  hillshades(): Hillshade[];
}

/** A ceiling that no ground reaches, for areas where only the voids matter. */
const UNREACHABLE = [1e9, 0, 0] as const;

/** The workbench runs a study again and again, and moving a mast seldom moves a surface. */
const lastScans = new WeakMap<Airport, { key: string; scan: TerrainScan }>();

async function scanOnce(airport: Airport, request: ScanRequest): Promise<TerrainScan> {
  if (airport.ground.dems.length === 0)
    return scanTerrain([], airport.ground.store, { layers: [], points: [] });
  const key = JSON.stringify([
    request.layers,
    request.points.length,
    request.farPoints?.length,
    request.farPoints?.at(-1),
    sumBy(request.points, ([x, y]) => x + Math.PI * y),
  ]);
  const last = lastScans.get(airport);
  if (last?.key === key) return last.scan;
  const scan = await scanTerrain(airport.ground.dems, airport.ground.store, request);
  lastScans.set(airport, { key, scan });
  return scan;
}

export interface ScanOptions {
  /** The convex areas near the antennas whose ground the other measurements read. */
  nearRings: readonly Ring[];
  /** The surfaces to test the terrain against. Default: all, with the terrain under the service volumes. */
  families?: readonly Family[];
  onProgress?: ScanRequest['onProgress'];
  /** Reads the terrain in place of a pass of this site's own, so that several sites can share one. */
  readTerrain?: (request: ScanRequest, surfaces: readonly Surface[]) => Promise<TerrainScan>;
}

export async function scanSite(
  layout: Layout,
  { nearRings, families = FAMILIES, onProgress, readTerrain }: ScanOptions,
): Promise<Scan> {
  const { site, surfaces } = layout;
  const tested = lazy(() =>
    site.analyses.has('obstructions') ? families.flatMap((family) => surfaces.of(family)) : [],
  );
  const hasDem = site.airport.ground.dems.length > 0;
  const test = site.analyses.has('obstructions') ? new ClearanceTest(layout) : undefined;
  // Part 77's horizontal surface covers the near rings already.
  const layers = !hasDem
    ? []
    : tested().length > 0
      ? tested().map(({ facets }) => facets)
      : [nearRings.map((ring) => ({ ring, plane: UNREACHABLE }))];
  const farPoints = families === FAMILIES ? farPointsOf(site) : [];
  const request = {
    layers,
    points: test?.groundPoints ?? [],
    farPoints,
    lowSurfaces: lowSurfacesOf(site),
    onProgress,
  };
  const scan = await (readTerrain ? readTerrain(request, tested()) : scanOnce(site.airport, request));
  // The conical surface's outer edge holds the horizontal and primary ones, and leaving them out spares two long rings.
  const outlines = (among: Surface[]): Polygon[] =>
    among.flatMap((surface) =>
      surface.kind === 'part77-conical'
        ? [[outlineOf(surface)[0]![0]!]]
        : ['part77-horizontal', 'part77-primary'].includes(surface.kind)
          ? []
          : outlineOf(surface),
    );

  return {
    ...(test?.run(scan) ?? { clearances: [], tallies: undefined }),
    highGround: scan.penetrations
      .map((each) => ({
        ...each,
        surface: tested()[each.layer]!,
        runwayAboveFt: runwayAboveFt(site, each.point),
      }))
      .sort((a, b) => b.penetrationFt - a.penetrationFt),
    far: { points: farPoints, ...scan.far },
    hiddenFt: (family) =>
      Math.max(0, ...scan.hiddenFt.filter((_, layer) => familyOf(tested()[layer]!.kind) === family)),
    terrainUnder(family) {
      const quality = new Quality();
      if (!hasDem) return { quality, missingShare: 1 };
      // A DEM counts only where those before it leave ground uncovered.
      let rest = union(outlines(surfaces.of(family)));
      const wholeSqFt = areaSqFt(rest);
      scan.covered.forEach((covered, i) => {
        if (intersection(rest, covered).length === 0) return;
        quality.add(site.airport.ground.dems[i]);
        rest = difference(rest, covered);
      });
      return { quality, missingShare: areaSqFt(rest) / wholeSqFt };
    },
    gaps: lazy(() => {
      const gaps = difference(
        [...outlines(tested()), ...nearRings.map((ring) => [ring])],
        scan.covered.flat(),
      );
      return hasDem ? withoutPinches(gaps) : gaps;
    }),
    hillshades: lazy(() => scan.overviews.map((overview) => overview.hillshade())),
  };
}
