// Runs the glide path prediction on a site: over the ground as it is, and as it would be after grading.
import { measured, notMeasured, type Measured } from '../base/measured.js';
import { lazy } from '../base/tasks.js';
import { IMAGE_TYPES } from '../criteria/vocabulary.js';
import type { Linear } from '../geo/convex.js';
import { boundsOf, boundsRing } from '../geo/plane.js';
import { elevationOn } from '../geo/profile.js';
import type { Point, Ring } from '../geo/shapes.js';
import {
  bendSources,
  predict,
  sampleSurface,
  signalFootprint,
  whyUnpredictable,
  type BendSource,
  type Ground,
  type Prediction,
  type SignalSite,
} from '../signal/index.js';
import type { ImageLayout } from '../site/image-layout.js';
import type { ImageGround } from './image-ground.js';

export interface Signal {
  /** Every image type, for comparison. */
  predictions: Prediction[];
  /** The study's own type. */
  own: Prediction;
  /** The same after the grading zones are graded; undefined where that moves no earth. */
  graded(): Prediction | undefined;
  sources(): BendSource[];
}

export const mastPosition = ([alongFt, rightFt]: Point): SignalSite['mast'] => ({ alongFt, rightFt });

/** Convex pieces that hold all the ground a prediction reads for these masts. */
export function signalRings(masts: readonly Point[]): Ring[] {
  const outline = signalFootprint(masts.map(mastPosition));
  const stations = outline.length / 2;
  return Array.from({ length: stations - 1 }, (_, i) =>
    boundsRing(boundsOf([outline[i]!, outline[i + 1]!, outline.at(-i - 1)!, outline.at(-i - 2)!])),
  );
}

export function signalSiteOf({ mast, glideSlope, site }: ImageLayout, plane: Linear): SignalSite {
  return {
    mast: mastPosition(mast),
    plane: { elevationFt: plane[0], slopeAlong: plane[1], slopeRight: plane[2] },
    angleDeg: glideSlope.angleDeg,
    wavelengthFt: glideSlope.wavelengthFt,
    thresholdElevationFt: elevationOn(site.runway.profile, 0) + (site.airport.demOffsetFt ?? 0),
    tchFt: glideSlope.tchFt,
  };
}

/** The prediction, or why there can be none. */
export function signalOf(ground: ImageGround): Measured<Signal> {
  const { layout } = ground;
  const { category, airport } = layout.site;
  const site = signalSiteOf(layout, ground.plane);
  const refusal = whyUnpredictable(site);
  if (refusal) return notMeasured(refusal);
  const surface = sampleSurface(airport.ground.elevationFt, [site.mast]);
  const predictions = predict(surface, site, { types: IMAGE_TYPES, category });
  const own = predictions.find(({ type }) => type === layout.type)!;
  return measured({
    predictions,
    own,
    sources: lazy(() => bendSources(surface, site, own)),
    graded: lazy(() => {
      if (
        ground
          .zones()
          .every(({ cutCubicYards = 0, fillCubicYards = 0 }) => cutCubicYards + fillCubicYards < 1)
      )
        return undefined;
      const gradedSite = signalSiteOf(layout, ground.designPlane());
      if (whyUnpredictable(gradedSite)) return undefined;
      return predict(sampleSurface(gradedGround(ground), [site.mast]), gradedSite, {
        types: [layout.type],
        category,
      })[0];
    }),
  });
}

function gradedGround(ground: ImageGround): Ground {
  const { elevationFt } = ground.layout.site.airport.ground;
  const zones = ground.layout.zones.map((zone) => ({
    bounds: boundsOf(zone.ring),
    grade: ground.graderOf(zone),
  }));
  return (alongFt, rightFt) => {
    const naturalFt = elevationFt(alongFt, rightFt);
    for (const { bounds, grade } of zones) {
      if (alongFt >= bounds[0] && alongFt <= bounds[2] && rightFt >= bounds[1] && rightFt <= bounds[3])
        return grade(alongFt, rightFt, naturalFt, ground.quality.accuracyFt);
    }
    return naturalFt;
  };
}
