// 2-5e(2): which ground reflects the localizer's signal, and where that puts the first vertical null.
import { minBy } from '../../base/collections.js';
import { firstNullDeg } from '../../criteria/localizer.js';
import { corridor } from '../../geo/convex.js';
import { clamp, spread } from '../../geo/plane.js';
import type { Point, Ring } from '../../geo/shapes.js';
import { tanDeg, toDegrees } from '../../geo/units.js';
import type { Site } from '../../site/site.js';
import { Quality } from '../../terrain/dem.js';

const NEAREST_FT = 4;
/** Each sample is this many times as far from the array as the last, so that ground at any range is seen alike. */
const STEP = 2 ** (1 / 16);
/** A plane is fitted to the samples from half to twice its own distance, which is the heart of a Fresnel zone. */
const HALF_WINDOW = 16;

interface GroundSample {
  distanceFt: number;
  elevationFt: number;
}

/** The line that best fits one stretch of the ground along the course. */
interface GroundStretch {
  /** The place of its middle among the samples. */
  index: number;
  /** Where the line passes under the array. */
  extendedFt: number;
  /** Positive where it rises toward the approach. */
  slopeDeg: number;
  /** The root mean square of the ground's departures from the line. */
  roughnessFt: number;
}

export interface VerticalNull {
  /** Above the horizontal. */
  angleDeg: number;
  /** Of the elements, above the extension of the reflecting plane. */
  heightFt: number;
  slopeDeg: number;
  distanceFt: number;
  point: Point;
  /** False where the array sees only the outer part of the ground that would form this null. */
  isSure: boolean;
}

const reachFt = ({ localizer }: Site): number => clamp(localizer.thresholdDistanceFt, 3000, 12_000);

export const reflectingGroundRing = (site: Site): Ring =>
  corridor(site.localizer.point, site.localizer.course.place([reachFt(site), 0]), 20);

/** The ground along the course, as the planes that might reflect. */
export class ReflectingGround {
  /** Of the ground that would form a null at the top of the service volume. */
  readonly quality = new Quality();
  /** The DEM's ground at the array. Undefined in a void. */
  readonly footFt: number | undefined;
  private readonly samples: GroundSample[] = [];
  private readonly stretches: GroundStretch[] = [];

  constructor(private readonly site: Site) {
    const { airport, localizer, criteria } = site;
    const neededFt = criteria.reader()('localizer.null.groundFt');
    const footFt = airport.ground.elevationFt(...localizer.point);
    this.footFt = Number.isNaN(footFt) ? undefined : footFt;
    for (let distanceFt = NEAREST_FT; distanceFt <= reachFt(site); distanceFt *= STEP) {
      const point = localizer.course.place([distanceFt, 0]);
      this.samples.push({ distanceFt, elevationFt: airport.ground.elevationFt(...point) });
    }
    for (const distanceFt of spread(0, neededFt, 56))
      this.quality.add(airport.ground.demAt(...localizer.course.place([distanceFt, 0])));
    for (let index = HALF_WINDOW; index < this.samples.length - HALF_WINDOW; index += 2) {
      const window = this.samples.slice(index - HALF_WINDOW, index + HALF_WINDOW + 1);
      if (window.every(({ elevationFt }) => !Number.isNaN(elevationFt)))
        this.stretches.push({ index, ...fitLine(window) });
    }
  }

  /** The first null of each stretch that reflects elements at this elevation. */
  nullsOf(elementsFt: number, frequencyMhz: number): VerticalNull[] {
    const { samples, stretches, site } = this;
    const dim = site.criteria.reader();
    return stretches.flatMap((stretch) => {
      const { index, extendedFt, slopeDeg, roughnessFt } = stretch;
      const { distanceFt } = samples[index]!;
      const heightFt = elementsFt - extendedFt;
      if (heightFt <= 0) return [];
      const grazingDeg = firstNullDeg(frequencyMhz, heightFt);
      // Rayleigh's criterion: at the first null it allows departures of an eighth of the height.
      if (roughnessFt > heightFt * dim('localizer.null.roughnessShare')) return [];
      const mirrorFt = Math.max(samples[HALF_WINDOW]!.distanceFt, heightFt / tanDeg(grazingDeg));
      const ratio = distanceFt / mirrorFt;
      // The last stretch also stands for the ground beyond it, which the DEM does not show.
      if (ratio > 2 || (ratio < 0.8 && stretch !== stretches.at(-1))) return [];
      const angleDeg = grazingDeg + slopeDeg;
      if (!this.isOpen(stretch, elementsFt, angleDeg)) return [];
      const point = site.localizer.course.place([distanceFt, 0]);
      return [{ angleDeg, heightFt, slopeDeg, distanceFt, point, isSure: ratio >= 0.8 && ratio <= 1.25 }];
    });
  }

  /** Whether the signal can reach the middle of a stretch, and leave it at this angle. */
  private isOpen(
    { index, extendedFt, slopeDeg, roughnessFt }: GroundStretch,
    elementsFt: number,
    angleDeg: number,
  ): boolean {
    const atFt = this.samples[index]!.distanceFt;
    const mirrorFt = extendedFt + atFt * tanDeg(slopeDeg);
    const [toleranceFt, climb] = [this.quality.accuracyFt + 3 * roughnessFt, tanDeg(Math.min(angleDeg, 80))];
    const rayFt = (distanceFt: number): number =>
      distanceFt < atFt
        ? elementsFt + ((mirrorFt - elementsFt) * distanceFt) / atFt
        : mirrorFt + (distanceFt - atFt) * climb;
    return !this.samples.some(({ distanceFt, elevationFt }) => elevationFt > rayFt(distanceFt) + toleranceFt);
  }
}

export const lowestOf = (nulls: readonly VerticalNull[]): VerticalNull | undefined =>
  minBy(nulls, ({ angleDeg }) => angleDeg);

/** Least squares, in one pass. Elevations are counted from the first sample's, so that the sums keep their digits. */
function fitLine(samples: readonly GroundSample[]): Omit<GroundStretch, 'index'> {
  const [count, baseFt] = [samples.length, samples[0]!.elevationFt];
  let [x, z, xx, xz, zz] = [0, 0, 0, 0, 0];
  for (const { distanceFt, elevationFt } of samples) {
    const riseFt = elevationFt - baseFt;
    x += distanceFt / count;
    z += riseFt / count;
    xx += (distanceFt * distanceFt) / count;
    xz += (distanceFt * riseFt) / count;
    zz += (riseFt * riseFt) / count;
  }
  const slope = (xz - x * z) / (xx - x * x);
  return {
    extendedFt: baseFt + z - slope * x,
    slopeDeg: toDegrees(Math.atan(slope)),
    roughnessFt: Math.sqrt(Math.max(0, zz - z * z - slope * (xz - x * z))),
  };
}
