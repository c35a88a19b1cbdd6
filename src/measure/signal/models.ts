// The signal's measurements: first what depends on the ground alone, and then what the reflectors add to it.
import type { Thing } from '../../airport/thing.js';
import { maxBy, sumBy } from '../../base/collections.js';
import { measured, notMeasured, valueOf, type Measured } from '../../base/measured.js';
import { lazy, oncePerValue, recentValues } from '../../base/tasks.js';
import { elevationOn } from '../../geo/profile.js';
import { whyUnpredictable } from '../../signal/index.js';
import type { CoursePrediction } from '../../signal/localizer/index.js';
import {
  shareOfLimit,
  type GlideSlopeSetup,
  type MeasuredBend,
  type ReflectedPath,
  type Reflector,
} from '../../signal/reflectors/index.js';
import type { ImageLayout } from '../../site/image-layout.js';
import type { Layout } from '../../site/layout.js';
import type { Site } from '../../site/site.js';
import type { ImageGround } from '../glide-slope/image-ground.js';
import { modeledLocalizerOf, type ModeledLocalizer } from './course.js';
import {
  glideSlopeSetupOf,
  modeledGlideSlopeOf,
  signalAmong,
  signalSiteOf,
  terrainSignalOf,
  type GroundFlights,
  type ModeledGlideSlope,
  type Signal,
  type TerrainSignal,
} from './path.js';
import { reflectorBounds, ReflectorFinder, type Reflectors } from './reflectors.js';
import { AntennaView, reflectorGaps, type ReflectorGaps, type SignalFacility } from './unmodeled.js';

/** Every scenario with this site shares them, so that only new reflectors are summed. */
export interface SignalModels {
  terrainSignal(): Measured<TerrainSignal>;
  modeledLocalizer(): Measured<ModeledLocalizer>;
  modeledGlideSlope(): Measured<ModeledGlideSlope>;
  readonly finder: ReflectorFinder;
  /** The glide slope's is only for a site that has one. */
  viewFrom(facility: SignalFacility): AntennaView;
}

export interface SignalMeasurements {
  reflectors(): Reflectors;
  course(): Measured<CoursePrediction>;
  /** The glide path, over the DEM and among the reflectors. */
  signal(): Measured<Signal>;
  /** The study's own type among the reflectors, even with no DEM. Undefined where there is no reflector or no model. */
  reflectedPath(): ReflectedPath | undefined;
  /** The reflectors that a prediction summed. */
  summed(facility: SignalFacility): readonly Reflector[];
  gaps(facility: SignalFacility): ReflectorGaps;
}

export interface SharedSignalWork {
  flights: GroundFlights;
  finder: ReflectorFinder;
}

export const sharedSignalWork = (site: Site): SharedSignalWork => ({
  flights: recentValues(3),
  finder: new ReflectorFinder(site),
});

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
  { flights, finder }: SharedSignalWork,
): SignalModels {
  const isChosen = site.analyses.has('signal');
  const terrainSignal = lazy((): Measured<TerrainSignal> => {
    if (!isChosen) return NOT_CHOSEN;
    if (!image()) return NOT_IMAGE;
    const ground = imageGround();
    return ground
      ? terrainSignalOf(ground, flights)
      : notMeasured('no DEM covers the ground in front of the mast');
  });
  return {
    terrainSignal,
    finder,
    viewFrom: oncePerValue((facility: SignalFacility) => new AntennaView(site, facility)),
    modeledLocalizer: lazy(() => (isChosen ? modeledLocalizerOf(site) : NOT_CHOSEN)),
    modeledGlideSlope: lazy(() => {
      const layout = image();
      if (!isChosen || !layout) return isChosen ? NOT_IMAGE : NOT_CHOSEN;
      const terrain = terrainSignal();
      if (terrain.kind === 'measured') return measured(terrain.value.modelOf(layout.type));
      if (imageGround()) return terrain;
      const setup = levelSetupOf(layout);
      const refusal = whyUnpredictable(setup.site);
      return refusal ? notMeasured(refusal) : measured(modeledGlideSlopeOf(setup));
    }),
  };
}

export function measureSignal(models: Layout & SignalModels): SignalMeasurements {
  const { site, inventory, finder } = models;
  const reflectors = lazy(() => finder.find(inventory(), reflectorBounds(site)));
  const path = lazy(() =>
    reflectors().modeled.length > 0
      ? valueOf(models.modeledGlideSlope())?.among(reflectors().modeled)
      : undefined,
  );
  const course = lazy(() => valueOf(models.modeledLocalizer())?.among(reflectors().modeled));
  return {
    reflectors,
    reflectedPath: () => (valueOf(models.modeledGlideSlope()) ? path()?.prediction : undefined),
    summed: (facility) => (facility === 'localizer' ? course() : path())?.summed ?? [],
    gaps: oncePerValue((facility: SignalFacility) =>
      reflectorGaps(site, inventory(), finder, models.viewFrom(facility)),
    ),
    course() {
      const localizer = models.modeledLocalizer();
      return localizer.kind === 'measured' ? measured(course()!.prediction) : localizer;
    },
    signal: lazy(() => {
      const terrain = models.terrainSignal();
      return terrain.kind === 'measured' ? measured(signalAmong(terrain.value, path()?.prediction)) : terrain;
    }),
  };
}

export const modelOf = (
  models: SignalModels,
  facility: SignalFacility,
): ModeledLocalizer | ModeledGlideSlope | undefined =>
  facility === 'localizer' ? valueOf(models.modeledLocalizer()) : valueOf(models.modeledGlideSlope());

/** The worst bend of one thing with nothing else standing, by a quick, coarse flight. Undefined if it cannot be flown. */
export function bendAloneOf(
  models: Layout & SignalModels,
  facility: SignalFacility,
  thing: Thing,
): MeasuredBend | undefined {
  const modeled = modelOf(models, facility);
  if (!modeled || !models.finder.canModel(thing)) return undefined;
  const reflectors = models.finder.alone(models.inventory().copyOf(thing), reflectorBounds(models.site));
  const bends = reflectors.map(modeled.bendAlone);
  const worst = maxBy(bends, shareOfLimit) ?? {
    bendUa: 0,
    limitUa: 1,
    distanceFt: 0,
  };
  // Its parts are taken to add in phase.
  return { ...worst, bendUa: worst.limitUa * sumBy(bends, shareOfLimit) };
}
