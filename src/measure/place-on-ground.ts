// A site's elevations and its TCH depend on the ground, and which ground to read depends on the site.
import type { Airport } from '../airport/airport.js';
import { componentsOf } from '../site/components.js';
import { layoutOf } from '../site/layout.js';
import { resolveSite } from '../site/resolve.js';
import type { GroundSurvey, Site } from '../site/site.js';
import type { Study } from '../study/schema.js';
import { measurePedestalFt } from './pedestal.js';
import { ringsToLoad } from './terrain-needed.js';

/** A mast that we place moves back for its pedestal, and its pedestal changes little as it moves. */
const MOST_PASSES = 3;

const placesOf = (site: Site): string => JSON.stringify(componentsOf(site).map(({ point }) => point));

/** Reads the terrain that the site needs, and stands the facilities on it. */
export async function placeOnGround(study: Study, airport: Airport): Promise<Site> {
  let site = resolveSite(study, airport);
  if (airport.ground.dems.length === 0) return site;
  for (let pass = 0; ; pass++) {
    await airport.ground.load(ringsToLoad(layoutOf(site)));
    if (pass === MOST_PASSES) return site;
    const next = resolveSite(study, airport, surveyOf(site));
    if (placesOf(next) === placesOf(site)) return next;
    site = next;
  }
}

/** The same for a study whose terrain has been read already, such as the same site with another antenna type. */
export function placeOnLoadedGround(study: Study, airport: Airport): Site {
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
  };
}
