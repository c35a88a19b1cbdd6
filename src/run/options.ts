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
  const scanned = await placed.scanned();
  return { placed: scanned, assessment: await assess(scanned, { isBrief: true }) };
}

/** The findings whose status is not the same in every option. */
export const differencesAmong = (options: readonly Assessment[]): Difference[] =>
  sideBySide(options).filter(({ findings }) => unique(findings.map((each) => each?.status)).length > 1);

/** Those that fail in every option, but by other amounts or on other things. */
export const unlikeFailuresAmong = (options: readonly Assessment[]): Difference[] =>
  sideBySide(options).filter(
    ({ findings }) =>
      findings.every((each) => each?.status === 'fail') &&
      unique(findings.map((each) => each!.found)).length > 1,
  );

function sideBySide(options: readonly Assessment[]): Difference[] {
  const bySubject = groupBy(
    options.flatMap((judgments, option) => judgments.map((judgment) => ({ ...judgment, option }))),
    ({ system, finding }) => `${system} ${finding.id}`,
  );
  return [...bySubject.values()].map((own) => ({
    system: own[0]!.system,
    finding: own[0]!.finding.id,
    findings: options.map((_, i) => own.find(({ option }) => option === i)?.finding),
  }));
}
