// 3-3e(2): the plane that forms an image glide path. docs/internals/method.md gives the steps.
import { median } from '../../base/collections.js';
import { oncePerObject, recentValues } from '../../base/tasks.js';
import { valueAt, type Linear } from '../../geo/convex.js';
import { boundsOf, boundsRing, rectangle } from '../../geo/plane.js';
import type { ImageLayout } from '../../site/image-layout.js';
import { Cells, rectangleArea } from '../../terrain/cells.js';
import type { Quality } from '../../terrain/dem.js';
import { fitPlane } from '../../terrain/fit.js';
import type { Ground } from '../../terrain/ground.js';

const FEWEST_CELLS = 30;
/** The mast's own ground reaches this far, and a plane may miss it by this much, as it does a pad. */
const [FOOT_FT, OFF_PLANE_FT] = [30, 5];
const NEARER_REACHES_FT = [300, 150, 75];
/** The pedestal, the roughness and each type that is tried all ask for the same few planes. */
const MOST_KEPT = 8;

export interface GroundPlane {
  plane: Linear;
  /** How far from the mast it was fitted: Infinity where that was all of Area A. */
  reachFt: number;
  /** Of Area A. */
  quality: Quality;
}

const keptFor = oncePerObject<Ground, ReturnType<typeof recentValues<GroundPlane | undefined>>>(() =>
  recentValues(MOST_KEPT),
);

/** Undefined where too little of Area A has data to fix a plane. */
export function groundPlaneOf(layout: ImageLayout): GroundPlane | undefined {
  const { ground } = layout.site.airport;
  const [areaA] = layout.zones;
  if (ground.dems.length === 0 || areaA?.kind !== 'glide-slope-a') return undefined;

  const key = JSON.stringify([areaA.ring, layout.mast, layout.antenna]);
  return keptFor(ground)(key, () => fitAreaA(layout, Cells.inRing(ground, areaA.ring)));
}

function fitAreaA(layout: ImageLayout, cells: Cells): GroundPlane | undefined {
  const quality = cells.quality();
  if (quality.voidCells > quality.cells / 2) return undefined;
  const core = cells.within(layout.envelope()).withValues();
  const plane = (core.count >= FEWEST_CELLS && fitPlane(core)) || fitPlane(cells);
  return (
    plane && {
      ...anchoredAtMast(plane, layout, cells, Math.max(OFF_PLANE_FT, quality.accuracyFt)),
      quality,
    }
  );
}

/**
 * Most of Area A may lie beyond a drop or a rise, and then a fit to all of it misses the ground that the mast stands on.
 * Smooth ground starts at the mast (3-3e(3)(b)), so the plane is fitted to nearer and nearer ground until it meets it.
 */
function anchoredAtMast(
  plane: Linear,
  { mast }: ImageLayout,
  cells: Cells,
  toleranceFt: number,
): Omit<GroundPlane, 'quality'> {
  const within = (reachFt: number): Cells =>
    cells.within(rectangleArea(boundsRing(boundsOf([mast], reachFt)))).withValues();
  const foot = within(FOOT_FT);
  const meets = (fit: Linear, among: Cells): boolean => {
    const missesFt: number[] = [];
    for (const strip of among.strips)
      for (let col = strip.start; col < strip.end; col++)
        missesFt.push(strip.elevationFt(col) - valueAt(fit, [strip.alongFt(col), strip.rightFt(col)]));
    return Math.abs(median(missesFt)) <= toleranceFt;
  };
  if (foot.count === 0 || meets(plane, foot)) return { plane, reachFt: Infinity };
  for (const reachFt of NEARER_REACHES_FT) {
    const near = within(reachFt);
    const fit = near.count >= FEWEST_CELLS ? fitPlane(near) : undefined;
    const ahead = near.within(
      rectangleArea(rectangle([mast[0] - reachFt, mast[0]], [mast[1] - FOOT_FT, mast[1] + FOOT_FT])),
    );
    if (fit && meets(fit, foot) && meets(fit, ahead)) return { plane: fit, reachFt };
  }
  return { plane, reachFt: Infinity };
}
