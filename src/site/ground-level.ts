// The ground at one place: surveyed, read from a DEM, or assumed.
import { clamp } from '../geo/plane.js';
import { elevationOn } from '../geo/profile.js';
import type { Vertex } from '../geo/shapes.js';
import type { Level, Site } from './site.js';

type Airfield = Pick<Site, 'airport' | 'runway' | 'criteria'>;

/** The nearest runway's elevation abeam a place, and the distance to its pavement. */
export function nearestRunwayLevel(
  { airport, runway }: Airfield,
  point: Vertex,
): { elevationFt: number; awayFt: number } {
  const alongFt = clamp(point[0], -runway.displacedFt, runway.lengthFt);
  const nearest = {
    elevationFt: elevationOn(runway.profile, alongFt),
    awayFt: Math.sqrt((point[0] - alongFt) ** 2 + Math.max(0, Math.abs(point[1]) - runway.widthFt / 2) ** 2),
  };
  for (const { axes, lengthFt, widthFt, spec } of airport.otherRunways) {
    const [fromFt, toFt] = [spec.ends[0].elevationFt, spec.ends[1].elevationFt];
    if (fromFt === undefined || toFt === undefined) continue;
    const [x, y] = axes.measure(point);
    const onFt = clamp(x, 0, lengthFt);
    const awayFt = Math.sqrt((x - onFt) ** 2 + Math.max(0, Math.abs(y) - widthFt / 2) ** 2);
    if (awayFt < nearest.awayFt)
      Object.assign(nearest, { elevationFt: fromFt + ((toFt - fromFt) * onFt) / lengthFt, awayFt });
  }
  return nearest;
}

/** The ground under a part of the ILS, which is graded and so keeps near the runway's level. */
export function assumedGround(airfield: Airfield, point: Vertex): Level {
  const dim = airfield.criteria.reader();
  const { elevationFt, awayFt } = nearestRunwayLevel(airfield, point);
  const errorFt = dim('assumedGround.toleranceFt') + (awayFt * dim('assumedGround.gradedPercent')) / 100;
  return { elevationFt, errorFt, source: 'runway' };
}
