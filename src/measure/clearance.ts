// Each object against each family of surfaces. The loop runs a million times, so it allocates little.
import { sumBy } from '../base/collections.js';
import type { Reader } from '../criteria/dimensions.js';
import { FAMILIES, type Family, type Surface } from '../criteria/surfaces/surface.js';
import { valueAt } from '../geo/convex.js';
import { distanceBetween, pathsOf } from '../geo/plane.js';
import type { Point, Vertex } from '../geo/shapes.js';
import { LEVEL_TOLERANCE_FT } from '../terrain/scan-block.js';
import type { Thing } from '../airport/thing.js';
import type { Role } from '../study/schema.js';
import type { Site } from '../site/site.js';
import { probesOf } from './probes.js';
import type { Surfaces } from '../site/surfaces.js';

export const TESTED_ROLES: readonly Role[] = [
  'obstacle',
  'building',
  'road',
  'railroad',
  'fence',
  'power-line',
  'vegetation',
];

/** Past this many ground samples along lines, they are spaced more widely than the DEM's cells. */
const MOST_SAMPLES = 2_000_000;

/** One object at its worst spot. */
export interface Clearance {
  object: Thing;
  kind: 'penetration' | 'clear' | 'not-assessed';
  point: Vertex;
  /** NaN where unknown. */
  topFt: number;
  /** The controlling surface; none for an object outside them all. */
  surface: Surface | undefined;
  surfaceFt: number;
  /** How far the top may be out, where its survey or the DEM under it says. */
  accuracyFt: number | undefined;
}

/** How the objects stand against one family. */
export interface Tally {
  /** Objects under it. */
  objects: number;
  penetrations: number;
  /** Those that penetrate by more than the DEM under them may be out. */
  surePenetrations: number;
  /** Those below it by less than their accuracy. */
  close: number;
  unknown: number;
  /** Those whose tops were taken from the DEM. */
  onGround: number;
  worst?: { object: Thing; point: Vertex; surface: Surface; penetrationFt: number };
}

export interface GroundSamples {
  groundFt: Float64Array;
  groundAccuracyFt: Float32Array;
}

/** Made in two steps, since the ground under the objects comes from the one pass over the terrain. */
export class ClearanceTest {
  /** The places whose ground is needed. */
  readonly groundPoints: Point[] = [];
  private readonly objects: readonly Thing[];
  private readonly probes: (readonly Vertex[])[];
  private readonly dim: Reader;

  constructor(
    private readonly site: Site,
    private readonly surfaces: Surfaces,
  ) {
    this.dim = site.criteria.reader();
    const { objects, roles } = site.data;
    this.objects = [...roles].every((role) => TESTED_ROLES.includes(role))
      ? objects
      : objects.filter(({ role }) => TESTED_ROLES.includes(role));
    const { dems } = site.data.ground;
    const grounded =
      dems.length > 0
        ? this.objects.filter((object) => object.shape.type !== 'points' && this.standsOnGround(object))
        : [];
    const totalFt = sumBy(
      grounded.flatMap(({ shape }) => pathsOf(shape)),
      (path) => sumBy(path.keys(), (i) => (i ? distanceBetween(path[i - 1]!, path[i]!) : 0)),
    );
    const stepFt = Math.max(Math.min(...dems.map(({ lattice }) => lattice.cellFt)), totalFt / MOST_SAMPLES);
    const indexes = this.objects.length > 0 ? FAMILIES.map((family) => surfaces.index(family)) : [];
    this.probes = this.objects.map((object) => {
      const needsGround = dems.length > 0 && this.standsOnGround(object);
      const probes = probesOf(object.shape, indexes, needsGround ? stepFt : Infinity);
      if (needsGround)
        for (const probe of probes) if (probe[2] === undefined) this.groundPoints.push(probe as Point);
      return probes;
    });
  }

  run({ groundFt, groundAccuracyFt }: GroundSamples): {
    clearances: Clearance[];
    tallies: Record<Family, Tally>;
  } {
    const tallies = FAMILIES.map((): Tally => ({
      objects: 0,
      penetrations: 0,
      surePenetrations: 0,
      close: 0,
      unknown: 0,
      onGround: 0,
    }));
    const indexes = this.objects.length > 0 ? FAMILIES.map((family) => this.surfaces.index(family)) : [];
    const hasDem = this.site.data.ground.dems.length > 0;
    // Without the runway's elevation no surface has one, so nothing can be compared.
    const datumFt = this.site.runway.source === 'none' ? NaN : 0;
    const worstFt = new Float64Array(FAMILIES.length);
    let sample = 0;

    const clearances = this.objects.map((object, i) => {
      const probes = this.probes[i]!;
      const grounded = hasDem && this.standsOnGround(object);
      const traverseFt = this.traverseFt(object);
      const result: Clearance = {
        object,
        kind: 'clear',
        point: probes[0]!,
        topFt: NaN,
        surface: undefined,
        surfaceFt: NaN,
        accuracyFt: object.accuracy?.verticalFt,
      };
      let unknownFamilies = 0;
      let controllingFt = -Infinity;
      let demAccuracyFt = 0;
      for (let f = 0; f < worstFt.length; f++) worstFt[f] = -Infinity;
      for (let k = 0; k < probes.length; k++) {
        const probe = probes[k]!;
        let topFt = object.elevationFt ?? probe[2] ?? NaN;
        if (grounded && probe[2] === undefined) {
          topFt = groundFt[sample]! + (object.heightFt ?? 0);
          if (!Number.isNaN(topFt)) demAccuracyFt = Math.max(demAccuracyFt, groundAccuracyFt[sample]!);
          sample++;
        }
        topFt += traverseFt;
        if (!result.surface && !Number.isNaN(topFt) && !(topFt <= result.topFt)) {
          result.point = probe;
          result.topFt = topFt;
        }
        for (let f = 0; f < indexes.length; f++) {
          const facet = indexes[f]!.lowestAt(probe as Point);
          if (!facet) continue;
          const surfaceFt = valueAt(facet.plane, probe) + datumFt;
          const aboveFt = topFt - surfaceFt;
          if (Number.isNaN(aboveFt)) {
            unknownFamilies |= 1 << f;
            // With no top, the lowest surface is still worth knowing.
            if (controllingFt === -Infinity && !(surfaceFt >= result.surfaceFt))
              Object.assign(result, { point: probe, topFt, surface: facet.owner, surfaceFt });
            continue;
          }
          if (aboveFt > worstFt[f]!) worstFt[f] = aboveFt;
          if (aboveFt > (tallies[f]!.worst?.penetrationFt ?? -Infinity))
            tallies[f]!.worst = { object, point: probe, surface: facet.owner, penetrationFt: aboveFt };
          if (aboveFt <= controllingFt + 1e-6) continue;
          controllingFt = aboveFt;
          result.point = probe;
          result.topFt = topFt;
          result.surface = facet.owner;
          result.surfaceFt = surfaceFt;
        }
      }

      if (grounded && demAccuracyFt > 0) result.accuracyFt = demAccuracyFt + (result.accuracyFt ?? 0);
      for (let f = 0; f < tallies.length; f++)
        count(
          tallies[f]!,
          worstFt[f]!,
          (unknownFamilies & (1 << f)) !== 0,
          demAccuracyFt,
          result.accuracyFt ?? 0,
        );
      if (controllingFt > LEVEL_TOLERANCE_FT) result.kind = 'penetration';
      else if (unknownFamilies !== 0 || Number.isNaN(result.topFt)) result.kind = 'not-assessed';
      return result;
    });
    return {
      clearances,
      tallies: Object.fromEntries(FAMILIES.map((family, f) => [family, tallies[f]!])) as Record<
        Family,
        Tally
      >,
    };
  }

  /** A road with no elevation lies on the ground; anything else needs a height. */
  private standsOnGround(object: Thing): boolean {
    return (
      object.elevationFt === undefined &&
      (object.heightFt !== undefined || object.role === 'road' || object.role === 'railroad')
    );
  }

  private traverseFt({ role, traverseWay }: Thing): number {
    const way =
      traverseWay ?? (role === 'road' ? 'public-road' : role === 'railroad' ? 'railroad' : undefined);
    return way ? this.dim(`traverse.${way}Ft`) : 0;
  }
}

function count(
  tally: Tally,
  worstFt: number,
  isUnknown: boolean,
  demAccuracyFt: number,
  accuracyFt: number,
): void {
  if (worstFt === -Infinity && !isUnknown) return;
  tally.objects++;
  if (demAccuracyFt > 0) tally.onGround++;
  if (worstFt > LEVEL_TOLERANCE_FT) {
    tally.penetrations++;
    if (worstFt > demAccuracyFt) tally.surePenetrations++;
  } else if (isUnknown) tally.unknown++;
  else if (worstFt > -accuracyFt && accuracyFt > 0) tally.close++;
}
