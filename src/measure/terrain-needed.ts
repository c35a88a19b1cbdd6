// Which terrain each measurement reads. Ground that has not been loaded reads as a void, so all of it is listed here.
import type { CriticalArea } from '../criteria/critical-areas.js';
import { corridor } from '../geo/convex.js';
import { boundsOf, boundsRing, circle } from '../geo/plane.js';
import type { Ring } from '../geo/shapes.js';
import { localizerZones } from '../site/areas.js';
import type { Layout } from '../site/layout.js';
import { courseGroundRing } from './course-ground.js';
import { farFieldRing } from './far-field.js';
import { reflectingGroundRing } from './localizer-null.js';
import { sightRing } from './localizer-sight.js';
import { reflectorRings } from './reflectors.js';
import { signalRings } from './signal.js';

const boxOf = ({ polygons }: CriticalArea): Ring => boundsRing(boundsOf(polygons.flat(2)));

/** Where a gap in the DEM would spoil a finding on the antennas' own ground. */
export function nearRings({ site, image, glideSlopeAreas }: Layout): Ring[] {
  const rings = site.analyses.has('localizer')
    ? [sightRing(site), ...localizerZones(site).map(({ ring }) => ring)]
    : [];
  if (site.glideSlope && (site.analyses.has('glide-slope') || site.analyses.has('signal')))
    rings.push(image()?.ring() ?? glideSlopeAreas()[0]!.polygons[0]![0]!);
  return rings;
}

export function ringsToLoad(layout: Layout): Ring[] {
  const { site, components, image } = layout;
  const { analyses, glideSlope, guesses, airport } = site;
  const rings = [
    ...nearRings(layout),
    ...components().map(({ point }) => circle(point, 120)),
    ...(analyses.has('signal') ? reflectorRings(site) : []),
  ];
  const hasTops = airport.inventory.maps('stands');
  if (hasTops && analyses.has('localizer')) rings.push(boxOf(layout.localizerArea()));
  if (analyses.has('localizer')) rings.push(reflectingGroundRing(site));
  if (analyses.has('obstructions')) rings.push(corridor([0, 0], [-site.finalApproachFixFt, 0], 20));
  if (analyses.has('signal')) rings.push(courseGroundRing(site));
  if (!glideSlope) return rings;
  // Every analysis needs the TCH, and so the pedestal.
  rings.push(image()?.zones[0]?.ring ?? circle(glideSlope.point, 120));
  // Wide enough for the mast to move out under the POCS, or for another type to be tried.
  rings.push(circle(glideSlope.point, guesses.length > 0 ? 900 : 300));
  if (hasTops && analyses.has('glide-slope')) rings.push(boxOf(layout.glideSlopeAreas()[0]!));
  if (analyses.has('glide-slope')) rings.push(farFieldRing(glideSlope.point));
  if (analyses.has('signal') && image()) rings.push(...signalRings([glideSlope.point]));
  return rings;
}
