import { CUBIC_FEET_PER_YARD } from '../geo/units.js';
import type { Cells, Selection } from './cells.js';

/** The elevation that ground would have after grading. `accuracyFt` is the DEM's there. */
export type Grader = (alongFt: number, rightFt: number, elevationFt: number, accuracyFt: number) => number;

export interface Earthwork {
  cutCubicYards: number;
  fillCubicYards: number;
}

/** Bank volumes, cell by cell, with no allowance for shrinkage, swell or side slopes. */
export function earthworkOf(cells: Cells, selection: Selection, grade: Grader): Earthwork {
  let [cut, fill] = [0, 0];
  for (let k = 0; k < selection.length; k++) {
    const i = selection[k]!;
    const elevationFt = cells.elevationFt[i]!;
    if (Number.isNaN(elevationFt)) continue;
    const { lattice, accuracyFt } = cells.dems[cells.demIndex[i]!]!;
    const raisedFt = grade(cells.alongFt[i]!, cells.rightFt[i]!, elevationFt, accuracyFt) - elevationFt;
    if (raisedFt > 0) fill += raisedFt * lattice.cellAreaSqFt;
    else cut -= raisedFt * lattice.cellAreaSqFt;
  }
  return { cutCubicYards: cut / CUBIC_FEET_PER_YARD, fillCubicYards: fill / CUBIC_FEET_PER_YARD };
}

/** Brings ground to a design surface, leaving what the DEM cannot tell from it. */
export function gradeTo(designFt: (alongFt: number, rightFt: number) => number): Grader {
  return (alongFt, rightFt, elevationFt, accuracyFt) => {
    const targetFt = designFt(alongFt, rightFt);
    return Math.abs(elevationFt - targetFt) > accuracyFt ? targetFt : elevationFt;
  };
}
