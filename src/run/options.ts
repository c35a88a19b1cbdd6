// Options set side by side, for the `compare` command and the workbench.
import { assess, type Assessment } from '../assess/assess.js';
import { groupBy, unique } from '../base/collections.js';
import type { LoadedAirport } from '../load/load-airport.js';
import { AirportMeasurements } from '../measure/airport-measurements.js';
import type { Finding } from '../results/finding.js';
import type { AirportFile } from '../study/airport-file.js';
import { proposalsOf } from './run-study.js';

export interface Difference {
  system: string;
  finding: string;
  /** One for each option. Undefined where an option has no such system. */
  findings: (Finding | undefined)[];
}

/** With every proposal built. An airport file is reviewed, and a study is not. */
export async function judgeOption(
  airport: LoadedAirport,
  file: AirportFile,
  isReviewed: boolean,
): Promise<{ placed: AirportMeasurements; assessment: Assessment }> {
  const scenario = { choices: file, add: proposalsOf(airport, file) };
  const placed = await AirportMeasurements.of(airport, scenario, isReviewed);
  if (placed.unplaced[0]) throw placed.unplaced[0].error;
  return { placed, assessment: await assess(await placed.scanned(), { isBrief: true }) };
}

/** The findings whose status is not the same in every option. */
export function differencesAmong(options: readonly Assessment[]): Difference[] {
  const bySubject = groupBy(
    options.flatMap((judgments, option) => judgments.map((judgment) => ({ ...judgment, option }))),
    ({ system, finding }) => `${system} ${finding.id}`,
  );
  return [...bySubject.values()]
    .map((own) => ({
      system: own[0]!.system,
      finding: own[0]!.finding.id,
      findings: options.map((_, i) => own.find(({ option }) => option === i)?.finding),
    }))
    .filter(({ findings }) => unique(findings.map((each) => each?.status)).length > 1);
}
