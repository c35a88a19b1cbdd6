// Everything that the rules, the drawings and the figures know about a site.
import type { Entry, Inventory } from '../airport/inventory.js';
import { notMeasured, type Measured } from '../base/measured.js';
import { lazy } from '../base/tasks.js';
import { alternativesOf } from '../site/alternatives.js';
import { localizerZones } from '../site/areas.js';
import { layoutOf, type Layout } from '../site/layout.js';
import type { Guess, Site } from '../site/site.js';
import { glideSlopeDisturbances, localizerDisturbances, type Disturbances } from './disturbances.js';
import { endFireGroundOf, type EndFireGround } from './end-fire-ground.js';
import { monitorSightsOf, type MonitorSight } from './end-fire-sight.js';
import { farFieldOf, type FarField } from './far-field.js';
import type { GradedZone } from './grading.js';
import { ImageGround } from './image-ground.js';
import { findIncursions, type Incursion } from './incursions.js';
import { gradeLocalizerZone } from './localizer-grading.js';
import { ReflectingGround } from './localizer-null.js';
import { LocalizerSight } from './localizer-sight.js';
import { placeOnLoadedGround } from './place-on-ground.js';
import { scallopingOf, type Scalloping } from './scalloping.js';
import type { Scan } from './scan.js';
import {
  measureSignal,
  signalModelsOf,
  type SignalMeasurements,
  type SignalModels,
} from './signal-models.js';
import { upslopeOf, type Upslope } from './upslope.js';

/** What the terrain near the antennas shows. */
interface GroundMeasurements extends SignalModels {
  localizerZones(): GradedZone[];
  /** Undefined where no DEM gives a ground plane. */
  imageGround(): ImageGround | undefined;
  imageZones(): GradedZone[];
  farField(): FarField | undefined;
  upslope(): Upslope | undefined;
  /** In front of the localizer. Undefined without a DEM. */
  reflectingGround(): ReflectingGround | undefined;
  endFireGround(): EndFireGround | undefined;
}

/** What depends on the things in the inventory. */
interface ThingMeasurements extends SignalMeasurements {
  localizerIncursions(): Incursion[];
  glideSlopeIncursions(): Incursion[];
  localizerDisturbances(): Disturbances;
  /** Undefined unless the glide slope is an image type. */
  glideSlopeDisturbances(): Disturbances | undefined;
  /** The water in the Fresnel envelope. */
  fresnelWater(): Entry[];
  localizerSight(): LocalizerSight;
  /** Empty unless the glide slope is an end-fire. */
  monitorSights(): MonitorSight[];
  scalloping(): Scalloping;
}

/**
 * It never changes. Each part is worked out when it is first asked for, so that a drag or a batch pays only for
 * what it uses, and is the same whenever that is.
 */
export interface Measurements extends Layout, Readonly<GroundMeasurements>, Readonly<ThingMeasurements> {
  readonly hasDem: boolean;
  /** The one pass over all the terrain and objects under the surfaces. */
  readonly scan: Measured<Scan>;
  /** The site as it would be with each other value of what the study leaves unknown. */
  alternatives(guesses: readonly Guess[]): (() => Measurements)[];
}

/** Measures a site whose nearby terrain has been read. It leaves out the scan. */
export function measureNear(site: Site): Measurements {
  const layout = layoutOf(site);
  const ground = measureGround(layout);
  return {
    ...layout,
    ...ground,
    ...measureThings(layout, ground),
    hasDem: site.airport.ground.dems.length > 0,
    scan: notMeasured('The terrain and the objects under the surfaces have not been scanned.'),
    alternatives: alternativesOf(site, (study) => measureNear(placeOnLoadedGround(study, site.airport))),
  };
}

/** The same site among other things, such as with a proposed building. The ground is not measured again. */
export function withInventory(measurements: Measurements, inventory: Inventory): Measurements {
  const layout = { ...measurements, inventory: () => inventory };
  return { ...layout, ...measureThings(layout, measurements) };
}

function measureGround(layout: Layout): GroundMeasurements {
  const { site, image } = layout;
  const imageGround = lazy(() => image() && ImageGround.of(image()!));
  return {
    localizerZones: lazy(() => localizerZones(site).map((zone) => gradeLocalizerZone(site, zone))),
    imageGround,
    imageZones: lazy(
      () =>
        imageGround()?.zones() ??
        image()?.zones.map((zone) => ({ zone, requirement: image()!.requirementOf(zone) })) ??
        [],
    ),
    farField: lazy(() => imageGround() && farFieldOf(imageGround()!)),
    upslope: lazy(() => site.glideSlope && upslopeOf(site, site.glideSlope.point)),
    reflectingGround: lazy(() =>
      site.airport.ground.dems.length > 0 ? new ReflectingGround(site) : undefined,
    ),
    endFireGround: lazy(
      () =>
        site.glideSlope?.endFire &&
        endFireGroundOf(site, site.glideSlope, layout.glideSlopeAreas()[0]!.polygons[0]![0]!),
    ),
    ...signalModelsOf(layout, imageGround),
  };
}

function measureThings(layout: Layout, models: SignalModels): ThingMeasurements {
  const { image, inventory } = layout;
  return {
    ...measureSignal(layout, models),
    localizerIncursions: lazy(() => findIncursions(layout, layout.localizerArea())),
    glideSlopeIncursions: lazy(() =>
      layout.glideSlopeAreas().flatMap((area) => findIncursions(layout, area)),
    ),
    localizerDisturbances: lazy(() => localizerDisturbances(layout)),
    glideSlopeDisturbances: lazy(() => image() && glideSlopeDisturbances(layout, image()!)),
    fresnelWater: lazy(() => (image() ? inventory().inside(['is-water'], [[image()!.envelope().ring]]) : [])),
    localizerSight: lazy(() => new LocalizerSight(layout)),
    monitorSights: lazy(() =>
      layout.site.glideSlope?.endFire ? monitorSightsOf(layout, layout.site.glideSlope) : [],
    ),
    scalloping: lazy(() => scallopingOf(layout)),
  };
}
