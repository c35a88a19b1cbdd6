import { Inventory } from '../airport/inventory.js';
import { placeOtherRunways, runwayThing } from '../airport/runways.js';
import type { Study } from '../study/schema.js';
import { BlockStore } from '../terrain/blocks.js';
import { Ground } from '../terrain/ground.js';
import type { LoadedAirport } from './load-airport.js';
import { studyWarnings } from './plausibility.js';
import { frameBetween, givenEnds, profileRunway } from './runway-ends.js';

/** What `loadAirport` gives for a study that names no files. There is nothing to wait for. */
export function bareAirport(study: Study): Pick<LoadedAirport, 'airport' | 'warnings' | 'defaults'> {
  const ends = givenEnds(study.runway);
  const { frame, lengthFt } = frameBetween(ends);
  const ground = new Ground([], new BlockStore());
  const { centerline, defaults, warnings } = profileRunway(study, ends, lengthFt, ground);
  const otherRunways = placeOtherRunways(study.otherRunways, frame);
  const inventory = Inventory.of([], { roles: new Set(), doubts: new Map() }).with(otherRunways.map(runwayThing));
  return {
    airport: { frame, centerline, otherRunways, ground, inventory, widthFt: undefined, demOffsetFt: undefined },
    warnings: [...warnings, ...studyWarnings(study, frame)],
    defaults,
  };
}
