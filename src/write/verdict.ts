// The words that the terminal, the report and the map all open with.
import { count, degrees, feet, list, number } from '../base/format.js';
import type { Finding } from '../results/finding.js';
import type { Results } from '../results/result.js';
import type { RankedSite } from '../search/index.js';

export const DISCLAIMER =
  'This is a screening tool. It does not replace an FAA determination or a flight inspection.';

export const STATUS_NAMES: Record<Finding['status'], string> = {
  fail: 'Fail',
  inconclusive: 'Inconclusive',
  'not-assessed': 'Not assessed',
  pass: 'Pass',
  'not-applicable': 'Not applicable',
};

export function withStatus(findings: readonly Finding[], status: Finding['status']): Finding[] {
  return findings
    .filter((finding) => finding.status === status)
    .sort((a, b) => Number(a.level === 'should') - Number(b.level === 'should'));
}

export function verdictOf(findings: readonly Finding[]): {
  status: 'fail' | 'inconclusive' | 'pass';
  headline: string;
  counts: string;
} {
  const failed = withStatus(findings, 'fail');
  const musts = failed.filter(({ level }) => level === 'must').length;
  const open = findings.filter(({ status }) => status === 'inconclusive' || status === 'not-assessed').length;
  const counts = (['fail', 'inconclusive', 'not-assessed', 'pass'] as const)
    .map((status) => `${withStatus(findings, status).length} ${STATUS_NAMES[status].toLowerCase()}`)
    .join(', ');
  const broken = list(
    [
      musts > 0 && count(musts, 'MUST'),
      failed.length > musts && count(failed.length - musts, 'SHOULD'),
    ].filter((text) => text !== false),
  );
  if (musts > 0) return { status: 'fail', headline: `The site fails ${broken}.`, counts };
  if (failed.length > 0)
    return {
      status: 'inconclusive',
      headline: `No MUST is known to fail, but the site fails ${broken}.`,
      counts,
    };
  if (open > 0)
    return {
      status: 'inconclusive',
      headline: `Nothing is known to fail, but ${count(open, 'rule is', 'rules are')} not settled.`,
      counts,
    };
  return { status: 'pass', headline: 'The site meets every rule that was checked.', counts };
}

export const spaced = (name: string): string => (name === 'end-fire' ? name : name.replaceAll('-', ' '));

/** One line for each facility. */
export function facilityLines({
  figures: { localizer, glideSlope, signal },
  study,
  runway,
  defaults,
  dems,
}: Results): [name: string, text: string][] {
  const proposed = (key: string): string =>
    defaults.some((each) => each.key === `${key}.alongFt`) ? ', proposed' : '';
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
    [
      'Localizer',
      `${study.localizer?.array}${assumed('localizer.array')}, ${feet(Math.abs(pastFt))} ${pastFt < 0 ? 'short of' : 'past'} the stop end, course ${degrees(localizer.courseWidthDeg)} wide${turned}${proposed('localizer')}`,
    ],
  ];
  if (glideSlope) {
    const { type, angleDeg, setbackFt, offsetFt, side, tchFt, smoothExtentFt, smoothEndedBy } = glideSlope;
    lines.push([
      'Glide slope',
      `${spaced(type)}${assumed('glideSlope.type')}, ${degrees(angleDeg)}, ${feet(setbackFt)} back, ${feet(offsetFt)} ${side}, TCH ${feet(tchFt, 1)}${proposed('glideSlope')}`,
    ]);
    if (smoothEndedBy) {
      const extent = feet(smoothExtentFt!);
      const ground = {
        roughness: `smooth for ${extent}`,
        'no-data': `no roughness found before the DEM first lacks data, at ${extent}`,
        envelope: `no roughness found in the Fresnel zone's ${extent}`,
      }[smoothEndedBy];
      lines.push([
        'Ground',
        `${ground}${dems.every(({ coarse }) => coarse) ? ', on a DEM too coarse to pass' : ''}`,
      ]);
    }
    if (signal) {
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
