// The same site with another type of image glide slope, so that the rules can judge that type too.
import { measured } from '../base/measured.js';
import type { ImageType } from '../criteria/vocabulary.js';
import { distanceBetween } from '../geo/plane.js';
import { measureNear, type Measurements } from './measurements.js';
import { placeOnLoadedGround } from './place-on-ground.js';

/** It shares whatever the type does not change, since the ground and the prediction are slow to work out. */
export function withImageType(own: Measurements, type: ImageType): Measurements {
  const { study, airport, glideSlope, guesses } = own.site;
  const isSame = type === glideSlope!.type;
  if (isSame && !guesses.includes('glideSlope.type')) return own;
  // A mast's height belongs to its type.
  const mastHeightFt = isSame ? study.glideSlope?.mastHeightFt : undefined;
  const site = placeOnLoadedGround(
    { ...study, glideSlope: { ...study.glideSlope, type, mastHeightFt } },
    airport,
  );
  const other = { ...measureNear(site), scan: own.scan };
  if (distanceBetween(site.glideSlope!.point, glideSlope!.point) > 1) return other;

  const layout = other.image()!;
  // Null reference and capture effect form the path with the same antenna, so they share their ground.
  const ground = layout.antenna.heightFt === own.image()?.antenna.heightFt ? own.imageGround() : undefined;
  return {
    ...other,
    surfaces: own.surfaces,
    ...(ground && { imageGround: () => ground.laidOutAs(layout), farField: own.farField }),
    // A prediction's reflectors are looked up among the very objects that it was flown with.
    reflectors: own.reflectors,
    pathGaps: own.pathGaps,
    signal() {
      const signal = own.signal();
      if (signal.kind === 'not-measured') return signal;
      const prediction = signal.value.predictions().find((each) => each.type === type)!;
      return measured({ ...signal.value, own: prediction, graded: () => undefined, sources: () => [] });
    },
  };
}
