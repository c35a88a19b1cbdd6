// The ground in front of the localizer: the one plane that its model uses, and the hills that it leaves out.
import { maxBy } from '../../base/collections.js';
import { corridor } from '../../geo/convex.js';
import { clamp, spread } from '../../geo/plane.js';
import { elevationOn } from '../../geo/profile.js';
import type { Point, Ring } from '../../geo/shapes.js';
import { tanDeg } from '../../geo/units.js';
import { fitLine } from '../../signal/line-fit.js';
import type { SignalPlane } from '../../signal/site.js';
import type { Site } from '../../site/site.js';
import type { FarTerrain } from '../far-terrain.js';

/** The lateral slope is fitted this far ahead of the array, and this far to each side. */
const FITTED_FT = { ahead: 600, aside: 100 };
/** Hills are looked for on a grid this far to each side of the course. The scan's samples show those farther out. */
const HALF_WIDTH_FT = 600;
const GRID_FT = 100;

export interface Hill {
  point: Point;
  distanceFt: number;
  /** Above the ground that the model takes. */
  riseFt: number;
}

export const courseGroundRing = ({ localizer }: Site): Ring =>
  corridor(localizer.point, localizer.course.place([localizer.thresholdDistanceFt, 0]), HALF_WIDTH_FT);

/** Undefined where no usable DEM gives the ground at the array, which is then taken as level. */
export function coursePlaneOf({ localizer, airport }: Site): SignalPlane | undefined {
  const { point, course, ground } = localizer;
  if (ground.source === 'runway' || !airport.ground.demAt(...point)) return undefined;
  const samples = spread(0, FITTED_FT.ahead, 13).flatMap((aheadFt) =>
    spread(20, FITTED_FT.aside, 5).flatMap((asideFt) => {
      const [leftFt, rightFt] = [asideFt, -asideFt].map((y) =>
        airport.ground.elevationFt(...course.place([aheadFt, y])),
      ) as [number, number];
      const riseFt = (rightFt - leftFt) / 2;
      return Number.isNaN(riseFt) ? [] : [1, -1].map((side) => ({ x: side * asideFt, y: side * riseFt }));
    }),
  );
  const slopeRight = samples.length > 0 ? fitLine(samples).slope : 0;
  return { elevationFt: ground.elevationFt - slopeRight * point[1], slopeAlong: 0, slopeRight };
}

/** The ground in the clearance sectors that most exceeds what the model can ignore, if any does. */
export function hillOf(
  site: Site,
  far: Pick<FarTerrain, 'points'> & Record<'groundFt' | 'accuracyFt', ArrayLike<number>>,
): Hill | undefined {
  const { localizer, runway, airport, criteria } = site;
  if (airport.ground.dems.length === 0) return undefined;
  const dim = criteria.reader();
  const { course, thresholdDistanceFt } = localizer;
  const [leastFt, rise] = [dim('course.hill.heightFt'), tanDeg(dim('course.hill.riseDeg'))];
  const widening = tanDeg(dim('localizer.sector2.halfAngleDeg'));
  const [footFt, thresholdFt] = [localizer.ground.elevationFt, elevationOn(runway.profile, 0)];

  const hills: (Hill & { share: number })[] = [];
  const consider = (point: Point, groundFt: number): void => {
    const [x, y] = course.measure(point);
    const planeFt = footFt + (thresholdFt - footFt) * clamp(x / thresholdDistanceFt, 0, 1);
    const [distanceFt, riseFt] = [Math.hypot(x, y), groundFt - (airport.demOffsetFt ?? 0) - planeFt];
    const share = riseFt / Math.max(leastFt, rise * distanceFt);
    if (share > 1 && Math.abs(y) <= widening * x) hills.push({ point, distanceFt, riseFt, share });
  };
  for (let x = GRID_FT; x < thresholdDistanceFt; x += GRID_FT) {
    for (let y = -HALF_WIDTH_FT; y <= HALF_WIDTH_FT; y += GRID_FT) {
      const point = course.place([x, y]);
      consider(point, airport.ground.elevationFt(...point));
    }
  }
  far.points.forEach((point, i) => consider(point, far.groundFt[i]! - far.accuracyFt[i]!));
  return maxBy(hills, ({ share }) => share);
}
