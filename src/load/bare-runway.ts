import type { RunwayView } from '../airport/airport.js';
import { Inventory } from '../airport/inventory.js';
import { placeOtherRunways, runwayThing } from '../airport/runways.js';
import { SAME_AXES } from '../geo/plane.js';
import type { Study } from '../study/schema.js';
import { checkBearing } from './plausibility.js';
import { frameBetween, givenEnds, profileRunway } from './runway-ends.js';

/** Placing a site reads no terrain, and the real ones would bring the terrain code into the smallest bundle. */
const NO_TERRAIN = { ground: { dems: [] }, footings: { of: () => undefined } } as unknown as Pick<
  RunwayView,
  'ground' | 'footings'
>;

/** The runway of a study that names no files, with nothing to wait for. To measure a site on it, give it a `ground`. */
export function bareRunway(study: Study): RunwayView {
  const ends = givenEnds(study.runway);
  const { frame, lengthFt } = frameBetween(ends);
  checkBearing(study.runway, frame);
  const { centerline, defaults, warnings } = profileRunway(study.runway, ends, lengthFt);
  const otherRunways = placeOtherRunways(study.otherRunways, frame);
  return {
    ...NO_TERRAIN,
    frame,
    axes: SAME_AXES,
    centerline,
    otherRunways,
    inventory: Inventory.of([]).with(otherRunways.map(runwayThing)),
    widthFt: undefined,
    demOffsetFt: undefined,
    notes: { files: [], warnings, defaults },
  };
}
