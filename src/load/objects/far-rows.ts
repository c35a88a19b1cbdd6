import type { Thing } from '../../airport/thing.js';
import { InputError } from '../../base/errors.js';
import { count, feet } from '../../base/format.js';
import type { Crs } from '../../geo/crs.js';
import type { RunwayFrame } from '../../geo/frame.js';
import { verticesOf } from '../../geo/plane.js';
import { RowTally, type Coordinate, type FileLayer, type Row } from '../../read/features/layer.js';
import type { Notes } from './notes.js';
import { REACH_FT } from './place.js';
import { bringsHome, explainFarFile, suspects } from './suspects.js';

const MOST_SAMPLES = 200;

/** Keeps count of the rows that are out of reach, and looks for those that a slip put there. */
export class FarRows {
  private readonly samples: Coordinate[] = [];
  private readonly all: RowTally;
  private readonly nowhere: RowTally;
  private readonly slips;

  constructor(
    private readonly layer: FileLayer,
    private readonly crs: Crs,
    private readonly frame: RunwayFrame,
  ) {
    [this.all, this.nowhere] = [new RowTally(layer.rowNoun), new RowTally(layer.rowNoun)];
    this.slips = suspects(crs).map((suspect) => ({ suspect, rows: new RowTally(layer.rowNoun) }));
  }

  get count(): number {
    return this.all.count;
  }

  add(row: Row, point: Coordinate, isOnEarth: boolean): void {
    this.all.add(row.number);
    if (this.samples.length < MOST_SAMPLES) this.samples.push(point);
    if (!isOnEarth) this.nowhere.add(row.number);
    this.slipAt(point)?.rows.add(row.number);
  }

  /** The usual mistake that would explain a far position, if one would. */
  causeOf(point: Coordinate): string | undefined {
    return this.slipAt(point)?.suspect.cause;
  }

  private slipAt(point: Coordinate): FarRows['slips'][number] | undefined {
    return this.slips.find(({ suspect }) => bringsHome(suspect, point, this.crs, this.frame));
  }

  /** Refuses a file with nothing in reach, or with a row that cannot be placed. FAA's tables cover whole states. */
  report(near: readonly Thing[], { doubts }: Notes, isKnownTable: boolean): void {
    const { file, rowNoun } = this.layer;
    if (this.count === 0) return;
    if (near.length === 0) throw new InputError(explainFarFile(this.samples, this.crs, this.frame), { file });
    if (this.nowhere.count > 0) {
      const problem = `the position is nowhere on earth in ${this.crs.name}. Correct or remove it.`;
      throw new InputError(problem, { file, place: String(this.nowhere) });
    }
    const slipped = this.slips.filter(({ rows }) => rows.count > 0);
    for (const { suspect, rows } of slipped)
      doubts.push(
        `${count(rows.count, rowNoun)} of ${file} could not be placed within ${feet(REACH_FT)}: ${rows} would be at the airport if ${suspect.cause}`,
      );
    // A layer of a whole region has rows at every distance. In a layer of the airport, a far row has a wrong digit.
    const isLocal = near.every(
      ({ shape }) => Math.hypot(...verticesOf(shape)[0]!.slice(0, 2)) < REACH_FT / 2,
    );
    if (slipped.length === 0 && !isKnownTable && this.count <= near.length && isLocal)
      doubts.push(
        `${file} has ${this.all} far from the rest, over ${feet(REACH_FT)} away: correct the position, or remove the ${rowNoun}`,
      );
  }
}
