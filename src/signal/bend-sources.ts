import type { Point, Ring } from '../geo/shapes.js';
import { divide, type Complex } from './antennas.js';
import type { ImageType } from './arrays.js';
import type { Flight } from './predict.js';
import type { Profile } from './profile.js';
import { Receiver } from './receiver.js';
import { onDesignPath, type Place, type SignalSite } from './site.js';
import type { Surface } from './surface.js';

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
  surface: Surface,
  site: SignalSite,
  flight: Flight,
  distanceFt = flight.worst.distanceFt,
): BendSource[] {
  const receiver = new Receiver(surface, site, [flight.type]);
  const { partsUa, shaded } = contributions(receiver, flight.type, onDesignPath(site, distanceFt));
  const { profile } = receiver;
  return stretches(profile, partsUa, shaded)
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

/**
 * Each step's share of the bend. With sidebands S and carrier C over the ground, and S0 and C0 over the plane,
 * S/C - S0/C0 = (ΔS - ΔC S0/C0) / C exactly, so the shares add up. Leaves the profile on the real ground.
 */
function contributions(
  receiver: Receiver,
  type: ImageType,
  aircraft: Place,
): { partsUa: number[]; shaded: boolean[] } {
  const { arrays, profile, integral } = receiver;
  const integrate = (): { field: Complex; re: Float64Array; im: Float64Array }[] =>
    arrays.antennas.map((_, index) => ({
      field: integral.field(index),
      re: integral.partRe.slice(),
      im: integral.partIm.slice(),
    }));
  profile.trace(null, aircraft);
  integral.aim(aircraft);
  const plane = integrate();
  const carrier = arrays.combine(type, 'carrier', receiver.fields(aircraft));
  const real = integrate();

  const planeFields = plane.map(({ field }) => field);
  const ratio = divide(
    arrays.combine(type, 'sidebands', planeFields),
    arrays.combine(type, 'carrier', planeFields),
  );
  const partsUa = Array.from({ length: profile.count }, (_, i) => {
    const change = real.map(({ re, im }, a) => ({
      re: re[i]! - plane[a]!.re[i]!,
      im: im[i]! - plane[a]!.im[i]!,
    }));
    const s = arrays.combine(type, 'sidebands', change);
    const c = arrays.combine(type, 'carrier', change);
    const net = {
      re: s.re - c.re * ratio.re + c.im * ratio.im,
      im: s.im - c.re * ratio.im - c.im * ratio.re,
    };
    return arrays.scaleUa * divide(net, carrier).re;
  });
  // One step more than the shadow, for the partly lit step at its end.
  const dark = partsUa.map((_, i) => real.some(({ re }, a) => re[i] === 0 && plane[a]!.re[i] !== 0));
  return { partsUa, shaded: dark.map((isDark, i) => isDark || dark[i - 1] === true) };
}

interface Stretch {
  first: number;
  last: number;
  contributionUa: number;
  deviationFt: number;
}

/** Splits the profile into runs of high and of low ground. Shadows and missing ground go to the run before them. */
function stretches(profile: Profile, partsUa: readonly number[], shaded: readonly boolean[]): Stretch[] {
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
    } else if (known && !shaded[i]) open = undefined;
  }
  return found;
}

function outline(profile: Profile, first: number, last: number): Ring {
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
