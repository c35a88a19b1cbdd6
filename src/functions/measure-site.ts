// A site with a DEM or features goes the way of a run: load, place on the ground, measure.
import { InputError } from '../base/errors.js';
import { memoryFiles } from '../base/files.js';
import { feet } from '../base/format.js';
import { measured } from '../base/measured.js';
import { distanceBetween } from '../geo/plane.js';
import { loadAirport } from '../load/load-airport.js';
import { measureFacilities } from '../measure/measure.js';
import type { Measurements } from '../measure/measurements.js';
import { scanSite } from '../measure/scan.js';
import { nearRings } from '../measure/terrain-needed.js';
import { evaluate } from '../rules/evaluate.js';
import type { Rule } from '../rules/rule.js';
import { takeData } from '../run/take-data.js';
import type { Default } from '../study/defaults.js';
import { parseStudy } from '../study/parse-study.js';
import { openSite, type IlsSite } from './site.js';

interface Given {
  /** One DEM, or a list in which the first that has a value wins. */
  dem?: { value: unknown; argument: string };
  /** A `features` entry, with its `data`. */
  features?: object;
}

export async function measureSite(
  site: IlsSite,
  { dem, features }: Given,
): Promise<{ measurements: Measurements; warnings: string[]; defaults: Default[] }> {
  const { layout } = openSite(site);
  const dems = dem ? [dem.value].flat() : [];
  if (dem && dems.length === 0)
    throw new InputError('this list is empty. Give a DEM.', { place: dem.argument });
  const taken = await takeData(
    { ...layout.site.study, dem: dems.map((data) => ({ data })), features: features ? [features] : [] },
    (entry) => (entry.startsWith('dem') ? dem!.argument : 'features'),
  );
  const study = parseStudy(taken.study);
  const { airport, warnings, defaults } = await loadAirport(study, taken.filesOver(memoryFiles({})));
  const measurements = await measureFacilities(study, airport);

  const [before, after] = [layout.site.glideSlope, measurements.site.glideSlope];
  const movedFt = before && after ? distanceBetween(before.point, after.point) : 0;
  if (movedFt >= 1)
    warnings.push(
      `On this DEM the glide slope is placed ${feet(movedFt)} from where the functions without a DEM draw it. Give it a position to hold it still.`,
    );
  return { measurements, warnings, defaults };
}

/** The rules know why data cannot settle a question, so what they leave open becomes the warnings. */
export function openQuestions(rules: readonly Rule[], measurements: Measurements): string[] {
  return evaluate(rules, measurements).flatMap(({ title, status, found, caveat }) =>
    status === 'not-assessed' || status === 'inconclusive'
      ? [[`${title}: ${status.replace('-', ' ')}.`, found, caveat].filter(Boolean).join(' ')]
      : [],
  );
}

/** A run's scan of the terrain and the objects, without the signal that a run works out meanwhile. */
export async function withScanAlone(near: Measurements): Promise<Measurements> {
  return { ...near, scan: measured(await scanSite(near, { nearRings: nearRings(near) })) };
}
