// How far each tile stands from the runway's datum, carried outward from seam to seam.
import { minBy } from '../../base/collections.js';
import { aboveKnownFt, readAt } from './benchmarks.js';
import type { TerrainContext } from './open-dem.js';
import { Seams, type Sheet } from './seams.js';
import { agreementFt, refuseWrongUnit } from './vertical-unit.js';

export interface Misfit {
  aboveFt: number;
  /** What it stands above, in words. */
  of: string;
  /** Whether it holds only 0 where it meets its neighbor. */
  isFill?: boolean;
}

/** The tiles that are out of step. Where all agree with each other and not with the runway, there is none. */
export async function findMisfits(
  sheets: readonly Sheet[],
  { known, otherRunways = [], frame, store }: TerrainContext,
): Promise<Map<Sheet, Misfit>> {
  const misfits = new Map<Sheet, Misfit>();
  if (sheets.length < 2) return misfits;
  const places = [known, ...otherRunways].flat();
  const missesFt = new Map<Sheet, number>();
  for (const sheet of sheets) {
    // A runway with no elevations will take them from the first tile under its threshold.
    const readings = await readAt(
      places.length > 0 ? places : [{ ...frame.origin, elevationFt: NaN }],
      [sheet.tile],
      store,
    );
    if (readings.length > 0) missesFt.set(sheet, aboveKnownFt(readings));
  }

  const seams = new Seams(sheets, frame, store);
  const settled = new Set<Sheet>();
  const settleFrom = async (first: readonly Sheet[]): Promise<Sheet[]> => {
    const group: Sheet[] = [];
    let pending: [sheet: Sheet, neighbor: Sheet][] = [];
    const settle = (sheet: Sheet): void => {
      settled.add(sheet);
      group.push(sheet);
      for (const each of seams.around(sheet)) pending.push([each, sheet]);
    };
    first.forEach(settle);
    for (;;) {
      pending = pending.filter(([sheet]) => !settled.has(sheet));
      // The most accurate pair goes first, so that lidar is held to lidar, and no error is passed on needlessly.
      const pair = minBy(pending, ([a, b]) => a.accuracyFt + b.accuracyFt + (misfits.has(b) ? 0.01 : 0));
      if (!pair) return group;
      pending.splice(pending.indexOf(pair), 1);
      const [sheet, neighbor] = pair;
      const seam = await seams.between(sheet, neighbor);
      if (!seam) continue;
      const before = misfits.get(neighbor);
      const accuracyFt = Math.max(sheet.accuracyFt, neighbor.accuracyFt);
      const aboveFt = seam.stepFt + (before?.aboveFt ?? 0);
      if (Math.abs(aboveFt) > agreementFt(accuracyFt)) {
        if (!before) refuseWrongUnit(seam.readings, aboveFt, agreementFt(accuracyFt), sheet.tile.raster.name);
        const isFill = seam.readings.every(({ value }) => value === 0);
        misfits.set(sheet, { aboveFt, of: before?.of ?? neighbor.tile.raster.name, isFill });
      }
      settle(sheet);
    }
  };

  const fitting = sheets.filter((sheet) => Math.abs(missesFt.get(sheet)!) <= agreementFt(sheet.accuracyFt));
  await settleFrom(fitting.length > 0 ? fitting : [...missesFt.keys()].slice(0, 1));
  for (const sheet of [...missesFt.keys(), ...sheets]) {
    if (settled.has(sheet)) continue;
    const aboveFt = fitting.length > 0 && missesFt.get(sheet);
    if (aboveFt) misfits.set(sheet, { aboveFt, of: "the runway's elevations" });
    const group = await settleFrom([sheet]);
    // With no tie to the runway, either side of a step may be the wrong one.
    const worst = minBy(
      group.filter((each) => misfits.has(each)),
      (each) => -Math.abs(misfits.get(each)!.aboveFt),
    );
    if (aboveFt || !worst || misfits.get(worst)!.isFill) continue;
    for (const each of group)
      if (!misfits.has(each))
        misfits.set(each, { aboveFt: -misfits.get(worst)!.aboveFt, of: worst.tile.raster.name });
  }
  return misfits;
}
