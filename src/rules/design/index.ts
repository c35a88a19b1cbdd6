// The airport's design standards, from AC 150/5300-13. They are not the order's rules.
import { UNDER_SURFACES } from '../../airport/traits.js';
import { DESIGN_FAMILIES, DESIGN_FINDINGS, type DesignFamily } from '../../criteria/surfaces/surface.js';
import { objectsOutcome } from '../obstructions/objects.js';
import { STANDARDS } from '../obstructions/surface-standards.js';
import { NO_ELEVATIONS, type Rule } from '../rule.js';
import { GROUND_IN_USE_RULE } from './ground-in-use.js';
import { designRule } from './offenses.js';
import { RUNWAY_AREA_RULES } from './runway-areas.js';
import { SEPARATION_RULE } from './separation.js';
import { TAXIWAY_CLEARANCE_RULE } from './taxiway-clearance.js';

const surfaceRule = (family: DesignFamily): Rule =>
  designRule({
    id: DESIGN_FINDINGS[family],
    title: `Objects clear of ${STANDARDS[family].name}`,
    needsMapped: ['obstacles'],
    reach: { traits: UNDER_SURFACES },
    check: (measurements) =>
      measurements.site.runway.source === 'none'
        ? NO_ELEVATIONS
        : objectsOutcome(measurements.tallyOf(family), family, measurements),
  });

export const DESIGN_RULES: Rule[] = [
  ...RUNWAY_AREA_RULES,
  SEPARATION_RULE,
  TAXIWAY_CLEARANCE_RULE,
  GROUND_IN_USE_RULE,
  ...DESIGN_FAMILIES.map(surfaceRule),
];
