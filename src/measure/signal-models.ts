// The signal's measurements: first what depends on the ground alone, and then what the reflectors add to it.
import type { Inventory } from '../airport/inventory.js';
import { measured, notMeasured, valueOf, type Measured } from '../base/measured.js';
import { lazy } from '../base/tasks.js';
import { elevationOn } from '../geo/profile.js';
import { whyUnpredictable } from '../signal/index.js';
import type { CoursePrediction } from '../signal/localizer/index.js';
import { GlideSlopeModel, type GlideSlopeSetup, type ReflectedPath } from '../signal/reflectors/index.js';
import type { ImageLayout } from '../site/image-layout.js';
import type { Layout } from '../site/layout.js';
import { modeledLocalizerOf, type ModeledLocalizer } from './course.js';
import type { ImageGround } from './image-ground.js';
import { reflectorFinder, reflectorGaps, type ReflectorGaps, type Reflectors } from './reflectors.js';
import {
  glideSlopeSetupOf,
  signalAmong,
  signalSiteOf,
  terrainSignalOf,
  type Signal,
  type TerrainSignal,
} from './signal.js';

/** One image glide slope, which can be flown among any reflectors. Its ground is level where no DEM gives it. */
export interface ModeledGlideSlope {
  setup: GlideSlopeSetup;
  model(): GlideSlopeModel;
}

/** They are kept when the inventory changes, so that only new reflectors are summed. */
export interface SignalModels {
  terrainSignal(): Measured<TerrainSignal>;
  modeledLocalizer(): Measured<ModeledLocalizer>;
  modeledGlideSlope(): Measured<ModeledGlideSlope>;
  findReflectors(inventory: Inventory): Reflectors;
}

export interface SignalMeasurements {
  reflectors(): Reflectors;
  course(): Measured<CoursePrediction>;
  courseGaps(): ReflectorGaps;
  /** The glide path, over the DEM and among the reflectors. */
  signal(): Measured<Signal>;
  /** The study's own type among the reflectors, even with no DEM. Undefined where there is no reflector or no model. */
  reflectedPath(): ReflectedPath | undefined;
  /** Only for a site with a glide slope. */
  pathGaps(): ReflectorGaps;
}

const NOT_CHOSEN = notMeasured('the signal analysis was not chosen');
const NOT_IMAGE = notMeasured('only image glide slopes are modeled');

/** The plane runs level across the runway, from the threshold's elevation to the foot of the mast. */
function levelSetupOf(layout: ImageLayout): GlideSlopeSetup {
  const { site, glideSlope } = layout;
  const thresholdElevationFt = elevationOn(site.runway.profile, 0);
  const footFt = glideSlope.ground.elevationFt;
  const slopeAlong = (footFt + glideSlope.pedestalFt - thresholdElevationFt) / glideSlope.point[0];
  const signalSite = signalSiteOf(layout, [thresholdElevationFt - glideSlope.pedestalFt, slopeAlong, 0]);
  return glideSlopeSetupOf(site, layout.type, { ...signalSite, thresholdElevationFt });
}

export function signalModelsOf(
  { site, image }: Layout,
  imageGround: () => ImageGround | undefined,
): SignalModels {
  const isChosen = site.analyses.has('signal');
  const terrainSignal = lazy((): Measured<TerrainSignal> => {
    if (!isChosen) return NOT_CHOSEN;
    if (!image()) return NOT_IMAGE;
    const ground = imageGround();
    return ground ? terrainSignalOf(ground) : notMeasured('no DEM covers the ground in front of the mast');
  });
  return {
    terrainSignal,
    findReflectors: reflectorFinder(site),
    modeledLocalizer: lazy(() => (isChosen ? modeledLocalizerOf(site) : NOT_CHOSEN)),
    modeledGlideSlope: lazy(() => {
      const layout = image();
      if (!isChosen || !layout) return isChosen ? NOT_IMAGE : NOT_CHOSEN;
      const terrain = terrainSignal();
      if (terrain.kind === 'not-measured' && imageGround()) return terrain;
      const setup = valueOf(terrain)?.setupOf(layout.type) ?? levelSetupOf(layout);
      const refusal = whyUnpredictable(setup.site);
      return refusal
        ? notMeasured(refusal)
        : measured({ setup, model: lazy(() => new GlideSlopeModel(setup)) });
    }),
  };
}

export function measureSignal({ site, inventory }: Layout, models: SignalModels): SignalMeasurements {
  const reflectors = lazy(() => models.findReflectors(inventory()));
  const reflectedPath = lazy(() => {
    const glideSlope = valueOf(models.modeledGlideSlope());
    return glideSlope && reflectors().modeled.length > 0
      ? glideSlope.model().predict(reflectors().modeled)
      : undefined;
  });
  return {
    reflectors,
    reflectedPath,
    courseGaps: lazy(() => reflectorGaps(site, inventory(), reflectors(), site.localizer)),
    pathGaps: lazy(() => reflectorGaps(site, inventory(), reflectors(), site.glideSlope!)),
    course: lazy(() => {
      const localizer = models.modeledLocalizer();
      if (localizer.kind === 'not-measured') return localizer;
      const { modeled } = reflectors();
      return measured(
        modeled.length > 0 ? localizer.value.model().predict(modeled) : localizer.value.clear(),
      );
    }),
    signal: lazy(() => {
      const terrain = models.terrainSignal();
      return terrain.kind === 'measured' ? measured(signalAmong(terrain.value, reflectedPath())) : terrain;
    }),
  };
}
