import { AID_RULES } from './aids.js';
import { END_FIRE_RULES } from './end-fire.js';
import { GLIDE_PATH_RULES } from './glide-slope.js';
import { GROUND_PLANE_RULES } from './ground-plane.js';
import { LOCALIZER_GROUND_RULES } from './localizer-ground.js';
import { LOCALIZER_OFFSET_RULES } from './localizer-offset.js';
import { LOCALIZER_POSITION_RULES } from './localizer-position.js';
import { LOCALIZER_SHELTER_RULES } from './localizer-shelter.js';
import { LOCALIZER_SIGNAL_RULES } from './localizer-signal.js';
import { MARKER_RULES } from './markers.js';
import { MAST_RULES } from './mast.js';
import { OBSTRUCTION_RULES } from './obstructions.js';
import { GLIDE_SLOPE_PROTECTION_RULES, LOCALIZER_PROTECTION_RULES } from './protection.js';
import type { Rule } from './rule.js';
import { SIGNAL_RULES } from './signal.js';
import { LAND_RULES } from './site-land.js';
import { SYSTEM_RULES } from './system.js';

/** In the order that results list them. */
export const RULES: readonly Rule[] = [
  ...SYSTEM_RULES,
  ...LAND_RULES,
  ...LOCALIZER_SIGNAL_RULES,
  ...LOCALIZER_POSITION_RULES,
  ...LOCALIZER_SHELTER_RULES,
  ...LOCALIZER_OFFSET_RULES,
  ...LOCALIZER_GROUND_RULES,
  ...LOCALIZER_PROTECTION_RULES,
  ...GLIDE_PATH_RULES,
  ...MAST_RULES,
  ...GROUND_PLANE_RULES,
  ...END_FIRE_RULES,
  ...GLIDE_SLOPE_PROTECTION_RULES,
  ...SIGNAL_RULES,
  ...MARKER_RULES,
  ...AID_RULES,
  ...OBSTRUCTION_RULES,
];
