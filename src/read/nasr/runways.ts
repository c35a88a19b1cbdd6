import type { InputError } from '../../base/errors.js';
import { feet, list, round } from '../../base/format.js';
import { RunwayFrame } from '../../geo/frame.js';
import type { RunwaySpec, Study } from '../../study/schema.js';
import { endName, placeOf, type NasrAirport, type NasrPlace } from './airport.js';
import type { NasrRow } from './tables.js';

type NasrApproachClass = RunwaySpec['oppositeApproach'];

const PART_77_CLASSES: Record<string, NasrApproachClass> = {
  PIR: 'precision',
  D: 'non-precision-low-visibility',
  C: 'non-precision',
  'B(V)': 'visual',
  'A(NP)': 'utility-non-precision',
  'A(V)': 'utility-visual',
};
/** Standard lengths, to the last light: a MALSR is 1,400 ft of steady lights and 1,000 ft of flashers. */
// prettier-ignore
const APPROACH_LIGHTS_FT: Record<string, number> = {
  '': 0, NONE: 0, AFOVRN: 1000, MALS: 1400, MALSF: 1400, SSALS: 1400, SSALF: 1400, SALS: 1500, SALSF: 1500,
  ODALS: 1500, MALSR: 2400, SSALR: 2400, ALSF1: 2400, ALSF2: 2400, ALSAF: 3000,
};
const LENGTH_TOLERANCE_FT = 50;

/** An ILS's glide slope shows a precision runway, whatever class NASR gives it. Markings prove nothing. */
function approachClass(airport: NasrAirport, end: NasrRow, warnings: string[]): NasrApproachClass {
  const [name, code] = [endName(end), end.text('FAR_PART_77_CODE')];
  if (!airport.alignedSlope(name)) return PART_77_CLASSES[code];
  if (code && code !== 'PIR')
    warnings.push(
      `NASR gives runway ${name} the Part 77 class ${code}, but it has a glide slope, so it is taken as precision.`,
    );
  return 'precision';
}

function isPaved(runway: NasrRow): boolean | undefined {
  const surface = runway.text('SURFACE_TYPE_CODE');
  return surface ? /ASPH|CONC|PEM/.test(surface) : undefined;
}

/** NASR's threshold crossing height is the visual aid's, so it is left out. */
function oppositeEnd(airport: NasrAirport, end: NasrRow): RunwaySpec['opposite'] {
  const displacedFt = end.number('DISPLACED_THR_LEN') ?? 0;
  return {
    displacedFt,
    thresholdElevationFt: displacedFt > 0 ? end.number('DISPLACED_THR_ELEV') : undefined,
    approachLightsFt: APPROACH_LIGHTS_FT[end.text('APCH_LGT_SYSTEM_CODE')],
    angleDeg: airport.alignedSlope(endName(end))?.number('G_S_ANGLE'),
  };
}

function displacedThreshold(
  end: NasrRow,
  start: NasrPlace,
  stop: NasrPlace,
  warnings: string[],
): { threshold: NasrPlace; displacedFt: number } {
  const frame = RunwayFrame.between(start, stop);
  const [lat, lon] = [end.number('LAT_DISPLACED_THR_DECIMAL'), end.number('LONG_DISPLACED_THR_DECIMAL')];
  const surveyed = lat === undefined || lon === undefined ? undefined : { lat, lon };
  const surveyedFt = surveyed && frame.toFrame(surveyed.lon, surveyed.lat)[0];
  const displacedFt = end.number('DISPLACED_THR_LEN') ?? round(surveyedFt ?? 0);
  if (displacedFt === 0) return { threshold: start, displacedFt };
  if (surveyedFt !== undefined && Math.abs(surveyedFt - displacedFt) > LENGTH_TOLERANCE_FT) {
    warnings.push(
      `NASR displaces the threshold by ${feet(displacedFt)}, but its coordinates, which were used, are ${feet(surveyedFt)} in.`,
    );
  }

  let elevationFt = end.number('DISPLACED_THR_ELEV');
  if (elevationFt === undefined && start.elevationFt !== undefined && stop.elevationFt !== undefined) {
    const share = displacedFt / frame.toFrame(stop.lon, stop.lat)[0];
    elevationFt = round(start.elevationFt + share * (stop.elevationFt - start.elevationFt), 1);
    warnings.push(
      `NASR gives no elevation for the displaced threshold, so ${feet(elevationFt, 1)} is interpolated between the runway's ends.`,
    );
  }
  if (surveyed) return { threshold: { ...surveyed, elevationFt }, displacedFt };
  warnings.push(
    `NASR gives no position for the displaced threshold, so it is placed ${feet(displacedFt)} along the centerline.`,
  );
  const [movedLon, movedLat] = frame.toLonLat(displacedFt, 0);
  return { threshold: { lat: round(movedLat, 8), lon: round(movedLon, 8), elevationFt }, displacedFt };
}

export function landingRunway(
  airport: NasrAirport,
  end: NasrRow,
  warnings: string[],
  refuse: (problem: string) => InputError,
): RunwaySpec & { threshold: NasrPlace; stopEnd: NasrPlace } {
  const runwayId = end.text('RWY_ID');
  const opposite = airport.endsOf(runwayId).find((other) => other !== end);
  const start = placeOf(end, 'RWY_END_ELEV');
  const stopEnd = opposite && placeOf(opposite, 'RWY_END_ELEV');
  if (!start && runwayId.endsWith('X')) {
    throw refuse(
      `NASR files this localizer under ${runwayId}, which stands in for a runway and has no ends. Study the runway it serves, and set "localizer" by hand.`,
    );
  }
  if (!start || !stopEnd || (start.lat === stopEnd.lat && start.lon === stopEnd.lon)) {
    throw refuse(
      `NASR lacks the coordinates of an end of runway ${runwayId}. Write a study with "threshold" and "stopEnd".`,
    );
  }

  const pavement = airport.rows('APT_RWY').find((row) => row.text('RWY_ID') === runwayId);
  const lengthFt = RunwayFrame.between(start, stopEnd).toFrame(stopEnd.lon, stopEnd.lat)[0];
  const publishedFt = pavement?.number('RWY_LEN');
  if (publishedFt && Math.abs(publishedFt - lengthFt) > LENGTH_TOLERANCE_FT) {
    warnings.push(
      `NASR gives the runway as ${feet(publishedFt)} long, but its ends are ${feet(lengthFt)} apart. Check them.`,
    );
  }
  const lights = end.text('APCH_LGT_SYSTEM_CODE');
  const approachLightsFt = APPROACH_LIGHTS_FT[lights];
  if (approachLightsFt === undefined) {
    warnings.push(`The approach lights (${lights}) have no standard length. Set "approachLightsFt".`);
  }
  const { threshold, displacedFt } = displacedThreshold(end, start, stopEnd, warnings);
  return {
    id: endName(end),
    widthFt: pavement?.number('RWY_WIDTH') || undefined,
    displacedFt,
    physicalEndElevationFt: displacedFt > 0 ? start.elevationFt : undefined,
    paved: pavement && isPaved(pavement),
    threshold,
    stopEnd,
    // A proposed ILS would change the class that NASR gives the runway today.
    approach:
      airport.at('ILS_BASE', endName(end)).length > 0 && end.text('FAR_PART_77_CODE')
        ? approachClass(airport, end, warnings)
        : undefined,
    oppositeApproach: approachClass(airport, opposite, warnings),
    opposite: oppositeEnd(airport, opposite),
    approachLightsFt,
  };
}

/** The airport's other runways on land, by the ends of their pavement. */
export function otherRunways(airport: NasrAirport, ownId: string, warnings: string[]): Study['otherRunways'] {
  const runways: NonNullable<Study['otherRunways']> = [];
  const unplaced: string[] = [];
  for (const row of airport.rows('APT_RWY')) {
    const [id, surface] = [row.text('RWY_ID'), row.text('SURFACE_TYPE_CODE')];
    // Helipads, balloon pads and the stand-ins for localizers have one end; sea lanes end in W.
    if (id === ownId || !id.includes('/') || /^H|\d[WX]$/.test(id) || surface.includes('WATER')) continue;
    const [first, second] = airport.endsOf(id).map((end) => {
      const place = placeOf(end, 'RWY_END_ELEV');
      return place && { id: endName(end), ...place, approach: approachClass(airport, end, warnings) };
    });
    const paved = isPaved(row);
    if (first && second)
      runways.push({ id, widthFt: row.number('RWY_WIDTH') || undefined, paved, ends: [first, second] });
    else unplaced.push(id);
  }
  if (unplaced.length > 0)
    warnings.push(`NASR lacks the ends of runway ${list(unplaced)}, so the study leaves that out.`);
  return runways;
}
