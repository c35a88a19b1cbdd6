import { METRES_PER_FOOT } from '../geo/units.js';

export interface AircraftSize {
  lengthFt: number;
  tailFt: number;
  fuselageFt: number;
  /** Lengths and tails are FAA's aircraft characteristics data, at second hand. Two fuselages are our estimates. */
  basis: 'secondary' | 'constructed';
}

function size(lengthFt: number, tailFt: number, fuselageM: number): AircraftSize {
  return { lengthFt, tailFt, fuselageFt: fuselageM / METRES_PER_FOOT, basis: 'secondary' };
}

/** By ICAO type designator: the length and the tail height in feet, and the fuselage's diameter in meters. */
export const AIRCRAFT_TYPES = {
  C172: { ...size(27.2, 8.9, 1.2), basis: 'constructed' },
  BE20: { ...size(43.8, 15, 1.6), basis: 'constructed' },
  CRJ9: size(118.8, 24.1, 2.69),
  B738: size(129.5, 41.4, 3.73),
  A320: size(123.3, 39.6, 4.14),
  B752: size(155.3, 45.1, 4.1),
  B763: size(180.3, 52.6, 5.03),
  B788: size(186.1, 56.1, 5.94),
  A359: size(219.2, 57.3, 6.09),
  B77W: size(242.3, 61.8, 6.2),
  B744: size(231.9, 64.3, 8.1),
  B748: size(250.2, 64.2, 7.1),
  A388: size(238.6, 79, 8.41),
} satisfies Record<string, AircraftSize>;

export type AircraftType = keyof typeof AIRCRAFT_TYPES;

export function isAircraftType(name: string): name is AircraftType {
  return Object.hasOwn(AIRCRAFT_TYPES, name);
}

/** A rectangle in an aircraft's side view. Its ends are measured forward from the middle of the fuselage. */
export interface SidePanel {
  backFt: number;
  frontFt: number;
  bottomFt: number;
  topFt: number;
}

/** The 747's fin, which every type takes in proportion to its tail height. The sweep is our estimate. */
const FIN = { tailFt: 64.3, heightFt: 32.4, rootFt: 38.7, tipFt: 13.4, trailingSweepFt: 10 };
const FIN_STRIPS = 4;

/** The fuselage as one rectangle, and the fin as strips that stand on it. */
export function sideViewOf(type: AircraftType): { fuselage: SidePanel; fin: SidePanel[] } {
  const { lengthFt, tailFt, fuselageFt } = AIRCRAFT_TYPES[type];
  const scale = tailFt / FIN.tailFt;
  const stripFt = (scale * FIN.heightFt) / FIN_STRIPS;
  const roofFt = tailFt - scale * FIN.heightFt;
  const fin = Array.from({ length: FIN_STRIPS }, (_, i) => {
    const up = (i + 0.5) / FIN_STRIPS;
    const backFt = -lengthFt / 2 + scale * FIN.trailingSweepFt * (1 - up);
    const chordFt = scale * (FIN.rootFt + up * (FIN.tipFt - FIN.rootFt));
    const bottomFt = roofFt + i * stripFt;
    return { backFt, frontFt: backFt + chordFt, bottomFt, topFt: bottomFt + stripFt };
  });
  const fuselage = {
    backFt: -lengthFt / 2,
    frontFt: lengthFt / 2,
    bottomFt: roofFt - fuselageFt,
    topFt: roofFt,
  };
  return { fuselage, fin };
}
