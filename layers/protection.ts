import { amount, COLOURS, flag, SYSTEM_FIELD, text, type LayerDefinition, type Style } from './definition.js';

const { black, blue, green, orange, wine, purple } = COLOURS;

export const criticalAreas = {
  title: 'Critical areas',
  group: 'Protection',
  geometry: 'polygon',
  description: 'Ground to keep clear of aircraft and vehicles (1-16).',
  visible: true,
  fields: { lengthFt: amount('Length'), widthFt: amount('Width') },
  kinds: {
    localizer: { title: 'Localizer', colour: blue, fill: 0.16, width: 1.8 },
    'glide-slope': { title: 'Glide slope', colour: orange, fill: 0.16, width: 1.8 },
    'glide-slope-vehicles': { title: 'Glide slope, for vehicles', colour: orange, width: 1.4, dash: 'dash' },
  },
} satisfies LayerDefinition;

export const protectionAreas = {
  title: 'Protection areas',
  group: 'Protection',
  geometry: 'polygon',
  description: "The 600 ft jet blast areas, the vegetation control areas and the markers' clear zones.",
  visible: false,
  fields: { maxAngleDeg: amount('Highest object', '°') },
  kinds: {
    'jet-blast': { title: 'Jet blast', colour: black, dash: 'dot', width: 1.2 },
    vegetation: { title: 'Vegetation control', colour: green, fill: 0.4, hatched: true },
    'marker-clearance': { title: 'Marker clear zone', colour: purple, fill: 0.12 },
  },
} satisfies LayerDefinition;

const ENTRY_FIELDS = { sourceId: text('Id'), source: text('File'), area: text('Area entered') };
const incursion = (title: string): Style => ({
  title: `${title} in a critical area`,
  colour: wine,
  fill: 0.65,
  width: 1.5,
});

export const incursions = {
  title: 'Incursions',
  group: 'Problems',
  geometry: 'polygon',
  description:
    'The part of each feature that is inside a critical area. Lines and points are drawn at a nominal width.',
  visible: true,
  fields: ENTRY_FIELDS,
  kinds: {
    taxiway: incursion('Taxiway'),
    apron: incursion('Apron'),
    'parked-aircraft': incursion('Parked aircraft'),
    road: incursion('Road'),
    railroad: incursion('Railroad'),
    building: incursion('Building'),
    runway: incursion('Runway'),
    obstacle: incursion('Obstacle'),
    fence: incursion('Fence'),
    'power-line': incursion('Power line'),
    vegetation: incursion('Vegetation'),
    crane: incursion('Crane'),
    solar: incursion('Solar array'),
  },
} satisfies LayerDefinition;

export const holdLines = {
  title: 'Hold lines',
  group: 'Problems',
  geometry: 'line',
  description:
    'Straight across each taxiway, square to it, where it enters a critical area. One that is mapped only by its centerline gets a line 50 ft long.',
  visible: true,
  fields: {
    ...ENTRY_FIELDS,
    ...SYSTEM_FIELD,
    taxiway: text('Taxiway'),
    fromCenterlineFt: amount("From the runway's centerline"),
    marked: flag('A mapped holding position keeps aircraft out'),
    holdingPosition: text('That holding position'),
    holdingPositionOutsideFt: amount('Its distance outside this line'),
  },
  kinds: { taxiway: { title: 'ILS hold line', colour: black, width: 4 } },
} satisfies LayerDefinition;

export const designAreas = {
  title: 'Design areas',
  group: 'Protection',
  geometry: 'polygon',
  description:
    'What AC 150/5300-13 keeps clear around every runway and taxiway. Where the design aircraft or a class is not known, each has its largest size. Only the `design` analysis draws them.',
  visible: true,
  fields: { runway: text('Runway') },
  kinds: {
    'safety-area': { title: 'Runway safety area', colour: wine, width: 1, dash: 'dash' },
    'object-free-area': { title: 'Runway object free area', colour: wine, width: 1, dash: 'dot' },
    'taxiway-object-free-area': {
      title: 'Taxiway object free area',
      colour: orange,
      width: 0.6,
      dash: 'dot',
    },
    'protection-zone': { title: 'Runway protection zone', colour: purple, fill: 0.06, width: 1 },
    'design-approach': { title: 'Approach surface', colour: blue, width: 0.5, dash: 'dot' },
    'design-departure': { title: 'Departure surface', colour: green, width: 0.5, dash: 'dash' },
    'design-light-plane': { title: 'Approach light plane', colour: orange, width: 0.8 },
  },
} satisfies LayerDefinition;
