// Each thing against each family of surfaces. The loop runs a million times, so it allocates little.
import type { Fixture } from '../airport/inventory.js';
import type { Thing } from '../airport/thing.js';
import type { Trait } from '../airport/traits.js';
import { sumBy } from '../base/collections.js';
import { FAMILIES, type Family, type Surface } from '../criteria/surfaces/surface.js';
import { valueAt } from '../geo/convex.js';
import type { FacetIndex } from '../geo/facets.js';
import { distanceBetween, pathsOf } from '../geo/plane.js';
import type { Point, Vertex } from '../geo/shapes.js';
import { assumedGround } from '../site/ground-level.js';
import type { Layout } from '../site/layout.js';
import { Quality } from '../terrain/dem.js';
import { LEVEL_TOLERANCE_FT } from '../terrain/scan-block.js';
import { isPoor } from './dem-caveat.js';
import { HighestPenetrations } from './highest-penetrations.js';
import { probesOf } from './probes.js';
import { statedHeightFt, trafficHeightFt } from './tops.js';

/** What the surfaces limit: all that stands, and the traffic on roads and railroads. */
export const UNDER_SURFACES: readonly Trait[] = ['stands', 'carries-vehicles'];

/** Past this many ground samples along lines, they are spaced more widely than the DEM's cells. */
const MOST_SAMPLES = 400_000;
const MOST_LISTED = 100;
/** The places at which a thing may really stand, as shares of its horizontal accuracy. */
const AROUND = Array.from({ length: 8 }, (_, i): Point => [
  Math.cos((i * Math.PI) / 4),
  Math.sin((i * Math.PI) / 4),
]);

/** One thing at its worst spot. */
export interface Clearance {
  thing: Thing;
  kind: 'penetration' | 'clear' | 'not-assessed';
  point: Vertex;
  topFt: number | undefined;
  /** The controlling surface; none for a thing outside them all. */
  surface: Surface | undefined;
  surfaceFt: number | undefined;
  /** How far the top may be out, by its survey and by the ground that it was added to. */
  accuracyFt: number | undefined;
  /** Whether its accuracy could put it on the other side of a surface. */
  withinAccuracy: boolean;
  isFixed: boolean;
}

export interface Penetration {
  thing: Thing;
  point: Vertex;
  surface: Surface;
  /** Negative for a top that is below the surface. */
  penetrationFt: number;
  errorFt: number;
  isGroundAssumed: boolean;
}

/** Some things: how many, and the first hundred. */
export class ThingCount {
  count = 0;
  readonly first: Thing[] = [];

  add(thing: Thing): void {
    if (this.count++ < MOST_LISTED) this.first.push(thing);
  }
}

/** How the things under one family stand against it. */
export class FamilyTally {
  things = 0;
  /** Parts of this ILS and lights, which this family does not judge. */
  fixed = 0;
  readonly penetrating = new ThingCount();
  /** Below it, or beside it, by less than their accuracy. */
  readonly close = new ThingCount();
  readonly unknown = new ThingCount();
  /** Tops that rest on a DEM, on one too poor to pass a site, and on assumed ground. */
  onDem = 0;
  onPoorDem = 0;
  onAssumedGround = 0;
  /** The highest against the surface, and the highest of those that penetrate by more than their error. */
  worst: Penetration | undefined;
  worstSure: Penetration | undefined;
  /** For the report's table, which also shows what is fixed by function. */
  readonly highest = new HighestPenetrations(LEVEL_TOLERANCE_FT);
}

export interface GroundSamples {
  groundFt: Float64Array;
  groundAccuracyFt: Float32Array;
}

export interface Clearances {
  clearances: Clearance[];
  tallies: Record<Family, FamilyTally>;
}

/** Fixed by function: reported against every surface, but judged only by the OFZ and the POCS, and not by those if frangible. */
const judges = (family: Family, fixture: Fixture | undefined): boolean =>
  fixture === undefined || (fixture === 'rigid' && (family === 'ofz' || family === 'pocs'));

const standsOnGround = (thing: Thing): boolean =>
  thing.elevationFt === undefined && statedHeightFt(thing) !== undefined;

/** Made in two steps, since the ground under the things comes from the one pass over the terrain. */
export class ClearanceTest {
  /** The places whose ground is needed. */
  readonly groundPoints: Point[] = [];
  private readonly things: readonly Thing[];
  private readonly probes: (readonly Vertex[])[];
  private readonly indexes: FacetIndex<Surface>[];

  /** The ground is read at every cell of the finest DEM, or every `leastStepFt` if that is more. */
  constructor(
    private readonly layout: Layout,
    leastStepFt = 0,
  ) {
    const { dems } = layout.site.airport.ground;
    this.things = layout
      .inventory()
      .all([...UNDER_SURFACES, 'is-fixed'])
      .filter(({ role }) => role !== 'ils-part');
    const grounded =
      dems.length > 0
        ? this.things.filter((thing) => thing.shape.type !== 'points' && standsOnGround(thing))
        : [];
    const totalFt = sumBy(
      grounded.flatMap(({ shape }) => pathsOf(shape)),
      (path) => sumBy(path.keys(), (i) => (i ? distanceBetween(path[i - 1]!, path[i]!) : 0)),
    );
    const stepFt = Math.max(
      Math.min(...dems.map(({ lattice }) => lattice.cellFt)),
      totalFt / MOST_SAMPLES,
      leastStepFt,
    );
    this.indexes = this.things.length > 0 ? FAMILIES.map((family) => layout.surfaces.index(family)) : [];
    this.probes = this.things.map((thing) => {
      const needsGround = dems.length > 0 && standsOnGround(thing);
      const probes = probesOf(thing.shape, this.indexes, needsGround ? stepFt : Infinity);
      if (needsGround)
        for (const probe of probes) if (probe[2] === undefined) this.groundPoints.push(probe as Point);
      return probes;
    });
  }

  /** `samples` holds the ground at each of `groundPoints`. */
  run({ groundFt, groundAccuracyFt }: GroundSamples): Clearances {
    const { indexes, layout } = this;
    const { site } = layout;
    const { fixtures } = layout.inventory();
    const { dems } = site.airport.ground;
    const dim = site.criteria.reader();
    const tallies = FAMILIES.map(() => new FamilyTally());
    // Without the runway's elevation no surface has one, so nothing can be compared.
    const hasElevations = site.runway.source !== 'none';
    const shiftFt = Math.abs(site.airport.demOffsetFt ?? 0);
    const poorFromFt = Math.min(
      ...dems.map((dem) => (isPoor(new Quality().add(dem)) ? dem.accuracyFt : Infinity)),
    );
    // For each family: the most that the thing stands above it, and the most and least that it may.
    const [aboveFt, mostFt, leastFt] = [0, 1, 2].map(() => new Float64Array(FAMILIES.length)) as [
      Float64Array,
      Float64Array,
      Float64Array,
    ];
    let sample = 0;

    const clearances = this.things.map((thing, i) => {
      const probes = this.probes[i]!;
      const isGrounded = standsOnGround(thing);
      const trafficFt = trafficHeightFt(dim, thing);
      const fixture = fixtures.size > 0 ? fixtures.get(thing) : undefined;
      const strayFt = thing.accuracy?.horizontalFt ?? 0;
      const result: Clearance = {
        thing,
        kind: 'clear',
        point: probes[0]!,
        topFt: undefined,
        surface: undefined,
        surfaceFt: undefined,
        accuracyFt: thing.accuracy?.verticalFt,
        withinAccuracy: false,
        isFixed: fixture !== undefined,
      };
      let unknownFamilies = 0;
      let assumedFamilies = 0;
      let controllingFt = -Infinity;
      let demAccuracyFt = 0;
      for (let f = 0; f < aboveFt.length; f++) aboveFt[f] = mostFt[f] = leastFt[f] = -Infinity;

      for (let k = 0; k < probes.length; k++) {
        const probe = probes[k]!;
        let topFt = thing.elevationFt ?? probe[2];
        let errorFt = thing.accuracy?.verticalFt ?? 0;
        let isGroundAssumed = false;
        if (isGrounded && probe[2] === undefined) {
          const row = dems.length > 0 ? sample++ : -1;
          if (row >= 0 && !Number.isNaN(groundFt[row])) {
            topFt = groundFt[row]! + statedHeightFt(thing)!;
            errorFt += groundAccuracyFt[row]! + shiftFt;
            demAccuracyFt = Math.max(demAccuracyFt, groundAccuracyFt[row]!);
          } else if (hasElevations) {
            const ground = assumedGround(site, probe, 'open', dim);
            topFt = ground.elevationFt + statedHeightFt(thing)!;
            errorFt += ground.errorFt;
            isGroundAssumed = true;
          }
        }
        if (topFt !== undefined) topFt += trafficFt;
        if (
          !result.surface &&
          topFt !== undefined &&
          !isGroundAssumed &&
          topFt > (result.topFt ?? -Infinity)
        ) {
          result.point = probe;
          result.topFt = topFt;
          if (errorFt > 0) result.accuracyFt = errorFt;
        }
        for (let f = 0; f < indexes.length; f++) {
          if (strayFt > 0 && topFt !== undefined && hasElevations)
            mostFt[f] = Math.max(mostFt[f]!, topFt + errorFt - lowestAround(indexes[f]!, probe, strayFt));
          const facet = indexes[f]!.lowestAt(probe as Point);
          if (!facet) continue;
          const surfaceFt = hasElevations ? valueAt(facet.plane, probe) : undefined;
          if (topFt === undefined || surfaceFt === undefined) {
            unknownFamilies |= 1 << f;
            // With no top, the lowest surface is still worth knowing.
            if (controllingFt === -Infinity && (surfaceFt ?? -Infinity) < (result.surfaceFt ?? Infinity))
              Object.assign(result, { point: probe, topFt, surface: facet.owner, surfaceFt });
            continue;
          }
          const penetrationFt = topFt - surfaceFt;
          if (isGroundAssumed) assumedFamilies |= 1 << f;
          if (penetrationFt > aboveFt[f]!) {
            aboveFt[f] = penetrationFt;
            const { highest } = tallies[f]!;
            if (penetrationFt > highest.floorFt)
              highest.add({ thing, point: probe, surface: facet.owner, topFt, penetrationFt, errorFt });
          }
          if (penetrationFt + errorFt > mostFt[f]!) mostFt[f] = penetrationFt + errorFt;
          if (penetrationFt - errorFt > leastFt[f]!) leastFt[f] = penetrationFt - errorFt;
          if (judges(FAMILIES[f]!, fixture)) {
            const tally = tallies[f]!;
            const isWorst = penetrationFt > (tally.worst?.penetrationFt ?? -Infinity);
            const isWorstSure =
              penetrationFt - errorFt > LEVEL_TOLERANCE_FT &&
              penetrationFt > (tally.worstSure?.penetrationFt ?? -Infinity);
            if (isWorst || isWorstSure) {
              const found = {
                thing,
                point: probe,
                surface: facet.owner,
                penetrationFt,
                errorFt,
                isGroundAssumed,
              };
              if (isWorst) tally.worst = found;
              if (isWorstSure) tally.worstSure = found;
            }
          }
          if (penetrationFt <= controllingFt + 1e-6) continue;
          controllingFt = penetrationFt;
          result.point = probe;
          result.topFt = topFt;
          result.surface = facet.owner;
          result.surfaceFt = surfaceFt;
          if (errorFt > 0) result.accuracyFt = errorFt;
        }
      }

      let [mayPenetrate, surelyPenetrates] = [false, false];
      for (let f = 0; f < tallies.length; f++) {
        const tally = tallies[f]!;
        const isUnknown = (unknownFamilies & (1 << f)) !== 0;
        const isClose = mostFt[f]! > LEVEL_TOLERANCE_FT;
        mayPenetrate ||= isClose;
        surelyPenetrates ||= leastFt[f]! > LEVEL_TOLERANCE_FT;
        if (aboveFt[f] === -Infinity && !isUnknown && !isClose) continue;
        if (!judges(FAMILIES[f]!, fixture)) {
          tally.fixed++;
          continue;
        }
        tally.things++;
        if (demAccuracyFt > 0) tally.onDem++;
        if (demAccuracyFt >= poorFromFt - 1e-4) tally.onPoorDem++;
        if (assumedFamilies & (1 << f)) tally.onAssumedGround++;
        if (aboveFt[f]! > LEVEL_TOLERANCE_FT) tally.penetrating.add(thing);
        else if (isUnknown) tally.unknown.add(thing);
        else if (isClose) tally.close.add(thing);
      }
      result.withinAccuracy = mayPenetrate && !surelyPenetrates;
      if (controllingFt > LEVEL_TOLERANCE_FT) result.kind = 'penetration';
      else if (unknownFamilies !== 0 || assumedFamilies !== 0 || result.topFt === undefined)
        result.kind = 'not-assessed';
      return result;
    });
    return {
      clearances,
      tallies: Object.fromEntries(
        FAMILIES.map((family, f) => [family, tallies[f]!]),
      ) as Clearances['tallies'],
    };
  }
}

/** The lowest surface on a circle about a place; Infinity where there is none. */
function lowestAround(index: FacetIndex<Surface>, [alongFt, rightFt]: Vertex, radiusFt: number): number {
  let lowestFt = Infinity;
  for (const [x, y] of AROUND) {
    const point: Point = [alongFt + radiusFt * x, rightFt + radiusFt * y];
    const facet = index.lowestAt(point);
    if (facet) lowestFt = Math.min(lowestFt, valueAt(facet.plane, point));
  }
  return lowestFt;
}
