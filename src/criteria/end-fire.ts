import type { Point } from '../geo/shapes.js';
import { FEET_PER_NM } from '../geo/units.js';
import type { Reader } from './dimensions.js';

export type EndFireModel = 105 | 106;

/** An antenna lying across the runway's direction. */
export interface EndFireAntenna {
  kind: 'end-fire-front' | 'end-fire-rear' | 'end-fire-clearance' | 'end-fire-monitor';
  label: string;
  centre: Point;
  lengthFt: number;
}

/**
 * The layout that 3-6b describes, with the phase centre midway between the main antennas and each monitor on the
 * bearing of its ILS point.
 */
export function endFireLayout(
  dim: Reader,
  model: EndFireModel,
  phaseCentre: Point,
  pointCFt: number,
): EndFireAntenna[] {
  const [alongFt, rightFt] = phaseCentre;
  const halfFt = dim('endFire.separationFt') / 2;
  const lengthFt = dim(`endFire.${model}.lengthFt`);
  const aheadFt = dim('endFire.monitor.distanceFt');
  const monitors = Object.entries({ A: 4 * FEET_PER_NM, B: 3500, C: pointCFt }).map(
    ([name, distanceFt]): EndFireAntenna => {
      // Point C's bearing would put its monitor on the shoulder, so it stops at the least edge distance.
      const onBearingFt = Math.abs(rightFt) * (1 - aheadFt / Math.max(alongFt + distanceFt, aheadFt));
      const nearestFt = Math.abs(rightFt) - lengthFt / 2 + dim('endFire.monitor.lengthFt') / 2;
      return {
        kind: 'end-fire-monitor',
        label: `Field monitor ${name}`,
        centre: [alongFt - aheadFt, Math.sign(rightFt) * Math.max(onBearingFt, nearestFt)],
        lengthFt: dim('endFire.monitor.lengthFt'),
      };
    },
  );
  return [
    { kind: 'end-fire-front', label: 'Front main antenna', centre: [alongFt - halfFt, rightFt], lengthFt },
    { kind: 'end-fire-rear', label: 'Rear main antenna', centre: [alongFt + halfFt, rightFt], lengthFt },
    {
      kind: 'end-fire-clearance',
      label: 'Clearance antenna',
      centre: phaseCentre,
      lengthFt: dim('endFire.clearance.lengthFt'),
    },
    ...monitors,
  ];
}

export function antennaEnds({ centre, lengthFt }: EndFireAntenna): [Point, Point] {
  return [
    [centre[0], centre[1] - lengthFt / 2],
    [centre[0], centre[1] + lengthFt / 2],
  ];
}
