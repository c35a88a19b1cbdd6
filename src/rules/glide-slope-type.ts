// 3-2a and 3-4b: whether the glide slope's type suits its ground.
import { imageGroundOf } from './ground-plane.js';
import { rulesOn } from './rule.js';
import { judgeType } from './type-judgment.js';

export const GLIDE_SLOPE_TYPE_RULES = rulesOn('glide-slope', imageGroundOf, [
  {
    id: 'glide-slope.type',
    title: 'Type suits the ground',
    paragraph: '3-2a, 3-4b',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    reads: ['stands', 'is-water'],
    check: judgeType,
  },
]);
