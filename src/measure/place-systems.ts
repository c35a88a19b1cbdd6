// From a scenario's choices to its systems, each standing in its own runway's frame and aware of the others.
import type { Airport } from '../airport/airport.js';
import { isAtAirport } from '../airport/position.js';
import { runwayThing, type RunwayEntry } from '../airport/runways.js';
import { standInFor } from '../airport/stand-in.js';
import { InputError, orInputError } from '../base/errors.js';
import { airportRunways, placeRunways, runwaysSeenFrom } from '../site/airport-runways.js';
import { layoutOf } from '../site/layout.js';
import { amongNeighbors, otherIlsOf, partsAsNeighbor, type NeighborPart } from '../site/neighbors.js';
import { resolveSite } from '../site/resolve.js';
import type { Site } from '../site/site.js';
import { part77Of, surfaceSet } from '../site/surfaces.js';
import { studyOf, type AirportFile, type SystemSpec } from '../study/airport-file.js';
import type { Study } from '../study/schema.js';
import { leadOf } from './obstructions/ceilings.js';
import { placeOnGround } from './place-on-ground.js';

export interface UnplacedSystem {
  /** The runway end that it serves, or its place among the systems. */
  system: string;
  error: InputError;
}

export interface PlacedSystems {
  sites: Site[];
  unplaced: UnplacedSystem[];
  /** Empty unless there are several systems. */
  parts: NeighborPart[];
}

/** A runway is no less there because its ILS cannot be studied. */
function runwayEntryOf({ runway }: SystemSpec): RunwayEntry[] {
  const [first, second] = [runway.threshold, runway.stopEnd];
  if (first?.lat === undefined || second?.lat === undefined) return [];
  const [from, to] = [
    { ...first, lat: first.lat, lon: first.lon! },
    { ...second, lat: second.lat, lon: second.lon! },
  ];
  const ends: RunwayEntry['ends'] = [
    { ...from, id: runway.id, approach: runway.approach ?? 'precision' },
    { ...to, approach: runway.oppositeApproach },
  ];
  return [{ widthFt: runway.widthFt, ends }];
}

/** In a review, an airport where no ILS can be studied is measured from its longest runway. Otherwise that throws. */
export async function placeSystems(
  airport: Airport,
  choices: AirportFile,
  isReviewed: boolean,
): Promise<PlacedSystems> {
  const draftOf = async (system: SystemSpec): Promise<Site> =>
    resolveSite(studyOf(choices, system), { ...(await airport.viewOf(system.runway)), isReviewed });
  const drafts: Site[] = [];
  const unplaced: UnplacedSystem[] = [];
  const runways = [...(choices.otherRunways ?? [])];
  for (const [i, system] of choices.systems.entries()) {
    const draft = await orInputError(async () => {
      const site = await draftOf(system);
      if (drafts.every((other) => other.runway.id !== site.runway.id)) return site;
      throw new InputError(
        `another system is taken to serve runway ${site.runway.id} too. Give each runway its id.`,
        { place: 'runway.id' },
      );
    });
    if (!(draft instanceof InputError)) {
      drafts.push(draft);
      continue;
    }
    unplaced.push({ system: system.runway.id ?? `systems[${i}]`, error: draft });
    // An error placed at the runway means that its ends cannot be trusted.
    if (draft.place !== 'runway')
      runways.push(
        ...runwayEntryOf(system).filter(({ ends }) => ends.every((end) => isAtAirport(airport.frame, end))),
      );
  }
  if (drafts.length === 0) {
    const standIn = isReviewed ? standInFor(runways) : undefined;
    if (!standIn) throw unplaced[0]!.error;
    const site = await draftOf(standIn.system);
    drafts.push({ ...site, airport: { ...site.airport, standIn: standIn.entry } });
  }

  const sites = await placeTogether(drafts, runways);
  if (sites.length === 1) return { sites, unplaced, parts: [] };
  const layouts = sites.map(layoutOf);
  const parts = layouts.flatMap(partsAsNeighbor);
  const fixtures = new Map(layouts.flatMap(({ inventory }) => [...inventory().fixtures]));
  return { sites: sites.map((site) => amongNeighbors(site, parts, fixtures)), unplaced, parts };
}

/** Stands each system on the ground, with the same runways, the same elevation and the same Part 77 as the others. */
async function placeTogether(drafts: readonly Site[], given: readonly RunwayEntry[]): Promise<Site[]> {
  const runways = airportRunways(drafts, given);
  const elevationFt = Math.max(
    ...drafts.flatMap(({ runway, airportElevationFt }) =>
      runway.source === 'none' ? [] : airportElevationFt,
    ),
    ...runways.flatMap(({ entry }) => entry.ends.flatMap((end) => end.elevationFt ?? [])),
  );
  const placed: Site[] = [];
  const part77 = surfaceSet(() => part77Of(leadOf(placed.map((site) => ({ site }))).site));
  for (const site of drafts) {
    const { oppositeApproach, others } = runwaysSeenFrom(site.airport, runways);
    const otherRunways = placeRunways(others, site.airport.frame);
    const inventory = site.airport.inventory.with(otherRunways.map(runwayThing));
    const otherIls = otherIlsOf(
      site.study,
      drafts.filter((other) => other !== site),
    );
    const study: Study = {
      ...site.study,
      ...(others.length > 0 && { otherRunways: others.map(({ entry }) => entry) }),
      ...(otherIls && { otherIls }),
    };
    if (oppositeApproach) study.runway = { ...study.runway, oppositeApproach };
    if (drafts.length > 1 && Number.isFinite(elevationFt)) study.airport = { elevationFt, ...study.airport };
    placed.push(
      await placeOnGround(study, {
        ...site.airport,
        otherRunways,
        allRunways: placeRunways(runways, site.airport.frame),
        inventory,
        part77,
      }),
    );
  }
  return placed;
}
