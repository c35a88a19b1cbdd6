// The words that the terminal, the report and the map all open with.
import type { Edit, Study } from '../study/schema.js';
import { capitalized, count, degrees, feet, list, number } from '../base/format.js';
import { conclusionOf, hasOpenGap, isOpen, isOpenFailure, type Conclusion } from '../results/conclusion.js';
import type { Decision, Finding } from '../results/finding.js';
import type { Results } from '../results/result.js';
import type { RankedSite } from '../search/index.js';

export const DISCLAIMER =
  'This is a screening. It does not replace an FAA determination or a flight inspection.';

export const STATUS_NAMES: Record<Finding['status'], string> = {
  fail: 'Fail',
  inconclusive: 'Inconclusive',
  'not-assessed': 'Not assessed',
  pass: 'Pass',
  'not-applicable': 'Not applicable',
};

/** The order's "must" and "should". */
export const LEVEL_NAMES: Record<Finding['level'], string> = {
  must: 'Requirement',
  should: 'Recommendation',
};

/** The finding of an analysis that was not chosen. A result keeps it, but no count, report or advice does. */
export const isSwitchedOff = ({ waitsFor }: Finding): boolean => waitsFor.includes('analyses');

export function withStatus(findings: readonly Finding[], status: Finding['status']): Finding[] {
  return findings
    .filter((finding) => finding.status === status && !isSwitchedOff(finding))
    .sort((a, b) => Number(a.level === 'should') - Number(b.level === 'should'));
}

export const isUnsettled = (finding: Finding): boolean =>
  (finding.status === 'inconclusive' || finding.status === 'not-assessed') && !isSwitchedOff(finding);

export interface SiteVerdict {
  status: 'fail' | 'inconclusive' | 'pass';
  /** To the question "Can the ILS go here?" */
  answer: string;
  headline: string;
  /** A sentence without its period. */
  counts: string;
}

export function verdictOf(findings: readonly Finding[]): SiteVerdict {
  const failed = withStatus(findings, 'fail');
  const [unsettled, passed] = [findings.filter(isUnsettled), withStatus(findings, 'pass').length];
  const some = (n: number, one: string, many: string): string =>
    n === 0 ? `none ${one}` : count(n, one, many);
  const isNarrowed = findings.some(isSwitchedOff);
  const counts = `Of ${count(failed.length + unsettled.length + passed, 'finding')}${isNarrowed ? ' in the chosen analyses' : ''}, ${some(passed, 'passes', 'pass')}, ${some(failed.length, 'fails', 'fail')} and ${some(unsettled.length, 'is unsettled', 'are unsettled')}`;
  const { state, conditions } = conclusionOf(findings);
  const decided =
    conditions.length > 0
      ? ` ${count(conditions.length, 'finding rests on a decision', 'findings rest on decisions')}.`
      : '';
  const said = (status: SiteVerdict['status'], answer: string, headline: string): SiteVerdict => ({
    status,
    answer,
    headline: headline + decided,
    counts,
  });
  const broken = list(
    (['must', 'should'] as const).flatMap((level) => {
      const { length } = failed.filter((each) => each.level === level && isOpenFailure(each));
      return length > 0 ? count(length, LEVEL_NAMES[level].toLowerCase()) : [];
    }),
  );
  const other = conditions.length > 0 || findings.some(hasOpenGap) ? 'other ' : '';
  if (state === 'unsuitable') return said('fail', 'Not as the site stands.', `The site fails ${broken}.`);
  if (state === 'suitable-with-conditions')
    return said('pass', `Yes, on ${count(conditions.length, 'condition')}.`, 'Nothing is left open.');
  if (state === 'suitable')
    return said(
      'pass',
      'Yes, as far as a screening can tell.',
      'The site meets every rule that was checked.',
    );
  const early = 'It is too early to say.';
  if (broken)
    return said(
      'inconclusive',
      early,
      `No ${other}requirement is known to fail, but the site fails ${broken}.`,
    );
  if (unsettled.some(isOpen) || findings.some(hasOpenGap))
    return said(
      'inconclusive',
      early,
      `Nothing ${other && 'else '}is known to fail, but not every rule is settled.`,
    );
  return said(
    'inconclusive',
    'Only part of it was checked.',
    'Nothing is open in the analyses that were chosen.',
  );
}

export const CONCLUSION_NAMES: Record<Conclusion['state'], string> = {
  unsuitable: 'unsuitable',
  undecided: 'undecided',
  'suitable-with-conditions': 'suitable with conditions',
  suitable: 'suitable',
};

/** Whole sentences, but for the reason, which is the user's own. */
export function decisionText({ as, by, date, reason, reference, stale }: Decision): string {
  const made = `${capitalized(as)} by ${by} on ${date}${reference ? ` (${reference})` : ''}: ${reason}`;
  return stale ? `This decision is stale, since the finding has changed. ${made}` : made;
}

/** What a failure leaves unknown, and whether that is accepted. */
export function gapText(finding: Finding): string {
  const { text, decision } = finding.gap!;
  const isOwn = decision && (decision.stale || finding.decision!.as === 'waived');
  const made = isOwn ? ` ${decisionText(decision)}` : decision ? ' That is accepted too.' : '';
  const stays = hasOpenGap(finding) ? ' The finding stays open until that is settled or accepted.' : '';
  return `Besides the failure: ${text}${made}${stays}`;
}

export const editText = ({ sourceId, topElevationFt }: Edit): string =>
  topElevationFt === undefined
    ? `remove ${sourceId}`
    : `bring the top of ${sourceId} to ${feet(topElevationFt, 1)} above sea level`;

/** All that a study takes as done. */
export const worksOf = ({ works = [], edits = [] }: Study): string[] => [...works, ...edits.map(editText)];

const MOST_WORKS = 5;

/** Each may hold commas of its own. */
export const worksText = (works: readonly string[]): string =>
  `${works.slice(0, MOST_WORKS).join('; ')}${works.length > MOST_WORKS ? `; and ${number(works.length - MOST_WORKS)} more` : ''}`;

/** What every reader must be told before the findings. */
export function screeningNotice({ dimensions }: Pick<Results, 'dimensions'>): string {
  const unconfirmed = dimensions.some(({ basis }) => basis === 'unverified' || basis === 'constructed');
  const areas = dimensions.some(({ name, basis }) => name.includes('.critical.') && basis !== 'user');
  const which = areas ? 'The critical area sizes and some other dimensions' : 'Some dimensions';
  return `${DISCLAIMER}${unconfirmed ? ` ${which} have not been confirmed against the printed order.` : ''}`;
}

export const spaced = (name: string): string => (name === 'end-fire' ? name : name.replaceAll('-', ' '));

/** Whether a study looks at a facility, by its own analysis or by the prediction of its signal. */
export const isStudied = ({ analyses }: Results['study'], facility: 'localizer' | 'glide-slope'): boolean =>
  !analyses || analyses.includes(facility) || analyses.includes('signal');

/** One line for the runway, and one for each facility that was studied. */
export function facilityLines({
  figures: { localizer, glideSlope, signal },
  study,
  runway,
  defaults,
}: Pick<Results, 'figures' | 'study' | 'runway' | 'defaults'>): [name: string, text: string][] {
  const proposed = (key: 'localizer' | 'glideSlope'): string =>
    study[key]?.status === 'proposed' || defaults.some((each) => each.key === `${key}.alongFt`)
      ? ', proposed'
      : '';
  const assumed = (key: string): string => (defaults.some((each) => each.key === key) ? ' (assumed)' : '');
  const { stopEndDistanceFt: pastFt, alignment, courseOffsetDeg } = localizer;
  const turned =
    alignment === 'centreline'
      ? ''
      : `, ${alignment === 'lda' ? 'LDA ' : ''}offset ${degrees(Math.abs(courseOffsetDeg))}`;
  const lines: [string, string][] = [
    [
      'Runway',
      `${runway.id}: ${number(runway.lengthFt)} × ${feet(runway.widthFt)} from the threshold, true bearing ${degrees(runway.bearingDeg, 1)}`,
    ],
  ];
  if (isStudied(study, 'localizer'))
    lines.push([
      'Localizer',
      `${study.localizer?.array} array${assumed('localizer.array')}, ${feet(Math.abs(pastFt))} ${pastFt < 0 ? 'short of' : 'past'} the stop end, course ${degrees(localizer.courseWidthDeg)} wide${turned}${proposed('localizer')}`,
    ]);
  if (glideSlope && isStudied(study, 'glide-slope')) {
    const { type, angleDeg, setbackFt, offsetFt, side, tchFt, smoothExtentFt, smoothEndedBy, coarseDem } =
      glideSlope;
    lines.push([
      'Glide slope',
      `${spaced(type)}${assumed('glideSlope.type')}, ${degrees(angleDeg)}, ${feet(setbackFt)} from the threshold, ${feet(offsetFt)} ${side} of the centerline, TCH ${feet(tchFt, 1)}${proposed('glideSlope')}`,
    ]);
    if (coarseDem)
      lines.push(['Ground', 'the DEM is too coarse to show smooth ground, or to predict the path']);
    else if (smoothEndedBy) {
      const extent = feet(smoothExtentFt!);
      const ground = {
        roughness: `smooth for ${extent}`,
        'no-data': `no roughness found before the DEM first lacks data, at ${extent}`,
        envelope: `no roughness found in the Fresnel zone's ${extent}`,
      }[smoothEndedBy];
      lines.push(['Ground', ground]);
    }
    if (signal && !coarseDem) {
      const bendUa = Math.max(...signal.structure.map(({ worstUa }) => worstUa));
      lines.push([
        'Prediction',
        `worst bend ${number(bendUa, 1)} µA, RDH ${feet(signal.rdhFt)}${signal.caveat ? ' (inconclusive)' : ''}`,
      ]);
    }
  }
  return lines;
}

/** A candidate of the site search. */
export function describeSite(
  { type, alongFt, rightFt, tchFt, antennaHeightFt }: RankedSite,
  runwayLengthFt: number,
): string {
  if (tchFt === null)
    return `${feet(alongFt - runwayLengthFt)} past the stop end, ${feet(antennaHeightFt!)} high`;
  return `${spaced(type)}, ${feet(alongFt)} back, ${feet(Math.abs(rightFt))} ${rightFt < 0 ? 'left' : 'right'}, TCH ${feet(tchFt, 1)}`;
}
