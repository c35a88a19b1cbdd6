import { amount, COLOURS, flag, text, type LayerDefinition, type Style } from './definition.js';

const { black, blue, sky, orange, purple } = COLOURS;

export const coverage = {
  title: 'Coverage',
  group: 'Localizer and markers',
  geometry: 'polygon',
  description:
    "The localizer's clearance sectors out to its service volume, and the glide slope's service volume.",
  visible: false,
  fields: {},
  kinds: {
    'localizer-sector-1': { title: 'Localizer sector 1', colour: blue, fill: 0.08 },
    'localizer-sector-2': { title: 'Localizer sector 2', colour: sky, fill: 0.08, dash: 'dash' },
    'glide-slope': { title: 'Glide slope', colour: orange, fill: 0.08 },
  },
} satisfies LayerDefinition;

export const course = {
  title: 'Localizer course',
  group: 'Localizer and markers',
  geometry: 'line',
  description: 'The course line and its full-scale edges.',
  visible: false,
  fields: { angleDeg: amount('From the course', '°') },
  kinds: {
    course: { title: 'Course', colour: blue, width: 1.4 },
    'course-edge': { title: 'Full-scale edge', colour: blue, dash: 'dash' },
  },
} satisfies LayerDefinition;

export const checkPoints = {
  title: 'Ground check points',
  group: 'Localizer and markers',
  geometry: 'point',
  description: 'Suggested places on an arc about the array. Order 6750.49 sets the real ones.',
  visible: false,
  fields: {
    angleDeg: amount("From the course, to the pilot's right", '°'),
    distanceFt: amount('From the array'),
  },
  kinds: { 'check-point': { title: 'Check point', colour: blue, size: 3, width: 1.5, labelUnderFt: 2 } },
} satisfies LayerDefinition;

const box = (title: string): Style => ({ title, colour: purple, fill: 0.1, width: 1.4 });

export const markerBoxes = {
  title: 'Marker boxes',
  group: 'Localizer and markers',
  geometry: 'polygon',
  description: 'Where each beacon may stand (Table 4-2).',
  visible: true,
  fields: {
    distanceFt: amount('Fix before the threshold'),
    alongToleranceFt: amount('Tolerance along the course'),
    acrossToleranceFt: amount('Tolerance across it'),
    beaconInside: flag('Beacon inside'),
  },
  kinds: { outer: box('Outer marker'), middle: box('Middle marker'), inner: box('Inner marker') },
} satisfies LayerDefinition;

export const scalloping = {
  title: 'Scalloping bearings',
  group: 'Localizer and markers',
  geometry: 'line',
  description: 'Lines of bearing to a reflector, from scalloping seen in flight (Appendix 2).',
  visible: true,
  fields: {
    observation: amount('Observation', ''),
    angleDeg: amount('From the line to the array', '°'),
    structures: text('Structures near its crossings'),
  },
  kinds: { bearing: { title: 'Line of bearing', colour: black, dash: 'dash', width: 1.4 } },
} satisfies LayerDefinition;
