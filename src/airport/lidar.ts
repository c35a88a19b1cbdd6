// What lidar adds to an airport, besides its things and its ground.
import type { Polygon, Vertex } from '../geo/shapes.js';

/** How lidar saw one thing. */
export interface LidarSighting {
  kind: 'tree' | 'stand' | 'structure' | 'object';
  /** False for a thing of another layer, which lidar saw too. */
  isOwn: boolean;
  /** A lone return, or what may be a vehicle or a light. It can keep a rule from passing, and cannot fail one. */
  isUnconfirmed: boolean;
  /** Narrow enough to be an antenna, a mast or a shelter. */
  mayBeEquipment: boolean;
  /** Its crown touches others. */
  isInWood: boolean;
  /** How much higher it may be, since lidar reads treetops low. */
  unseenFt: number;
  /** The ground under its top, where that is known. */
  groundFt: number | undefined;
  /** How much it grows within the study's `years`. */
  growthFt: number;
  /** The ground that it covers, in the airport's frame. */
  outline(): Polygon[];
}

/** Why an unconfirmed thing settles nothing. It reads after "But". */
export const UNCONFIRMED = 'it is unconfirmed: lidar cannot tell it from a bird, a vehicle or a light';

/** One entry of `lidar`, as a result describes it. */
export interface LidarSummary {
  path: string;
  /** The files that come under a surface, and the points that were read from them. */
  tiles: number;
  points: number;
  /** The days of the first and the last flight, where the files record them. */
  flown: [first: string, last: string] | null;
  growthFtPerYear: number;
  years: number;
  /** Returns that the files mark as noise or as withheld. They are left out. */
  noisePoints: number;
}

export interface LidarSurvey {
  summaries: LidarSummary[];
  /** The ground that it speaks for, in the airport's frame. */
  cover: Polygon[];
  /** What a pass must add. */
  note: string;
  /** The highest noise in each cell where some stands above all else, with its elevation. */
  noise: Vertex[];
}
