// What an unsettled finding can wait for. The ids are promises, as `Finding.waitsFor` gives them.

export interface NeedDefinition {
  /** A noun phrase that can open a sentence: "… would settle 3 findings". */
  words: string;
  /** Where it goes in the study. */
  keys: readonly string[];
  /** A value is typed into the study, a file is named in it, and a judgment is a person's. */
  kind: 'value' | 'file' | 'judgment';
  /** Without it a rule cannot begin, so what else that rule needs is not known yet. */
  comesFirst?: true;
}

const value = (words: string, ...keys: string[]): NeedDefinition => ({ words, keys, kind: 'value' });
const file = (words: string, ...keys: string[]): NeedDefinition => ({ words, keys, kind: 'file' });
const layer = (words: string, role: string): NeedDefinition => file(words, `features, with the role ${role}`);

export const NEEDS = {
  'fine-dem': file('a 1 m DEM of the airport and the land under its surfaces', 'dem'),
  'far-dem': file('a DEM that covers the whole service volume', 'dem'),
  'matching-dem': file("a DEM that agrees with the runway's elevations", 'dem'),
  'ground-survey': file('a more accurate survey of the ground', 'dem', 'accuracyFt of that DEM'),
  'object-survey': file(
    'a survey of the objects whose height or position is in doubt',
    'elevationField, verticalAccuracyFt and horizontalAccuracyFt of their layer',
  ),
  'mended-layer': file('a correction of the layers that the warnings name', 'features'),
  obstacles: layer('a layer of obstacles', 'obstacle'),
  'marker-obstacles': layer('a layer of the objects around the marker beacons', 'obstacle'),
  taxiways: layer('a layer of taxiways', 'taxiway'),
  roads: layer('a layer of roads', 'road'),
  'taxiway-centerlines': layer('the taxiways drawn as centerlines', 'taxiway'),
  'taxiway-outlines': layer('the taxiways drawn as pavement outlines', 'taxiway'),
  'holding-positions': layer('a layer of holding positions', 'holding-position'),
  aprons: layer('a layer of aprons', 'apron'),
  buildings: layer('a layer of buildings with heights', 'building'),
  vegetation: layer('a layer of vegetation', 'vegetation'),
  water: layer('a layer of water bodies', 'water'),
  boundary: layer("the airport's boundary", 'boundary'),

  analyses: { ...value('a run of every analysis', 'analyses'), comesFirst: true },
  'runway-elevations': {
    ...value("the runway's elevations", 'runway.threshold.elevationFt', 'runway.stopEnd.elevationFt'),
    comesFirst: true,
  },
  'end-elevations': value('the elevations of all the runway ends', 'elevationFt of each runway end'),
  'runway-profile': value("the runway's profile", 'runway.profile'),
  'safety-area': value("the size of the runway's safety area", 'runway.safetyArea'),
  'other-safety-areas': value("the sizes of the other runways' safety areas", 'safetyArea in otherRunways'),
  'opposite-approach': value('the kind of approach to the opposite end', 'runway.oppositeApproach'),
  'opposite-path': value(
    "the opposite end's glide path",
    'runway.opposite.angleDeg',
    'runway.opposite.tchFt',
  ),
  'opposite-lights': value(
    "the length of the opposite end's approach lights",
    'runway.opposite.approachLightsFt',
  ),
  'opposite-light-plane': value(
    "the slope of the opposite end's light plane",
    'runway.opposite.lightPlanePercent',
  ),
  'light-plane': value('the slope of the approach light plane', 'runway.lightPlanePercent'),
  'light-planes': value(
    'the slopes of the approach light planes',
    'runway.lightPlanePercent',
    'runway.opposite.lightPlanePercent',
  ),
  'design-codes': value(
    'the design aircraft, and the class of each runway end',
    'aircraft',
    'design of each runway',
  ),
  aircraft: value('the design aircraft', 'aircraft'),
  'height-group': value("the design aircraft's height group", 'aircraft.heightGroup'),
  'runway-classes': value(
    'the class of the approach to each runway end',
    'approach of each end in otherRunways',
  ),
  'highest-runway': value("the runway that sets the airport's elevation", 'otherRunways'),
  'runway-names': value('the names of the runways', 'runway.id', 'otherRunways'),
  'aid-elevations': value(
    'the ground elevations of the markers, the DME and the NDB',
    'elevationFt of each marker, DME and NDB',
  ),
  'other-ils': value("a list of the airport's other ILSs, with their frequencies", 'otherIls'),
  interlock: value('a statement of which systems are interlocked', 'interlocked in otherIls'),
  'decision-height': value('the decision height', 'approach.decisionHeightFt'),
  'radar-altimeter': value('a statement of whether a radar altimeter will serve', 'approach.radarAltimeter'),
  'localizer-array': value('the type of localizer array', 'localizer.array'),
  'localizer-height': value('the height of the localizer array', 'localizer.antennaHeightFt'),
  'localizer-frequency': value("the localizer's frequency", 'localizer.frequencyMhz'),
  'course-width': value('the commissioned course width', 'localizer.courseWidthDeg'),
  'course-offset': value('the angle by which the course is offset', 'localizer.courseOffsetDeg'),
  'localizer-feeds': value("the maker's element feeds for the localizer array", 'localizer.elements'),
  monitors: value('the positions of the far field monitors', 'localizer.farFieldMonitors'),
  'localizer-shelter': value("the localizer shelter's position", 'localizer.shelter'),
  'glide-slope-shelter': value("the glide slope shelter's position", 'glideSlope.shelter'),
  'shelter-material': value(
    "the shelters' material",
    'localizer.shelter.material',
    'glideSlope.shelter.material',
  ),
  'glide-slope-type': value('the type of glide slope', 'glideSlope.type'),
  'glide-slope-frequency': value("the glide slope's frequency", 'glideSlope.frequencyMhz'),
  'mast-height': value('the height of the glide slope mast', 'glideSlope.mastHeightFt'),
  'wanted-tch': value('the wanted threshold crossing height', 'glideSlope.tchFt'),
  'end-fire-model': value('the model of the end-fire system', 'glideSlope.model'),
  'marker-fixes': value("the procedure's fixes for the marker beacons", 'distanceFt of each marker'),
  'marker-heights': value(
    'the heights of the marker antennas',
    'elevationFt and antennaHeightFt of each marker',
  ),
  dme: value("the DME's position", 'dme'),
  ndb: value("the NDB's power and class", 'ndb.powerW', 'ndb.class'),

  engineer: { words: "an engineer's judgment", keys: [], kind: 'judgment' },
} satisfies Record<string, NeedDefinition>;

/** An input that a finding waits for, or `engineer` where inputs alone may not settle it. */
export type Need = keyof typeof NEEDS;

export const needOf = (need: Need): NeedDefinition => NEEDS[need];
