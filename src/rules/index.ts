import {
  END_FIRE_INTERFERENCE_RULES,
  GLIDE_SLOPE_INTERFERENCE_RULES,
  LOCALIZER_INTERFERENCE_RULES,
} from './airfield/interference.js';
import { OPPOSITE_END_RULES } from './airfield/opposite-end.js';
import { PLACEMENT_RULES } from './airfield/placement.js';
import { LOCALIZER_SIGHT_RULES, MONITOR_SIGHT_RULES } from './airfield/sight-lines.js';
import { LAND_RULES } from './airfield/site-land.js';
import { SYSTEM_RULES } from './airfield/system.js';
import { DESIGN_RULES } from './design/index.js';
import { END_FIRE_RULES } from './glide-slope/end-fire.js';
import { GROUND_PLANE_RULES } from './glide-slope/ground-plane.js';
import { MAST_RULES } from './glide-slope/mast.js';
import { END_FIRE_PEDESTAL_RULES, IMAGE_PEDESTAL_RULES } from './glide-slope/pedestal.js';
import { GLIDE_PATH_RULES, GLIDE_SLOPE_REQUIRED_RULES } from './glide-slope/position.js';
import { GLIDE_SLOPE_TYPE_RULES } from './glide-slope/type.js';
import { LOCALIZER_COVERAGE_RULES } from './localizer/coverage.js';
import { LOCALIZER_GRADING_RULES } from './localizer/grading.js';
import { LOCALIZER_OFFSET_RULES } from './localizer/offset.js';
import { LOCALIZER_POSITION_RULES } from './localizer/position.js';
import { LOCALIZER_SHELTER_RULES } from './localizer/shelter.js';
import { LOCALIZER_SIGNAL_RULES } from './localizer/signal-path.js';
import { AID_RULES } from './markers/aids.js';
import { MARKER_RULES } from './markers/zones.js';
import { HEIGHT_RULE } from './obstructions/height.js';
import { OBSTRUCTION_RULES } from './obstructions/objects.js';
import { PART_OBSTRUCTION_RULES } from './obstructions/parts.js';
import { GLIDE_SLOPE_PROTECTION_RULES, LOCALIZER_PROTECTION_RULES } from './protection/critical-areas.js';
import type { Rule } from './rule.js';
import { COURSE_RULES } from './signal/course.js';
import { SIGNAL_RULES } from './signal/path.js';

/** In the order that results list them. */
export const RULES: readonly Rule[] = [
  ...SYSTEM_RULES,
  ...LAND_RULES,
  ...PLACEMENT_RULES,
  ...LOCALIZER_SIGNAL_RULES,
  ...LOCALIZER_POSITION_RULES,
  ...OPPOSITE_END_RULES,
  ...LOCALIZER_SHELTER_RULES,
  ...LOCALIZER_OFFSET_RULES,
  ...LOCALIZER_SIGHT_RULES,
  ...LOCALIZER_COVERAGE_RULES,
  ...LOCALIZER_GRADING_RULES,
  ...LOCALIZER_INTERFERENCE_RULES,
  ...LOCALIZER_PROTECTION_RULES,
  ...GLIDE_SLOPE_REQUIRED_RULES,
  ...GLIDE_PATH_RULES,
  ...MAST_RULES,
  ...GROUND_PLANE_RULES,
  ...IMAGE_PEDESTAL_RULES,
  ...GLIDE_SLOPE_TYPE_RULES,
  ...GLIDE_SLOPE_INTERFERENCE_RULES,
  ...END_FIRE_RULES,
  ...END_FIRE_PEDESTAL_RULES,
  ...MONITOR_SIGHT_RULES,
  ...END_FIRE_INTERFERENCE_RULES,
  ...GLIDE_SLOPE_PROTECTION_RULES,
  ...SIGNAL_RULES,
  ...COURSE_RULES,
  ...MARKER_RULES,
  ...AID_RULES,
  ...OBSTRUCTION_RULES,
  HEIGHT_RULE,
  ...PART_OBSTRUCTION_RULES,
  ...DESIGN_RULES,
];
