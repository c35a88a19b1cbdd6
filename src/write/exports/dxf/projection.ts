// The drawing's coordinate system, and whether the airport belongs in it.
import { InputError } from '../../../base/errors.js';
import { degrees, number } from '../../../base/format.js';
import { parseCrs, type Crs } from '../../../geo/crs.js';
import { RunwayFrame } from '../../../geo/frame.js';
import type { LatLon } from '../../../geo/shapes.js';
import { FEET_PER, toDegrees, type LengthUnit } from '../../../geo/units.js';
import type { Sheet } from '../../sheet.js';

export type DrawingCrs = Crs & { unit: LengthUnit };

/**
 * We have no table of zones' extents, so a wrong zone is known by its distortion. Inside their zones UTM and
 * Montana's State Plane, the widest, keep scale to 0.1% and north to 5°; the Aleutians' turns 10°.
 */
const DOUBTFUL = { scaleError: 0.001, turnDeg: 5 };
const ABSURD = { scaleError: 0.01, turnDeg: 15 };
const PROBE_FT = 1000;
const WAY_OUT = "Give the airport's own State Plane or UTM zone";

export async function drawingCrs(text: string | undefined): Promise<DrawingCrs> {
  if (!text)
    throw new InputError('DXF needs --crs, the State Plane system of the drawing, such as EPSG:2256.');
  const crs = await parseCrs(text, '--crs');
  const { name, unit } = crs;
  if (unit === 'degree' || unit === 'other')
    throw new InputError(
      `${name} is ${unit === 'degree' ? 'in degrees' : 'in neither feet nor meters'}, which a drawing cannot use. ${WAY_OUT}, such as EPSG:2256.`,
      { place: '--crs' },
    );
  return { ...crs, unit };
}

/** Gives warnings, or refuses a system that is plainly for somewhere else. */
export function checkFit(crs: DrawingCrs, airport: LatLon): string[] {
  const compass = new RunwayFrame(airport, 0);
  const [x, y] = crs.fromLonLat(airport.lon, airport.lat);
  const stepTo = (northFt: number, eastFt: number): [number, number] => {
    const to = crs.fromLonLat(...compass.toLonLat(northFt, eastFt));
    return [to[0] - x, to[1] - y];
  };
  const [north, east] = [stepTo(PROBE_FT, 0), stepTo(0, PROBE_FT)];
  const scaleError = Math.max(
    ...[north, east].map((step) => Math.abs((Math.hypot(...step) * FEET_PER[crs.unit]) / PROBE_FT - 1)),
  );
  const turnDeg = Math.abs(toDegrees(Math.atan2(...north)));
  const isWithin = (limit: typeof ABSURD): boolean =>
    scaleError <= limit.scaleError && turnDeg <= limit.turnDeg;
  if (isWithin(DOUBTFUL)) return [...crs.warnings];

  const distortion = Number.isNaN(scaleError)
    ? 'it cannot show that place'
    : `there its lengths are ${number(100 * scaleError, 2)}% off and its north is ${degrees(turnDeg, 1)} from true`;
  if (!isWithin(ABSURD))
    throw new InputError(`${crs.name} is not for this airport: ${distortion}. ${WAY_OUT}.`, {
      place: '--crs',
    });
  return [...crs.warnings, `The airport may be outside ${crs.name}: ${distortion}. Check the zone.`];
}

/** The system for a report's positions. What it warns of is added to the result's warnings. */
export async function gridFor(
  { runway, warnings }: Pick<Sheet, 'runway' | 'warnings'>,
  text: string,
): Promise<DrawingCrs> {
  const crs = await drawingCrs(text);
  warnings.push(...checkFit(crs, runway).filter((warning) => !warnings.includes(warning)));
  return crs;
}
