// A site with a DEM or features goes the way of a run: load, place on the ground, measure.
import { assess, findingsOf } from '../assess/assess.js';
import { InputError } from '../base/errors.js';
import { memoryFiles } from '../base/files.js';
import { feet } from '../base/format.js';
import { distanceBetween } from '../geo/plane.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import type { Rule } from '../rules/rule.js';
import { openStudy } from '../run/run-study.js';
import { takeData } from '../run/take-data.js';
import { heldToSide } from '../site/glide-slope.js';
import type { Default } from '../study/defaults.js';
import { parseStudy } from '../study/parse-study.js';
import { openSite, type IlsSite } from './site.js';

interface Given {
  /** One DEM, or a list in which the first that has a value wins. */
  dem?: { value: unknown; argument: string };
  /** `features` entries, each with its `data`. */
  features?: object[];
  /** `lidar` entries, likewise. */
  lidar?: object[];
}

export async function measureData(
  site: IlsSite,
  { dem, features, lidar = [] }: Given,
): Promise<{ measured: AirportMeasurements; warnings: string[]; defaults: Default[] }> {
  const { layout } = openSite(site);
  const dems = dem ? [dem.value].flat() : [];
  if (dem && dems.length === 0)
    throw new InputError('this list is empty. Give a DEM.', { place: dem.argument });
  const taken = await takeData(
    // The other functions have drawn the site on this side.
    {
      ...heldToSide(layout.site.study, layout.site.glideSlope?.side),
      dem: dems.map((data) => ({ data })),
      lidar,
      features: features ?? [],
    },
    (entry) => (entry.startsWith('dem') ? dem!.argument : entry.replace(/\[.*/, '')),
  );
  const study = parseStudy(taken.study);
  const {
    measured,
    notes: { warnings, defaults },
  } = await openStudy(study, { files: taken.filesOver(memoryFiles({})) });

  const [before, after] = [layout.site.glideSlope, measured.lead.site.glideSlope];
  const movedFt = before && after ? distanceBetween(before.point, after.point) : 0;
  if (movedFt >= 1)
    warnings.push(
      `On this DEM the glide slope is placed ${feet(movedFt)} from where the functions without a DEM draw it. Give it a position to hold it still.`,
    );
  return { measured, warnings, defaults };
}

/** The rules know why data cannot settle a question, so what they leave open becomes the warnings. */
export async function openQuestions(
  measured: AirportMeasurements,
  asks: (rule: Rule) => boolean,
): Promise<string[]> {
  return findingsOf(await assess(measured, { asks })).flatMap(({ title, status, found, caveat }) =>
    status === 'not-assessed' || status === 'inconclusive'
      ? [[`${title}: ${status.replace('-', ' ')}.`, found, caveat].filter(Boolean).join(' ')]
      : [],
  );
}
