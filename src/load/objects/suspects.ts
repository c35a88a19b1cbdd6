import { feet, number } from '../../base/format.js';
import type { Crs } from '../../geo/crs.js';
import type { RunwayFrame } from '../../geo/frame.js';
import { FEET_PER, FEET_PER_NM } from '../../geo/units.js';
import type { Coordinate } from '../../read/features/layer.js';
import { isFarLatitude, REACH_FT } from './place.js';
import { lonLatOf } from './projector.js';

export interface Suspect {
  cause: string;
  mend(x: number, y: number): [x: number, y: number];
}

/** The usual mistakes that throw data far from where it belongs. */
export function suspects(crs: Crs): Suspect[] {
  const swapped: Suspect = { cause: 'x and y are swapped', mend: (x, y) => [y, x] };
  if (crs.unit === 'degree') {
    return [
      { ...swapped, cause: 'latitude and longitude are swapped' },
      { cause: 'the longitude has the wrong sign (west needs a minus sign)', mend: (x, y) => [-x, y] },
      { cause: 'the latitude has the wrong sign (south needs a minus sign)', mend: (x, y) => [x, -y] },
      { cause: 'latitude and longitude are swapped, and a minus sign is missing', mend: (x, y) => [-y, x] },
    ];
  }
  const degrees: Suspect = {
    cause: 'the coordinates are longitude and latitude (EPSG:4326)',
    mend: (x, y) => (Math.abs(x) <= 180 && Math.abs(y) <= 90 ? crs.fromLonLat(x, y) : [NaN, NaN]),
  };
  if (crs.unit === 'other') return [swapped, degrees];
  const [stated, actual, scale] =
    crs.unit === 'm'
      ? ['meters', 'feet', 1 / FEET_PER.m]
      : ['feet', 'meters', FEET_PER.m / FEET_PER[crs.unit]];
  const cause = `the coordinates are in ${actual}, while the coordinate system is in ${stated}`;
  return [swapped, degrees, { cause, mend: (x, y) => [x * scale, y * scale] }];
}

function distanceFt(crs: Crs, frame: RunwayFrame, x: number, y: number): number {
  const place = lonLatOf(crs, x, y);
  return place ? Math.hypot(...frame.toFrame(...place)) : Infinity;
}

export function bringsHome(suspect: Suspect, point: Coordinate, crs: Crs, frame: RunwayFrame): boolean {
  const place = lonLatOf(crs, ...suspect.mend(point[0], point[1]));
  return (
    place !== undefined &&
    !isFarLatitude(place[1], frame) &&
    Math.hypot(...frame.toFrame(...place)) <= REACH_FT
  );
}

/** Says where a file that is wholly out of reach landed, and what may have sent it there. */
export function explainFarFile(samples: Coordinate[], crs: Crs, frame: RunwayFrame): string {
  const [x, y] = samples[0]!;
  const place = lonLatOf(crs, x, y);
  const landing = place
    ? `at latitude ${place[1].toFixed(4)}, longitude ${place[0].toFixed(4)}, ${number(distanceFt(crs, frame, x, y) / FEET_PER_NM)} NM away`
    : 'nowhere on earth';
  const causes = suspects(crs).filter((suspect) =>
    samples.some((point) => bringsHome(suspect, point, crs, frame)),
  );
  const isProjected = crs.unit === 'degree' && Math.max(Math.abs(x), Math.abs(y)) > 360;
  let advice =
    'Check that the file is for this airport, and its "crs": the zone, the unit, and the order of the axes.';
  if (isProjected) advice = 'These look like eastings and northings: set "crs" to their system.';
  if (causes.length > 0) {
    advice = `It would land at the airport if ${causes.map((suspect) => suspect.cause).join(', or if ')}. Correct the file, or set "crs" (or "xField" and "yField" for CSV).`;
  }
  return `nothing in it is within ${feet(REACH_FT)} of the threshold. Read as ${crs.name}, its first position (x ${x}, y ${y}) is ${landing}. ${advice}`;
}
