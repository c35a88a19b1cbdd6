// What a study gives. docs/reference/results.md describes each field; all of them are promises.
import type { Layers } from '../../layers/index.js';
import type { DemSummary } from '../airport/airport.js';
import type { LidarSummary } from '../airport/lidar.js';
import type { Basis } from '../criteria/basis.js';
import type { SurfaceKind } from '../criteria/surfaces/surface.js';
import type { Category, GlideSlopeType, ImageType, LocalizerArray } from '../criteria/vocabulary.js';
import type { Default } from '../study/defaults.js';
import type { Study } from '../study/schema.js';
import type { Conclusion } from './conclusion.js';
import type { ChecklistItem, Finding, Recommendation } from './finding.js';
import type { WithScene } from './scene.js';

export const RESULTS_VERSION = 1;

export interface InputFile {
  path: string;
  role: string;
  bytes: number;
  /** Null for a file that was read only in part, from a URL. */
  sha256: string | null;
}

export interface LocalizerFigures {
  courseWidthDeg: number;
  firstNullDeg: number;
  courseOffsetDeg: number;
  alignment: 'centreline' | 'offset' | 'lda';
  thresholdDistanceFt: number;
  stopEndDistanceFt: number;
}

export interface GlideSlopeFigures {
  type: GlideSlopeType;
  angleDeg: number;
  setbackFt: number;
  /** From the centreline, to either side. */
  offsetFt: number;
  side: 'left' | 'right';
  tchFt: number;
  /** The step down from the runway that the TCH allows for. */
  pedestalFt: number;
  mastHeightFt: number;
  /** The runway point of intercept, from the threshold (3-7a). Null in an earlier release's results. */
  rpiFt: number | null;
  /** The wheel crossing height. Null unless the study gives the aircraft's antenna-to-wheel height. */
  wchFt: number | null;

  /** Over level ground. Null for an end-fire, as are the rest. */
  sidebandHeightFt: number | null;
  /** Lower to upper, set for the slope of the ground plane. */
  antennaHeightsFt: number[] | null;
  /** The roughness allowed at 1,000 ft from the mast. */
  allowancePer1000Ft: number | null;
  /** Null where no DEM gives a ground plane. */
  smoothExtentFt: number | null;
  /** With `envelope`, the whole Fresnel envelope is smooth. */
  smoothEndedBy: 'roughness' | 'no-data' | 'envelope' | null;
  /** Whether the DEM in front of the mast is too coarse to carry a prediction or a design. */
  coarseDem: boolean;
}

/** What one reflector does by itself, where that comes nearest to the limit. Bends add with their phases, so these do not sum. */
export interface ReflectorFigures {
  sourceId: string;
  /** Such as "building H1". */
  name: string;
  kind: 'building' | 'fence' | 'power-line' | 'aircraft';
  /** Never negative. */
  bendUa: number;
  /** Of the aircraft, before the threshold. */
  distanceFt: number;
  limitUa: number;
}

/** The bend that uses most of its limit in one zone, and the strongest reflectors there. */
export interface ZoneFigures {
  zone: number;
  worstUa: number;
  limitUa: number;
  distanceFt: number;
  reflectors: ReflectorFigures[];
}

/** The predicted localizer course. Fly right is positive, and distances are negative along the runway. */
export interface CourseFigures {
  array: LocalizerArray;
  feeds: 'constructed' | 'user';
  /** Why the prediction cannot pass the site, where it cannot. */
  caveat: string | null;
  /** From point A to point B. The structure is measured from it. */
  meanUa: number;
  /** `shareOfLimit` is what 95% of the zone stays within; over 1 is out of tolerance. */
  structure: (ZoneFigures & {
    farFt: number;
    nearFt: number;
    farLimitUa: number;
    nearLimitUa: number;
    shareOfLimit: number;
  })[];
  clearances: { sector: number; leastUa: number; angleDeg: number; limitUa: number }[];
  reflectorsModeled: number;
  /** Up to 50, the one nearest to the limit first. */
  reflectors: ReflectorFigures[];
  /** `staticUa` is the field at that point, and `deviationUa` is after the receiver's damping. */
  approach: { distanceFt: number; deviationUa: number; staticUa: number }[];
  /** An arc across the course, 6 NM out. */
  orbit: { angleDeg: number; deviationUa: number }[];
}

export interface PathFigures {
  type: ImageType;
  angleDeg: number;
  widthDeg: number | null;
  rdhFt: number;
  ardhFt: number;
  /** The weakest fly-up signal well below the path. Null for capture effect in an earlier release's results. */
  clearanceUa: number | null;
  /** Why the ground is beyond what the model has been checked on, where it is. */
  unchecked: string | null;
  structure: ZoneFigures[];
  approach: { distanceFt: number; deviationUa: number }[];
  levelRun: { angleDeg: number; deviationUa: number }[];
}

export interface SignalFigures extends PathFigures {
  /** Up to 50, the one nearest to the limit first. */
  reflectors: ReflectorFigures[];
  /** Why the prediction settles nothing, where it does not. */
  caveat: string | null;
  /** All three image types on this ground. */
  types: PathFigures[];
  /** The study's type after grading; null where grading moves no earth. */
  graded: PathFigures | null;
}

/**
 * The numbers that describe the facilities.
 *
 * @example
 * const { glideSlope }: Figures = result.figures;
 */
export interface Figures {
  localizer: LocalizerFigures;
  glideSlope: GlideSlopeFigures | null;
  signal: SignalFigures | null;
  course: CourseFigures | null;
}

export interface Profiles {
  /** Ahead of the mast: the ground's departure from its plane on the mast's line, and its range across the Fresnel envelope. */
  ground: {
    distanceFt: number;
    deviationFt: number | null;
    lowestFt: number | null;
    highestFt: number | null;
    allowedFt: number;
  }[];
  /** Elevations on the extended centreline, by distance before the threshold. */
  approach: {
    distanceFt: number;
    groundFt: number | null;
    glidePathFt: number | null;
    part77Ft: number | null;
    terpsFt: number | null;
  }[];
}

/** One object, or one part of the ILS, through the surfaces of one family. */
export interface SurfacePenetration {
  sourceId: string;
  description: string;
  surface: SurfaceKind;
  /** The runway or runway end that the surface belongs to. */
  runway: string | null;
  penetrationFt: number;
  topElevationFt: number;
  accuracyFt: number | null;
  fixedByFunction: boolean;
  alongFt: number;
  rightFt: number;
}

export interface LidarFigures {
  entries: LidarSummary[];
  /** What every pass that rests on lidar says of it. */
  note: string;
  /** The places at which a return that was left out as noise, or as withheld, would have penetrated a surface. */
  penetratingNoise: number;
  /** The ground under the Part 77 surfaces that it does not cover. */
  gapAcres: number;
}

/**
 * What results.json holds.
 *
 * @example
 * const stored: Results = JSON.parse(await readFile('out/results.json', 'utf8'));
 */
export interface Results {
  version: typeof RESULTS_VERSION;
  generator: string;
  name: string;
  category: Category;
  /** With its defaults filled in. */
  study: Study;
  defaults: Default[];
  inputs: InputFile[];
  dems: DemSummary[];
  /** Only in a study with lidar. */
  lidar?: LidarFigures;
  warnings: string[];
  runway: {
    id: string;
    lat: number;
    lon: number;
    bearingDeg: number;
    lengthFt: number;
    widthFt: number;
    profileSource: 'study' | 'dem' | 'ends' | 'none';
  };
  figures: Figures;
  findings: Finding[];
  conclusion: Conclusion;

  /** The ids of the failed MUSTs, each of which needs a change proposal (1-12). */
  changeProposals: string[];
  /** The worst 40 objects for each family of surfaces, then the parts of the ILS. */
  penetrations: SurfacePenetration[];
  checklist: ChecklistItem[];
  recommendations: {
    localizerArray: Recommendation<LocalizerArray> | null;
    glideSlopeType: Recommendation<GlideSlopeType> | null;
  };
  /** Where lines of bearing from scalloping cross. */
  reflectors: {
    alongFt: number;
    rightFt: number;
    observations: number[];
    structures: { id: string; distanceFt: number }[];
  }[];
  profiles: Profiles;
  /** Every dimension that was used. */
  dimensions: { name: string; value: number; meaning: string; paragraph: string; basis: Basis }[];
}

/**
 * What a run gives: all that results.json holds, and the layers.
 *
 * @example
 * const { findings, layers }: Result = await runStudy(study);
 */
export interface Result extends Results, WithScene {
  layers: Layers;
}
