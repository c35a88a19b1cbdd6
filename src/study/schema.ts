import * as z from 'zod/mini';
import { AIRCRAFT_TYPES, type AircraftType } from '../criteria/aircraft-types.js';
import {
  AIRCRAFT_SIZES,
  APPROACH_CATEGORIES,
  APPROACH_CLASSES,
  CATEGORIES,
  DESIGN_GROUPS,
  GLIDE_SLOPE_TYPES,
  LOCALIZER_ARRAYS,
  TRAVERSE_WAYS,
} from '../criteria/vocabulary.js';
import { LENGTH_UNITS } from '../geo/units.js';
import { ANALYSES } from './analysis-names.js';
import { decisionEntry } from './decisions.js';
import { between, described, flag, optional, text, within, words } from './schema-parts.js';

export const STUDY_VERSION = 1;

export const ROLES = [
  'obstacle',
  'building',
  'taxiway',
  'apron',
  'road',
  'railroad',
  'fence',
  'power-line',
  'vegetation',
  'water',
  'boundary',
  'holding-position',
  'runway-holding-position',
  'crane',
  'solar',
  'parcel',
] as const;

const path = described(words, 'Relative to the study file.');
const crs = text('"EPSG:2256", WKT or a PROJ string. Overrides what the file says.');
const elevationFt = within(-1500, 20_000, 'Ground elevation above mean sea level.');
const frequencyMhz = within(100, 120, 'Localizer frequency.');

// Coordinates in degrees, minutes and seconds are turned into numbers before this schema sees them.
const lat = described(between(-90, 90), 'Degrees north, or text such as 46°55\'29.44"N.');
const lon = described(
  between(-180, 180),
  'Degrees east (negative in the Americas), or text such as 114-06-23.61W.',
);

const place = {
  lat: optional(lat),
  lon: optional(lon),
  alongFt: within(-200_000, 200_000, 'From the landing threshold toward the stop end.'),
  rightFt: within(-200_000, 200_000, "To the landing pilot's right of the centerline."),
  elevationFt,
};
const position = z.strictObject(place);
const shelter = z.strictObject({
  ...place,
  heightFt: within(1, 50, 'Top of the shelter above the ground.'),
  material: optional(z.enum(['concrete', 'other'])),
});

const rowFilter = optional(
  z.record(
    z.string(),
    z.union([z.string(), z.number(), z.boolean(), z.array(z.union([z.string(), z.number()]))]),
  ),
  'Keeps the rows whose fields have these values, or one of a list of values.',
);
const vectorFile = {
  crs,
  layer: optional(
    z.union([words, z.array(words).check(z.minLength(1))]),
    'Which layer of a file that holds several. For a DXF, one or a list, where * stands for any text.',
  ),
  encoding: text('Text encoding, such as "windows-1252", where the file does not say.'),
  idField: text('The field that names each feature.'),
  where: rowFilter,
};

const runwayEnd = z.strictObject({ lat: optional(lat), lon: optional(lon), elevationFt });
const approachClass = optional(z.enum(APPROACH_CLASSES), 'The Part 77 class of the approach to this end.');

const design = optional(
  z.strictObject({
    designGroup: optional(z.enum(DESIGN_GROUPS)),
    approachCategory: optional(z.enum(APPROACH_CATEGORIES)),
    lowVisibility: flag('Whether an approach to it has a visibility minimum under 3/4 mile.'),
    objectFreeWidthFt: within(100, 2000, 'The full width of its object free area.'),
    taxiwaySeparationFt: within(100, 1000, "From its centerline to a parallel taxiway's."),
    holdingPositionFt: within(50, 1000, 'From its centerline to its holding positions.'),
  }),
  "This runway's own design standards, as on the layout plan.",
);
const status = optional(z.enum(['existing', 'proposed']), 'Default: it exists if it has a position.');

const runway = z.strictObject({
  id: text('The landing end, such as "12" or "28R".'),
  widthFt: within(20, 1000, 'Pavement width.'),
  displacedFt: within(0, 10_000, 'Pavement before the threshold.'),
  physicalEndElevationFt: within(-1500, 20_000, 'Where the pavement starts, before a displaced threshold.'),
  paved: flag('The primary surface of an unpaved runway stops at its ends.'),
  threshold: optional(runwayEnd),
  stopEnd: optional(runwayEnd),
  path: optional(path, 'A layer holding the centerline or the pavement, in place of the two ends.'),
  ...vectorFile,
  unit: optional(z.enum(LENGTH_UNITS), 'The unit of Z in the layer at `path`.'),
  profile: optional(
    z
      .array(z.strictObject({ alongFt: z.number(), elevationFt: between(-1500, 20_000) }))
      .check(z.maxLength(2000)),
    'Centerline elevations between the ends.',
  ),
  approach: approachClass,
  oppositeApproach: approachClass,
  opposite: optional(
    z.strictObject({
      displacedFt: within(0, 10_000, 'Pavement before the opposite threshold.'),
      thresholdElevationFt: within(-1500, 20_000, "Default: from the runway's profile."),
      approachLightsFt: within(0, 5000, 'Its threshold to its last approach light; 0 for none.'),
      lightPlanePercent: within(-3, 2, 'The rise of its light plane, from 200 ft before its threshold.'),
      angleDeg: within(1, 10, 'Its glide path angle, if it has a precision approach.'),
      tchFt: within(10, 150, 'Its threshold crossing height.'),
    }),
    'The approach to the other end, under which the localizer stands.',
  ),
  approachLightsFt: within(0, 5000, 'Threshold to the last approach light; 0 for none.'),
  lightPlanePercent: within(-3, 2, 'The rise of the light plane, from 200 ft before the threshold.'),
  design,
  safetyArea: optional(
    z.strictObject({
      widthFt: within(100, 1000, 'Full width.'),
      pastStopEndFt: within(0, 2000, 'Length beyond the stop end.'),
      beforeThresholdFt: within(0, 2000, 'Length before the threshold.'),
    }),
    'As on the airport layout plan, where it is not the standard one.',
  ),
});

const otherRunwayEnd = z.strictObject({
  id: text('Such as "08".'),
  lat,
  lon,
  elevationFt,
  approach: approachClass,
});
const otherRunway = z.strictObject({
  id: text('Such as "08/26".'),
  widthFt: within(10, 1000, 'Pavement width.'),
  paved: flag('The primary surface of an unpaved runway stops at its ends.'),
  safetyArea: optional(
    z.strictObject({ widthFt: between(50, 1000), pastEndsFt: between(0, 2000) }),
    "As on the airport layout plan. Default: the standard one for this study's aircraft.",
  ),
  design,
  ends: z.tuple([otherRunwayEnd, otherRunwayEnd]),
});

const otherIls = z.strictObject({
  runway: described(words, 'The runway end it serves.'),
  frequencyMhz,
  outerMarker: optional(position),
  interlocked: flag('Whether an interlock keeps it and this ILS from radiating together.'),
});

const feed = z.strictObject({
  rightFt: described(between(-300, 300), "From the array's middle, to the landing pilot's right."),
  csb: described(z.number(), "The carrier's amplitude, with its sign."),
  sbo: described(z.number(), "The sidebands' amplitude, with its sign. They are scaled to the course width."),
});

const parkedAircraft = z.strictObject({
  ...z.omit(position, { elevationFt: true }).shape,
  id: text('Its name in the findings.'),
  type: z.enum(Object.keys(AIRCRAFT_TYPES) as AircraftType[]),
  headingDeg: described(between(0, 360), 'Where the nose points, clockwise from true north.'),
});

const localizer = z.strictObject({
  ...place,
  status,
  array: optional(z.enum(LOCALIZER_ARRAYS)),
  antennaHeightFt: within(1, 200, 'Radiating elements above the ground.'),
  frequencyMhz,
  courseWidthDeg: within(1, 12, 'As commissioned. Default: tailored.'),
  courseOffsetDeg: within(-60, 60, 'The inbound course minus the runway bearing: positive is clockwise.'),
  lda: flag('An LDA or SDF, which the alignment rules of an ILS do not bind. Default: over 3° of offset.'),
  shelter: optional(shelter),
  elements: optional(
    z.strictObject({
      course: z.array(feed).check(z.minLength(2), z.maxLength(64)),
      clearance: optional(z.array(feed).check(z.maxLength(64))),
    }),
    "The maker's feeds, in place of our constructed ones.",
  ),
  beamwidthDeg: within(5, 180, "One element's beam width. Default: 45, or 90 for a V-ring."),
  farFieldMonitors: optional(z.array(position).check(z.maxLength(10))),
});

const glideSlope = z.strictObject({
  ...place,
  status,
  type: optional(z.enum(GLIDE_SLOPE_TYPES)),
  angleDeg: within(1, 10, 'Glide path angle.'),
  tchFt: within(10, 150, 'The wanted threshold crossing height; places a mast that has no position.'),
  side: optional(
    z.enum(['left', 'right']),
    'As the landing pilot sees it; places a mast that has no position.',
  ),
  mastHeightFt: within(1, 200, 'Top of the mast above the ground.'),
  frequencyMhz: within(300, 360, 'Default: paired with the localizer.'),
  pedestalFt: within(-50, 50, 'How far the ground steps down from the runway (3-7c(4)).'),
  model: optional(z.literal([105, 106]), 'The end-fire model.'),
  shelter: optional(shelter),
});

const marker = z.strictObject({
  ...place,
  distanceFt: within(0, 200_000, 'The wanted fix, before the threshold.'),
  antennaHeightFt: within(0.5, 200, 'The lower antenna element above the ground.'),
});

export const demFile = z.strictObject({
  path: described(
    path,
    'A GeoTIFF, a folder or a zip of them, the URL of a cloud-optimized one, or a LandXML surface.',
  ),
  layer: text('Which surface of a LandXML file that holds several.'),
  verticalUnit: optional(z.enum(LENGTH_UNITS)),
  crs,
  accuracyFt: within(0, 200, 'Vertical accuracy. Default: by cell size.'),
  nodata: optional(z.number(), 'A stored value that marks voids, besides any that the file declares.'),
  notFill: optional(z.number(), 'A stored value that is real ground or water, though it looks like a fill.'),
});

export const lidarFile = z.strictObject({
  path: described(path, 'A LAS, LAZ or COPC file, a folder of them, or a GeoTIFF surface model.'),
  crs,
  verticalUnit: optional(z.enum(LENGTH_UNITS)),
  growthFtPerYear: within(0, 15, 'How fast trees grow. Default: 2 where years is given, or else 0.'),
  years: within(0, 100, 'How long after the flight the trees must stay clear. Default: 5.'),
});

export const featureFile = z.strictObject({
  path,
  role: z.enum(ROLES),
  status: optional(
    z.enum(['existing', 'proposed', 'removed']),
    'What a layout plan does with these features. Default: existing.',
  ),
  ...vectorFile,
  elevationField: text('The field with the top above sea level.'),
  heightField: text('The field with the top above the ground.'),
  groundField: text('The field with the ground above sea level, to which the height is added.'),
  zIs: optional(z.enum(['top', 'ground']), "What the Z values of the file's shapes are."),
  heightFt: within(0, 3000, 'A height above the ground for features that have no other.'),
  unit: optional(z.enum(LENGTH_UNITS), 'The unit of those fields, or of Z.'),
  xField: text('The CSV column with the longitude or easting.'),
  yField: text('The CSV column with the latitude or northing.'),
  horizontalAccuracyFt: within(0, 10_000, 'Of positions, for features whose own accuracy is not known.'),
  verticalAccuracyFt: within(0, 1000, 'Of tops, for features whose own accuracy is not known.'),
  reflection: within(0, 1, 'The share of the field that its walls or fences reflect. Default: 1.'),
  underground: flag('Whether all of its features are underground, or none. Default: those tagged so.'),
  radiusFt: within(0, 1000, "The swing of a crane's jib, for cranes that have no other."),
  radiusField: text("The field with the swing of a crane's jib."),
  designGroup: optional(z.enum(DESIGN_GROUPS), "The design group of these taxiways. Default: the airport's."),
  taxilane: flag('Whether these taxiways are taxilanes, which need less room.'),
  traverseWay: optional(z.enum(TRAVERSE_WAYS), 'What kind of road this is, for 14 CFR 77.17(b).'),
});

const drawnProposal = z.strictObject({
  name: words,
  role: z.enum(['obstacle', 'building', 'crane']),
  radiusFt: within(0, 1000, "The swing of a crane's jib."),
  heightFt: within(0, 3000, 'Its top above the ground.'),
  topElevationFt: within(-1500, 20_000, 'Its top above sea level, in place of heightFt.'),
  points: described(
    z.array(z.strictObject({ lat, lon })).check(z.minLength(1), z.maxLength(1000)),
    'Where it stands, or the corners of its outline.',
  ),
});

const edit = z.strictObject({
  sourceId: described(words, "A feature's id."),
  source: text('Its file, where several have that id.'),
  remove: optional(z.literal(true)),
  topElevationFt: within(-1500, 20_000, 'Its new top above sea level.'),
});

const scallop = z.strictObject({
  ...place,
  flight: z.enum(['orbital', 'radial', 'angular']),
  scallopLengthFt: described(z.number().check(z.positive()), 'The length of one scallop.'),
  trackAngleDeg: within(0, 180, 'Angular flight: between the track and the line to the array.'),
  side: optional(z.enum(['left', 'right']), "The reflector's side, looking at the array, where it is known."),
});

export const studySchema = z.strictObject({
  $schema: optional(z.string()),
  version: optional(z.literal(STUDY_VERSION)),
  extends: text('The path of another file, whose keys this one adds to or changes.'),

  name: optional(z.string()),
  date: text('The date for the title block of the report, as it should be printed.'),
  author: text('Who prepared the study, for the title block of the report.'),
  category: optional(z.enum(CATEGORIES)),
  airport: optional(
    z.strictObject({
      id: text('Such as "MSO".'),
      elevationFt: within(
        -1500,
        20_000,
        'The established airport elevation. Default: the highest runway point.',
      ),
      towered: flag('Whether a control tower operates.'),
      nasrCycle: text('The effective date of the NASR data that the study was made from.'),
    }),
  ),
  runway,
  otherRunways: optional(z.array(otherRunway).check(z.maxLength(30))),
  otherIls: optional(z.array(otherIls).check(z.maxLength(40)), 'An empty list says that there is none.'),
  aircraft: optional(
    z.nullable(
      z.strictObject({
        size: optional(z.enum(AIRCRAFT_SIZES)),
        designGroup: optional(z.enum(DESIGN_GROUPS)),
        approachCategory: optional(z.enum(APPROACH_CATEGORIES)),
        heightGroup: optional(z.literal([1, 2, 3, 4]), 'Cockpit-to-wheel height group of Order 8260.3.'),
        antennaToWheelFt: within(0, 50, 'Its glide slope antenna above its wheels, at the threshold.'),
      }),
    ),
    'null: not known, so no finding may turn on it.',
  ),
  approach: optional(
    z.strictObject({
      decisionHeightFt: within(0, 5000, 'Above the threshold.'),
      finalApproachFixFt: within(3000, 120_000, 'Before the threshold.'),
      radarFix: flag('Whether radar gives the final approach fix.'),
      radarAltimeter: flag('Whether a radar altimeter can confirm the Category II decision height.'),
    }),
  ),
  localizer: optional(localizer),
  glideSlope: optional(z.nullable(glideSlope), 'null: a localizer-only approach.'),
  markers: optional(
    z.strictObject({
      outer: optional(z.nullable(marker)),
      middle: optional(z.nullable(marker)),
      inner: optional(z.nullable(marker)),
    }),
    'null for one that is not wanted.',
  ),
  dme: optional(
    z.strictObject({ ...place, sharedWith: text('The opposite runway end, where one DME serves both.') }),
  ),
  ndb: optional(
    z.strictObject({
      ...place,
      powerW: within(0, 5000, 'Output power in watts.'),
      class: optional(z.enum(['compass-locator', 'MH', 'H'])),
    }),
  ),
  scalloping: optional(
    z.array(scallop).check(z.maxLength(100)),
    'Flight inspection observations (Appendix 2).',
  ),
  parkedAircraft: optional(
    z.array(parkedAircraft).check(z.maxLength(500)),
    'Aircraft that reflect in the predictions, each placed by the middle of its fuselage.',
  ),
  dem: optional(z.array(demFile).check(z.maxLength(5000)), 'The first that has a value wins.'),
  lidar: optional(z.array(lidarFile).check(z.maxLength(500))),
  features: optional(z.array(featureFile).check(z.maxLength(500))),
  absent: optional(
    z.array(z.enum(ROLES)),
    'The roles of which there are none near the ILS. Each counts as a layer.',
  ),
  edits: optional(z.array(edit).check(z.maxLength(20_000)), 'Changes to features, which are taken as done.'),
  works: optional(z.array(words), 'Other work that is taken as done.'),
  decisions: optional(
    z.array(decisionEntry).check(z.maxLength(2000)),
    'As `ils-siting decide` records them.',
  ),
  proposals: optional(z.array(drawnProposal).check(z.maxLength(1000)), 'Proposals that are in no file.'),
  criteria: optional(
    z.record(z.string(), z.number()),
    'Overrides dimensions, by the names in docs/reference/dimensions.md.',
  ),
  analyses: optional(
    z.array(z.enum(ANALYSES)).check(z.minLength(1)),
    'Default: all, but a run leaves out design.',
  ),
});

/**
 * A study file, after checking.
 *
 * @example
 * const study: Study = parseStudy(JSON.parse(text));
 */
export type Study = z.infer<typeof studySchema>;
export type Position = z.infer<typeof position>;
export type RunwaySpec = z.infer<typeof runway>;
export type DemSpec = z.infer<typeof demFile>;
export type LidarSpec = z.infer<typeof lidarFile>;
export type FeatureSpec = z.infer<typeof featureFile>;
export type DrawnProposal = z.infer<typeof drawnProposal>;
export type Edit = z.infer<typeof edit>;
export type Role = (typeof ROLES)[number];
export type Analysis = (typeof ANALYSES)[number];
