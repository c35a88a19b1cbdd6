import geographiclib from 'geographiclib-geodesic';
import { Axes, SAME_AXES } from './plane.js';
import type { LatLon, Point } from './shapes.js';
import { METRES_PER_FOOT, toDegrees, toRadians } from './units.js';

const { Geodesic } = geographiclib;
const WGS84 = Geodesic.WGS84;
const MAJOR_AXIS_FT = WGS84.a / METRES_PER_FOOT;
const ECCENTRICITY_SQ = WGS84.f * (2 - WGS84.f);

/** Within this the chord gives the geodesic to 0.01 ft, ten times faster. */
const CHORD_RANGE_FT = 150_000;

/**
 * Feet along and right of one runway end: the azimuthal equidistant plane about its landing threshold,
 * turned so that `alongFt` runs toward the stop end.
 */
export class RunwayFrame {
  readonly origin: LatLon;
  /** True bearing of the landing direction at the threshold. */
  readonly bearingDeg: number;
  private readonly sinLat: number;
  private readonly cosLat: number;
  private readonly sinBearing: number;
  private readonly cosBearing: number;
  /** The origin's distances from the earth's axis and from the equator's plane. */
  private readonly fromAxisFt: number;
  private readonly fromEquatorFt: number;

  constructor(origin: LatLon, bearingDeg: number) {
    this.origin = { lat: origin.lat, lon: origin.lon };
    this.bearingDeg = ((bearingDeg % 360) + 360) % 360;
    this.sinLat = Math.sin(toRadians(origin.lat));
    this.cosLat = Math.cos(toRadians(origin.lat));
    this.sinBearing = Math.sin(toRadians(bearingDeg));
    this.cosBearing = Math.cos(toRadians(bearingDeg));
    const normalFt = MAJOR_AXIS_FT / Math.sqrt(1 - ECCENTRICITY_SQ * this.sinLat ** 2);
    this.fromAxisFt = normalFt * this.cosLat;
    this.fromEquatorFt = normalFt * (1 - ECCENTRICITY_SQ) * this.sinLat;
  }

  static between(threshold: LatLon, stopEnd: LatLon): RunwayFrame {
    return new RunwayFrame(
      threshold,
      WGS84.Inverse(threshold.lat, threshold.lon, stopEnd.lat, stopEnd.lon).azi1!,
    );
  }

  toFrame(lon: number, lat: number): Point {
    const sinLat = Math.sin(toRadians(lat));
    const normalFt = MAJOR_AXIS_FT / Math.sqrt(1 - ECCENTRICITY_SQ * sinLat * sinLat);
    const fromAxisFt = normalFt * Math.cos(toRadians(lat));
    const turn = toRadians(lon - this.origin.lon);
    const outwardFt = fromAxisFt * Math.cos(turn) - this.fromAxisFt;
    const polewardFt = normalFt * (1 - ECCENTRICITY_SQ) * sinLat - this.fromEquatorFt;
    const eastFt = fromAxisFt * Math.sin(turn);
    const northFt = polewardFt * this.cosLat - outwardFt * this.sinLat;
    const upFt = polewardFt * this.sinLat + outwardFt * this.cosLat;
    const levelSq = eastFt * eastFt + northFt * northFt;
    if (levelSq + upFt * upFt > CHORD_RANGE_FT ** 2) return this.byGeodesic(lon, lat);
    // An arc that drops u over a level distance d is longer than d by 2 u² / 3 d.
    const stretch = levelSq < 1 ? 1 : 1 + (2 * upFt * upFt) / (3 * levelSq);
    return [
      stretch * (northFt * this.cosBearing + eastFt * this.sinBearing),
      stretch * (eastFt * this.cosBearing - northFt * this.sinBearing),
    ];
  }

  toLonLat(alongFt: number, rightFt: number): [lon: number, lat: number] {
    const distanceSq = alongFt * alongFt + rightFt * rightFt;
    if (distanceSq > CHORD_RANGE_FT ** 2) {
      const azimuthDeg = this.bearingDeg + toDegrees(Math.atan2(rightFt, alongFt));
      const { lon2, lat2 } = WGS84.Direct(
        this.origin.lat,
        this.origin.lon,
        azimuthDeg,
        Math.sqrt(distanceSq) * METRES_PER_FOOT,
      );
      return [lon2!, lat2!];
    }
    const northFt = alongFt * this.cosBearing - rightFt * this.sinBearing;
    const eastFt = alongFt * this.sinBearing + rightFt * this.cosBearing;
    // Euler's formula for the radius of curvature in this direction gives the drop below the level plane.
    const w2 = 1 - ECCENTRICITY_SQ * this.sinLat * this.sinLat;
    const drop =
      (Math.sqrt(w2) * (eastFt * eastFt + (northFt * northFt * w2) / (1 - ECCENTRICITY_SQ))) /
      (2 * MAJOR_AXIS_FT);
    const shrink = distanceSq < 1 ? 1 : 1 - (2 * drop * drop) / (3 * distanceSq);
    const outwardFt = this.fromAxisFt - drop * this.cosLat - shrink * northFt * this.sinLat;
    const polewardFt = this.fromEquatorFt - drop * this.sinLat + shrink * northFt * this.cosLat;
    const fromAxisFt = Math.sqrt(outwardFt * outwardFt + (shrink * eastFt) ** 2);
    const lon = this.origin.lon + toDegrees(Math.atan2(shrink * eastFt, outwardFt));
    return [
      lon > 180 ? lon - 360 : lon < -180 ? lon + 360 : lon,
      toDegrees(Math.atan2(polewardFt, (1 - ECCENTRICITY_SQ) * fromAxisFt)),
    ];
  }

  /** This frame's axes as they lie in another. For thresholds two miles apart, they are good to 0.1 ft out to ten miles. */
  axesIn(other: RunwayFrame): Axes {
    if (this === other) return SAME_AXES;
    const place = (alongFt: number): Point => other.toFrame(...this.toLonLat(alongFt, 0));
    return Axes.toward(place(0), place(10_000));
  }

  private byGeodesic(lon: number, lat: number): Point {
    const { s12, azi1 } = WGS84.Inverse(this.origin.lat, this.origin.lon, lat, lon);
    const turn = toRadians(azi1! - this.bearingDeg);
    return [(s12! / METRES_PER_FOOT) * Math.cos(turn), (s12! / METRES_PER_FOOT) * Math.sin(turn)];
  }
}
