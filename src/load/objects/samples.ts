// The ground under some of a layer's things, which shows what its columns can mean.
import type { Thing } from '../../airport/thing.js';
import { maxBy } from '../../base/collections.js';
import { verticesOf } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import type { Ground } from '../../terrain/ground.js';
import { scanTerrain } from '../../terrain/scan.js';

/** What a layer's tops are checked against. */
export interface Surroundings {
  ground?: Ground;
  /** How far the DEM stands above the runway's own elevations. */
  demOffsetFt?: number;
  thresholdElevationFt?: number;
}

export interface GroundEstimate {
  elevationFt: number;
  toleranceFt: number;
  /** False where it is only taken to be level with the runway. */
  isSure: boolean;
}

export interface Sample {
  /** The thing's place in its layer. */
  place: number;
  thing: Thing;
  ground: GroundEstimate | undefined;
}

const MOST_SAMPLES = 1024;
/** The DEM is read in squares of about this many cells, nearest to the threshold first. */
const SQUARE_CELLS = 256;
/** A survey and a DEM differ by this much on the same ground, besides the DEM's own accuracy. */
export const SURVEY_TOLERANCE_FT = 2;
/** With no DEM, the ground is taken to be level with the runway, give or take this much and this grade. */
const LEVEL_TOLERANCE = { feet: 10, grade: 0.03 };

/** Things spread evenly through a layer. Those in the `mostSquares` squares nearest to the threshold get the DEM's ground. */
export async function samplesOf(
  things: readonly Thing[],
  { ground, demOffsetFt = 0, thresholdElevationFt }: Surroundings,
  mostSquares: number,
): Promise<Sample[]> {
  const stride = Math.ceil(things.length / MOST_SAMPLES);
  const chosen = Array.from({ length: Math.ceil(things.length / stride) }, (_, i) => i * stride)
    .filter((place) => !things[place]!.isUnderground)
    .map((place) => ({ place, thing: things[place]!, points: pointsUnder(things[place]!) }))
    .sort((a, b) => Math.hypot(...a.points[0]!) - Math.hypot(...b.points[0]!));

  const squareFt = SQUARE_CELLS * Math.min(...(ground?.dems ?? []).map(({ lattice }) => lattice.cellFt));
  const squares = new Set<string>();
  const isRead = ([x, y]: Point): boolean => {
    const square = `${Math.floor(x / squareFt)} ${Math.floor(y / squareFt)}`;
    return (squares.size < mostSquares ? squares.add(square) : squares).has(square);
  };
  const points = ground?.dems.length ? chosen.flatMap((each) => each.points).filter(isRead) : [];
  const scan =
    points.length > 0 ? await scanTerrain(ground!.dems, ground!.store, { layers: [], points }) : undefined;
  const onDem = new Map(points.flatMap((point, i) => (Number.isNaN(scan!.groundFt[i]) ? [] : [[point, i]])));

  return chosen.map(({ place, thing, points: own }): Sample => {
    const read = own.flatMap((point) => onDem.get(point) ?? []);
    if (read.length > 0) {
      const elevations = read.map((i) => scan!.groundFt[i]!);
      const [lowFt, highFt] = [Math.min(...elevations), Math.max(...elevations)];
      const toleranceFt = SURVEY_TOLERANCE_FT + scan!.groundAccuracyFt[read[0]!]! + (highFt - lowFt) / 2;
      return {
        place,
        thing,
        ground: { elevationFt: (lowFt + highFt) / 2 - demOffsetFt, toleranceFt, isSure: true },
      };
    }
    if (thresholdElevationFt === undefined) return { place, thing, ground: undefined };
    const toleranceFt = LEVEL_TOLERANCE.feet + LEVEL_TOLERANCE.grade * Math.hypot(...own[0]!);
    return { place, thing, ground: { elevationFt: thresholdElevationFt, toleranceFt, isSure: false } };
  });
}

/** The highest vertex where they differ in height, and otherwise up to four around the shape. */
function pointsUnder({ shape }: Thing): Point[] {
  const vertices = verticesOf(shape);
  const highest = maxBy(vertices, (vertex) => vertex[2] ?? 0)!;
  const step = Math.ceil(vertices.length / 4);
  const chosen = vertices.some((vertex) => vertex[2] !== highest[2])
    ? [highest]
    : vertices.filter((_, i) => i % step === 0);
  return chosen.map(([alongFt, rightFt]) => [alongFt, rightFt]);
}
