// What a proposed reflector does to the signal. The order asks that it be modeled (1-14c, 2-5f).
import { partInside } from '../airport/inventory.js';
import { nameOf } from '../airport/thing.js';
import { thingHas } from '../airport/traits.js';
import { capitalized } from '../base/format.js';
import { arc } from '../geo/plane.js';
import type { Point, Polygon } from '../geo/shapes.js';
import { toRadians } from '../geo/units.js';
import type { ProposalEffect } from './review-result.js';
import type { ProposalTrial } from './rule-effects.js';

/**
 * The one place where the signal joins a proposal's effects, and so its verdict. No prediction is made here:
 * a wall that the localizer lights strongly needs study.
 */
export function signalEffects({ system, thing, alone: { site } }: ProposalTrial): ProposalEffect[] {
  const hasWalls = thing.role === 'building' || thing.shape.type !== 'points';
  if (!hasWalls || !thingHas(thing, 'reflects')) return [];
  const dim = site.criteria.reader();
  const { course, thresholdDistanceFt } = site.localizer;
  const sector = (radiusFt: number, halfAngleDeg: number): Polygon => [
    [[0, 0] as Point, ...arc([0, 0], radiusFt, -toRadians(halfAngleDeg), toRadians(halfAngleDeg))].map(
      course.place,
    ),
  ];
  const lit = [
    sector(Math.max(thresholdDistanceFt, dim('modeling.nearArrayFt')), dim('modeling.courseHalfAngleDeg')),
    sector(dim('modeling.nearArrayFt'), dim('localizer.sector2.halfAngleDeg')),
  ];
  if (!partInside(thing.shape, lit)) return [];
  return [
    {
      system,
      finding: 'localizer.reflections',
      title: 'Reflections from new construction',
      paragraph: '1-14c, 2-5f',
      level: 'should',
      basis: dim.basis(),
      before: 'not-assessed',
      after: 'inconclusive',
      message: `${capitalized(nameOf(thing))} stands in the localizer's beam, where a wall may bend the course. Have its effect modeled.`,
      verdict: 'needs-study',
    },
  ];
}
