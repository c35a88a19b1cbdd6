// 3-7c(4): whether the TCH allows for the step down from the runway to the ground that forms the path.
import { feet } from '../../base/format.js';
import type { Reader } from '../../criteria/dimensions.js';
import { demCaveat } from '../../measure/dem-caveat.js';
import { groundPlaneOf } from '../../measure/glide-slope/ground-plane.js';
import type { Measurements } from '../../measure/measurements.js';
import type { GlideSlope } from '../../site/site.js';
import { endFireOf } from './end-fire.js';
import { imageOf } from './mast.js';
import { atMost, NO_ELEVATIONS, notAssessed, rulesOn, type Outcome } from '../rule.js';

function pedestalOutcome({ site }: Measurements, glideSlope: GlideSlope, what: string, dim: Reader): Outcome {
  const { pedestalFt, measuredPedestalFt, pedestalSource, point } = glideSlope;
  if (site.runway.source === 'none') return NO_ELEVATIONS;
  if (measuredPedestalFt === undefined) {
    if (!site.airport.ground.demAt(...point))
      return notAssessed(
        glideSlope.endFire
          ? 'The study gives neither the elevation of the phase center nor a DEM that shows it.'
          : 'No DEM covers the ground in front of the mast.',
        'fine-dem',
      );
    return {
      status: 'inconclusive',
      found: `The TCH allows for a pedestal of ${feet(pedestalFt, 1)}.`,
      caveat: 'But the DEM is too coarse, or covers too little of that ground, to show a pedestal.',
      waitsFor: ['fine-dem'],
      at: point,
    };
  }
  const step =
    measuredPedestalFt === 0
      ? 'is level with'
      : `is ${feet(Math.abs(measuredPedestalFt), 1)} ${measuredPedestalFt < 0 ? 'above' : 'below'}`;
  return atMost(Math.abs(measuredPedestalFt - pedestalFt), dim('glideSlope.pedestal.toleranceFt'), 'ft', {
    found: `${what} ${step} the runway, and ${pedestalSource === 'study' ? `the study allows for a pedestal of ${feet(pedestalFt, 1)}` : `the TCH of ${feet(glideSlope.tchFt, 1)} allows for that`}.`,
    remedy: `Take the pedestal out of the study, or set it to ${feet(measuredPedestalFt, 1)}, and check the setback.`,
    at: point,
  });
}

export const IMAGE_PEDESTAL_RULES = rulesOn('glide-slope', imageOf, [
  {
    id: 'glide-slope.pedestal',
    title: 'Pedestal allowed for in the TCH',
    paragraph: '3-7c(4)',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check(layout, measurements, dim) {
      const outcome = pedestalOutcome(
        measurements,
        layout.glideSlope,
        'At the centerline, the ground plane',
        dim,
      );
      const caveat = outcome.status === 'pass' && demCaveat(groundPlaneOf(layout)!.quality);
      return caveat ? { ...outcome, status: 'inconclusive', caveat, waitsFor: ['fine-dem'] } : outcome;
    },
  },
]);

export const END_FIRE_PEDESTAL_RULES = rulesOn('glide-slope', endFireOf, [
  {
    id: 'end-fire.pedestal',
    title: 'Ground below the runway allowed for',
    paragraph: '3-7c(4)(a)',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check: (glideSlope, measurements, dim) =>
      pedestalOutcome(measurements, glideSlope, 'The ground at the phase center', dim),
  },
]);
