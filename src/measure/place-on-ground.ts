// A site's elevations and its TCH depend on the ground, and which ground to read depends on the site.
import type { RunwayView } from '../airport/airport.js';
import { oncePerObject, recentValues } from '../base/tasks.js';
import { reading } from '../base/unread.js';
import { corridor } from '../geo/convex.js';
import { boundsOf, boundsRing, circle } from '../geo/plane.js';
import type { Ring } from '../geo/shapes.js';
import { localizerZones } from '../site/areas.js';
import { componentsOf } from '../site/components.js';
import { hasSide } from '../site/glide-slope.js';
import { layoutOf, type Layout } from '../site/layout.js';
import { SIDE_NAMES } from '../site/mast-side.js';
import type { SideGround, SideGrounds } from '../site/side-ground.js';
import { resolveSite } from '../site/resolve.js';
import type { GroundSurvey, Site } from '../site/site.js';
import type { Study } from '../study/schema.js';
import type { Ground } from '../terrain/ground.js';
import { farFieldRing } from './glide-slope/far-field.js';
import { groundPlaneOf } from './glide-slope/ground-plane.js';
import { imageGroundOf, loadImageGround } from './glide-slope/image-ground-of.js';
import { measurePedestalFt } from './glide-slope/pedestal.js';
import { sightRing } from './localizer/sight.js';
import { reflectingGroundRing } from './localizer/vertical-null.js';
import { courseGroundRing } from './signal/course-ground.js';
import { signalRings } from './signal/path.js';

/** A mast that we place moves back for its pedestal, and its pedestal changes little as it moves. */
const MOST_PASSES = 3;

const placesOf = (site: Site): string => JSON.stringify(componentsOf(site).map(({ point }) => point));

/** Reads the terrain that the site needs, and stands the facilities on it. */
export async function placeOnGround(study: Study, airport: RunwayView): Promise<Site> {
  if (airport.ground.dems.length === 0) return resolveSite(study, airport);
  await loadImageGround();
  const sideGrounds = await sideGroundsOf(study, airport);
  let site = resolveSite(study, airport, undefined, sideGrounds);
  for (let pass = 0; ; pass++) {
    await airport.ground.load(groundReadBy(layoutOf(site)));
    if (pass === MOST_PASSES) return site;
    const next = await reading(() => resolveSite(study, airport, surveyOf(site), sideGrounds));
    if (placesOf(next) === placesOf(site)) return next;
    site = next;
  }
}

/** The workbench places a site again at every step of a drag. */
const recentSides = oncePerObject<Ground, ReturnType<typeof recentValues<SideGround | undefined>>>(() =>
  recentValues(4),
);

/** For a mast that may stand on either side. */
async function sideGroundsOf(study: Study, airport: RunwayView): Promise<SideGrounds> {
  const grounds: SideGrounds = {};
  for (const side of study.glideSlope === null || hasSide(study.glideSlope) ? [] : SIDE_NAMES) {
    const image = layoutOf(
      resolveSite({ ...study, glideSlope: { ...study.glideSlope, side } }, airport),
    ).image();
    if (!image) break;
    await airport.ground.load([image.ring()]);
    const key = JSON.stringify([image.mast, image.antenna, study.runway, study.criteria]);
    grounds[side] = await reading(() =>
      recentSides(airport.ground)(key, () => imageGroundOf(image)?.asSide()),
    );
  }
  return grounds;
}

/** The same in one pass, for a study whose terrain has mostly been read, such as the same site with another antenna type. */
export function placeOnLoadedGround(study: Study, airport: RunwayView): Site {
  const draft = resolveSite(study, airport);
  return airport.ground.dems.length === 0 ? draft : resolveSite(study, airport, surveyOf(draft));
}

/** A coarser DEM is a worse guide to the ground at an antenna than the runway beside it. */
const USABLE_ACCURACY_FT = 3;

function surveyOf(site: Site): GroundSurvey {
  const { ground, demOffsetFt } = site.airport;
  return {
    groundAt(point) {
      const dem = demOffsetFt === undefined ? ground.demAt(...point) : undefined;
      if (!dem || dem.accuracyFt > USABLE_ACCURACY_FT) return undefined;
      return { elevationFt: ground.elevationFt(...point), errorFt: dem.accuracyFt, source: 'dem' };
    },
    pedestalFt: measurePedestalFt(site),
    groundPlane() {
      const image = layoutOf(site).image();
      const plane = image && groundPlaneOf(image)?.plane;
      return plane && { slopeAlong: plane[1], slopeRight: plane[2] };
    },
  };
}

/** Where a gap in the DEM would spoil a finding on the antennas' own ground. */
export function nearRings({ site, image, glideSlopeAreas }: Layout): Ring[] {
  const rings = site.analyses.has('localizer')
    ? [sightRing(site), ...localizerZones(site).map(({ ring }) => ring)]
    : [];
  if (site.glideSlope && (site.analyses.has('glide-slope') || site.analyses.has('signal')))
    rings.push(image()?.ring() ?? glideSlopeAreas()[0]!.polygons[0]![0]!);
  return rings;
}

/** The ground that the chosen analyses declare. A measurement that looks farther is stopped until that is read too. */
function groundReadBy(layout: Layout): Ring[] {
  const { site, components, image } = layout;
  const { analyses, glideSlope, guesses } = site;
  const rings = [
    ...nearRings(layout),
    ...components().map(({ point }) => boundsRing(boundsOf([point], 120))),
  ];
  if (analyses.has('localizer')) rings.push(reflectingGroundRing(site));
  if (analyses.has('obstructions')) rings.push(corridor([0, 0], [-site.finalApproachFixFt, 0], 20));
  if (analyses.has('signal')) rings.push(courseGroundRing(site));
  if (!glideSlope) return rings;
  // Every analysis needs the TCH, and so the pedestal. The mast may move out under the POCS, or be tried as another type.
  rings.push(
    ...(image()
      ?.zones.slice(0, 1)
      .map(({ ring }) => ring) ?? []),
    circle(glideSlope.point, guesses.length > 0 ? 900 : 300),
  );
  if (analyses.has('glide-slope')) rings.push(farFieldRing(glideSlope.point));
  if (analyses.has('signal') && image()) rings.push(...signalRings([glideSlope.point]));
  return rings;
}
