// The one pass over a study's terrain, and what is made of it.
import { lazy } from '../base/tasks.js';
import { outlineOf, type Family, type Surface } from '../criteria/surfaces/surface.js';
import { difference, intersection, union } from '../geo/overlay.js';
import { withoutPinches } from '../geo/pinches.js';
import { areaSqFt } from '../geo/plane.js';
import type { Polygon, Ring } from '../geo/shapes.js';
import { Quality } from '../terrain/dem.js';
import type { Hillshade } from '../terrain/overview.js';
import { scanTerrain, type ScanRequest, type TerrainPenetration, type TerrainScan } from '../terrain/scan.js';
import type { Site, Airport } from '../site/site.js';
import { ClearanceTest, type Clearance, type Tally } from './clearance.js';
import type { Surfaces } from '../site/surfaces.js';

export interface HighGround extends TerrainPenetration {
  surface: Surface;
}

export interface Scan {
  clearances: Clearance[];
  tallies: Record<Family, Tally> | undefined;
  /** Worst first. */
  highGround: HighGround[];
  /** The DEMs under a family of surfaces, and the share of its area that none covers. */
  terrainUnder(family: Family): { quality: Quality; missingShare: number };
  gaps(): Polygon[];
  hillshades(): Hillshade[];
}

/** A ceiling that no ground reaches, for areas where only the voids matter. */
const UNREACHABLE = [1e9, 0, 0] as const;

/** The workbench runs a study again and again, and moving a mast seldom moves a surface. */
const lastScans = new WeakMap<Airport, { key: string; scan: TerrainScan }>();

async function scanOnce(data: Airport, request: ScanRequest): Promise<TerrainScan> {
  if (data.ground.dems.length === 0) return scanTerrain([], data.ground.store, { layers: [], points: [] });
  const key = JSON.stringify([request.layers, request.points.length]);
  const last = lastScans.get(data);
  if (last?.key === key) return last.scan;
  const scan = await scanTerrain(data.ground.dems, data.ground.store, request);
  lastScans.set(data, { key, scan });
  return scan;
}

/** `nearRings` are the convex areas near the antennas whose ground the other analyses read. */
export async function scanSite(
  site: Site,
  surfaces: Surfaces,
  nearRings: readonly Ring[],
  onProgress?: ScanRequest['onProgress'],
): Promise<Scan> {
  const tested = lazy(() => (site.analyses.has('obstructions') ? surfaces.all() : []));
  const hasDem = site.data.ground.dems.length > 0;
  const test = site.analyses.has('obstructions') ? new ClearanceTest(site, surfaces) : undefined;
  // Part 77's horizontal surface covers the near rings already.
  const layers = !hasDem
    ? []
    : tested().length > 0
      ? tested().map(({ facets }) => facets)
      : [nearRings.map((ring) => ({ ring, plane: UNREACHABLE }))];
  const scan = await scanOnce(site.data, { layers, points: test?.groundPoints ?? [], onProgress });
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
      .map((each) => ({ ...each, surface: tested()[each.layer]! }))
      .sort((a, b) => b.penetrationFt - a.penetrationFt),
    terrainUnder(family) {
      const quality = new Quality();
      if (!hasDem) return { quality, missingShare: 1 };
      // A DEM counts only where those before it leave ground uncovered.
      let rest = union(outlines(surfaces.of(family)));
      const wholeSqFt = areaSqFt(rest);
      scan.covered.forEach((covered, i) => {
        if (intersection(rest, covered).length === 0) return;
        quality.add(site.data.ground.dems[i]);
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
