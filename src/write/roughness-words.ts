// What the terminal and the report both say of a roughness screening.
import { count, degrees, feet, list, volumesText } from '../base/format.js';
import type { Results } from '../results/result.js';
import type { ScreenedSide, Screening } from '../run/screen-roughness.js';
import { spaced, type SiteVerdict } from './verdict.js';

const ROUGHNESS = 'glide-slope.roughness';

export function screeningAnswer({
  sides,
  better,
}: Screening): Pick<SiteVerdict, 'status' | 'answer' | 'headline'> {
  const having = (status: string): string[] =>
    sides.flatMap(({ answer }) => (answer.status === status ? answer.side : []));
  const [smooth, rough] = [having('pass'), having('fail')];
  const where = (names: string[]): string => (names.length > 1 ? 'both sides' : `the ${names[0]}`);
  const isSettled = smooth.length + rough.length === sides.length;
  const headline = better
    ? `The better side is the ${better.side}, where ${better.reason}.`
    : sides.length === 1
      ? 'The study fixes the mast, so only that side was judged.'
      : 'The DEM shows neither side to be clearly better.';
  const toGrade = sides.flatMap(({ answer: { status, findings, side } }) =>
    status === 'pass' && findings.some((each) => each.status === 'fail') ? side : [],
  );
  const but =
    toGrade.length < smooth.length
      ? `the ${toGrade[0]} still needs`
      : toGrade.length > 1
        ? 'both still need'
        : 'it still needs';
  if (smooth.length > 0)
    return {
      status: toGrade.length < smooth.length ? 'pass' : 'inconclusive',
      answer: `Yes, on ${where(smooth)}${toGrade.length > 0 ? `, but ${but} grading` : ''}.`,
      headline,
    };
  if (isSettled) return { status: 'fail', answer: `No, it is rough on ${where(rough)}.`, headline };
  const answer =
    rough.length > 0
      ? `Not on ${where(rough)}, and the data cannot tell on the other side.`
      : 'The data cannot tell.';
  return { status: 'inconclusive', answer, headline };
}

export function glideSlopeText({ figures, defaults }: Results): string {
  const { type, angleDeg } = figures.glideSlope!;
  const assumed = (key: string): string =>
    defaults.some((each) => each.key === `glideSlope.${key}`) ? ' (assumed)' : '';
  return `${spaced(type)}${assumed('type')} at ${degrees(angleDeg)}${assumed('angleDeg')}`;
}

function groundText({ status, smoothFt, findings }: ScreenedSide, { layers }: Screening['both']): string {
  const { found, caveat } = findings.find(({ id }) => id === ROUGHNESS)!;
  if (status === 'pass') return `Smooth for all ${feet(smoothFt!)} of the Fresnel zone.`;
  const patches = layers.roughness.features.filter(({ properties }) => properties.inFresnelZone).length;
  const shown =
    patches === 0
      ? 'No roughness is found in the Fresnel zone.'
      : `The Fresnel zone has ${count(patches, 'rough patch', 'rough patches')}, and smooth ground ends ${feet(smoothFt!)} from the mast.`;
  return status === 'fail' ? `Rough. ${shown}` : status === 'inconclusive' ? `${shown} ${caveat}` : found;
}

function earthworkText({ cutCubicYards, fillCubicYards, approximate, findings }: ScreenedSide): string {
  if (cutCubicYards === null || fillCubicYards === null) return 'Not known.';
  const doubt = approximate ? ' The DEM is coarse or has gaps, so survey before planning any work.' : '';
  if (cutCubicYards + fillCubicYards === 0) return approximate ? `None is shown.${doubt}` : 'None.';
  const volumes = `${approximate ? 'Roughly ' : ''}${volumesText(cutCubicYards, fillCubicYards)}`;
  const isOptional = findings.every(({ status }) => status === 'pass' || status === 'not-applicable');
  if (isOptional) return `None is needed. ${volumes} would even it out.`;
  const isTilted = findings.some(({ status, unit }) => status === 'fail' && unit === '%');
  const caution = isTilted
    ? ' Area A needs a new slope, so a design that meets the runway may take several times more or less. `ils-siting grade` makes one.'
    : '';
  return `${volumes}.${doubt || caution}`;
}

/** Named lines on one side: its mast, its ground, its other rules and its earthwork. */
export function sideLines({ answer, result }: Screening['sides'][number]): [name: string, text: string][] {
  const { setbackFt, offsetFt } = result.figures.glideSlope!;
  const others = answer.findings.filter(({ id }) => id !== ROUGHNESS);
  const titlesOf = (...statuses: string[]): string =>
    list(others.flatMap(({ status, title }) => (statuses.includes(status) ? shortTitle(title) : [])));
  const [failed, open] = [titlesOf('fail'), titlesOf('inconclusive', 'not-assessed')];
  return [
    ['Mast', `${feet(setbackFt)} from the threshold and ${feet(offsetFt)} from the centerline.`],
    ['Ground', groundText(answer, result)],
    [
      'Grading',
      [failed && `It fails in ${failed}.`, open && `It is unsettled in ${open}.`].filter(Boolean).join(' ') ||
        'Areas A, B and C pass.',
    ],
    ['Earthwork', earthworkText(answer)],
  ];
}

const shortTitle = (title: string): string => /Area \w/.exec(title)?.[0] ?? `its ${title.toLowerCase()}`;
