// The DEM's ground under each thing. It is read once, and serves every system and every scenario.
import { groupBy, maxBy, minBy } from '../base/collections.js';
import { lazy } from '../base/tasks.js';
import { Unread } from '../base/unread.js';
import { boundsOverlap, densify, type Bounds } from '../geo/plane.js';
import type { Point, Polygon } from '../geo/shapes.js';
import { touchingGroups } from '../geo/touching.js';
import { boundsOfDem } from '../terrain/dem.js';
import type { Ground } from '../terrain/ground.js';
import type { AreaGround, Peak } from '../terrain/peaks.js';
import { scanTerrain, type TerrainScan } from '../terrain/scan.js';
import { boxOfPart, lonePointOf, partsOf, pathsOfPart, ringsOf, type Part } from './parts.js';
import type { Thing } from './thing.js';

/** The ground under one part of a thing, in the airport's frame. */
export interface Footing extends AreaGround {
  /** Along the part's paths, at each vertex and at most `stepFt` apart. NaN where no DEM has a value. */
  groundFt: ArrayLike<number>;
  accuracyFt: ArrayLike<number>;
  stepFt: number;
  /** Of the part, and of any others that make one building with it. Both are NaN where no DEM has a value. */
  lowestFt: number;
  highestFt: number;
}

/** What a scan must read, and where its answer goes. */
export interface FootingRequest {
  points: Point[];
  areas: Polygon[];
  keep(scan: Pick<TerrainScan, 'groundFt' | 'groundAccuracyFt' | 'areas'>): void;
}

/** The order ignores shorter departures of the ground (3-3e(3)(b)). */
const LEAST_STEP_FT = 10;
const NO_PEAKS: Peak[] = [];

/** A building's roof is level. Everything else that is given by its height follows the ground. */
export const hasLevelRoof = ({ role, shape, elevationFt }: Thing): boolean =>
  role === 'building' && shape.type === 'polygons' && elevationFt === undefined;

export class Footings {
  /** By a part's outline. Null is a part that lies off every DEM. */
  private readonly byPart = new WeakMap<object, Footing | null>();
  private readonly demBounds = lazy(() => this.ground.dems.map(boundsOfDem));

  /** There may be a million lone points, so theirs are kept by key. An accuracy of -1 is not read yet. */
  private readonly lone = lazy(() => ({
    groundFt: new Float32Array(this.things.length).fill(NaN),
    accuracyFt: new Float32Array(this.things.length).fill(-1),
  }));

  /** The parts that make one building with others: they adjoin, and one file gives them one height. */
  private readonly buildings = lazy(() => {
    const byPart = new WeakMap<object, Part[]>();
    const level = this.things.filter(hasLevelRoof);
    for (const alike of groupBy(
      level,
      (each) => `${each.isProposed} ${each.heightFt} ${each.source}`,
    ).values()) {
      const parts = alike
        .flatMap(({ shape }) => partsOf(shape))
        .filter((part) => this.isOnDem(boxOfPart(part)));
      for (const group of touchingGroups(parts, ringsOf))
        for (const { outline } of group) byPart.set(outline, group);
    }
    return byPart;
  });

  /** `things` are the loaded features, each at the place that its key gives. */
  constructor(
    private readonly ground: Ground,
    private readonly things: readonly Thing[],
  ) {}

  /** The footing of one part, by its place in the shape. It is undefined off the DEMs, and throws if it is unread. */
  of(given: Thing, part: number): Footing | undefined {
    if (this.ground.dems.length === 0) return undefined;
    const thing = given.original ?? given;
    const { shape } = thing;
    const row = this.loneRowOf(thing);
    const outline =
      shape.type === 'points' ? shape.points : (shape.type === 'lines' ? shape.lines : shape.polygons)[part]!;
    if (row < 0 ? !this.byPart.has(outline) : this.lone().accuracyFt[row]! < 0)
      throw new Unread(() => this.read([thing]));
    if (row < 0) return this.byPart.get(outline) ?? undefined;
    const [groundFt, accuracyFt] = [this.lone().groundFt[row]!, this.lone().accuracyFt[row]!];
    return {
      groundFt: [groundFt],
      accuracyFt: [accuracyFt],
      stepFt: Infinity,
      peaks: NO_PEAKS,
      isWhole: true,
      lowestFt: groundFt,
      highestFt: groundFt,
    };
  }

  /** Throws once for them all, where `of` would throw for each in turn. */
  expect(things: readonly Thing[]): void {
    if (this.request(things).points.length > 0) throw new Unread(() => this.read(things));
  }

  /** Reads the ground under some things by itself. The one scan of all the terrain takes a `request` instead. */
  async read(things: readonly Thing[]): Promise<void> {
    const request = this.request(things);
    const { dems, store } = this.ground;
    const { points, areas } = request;
    request.keep(
      await scanTerrain(points.length > 0 ? dems : [], store, {
        layers: [],
        points,
        areas,
        keepsBlocks: true,
      }),
    );
  }

  request(things: readonly Thing[]): FootingRequest {
    const [points, areas]: [Point[], Polygon[]] = [[], []];
    const loneRows: [row: number, sample: number][] = [];
    const asked = new Map<
      object,
      { group: Part[]; from: number; to: number; stepFt: number; area: number }
    >();
    const finestFt = Math.max(
      LEAST_STEP_FT,
      Math.min(...this.ground.dems.map(({ lattice }) => lattice.cellFt)),
    );
    for (const given of this.ground.dems.length > 0 ? things : []) {
      const thing = given.original ?? given;
      const row = this.loneRowOf(thing);
      if (row >= 0) {
        const point = lonePointOf(thing.shape) as Point;
        if (this.lone().accuracyFt[row]! >= 0) continue;
        if (this.isOnDem([point[0], point[1], point[0], point[1]]))
          loneRows.push([row, points.push(point) - 1]);
        else this.lone().accuracyFt[row] = 0;
        continue;
      }
      // The ground under a given top tells only how tall the thing is, and its corners show that well enough.
      const stepFt = thing.elevationFt === undefined || thing.isProposed ? finestFt : Infinity;
      for (const own of partsOf(thing.shape)) {
        if (this.byPart.has(own.outline) || asked.has(own.outline)) continue;
        if (!this.isOnDem(boxOfPart(own))) {
          this.byPart.set(own.outline, null);
          continue;
        }
        const group = (hasLevelRoof(thing) && this.buildings().get(own.outline)) || [own];
        for (const part of group) {
          const from = points.length;
          for (const path of pathsOfPart(part)) for (const point of densify(path, stepFt)) points.push(point);
          const area = part.type === 'polygons' && stepFt < Infinity ? areas.push(ringsOf(part)) - 1 : -1;
          asked.set(part.outline, { group, from, to: points.length, stepFt, area });
        }
      }
    }
    const keep: FootingRequest['keep'] = (scan) => {
      for (const [row, sample] of loneRows) {
        this.lone().groundFt[row] = scan.groundFt[sample]!;
        this.lone().accuracyFt[row] = scan.groundAccuracyFt[sample]!;
      }
      for (const [outline, { from, to, stepFt, area }] of asked) {
        const [groundFt, accuracyFt] = [
          scan.groundFt.subarray(from, to),
          scan.groundAccuracyFt.subarray(from, to),
        ];
        this.byPart.set(outline, footingOf(groundFt, accuracyFt, stepFt, scan.areas[area]));
      }
      for (const group of new Set(Array.from(asked.values(), (each) => each.group)))
        if (group.length > 1) shareGround(group.map(({ outline }) => this.byPart.get(outline)!));
    };
    return { points, areas, keep };
  }

  /** -1 unless it is a lone point that was loaded. */
  private loneRowOf(thing: Thing): number {
    const { key, shape } = thing;
    return typeof key === 'number' && lonePointOf(shape) && this.things[key]?.shape === shape ? key : -1;
  }

  private isOnDem(box: Bounds): boolean {
    return this.demBounds().some((bounds) => boundsOverlap(bounds, box));
  }
}

function footingOf(
  groundFt: Float64Array,
  accuracyFt: Float32Array,
  stepFt: number,
  { peaks, isWhole }: AreaGround = { peaks: NO_PEAKS, isWhole: true },
): Footing {
  const footing = { groundFt, accuracyFt, stepFt, peaks, isWhole, lowestFt: NaN, highestFt: NaN };
  const add = (elevationFt: number): void => {
    if (Number.isNaN(elevationFt)) return void (footing.isWhole = false);
    if (!(elevationFt >= footing.lowestFt)) footing.lowestFt = elevationFt;
    if (!(elevationFt <= footing.highestFt)) footing.highestFt = elevationFt;
  };
  groundFt.forEach(add);
  for (const peak of peaks) add(peak.elevationFt);
  return footing;
}

function shareGround(footings: readonly Footing[]): void {
  const { highestFt } = maxBy(footings, (each) => each.highestFt)!;
  const { lowestFt } = minBy(footings, (each) => each.lowestFt)!;
  for (const footing of footings) Object.assign(footing, { lowestFt, highestFt });
}
