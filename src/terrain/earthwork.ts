import type { Point } from '../geo/shapes.js';
import { CUBIC_FEET_PER_YARD } from '../geo/units.js';
import type { Cells } from './cells.js';
import { resolutionFt } from './noise.js';

/** These are objects, since the compiler can then work them into the loop over the cells. */
export interface Grader {
  /** The elevation that ground would have after grading. `accuracyFt` is the least departure that the DEM can show. */
  gradedFt(alongFt: number, rightFt: number, elevationFt: number, accuracyFt: number): number;
}

export interface Design {
  elevationFt(alongFt: number, rightFt: number): number;
}

export interface Earthwork {
  cutCubicYards: number;
  fillCubicYards: number;
  /** The deepest fill, or as a negative the deepest cut. Undefined where there is neither. */
  deepest: { raisedFt: number; point: Point } | undefined;
}

/** Bank volumes, cell by cell, with no allowance for shrinkage, swell or side slopes. */
export function earthworkOf(cells: Cells, grader: Grader): Earthwork {
  // Unpacked from a list, these would each be allocated anew for every cell.
  let cut = 0;
  let fill = 0;
  let deepestFt = 0;
  let deepest: Point | undefined;
  const resolutionsFt = cells.dems.map(({ accuracyFt }, i) =>
    resolutionFt({ accuracyFt, noiseFt: cells.typicalNoiseFt[i]! }),
  );
  for (const strip of cells.strips) {
    const { demIndex, values, offset } = strip;
    if (!values) continue;
    const { cellAreaSqFt } = cells.dems[demIndex]!.lattice;
    const accuracyFt = resolutionsFt[demIndex]!;
    for (let col = strip.start; col < strip.end; col++) {
      const elevationFt = values[offset + col]!;
      const raisedFt =
        grader.gradedFt(strip.alongFt(col), strip.rightFt(col), elevationFt, accuracyFt) - elevationFt;
      if (Math.abs(raisedFt) > Math.abs(deepestFt)) {
        deepestFt = raisedFt;
        deepest = [strip.alongFt(col), strip.rightFt(col)];
      }
      if (raisedFt > 0) fill += raisedFt * cellAreaSqFt;
      else cut -= raisedFt * cellAreaSqFt;
    }
  }
  return {
    cutCubicYards: cut / CUBIC_FEET_PER_YARD,
    fillCubicYards: fill / CUBIC_FEET_PER_YARD,
    deepest: deepest && { raisedFt: deepestFt, point: deepest },
  };
}

/** Brings ground to a design surface, leaving what the DEM cannot tell from it. */
export class ToDesign implements Grader {
  constructor(private readonly design: Design) {}

  gradedFt(alongFt: number, rightFt: number, elevationFt: number, accuracyFt: number): number {
    const targetFt = this.design.elevationFt(alongFt, rightFt);
    return Math.abs(elevationFt - targetFt) > accuracyFt ? targetFt : elevationFt;
  }
}
