// Where graded ground would hold water that runs off today, and so needs a pipe.
import FlatQueue from 'flatqueue';
import { maxBy, minBy } from '../base/collections.js';
import type { Point } from '../geo/shapes.js';
import type { Plot } from './plot.js';

/** Shallower or smaller ponds are within the DEM's error. */
const [LEAST_DEPTH_FT, LEAST_AREA_SQ_FT] = [0.33, 400];
/** A pipe needs this much fall from its inlet to its outlet. */
const LEAST_FALL_FT = 0.05;
const MOST_DRAINS = 20;

export interface Drain {
  /** The pond's lowest point. */
  inlet: Point;
  inletElevationFt: number;
  /** The nearest lower ground that drains, if the plot has any. */
  outlet: Point | undefined;
  depthFt: number;
  areaSqFt: number;
}

/** How deep water would stand in each cell if it could leave only at the plot's edge: Barnes's priority flood. */
function pondsFt(groundFt: Float32Array, width: number): Float32Array {
  const steps = [-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1];
  const waterFt = groundFt.map(() => NaN);
  const queue = new FlatQueue<number>();
  const reach = (cell: number, levelFt: number): void =>
    queue.push(cell, (waterFt[cell] = Math.max(levelFt, groundFt[cell]!)));
  for (let i = 0; i < groundFt.length; i++)
    if (!Number.isNaN(groundFt[i]) && steps.some((step) => Number.isNaN(groundFt[i + step])))
      reach(i, -Infinity);
  for (let cell = queue.pop(); cell !== undefined; cell = queue.pop())
    for (const step of steps)
      if (Number.isNaN(waterFt[cell + step]) && !Number.isNaN(groundFt[cell + step]))
        reach(cell + step, waterFt[cell]!);
  return waterFt.map((levelFt, i) => levelFt - groundFt[i]!);
}

/** The largest first. */
export function drainsOf(plot: Plot): Drain[] {
  const { width, lattice } = plot;
  const groundFt = plot.finishedFt();
  const [beforeFt, afterFt] = [pondsFt(plot.smoothFt, width), pondsFt(groundFt, width)];
  return plot
    .regionsWhere((i) => afterFt[i]! - beforeFt[i]! > LEAST_DEPTH_FT)
    .filter(({ cells }) => cells.length * lattice.cellAreaSqFt >= LEAST_AREA_SQ_FT)
    .sort((a, b) => b.cells.length - a.cells.length)
    .slice(0, MOST_DRAINS)
    .map(({ cells }) => {
      const inlet = maxBy(cells, (i) => afterFt[i]!)!;
      const awaySq = (i: number): number =>
        groundFt[i]! + afterFt[i]! <= groundFt[inlet]! - LEAST_FALL_FT
          ? ((i % width) - (inlet % width)) ** 2 + (Math.floor(i / width) - Math.floor(inlet / width)) ** 2
          : Infinity;
      const outlet = minBy(groundFt.keys(), awaySq)!;
      return {
        inlet: plot.pointOf(inlet),
        inletElevationFt: groundFt[inlet]!,
        outlet: awaySq(outlet) < Infinity ? plot.pointOf(outlet) : undefined,
        depthFt: afterFt[inlet]!,
        areaSqFt: cells.length * lattice.cellAreaSqFt,
      };
    });
}
