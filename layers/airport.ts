import {
  amount,
  COLOURS,
  flag,
  MARGIN_FIELDS,
  POSITION_FIELDS,
  text,
  type LayerDefinition,
  type Style,
} from './definition.js';

const { black, grey, blue, sky, green, orange, purple, brown } = COLOURS;

const SOURCE_FIELDS = { sourceId: text('Id'), source: text('File') };

const ROLE_STYLES: Record<string, Style> = {
  taxiway: { title: 'Taxiway', colour: '#8b929e', fill: 0.55 },
  apron: { title: 'Apron', colour: '#8b929e', fill: 0.35 },
  building: { title: 'Building', colour: '#4b5563', fill: 0.6 },
  road: { title: 'Road', colour: brown, fill: 0.3 },
  railroad: { title: 'Railroad', colour: black, dash: 'dash' },
  fence: { title: 'Fence', colour: grey, dash: 'dot' },
  'power-line': { title: 'Power line', colour: purple, dash: 'dot' },
  vegetation: { title: 'Vegetation', colour: green, fill: 0.25 },
  water: { title: 'Water', colour: sky, fill: 0.4 },
  boundary: { title: 'Boundary', colour: grey, dash: 'dash' },
  'holding-position': { title: 'Holding position', colour: orange, width: 2 },
  obstacle: { title: 'Obstacle', colour: grey, fill: 0.3 },
  'runway-holding-position': { title: 'Runway holding position', colour: brown, width: 2 },
  crane: { title: "Crane's swing", colour: orange, fill: 0.15 },
  solar: { title: 'Solar array', colour: blue, fill: 0.4 },
  parcel: { title: 'Parcel', colour: grey, width: 0.5 },
};

export const airportAreas = {
  title: 'Airport features',
  group: 'Airport',
  geometry: 'polygon',
  description:
    "The study's own polygons near the airfield, for context: up to 5,000 features, and 5,000 parts of each.",
  visible: true,
  fields: SOURCE_FIELDS,
  kinds: ROLE_STYLES,
} satisfies LayerDefinition;

export const airportLines = {
  ...airportAreas,
  title: 'Airport lines',
  geometry: 'line',
  description: "The study's own lines near the airfield, for context.",
  kinds: {
    ...ROLE_STYLES,
    taxiway: { ...ROLE_STYLES.taxiway!, width: 5 },
    road: { ...ROLE_STYLES.road!, width: 2.5 },
  },
} satisfies LayerDefinition;

export const runway = {
  title: 'Runway',
  group: 'Airport',
  geometry: 'polygon',
  description: "The pavement with its safety and object free areas, and the airport's other runways.",
  visible: true,
  fields: { lengthFt: amount('Length'), widthFt: amount('Width') },
  kinds: {
    pavement: { title: 'Runway', colour: '#374151', fill: 0.9 },
    'safety-area': { title: 'Safety area', colour: grey, dash: 'dash' },
    'object-free-area': { title: 'Object free area', colour: grey, dash: 'dot' },
    'other-runway': { title: 'Other runway', colour: grey, fill: 0.7 },
  },
} satisfies LayerDefinition;

const marker = (title: string): Style => ({
  title,
  colour: purple,
  fill: 1,
  shape: 'diamond',
  size: 7,
  labelUnderFt: 150,
});
const part = (title: string, colour: string, shape: Style['shape']): Style => ({
  title,
  colour,
  fill: 1,
  shape,
  size: 3.5,
  labelUnderFt: 1.5,
});

export const facilities = {
  title: 'Facilities',
  group: 'Facilities',
  geometry: 'point',
  description:
    "The runway's ends and every component of the ILS, each with its margin under the lowest surface.",
  visible: true,
  fields: {
    ...POSITION_FIELDS,
    proposed: flag('Proposed'),
    elevationFt: amount('Ground elevation'),
    heightFt: amount('Height'),
    ...MARGIN_FIELDS,
  },
  kinds: {
    threshold: { title: 'Threshold', colour: green, fill: 1, size: 5, labelUnderFt: 40 },
    'runway-end': { title: 'Runway end, in a review', colour: black, fill: 1, size: 2, labelUnderFt: 80 },
    'stop-end': { title: 'Stop end', colour: black, fill: 1, size: 3, labelUnderFt: 4 },
    localizer: { title: 'Localizer', colour: blue, fill: 1, shape: 'square', size: 7, labelUnderFt: 60 },
    'localizer-shelter': part('Localizer shelter', blue, 'square'),
    'far-field-monitor': part('Far field monitor', blue, 'circle'),
    'glide-slope': {
      title: 'Glide slope',
      colour: black,
      fill: 1,
      shape: 'triangle',
      size: 8,
      labelUnderFt: 60,
    },
    'glide-slope-shelter': part('Glide slope shelter', orange, 'square'),
    'end-fire-front': part('End-fire front antenna', orange, 'diamond'),
    'end-fire-rear': part('End-fire rear antenna', orange, 'diamond'),
    'end-fire-clearance': part('End-fire clearance antenna', orange, 'circle'),
    'end-fire-monitor': part('End-fire monitor', orange, 'circle'),
    'outer-marker': marker('Outer marker'),
    'middle-marker': marker('Middle marker'),
    'inner-marker': marker('Inner marker'),
    dme: part('DME', green, 'diamond'),
    ndb: part('NDB', green, 'circle'),
  },
} satisfies LayerDefinition;
