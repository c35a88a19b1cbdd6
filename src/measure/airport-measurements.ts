// Everything that can be measured of one scenario. Scenarios that are made from one another share what they can.
import type { Airport } from '../airport/airport.js';
import type { Scenario, ThingChanges } from '../airport/scenario.js';
import { ThingIndex } from '../airport/thing-index.js';
import type { Thing, ThingKey } from '../airport/thing.js';
import { isUnderSurfaces, UNDER_SURFACES } from '../airport/traits.js';
import { measured, notMeasured, valueOf } from '../base/measured.js';
import { lazy } from '../base/tasks.js';
import { reading } from '../base/unread.js';
import { isDesignFamily, outlineOf, type Family } from '../criteria/surfaces/surface.js';
import type { NeighborPart } from '../site/neighbors.js';
import type { Study } from '../study/schema.js';
import type { ScanRequest } from '../terrain/scan.js';
import {
  measureAmong,
  measureSite,
  type Measurements,
  type Scan,
  type SiteMeasurements,
} from './measurements.js';
import { ceilingsOf, leadOf, type Ceiling } from './obstructions/ceilings.js';
import type { ClearanceRows } from './obstructions/clearance-rows.js';
import { Clearances } from './obstructions/clearance.js';
import { MarginTest, type Margin } from './obstructions/margins.js';
import { nearRings, placeOnGround } from './place-on-ground.js';
import { placeSystems, type PlacedSystems, type UnplacedSystem } from './place-systems.js';
import { scanAirport, type AirportScan } from './scan.js';

/** What the systems' places decide, whatever is built or removed. */
interface Placement extends Omit<PlacedSystems, 'sites'> {
  systems: SiteMeasurements[];
  ceilings: Ceiling[];
  test: MarginTest;
  /** Of the things that stand today, less those that are removed. */
  clearances(removed: ReadonlySet<ThingKey>): Clearances;
}

export interface ScanChoices {
  /** The surfaces to test the terrain against. Default: all that are chosen, with the terrain under the service volumes. */
  families?: readonly Family[];
  /** Things that other scenarios will add, so that their ground is read in the same pass. */
  later?: readonly Thing[];
  /** Whether to work out the slow measurements meanwhile, for a caller that will ask for them all. */
  worksAhead?: boolean;
  onProgress?: ScanRequest['onProgress'];
}

const NOT_SCANNED = notMeasured('The terrain under the surfaces has not been scanned.');

/** It never changes, and each part is worked out when it is first asked for. */
export class AirportMeasurements {
  /** One for each system that could be placed, in its own frame. */
  readonly systems: Measurements[];
  private readonly standing = lazy(() => this.placement.clearances(new Set(this.changes.remove)));
  private readonly added = lazy(
    () => new Clearances(this.test, (this.changes.add ?? []).filter(isUnderSurfaces), new Map()),
  );

  private constructor(
    readonly airport: Airport,
    private readonly placement: Placement,
    readonly changes: ThingChanges,
    readonly scan: AirportScan | undefined,
  ) {
    const { add = [], remove = [] } = changes;
    const proposals = new ThingIndex(add);
    this.systems = placement.systems.map((system, i) => {
      const ownerOf = (family: Margin['family']): string | null =>
        family === 'part77' || family === 'height' || isDesignFamily(family) ? null : system.site.runway.id;
      const under: Scan['under'] = (family, isStrictest = false) => {
        const ceiling = this.ceilings.find(
          (each) =>
            each.system === ownerOf(family) && each.family === family && each.isStrictest === isStrictest,
        );
        return ceiling && scan!.under(ceiling);
      };
      return measureAmong(system, {
        change: (inventory) =>
          (remove.length > 0 ? inventory.without(remove) : inventory).withProposals(proposals),
        scan: scan ? measured({ far: scan.far[i]!, under }) : NOT_SCANNED,
        tallyOf: (family) =>
          this.standing()
            .tallyOf(ownerOf(family), family)
            .plus(this.added().tallyOf(ownerOf(family), family)),
        marginsOf: (thing) => this.test.marginsOf(thing),
      });
    });
  }

  /** Places the systems and reads the ground near them. It leaves out the scan. */
  static async of(
    airport: Airport,
    { choices, ...changes }: Scenario,
    isReviewed = false,
  ): Promise<AirportMeasurements> {
    const { sites, ...rest } = await placeSystems(airport, choices, isReviewed);
    return new AirportMeasurements(
      airport,
      placementOf(
        airport,
        sites.map((site) => measureSite(site)),
        rest,
      ),
      changes,
      undefined,
    );
  }

  get lead(): Measurements {
    return leadOf(this.systems);
  }

  get ceilings(): readonly Ceiling[] {
    return this.placement.ceilings;
  }

  /** The surfaces that the chosen analyses test and draw. */
  get chosenCeilings(): Ceiling[] {
    const chosen = this.systems
      .map(({ site }) => site)
      .filter(({ analyses }) => analyses.has('obstructions'));
    return this.ceilings.filter(
      ({ system, family }) =>
        !isDesignFamily(family) && chosen.some(({ runway }) => system === null || system === runway.id),
    );
  }

  get test(): MarginTest {
    return this.placement.test;
  }

  get unplaced(): readonly UnplacedSystem[] {
    return this.placement.unplaced;
  }

  get neighborParts(): readonly NeighborPart[] {
    return this.placement.parts;
  }

  /** Each thing against the surfaces: those that stand, and then those that are added. */
  clearances(): ClearanceRows[] {
    return this.chosenCeilings.length > 0 ? [this.standing().rows, this.added().rows] : [];
  }

  /** The same systems among other things. The facilities stay where they were placed. */
  among(changes: ThingChanges): AirportMeasurements {
    return new AirportMeasurements(this.airport, this.placement, changes, this.scan);
  }

  /** The same airport with other choices for one system, on the same runway. It leaves out the scan. */
  async withSystem(index: number, study: Study): Promise<AirportMeasurements> {
    const { systems, unplaced, parts } = this.placement;
    const moved = measureSite(await placeOnGround(study, systems[index]!.site.airport));
    const placement = placementOf(this.airport, systems.with(index, moved), { unplaced, parts });
    return new AirportMeasurements(this.airport, placement, this.changes, undefined);
  }

  /** Adds the one pass over all the terrain, which also reads the ground under the things. */
  async scanned({
    families,
    later = [],
    worksAhead,
    onProgress,
  }: ScanChoices = {}): Promise<AirportMeasurements> {
    const { airport, systems, changes } = this;
    const ceilings = this.chosenCeilings.filter(({ family }) => families?.includes(family as Family) ?? true);
    const hasDem = airport.ground.dems.length > 0;
    const standing = hasDem && this.chosenCeilings.length > 0 ? airport.inventory.all(UNDER_SURFACES) : [];
    const [scan] = await Promise.all([
      scanAirport(
        airport,
        systems.map(({ site }) => site),
        {
          ceilings,
          nearRings: () =>
            systems.flatMap((system) =>
              nearRings(system).map((ring) => ring.map(system.site.airport.axes.place)),
            ),
          readsFar: !families,
          things: standing.concat(
            changes.add ?? [],
            later,
            this.neighborParts.map(({ thing }) => thing),
          ),
          onProgress,
        },
      ),
      worksAhead && hasDem && workAhead(systems, ceilings),
    ]);
    return new AirportMeasurements(airport, this.placement, changes, scan);
  }
}

function placementOf(
  airport: Airport,
  systems: SiteMeasurements[],
  placed: Omit<PlacedSystems, 'sites'>,
): Placement {
  const ceilings = ceilingsOf(systems);
  const test = new MarginTest(leadOf(systems).site, ceilings);
  const without = (removed: ReadonlySet<ThingKey>): Clearances => {
    const fixtures = new Map(systems.flatMap(({ inventory }) => [...inventory().fixtures]));
    return new Clearances(
      test,
      airport.inventory.without(removed).all(UNDER_SURFACES),
      fixtures,
      placed.parts,
    );
  };
  const all = lazy(() => without(new Set()));
  return {
    ...placed,
    systems,
    ceilings,
    test,
    clearances: (removed) => (removed.size > 0 ? without(removed) : all()),
  };
}

/** Does this thread's share while others scan, with pauses in which to hand them more blocks. */
async function workAhead(systems: readonly Measurements[], ceilings: readonly Ceiling[]): Promise<void> {
  const steps = systems.flatMap(({ site: { analyses }, imageZones, localizerZones, terrainSignal }) => [
    () => analyses.has('glide-slope') && imageZones(),
    () => analyses.has('localizer') && localizerZones(),
    terrainSignal,
    () => valueOf(terrainSignal())?.graded(),
    () => valueOf(terrainSignal())?.sources(),
  ]);
  for (const step of [...steps, () => ceilings.flatMap(({ surfaces }) => surfaces()).map(outlineOf)]) {
    await new Promise((resume) => setTimeout(resume));
    await reading<unknown>(step);
  }
}
