// Runs the glide path prediction on a site: over the ground as it is, and as it would be after grading.
import { measured, notMeasured, type Measured } from '../../base/measured.js';
import { lazy, oncePerObject, oncePerValue, type recentValues } from '../../base/tasks.js';
import { IMAGE_TYPES, type ImageType } from '../../criteria/vocabulary.js';
import type { Linear } from '../../geo/convex.js';
import { boundsOf, boundsRing } from '../../geo/plane.js';
import { elevationOn } from '../../geo/profile.js';
import type { Point, Ring } from '../../geo/shapes.js';
import {
  bendSources,
  predictWithFields,
  sampleSurface,
  signalFootprint,
  whyUnpredictable,
  type ApproachFields,
  type BendSource,
  type GroundFunction,
  type Prediction,
  type SignalSite,
} from '../../signal/index.js';
import {
  GlideSlopeModel,
  type GlideSlopeSetup,
  type MeasuredBend,
  type ReflectedPath,
  type Reflector,
} from '../../signal/reflectors/index.js';
import type { ImageLayout } from '../../site/image-layout.js';
import type { Site } from '../../site/site.js';
import { flightsAmong, type FlownAmong } from './crowd.js';
import type { ImageGround } from '../glide-slope/image-ground.js';

/** One image glide slope, which can be flown among any reflectors. Its ground is level where no DEM gives it. */
export interface ModeledGlideSlope {
  setup: GlideSlopeSetup;
  model(): GlideSlopeModel;
  /** One reflector with nothing else standing, by a quick, coarse flight. */
  bendAlone(reflector: Reflector): MeasuredBend;
  among(reflectors: readonly Reflector[]): FlownAmong<ReflectedPath>;
}

export const pathShare = ({ worst }: Pick<ReflectedPath, 'worst'>): number => worst.worstUa / worst.limitUa;

export function modeledGlideSlopeOf(setup: GlideSlopeSetup): ModeledGlideSlope {
  const model = lazy(() => new GlideSlopeModel(setup));
  const { alongFt, rightFt } = setup.site.mast;
  return {
    setup,
    model,
    bendAlone: oncePerObject((each: Reflector) => model().bendAlone(each)),
    among: flightsAmong([alongFt, rightFt], (...flown) => model().predict(...flown), pathShare),
  };
}

/** All three types are flown over one ground at once, so a site's variants share their flights. */
export type GroundFlights = ReturnType<
  typeof recentValues<{
    surface: ReturnType<typeof sampleSurface>;
    predictions: Prediction[];
    setups: TerrainSignal['modelOf'];
  }>
>;

/** The path over the ground alone. */
export interface TerrainSignal {
  type: ImageType;
  /** Every image type, for comparison. */
  predictions: Prediction[];
  modelOf(type: ImageType): ModeledGlideSlope;
  /** The study's type after the grading zones are graded; undefined where that moves no earth. */
  graded(): { prediction: Prediction; modeled: ModeledGlideSlope } | undefined;
  sources(): BendSource[];
}

/** The level run and the clearance are those of the ground alone. */
export type SitePrediction = Prediction & ReflectedPath;

/** The path over the ground and among the reflectors. */
export interface Signal {
  /** Every image type, for comparison. */
  predictions(): SitePrediction[];
  /** The study's own type. */
  own: SitePrediction;
  /** The same after the grading zones are graded; undefined where that moves no earth. */
  graded(): SitePrediction | undefined;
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

export function glideSlopeSetupOf(
  { category, criteria }: Site,
  type: ImageType,
  site: SignalSite,
  ground?: ApproachFields,
): GlideSlopeSetup {
  return { site, type, category, dampingFt: criteria.reader()('receiver.dampingFt'), ground };
}

/** The prediction, or why there can be none. */
export function terrainSignalOf(ground: ImageGround, flights: GroundFlights): Measured<TerrainSignal> {
  const { layout } = ground;
  const { category, airport } = layout.site;
  const site = signalSiteOf(layout, ground.plane);
  const refusal = whyUnpredictable(site);
  if (refusal) return notMeasured(refusal);
  const { surface, predictions, setups } = flights(JSON.stringify(site), () => {
    const sampled = sampleSurface(airport.ground.elevationFt, [site.mast]);
    const flown = predictWithFields(sampled, site, { types: IMAGE_TYPES, category });
    const setups = oncePerValue((type: ImageType) =>
      modeledGlideSlopeOf(glideSlopeSetupOf(layout.site, type, site, flown.ground)),
    );
    return { surface: sampled, predictions: flown.predictions, setups };
  });
  return measured({
    type: layout.type,
    predictions,
    modelOf: setups,
    sources: lazy(() =>
      bendSources(
        surface,
        site,
        predictions.find(({ type }) => type === layout.type)!,
      ),
    ),
    graded: lazy(() => {
      if (
        ground
          .zones()
          .every(({ cutCubicYards = 0, fillCubicYards = 0 }) => cutCubicYards + fillCubicYards < 1)
      )
        return undefined;
      const gradedSite = signalSiteOf(layout, ground.designPlane());
      if (whyUnpredictable(gradedSite)) return undefined;
      const after = predictWithFields(sampleSurface(gradedGround(ground), [site.mast]), gradedSite, {
        types: [layout.type],
        category,
      });
      return {
        prediction: after.predictions[0]!,
        modeled: modeledGlideSlopeOf(glideSlopeSetupOf(layout.site, layout.type, gradedSite, after.ground)),
      };
    }),
  });
}

/** `path` is the study's own type among the reflectors. The comparisons are flown among only those that bend it. */
export function signalAmong(terrain: TerrainSignal, path: ReflectedPath | undefined): Signal {
  const bending = path?.reflectors.map(({ reflector }) => reflector) ?? [];
  const joined = (prediction: Prediction, reflected?: ReflectedPath): SitePrediction => ({
    ...prediction,
    reflectors: [],
    reflectorsByZone: [],
    ...reflected,
  });
  const compared = (prediction: Prediction, { among }: ModeledGlideSlope): SitePrediction =>
    joined(prediction, bending.length > 0 ? among(bending).prediction : undefined);
  const own = joined(
    terrain.predictions.find(({ type }) => type === terrain.type)!,
    path,
  );
  return {
    own,
    sources: terrain.sources,
    predictions: lazy(() =>
      terrain.predictions.map((each) =>
        each.type === own.type ? own : compared(each, terrain.modelOf(each.type)),
      ),
    ),
    graded: lazy(() => {
      const graded = terrain.graded();
      return graded && compared(graded.prediction, graded.modeled);
    }),
  };
}

function gradedGround(ground: ImageGround): GroundFunction {
  const { elevationFt } = ground.layout.site.airport.ground;
  const zones = ground.layout.zones.map((zone) => ({
    bounds: boundsOf(zone.ring),
    grader: ground.graderOf(zone),
  }));
  return (alongFt, rightFt) => {
    const naturalFt = elevationFt(alongFt, rightFt);
    for (const { bounds, grader } of zones) {
      if (alongFt >= bounds[0] && alongFt <= bounds[2] && rightFt >= bounds[1] && rightFt <= bounds[3])
        return grader.gradedFt(alongFt, rightFt, naturalFt, ground.quality.accuracyFt);
    }
    return naturalFt;
  };
}
