import { sumBy } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { feet } from '../../base/format.js';
import type { Crs } from '../../geo/crs.js';
import type { RunwayFrame } from '../../geo/frame.js';
import { RowTally, type Coordinate, type FileLayer, type Row } from '../../read/features/layer.js';
import { REACH_FT } from './place.js';
import { bringsHome, explainFarFile, suspects } from './suspects.js';

const MOST_SAMPLES = 200;

/** Keeps count of the rows that are out of reach, and looks for those that a slip put there. */
export class FarRows {
  count = 0;
  private readonly samples: Coordinate[] = [];
  private readonly nowhere: RowTally;
  private readonly slips;

  constructor(
    private readonly layer: FileLayer,
    private readonly crs: Crs,
    private readonly frame: RunwayFrame,
    private readonly isTyped: boolean,
  ) {
    this.nowhere = new RowTally(layer.rowNoun);
    this.slips = suspects(crs).map((suspect) => ({ suspect, rows: new RowTally(layer.rowNoun) }));
  }

  add(row: Row, point: Coordinate, isOnEarth: boolean): void {
    this.count++;
    if (this.samples.length < MOST_SAMPLES) this.samples.push(point);
    if (!isOnEarth) this.nowhere.add(row.number);
    if (!this.isTyped && this.count > MOST_SAMPLES) return;
    this.slips.find(({ suspect }) => bringsHome(suspect, point, this.crs, this.frame))?.rows.add(row.number);
  }

  /** Those that a slip would bring to the airport. */
  get slipped(): number {
    return sumBy(this.slips, ({ rows }) => rows.count);
  }

  /** Refuses a file with nothing in reach, or with a row that cannot be placed. */
  report(nearRows: number, warnings: string[]): void {
    const { file } = this.layer;
    if (this.count === 0) return;
    if (nearRows === 0) throw new InputError(explainFarFile(this.samples, this.crs, this.frame), { file });
    if (this.nowhere.count > 0) {
      const problem = `the position is nowhere on earth in ${this.crs.name}. Correct or remove it.`;
      throw new InputError(problem, { file, place: String(this.nowhere) });
    }
    for (const { suspect, rows } of this.slips.filter((slip) => slip.rows.count > 0)) {
      warnings.push(
        `left out ${rows} as beyond ${feet(REACH_FT)}, but that would be at the airport if ${suspect.cause}. Check the position.`,
      );
    }
  }
}
