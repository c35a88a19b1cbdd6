// A bounded number of a layer's things, each with the ground under it and the heights that were not read for it.
import type { Thing } from '../../airport/thing.js';
import { reading } from '../../base/unread.js';
import type { Point, Ring, Vertex } from '../../geo/shapes.js';
import { FEET_PER } from '../../geo/units.js';
import { verticalMeaning, type VerticalMeaning } from '../../read/features/field-names.js';
import type { Geometry, Row } from '../../read/features/layer.js';
import { quote } from '../../read/text.js';
import { Ground } from '../../terrain/ground.js';
import { toleranceFt } from '../terrain/vertical-unit.js';
import { ELEVATIONS, LengthField } from './length-field.js';
import { vertexPaths } from './place.js';
import { highestZ, type TopReader } from './tops.js';
import type { UnitSource } from './units.js';

/** What a layer's tops are checked against. */
export interface Surroundings {
  ground?: Ground;
  thresholdElevationFt?: number;
}

export interface GroundEstimate {
  elevationFt: number;
  toleranceFt: number;
  from: 'dem' | 'runway';
}

export interface UnreadValue {
  /** As a message names it. */
  name: string;
  meaning: VerticalMeaning;
  feet: number;
}

export interface TopSample {
  thing: Thing;
  unread: UnreadValue[];
  ground?: GroundEstimate;
}

const MOST_SAMPLES = 1024;
const MOST_UNREAD_FIELDS = 20;
/** The DEM is read in squares of about this many cells, nearest to the threshold first. */
const SQUARE_CELLS = 256;
/** A survey and a DEM differ by this much on the same ground, besides the DEM's own accuracy. */
const SURVEY_TOLERANCE_FT = 2;
/** With no DEM, the ground is taken to be level with the runway, give or take this much and this grade. */
const LEVEL_TOLERANCE = { feet: 10, grade: 0.03 };

/** Keeps things spread evenly through a layer of any length, by dropping every other one whenever it is full. */
export class Sampler {
  private samples: TopSample[] = [];
  private seen = 0;
  private stride = 1;
  private readonly unread: { reader: LengthField; meaning: VerticalMeaning }[];

  constructor(
    source: UnitSource,
    private readonly tops: TopReader,
  ) {
    const read = tops.readers.map(({ name }) => name);
    this.unread = source.layer.fields
      .flatMap((name, field) => {
        const meaning = read.includes(name) ? undefined : verticalMeaning(name);
        return meaning ? [{ field, meaning }] : [];
      })
      .slice(0, MOST_UNREAD_FIELDS)
      .map(({ field, meaning }) => ({ reader: new LengthField(source, field, ELEVATIONS), meaning }));
  }

  offer(thing: Thing, row: Row, geometry: Geometry, isTopFromZ: boolean): void {
    if ((this.seen++ & (this.stride - 1)) !== 0) return;
    const unread = this.unread.flatMap(({ reader, meaning }): UnreadValue[] => {
      const feet = reader.feet(row);
      return feet === undefined ? [] : [{ name: quote(reader.name), meaning, feet }];
    });
    const z = isTopFromZ ? undefined : highestZ(geometry);
    if (z !== undefined) {
      const meaning = geometry.zAboveGround ? 'aboveGround' : 'elevation';
      unread.push({ name: 'Z', meaning, feet: z * FEET_PER[this.tops.zUnit?.unit ?? 'ft'] });
    }
    if (this.samples.push({ thing, unread }) <= MOST_SAMPLES) return;
    this.samples = this.samples.filter((_, i) => i % 2 === 0);
    this.stride *= 2;
  }

  /** The samples, with the DEM's ground under those in the `mostSquares` squares nearest to the threshold. */
  async onGround({ ground, thresholdElevationFt }: Surroundings, mostSquares: number): Promise<TopSample[]> {
    const placed = this.samples
      .map((sample) => ({ sample, points: pointsUnder(sample.thing) }))
      .sort((a, b) => Math.hypot(...a.points[0]!) - Math.hypot(...b.points[0]!));
    const read =
      ground && ground.dems.length > 0 && placed.length > 0
        ? await loadAround(ground, [[0, 0], ...placed.flatMap(({ points }) => points)], mostSquares)
        : undefined;
    return reading(() => {
      const offsetFt = read ? demOffsetFt(read.terrain, thresholdElevationFt) : 0;
      return placed.map(({ sample, points }) => ({
        ...sample,
        ground:
          (read && fromDem(read.terrain, points.filter(read.isRead), offsetFt)) ??
          fromRunway(points[0]!, thresholdElevationFt),
      }));
    });
  }
}

/** The highest vertex where they differ in height, and otherwise up to four around the shape. */
function pointsUnder({ shape }: Thing): Point[] {
  const vertices = vertexPaths(shape).flat();
  const highest = vertices.reduce((a, b) => ((b[2] ?? 0) > (a[2] ?? 0) ? b : a));
  const step = Math.ceil(vertices.length / 4);
  const chosen: Vertex[] = vertices.some((vertex) => vertex[2] !== highest[2])
    ? [highest]
    : vertices.filter((_, i) => i % step === 0);
  return chosen.map(([alongFt, rightFt]) => [alongFt, rightFt]);
}

/** A Ground of its own, so that the study's does not keep these cells. */
async function loadAround(
  { dems, store }: Ground,
  points: Point[],
  mostSquares: number,
): Promise<{ terrain: Ground; isRead(point: Point): boolean }> {
  const squareFt = SQUARE_CELLS * Math.min(...dems.map(({ lattice }) => lattice.cellFt));
  const squareOf = ([x, y]: Point): string => `${Math.floor(x / squareFt)} ${Math.floor(y / squareFt)}`;
  const squares = new Set<string>();
  const rings: Ring[] = [];
  for (const [x, y] of points) {
    const square = squareOf([x, y]);
    if (!squares.has(square) && squares.size >= mostSquares) continue;
    squares.add(square);
    rings.push([
      [x - 1, y - 1],
      [x + 1, y - 1],
      [x + 1, y + 1],
      [x - 1, y + 1],
    ]);
  }
  const terrain = new Ground(dems, store);
  await terrain.load(rings);
  return { terrain, isRead: (point) => squares.has(squareOf(point)) };
}

/** How far the DEM stands above the runway's own elevation, where that is more than its accuracy explains. */
function demOffsetFt(terrain: Ground, thresholdElevationFt: number | undefined): number {
  const dem = terrain.demAt(0, 0);
  if (!dem || thresholdElevationFt === undefined) return 0;
  const offsetFt = terrain.elevationFt(0, 0) - thresholdElevationFt;
  return Math.abs(offsetFt) > toleranceFt(dem.accuracyFt) ? offsetFt : 0;
}

function fromDem(terrain: Ground, points: Point[], offsetFt: number): GroundEstimate | undefined {
  const covered = points.filter((point) => terrain.demAt(...point));
  if (covered.length === 0) return undefined;
  const elevations = covered.map((point) => terrain.elevationFt(...point));
  const [lowFt, highFt] = [Math.min(...elevations), Math.max(...elevations)];
  return {
    elevationFt: (lowFt + highFt) / 2 - offsetFt,
    toleranceFt: SURVEY_TOLERANCE_FT + terrain.demAt(...covered[0]!)!.accuracyFt + (highFt - lowFt) / 2,
    from: 'dem',
  };
}

function fromRunway(point: Point, elevationFt: number | undefined): GroundEstimate | undefined {
  if (elevationFt === undefined) return undefined;
  const toleranceFt = LEVEL_TOLERANCE.feet + LEVEL_TOLERANCE.grade * Math.hypot(...point);
  return { elevationFt, toleranceFt, from: 'runway' };
}
