// The test sites as lists of elements for the point-by-point sum, built from the order's statements.
import { constructedElements } from '../../../src/signal/localizer/feeds.js';
import type { LocalizerSignalSite } from '../../../src/signal/localizer/index.js';
import { directField, reading, type Station, type Xyz } from './point-sum.js';

export const RAD = Math.PI / 180;

/** A centerline array of log periodic elements over level ground. */
export function localizerStation(site: LocalizerSignalSite): Station {
  const { course, clearance } = site.elements ?? constructedElements(site.array);
  const signals = clearance ? [course, clearance] : [course];
  const power = Math.log(Math.SQRT1_2) / Math.log(Math.cos(((site.beamwidthDeg ?? 45) / 2) * RAD));
  const [x, y] = site.point;
  const scaled = (scale: number): Station => ({
    wavelengthFt: site.wavelengthFt,
    gain: (to) => Math.max(0.05, Math.max(0, Math.cos(Math.atan2(to[1] - y, x - to[0]))) ** power),
    elements: signals.flatMap((elements, signal) =>
      elements.map(({ rightFt, csb, sbo }) => ({
        at: [x, y + rightFt, site.heightFt] as Xyz,
        feeds: signals.map((_, i): [number, number, number] =>
          i === signal ? [csb, 0, sbo * scale] : [0, 0, 0],
        ),
      })),
    ),
  });
  const leftEdge: Xyz = [x - 1e6, y - 1e6 * Math.tan((site.courseWidthDeg / 2) * RAD), 1e4];
  return scaled(150 / reading(directField(scaled(1), leftEdge)));
}

export function onCourse({ tchFt, angleDeg }: { tchFt: number; angleDeg: number }, distanceFt: number): Xyz {
  return [-distanceFt, 0, Math.max(12, tchFt + distanceFt * Math.tan(angleDeg * RAD))];
}
