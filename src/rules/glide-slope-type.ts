// 3-2a and 3-4b: whether the glide slope's type suits its ground.
import { degrees, feet, round } from '../base/format.js';
import { demCaveat } from '../measure/dem-caveat.js';
import { imageGroundOf, smoothnessCaveat } from './ground-plane.js';
import { suitsGround, typeName } from './recommend.js';
import { atLeast, judge, rulesOn } from './rule.js';

export const GLIDE_SLOPE_TYPE_RULES = rulesOn('glide-slope', imageGroundOf, [
  {
    id: 'glide-slope.type',
    title: 'Type suits the ground',
    paragraph: '3-2a, 3-4b',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check(ground, { farField }, dim) {
      const { smooth, layout } = ground;
      const far = farField()!;
      const name = typeName(layout.type);
      const { neededFt, isRising } = suitsGround(dim, layout.type, smooth.extentFt, far.risingDeg);
      const isWhole = smooth.endedBy === 'envelope';
      const smoothness = atLeast(
        Math.round(smooth.extentFt),
        isWhole ? Math.min(neededFt, Math.round(smooth.extentFt)) : neededFt,
        'ft',
        {
          found: isWhole
            ? `The ground is smooth throughout the Fresnel zone, which for a ${name} ends ${feet(smooth.extentFt)} from the mast.`
            : `A ${name} needs smooth ground for ${feet(neededFt)}, or to the end of its Fresnel zone if that is nearer. It runs ${feet(smooth.extentFt)}.`,
          remedy: 'Grade the ground, or use the recommended type.',
          passCaveat:
            smoothnessCaveat(ground, ground.quality, dim) ||
            (layout.type !== 'capture-effect' &&
              demCaveat(far.quality) &&
              'But the DEM does not show, finely and all the way to 4 NM, whether the ground rises.'),
          failCaveat: smooth.endedBy === 'no-data' && 'But that is only where the DEM first lacks data.',
          at: layout.mast,
        },
      );
      if (smoothness.status === 'fail' || !isRising || layout.type === 'capture-effect') return smoothness;
      return judge(false, {
        value: round(far.risingDeg, 3),
        limit: dim('glideSlope.type.risingDeg'),
        unit: 'deg',
        at: layout.mast,
        found: `The ground ${feet(far.distanceFt)} out rises ${degrees(far.risingDeg)} above the ground plane, which a ${name} does not tolerate.`,
        remedy: 'Use a capture effect system.',
      });
    },
  },
]);
