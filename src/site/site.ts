import type { RunwayView, Centerline } from '../airport/airport.js';
import type { Basis } from '../criteria/basis.js';
import type { Criteria } from '../criteria/dimensions.js';
import type { EndFireAntenna, EndFireModel } from '../criteria/end-fire.js';
import type { SafetyArea } from '../criteria/runway-areas.js';
import type {
  Aircraft,
  ApproachClass,
  Category,
  GlideSlopeType,
  LocalizerArray,
  MarkerKind,
} from '../criteria/vocabulary.js';
import type { Axes } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import type { Default } from '../study/defaults.js';
import type { Analysis, Study } from '../study/schema.js';

export interface Runway extends Centerline {
  id: string;
  oppositeId: string;
  widthFt: number;
  displacedFt: number;
  paved: boolean;
  approachLightsFt: number;
  approach: ApproachClass;
  oppositeApproach: ApproachClass;
  safetyArea: SafetyArea & { basis: Basis };
  /** For the study's aircraft, whatever the layout plan shows for this runway. */
  standardSafetyArea: SafetyArea;
}

/** An elevation that is known within a range. */
export interface Level {
  elevationFt: number;
  /** How far it may be out, up or down. */
  errorFt: number;
  /** With `runway`, nothing gives the ground, so it is taken to be level with the nearest runway. */
  source: 'survey' | 'dem' | 'runway';
}

export interface Facility {
  point: Point;
  ground: Level;
  /** Placed by us, where the order would put it. */
  proposed: boolean;
}

export interface Shelter extends Facility {
  heightFt: number;
  material: 'concrete' | 'other' | undefined;
}

export interface Localizer extends Facility {
  array: LocalizerArray;
  antennaHeightFt: number;
  /** False for an array that stands somewhere at a height we were not told. */
  isHeightKnown: boolean;
  frequencyMhz: number;
  courseWidthDeg: number;
  courseOffsetDeg: number;
  alignment: 'centreline' | 'offset' | 'lda';
  /** At the array, with x out along the course. */
  course: Axes;
  /** Along the course, to abeam the threshold. */
  thresholdDistanceFt: number;
  /** The two ends of the array. */
  ends: [Point, Point];
  shelter: Shelter;
  monitors: Facility[];
}

export interface GlideSlope extends Facility {
  type: GlideSlopeType;
  angleDeg: number;
  /** The one TCH, which every rule, surface and figure uses. It allows for the pedestal. */
  tchFt: number;
  /** How far the ground that forms the path steps down from the runway (3-7c(4)). */
  pedestalFt: number;
  /** With `none`, nothing shows a pedestal, so it is taken as 0. */
  pedestalSource: 'study' | 'ground' | 'none';
  /** What the ground shows, where it shows anything. The study's own value stands over it. */
  measuredPedestalFt: number | undefined;
  frequencyMhz: number;
  wavelengthFt: number;
  mastHeightFt: number;
  /** False for a mast that stands somewhere with neither its height nor its type given. */
  isHeightKnown: boolean;
  /** -1 on the landing pilot's left. */
  side: 1 | -1;
  offsetFt: number;
  endFire?: { model: EndFireModel; antennas: EndFireAntenna[] };
  shelter: Shelter;
}

export interface Marker extends Facility {
  kind: MarkerKind;
  /** The wanted fix, before the threshold. */
  fixFt: number;
  /** Where the fix came from. A `beacon` is its own fix, so only its place across the course can be judged. */
  fixSource: 'study' | 'glide-path' | 'beacon';
  /** Under the fix, with x out along the course. */
  fix: Axes;
  antennaHeightFt: number;
}

/** An input that the study leaves unknown, so that no finding may turn on it. */
export type Guess = 'glideSlope.type' | 'localizer.array' | 'aircraft';

/** What a DEM shows of the ground under a site. Placing a site reads no terrain, so it is told. */
export interface GroundSurvey {
  groundAt(point: Point): Level | undefined;
  pedestalFt: number | undefined;
  /** The slopes of the plane that forms an image glide path. */
  groundPlane(): { slopeAlong: number; slopeRight: number } | undefined;
}

/** A study with every choice made, in feet in the runway frame. */
export interface Site {
  /** As given. */
  study: Study;
  airport: RunwayView;
  criteria: Criteria;
  name: string;
  category: Category;
  analyses: ReadonlySet<Analysis>;
  aircraft: Aircraft;
  airportElevationFt: number;
  runway: Runway;
  decisionHeightFt: number;
  finalApproachFixFt: number;
  localizer: Localizer;
  glideSlope: GlideSlope | undefined;
  markers: Marker[];
  dme: Facility | undefined;
  ndb: Facility | undefined;
  guesses: readonly Guess[];
  defaults: readonly Default[];
}
