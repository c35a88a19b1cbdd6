export const METRES_PER_FOOT = 0.3048;
export const FEET_PER_NM = 1852 / METRES_PER_FOOT;
export const CUBIC_FEET_PER_YARD = 27;
export const SQUARE_FEET_PER_ACRE = 43_560;

/** The earth's radius as Order 8260.3 takes it. */
export const EARTH_RADIUS_FT = 20_890_537;

export const LENGTH_UNITS = ['m', 'ft', 'us-ft'] as const;
export type LengthUnit = (typeof LENGTH_UNITS)[number];

/** International feet in one of each unit. */
export const FEET_PER: Record<LengthUnit, number> = {
  m: 1 / METRES_PER_FOOT,
  ft: 1,
  'us-ft': 1200 / 3937 / METRES_PER_FOOT,
};

export function toRadians(angleDeg: number): number {
  return (angleDeg * Math.PI) / 180;
}

export function toDegrees(angleRad: number): number {
  return (angleRad * 180) / Math.PI;
}

export function tanDeg(angleDeg: number): number {
  return Math.tan(toRadians(angleDeg));
}

/** The shorter turn from one bearing to another, positive clockwise. */
export function turnDeg(fromDeg: number, toDeg: number): number {
  return ((toDeg - fromDeg + 900) % 360) - 180;
}

/** The same meridian, counted to lie within 180 degrees of `nearLon`. */
export function longitudeNear(lon: number, nearLon: number): number {
  return Math.abs(lon - nearLon) <= 180 ? lon : lon - 360 * Math.round((lon - nearLon) / 360);
}

/** The longitude at which a flat map of an airport at `airportLon` draws `lon`. Near 180 degrees, the count runs on past it. */
export function mapLongitude(lon: number, airportLon: number): number {
  return Math.abs(airportLon) > 178 ? longitudeNear(lon, 180) : lon;
}

export const UNIT_NAMES: Record<LengthUnit, string> = {
  ft: 'international feet',
  'us-ft': 'US survey feet',
  m: 'meters',
};
