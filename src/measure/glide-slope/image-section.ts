// 3-4: the typical cross-section of the ground in front of an image glide slope.
import type { Reader } from '../../criteria/dimensions.js';
import type { Linear } from '../../geo/convex.js';
import { boundsOf } from '../../geo/plane.js';
import type { Ring } from '../../geo/shapes.js';
import type { ImageLayout } from '../../site/image-layout.js';
import { TypicalSection } from '../../terrain/cross-section.js';
import { isPoor } from '../dem-caveat.js';
import { groundPlaneOf } from './ground-plane.js';

/** The grade along the runway is read from this far inside the mast to this far outside it, where the path is formed. */
const GRADE_STRIP_FT = [150, 50] as const;

export function crossSectionOf(layout: ImageLayout, plane: Linear, dim: Reader): TypicalSection {
  const {
    mast,
    glideSlope: { side },
    site,
    zones,
  } = layout;
  const offsetsOf = (ring: Ring): [number, number] => {
    const [, fromFt, , toFt] = boundsOf(ring);
    return side > 0 ? [fromFt, toFt] : [-toFt, -fromFt];
  };
  const areaA = zones[0]!.ring;
  const [fromAlongFt, , toAlongFt] = boundsOf(areaA);
  const { quality, reachFt } = groundPlaneOf(layout)!;
  const swaleSlope = dim('glideSlope.section.swalePercent') / 100;
  return new TypicalSection(site.airport.ground, quality.cellFt, {
    plane,
    side,
    alongFt: [Math.max(fromAlongFt, mast[0] - reachFt), toAlongFt],
    // Neither a short stretch that holds a drop nor a coarse DEM gives a better grade than the plane's.
    grade: reachFt === Infinity && !isPoor(quality) ? undefined : plane[1],
    planeWithinFt: isPoor(quality) ? quality.accuracyFt : undefined,
    offsetsFt: offsetsOf(layout.ring()),
    areaOffsetsFt: offsetsOf(areaA),
    gradeOffsetsFt: [side * mast[1] - GRADE_STRIP_FT[0], side * mast[1] + GRADE_STRIP_FT[1]],
    swaleSlope,
    swaleDepthFt: dim('glideSlope.section.swaleDepthFt'),
    banks: [
      { slope: swaleSlope, heightFt: dim('glideSlope.section.stepFt') },
      { slope: dim('glideSlope.transverse.maxPercent') / 100, heightFt: dim('grading.unevenFt') },
    ],
  });
}
