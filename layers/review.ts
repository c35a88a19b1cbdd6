import { amount, COLOURS, flag, SYSTEM_FIELD, text, type LayerDefinition, type Style } from './definition.js';

const { black, blue, sky, green, orange, red } = COLOURS;

const proposal = (title: string, colour: string, more: Partial<Style> = {}): Style => ({
  title,
  colour,
  fill: 0.55,
  width: 2.5,
  labelUnderFt: 60,
  ...more,
});

export const proposals = {
  title: 'Proposals',
  group: 'Problems',
  geometry: 'polygon',
  description:
    'What a layout plan would build, by its verdict, and what it would remove. Lines and points are drawn at a nominal width.',
  visible: true,
  fields: {
    sourceId: text('Id'),
    source: text('File'),
    role: text('Role'),
    verdict: text('Verdict'),
    summary: text('Why'),
    topElevationFt: amount('Top elevation'),
    maxTopElevationFt: amount('Highest top allowed'),
    exceedsByFt: amount('Over that limit by'),
    notChecked: text('Not checked'),
    maxHeightFt: amount('Greatest height allowed'),
    controlledBy: text('Controlled by'),
    noticeRequired: flag('FAA needs notice'),
    ...SYSTEM_FIELD,
  },
  kinds: {
    conflict: proposal('Conflict', red),
    'needs-study': proposal('Needs study', orange, { dash: 'dash' }),
    'not-assessed': proposal('Not assessed', black, { fill: 0.5, hatched: true, width: 1.5 }),
    'no-conflict-found': proposal('No conflict found', green, { fill: 0.35, width: 1.5 }),
    removed: proposal('To be removed', black, { fill: 0.05, dash: 'dot', width: 1.5, labelUnderFt: 4 }),
  },
} satisfies LayerDefinition;

export const heightLimits = {
  title: 'Height limits',
  group: 'Obstruction surfaces',
  geometry: 'polygon',
  description:
    'How high one may build, over all runways and systems: the bands between contours of the lowest surface, and the ground on which nothing may be built.',
  visible: true,
  fields: {
    elevationFt: amount('Top allowed anywhere in the band'),
    highestFt: amount('Top allowed at its outer edge'),
    aboveAirportFt: amount('The first, above the airport'),
    ...SYSTEM_FIELD,
  },
  kinds: {
    band: { title: 'Between two contours', colour: sky, fill: 0.01, width: 0.2 },
    'no-build': { title: 'No-build ground', colour: red, fill: 0.3, hatched: true, width: 1 },
  },
} satisfies LayerDefinition;

export const heightContours = {
  title: 'Height contours',
  group: 'Obstruction surfaces',
  geometry: 'line',
  description:
    'The contours that bound the bands of the height limits. Inside one, no top may reach its elevation.',
  visible: true,
  fields: { elevationFt: amount('Elevation'), aboveAirportFt: amount('Above the airport'), ...SYSTEM_FIELD },
  kinds: { contour: { title: 'Highest top, above sea level', colour: blue, width: 0.6, labelUnderFt: 40 } },
} satisfies LayerDefinition;
