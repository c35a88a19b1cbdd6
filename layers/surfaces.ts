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

const { black, grey, blue, sky, green, orange, red, purple } = COLOURS;

const SURFACE_STYLES: Record<string, Style> = {
  'part77-primary': { title: 'Part 77 primary', colour: blue, fill: 0.1 },
  'part77-approach': { title: 'Part 77 approach', colour: blue, fill: 0.07, width: 1.5 },
  'part77-transitional': { title: 'Part 77 transitional', colour: sky, fill: 0.08 },
  'part77-horizontal': { title: 'Part 77 horizontal', colour: sky, fill: 0.04, dash: 'dash' },
  'part77-conical': { title: 'Part 77 conical', colour: sky, fill: 0.1, dash: 'dash' },
  'ofz-runway': { title: 'Runway OFZ', colour: green, fill: 0.12 },
  'ofz-inner-approach': { title: 'Inner-approach OFZ', colour: green, fill: 0.1 },
  'ofz-inner-transitional': { title: 'Inner-transitional OFZ', colour: green, fill: 0.04, dash: 'dash' },
  'ofz-precision': { title: 'Precision OFZ', colour: green, fill: 0.2, dash: 'dot' },
  pocs: { title: 'POCS', colour: orange, fill: 0.08 },
  'terps-w': { title: 'TERPS W', colour: purple, fill: 0.1 },
  'terps-x': { title: 'TERPS X', colour: purple, fill: 0.06, dash: 'dash' },
  'terps-y': { title: 'TERPS Y', colour: purple, fill: 0.03, dash: 'dot' },
};

const restyle = (change: (style: Style, kind: string) => Partial<Style>): Record<string, Style> =>
  Object.fromEntries(
    Object.entries(SURFACE_STYLES).map(([kind, style]) => [
      kind,
      { title: style.title, colour: style.colour, ...change(style, kind) },
    ]),
  );

export const surfaces = {
  title: 'Surfaces',
  group: 'Obstruction surfaces',
  geometry: 'polygon',
  description: "Part 77's five surfaces, the OFZs, the POCS, and W, X and Y.",
  visible: false,
  fields: {
    runway: text('Runway'),
    lowestFt: amount('Lowest elevation'),
    highestFt: amount('Highest elevation'),
  },
  kinds: SURFACE_STYLES,
} satisfies LayerDefinition;

export const surfaceContours = {
  title: 'Surface contours',
  group: 'Obstruction surfaces',
  geometry: 'line',
  description: 'Level lines on the sloping surfaces: every 50 ft, or 10 ft on those beside the runway.',
  visible: false,
  fields: { runway: text('Runway'), elevationFt: amount('Elevation') },
  kinds: restyle(({ colour }) => ({ colour: colour === sky ? blue : colour, width: 0.6, labelUnderFt: 20 })),
} satisfies LayerDefinition;

export const terrainPenetrations = {
  title: 'Terrain penetrations',
  group: 'Problems',
  geometry: 'polygon',
  description:
    'Ground that rises through a surface. Outlines are drawn outward, so they hold every such cell.',
  visible: true,
  fields: {
    runway: text('Runway'),
    penetrationFt: amount('Worst penetration'),
    elevationFt: amount('Ground elevation there'),
    ...POSITION_FIELDS,
    accuracyFt: amount('DEM accuracy'),
    withinAccuracy: flag("Within the DEM's accuracy"),
  },
  kinds: restyle(() => ({
    title: 'Terrain above a surface',
    colour: red,
    fill: 0.55,
    hatched: true,
    width: 0.8,
  })),
  // Lidar noise along a runway would otherwise look as grave as a hill.
  exception: {
    field: 'withinAccuracy',
    style: { title: "Within the DEM's accuracy", colour: '#b9a58c', fill: 0.08, width: 0.4 },
  },
} satisfies LayerDefinition;

export const obstacles = {
  title: 'Obstacles',
  group: 'Problems',
  geometry: 'point',
  description: 'Every standing object, at its worst spot. Roads and railroads include their traverse height.',
  visible: true,
  fields: {
    sourceId: text('Id'),
    source: text('File'),
    role: text('Role'),
    description: text('Description'),
    ...MARGIN_FIELDS,
    accuracyCode: text('Accuracy code'),
    accuracyFt: amount('Vertical accuracy'),
    withinAccuracy: flag('Within its accuracy of a surface'),
    fixedByFunction: flag('Fixed by function'),
    ...POSITION_FIELDS,
  },
  kinds: {
    penetration: { title: 'Penetrates', colour: red, fill: 1, shape: 'triangle', size: 7, labelUnderFt: 25 },
    'not-assessed': {
      title: 'Not assessed',
      colour: black,
      shape: 'cross',
      size: 5,
      width: 1.5,
      labelUnderFt: 3,
    },
    clear: { title: 'Clear', colour: grey, fill: 0.7, size: 2.5, labelUnderFt: 2 },
  },
  exception: {
    field: 'fixedByFunction',
    style: {
      title: 'Fixed by function',
      colour: grey,
      shape: 'square',
      size: 3,
      width: 1.2,
      labelUnderFt: 2,
    },
  },
} satisfies LayerDefinition;

export const clearing = {
  title: 'Clearing',
  group: 'Problems',
  geometry: 'polygon',
  description:
    'Each tree, stand or structure in the lidar that penetrates a surface, or will when it has grown.',
  visible: true,
  fields: {
    number: amount('Number', ''),
    sourceId: text('Id'),
    description: text('Description'),
    topElevationFt: amount('Top elevation'),
    heightFt: amount('Height'),
    penetrationFt: amount('Above the surface by'),
    surface: text('Controlling surface'),
    growthFt: amount('Growth allowed for'),
    lowerByFt: amount('Lower by'),
    areaSqFt: amount('Area', 'sq ft'),
    parcel: text('Parcel'),
    unconfirmed: flag('Unconfirmed'),
    lon: amount('Longitude of its worst point', 'deg'),
    lat: amount('Latitude of its worst point', 'deg'),
  },
  kinds: {
    penetration: { title: 'Lower now', colour: red, fill: 0.55, width: 1.5, labelUnderFt: 1 },
    growth: {
      title: 'Will grow through',
      colour: COLOURS.green,
      fill: 0.35,
      width: 1.5,
      dash: 'dash',
      labelUnderFt: 1,
    },
  },
  exception: {
    field: 'unconfirmed',
    style: { title: 'Unconfirmed', colour: COLOURS.purple, fill: 0.3, width: 2.5, labelUnderFt: 1 },
  },
} satisfies LayerDefinition;

export const dataGaps = {
  title: 'Data gaps',
  group: 'Airport',
  geometry: 'polygon',
  description: 'Where the study needs terrain and no DEM has any, or where its lidar has no returns.',
  visible: true,
  fields: { areaAcres: amount('Area', 'acres'), noDem: flag('The study has no DEM') },
  // Hatching would cover the whole map, so the legend says it in words.
  exception: {
    field: 'noDem',
    style: { title: 'No DEM, so no terrain is checked', colour: '#9ca3af', width: 0.8, dash: 'dot' },
  },
  kinds: {
    'no-lidar': { title: 'No lidar', colour: COLOURS.green, width: 1.2, dash: 'dot' },
    'no-terrain': {
      title: 'No terrain data',
      colour: '#9ca3af',
      fill: 0.3,
      hatched: true,
      width: 0.8,
      dash: 'dot',
    },
  },
} satisfies LayerDefinition;
