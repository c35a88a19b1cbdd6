// The ground at one place: surveyed, read from a DEM, or assumed.
import type { Reader } from '../criteria/dimensions.js';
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
    awayFt: Math.hypot(point[0] - alongFt, Math.max(0, Math.abs(point[1]) - runway.widthFt / 2)),
  };
  for (const { axes, lengthFt, widthFt, spec } of airport.otherRunways) {
    const [fromFt, toFt] = [spec.ends[0].elevationFt, spec.ends[1].elevationFt];
    if (fromFt === undefined || toFt === undefined) continue;
    const [x, y] = axes.measure(point);
    const onFt = clamp(x, 0, lengthFt);
    const awayFt = Math.hypot(x - onFt, Math.max(0, Math.abs(y) - widthFt / 2));
    if (awayFt < nearest.awayFt)
      Object.assign(nearest, { elevationFt: fromFt + ((toFt - fromFt) * onFt) / lengthFt, awayFt });
  }
  return nearest;
}

/** An ILS stands on `graded` ground, which keeps nearer to the runway's level than `open` country does. */
export function assumedGround(
  airfield: Airfield,
  point: Vertex,
  kind: 'graded' | 'open',
  dim: Reader = airfield.criteria.reader(),
): Level {
  const { elevationFt, awayFt } = nearestRunwayLevel(airfield, point);
  const errorFt = dim('assumedGround.toleranceFt') + (awayFt * dim(`assumedGround.${kind}Percent`)) / 100;
  return { elevationFt, errorFt, source: 'runway' };
}
