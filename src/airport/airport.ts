import type { RunwayFrame } from '../geo/frame.js';
import type { Profile } from '../geo/profile.js';
import type { Ground } from '../terrain/ground.js';
import type { Inventory } from './inventory.js';
import type { OtherRunway } from './runways.js';

/** What a study's files hold, in one runway's frame. It stays the same while facilities are moved about. */
export interface Airport {
  frame: RunwayFrame;
  centerline: Centerline;
  /** The pavement's width, where a layer gave it. */
  widthFt: number | undefined;
  otherRunways: readonly OtherRunway[];
  ground: Ground;
  /** How far the DEM stands above the runway's elevations, where that is more than its accuracy explains. */
  demOffsetFt: number | undefined;
  /** The user's features and the other runways. A site adds its own runway and parts: see `Layout.inventory`. */
  inventory: Inventory;
}

export interface Centerline {
  lengthFt: number;
  profile: Profile;
  /** With `none`, the profile is level at 0 and no elevation means anything. */
  source: 'study' | 'dem' | 'ends' | 'none';
}

export interface DemSummary {
  paths: string[];
  crs: string;
  /** Where the file declares one. */
  verticalDatum?: string;
  cellFt: number;
  accuracyFt: number;
  /** Too coarse to pass a site. */
  coarse: boolean;
}
