import { feet } from '../base/format.js';
import { DRAWN_DISTANCES_FT, ellipseRing, placeZone } from '../criteria/fresnel.js';
import type { ImageLayout } from '../site/image-layout.js';
import type { Drawings } from './drawing.js';

export function drawFresnelZones(
  { antenna, mast, envelope }: ImageLayout,
  drawings: Pick<Drawings, 'fresnel-zones' | 'reflection-points'>,
): void {
  const source = { paragraph: '3-3c, Appendix 3', basis: 'order' };
  const zones = DRAWN_DISTANCES_FT.map((distanceFt) => placeZone(antenna, mast, distanceFt));
  drawings['fresnel-zones'].polygons([[envelope().ring]], {
    kind: 'envelope',
    label: 'Fresnel envelope',
    ...source,
    nearFt: Math.min(...zones.map(({ nearFt }) => nearFt)),
    farFt: Math.max(...zones.map(({ farFt }) => farFt)),
  });
  for (const zone of zones) {
    const { aircraftDistanceFt, thresholdDistanceFt, nearFt, farFt, widthFt, reflectionFt, axes } = zone;
    const where = thresholdDistanceFt === 0 ? 'at the threshold' : `${feet(thresholdDistanceFt)} out`;
    const aircraft = { ...source, aircraftDistanceFt, thresholdDistanceFt };
    drawings['fresnel-zones'].polygons([[ellipseRing(zone)]], {
      kind: 'ellipse',
      label: `Fresnel zone, aircraft ${where}`,
      ...aircraft,
      nearFt,
      farFt,
      widthFt,
    });
    drawings['reflection-points'].point(axes.place([reflectionFt, 0]), {
      kind: 'reflection',
      label: `Aircraft ${where}`,
      ...aircraft,
      distanceFt: reflectionFt,
    });
  }
}
