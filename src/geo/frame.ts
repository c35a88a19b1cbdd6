import geographiclib from 'geographiclib-geodesic';
import type { LatLon, Point } from './shapes.js';
import { METRES_PER_FOOT, toDegrees, toRadians } from './units.js';

const { Geodesic } = geographiclib;
const WGS84 = Geodesic.WGS84;

/**
 * Feet along and right of one runway end: the azimuthal equidistant plane about its landing threshold,
 * turned so that `alongFt` runs toward the stop end.
 */
export class RunwayFrame {
  readonly origin: LatLon;
  /** True bearing of the landing direction at the threshold. */
  readonly bearingDeg: number;

  constructor(origin: LatLon, bearingDeg: number) {
    this.origin = { lat: origin.lat, lon: origin.lon };
    this.bearingDeg = ((bearingDeg % 360) + 360) % 360;
  }

  static between(threshold: LatLon, stopEnd: LatLon): RunwayFrame {
    return new RunwayFrame(
      threshold,
      WGS84.Inverse(threshold.lat, threshold.lon, stopEnd.lat, stopEnd.lon).azi1!,
    );
  }

  toFrame(lon: number, lat: number): Point {
    const { s12, azi1 } = WGS84.Inverse(
      this.origin.lat,
      this.origin.lon,
      lat,
      lon,
      Geodesic.DISTANCE | Geodesic.AZIMUTH,
    );
    const distanceFt = s12! / METRES_PER_FOOT;
    const turn = toRadians(azi1! - this.bearingDeg);
    return [distanceFt * Math.cos(turn), distanceFt * Math.sin(turn)];
  }

  toLonLat(alongFt: number, rightFt: number): [lon: number, lat: number] {
    const azimuthDeg = this.bearingDeg + toDegrees(Math.atan2(rightFt, alongFt));
    const distanceM = Math.hypot(alongFt, rightFt) * METRES_PER_FOOT;
    const mask = Geodesic.LATITUDE | Geodesic.LONGITUDE;
    const { lon2, lat2 } = WGS84.Direct(this.origin.lat, this.origin.lon, azimuthDeg, distanceM, mask);
    return [lon2!, lat2!];
  }
}
