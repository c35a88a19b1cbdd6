// One list of an airport's runways, from its systems and its `otherRunways`, so that every system sees the same ones.
import type { RunwayView } from '../airport/airport.js';
import {
  placeOtherRunways,
  type OtherRunway,
  type RunwayEntry,
  type ServedRunway,
} from '../airport/runways.js';
import { maxBy } from '../base/collections.js';
import { DESIGN_GROUPS, type ApproachClass } from '../criteria/vocabulary.js';
import type { RunwayFrame } from '../geo/frame.js';
import { elevationOn, type Profile } from '../geo/profile.js';
import type { Point } from '../geo/shapes.js';
import type { Site } from './site.js';

/** Parallel runways are at least 700 ft apart, and two surveys of one agree far better than this. */
const SAME_CENTERLINE_FT = 100;

export interface AirportRunway {
  entry: RunwayEntry;
  /** From its first end. */
  profile?: Profile;
  served?: ServedRunway;
}

/** Which of the entry's ends this system lands on; undefined if the entry is another runway. */
function landingEndOf(entry: RunwayEntry, { frame, centerline }: RunwayView): 0 | 1 | undefined {
  const [first, second] = entry.ends.map(({ lon, lat }) => frame.toFrame(lon, lat)) as [Point, Point];
  const overlapFt =
    Math.min(centerline.lengthFt, Math.max(first[0], second[0])) - Math.max(0, Math.min(first[0], second[0]));
  if (Math.max(Math.abs(first[1]), Math.abs(second[1])) > SAME_CENTERLINE_FT || overlapFt <= 0)
    return undefined;
  return first[0] < second[0] ? 0 : 1;
}

/** The landing end comes first. */
function servedOf({ study, runway, aircraft, category }: Site): ServedRunway {
  const { opposite, safetyArea, lightPlanePercent } = study.runway;
  const { displacedFt, approachLightsFt } = runway;
  const beforeFt = safetyArea?.beforeThresholdFt;
  return {
    aircraft: (study.aircraft?.size ?? study.aircraft?.designGroup) ? aircraft : undefined,
    isCategoryI: category === 'I',
    safetyWidthFt: safetyArea?.widthFt,
    ends: [
      {
        displacedFt,
        approachLightsFt,
        lightPlanePercent,
        hasIls: true,
        safetyPastFt: beforeFt && Math.max(0, beforeFt - displacedFt),
      },
      { ...opposite, safetyPastFt: safetyArea?.pastStopEndFt },
    ],
  };
}

/** Adds what a second system says of the same runway. */
function addSystem({ entry, served }: AirportRunway, system: Site): void {
  const [landing, other] = [landingEndOf(entry, system.airport)!, servedOf(system)];
  Object.assign(entry.ends[landing], { id: system.runway.id, approach: system.runway.approach });
  entry.design ??= system.study.runway.design;
  const [own, far] = [served!.ends[landing], served!.ends[1 - landing]!];
  Object.assign(own, other.ends[0], { safetyPastFt: own.safetyPastFt ?? other.ends[0].safetyPastFt });
  far.safetyPastFt = other.ends[1].safetyPastFt ?? far.safetyPastFt;
  const aircraft = [served!.aircraft, other.aircraft].filter((each) => each !== undefined);
  served!.aircraft = maxBy(aircraft, ({ designGroup }) => DESIGN_GROUPS.indexOf(designGroup));
  served!.isCategoryI &&= other.isCategoryI;
  served!.safetyWidthFt ??= other.safetyWidthFt;
}

function servedRunwayOf(site: Site): AirportRunway {
  const { study, airport, runway } = site;

  const hasElevations = runway.source !== 'none';
  const end = (id: string, alongFt: number, approach: ApproachClass | undefined): RunwayEntry['ends'][0] => {
    const [lon, lat] = airport.frame.toLonLat(alongFt, 0);
    return {
      id,
      lat,
      lon,
      approach,
      elevationFt: hasElevations ? elevationOn(runway.profile, alongFt) : undefined,
    };
  };
  const { widthFt, pastStopEndFt } = runway.safetyArea;
  return {
    entry: airport.standIn
      ? { ...airport.standIn }
      : {
          id: [runway.id, runway.oppositeId].sort().join('/'),
          widthFt: runway.widthFt,
          ...(!runway.paved && { paved: false }),
          ...(study.runway.safetyArea && { safetyArea: { widthFt, pastEndsFt: pastStopEndFt } }),
          ...(study.runway.design && { design: study.runway.design }),
          ends: [
            end(runway.id, -runway.displacedFt, runway.approach),
            end(runway.oppositeId, runway.lengthFt, study.runway.oppositeApproach),
          ],
        },
    served: airport.standIn ? undefined : servedOf(site),
    profile: hasElevations
      ? runway.profile.map(([alongFt, elevationFt]) => [alongFt + runway.displacedFt, elevationFt])
      : undefined,
  };
}

/** A system's own description of its runway stands over any entry in `otherRunways`. */
export function airportRunways(systems: readonly Site[], given: readonly RunwayEntry[]): AirportRunway[] {
  const served: AirportRunway[] = [];
  for (const system of systems) {
    const known = served.find(({ entry }) => landingEndOf(entry, system.airport) !== undefined);
    if (!known) served.push(servedRunwayOf(system));
    else addSystem(known, system);
  }
  const others: AirportRunway[] = [];
  for (const entry of given) {
    const system = systems.find(({ airport }) => landingEndOf(entry, airport) !== undefined);
    if (!system) {
      others.push({ entry });
      continue;
    }
    const known = served.find((each) => landingEndOf(each.entry, system.airport) !== undefined)!.entry;
    const isReversed = landingEndOf(known, system.airport) !== landingEndOf(entry, system.airport);
    known.ends.forEach((end, i) => (end.approach ??= entry.ends[isReversed ? 1 - i : i]!.approach));
    known.safetyArea ??= entry.safetyArea;
    if (entry.design) known.design ??= entry.design;
  }

  return [...served, ...others];
}

/** What one system sees: the class of its runway's other end, and every other runway. */
export function runwaysSeenFrom(
  airport: RunwayView,
  runways: readonly AirportRunway[],
): { oppositeApproach: ApproachClass | undefined; others: AirportRunway[] } {
  const own = runways.find(({ entry }) => landingEndOf(entry, airport) !== undefined)!;
  return {
    oppositeApproach: own.entry.ends[1 - landingEndOf(own.entry, airport)!]!.approach,
    others: runways.filter((runway) => runway !== own),
  };
}

export function placeRunways(runways: readonly AirportRunway[], frame: RunwayFrame): OtherRunway[] {
  const entries = runways.map(({ entry }) => entry);
  return placeOtherRunways(entries, frame).map((placed, i) => ({
    ...placed,
    profile: runways[i]!.profile,
    served: runways[i]!.served,
  }));
}
