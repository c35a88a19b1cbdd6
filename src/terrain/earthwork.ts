import type { Point } from '../geo/shapes.js';
import { CUBIC_FEET_PER_YARD } from '../geo/units.js';
import type { Cells, Selection } from './cells.js';
import { resolutionFt } from './noise.js';

/** The elevation that ground would have after grading. `accuracyFt` is the least departure that the DEM can show. */
export type Grader = (alongFt: number, rightFt: number, elevationFt: number, accuracyFt: number) => number;

export interface Earthwork {
  cutCubicYards: number;
  fillCubicYards: number;
  /** The deepest fill, or as a negative the deepest cut. */
  deepest: { raisedFt: number; point: Point };
}

/** Bank volumes, cell by cell, with no allowance for shrinkage, swell or side slopes. */
export function earthworkOf(cells: Cells, selection: Selection, grade: Grader): Earthwork {
  // Unpacked from a list, these would each be allocated anew for every cell.
  let cut = 0;
  let fill = 0;
  let deepestFt = 0;
  let deepestCell = 0;
  const resolutionsFt = cells.dems.map(({ accuracyFt }, i) =>
    resolutionFt({ accuracyFt, noiseFt: cells.typicalNoiseFt[i]! }),
  );
  for (let k = 0; k < selection.length; k++) {
    const i = selection[k]!;
    const elevationFt = cells.elevationFt[i]!;
    if (Number.isNaN(elevationFt)) continue;
    const { lattice } = cells.dems[cells.demIndex[i]!]!;
    const accuracyFt = resolutionsFt[cells.demIndex[i]!]!;
    const raisedFt = grade(cells.alongFt[i]!, cells.rightFt[i]!, elevationFt, accuracyFt) - elevationFt;
    if (Math.abs(raisedFt) > Math.abs(deepestFt)) {
      deepestFt = raisedFt;
      deepestCell = i;
    }
    if (raisedFt > 0) fill += raisedFt * lattice.cellAreaSqFt;
    else cut -= raisedFt * lattice.cellAreaSqFt;
  }
  return {
    cutCubicYards: cut / CUBIC_FEET_PER_YARD,
    fillCubicYards: fill / CUBIC_FEET_PER_YARD,
    deepest: { raisedFt: deepestFt, point: [cells.alongFt[deepestCell]!, cells.rightFt[deepestCell]!] },
  };
}

/** Brings ground to a design surface, leaving what the DEM cannot tell from it. */
export function gradeTo(designFt: (alongFt: number, rightFt: number) => number): Grader {
  return (alongFt, rightFt, elevationFt, accuracyFt) => {
    const targetFt = designFt(alongFt, rightFt);
    return Math.abs(elevationFt - targetFt) > accuracyFt ? targetFt : elevationFt;
  };
}
