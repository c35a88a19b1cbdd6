// The proposals that a study or an airport file holds itself, as the workbench saves them.
import { swing } from '../airport/swing.js';
import type { Thing } from '../airport/thing.js';
import { InputError } from '../base/errors.js';
import type { RunwayFrame } from '../geo/frame.js';
import type { Point, Shape } from '../geo/shapes.js';
import type { DrawnProposal } from '../study/schema.js';
import { isWithinReach, whereFar } from './objects/place.js';

/** The `source` of these things: the key that holds them. */
export const DRAWN_SOURCE = 'proposals';

function shapeOf(points: Point[]): Shape {
  if (points.length === 1) return { type: 'points', points };
  return points.length === 2
    ? { type: 'lines', lines: [points] }
    : { type: 'polygons', polygons: [[points]] };
}

/** `place` is its place among the drawn proposals. */
export function drawnThing(proposal: DrawnProposal, frame: RunwayFrame, place: number): Thing {
  const { name, role, heightFt, topElevationFt } = proposal;
  const refuse = (problem: string): never => {
    throw new InputError(`"${name}" ${problem}`, { place: DRAWN_SOURCE });
  };
  if (heightFt !== undefined && topElevationFt !== undefined)
    refuse('has both heightFt and topElevationFt. Give only one.');
  const corners = proposal.points.map(({ lon, lat }) => frame.toFrame(lon, lat));
  // A corner that repeats the one before it, as a closed outline's last does, would make a wall of no length.
  const distinct = corners.filter((corner, i) => String(corner) !== String(corners.at(i - 1)));
  const points = distinct.length > 0 ? distinct : corners.slice(0, 1);
  const stray = points.map((point) => shapeOf([point])).find((corner) => !isWithinReach(corner));
  if (stray && points.some((point) => isWithinReach(shapeOf([point]))))
    refuse('has a corner far from the others. Check its lat and lon.');
  const thing: Thing = {
    key: `${DRAWN_SOURCE}[${place}]`,
    id: name,
    source: DRAWN_SOURCE,
    role,
    shape: shapeOf(points),
    elevationFt: topElevationFt,
    heightFt,
    isProposed: true,
    ...(stray && { doubt: whereFar(stray) }),
  };
  if (role === 'crane') swing(thing, proposal.radiusFt, proposal.radiusFt);
  return thing;
}
