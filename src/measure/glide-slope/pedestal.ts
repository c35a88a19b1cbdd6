// 3-7c(4): how far the ground that forms the glide path steps down from the runway.
import { median } from '../../base/collections.js';
import { round } from '../../base/format.js';
import { valueAt } from '../../geo/convex.js';
import { spread } from '../../geo/plane.js';
import { elevationOn } from '../../geo/profile.js';
import { ImageLayout } from '../../site/image-layout.js';
import type { GlideSlope, Site } from '../../site/site.js';
import { Quality } from '../../terrain/dem.js';
import { isPoor } from '../dem-caveat.js';
import { groundPlaneOf } from './ground-plane.js';

/** Undefined where no DEM is fine enough to show a step. A step within the DEM's accuracy is 0. */
export function measurePedestalFt(site: Site): number | undefined {
  const { glideSlope, runway, airport } = site;
  if (!glideSlope || runway.source === 'none') return undefined;
  const found =
    glideSlope.type === 'end-fire'
      ? underAntennas(site, glideSlope)
      : onPlane(new ImageLayout(site, glideSlope, glideSlope.type));
  if (!found || isPoor(found.quality)) return undefined;
  const { accuracyFt } = found.quality;
  const alongFt = glideSlope.point[0];
  const runwayFt = elevationOn(runway.profile, alongFt);
  // Where the DEM shows the runway itself, the step is taken within the DEM, so that its datum cancels.
  const shownFt = median(
    spread(-24, 24, 13).map((stepFt) => airport.ground.elevationFt(alongFt + stepFt, 0)),
  );
  const expectedFt = runwayFt + (airport.demOffsetFt ?? 0);
  const showsRunway =
    Math.abs(shownFt - expectedFt) <= site.criteria.reader()('glideSlope.pedestal.toleranceFt');
  const stepFt = (showsRunway ? shownFt : expectedFt) - found.elevationFt;
  return Math.abs(stepFt) <= accuracyFt ? 0 : round(stepFt, 1);
}

interface Base {
  elevationFt: number;
  quality: Quality;
}

/** A uniform slope across tips the path but does not lower it (3-7c(2)), so the plane is read at the centerline. */
function onPlane(layout: ImageLayout): Base | undefined {
  const fitted = groundPlaneOf(layout);
  return fitted && { elevationFt: valueAt(fitted.plane, [layout.mast[0], 0]), quality: fitted.quality };
}

/** No slope makes up for the step under an end-fire (3-7c(4)(a)). */
function underAntennas(
  { airport: { ground } }: Site,
  { point: [alongFt, rightFt] }: GlideSlope,
): Base | undefined {
  const elevationFt = median(
    spread(-24, 24, 13).map((stepFt) => ground.elevationFt(alongFt + stepFt, rightFt)),
  );
  return Number.isNaN(elevationFt)
    ? undefined
    : { elevationFt, quality: new Quality().add(ground.demAt(alongFt, rightFt)) };
}
