// 2-5h: the grading in front of the localizer.
import { maxBy } from '../../base/collections.js';
import type { GradingZone } from '../../criteria/grading-zones.js';
import { clamp } from '../../geo/plane.js';
import type { Site } from '../../site/site.js';
import { Cells } from '../../terrain/cells.js';
import { withoutNoise } from '../../terrain/denoised-ground.js';
import { earthworkOf, ToDesign } from '../../terrain/earthwork.js';
import { fitRobustly } from '../../terrain/fit.js';
import type { GradedZone } from '../grading.js';

/** Fits a ridge along the course, with its own fall to each side. */
export function gradeLocalizerZone(
  { criteria, localizer: { course }, airport: { ground } }: Site,
  zone: GradingZone,
): GradedZone {
  const dim = criteria.reader();
  const [least, most] = [dim('localizer.grading.minSlopePercent'), dim('localizer.grading.maxSlopePercent')];
  const requirement = `A fall of ${least}% to ${most}% from the course to each edge`;
  if (ground.dems.length === 0) return { zone, requirement };
  const cells = Cells.inRing(withoutNoise(ground), zone.ring);
  const quality = cells.quality();
  const terms = (alongFt: number, rightFt: number): [number, number, number, number] => {
    const [x, y] = course.measure([alongFt, rightFt]);
    return [1, x, -Math.max(y, 0), -Math.max(-y, 0)];
  };
  const fit = fitRobustly(cells, terms);
  if (!fit) return { zone, quality, requirement };

  const [crestFt, rise, ...falls] = fit as [number, number, number, number];
  const designWithin: GradedZone['designWithin'] = (marginPercent) => {
    const design = falls.map((fall) =>
      clamp(fall, (least + marginPercent) / 100, (most - marginPercent) / 100),
    ) as [number, number];
    // Raising the crest by what the sides lose balances the cut with the fill.
    const balanceFt =
      ((design[0] - falls[0] + design[1] - falls[1]) / 4) * dim('localizer.grading.halfWidthFt');
    return (alongFt, rightFt) => {
      const [x, y] = course.measure([alongFt, rightFt]);
      return crestFt + balanceFt + rise * x - design[y > 0 ? 0 : 1] * Math.abs(y);
    };
  };
  return {
    zone,
    quality,
    requirement,
    slopeAlongPercent: -100 * rise,
    fallAcrossPercent: 100 * maxBy(falls, (fall) => Math.max(least - 100 * fall, 100 * fall - most))!,
    designWithin,
    ...earthworkOf(cells, new ToDesign({ elevationFt: designWithin(0) })),
  };
}
