import * as z from 'zod';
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
] as const;

const within = (min: number, max: number, meaning: string): z.ZodOptional<z.ZodNumber> =>
  z.number().min(min).max(max).optional().describe(meaning);
const text = (meaning: string): z.ZodOptional<z.ZodString> => z.string().min(1).optional().describe(meaning);
const flag = (meaning: string): z.ZodOptional<z.ZodBoolean> => z.boolean().optional().describe(meaning);

const path = z.string().min(1).describe('Relative to the study file.');
const crs = text('"EPSG:2256", WKT or a PROJ string. Overrides what the file says.');
const elevationFt = within(-1500, 20_000, 'Ground elevation above mean sea level.');
const frequencyMhz = within(100, 120, 'Localizer frequency.');

// Coordinates in degrees, minutes and seconds are turned into numbers before this schema sees them.
const lat = z.number().min(-90).max(90).describe('Degrees north, or text such as 46°55\'29.44"N.');
const lon = z
  .number()
  .min(-180)
  .max(180)
  .describe('Degrees east (negative in the Americas), or text such as 114-06-23.61W.');

const place = {
  lat: lat.optional(),
  lon: lon.optional(),
  alongFt: within(-200_000, 200_000, 'From the landing threshold toward the stop end.'),
  rightFt: within(-200_000, 200_000, "To the landing pilot's right of the centreline."),
  elevationFt,
};
const position = z.strictObject(place);
const shelter = z.strictObject({
  ...place,
  heightFt: within(1, 50, 'Top of the shelter above the ground.'),
  material: z.enum(['concrete', 'other']).optional(),
});

const rowFilter = z
  .record(
    z.string(),
    z.union([z.string(), z.number(), z.boolean(), z.array(z.union([z.string(), z.number()]))]),
  )
  .optional()
  .describe('Keeps the rows whose fields have these values, or one of a list of values.');
const vectorFile = {
  crs,
  layer: z
    .union([z.string().min(1), z.array(z.string().min(1)).min(1)])
    .optional()
    .describe(
      'Which layer of a file that holds several. For a DXF, one or a list, where * stands for any text.',
    ),
  encoding: text('Text encoding, such as "windows-1252", where the file does not say.'),
  idField: text('The field that names each feature.'),
  where: rowFilter,
};

const runwayEnd = z.strictObject({ lat: lat.optional(), lon: lon.optional(), elevationFt });
const approachClass = z
  .enum(APPROACH_CLASSES)
  .optional()
  .describe('The Part 77 class of the approach to this end.');

const runway = z.strictObject({
  id: text('The landing end, such as "12" or "28R".'),
  widthFt: within(20, 1000, 'Pavement width.'),
  displacedFt: within(0, 10_000, 'Pavement before the threshold.'),
  physicalEndElevationFt: within(-1500, 20_000, 'Where the pavement starts, before a displaced threshold.'),
  paved: flag('The primary surface of an unpaved runway stops at its ends.'),
  threshold: runwayEnd.optional(),
  stopEnd: runwayEnd.optional(),
  path: path.optional().describe('A layer holding the centreline or the pavement, in place of the two ends.'),
  ...vectorFile,
  unit: z.enum(LENGTH_UNITS).optional().describe('The unit of a DXF given as `path`.'),
  profile: z
    .array(z.strictObject({ alongFt: z.number(), elevationFt: z.number().min(-1500).max(20_000) }))
    .max(2000)
    .optional()
    .describe('Centreline elevations between the ends.'),
  approach: approachClass,
  oppositeApproach: approachClass,
  opposite: z
    .strictObject({
      displacedFt: within(0, 10_000, 'Pavement before the opposite threshold.'),
      thresholdElevationFt: within(-1500, 20_000, "Default: from the runway's profile."),
      approachLightsFt: within(0, 5000, 'Its threshold to its last approach light; 0 for none.'),
      lightPlanePercent: within(-3, 2, 'The rise of its light plane, from 200 ft before its threshold.'),
      angleDeg: within(1, 10, 'Its glide path angle, if it has a precision approach.'),
      tchFt: within(10, 150, 'Its threshold crossing height.'),
    })
    .optional()
    .describe('The approach to the other end, under which the localizer stands.'),
  approachLightsFt: within(0, 5000, 'Threshold to the last approach light; 0 for none.'),
  safetyArea: z
    .strictObject({
      widthFt: within(100, 1000, 'Full width.'),
      pastStopEndFt: within(0, 2000, 'Length beyond the stop end.'),
      beforeThresholdFt: within(0, 2000, 'Length before the threshold.'),
    })
    .optional()
    .describe('As on the airport layout plan, where it is not the standard one.'),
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
  safetyArea: z
    .strictObject({ widthFt: z.number().min(50).max(1000), pastEndsFt: z.number().min(0).max(2000) })
    .optional()
    .describe("As on the airport layout plan. Default: the standard one for this study's aircraft."),
  ends: z.tuple([otherRunwayEnd, otherRunwayEnd]),
});

const otherIls = z.strictObject({
  runway: z.string().min(1).describe('The runway end it serves.'),
  frequencyMhz,
  outerMarker: position.optional(),
  interlocked: flag('Whether an interlock keeps it and this ILS from radiating together.'),
});

const localizer = z.strictObject({
  ...place,
  array: z.enum(LOCALIZER_ARRAYS).optional(),
  antennaHeightFt: within(1, 200, 'Radiating elements above the ground.'),
  frequencyMhz,
  courseWidthDeg: within(1, 12, 'As commissioned. Default: tailored.'),
  courseOffsetDeg: within(-60, 60, 'The inbound course minus the runway bearing: positive is clockwise.'),
  lda: flag('An LDA or SDF, which the alignment rules of an ILS do not bind. Default: over 3° of offset.'),
  shelter: shelter.optional(),
  farFieldMonitors: z.array(position).max(10).optional(),
});

const glideSlope = z.strictObject({
  ...place,
  type: z.enum(GLIDE_SLOPE_TYPES).optional(),
  angleDeg: within(1, 10, 'Glide path angle.'),
  tchFt: within(10, 150, 'The wanted threshold crossing height; places a mast that has no position.'),
  mastHeightFt: within(1, 200, 'Top of the mast above the ground.'),
  frequencyMhz: within(300, 360, 'Default: paired with the localizer.'),
  pedestalFt: within(-50, 50, 'How far the ground steps down from the runway (3-7c(4)).'),
  model: z.literal([105, 106]).optional().describe('The end-fire model.'),
  shelter: shelter.optional(),
});

const marker = z.strictObject({
  ...place,
  distanceFt: within(0, 200_000, 'The wanted fix, before the threshold.'),
  antennaHeightFt: within(0.5, 200, 'The lower antenna element above the ground.'),
});

const demFile = z.strictObject({
  path: path.describe('A GeoTIFF, a folder of them, or the URL of a cloud-optimised one.'),
  verticalUnit: z.enum(LENGTH_UNITS).optional(),
  crs,
  accuracyFt: within(0, 200, 'Vertical accuracy. Default: by cell size.'),
  nodata: z
    .number()
    .optional()
    .describe('A stored value that marks voids, besides any that the file declares.'),
});

const featureFile = z.strictObject({
  path,
  role: z.enum(ROLES),
  status: z
    .enum(['existing', 'proposed', 'removed'])
    .optional()
    .describe('What a layout plan does with these features. Default: existing.'),
  ...vectorFile,
  elevationField: text('The field with the top above sea level.'),
  heightField: text('The field with the top above the ground.'),
  groundField: text('The field with the ground above sea level, to which the height is added.'),
  zIs: z.enum(['top', 'ground']).optional().describe("What the Z values of the file's shapes are."),
  heightFt: within(0, 3000, 'A height above the ground for features that have no other.'),
  unit: z.enum(LENGTH_UNITS).optional().describe('The unit of those fields, or of Z.'),
  xField: text('The CSV column with the longitude or easting.'),
  yField: text('The CSV column with the latitude or northing.'),
  horizontalAccuracyFt: within(0, 10_000, 'Of positions, for features whose own accuracy is not known.'),
  verticalAccuracyFt: within(0, 1000, 'Of tops, for features whose own accuracy is not known.'),
  underground: flag('Whether all of its features are underground, or none. Default: those tagged so.'),
  traverseWay: z.enum(TRAVERSE_WAYS).optional().describe('What kind of road this is, for 14 CFR 77.17(b).'),
});

const scallop = z.strictObject({
  ...place,
  flight: z.enum(['orbital', 'radial', 'angular']),
  scallopLengthFt: z.number().positive().describe('The length of one scallop.'),
  trackAngleDeg: within(0, 180, 'Angular flight: between the track and the line to the array.'),
  side: z
    .enum(['left', 'right'])
    .optional()
    .describe("The reflector's side, looking at the array, where it is known."),
});

export const studySchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(STUDY_VERSION).optional(),
  name: z.string().optional(),
  category: z.enum(CATEGORIES).optional(),
  airport: z
    .strictObject({
      id: text('Such as "MSO".'),
      elevationFt: within(
        -1500,
        20_000,
        'The established airport elevation. Default: the highest runway point.',
      ),
      towered: flag('Whether a control tower operates.'),
    })
    .optional(),
  runway,
  otherRunways: z.array(otherRunway).max(30).optional(),
  otherIls: z.array(otherIls).max(40).optional().describe('An empty list says that there is none.'),
  aircraft: z
    .strictObject({
      size: z.enum(AIRCRAFT_SIZES).optional(),
      designGroup: z.enum(DESIGN_GROUPS).optional(),
      approachCategory: z.enum(APPROACH_CATEGORIES).optional(),
      heightGroup: z
        .literal([1, 2, 3, 4])
        .optional()
        .describe('Cockpit-to-wheel height group of Order 8260.3.'),
    })
    .nullable()
    .optional()
    .describe('null: not known, so no finding may turn on it.'),
  approach: z
    .strictObject({
      decisionHeightFt: within(0, 5000, 'Above the threshold.'),
      finalApproachFixFt: within(3000, 120_000, 'Before the threshold.'),
      radarAltimeter: flag('Whether a radar altimeter can confirm the Category II decision height.'),
    })
    .optional(),
  localizer: localizer.optional(),
  glideSlope: glideSlope.nullable().optional().describe('null: a localizer-only approach.'),
  markers: z
    .strictObject({
      outer: marker.nullable().optional(),
      middle: marker.nullable().optional(),
      inner: marker.nullable().optional(),
    })
    .optional()
    .describe('null for one that is not wanted.'),
  dme: z
    .strictObject({ ...place, sharedWith: text('The opposite runway end, where one DME serves both.') })
    .optional(),
  ndb: z
    .strictObject({
      ...place,
      powerW: within(0, 5000, 'Output power in watts.'),
      class: z.enum(['compass-locator', 'MH', 'H']).optional(),
    })
    .optional(),
  scalloping: z.array(scallop).max(100).optional().describe('Flight inspection observations (Appendix 2).'),
  dem: z.array(demFile).max(5000).optional().describe('The first that has a value wins.'),
  features: z.array(featureFile).max(500).optional(),
  criteria: z
    .record(z.string(), z.number())
    .optional()
    .describe('Overrides dimensions, by the names in docs/dimensions.md.'),
  analyses: z.array(z.enum(ANALYSES)).min(1).optional().describe('Default: all.'),
});

/** A study file, after checking. */
export type Study = z.infer<typeof studySchema>;
export type Position = z.infer<typeof position>;
export type RunwaySpec = z.infer<typeof runway>;
export type DemSpec = z.infer<typeof demFile>;
export type FeatureSpec = z.infer<typeof featureFile>;
export type Role = (typeof ROLES)[number];
export type TraverseWay = (typeof TRAVERSE_WAYS)[number];
export type Analysis = (typeof ANALYSES)[number];
