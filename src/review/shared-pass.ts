// One pass over the terrain for all the systems and proposals of a review, so that each block is decoded once.
import type { Airport } from '../airport/airport.js';
import { familyOf, type Surface } from '../criteria/surfaces/surface.js';
import type { Facet } from '../geo/facets.js';
import type { Axes } from '../geo/plane.js';
import { placedFacet } from '../geo/reframe.js';
import type { Point, Polygon } from '../geo/shapes.js';
import type { GroundReader } from '../limits/ground-under.js';
import { isSameSurface, summaryOf, type SurfaceSummary } from '../limits/same-surface.js';
import type { LowSurfaces } from '../terrain/low-surfaces.js';
import { scanTerrain, type ScanRequest, type TerrainScan } from '../terrain/scan.js';

/** Gathers requests, in the first system's frame. None is answered until `run` is called. */
export class SharedPass {
  private readonly layers: (readonly Facet[])[] = [];
  private readonly points: Point[] = [];
  private readonly farPoints: Point[] = [];
  /** Every system has the same Part 77 surfaces, which cover most of the terrain, so they are tested once. */
  private readonly part77Layers: { summary: SurfaceSummary; layer: number }[] = [];
  private readonly lowSurfaces: LowSurfaces[] = [];
  private readonly scan: Promise<TerrainScan>;
  private finish!: (scan: Promise<TerrainScan>) => void;

  constructor(private readonly airport: Airport) {
    this.scan = new Promise((resolve) => (this.finish = resolve));
  }

  readonly readGround: GroundReader = async (points) => {
    const start = this.points.length;
    for (const point of points) this.points.push(point);
    const { groundFt, groundAccuracyFt } = await this.scan;
    return {
      groundFt: groundFt.subarray(start, start + points.length),
      groundAccuracyFt: groundAccuracyFt.subarray(start, start + points.length),
    };
  };

  /** One system's part of the pass, asked and answered in its own frame. `axes` lay that frame on the first system's. */
  async readTerrain(axes: Axes, request: ScanRequest, surfaces: readonly Surface[]): Promise<TerrainScan> {
    const layers = request.layers.map((facets, i) => this.layerFor(facets, axes, surfaces[i]));
    if (request.lowSurfaces) this.lowSurfaces.push(request.lowSurfaces);
    const farFrom = this.farPoints.length;
    for (const point of request.farPoints ?? []) this.farPoints.push(axes.place(point));
    const farTo = this.farPoints.length;
    const samples = await this.readGround(request.points.map(axes.place));
    const scan = await this.scan;
    const local = (polygon: Polygon): Polygon => polygon.map((ring) => ring.map(axes.measure));
    return {
      ...scan,
      ...samples,
      far: {
        ...scan.far,
        groundFt: scan.far.groundFt.subarray(farFrom, farTo),
        accuracyFt: scan.far.accuracyFt.subarray(farFrom, farTo),
      },
      hiddenFt: layers.map((layer) => scan.hiddenFt[layer]!),
      covered: scan.covered.map((polygons) => polygons.map(local)),
      penetrations: scan.penetrations
        .filter(({ layer }) => layers.includes(layer))
        .map((each) => ({
          ...each,
          layer: layers.indexOf(each.layer),
          polygon: local(each.polygon),
          point: axes.measure(each.point),
        })),
    };
  }

  run(onProgress: ScanRequest['onProgress']): void {
    const { ground } = this.airport;
    const { layers, points, farPoints } = this;
    const lowSurfaces = {
      ground,
      belowFt: Math.max(...this.lowSurfaces.map(({ belowFt }) => belowFt)),
      slackFt: Math.max(...this.lowSurfaces.map(({ slackFt }) => slackFt)),
    };
    this.finish(
      scanTerrain(ground.dems, ground.store, { layers, points, farPoints, lowSurfaces, onProgress }),
    );
  }

  private layerFor(facets: readonly Facet[], axes: Axes, surface: Surface | undefined): number {
    const add = (): number => this.layers.push(facets.map((facet) => placedFacet(facet, axes))) - 1;
    if (!surface || familyOf(surface.kind) !== 'part77') return add();
    const summary = summaryOf(surface, axes);
    const same = this.part77Layers.find((each) => isSameSurface(each.summary, summary));
    if (!same) this.part77Layers.push({ summary, layer: add() });
    return (same ?? this.part77Layers.at(-1)!).layer;
  }
}
