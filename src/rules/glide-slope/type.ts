// 3-2a and 3-4b: whether the glide slope's type suits its ground.
import { boundsOf } from '../../geo/plane.js';
import type { ImageGround } from '../../measure/glide-slope/image-ground.js';
import type { Measurements } from '../../measure/measurements.js';
import { imageGroundOf } from './ground-plane.js';
import { rulesOn, type Outcome } from '../rule.js';
import { farSector, judgeType } from './type-judgment.js';

/** The ground far out counts too, for every type but capture effect. */
function groundOf(measurements: Measurements): ImageGround | Outcome {
  const ground = imageGroundOf(measurements);
  return 'status' in ground && ground.waitsFor && measurements.site.glideSlope?.type !== 'capture-effect'
    ? { ...ground, waitsFor: [...ground.waitsFor, 'far-dem'] }
    : ground;
}

export const GLIDE_SLOPE_TYPE_RULES = rulesOn('glide-slope', groundOf, [
  {
    id: 'glide-slope.type',
    title: 'Glide slope type suited to the ground',
    paragraph: '3-2a, 3-4b',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    reach: {
      traits: ['stands', 'is-water'],
      bounds: ({ layout }, { site }) =>
        boundsOf([...layout.ring(), ...farSector(layout.mast, site.criteria.reader())]),
    },
    check: judgeType,
  },
]);
