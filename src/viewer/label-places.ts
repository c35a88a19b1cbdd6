import { boundsOverlap, type Bounds } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';

const LABEL_HEIGHT_PX = 22;
const PIN_RADIUS_PX = 10;
const GAPS_PX = [14, 40, 70, 105, 145];
/** Above the pin is tried first. */
const DIRECTIONS = [
  [0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, -1], [1, 1], [-1, 1],
] as const; // prettier-ignore

/**
 * A box for each label, as near to its pin as it can be while it lies in `room` and covers no pin and no earlier
 * label. OpenLayers would hide a label that is in another's way, and every proposal must be named. `reachPx` is how far the
 * proposal's own outline reaches from its pin.
 */
export function labelPlaces(
  pins: readonly { pixel: Point; widthPx: number; reachPx: number }[],
  room: Bounds,
): (Bounds | undefined)[] {
  const around = ([x, y]: Point, halfWidth: number, halfHeight: number): Bounds => [
    x - halfWidth,
    y - halfHeight,
    x + halfWidth,
    y + halfHeight,
  ];
  const taken = pins.map(({ pixel }) => around(pixel, PIN_RADIUS_PX, PIN_RADIUS_PX));
  const isFree = (box: Bounds): boolean =>
    box.every((edge, i) => (i < 2 ? edge >= room[i]! : edge <= room[i]!)) &&
    !taken.some((other) => boundsOverlap(box, other));
  return pins.map(({ pixel: [x, y], widthPx, reachPx }) => {
    const [halfWidth, halfHeight] = [widthPx / 2, LABEL_HEIGHT_PX / 2];
    const box = [...GAPS_PX.map((gap) => gap + reachPx), ...GAPS_PX]
      .flatMap((gap) =>
        DIRECTIONS.map(([right, down]) =>
          around([x + right * (gap + halfWidth), y + down * (gap + halfHeight)], halfWidth, halfHeight),
        ),
      )
      .find(isFree);
    if (box) taken.push(box);
    return box;
  });
}
