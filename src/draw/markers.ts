import { clearSectors } from '../criteria/markers.js';
import type { SiteAreas } from '../site/site-areas.js';
import { beaconAxes, boxFit } from '../site/marker-boxes.js';
import { cited, type Drawings } from './drawing.js';

export function drawMarkers(
  { site }: SiteAreas,
  drawings: Pick<Drawings, 'marker-boxes' | 'protection-areas'>,
): void {
  for (const marker of site.markers) {
    const { box, isInside } = boxFit(site, marker);
    const { alongToleranceFt, acrossToleranceFt } = box;
    // A beacon that gave its own fix is inside along the course by construction.
    const beaconInside = isInside && marker.fixSource === 'beacon' ? null : isInside;
    drawings['marker-boxes'].polygons(box.polygons, {
      ...cited(box),
      distanceFt: marker.fixFt,
      alongToleranceFt,
      acrossToleranceFt,
      beaconInside,
    });
    for (const sector of clearSectors(site.criteria.reader(), marker.kind, beaconAxes(marker)))
      drawings['protection-areas'].polygons(sector.polygons, {
        ...cited(sector),
        maxAngleDeg: sector.maxAngleDeg,
      });
  }
}
