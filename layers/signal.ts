import { amount, COLOURS, flag, text, type LayerDefinition } from './definition.js';

const { black, sky, orange, red, wine } = COLOURS;

export const reflectors = {
  title: 'Reflectors',
  group: 'Problems',
  geometry: 'polygon',
  description:
    'What bends the predicted course or glide path, with the bend that each causes by itself, and what the prediction leaves out. Lines and points are drawn at a nominal width.',
  visible: true,
  fields: {
    sourceId: text('Id'),
    source: text('File'),
    role: text('Role'),
    facility: text('Facility'),
    bendUa: amount('Its own bend', 'µA'),
    limitUa: amount('Limit there', 'µA'),
    thresholdDistanceFt: amount('Aircraft before the threshold'),
    reason: text('Why it is left out'),
  },
  kinds: {
    strong: { title: 'Uses half the limit or more', colour: red, fill: 0.6, width: 2, labelUnderFt: 30 },
    weak: { title: 'Uses less than half', colour: orange, fill: 0.3, labelUnderFt: 3 },
    'not-modeled': { title: 'Left out of the prediction', colour: black, dash: 'dot' },
  },
} satisfies LayerDefinition;

export const modeledAreas = {
  title: 'Modeled areas',
  group: 'Protection',
  geometry: 'polygon',
  description:
    "Where the middle of one aircraft would put the predicted signal out of tolerance. They never replace or shrink the order's critical areas.",
  visible: true,
  fields: {
    aircraft: text('Aircraft'),
    category: text('Category'),
    antenna: text('Antenna'),
    allowedPercent: amount('Share of the limit left to the aircraft', '%'),
    cutOff: flag('Reaches the edge of the search'),
    areaSqFt: amount('Area', 'sq ft'),
    note: text('Note'),
  },
  kinds: {
    localizer: { title: 'Localizer, modeled', colour: wine, fill: 0.1, width: 1.8, dash: 'dash' },
    'glide-slope': { title: 'Glide slope, modeled', colour: sky, fill: 0.18, width: 1.8, dash: 'dash' },
  },
} satisfies LayerDefinition;
