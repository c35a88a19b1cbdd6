import type { Surface } from '../criteria/surfaces/surface.js';
import type { FacetIndex } from '../geo/facets.js';
import type { RunwayFrame } from '../geo/frame.js';
import type { Axes } from '../geo/plane.js';
import type { Profile } from '../geo/profile.js';
import type { Default } from '../study/defaults.js';
import type { RunwaySpec } from '../study/schema.js';
import type { Ground } from '../terrain/ground.js';
import type { Footings } from './footings.js';
import type { Inventory } from './inventory.js';
import type { OtherRunway, RunwayEntry } from './runways.js';
import type { Thing } from './thing.js';

/** What the files hold. It is loaded once, whatever is then placed on it or asked of it. */
export interface Airport {
  /** The first runway's. The terrain and the things are kept in it. */
  frame: RunwayFrame;
  ground: Ground;
  footings: Footings;
  /** What stands today, including what a plan would remove. */
  inventory: Inventory;
  /** What the layers propose to build. */
  proposals: readonly Thing[];
  /** The airport as one runway end sees it. Rejects with an InputError if that runway is at fault. */
  viewOf(runway: RunwaySpec): Promise<RunwayView>;
}

/** The airport in the frame of one runway end. */
export interface RunwayView {
  frame: RunwayFrame;
  /** `place` takes a point from this frame to the airport's, and `measure` brings it back. */
  axes: Axes;
  centerline: Centerline;
  /** The pavement's width, where a layer gave it. */
  widthFt: number | undefined;
  /** The pavement before the threshold, where a layer gave it. */
  displacedFt?: number;
  otherRunways: readonly OtherRunway[];
  /** The same with this runway among them. A lone site has none. */
  allRunways?: readonly OtherRunway[];
  /** In a review, the design standards are checked unless the study chooses its analyses. */
  isReviewed?: boolean;
  ground: Ground;
  footings: Footings;
  /** How far the DEM stands above the runway's elevations, where that is more than its accuracy explains. */
  demOffsetFt: number | undefined;
  /** The user's features, the other runways and the other systems' parts. A site adds its own: see `Layout`. */
  inventory: Inventory;
  /** The airport's Part 77 surfaces, which all its systems share. Without them, a site builds its own. */
  part77?: SurfaceSet;
  /** The runway that stands in at an airport where no ILS can be studied. Only Part 77 is measured from it. */
  standIn?: RunwayEntry;
  /** What reading this runway warned of, and took for granted. */
  notes: ReadingNotes;
}

export interface ReadingNotes {
  /** An `address` keeps a URL's secrets: it is for opening the file, never for showing. */
  files: { path: string; role: string; address?: string }[];
  warnings: string[];
  defaults: Default[];
}

/** The surfaces of one family. Each part is built when it is first asked for. */
export interface SurfaceSet {
  surfaces(): Surface[];
  index(): FacetIndex<Surface>;
}

export interface Centerline {
  lengthFt: number;
  profile: Profile;
  /** With `none`, the profile is level at 0 and no elevation means anything. */
  source: 'study' | 'dem' | 'ends' | 'none';
  /** How far it may be out, where an end has no elevation, or only that of a poor DEM. */
  errorFt?: number;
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
