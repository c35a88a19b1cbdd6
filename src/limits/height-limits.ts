// "How tall here?", over every runway and system of an airport.
import { partInside } from '../airport/inventory.js';
import { minBy } from '../base/collections.js';
import { weakest, type Basis } from '../criteria/basis.js';
import type { CriticalArea } from '../criteria/critical-areas.js';
import type { Reader } from '../criteria/dimensions.js';
import { FAMILIES, labelOf, type Surface } from '../criteria/surfaces/surface.js';
import { valueAt } from '../geo/convex.js';
import type { FacetIndex } from '../geo/facets.js';
import { offset } from '../geo/overlay.js';
import { boundsOf, boundsOverlap, boundsRing, verticesOf, type Axes, type Bounds } from '../geo/plane.js';
import { axesBetween, movedShape } from '../geo/reframe.js';
import type { Point, Polygon, Shape } from '../geo/shapes.js';
import type { GroundSamples } from '../measure/clearance.js';
import { ON_BOUNDARY_FT } from '../measure/incursions.js';
import { probesOf } from '../measure/probes.js';
import type { Layout } from '../site/layout.js';
import type { Site } from '../site/site.js';
import { extentOf, heightStandardFt, nearAirportAllowanceFt, type AirportExtent } from './airport-extent.js';
import { groundReaderOf, groundStepFt, type GroundReader } from './ground-under.js';
import { isSameSurface, summaryOf, type SurfaceSummary } from './same-surface.js';

/** One thing that limits the top of whatever is built on a footprint. */
export interface TopLimit {
  kind: 'surface' | 'height-standard' | 'critical-area';
  /** Such as "Part 77 transitional surface, runway 12/30". */
  label: string;
  /** Null for what belongs to the whole airport, as Part 77 does. */
  system: string | null;
  paragraph: string;
  basis: Basis;
  /** The highest top it allows. In a critical area that is the ground, and null where the ground is unknown. */
  elevationFt: number | null;
}

/** How tall something may be on one footprint. */
export interface Headroom {
  /** The highest ground under it. Null where no DEM that agrees with the runway covers all of it. */
  groundFt: number | null;
  accuracyFt: number | null;
  /** The one that controls comes first: any critical area, and then the lowest. */
  limits: TopLimit[];
  /** False where the runway has no elevations, so that no surface has one. */
  hasElevations: boolean;
  /** The highest top that every limit allows. Null where nothing limits it, or where it cannot be known. */
  maxTopElevationFt: number | null;
  /** The same above the highest ground, and never below 0. */
  maxHeightFt: number | null;
}

/** A system as the limits see it. One that stands in for a runway with no ILS has no critical areas. */
export interface LimitingSystem {
  layout: Layout;
  hasIls: boolean;
}

export interface NoBuildArea {
  system: string;
  area: CriticalArea;
  /** From that system's frame to the first system's. */
  axes: Axes;
  /** Its inside, in the first system's frame, like `bounds`. */
  polygons: Polygon[];
  bounds: Bounds;
}

export interface PlacedSurfaces {
  system: string | null;
  /** From that system's frame to the first system's. */
  axes: Axes;
  index: FacetIndex<Surface>;
}

/** The ground under a footprint: the places read, and what the DEM gave there. */
export interface FootprintGround extends GroundSamples {
  points: readonly Point[];
}

/** Shapes and points are in the first system's frame. */
export class HeightLimits {
  readonly site: Site;
  readonly extent: AirportExtent;
  readonly noBuild: NoBuildArea[];
  /** One for each family of each system, but Part 77 only once where the systems agree on it. */
  readonly surfaces: PlacedSurfaces[];
  private readonly dim: Reader;

  constructor(systems: readonly LimitingSystem[]) {
    this.site = systems[0]!.layout.site;
    this.extent = extentOf(this.site);
    this.dim = this.site.criteria.reader();
    this.noBuild = [];
    this.surfaces = [];
    const part77: SurfaceSummary[] = [];
    for (const { layout, hasIls } of systems) {
      const system = layout.site.runway.id;
      const axes = axesBetween(layout.site.airport.frame, this.site.airport.frame);
      const hasElevations = layout.site.runway.source !== 'none';
      const unseen = (hasElevations ? layout.surfaces.of('part77') : [])
        .map((surface) => summaryOf(surface, axes))
        .filter((summary) => !part77.some((seen) => isSameSurface(seen, summary)));
      part77.push(...unseen);
      for (const family of hasElevations ? FAMILIES : [])
        if ((family === 'part77' ? unseen : layout.surfaces.of(family)).length > 0)
          this.surfaces.push({
            system: family === 'part77' ? null : system,
            axes,
            index: layout.surfaces.index(family),
          });
      for (const area of hasIls ? [layout.localizerArea(), ...layout.glideSlopeAreas().slice(0, 1)] : []) {
        const polygons = offset(area.polygons, -ON_BOUNDARY_FT).map((rings) =>
          rings.map((ring) => ring.map(axes.place)),
        );
        this.noBuild.push({ system, area, axes, polygons, bounds: boundsOf(polygons.flat(2)) });
      }
    }
  }

  /** The answer for a point or a footprint. */
  async over(shape: Shape, readGround: GroundReader = groundReaderOf(this.site.airport)): Promise<Headroom> {
    return this.overGround(shape, await this.groundUnder(shape, readGround));
  }

  async groundUnder(shape: Shape, readGround: GroundReader): Promise<FootprintGround> {
    const part77 = this.surfaces.slice(0, 1).map(({ index }) => index);
    const points = probesOf(shape, part77, groundStepFt(shape)).map(([alongFt, rightFt]): Point => [
      alongFt,
      rightFt,
    ]);
    const { groundFt, groundAccuracyFt } = await readGround(points);
    return { points, groundFt, groundAccuracyFt };
  }

  overGround(shape: Shape, ground: FootprintGround): Headroom {
    const isKnown = this.site.airport.demOffsetFt === undefined && !ground.groundFt.some(Number.isNaN);
    const groundFt = isKnown ? ground.groundFt.reduce((a, b) => Math.max(a, b)) : null;
    const hasElevations = this.site.runway.source !== 'none';
    const areas = this.areasEntered(shape, groundFt);
    const lowestFirst = [
      ...this.surfacesOver(shape),
      ...(hasElevations ? this.heightStandardOver(ground, isKnown) : []),
    ].sort((a, b) => a.elevationFt! - b.elevationFt!);
    const maxTopElevationFt = areas.length > 0 ? groundFt : (lowestFirst[0]?.elevationFt ?? null);
    const roomFt = maxTopElevationFt === null || groundFt === null ? null : maxTopElevationFt - groundFt;
    return {
      groundFt,
      accuracyFt: isKnown ? ground.groundAccuracyFt.reduce((a, b) => Math.max(a, b)) : null,
      limits: [...areas, ...lowestFirst],
      hasElevations,
      maxTopElevationFt,
      maxHeightFt: areas.length > 0 ? 0 : roomFt === null ? null : Math.max(0, roomFt),
    };
  }

  /** `maxTopElevationFt` alone, quickly, for the cells of a raster. `groundFt` and the answer are NaN where unknown. */
  topAt(point: Point, groundFt: number): number {
    const box: Bounds = [...point, ...point];
    for (const { bounds, polygons } of this.noBuild)
      if (boundsOverlap(bounds, box) && partInside({ type: 'points', points: [point] }, polygons))
        return groundFt;
    let topFt = this.standardAt(point, groundFt);
    for (const { axes, index } of this.surfaces) {
      const local = axes.measure(point);
      const facet = index.lowestAt(local);
      if (facet) topFt = Math.min(topFt, valueAt(facet.plane, local));
    }
    return topFt === Infinity ? NaN : topFt;
  }

  private areasEntered(shape: Shape, groundFt: number | null): TopLimit[] {
    const box = boundsOf(verticesOf(shape));
    return this.noBuild
      .filter(({ bounds, polygons }) => boundsOverlap(bounds, box) && partInside(shape, polygons))
      .map(({ system, area }) => ({
        kind: 'critical-area',
        label: `${area.label}, runway ${system}`,
        system,
        paragraph: '1-16b',
        basis: area.basis,
        elevationFt: groundFt,
      }));
  }

  private surfacesOver(shape: Shape): TopLimit[] {
    const box = boundsRing(boundsOf(verticesOf(shape), 1));
    return this.surfaces.flatMap(({ system, axes, index }): TopLimit[] => {
      // Most surfaces are narrow, and far from most footprints.
      if (!boundsOverlap(index.bounds, boundsOf(box.map(axes.measure)))) return [];
      const heights = probesOf(movedShape(shape, axes.measure), [index], Infinity).flatMap((probe) => {
        const facet = index.lowestAt(probe as Point);
        return facet ? [{ surface: facet.owner, elevationFt: valueAt(facet.plane, probe) }] : [];
      });
      const lowest = minBy(heights, ({ elevationFt }) => elevationFt);
      if (!lowest) return [];
      const { surface, elevationFt } = lowest;
      const { paragraph, basis } = surface;
      return [{ kind: 'surface', label: labelOf(surface), system, paragraph, basis, elevationFt }];
    });
  }

  private heightStandardOver({ points, groundFt }: FootprintGround, isKnown: boolean): TopLimit[] {
    const elevationFt = points.reduce(
      (lowestFt, point, i) => Math.min(lowestFt, this.standardAt(point, isKnown ? groundFt[i]! : NaN)),
      Infinity,
    );
    if (elevationFt === Infinity) return [];
    return [
      {
        kind: 'height-standard',
        label: 'Part 77 height standard',
        system: null,
        paragraph: '14 CFR 77.17(a)',
        basis: weakest(this.dim.basis(), isKnown ? 'standard' : 'constructed'),
        elevationFt,
      },
    ];
  }

  /** Ground that is unknown is taken to be no higher than the airport, since higher ground only raises this limit. */
  private standardAt(point: Point, groundFt: number): number {
    return Number.isNaN(groundFt)
      ? this.extent.elevationFt + nearAirportAllowanceFt(this.extent, point, this.dim)
      : heightStandardFt(this.extent, point, groundFt, this.dim);
  }
}
