// From an airport file to its systems, each placed in its own runway's frame and aware of the others.
import { runwayThing } from '../airport/runways.js';
import { maxBy } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { RunwayFrame } from '../geo/frame.js';
import { boundsOf, boundsRing, type Axes } from '../geo/plane.js';
import { axesBetween } from '../geo/reframe.js';
import type { LatLon } from '../geo/shapes.js';
import type { LoadedAirport } from '../load/load-airport.js';
import { measureNear, type Measurements } from '../measure/measurements.js';
import { placeOnGround } from '../measure/place-on-ground.js';
import { RULES } from '../rules/index.js';
import type { Rule } from '../rules/rule.js';
import { openAirport, type Host } from '../run/run-study.js';
import { layoutOf } from '../site/layout.js';
import { resolveSite } from '../site/resolve.js';
import type { Site } from '../site/site.js';
import { Surfaces } from '../site/surfaces.js';
import type { AirportFile, SystemSpec } from '../study/airport-file.js';
import type { Study } from '../study/schema.js';
import { inventoryAmong, neighborWarnings, otherIlsOf } from './neighbors.js';
import type { UnstudiedSystem } from './review-result.js';
import { airportRunways, placeRunways, runwaysSeenFrom } from './runways.js';

export interface ReviewedSystem {
  /** The runway end that it serves. */
  id: string;
  /** False for the runway end that stands in where no ILS can be studied. Only Part 77 is measured from it. */
  hasIls: boolean;
  /** Of what exists today. */
  measurements: Measurements;
  /** From this system's frame to the first system's. */
  axes: Axes;
  loaded: LoadedAirport;
}

interface SystemDraft {
  loaded: LoadedAirport;
  site: Site;
}

/** The study of one system among what exists today. The other runways are added once every system's own is known. */
function studyOf(
  { systems, otherRunways, features, proposals, ...shared }: AirportFile,
  system: SystemSpec,
): Study {
  const existing = features?.filter(({ status }) => status !== 'proposed');
  const name = system.name ?? (systems.length === 1 ? shared.name : undefined);
  return { ...shared, ...system, name, ...(existing && { features: existing }) };
}

/** A runway is no less there because its ILS cannot be studied. */
function runwayEntryOf({ runway }: SystemSpec): NonNullable<Study['otherRunways']> {
  const [first, second] = [runway.threshold, runway.stopEnd];
  if (first?.lat === undefined || second?.lat === undefined) return [];
  const [from, to] = [
    { ...first, lat: first.lat, lon: first.lon! },
    { ...second, lat: second.lat, lon: second.lon! },
  ];
  const ends: NonNullable<Study['otherRunways']>[number]['ends'] = [
    { ...from, id: runway.id, approach: runway.approach ?? 'precision' },
    { ...to, approach: runway.oppositeApproach ?? 'non-precision' },
  ];
  return [{ widthFt: runway.widthFt, ends }];
}

const lengthFtOf = ({ ends }: NonNullable<Study['otherRunways']>[number]): number =>
  RunwayFrame.between(ends[0], ends[1]).toFrame(ends[1].lon, ends[1].lat)[0];

/** A system with no ILS on the longest runway, from which to measure Part 77. */
function standInFor(runways: NonNullable<Study['otherRunways']>): SystemSpec | undefined {
  const longest = maxBy(runways, lengthFtOf);
  if (!longest) return undefined;
  const [
    { id, approach = 'visual', ...threshold },
    { id: _, approach: oppositeApproach = 'visual', ...stopEnd },
  ] = longest.ends;
  return {
    runway: {
      id: id ?? longest.id?.split('/')[0],
      widthFt: longest.widthFt,
      threshold,
      stopEnd,
      approach,
      oppositeApproach,
    },
    glideSlope: null,
    analyses: ['obstructions'],
  };
}

/** Whether a mistake lies in a file that every system reads, rather than in this one's own entry. */
const isShared = (error: InputError, { runway }: SystemSpec): boolean =>
  error.file !== undefined && error.file !== runway.path;

interface Attempt {
  system: SystemSpec;
  draft?: SystemDraft;
  error?: InputError;
}

/** No airport's thresholds lie farther apart. */
const WIDEST_AIRPORT_FT = 50_000;

const isAtAirport = (anchor: RunwayFrame, { lon, lat }: LatLon): boolean =>
  Math.hypot(...anchor.toFrame(lon, lat)) <= WIDEST_AIRPORT_FT;

/** The frame that most of the others are near, so that one mistyped threshold is the one left out. */
const anchorOf = (frames: readonly RunwayFrame[]): RunwayFrame | undefined =>
  maxBy(frames, (frame) => frames.filter(({ origin }) => isAtAirport(frame, origin)).length);

/** Why a system cannot be one of this airport's, if it cannot. */
function misfitOf(
  { site }: SystemDraft,
  accepted: readonly SystemDraft[],
  anchor: RunwayFrame,
): InputError | undefined {
  if (!isAtAirport(anchor, site.airport.frame.origin))
    return new InputError("it lies miles from the other systems. Check each end's lat and lon.", {
      place: 'runway',
    });
  return accepted.some((other) => other.site.runway.id === site.runway.id)
    ? new InputError(
        `another system is taken to serve runway ${site.runway.id} too. Give each runway its id.`,
        { place: 'runway.id' },
      )
    : undefined;
}

export async function openSystems(
  file: AirportFile,
  host: Host,
): Promise<{ systems: ReviewedSystem[]; notStudied: UnstudiedSystem[] }> {
  const draftOf = async (system: SystemSpec): Promise<SystemDraft> => {
    const study = studyOf(file, system);
    const loaded = await openAirport(study, host);
    return { loaded, site: resolveSite(study, loaded.airport) };
  };
  const attempts: Attempt[] = [];
  for (const system of file.systems) {
    try {
      attempts.push({ system, draft: await draftOf(system) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      attempts.push({ system, error });
    }
  }
  const drafts: SystemDraft[] = [];
  const notStudied: UnstudiedSystem[] = [];
  const errors: { error: InputError; system: SystemSpec }[] = [];
  const runways = [...(file.otherRunways ?? [])];
  const anchor = anchorOf(attempts.flatMap(({ draft }) => draft?.site.airport.frame ?? []));
  for (const [i, { system, draft, error: thrown }] of attempts.entries()) {
    const error = thrown ?? misfitOf(draft!, drafts, anchor!);
    if (!error) {
      drafts.push(draft!);
      continue;
    }
    errors.push({ error, system });
    notStudied.push({ system: system.runway.id ?? `systems[${i}]`, reason: error.message });
    // An error placed at the runway means that its ends cannot be trusted.
    if (error.place !== 'runway')
      runways.push(
        ...runwayEntryOf(system).filter(
          ({ ends }) => !anchor || ends.every((end) => isAtAirport(anchor, end)),
        ),
      );
  }
  const hasIls = drafts.length > 0;
  if (!hasIls) {
    const standIn = standInFor(runways);
    const shared = errors.find(({ error, system }) => isShared(error, system));
    if (shared || !standIn) throw (shared ?? errors[0]!).error;
    drafts.push(await draftOf(standIn));
  }

  const layouts = (await placeAll(drafts, runways)).map(layoutOf);
  const systems: ReviewedSystem[] = [];
  for (const [i, layout] of layouts.entries()) {
    const others = layouts.filter((other) => other !== layout);
    const site = {
      ...layout.site,
      airport: { ...layout.site.airport, inventory: inventoryAmong(layout, others) },
    };
    // A proposal's height in these areas needs their ground, whether or not anything stands there today.
    await site.airport.ground.load(
      [layout.localizerArea(), ...layout.glideSlopeAreas()].map(({ polygons }) =>
        boundsRing(boundsOf(polygons.flat(2))),
      ),
    );
    const { loaded } = drafts[i]!;
    systems.push({
      id: site.runway.id,
      hasIls,
      measurements: hasIls ? measureNear(site) : withPart77Only(measureNear(site)),
      axes: axesBetween(site.airport.frame, layouts[0]!.site.airport.frame),
      loaded: { ...loaded, warnings: [...loaded.warnings, ...neighborWarnings(layout, others)] },
    });
  }
  return { systems, notStudied };
}

/** With no ILS, no mapped thing is one of its parts. */
function withPart77Only(measurements: Measurements): Measurements {
  const { site } = measurements;
  return {
    ...measurements,
    surfaces: new Surfaces(site, ['part77']),
    inventory: () => site.airport.inventory,
  };
}

/** Stands each system on the ground, on an airport with the same runways and the same elevation as the others'. */
async function placeAll(drafts: readonly SystemDraft[], given: Study['otherRunways']): Promise<Site[]> {
  const sites = drafts.map(({ site }) => site);
  const runways = airportRunways(sites, given);
  const elevationFt = Math.max(
    ...sites.flatMap(({ runway, airportElevationFt }) =>
      runway.source === 'none' ? [] : airportElevationFt,
    ),
    ...runways.flatMap(({ entry }) => entry.ends.flatMap((end) => end.elevationFt ?? [])),
  );
  const placed: Site[] = [];
  for (const site of sites) {
    const { oppositeApproach, others } = runwaysSeenFrom(site.airport, runways);
    const otherRunways = placeRunways(others, site.airport.frame);
    const inventory = site.airport.inventory.with(otherRunways.map(runwayThing));
    const otherIls = otherIlsOf(
      site.study,
      sites.filter((other) => other !== site),
    );
    const study: Study = {
      ...site.study,
      ...(others.length > 0 && { otherRunways: others.map(({ entry }) => entry) }),
      ...(otherIls && { otherIls }),
    };
    if (oppositeApproach !== site.runway.oppositeApproach)
      study.runway = { ...study.runway, oppositeApproach };
    if (sites.length > 1 && Number.isFinite(elevationFt)) study.airport = { elevationFt, ...study.airport };
    placed.push(await placeOnGround(study, { ...site.airport, otherRunways, inventory }));
  }
  return placed;
}

export function rulesOf({ hasIls }: ReviewedSystem): readonly Rule[] {
  return hasIls ? RULES : RULES.filter(({ id }) => id.endsWith('.part77'));
}
