// 2-5e and 2-5h: what the localizer sees over, and the grading in front of it.
import { maxBy, minBy } from '../base/collections.js';
import { localizerGradingZones, type GradingZone } from '../criteria/grading-zones.js';
import { ARRAY_FACTS } from '../criteria/localizer.js';
import { corridor } from '../geo/convex.js';
import { between, clamp, distanceBetween, spread } from '../geo/plane.js';
import { elevationOn } from '../geo/profile.js';
import type { Point, Ring } from '../geo/shapes.js';
import { Cells } from '../terrain/cells.js';
import type { Quality } from '../terrain/dem.js';
import { earthworkOf, gradeTo } from '../terrain/earthwork.js';
import { fitRobustly } from '../terrain/fit.js';
import { sectionThrough, sightOver, type Section } from '../terrain/sight-line.js';
import type { Site } from '../site/site.js';
import type { GradedZone } from './grading.js';

export function localizerZones({ criteria, localizer, runway }: Site): GradingZone[] {
  return localizerGradingZones(
    criteria.reader(),
    localizer.course,
    [runway.lengthFt, 0],
    ARRAY_FACTS[localizer.array].bidirectional,
  );
}

export function sightRing({ localizer }: Site): Ring {
  return corridor(localizer.point, [0, 0], 20);
}

/** Fits a ridge along the course, with its own fall to each side. */
export function gradeLocalizerZone(
  { criteria, localizer: { course }, data: { ground } }: Site,
  zone: GradingZone,
): GradedZone {
  const dim = criteria.reader();
  const [least, most] = [dim('localizer.grading.minSlopePercent'), dim('localizer.grading.maxSlopePercent')];
  const requirement = `A fall of ${least}% to ${most}% from the course to each edge`;
  if (ground.dems.length === 0) return { zone, requirement };
  const cells = new Cells(ground, zone.ring);
  const all = cells.all();
  const quality = cells.qualityOf(all);
  const terms = (alongFt: number, rightFt: number): [number, number, number, number] => {
    const [x, y] = course.measure([alongFt, rightFt]);
    return [1, x, -Math.max(y, 0), -Math.max(-y, 0)];
  };
  const fit = fitRobustly(cells, all, terms);
  if (!fit) return { zone, quality, requirement };

  const [crestFt, rise, ...falls] = fit as [number, number, number, number];
  const design = falls.map((fall) => clamp(fall, least / 100, most / 100)) as [number, number];
  // Raising the crest by what the sides lose balances the cut with the fill.
  const balanceFt =
    ((design[0] - falls[0] + design[1] - falls[1]) / 4) * dim('localizer.grading.halfWidthFt');
  const grader = gradeTo((alongFt, rightFt) => {
    const [x, y] = course.measure([alongFt, rightFt]);
    return crestFt + balanceFt + rise * x - design[y > 0 ? 0 : 1] * Math.abs(y);
  });
  return {
    zone,
    quality,
    requirement,
    slopeAlongPercent: -100 * rise,
    fallAcrossPercent: 100 * maxBy(falls, (fall) => Math.max(least - 100 * fall, 100 * fall - most))!,
    ...earthworkOf(cells, all, grader),
  };
}

export interface SightLine {
  /** The least height of the line above the ground; negative where it is blocked. */
  clearanceFt: number;
  point: Point;
  /** How much higher the antenna must be to clear it. */
  raiseFt: number;
  quality: Quality;
}

/** The ground under the array's own feet, which its height is measured from, cannot block it. */
const OWN_GROUND_FT = 50;

/** Lines of sight from the array. Undefined where the DEM has nothing under them. */
export class LocalizerSight {
  private readonly section: Section;
  private readonly antennaFt: number;

  constructor(private readonly site: Site) {
    const { localizer, data } = site;
    const { samples, quality } = sectionThrough(data.ground, localizer.point, [0, 0]);
    this.section = { samples: samples.filter(({ distanceFt }) => distanceFt >= OWN_GROUND_FT), quality };
    this.antennaFt = localizer.elevationFt + localizer.antennaHeightFt;
  }

  /** To a point this high over the threshold. */
  overThreshold(heightFt: number): SightLine | undefined {
    return this.toward(0, heightFt);
  }

  /** The worst line to an aircraft rolling out, from the threshold to `endFt` short of the stop end. */
  alongRollout(heightFt: number, endFt: number): SightLine | undefined {
    const lastFt = Math.max(0, this.site.runway.lengthFt - endFt);
    const lines = spread(0, lastFt, Math.ceil(lastFt / 250) + 1).flatMap(
      (alongFt) => this.toward(alongFt, heightFt) ?? [],
    );
    return lines.some(({ raiseFt }) => raiseFt > 0)
      ? maxBy(lines, ({ raiseFt }) => raiseFt)
      : minBy(lines, ({ clearanceFt }) => clearanceFt);
  }

  private toward(alongFt: number, heightFt: number): SightLine | undefined {
    const { localizer, runway } = this.site;
    const wholeFt = distanceBetween(localizer.point, [0, 0]);
    const lengthFt = wholeFt * (1 - alongFt / localizer.point[0]);
    const targetFt = elevationOn(runway.profile, alongFt) + heightFt;
    const { clearanceFt, distanceFt } = sightOver(this.section, this.antennaFt, lengthFt, targetFt);
    if (clearanceFt === Infinity) return undefined;
    // Raising the antenna may uncover another crest, so it is done until none is left.
    let raiseFt = 0;
    for (let sight = { clearanceFt, distanceFt }, i = 0; sight.clearanceFt < -0.01 && i < 20; i++) {
      raiseFt -= sight.clearanceFt / Math.max(0.01, 1 - sight.distanceFt / lengthFt);
      sight = sightOver(this.section, this.antennaFt + raiseFt, lengthFt, targetFt);
    }
    return {
      clearanceFt,
      raiseFt,
      point: between(localizer.point, [0, 0], distanceFt / wholeFt),
      quality: this.section.quality,
    };
  }
}
