// Everything that the rules, the drawings and the figures know about a site.
import type { Entry, Inventory } from '../airport/inventory.js';
import type { Thing } from '../airport/thing.js';
import type { Measured } from '../base/measured.js';
import { lazy, oncePerValue, recentValues } from '../base/tasks.js';
import type { Family } from '../criteria/surfaces/surface.js';
import { alternativesOf } from '../site/alternatives.js';
import { localizerZones } from '../site/areas.js';
import { heldToSide } from '../site/glide-slope.js';
import { layoutOf, type Layout } from '../site/layout.js';
import type { Guess, Site } from '../site/site.js';
import type { Study } from '../study/schema.js';
import type { Tally } from './obstructions/clearance.js';
import { glideSlopeDisturbances, localizerDisturbances, type Disturbances } from './disturbances.js';
import { endFireGroundOf, type EndFireGround } from './glide-slope/end-fire-ground.js';
import { monitorSightsOf, type MonitorSight } from './glide-slope/end-fire-sight.js';
import { farFieldOf, type FarField } from './glide-slope/far-field.js';
import type { FarTerrain } from './far-terrain.js';
import type { GradedZone } from './grading.js';
import { imageGroundOf } from './glide-slope/image-ground-of.js';
import type { ImageGround } from './glide-slope/image-ground.js';
import { findIncursions, type Incursion } from './protection/incursions.js';
import { gradeLocalizerZone } from './localizer/grading.js';
import { ReflectingGround } from './localizer/vertical-null.js';
import { LocalizerSight } from './localizer/sight.js';
import type { Margin } from './obstructions/margins.js';
import { placeOnLoadedGround } from './place-on-ground.js';
import { scallopingOf, type Scalloping } from './localizer/scalloping.js';
import type { TerrainUnder } from './scan.js';
import {
  measureSignal,
  sharedSignalWork,
  signalModelsOf,
  type SharedSignalWork,
  type SignalMeasurements,
  type SignalModels,
} from './signal/models.js';
import { upslopeOf, type Upslope } from './glide-slope/upslope.js';

/** What the terrain near the antennas shows. */
interface GroundMeasurements extends SignalModels {
  readonly hasDem: boolean;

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

/** One system's share of the pass over all the terrain. */
export interface Scan {
  far: FarTerrain;
  /** In the airport's frame. Undefined for surfaces that were not scanned, or that the airport does not have. */
  under(family: Family, isStrictest?: boolean): TerrainUnder | undefined;
}

/** What the airport, with a scenario's changes, gives one of its systems. */
export interface Surroundings {
  change(inventory: Inventory): Inventory;
  readonly scan: Measured<Scan>;
  /** Its points are in the airport's frame. */
  tallyOf(family: Margin['family']): Tally;
  /** For a thing in the airport's frame. */
  marginsOf(thing: Thing): Margin[];
}

/** A site on its ground, among the things that stand today. Every scenario with this site shares it. */
export interface SiteMeasurements extends Layout, Readonly<GroundMeasurements> {
  /** The same with other choices, such as another type of antenna. */
  variant(choices: Partial<Study>): SiteMeasurements;
  /** The site as it would be with each other value of what the study leaves unknown. */
  alternatives(guesses: readonly Guess[]): (() => SiteMeasurements)[];
}

/**
 * It never changes. Each part is worked out when it is first asked for, so that a drag or a batch pays only for
 * what it uses, and is the same whenever that is. A part may throw `Unread`, so ask inside `reading`.
 */
export interface Measurements
  extends SiteMeasurements, Readonly<ThingMeasurements>, Omit<Surroundings, 'change'> {
  variant(choices: Partial<Study>): Measurements;
  alternatives(guesses: readonly Guess[]): (() => Measurements)[];
}

/** The slow work that a site's variants have in common. */
interface SharedWork extends SharedSignalWork {
  imageGrounds: (key: string, measure: () => ImageGround | undefined) => ImageGround | undefined;
}

export function measureSite(
  site: Site,
  shared: SharedWork = { ...sharedSignalWork(site), imageGrounds: recentValues(3) },
): SiteMeasurements {
  const layout = layoutOf(site);
  const { image } = layout;
  const hasDem = site.airport.ground.dems.length > 0;
  const imageGround = lazy(() => {
    const own = image();
    // Null reference and capture effect form the path with the same antenna, so they share their ground.
    return (
      own &&
      shared.imageGrounds(JSON.stringify([own.mast, own.antenna]), () => imageGroundOf(own))?.laidOutAs(own)
    );
  });
  const variant = (choices: Partial<Study>): SiteMeasurements =>
    measureSite(
      placeOnLoadedGround(heldToSide({ ...site.study, ...choices }, site.glideSlope?.side), site.airport),
      shared,
    );
  return {
    ...layout,
    ...signalModelsOf(layout, imageGround, shared),
    hasDem,

    variant,
    alternatives: alternativesOf(site, variant),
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
    reflectingGround: lazy(() => (hasDem ? new ReflectingGround(site) : undefined)),
    endFireGround: lazy(
      () =>
        site.glideSlope?.endFire &&
        endFireGroundOf(site, site.glideSlope, layout.glideSlopeAreas()[0]!.polygons[0]![0]!),
    ),
  };
}

export function measureAmong(own: SiteMeasurements, surroundings: Surroundings): Measurements {
  const { change, ...ofAirport } = surroundings;
  const { site, image } = own;
  const inventory = lazy(() => change(own.inventory()));
  const among = { ...own, inventory };
  const alternatives = oncePerValue((guesses: readonly Guess[]) =>
    own.alternatives(guesses).map((alternative) => lazy(() => measureAmong(alternative(), surroundings))),
  );
  return {
    ...among,
    ...ofAirport,
    ...measureSignal(among),
    variant: (choices) => measureAmong(own.variant(choices), surroundings),
    alternatives,
    localizerIncursions: lazy(() => findIncursions(among, own.localizerArea())),
    glideSlopeIncursions: lazy(() => own.glideSlopeAreas().flatMap((area) => findIncursions(among, area))),
    localizerDisturbances: lazy(() => localizerDisturbances(among)),
    glideSlopeDisturbances: lazy(() => image() && glideSlopeDisturbances(among, image()!)),
    fresnelWater: lazy(() => (image() ? inventory().inside(['is-water'], [[image()!.envelope().ring]]) : [])),
    localizerSight: lazy(() => new LocalizerSight(among)),
    monitorSights: lazy(() => (site.glideSlope?.endFire ? monitorSightsOf(among, site.glideSlope) : [])),
    scalloping: lazy(() => scallopingOf(among)),
  };
}
