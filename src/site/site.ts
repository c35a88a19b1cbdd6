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
import type { RunwayFrame } from '../geo/frame.js';
import type { Axes } from '../geo/plane.js';
import type { Profile } from '../geo/profile.js';
import type { Point } from '../geo/shapes.js';
import type { Ground } from '../terrain/ground.js';
import type { Thing } from '../airport/thing.js';
import type { Analysis, Role, Study } from '../study/schema.js';
import type { Default } from '../study/defaults.js';

/** What a study's files hold. It stays the same while facilities are moved about. */
export interface Airport {
  frame: RunwayFrame;
  centreline: Centerline;
  /** The pavement's width, where a layer gave it. */
  widthFt: number | undefined;
  ground: Ground;
  /** How far the DEM stands above the runway's elevations, where that is more than its accuracy explains. */
  demOffsetFt: number | undefined;
  objects: readonly Thing[];
  /** The roles that the study has objects of. Of any other, nothing is known. */
  roles: ReadonlySet<Role>;
  /** Why a role's objects may not be all there, or not as high as they stand. */
  doubts: ReadonlyMap<Role, string>;
}

export interface Centerline {
  lengthFt: number;
  profile: Profile;
  /** With `none`, the profile is level at 0 and no elevation means anything. */
  source: 'study' | 'dem' | 'ends' | 'none';
}

export interface Runway extends Centerline {
  id: string;
  oppositeId: string;
  widthFt: number;
  displacedFt: number;
  approachLightsFt: number;
  approach: ApproachClass;
  oppositeApproach: ApproachClass;
  safetyArea: SafetyArea & { basis: Basis };
}

export interface Facility {
  point: Point;
  /** Of the ground. */
  elevationFt: number;
  /** False where neither the study nor a good DEM gives that, so that it is the runway's, abeam. */
  isGroundKnown: boolean;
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
  tchFt: number;
  pedestalFt: number;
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

/** A study with every choice made, in feet in the runway frame. */
export interface Site {
  /** As given. */
  study: Study;
  data: Airport;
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
  guesses: Guess[];
  defaults: Default[];
}
