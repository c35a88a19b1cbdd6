import { Inventory } from '../airport/inventory.js';
import { placeOtherRunways, runwayThing } from '../airport/runways.js';
import type { Study } from '../study/schema.js';
import type { Ground } from '../terrain/ground.js';
import type { LoadedAirport } from './load-airport.js';
import { studyWarnings } from './plausibility.js';
import { frameBetween, givenEnds, profileRunway } from './runway-ends.js';

/** Placing a site reads no terrain, and a real Ground would bring the terrain code into the smallest bundle. */
const NO_GROUND = { dems: [] } as unknown as Ground;

/**
 * What `loadAirport` gives for a study that names no files, with nothing to wait for. It serves to place a site.
 * To measure one, give it a `ground` first.
 */
export function bareAirport(study: Study): Pick<LoadedAirport, 'airport' | 'warnings' | 'defaults'> {
  const ends = givenEnds(study.runway);
  const { frame, lengthFt } = frameBetween(ends);
  const { centerline, defaults, warnings } = profileRunway(study, ends, lengthFt);
  const otherRunways = placeOtherRunways(study.otherRunways, frame);
  const inventory = Inventory.of([], { roles: new Set(), doubts: new Map() }).with(
    otherRunways.map(runwayThing),
  );
  return {
    airport: {
      frame,
      centerline,
      otherRunways,
      ground: NO_GROUND,
      inventory,
      widthFt: undefined,
      demOffsetFt: undefined,
    },
    warnings: [...warnings, ...studyWarnings(study, frame)],
    defaults,
  };
}
