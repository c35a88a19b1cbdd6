// A crane limits, and is limited by, all that its jib swings over.
import { buffer } from '../geo/overlay.js';
import { circle } from '../geo/plane.js';
import type { Vertex } from '../geo/shapes.js';
import { lonePointOf } from './parts.js';
import type { Thing } from './thing.js';

/** The longest jibs of tower cranes are about 280 ft. */
const LONGEST_JIB_FT = 300;

/** Gives a crane the shape of its swing. What is not known of the radius counts as an error of its position. */
export function swing(crane: Thing, leastFt = 0, mostFt = leastFt > 0 ? leastFt : undefined): void {
  const point = lonePointOf(crane.shape);
  if (point) crane.mast = [point[0], point[1]];
  if (leastFt > 0) {
    const polygons = crane.mast ? [[circle(crane.mast, leastFt)]] : buffer(crane.shape, leastFt);
    crane.shape = { type: 'polygons', polygons: polygons as Vertex[][][] };
  }
  // A crane that is drawn as an area has its swing drawn already.
  const unknownFt = (mostFt ?? (crane.shape.type === 'polygons' ? 0 : LONGEST_JIB_FT)) - leastFt;
  if (unknownFt <= 0) return;
  crane.accuracy = {
    code: '',
    ...crane.accuracy,
    horizontalFt: (crane.accuracy?.horizontalFt ?? 0) + unknownFt,
  };
  crane.swingDoubt = `The swing of its jib is taken to be up to ${Math.round(leastFt + unknownFt)} ft. Give "radiusFt", or "radiusField" and "unit".`;
}
