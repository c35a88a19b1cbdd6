import { amount, COLOURS, flag, POSITION_FIELDS, text, type LayerDefinition } from './definition.js';

const { black, grey, blue, sky, green, orange, red, purple, brown } = COLOURS;

export const gradingZones = {
  title: 'Grading zones',
  group: 'Protection',
  geometry: 'polygon',
  description: 'Each zone with its measured slopes, and the earth to move to make it comply.',
  visible: false,
  fields: {
    requirement: text('Requires'),
    status: text('Finding'),
    slopeAlongPercent: amount('Rise toward the stop end', '%'),
    fallAcrossPercent: amount('Fall toward the outside', '%'),
    cutCubicYards: amount('Cut', 'cu yd'),
    fillCubicYards: amount('Fill', 'cu yd'),
    coarseDem: flag('The DEM is too coarse to design from'),
  },
  kinds: {
    'localizer-a': { title: 'Localizer A', colour: brown, fill: 0.2, labelUnderFt: 8 },
    'localizer-b': { title: 'Localizer B', colour: brown, fill: 0.1, dash: 'dash', labelUnderFt: 4 },
    'glide-slope-a': { title: 'Glide slope A', colour: brown, fill: 0.2, labelUnderFt: 8 },
    'glide-slope-b': { title: 'Glide slope B', colour: brown, fill: 0.1, dash: 'dash', labelUnderFt: 8 },
    'glide-slope-c': { title: 'Glide slope C', colour: brown, fill: 0.04, dash: 'dot', labelUnderFt: 8 },
  },
} satisfies LayerDefinition;

const AIRCRAFT_FIELDS = {
  aircraftDistanceFt: amount('Mast to aircraft'),
  thresholdDistanceFt: amount('Aircraft before the threshold'),
};

export const fresnelZones = {
  title: 'Fresnel zones',
  group: 'Glide slope',
  geometry: 'polygon',
  description:
    'First Fresnel zones for aircraft from 10 NM to the threshold, and the ground that they sweep.',
  visible: true,
  fields: {
    ...AIRCRAFT_FIELDS,
    nearFt: amount('Near end, from the mast'),
    farFt: amount('Far end, from the mast'),
    widthFt: amount('Width'),
  },
  kinds: {
    envelope: { title: 'Envelope', colour: green, fill: 0.1, width: 1.6 },
    ellipse: { title: 'For one aircraft position', colour: green, width: 0.5 },
  },
} satisfies LayerDefinition;

export const reflectionPoints = {
  title: 'Reflection points',
  group: 'Glide slope',
  geometry: 'point',
  description: 'The geometric ground reflection point of each ellipse.',
  visible: false,
  fields: { ...AIRCRAFT_FIELDS, distanceFt: amount('From the mast') },
  kinds: { reflection: { title: 'Reflection point', colour: green, fill: 1, size: 3, labelUnderFt: 0.7 } },
} satisfies LayerDefinition;

export const roughness = {
  title: 'Roughness',
  group: 'Problems',
  geometry: 'polygon',
  description: "Ground that leaves the plane by more than both the allowance and the DEM's accuracy.",
  visible: true,
  fields: {
    deviationFt: amount('Worst departure'),
    allowedFt: amount('Allowed there'),
    distanceFt: amount('From the mast'),
    inFresnelZone: flag('In the Fresnel zone'),
    areaSqFt: amount('Area', 'sq ft'),
  },
  kinds: {
    high: { title: 'High ground', colour: red, fill: 0.55 },
    low: { title: 'Low ground', colour: blue, fill: 0.55, dash: 'dash' },
  },
} satisfies LayerDefinition;

export const bendSources = {
  title: 'Bend sources',
  group: 'Glide slope',
  geometry: 'polygon',
  description: 'The stretches of ground that add most to the worst predicted bend.',
  visible: false,
  fields: {
    contributionUa: amount('Adds to the deflection', 'µA'),
    thresholdDistanceFt: amount('Aircraft before the threshold'),
    deviationFt: amount('Departure from the plane'),
    nearFt: amount('Near end, from the mast'),
    farFt: amount('Far end, from the mast'),
  },
  kinds: {
    'fly-up': { title: 'Bends to fly up', colour: purple, fill: 0.4, labelUnderFt: 10 },
    'fly-down': { title: 'Bends to fly down', colour: purple, fill: 0.8, hatched: true, labelUnderFt: 10 },
  },
} satisfies LayerDefinition;

export const suitability = {
  title: 'Suitability',
  group: 'Glide slope',
  geometry: 'point',
  description: 'The best candidate at each place that the site search tried.',
  visible: true,
  fields: {
    facility: text('Facility'),
    ...POSITION_FIELDS,
    rank: amount('Rank', ''),
    score: amount('Score (lower is better)', ''),
    type: text('Type'),
    tchFt: amount('TCH'),
    antennaHeightFt: amount('Antenna height'),
    reasons: text('Reasons'),
  },
  kinds: {
    best: { title: 'Among the best', colour: black, fill: 1, shape: 'diamond', size: 7, labelUnderFt: 3 },
    good: { title: 'Good', colour: blue, fill: 1, size: 4 },
    fair: { title: 'Fair', colour: sky, fill: 1, size: 3.2 },
    poor: { title: 'Poor', colour: orange, fill: 1, size: 2.5 },
    rejected: { title: 'Breaks a MUST', colour: grey, shape: 'cross', size: 3 },
  },
} satisfies LayerDefinition;
