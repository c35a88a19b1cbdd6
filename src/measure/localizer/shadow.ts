// 2-1g: terrain between the localizer and the bottom of its service volume's far edge.
import { wavelengthFt } from '../../criteria/frequencies.js';
import { elevationOn } from '../../geo/profile.js';
import type { Point } from '../../geo/shapes.js';
import { EARTH_RADIUS_FT, FEET_PER_NM, toDegrees } from '../../geo/units.js';
import type { Site } from '../../site/site.js';
import type { FarTerrain } from '../far-terrain.js';

/** One sample of the terrain, against the line to the lowest aircraft that must be served beyond it. */
export interface Screen {
  point: Point;
  distanceFt: number;
  /** Positive to the right, looking out along the course from the array. */
  offCourseDeg: number;
  /** Of the aircraft: its range, and its elevation. */
  rangeNm: number;
  aircraftFt: number;
  /** How far the ground rises through the line; negative where it is under it. */
  throughFt: number;
  errorFt: number;
  /** How much higher the ground between the samples may be. */
  unsampledFt: number;
  /** The radius of the line's first Fresnel zone there. */
  fresnelFt: number;
}

export interface TerrainShadow {
  /** The sample that most surely blocks the signal, by the Fresnel zones that it covers. */
  deepest: Screen;
  /** The sample that comes nearest to blocking it, as an angle. */
  nearest: Screen;
  /** The share of the service volume's area that no DEM gave. */
  missingShare: number;
}

/** Refraction bends a radio wave as if the earth were a third larger. */
const RADIO_EARTH_FT = (4 / 3) * EARTH_RADIUS_FT;

/** Undefined where no sample lies in the service volume. */
export function terrainShadowOf(site: Site, far: FarTerrain, footFt: number): TerrainShadow | undefined {
  const { localizer, runway, airport, criteria } = site;
  const dim = criteria.reader();
  const [innerDeg, outerDeg] = [dim('localizer.sector1.halfAngleDeg'), dim('localizer.sector2.halfAngleDeg')];
  const [innerNm, outerNm] = [dim('localizer.sector1.rangeNm'), dim('localizer.sector2.rangeNm')];
  const thresholdFt = elevationOn(runway.profile, 0) + (airport.demOffsetFt ?? 0);
  const floorFt = thresholdFt + dim('localizer.serviceVolume.floorFt');
  const topFt = footFt + dim('localizer.serviceVolume.topFt');
  const overTerrainFt = dim('localizer.serviceVolume.overTerrainFt');
  const unsampledShare = dim('localizer.shadow.unsampledPercent') / 100;
  const [antennaFt, waveFt] = [footFt + localizer.antennaHeightFt, wavelengthFt(localizer.frequencyMhz)];

  let [deepest, nearest]: (Screen | undefined)[] = [];
  let [deepestShare, nearestSlope, area, missingArea] = [-Infinity, -Infinity, 0, 0];
  far.points.forEach((point, i) => {
    const [x, y] = localizer.course.measure(point);
    const [distanceFt, offCourseDeg] = [Math.sqrt(x * x + y * y), toDegrees(Math.atan2(y, x))];
    const isInner = Math.abs(offCourseDeg) <= innerDeg;
    const rangeNm = isInner ? innerNm : outerNm;
    const beyondFt = rangeNm * FEET_PER_NM - distanceFt;
    if (Math.abs(offCourseDeg) > outerDeg || beyondFt <= 0) return;
    // The samples thin out with distance, and outside the inner sector.
    const weight = distanceFt ** 2 * (isInner ? 1 : 2);
    const groundFt = far.groundFt[i]!;
    area += weight;
    if (Number.isNaN(groundFt)) {
      missingArea += weight;
      return;
    }
    const share = distanceFt / (distanceFt + beyondFt);
    const aircraftFt = Math.min(topFt, Math.max(floorFt, groundFt + overTerrainFt));
    const lineFt =
      antennaFt + (aircraftFt - antennaFt) * share - (distanceFt * beyondFt) / (2 * RADIO_EARTH_FT);
    const [throughFt, errorFt] = [groundFt - lineFt, far.accuracyFt[i]!];
    const unsampledFt = unsampledShare * Math.max(0, groundFt - antennaFt);
    const fresnelFt = Math.sqrt(waveFt * beyondFt * share);
    const [zones, slope] = [
      (throughFt - errorFt) / fresnelFt,
      (throughFt + errorFt + unsampledFt) / distanceFt,
    ];
    if (zones <= deepestShare && slope <= nearestSlope) return;
    const screen = {
      point,
      distanceFt,
      offCourseDeg,
      rangeNm,
      aircraftFt,
      throughFt,
      errorFt,
      unsampledFt,
      fresnelFt,
    };
    if (zones > deepestShare) [deepest, deepestShare] = [screen, zones];
    if (slope > nearestSlope) [nearest, nearestSlope] = [screen, slope];
  });
  return deepest && nearest && { deepest, nearest, missingShare: missingArea / area };
}
