// Pavement layers often hold the runways among the taxiways. This tells them apart.
import type { Thing } from '../airport/thing.js';
import { Axes, boundsOf, boundsRing, verticesOf } from '../geo/plane.js';
import type { Vertex } from '../geo/shapes.js';
import type { Site } from './site.js';

/** A whole feature may reach this far past a runway's edge, with its shoulders and the error of its survey. */
const WHOLE_WITHIN_FT = 50;
/** For a part of a larger feature, whose rest may be a real taxiway. */
export const SHOULDER_FT = 20;

interface Strip {
  axes: Axes;
  lengthFt: number;
  widthFt: number;
}

function stripsOf({ runway, airport }: Site): Strip[] {
  const { displacedFt, lengthFt, widthFt } = runway;
  return [
    { axes: new Axes([-displacedFt, 0], 0), lengthFt: displacedFt + lengthFt, widthFt },
    ...airport.otherRunways,
  ];
}

/** Whether all of these lie on one runway, or within `marginFt` of its edges. */
export function areOnRunway(site: Site, vertices: readonly Vertex[], marginFt: number): boolean {
  return stripsOf(site).some(({ axes, lengthFt, widthFt }) =>
    vertices
      .map(axes.measure)
      .every(([x, y]) => x >= -marginFt && x <= lengthFt + marginFt && Math.abs(y) <= widthFt / 2 + marginFt),
  );
}

/** The mapped taxiways that are really one of the study's runways, or a piece of one. They may take in its blast pads. */
export function runwaysAmongTaxiways(site: Site): Thing[] {
  return stripsOf(site).flatMap(({ axes, lengthFt, widthFt }) => {
    const bounds = boundsOf(boundsRing([0, -widthFt / 2, lengthFt, widthFt / 2]).map(axes.place));
    return site.airport.inventory.near(['is-taxiway'], bounds).filter(({ shape }) => {
      const [fromFt, leftFt, toFt, rightFt] = boundsOf(verticesOf(shape).map(axes.measure));
      const onRunwayFt = Math.min(toFt, lengthFt) - Math.max(fromFt, 0);
      return (
        Math.max(-leftFt, rightFt) <= widthFt / 2 + WHOLE_WITHIN_FT &&
        Math.abs(leftFt + rightFt) / 2 < widthFt / 4 &&
        onRunwayFt > 0.7 * (toFt - fromFt)
      );
    });
  });
}

/** Whether it is called a runway, or by the numbers of two opposite ends, such as "07/25". */
export function isNamedRunway({ id, description = '' }: Thing): boolean {
  const [, first, second] = /^(?:runway|rwy)?\W*(\d{1,2})[LRC]?\s*[/-]\s*(\d{1,2})[LRC]?$/i.exec(id) ?? [];
  return Math.abs(Number(first) - Number(second)) === 18 || /^(runway|rwy)$/i.test(description);
}
