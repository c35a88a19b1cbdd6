// From a localizer's elements to what it radiates.
import { InputError } from '../../base/errors.js';
import { groupBy, sumBy } from '../../base/collections.js';
import { toRadians } from '../../geo/units.js';
import { needleUa } from '../reflectors/needle.js';
import { elementGain } from '../reflectors/pattern.js';
import type { RadiatingArray } from '../reflectors/transmitter.js';
import { planeElevationFt } from '../site.js';
import { elementPatternOf } from './element.js';
import { constructedElements, type ElementFeed } from './feeds.js';
import { axesOf, frameOf, groundOf, type LocalizerSignalSite } from './site.js';

/** 2-1c: the deflection at each edge of the course. */
export const FULL_SCALE_UA = 150;

/** The array stands level, whatever the ground's slope. */
export function radiatingArrayOf(site: LocalizerSignalSite): RadiatingArray {
  const { course, clearance = [] } = site.elements ?? constructedElements(site.array);
  const signals = clearance.length > 0 ? [course, clearance] : [course];
  const scale = sidebandScale(signals, site);
  const frame = frameOf(site);
  const axes = axesOf(site);
  const zFt = planeElevationFt(groundOf(site), ...site.point) + site.heightFt;
  const places = groupBy(signals.flat(), ({ rightFt }) => rightFt).keys();
  const radiators = [...places].map((offsetFt) => {
    const [alongFt, rightFt] = axes.place([0, -offsetFt]);
    if (zFt - planeElevationFt(groundOf(site), alongFt, rightFt) < 0.5)
      throw new InputError('an end of the array would be in the sloping ground. Raise the array.', {
        place: 'localizer',
      });
    const feeds = signals.map((signal) => {
      const here = signal.filter((element) => element.rightFt === offsetFt);
      return { carrier: sumBy(here, ({ csb }) => csb), sidebands: scale * sumBy(here, ({ sbo }) => sbo) };
    });
    return { position: frame.positionOf({ alongFt, rightFt, zFt }), feeds };
  });

  const pattern = elementPatternOf(site.array);
  const gain = elementGain({ ...pattern, beamwidthDeg: site.beamwidthDeg ?? pattern.beamwidthDeg });
  const [aheadX, aheadY] = frame.onGround(axes.place([1, 0]));
  return {
    radiators,
    gain: (x, y) => gain(Math.atan2(aheadX * y - aheadY * x, aheadX * x + aheadY * y)),
    isQuadrature: true,
  };
}

/** The factor on the sidebands that gives a distant receiver full scale, fly right, at the left edge of the course. */
function sidebandScale(signals: readonly (readonly ElementFeed[])[], site: LocalizerSignalSite): number {
  const farUa = (rightDeg: number): number => {
    const phasePerFt = ((-2 * Math.PI) / site.wavelengthFt) * Math.sin(toRadians(rightDeg));
    const fields = signals.flatMap((elements) => [
      sumBy(elements, ({ rightFt, csb }) => csb * Math.cos(phasePerFt * rightFt)),
      sumBy(elements, ({ rightFt, csb }) => csb * Math.sin(phasePerFt * rightFt)),
      sumBy(elements, ({ rightFt, sbo }) => -sbo * Math.sin(phasePerFt * rightFt)),
      sumBy(elements, ({ rightFt, sbo }) => sbo * Math.cos(phasePerFt * rightFt)),
    ]);
    return needleUa(Float64Array.from(fields), { from: 0, to: fields.length });
  };
  const refuse = (problem: string): never => {
    throw new InputError(problem, { place: 'localizer.elements' });
  };
  const total = (of: (element: ElementFeed) => number): number => sumBy(signals[0]!, of);
  if (!(Math.abs(total(({ csb }) => csb)) > 1e-6 * total(({ csb }) => Math.abs(csb))))
    refuse('the course signal has no carrier on the course. Its "csb" amplitudes must not add up to zero.');
  const halfSwing = (farUa(-site.courseWidthDeg / 2) - farUa(site.courseWidthDeg / 2)) / 2;
  if (!(Math.abs(halfSwing) > (1e-6 * total(({ sbo }) => Math.abs(sbo))) / total(({ csb }) => Math.abs(csb))))
    refuse(
      'these feeds form no course. The "sbo" amplitudes must have opposite signs on the two sides of the array.',
    );
  return FULL_SCALE_UA / halfSwing;
}
