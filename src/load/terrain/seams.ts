// The ground is the same on both sides of a file's edge, so a step along it shows a tile on another datum.
import { median } from '../../base/collections.js';
import { indexByBox } from '../../geo/box-index.js';
import type { RunwayFrame } from '../../geo/frame.js';
import { between, boundsOf, distanceBetween, type Bounds } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import { cornersOf, overlapOf } from '../../terrain/affine.js';
import { sampleRaster } from '../../terrain/bilinear.js';
import type { BlockStore } from '../../terrain/blocks.js';
import type { Tile } from '../../terrain/dem.js';
import type { Lattice } from '../../terrain/lattice.js';
import { REACH_FT } from './benchmarks.js';
import { agreementFt, type Benchmark } from './vertical-unit.js';

/** Where along a seam it is crossed. The golden ratio spreads them evenly, however few are needed. */
const CROSSINGS = Array.from({ length: 34 }, (_, i) => (0.5 + 0.618 * i) % 1);
const ENOUGH_READINGS = 9;

export interface Sheet {
  tile: Tile;
  lattice: Lattice;
  accuracyFt: number;
}

/** A tile's values along a seam, each with its neighbor's elevation there, and how far it stands above them. */
export interface Seam {
  readings: Benchmark[];
  /** It is 0 where their accuracy explains the difference, or where it is not alike along most of the seam. */
  stepFt: number;
}

interface Edge {
  innerFt: number;
  outerFt: number;
  /** How much the slope changes across it. So much of a step may be rough ground. */
  bendFt: number;
}

type Sampler = ((point: Point) => Promise<number>) & { cellFt: number };

export class Seams {
  private readonly outlines: Map<Sheet, { corners: Point[]; bounds: Bounds }>;
  private readonly sheetsNear: (bounds: Bounds) => Sheet[];

  constructor(
    sheets: readonly Sheet[],
    private readonly frame: RunwayFrame,
    private readonly store: BlockStore,
  ) {
    const reaches = new Map<Lattice, Tile['window']>();
    this.outlines = new Map(
      sheets.map((sheet) => {
        const { lattice, tile } = sheet;
        if (!reaches.has(lattice)) reaches.set(lattice, lattice.windowOver(boundsOf([[0, 0]], REACH_FT)));
        const window = overlapOf(tile.window, reaches.get(lattice)!) ?? tile.window;
        const corners = cornersOf(window).map((corner) => lattice.exactly(...corner));
        return [sheet, { corners, bounds: boundsOf(corners, 2 * lattice.cellFt) }];
      }),
    );
    this.sheetsNear = indexByBox(sheets, (sheet) => this.outlines.get(sheet)!.bounds);
  }

  /** Those that may touch it. */
  around(sheet: Sheet): Sheet[] {
    return this.sheetsNear(this.outlines.get(sheet)!.bounds);
  }

  /** Undefined where the two have no ground side by side. */
  async between(sheet: Sheet, neighbor: Sheet): Promise<Seam | undefined> {
    const [own, other] = [this.samplerOf(sheet), this.samplerOf(neighbor)];
    const limitFt = agreementFt(Math.max(sheet.accuracyFt, neighbor.accuracyFt));
    const readings: Benchmark[] = [];
    const [stepsFt, limitsFt]: [number[], number[]] = [[], []];
    for (const stations of this.crossings(sheet, neighbor)) {
      const leaving = await readEdge(own, other, stations);
      const edge = leaving ?? (await readEdge(other, own, stations));
      if (!edge) continue;
      const [ownFt, otherFt] = leaving ? [edge.innerFt, edge.outerFt] : [edge.outerFt, edge.innerFt];
      // The sea is 0 in any unit.
      if (ownFt === 0 && otherFt === 0) continue;
      readings.push({ value: ownFt / sheet.tile.feetPerUnit, elevationFt: otherFt });
      stepsFt.push(ownFt - otherFt);
      limitsFt.push(limitFt + edge.bendFt);
      if (readings.length === ENOUGH_READINGS) break;
      // Most seams join tiles of one product, and each crossing costs a block of both.
      if (sheet.lattice === neighbor.lattice && stepsFt.every((each) => Math.abs(each) <= limitFt)) break;
    }
    if (readings.length === 0) return undefined;
    const stepFt = median(stepsFt);
    const alike = stepsFt.filter((each, i) => each * Math.sign(stepFt) > limitsFt[i]!);
    return { readings, stepFt: alike.length >= 0.7 * stepsFt.length ? stepFt : 0 };
  }

  /** Lines of stations across the box that the two share, from a little outside it. */
  private *crossings(sheet: Sheet, neighbor: Sheet): Generator<Point[]> {
    const { lattice } = sheet;
    const pad = 2 * Math.max(1, neighbor.lattice.cellFt / lattice.cellFt);
    const [a, b] = [sheet, neighbor].map((each) =>
      boundsOf(
        this.outlines.get(each)!.corners.map((corner) => lattice.toCell(...corner)),
        pad,
      ),
    ) as [Bounds, Bounds];
    const from: Point = [Math.max(a[0], b[0]), Math.max(a[1], b[1])];
    const size: Point = [Math.min(a[2], b[2]) - from[0], Math.min(a[3], b[3]) - from[1]];
    if (Math.min(...size) < pad) return;
    for (const share of CROSSINGS) {
      for (const axis of [0, 1] as const) {
        if (size[1 - axis]! < 4 * pad) continue;
        const inset = Math.min(0.5, (2 * pad) / size[axis]);
        const stations = [0, inset, 0.25, 0.5, 0.75, 1 - inset, 1].sort().map((across) => {
          const [x, y] = axis === 0 ? [across, share] : [share, across];
          return lattice.exactly(from[0] + x * size[0], from[1] + y * size[1]);
        });
        yield share > 0.5 ? stations.reverse() : stations;
      }
    }
  }

  /** In feet. It keeps its own blocks, since the store's room is for the airfield. */
  private samplerOf({ tile: { raster, feetPerUnit }, lattice: { cellFt } }: Sheet): Sampler {
    const read = this.store.passingReader(raster);
    const sample = async (point: Point): Promise<number> =>
      feetPerUnit * (await sampleRaster(raster, ...this.frame.toLonLat(...point), read));
    return Object.assign(sample, { cellFt });
  }
}

/** The elevations of both where the line passes out of `inner` and on over `outer`. */
async function readEdge(inner: Sampler, outer: Sampler, stations: Point[]): Promise<Edge | undefined> {
  const isIn = async (point: Point): Promise<boolean> => !Number.isNaN(await inner(point));
  for (let i = 1; i < stations.length; i++) {
    let [inside, outside] = [stations[i - 1]!, stations[i]!];
    if ((await isIn(inside)) === (await isIn(outside))) continue;
    if (await isIn(outside)) [inside, outside] = [outside, inside];
    const [start, end, lengthFt] = [inside, outside, distanceBetween(inside, outside)];
    while (distanceBetween(inside, outside) > inner.cellFt / 4) {
      const middle = between(inside, outside, 0.5);
      if (await isIn(middle)) inside = middle;
      else outside = middle;
    }
    const past = (byFt: number): Point =>
      between(start, end, (distanceBetween(start, inside) + byFt) / lengthFt);
    const [innerFt, sharedFt] = [await inner(past(-inner.cellFt)), await outer(past(-inner.cellFt))];
    if (!Number.isNaN(innerFt + sharedFt)) return { innerFt, outerFt: sharedFt, bendFt: 0 };

    // They only touch, so each is carried to the edge on its own slope.
    const outerFt = await outer(past(1.5 * outer.cellFt));
    const innerRiseFt = innerFt - (await inner(past(-2 * inner.cellFt))) || 0;
    const outerRiseFt = (await outer(past(2.5 * outer.cellFt))) - outerFt || 0;
    if (!Number.isNaN(innerFt + outerFt))
      return {
        innerFt: innerFt + innerRiseFt,
        outerFt: outerFt - 1.5 * outerRiseFt,
        bendFt: Math.abs(innerRiseFt - outerRiseFt),
      };
  }
  return undefined;
}
