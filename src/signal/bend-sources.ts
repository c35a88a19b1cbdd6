import type { ImageType } from '../criteria/vocabulary.js';
import type { Point, Ring } from '../geo/shapes.js';
import { add, AntennaSet, multiply, type Complex } from './antennas.js';
import { fadeUnder, GroundLine } from './ground-line.js';
import type { Flight } from './predict.js';
import { GroundProfile } from './profile.js';
import { checkSite, sightingOf } from './receiver.js';
import { onDesignPath, type Place, type SignalSite } from './site.js';
import { stationsOf } from './stations.js';
import type { SampledGround } from './surface.js';

/** A stretch of high or low ground, as wide as the Fresnel zone, and what it does to one aircraft. */
export interface BendSource {
  ring: Ring;
  /** What it adds to the deflection, against the fitted plane, with the shadow it casts. Positive is fly up. */
  contributionUa: number;
  /** The aircraft's distance before the threshold. */
  aircraftDistanceFt: number;
  /** The ground's greatest departure from the plane, averaged across the zone. Positive is above. */
  deviationFt: number;
  /** The stretch's ends, from the mast. */
  nearFt: number;
  farFt: number;
}

const MOST_SOURCES = 6;
const LEAST_UA = 0.5;

/** The ground that moves the path most, largest first, for the aircraft at the flight's worst bend or at `distanceFt`. */
export function bendSources(
  surface: SampledGround,
  site: SignalSite,
  flight: Flight,
  distanceFt = flight.worst.distanceFt,
): BendSource[] {
  checkSite(surface, site);
  const aircraft = onDesignPath(site, distanceFt);
  const profile = new GroundProfile(site, stationsOf(site, 1));
  profile.trace(surface, aircraft, fadeUnder(sightingOf(site, aircraft)).endFt);
  return stretches(profile, contributionsUa(profile, flight.type, aircraft))
    .filter(({ contributionUa }) => Math.abs(contributionUa) >= LEAST_UA)
    .sort((a, b) => Math.abs(b.contributionUa) - Math.abs(a.contributionUa))
    .slice(0, MOST_SOURCES)
    .map(({ first, last, contributionUa, deviationFt }) => ({
      ring: outline(profile, first, last),
      contributionUa,
      aircraftDistanceFt: distanceFt,
      deviationFt,
      nearFt: profile.stationFt[first]!,
      farFt: profile.stationFt[last]!,
    }));
}

/** The share of the bend that comes from the ground at each station. */
function contributionsUa(profile: GroundProfile, type: ImageType, aircraft: Place): Float64Array {
  const arrays = new AntennaSet(profile.site, [type]);
  const line = new GroundLine(profile, arrays, 1);
  const sighting = sightingOf(profile.site, aircraft);
  const ideal = arrays.idealFields(aircraft);
  const directs = arrays.directFields(aircraft);
  const toFields = (shares: Complex[]): Complex[] => shares.map((share, i) => multiply(share, directs[i]!));
  const real = toFields(line.changes(sighting)).map((change, i) => add(change, ideal[i]!));

  const partsUa = new Float64Array(profile.count);
  const { stations } = line.strips;
  line.changesByStrip(sighting).forEach((shares, strip) => {
    const middle = Math.ceil((stations[strip]! + stations[strip + 1]!) / 2);
    partsUa[middle]! += arrays.shareUa(type, toFields(shares), ideal, real).re;
  });
  return partsUa;
}

interface Stretch {
  first: number;
  last: number;
  contributionUa: number;
  deviationFt: number;
}

/** Splits the profile into runs of high and of low ground. Missing ground goes to the run before it. */
function stretches(profile: GroundProfile, partsUa: Float64Array): Stretch[] {
  const found: Stretch[] = [];
  let open: Stretch | undefined;
  for (let i = 1; i < profile.count; i++) {
    const heightFt = profile.residualFt[i]!;
    const known = profile.known[i]! > 0;
    // A tenth of the order's roughness allowance, so that ground on the plane joins no stretch.
    const departs = known && Math.abs(heightFt) > 0.02 + 0.00012 * profile.stationFt[i]!;
    if (departs && (!open || open.deviationFt * heightFt < 0)) {
      open = { first: i - 1, last: i, contributionUa: 0, deviationFt: heightFt };
      found.push(open);
    }
    if (!open) continue;
    open.contributionUa += partsUa[i]!;
    if (departs) {
      open.last = i;
      if (Math.abs(heightFt) > Math.abs(open.deviationFt)) open.deviationFt = heightFt;
    } else if (known) open = undefined;
  }
  return found;
}

function outline(profile: GroundProfile, first: number, last: number): Ring {
  const { mast } = profile.site;
  const pieces = Math.min(12, last - first);
  const stations = Array.from(
    { length: pieces + 1 },
    (_, j) => first + Math.round((j * (last - first)) / pieces),
  );
  const edge = (side: number): Point[] =>
    stations.map((i) => {
      const s = profile.stationFt[i]!;
      const t = side * profile.halfWidthFt(i);
      return [
        mast.alongFt + s * profile.along - t * profile.right,
        mast.rightFt + s * profile.right + t * profile.along,
      ];
    });
  return [...edge(-1), ...edge(1).reverse()];
}
