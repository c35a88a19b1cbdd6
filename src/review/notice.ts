// 14 CFR 77.9: whether FAA needs notice of a proposal, on Form 7460-1.
import { partInside } from '../airport/inventory.js';
import type { Thing } from '../airport/thing.js';
import { thingHas } from '../airport/traits.js';
import { minBy } from '../base/collections.js';
import { feet, round } from '../base/format.js';
import type { Reader } from '../criteria/dimensions.js';
import { clamp } from '../geo/plane.js';
import { elevationOn } from '../geo/profile.js';
import type { Point, Polygon } from '../geo/shapes.js';
import { leastOf, mostOf, type Top } from '../measure/tops.js';
import type { AirportExtent } from '../site/airport-extent.js';
import type { ProposalAnswer } from './review-result.js';

type Notice = Pick<ProposalAnswer, 'noticeRequired' | 'noticeReason'>;

const notice = (noticeRequired: boolean | null, noticeReason: string): Notice => ({
  noticeRequired,
  noticeReason,
});

type ExtentRunway = AirportExtent['runways'][number];

function distanceToPavementFt({ axes, lengthFt, widthFt }: ExtentRunway, point: Point): number {
  const [x, y] = axes.measure(point);
  return Math.hypot(x - clamp(x, 0, lengthFt), Math.max(0, Math.abs(y) - widthFt / 2));
}

/** The nearest point of the nearest runway's pavement. */
function nearestRunway(
  { runways }: AirportExtent,
  point: Point,
): { id: string; awayFt: number; elevationFt: number } {
  const runway = minBy(runways, (each) => distanceToPavementFt(each, point))!;
  const onFt = clamp(runway.axes.measure(point)[0], 0, runway.lengthFt);
  return {
    id: runway.id,
    awayFt: distanceToPavementFt(runway, point),
    elevationFt: elevationOn(runway.profile, onFt),
  };
}

export interface NoticeCase {
  extent: AirportExtent;
  land: readonly Polygon[];
  thing: Thing;
  /** Each place at which it may be at its highest. */
  spots: readonly { point: Point; top: Top }[];
}

export function noticeOf({ extent, land, thing, spots }: NoticeCase, dim: Reader): Notice {
  const statures = spots.filter(({ top }) => top.isKnown);
  const size = extent.longestFt > dim('notice.longRunwayFt') ? 'long' : 'short';
  const [run, reachFt, tallFt] = [
    dim(`notice.${size}.run`),
    dim(`notice.${size}.reachFt`),
    dim('notice.heightFt'),
  ];
  const isOver = (valueFt: number, limitFt: number): boolean => round(valueFt - limitFt, 1) > 0;
  const slopes = statures.flatMap(({ point, top }) => {
    const { id, awayFt, elevationFt } = nearestRunway(extent, point);
    return awayFt <= reachFt ? [{ id, top, slopeFt: elevationFt + awayFt / run }] : [];
  });
  const above = slopes.find(({ top, slopeFt }) => isOver(leastOf(top), slopeFt));

  if (statures.some(({ top }) => isOver(top.height.leastFt, tallFt)))
    return notice(true, `It is more than ${feet(tallFt)} above its ground (14 CFR 77.9(a)).`);
  if (above)
    return notice(true, `It rises above the ${run}:1 slope from runway ${above.id} (14 CFR 77.9(b)).`);
  let awayFt = Infinity;
  for (const { point } of spots)
    for (const runway of extent.runways) awayFt = Math.min(awayFt, distanceToPavementFt(runway, point));
  const isOnAirport =
    land.length > 0
      ? partInside(thing.shape, land) !== undefined
      : awayFt < dim('objectFreeArea.widthFt') / 2;
  if (isOnAirport || thingHas(thing, 'carries-aircraft'))
    return notice(true, 'It would be built on the airport (14 CFR 77.9(d)).');
  if (statures.length === 0) return notice(null, 'Its top is not known.');
  if (slopes.some(({ top, slopeFt }) => isOver(mostOf(top), slopeFt)))
    return notice(null, `It may rise above the ${run}:1 slope: its top is not known well enough to tell.`);
  if (statures.some(({ top }) => isOver(top.height.mostFt, tallFt)))
    return notice(
      null,
      `It may be more than ${feet(tallFt)} tall: its top or its ground is not known well enough to tell.`,
    );
  const isLow = `It is no more than ${feet(tallFt)} tall, and ${slopes.length > 0 ? 'under' : 'beyond'} this airport's ${run}:1 slope.`;
  if (land.length > 0) return notice(false, `${isLow} It is outside the boundary.`);
  return awayFt < dim('notice.perhapsOnAirportFt')
    ? notice(null, `${isLow} But anything built on the airport needs notice, and no boundary is mapped.`)
    : notice(false, `${isLow} It is taken to be off the airport, since no boundary is mapped.`);
}
