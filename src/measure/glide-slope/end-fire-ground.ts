// 3-6: the ground that an end-fire glide slope stands on.
import { maxBy } from '../../base/collections.js';
import { antennaEnds } from '../../criteria/end-fire.js';
import type { Point, Ring } from '../../geo/shapes.js';
import { toDegrees } from '../../geo/units.js';
import type { GlideSlope, Site } from '../../site/site.js';
import { Cells } from '../../terrain/cells.js';
import type { Quality } from '../../terrain/dem.js';
import { withoutNoise } from '../../terrain/denoised-ground.js';
import { fitPlane } from '../../terrain/fit.js';

/** A bend weights three elevations by 0.5, 1 and 0.5, and their variances add. */
const NOISE_IN_A_BEND = Math.sqrt(0.25 + 1 + 0.25);

export interface EndFireGround {
  quality: Quality;
  /** Positive where the ground rises toward the approach. */
  upslopeDeg: number;
  /** Positive where it falls away from the runway. */
  fallAcrossPercent: number;
  /** The most that the ground under a main antenna bends within one span, and the DEM's noise in such a bend. */
  undulation: { heightIn: number; point: Point; noiseIn: number };
}

/** `ring` is the critical area. Undefined where the DEM gives no plane in it. */
export function endFireGroundOf(
  { airport: { ground }, criteria }: Site,
  { endFire, side }: GlideSlope,
  ring: Ring,
): EndFireGround | undefined {
  if (ground.dems.length === 0) return undefined;
  const cells = Cells.inRing(ground, ring);
  const plane = fitPlane(cells);
  if (!plane) return undefined;
  const { antennas } = endFire!;
  const spanFt = criteria.reader()('endFire.undulation.spanFt');

  const bends = antennas
    .filter(({ kind }) => kind === 'end-fire-front' || kind === 'end-fire-rear')
    .flatMap((antenna) => {
      const [[alongFt, fromFt], [, toFt]] = antennaEnds(antenna);
      return Array.from({ length: Math.floor(toFt - fromFt - spanFt) + 1 }, (_, i) => {
        const [a, b, c] = [0, 0.5, 1].map((share) =>
          ground.elevationFt(alongFt, fromFt + i + share * spanFt),
        ) as [number, number, number];
        return {
          heightIn: 12 * Math.abs(b - (a + c) / 2) || 0,
          point: [alongFt, fromFt + i + spanFt / 2] as const,
        };
      });
    });
  // The span is shorter than the mean that removes noise, so it is read from the cells as they are.
  const worst = maxBy(bends, ({ heightIn }) => heightIn)!;
  const noiseIn = 12 * NOISE_IN_A_BEND * withoutNoise(ground).noiseAt(...worst.point).cellFt;
  return {
    quality: cells.quality(),
    upslopeDeg: toDegrees(Math.atan(-plane[1])),
    fallAcrossPercent: -100 * side * plane[2],
    undulation: { ...worst, noiseIn },
  };
}
