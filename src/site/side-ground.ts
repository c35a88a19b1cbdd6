export type SideName = 'left' | 'right';

/** What a DEM shows in front of a mast on one side. */
export interface SideGround {
  smoothFt: number;
  isRough: boolean;
  /** Whether the DEM covers all of the Fresnel zone. */
  isCovered: boolean;
  /** It is 0 where the order asks for no grading. */
  workCubicYards: number;
}

/** A side is missing where the DEM gives it no ground plane. */
export type SideGrounds = Partial<Record<SideName, SideGround>>;
