// The long jobs, as the commands `search`, `remedies` and `compare` do them. Each runs in a worker of its own.
import { findingsOf, type Assessment } from '../../assess/assess.js';
import { unique } from '../../base/collections.js';
import { findRemedies } from '../../remedies/index.js';
import type { Outcome } from '../../remedies/option.js';
import type { Finding } from '../../results/finding.js';
import { placeToday } from '../../review/open-review.js';
import { placesOf } from '../../review/session.js';
import { differencesAmong, judgeOption, type Difference } from '../../run/options.js';
import { openAirport, type Host } from '../../run/run-study.js';
import { bestDesign, searchSites, type SearchResult } from '../../search/index.js';
import { parseAirportFile } from '../../study/airport-file.js';
import { parseStudy } from '../../study/parse-study.js';
import type { DemSpec, Study } from '../../study/schema.js';
import { isAirportFile, withKeys, type Plan } from './plan.js';

const BEST_SITES = 5;

export async function search(host: Host, plan: Plan, place: number): Promise<SearchResult> {
  const file = parseAirportFile(plan);
  const today = await placeToday(await openAirport(file, host), file);
  const found = await searchSites(today, {
    system: placesOf(file, today).indexOf(place),
    best: BEST_SITES,
    onProgress: (fraction) => host.onProgress?.({ stage: 'Trying sites', fraction }),
  });
  // Each site's study becomes what the command would write if that site were the best.
  for (const facility of ['glideSlope', 'localizer'] as const)
    for (const site of found[facility]?.best ?? [])
      site.study = bestDesign({ ...found, [facility]: { ...found[facility], best: [site] } }) ?? site.study;
  return found;
}

export interface FoundRemedy extends Outcome {
  title: string;
  findings: Finding[];
  /** The keys of the study that it changes. */
  changes: Partial<Study>;
  /** Graded ground, which goes before the other DEMs. */
  surface?: { entry: DemSpec; files: Record<string, Uint8Array> };
}

/** For the airport as it stands, like the findings on the page. */
export async function remedies(host: Host, given: Study): Promise<FoundRemedy[]> {
  const features = given.features?.filter(({ status }) => status !== 'proposed');
  const before = parseStudy(withKeys(given, { features, proposals: undefined }));
  return (await findRemedies(before, host)).remedies.map(({ study, surface, assessment, ...remedy }) => {
    const keys = unique([...Object.keys(before), ...Object.keys(study)]) as (keyof Study)[];
    const changed = keys.filter((key) => JSON.stringify(study[key]) !== JSON.stringify(before[key]));
    return {
      ...remedy,
      findings: findingsOf(assessment),
      changes: Object.fromEntries(changed.map((key) => [key, study[key]])),
      surface: surface && { entry: surface.entry, files: surface.files },
    };
  });
}

export interface Comparison {
  /** One list for each option. */
  findings: Finding[][];
  differences: Difference[];
}

export async function compare(options: readonly { plan: Plan; host: Host }[]): Promise<Comparison> {
  const assessments: Assessment[] = [];
  for (const [i, { plan, host }] of options.entries()) {
    host.onProgress?.({ stage: 'Checking the options', fraction: i / options.length });
    const file = parseAirportFile(plan);
    const airport = await openAirport(file, { files: host.files });
    assessments.push((await judgeOption(airport, file, isAirportFile(plan))).assessment);
  }
  return {
    findings: assessments.map((each) => findingsOf(each)),
    differences: differencesAmong(assessments),
  };
}
