// A study with changes, and how it is brought to the one judge.
import type { Thing } from '../airport/thing.js';
import { assess, type Assessment } from '../assess/assess.js';
import { isWorseThan, recordOf } from '../assess/decisions.js';
import { InputError, orInputError } from '../base/errors.js';
import type { Grading } from '../grading/design.js';
import type { LoadedAirport } from '../load/load-airport.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import { isOutstanding } from '../results/conclusion.js';
import type { Finding } from '../results/finding.js';
import { hostWith, openStudy, type Host } from '../run/run-study.js';
import { takeData } from '../run/take-data.js';
import { withMastHeight } from '../site/glide-slope.js';
import { parseStudy } from '../study/parse-study.js';
import type { Study } from '../study/schema.js';

/** From the least drastic, in the order of 3-10. */
export const KINDS = [
  'lower',
  'remove',
  'grade',
  'antenna',
  'move',
  'tch',
  'angle',
  'displace-threshold',
] as const;
export type Kind = (typeof KINDS)[number];

/** A thing that is lowered, or else removed. */
export interface Change {
  thing: Thing;
  lowered?: { toFt: number; byFt: number };
  /** All the features of its file that have its id. An edit cannot tell them apart. */
  namesakes?: readonly Thing[];
}

export interface Option {
  /** The change that made it, such as "remove Radio tower". */
  title: string;
  study: Study;
  /** What that change does to things. */
  changes?: readonly Change[];
  /** Graded ground, which goes before the study's DEMs. */
  surface?: Grading['surface'];
  /** Its antennas are at new heights, so it gets a mast to suit. */
  hasNewMast?: boolean;
}

export interface Assessed extends Option {
  measured: AirportMeasurements;
  assessment: Assessment;
}

async function placed({ study, surface }: Option, host: Host, from?: Assessed): Promise<AirportMeasurements> {
  const isSameAirport = from && from.surface === surface && from.study.edits === study.edits;
  const graded = surface ? [{ ...surface.entry, path: undefined, data: surface.files }] : [];
  const taken = await takeData({ ...study, dem: [...graded, ...(study.dem ?? [])] });
  const loaded = isSameAirport ? (from.measured.airport as LoadedAirport) : undefined;
  return (await openStudy(parseStudy(taken.study), hostWith(host, taken), loaded)).measured;
}

/** Judges every rule. `from` lends its airport, where that is the same. */
export async function assessed(option: Option, host: Host, from?: Assessed): Promise<Assessed> {
  const { hasNewMast, ...own } = option;
  if (hasNewMast) own.study = withMastHeight(own.study, (await placed(own, host, from)).lead.site);
  const measured = await (await placed(own, host, from)).scanned();
  return { ...own, measured, assessment: await assess(measured, { isBrief: true }) };
}

/** A quick trial: whether none of these findings fails any longer. A site that cannot be placed is no remedy. */
export async function clears(
  option: Option,
  ids: readonly string[],
  from: Assessed,
  host: Host,
): Promise<boolean> {
  const measured = await orInputError(() => placed(option, host, from));
  if (measured instanceof InputError) return false;
  const isUnderTerps = ids.some((id) => id.endsWith('.terps'));
  const judged = await assess(isUnderTerps ? await measured.scanned({ families: ['terps'] }) : measured, {
    asks: ({ id }) => ids.includes(id),
    isBrief: true,
  });
  const wasInDoubt = (id: string): boolean =>
    from.assessment.some(
      ({ finding }) => finding.id === id && isOutstanding(finding) && finding.status !== 'fail',
    );
  // A margin within the data's error has not cleared anything.
  const isMarginal = ({ id, status, value, limit, limitIs }: Finding): boolean =>
    status === 'inconclusive' &&
    !wasInDoubt(id) &&
    value !== null &&
    limit !== null &&
    value > limit === (limitIs === 'maximum');
  return judged.every(({ finding }) => finding.status !== 'fail' && !isMarginal(finding));
}

/** The ids of the findings that differ between two assessments of one system. */
export interface Outcome {
  /** They failed, and now pass or do not apply. */
  fixes: string[];
  /** They failed, and are now unsettled. */
  eases: string[];
  /** They now fail, or no longer pass. */
  breaks: string[];
  /** They failed, and now fail by more. */
  worsens: string[];
}

export function outcomeBetween(before: Assessment, after: Assessment): Outcome {
  const outcome: Outcome = { fixes: [], eases: [], breaks: [], worsens: [] };
  for (const judgment of after) {
    const { finding } = judgment;
    const earlier = before.find((each) => each.finding.id === finding.id)!;
    const fails = finding.status === 'fail';
    if (earlier.finding.status !== 'fail') {
      if (fails || (isOutstanding(finding) && !isOutstanding(earlier.finding)))
        outcome.breaks.push(finding.id);
    } else if (!fails) outcome[isOutstanding(finding) ? 'eases' : 'fixes'].push(finding.id);
    else if (isWorseThan({ ...recordOf(earlier), things: undefined, spots: undefined }, judgment))
      outcome.worsens.push(finding.id);
  }
  return outcome;
}
