import { degrees, feet, round } from '../../base/format.js';
import type { RunwayFrame } from '../../geo/frame.js';
import type { LatLon } from '../../geo/shapes.js';
import { tanDeg, turnDeg } from '../../geo/units.js';
import { unalignedKind } from './airport.js';
import type { NasrRow } from './tables.js';

// APCH_BEAR is magnetic, and MAG_VAR is often not the variation it was made with: arrays on the centreline show
// up to 17° of false offset. But arrays stand either within 25 ft of the centreline or over 200 ft from it, so the
// position says whether a course is offset, and the bearing only by how much.
const OFF_CENTRELINE_FT = 100;
const SMALLEST_OFFSET_DEG = 0.5;
/** 2-5j: the most for an ILS or a localizer. NASR rounds the variation to a degree, so a bearing can pass it by half of one. */
const MOST_ALIGNED_DEG = 3;
const ROUNDING_DEG = 0.5;
/** Where an offset course may meet the centreline, along from the threshold. */
const CROSSING_FT = [-30_000, 1500] as const;

/** From "LOC OFFSET 1.87 DEGS" or "OFFSET ANGLE 5 DEG 58 MIN". A remark may go on to the other end, so the first counts. */
function remarkedOffsetDeg(remarks: string[]): number | undefined {
  for (const remark of remarks) {
    const match = /OFFSET (?:LOCALIZER )?(?:ANGLE )?(\d+(?:\.\d+)?) ?DEG\w*(?: (\d+) ?MIN)?/.exec(remark);
    if (match) return Number(match[1]) + Number(match[2] ?? 0) / 60;
  }
  return undefined;
}

function bearingOffsetDeg(ils: NasrRow, frame: RunwayFrame): number | undefined {
  const [magneticDeg, variationDeg] = [ils.number('APCH_BEAR'), ils.number('MAG_VAR')];
  if (magneticDeg === undefined || variationDeg === undefined) return undefined;
  const trueDeg = magneticDeg + (ils.text('MAG_VAR_HEMIS') === 'W' ? -variationDeg : variationDeg);
  return turnDeg(frame.bearingDeg, trueDeg);
}

function withinClass(ils: NasrRow, offsetDeg: number | undefined): number | undefined {
  if (offsetDeg === undefined || unalignedKind(ils)) return offsetDeg;
  const excessDeg = Math.abs(offsetDeg) - MOST_ALIGNED_DEG;
  return excessDeg > 0 && excessDeg <= ROUNDING_DEG ? Math.sign(offsetDeg) * MOST_ALIGNED_DEG : offsetDeg;
}

/** The inbound course minus the runway's bearing, only where the course really is offset. */
export function courseOffsetDeg(
  ils: NasrRow,
  array: LatLon,
  remarks: string[],
  frame: RunwayFrame,
  warnings: string[],
): number | undefined {
  const [alongFt, rightFt] = frame.toFrame(array.lon, array.lat);
  const isAside = Math.abs(rightFt) >= OFF_CENTRELINE_FT;
  if (!isAside && unalignedKind(ils) !== 'LDA') return undefined;

  const bearingDeg = withinClass(ils, bearingOffsetDeg(ils, frame));
  const remarkedDeg = remarkedOffsetDeg(remarks);
  const isPlausible = (offsetDeg: number): boolean => {
    const crossingFt = alongFt - rightFt / tanDeg(offsetDeg);
    return (
      Math.abs(offsetDeg) >= SMALLEST_OFFSET_DEG &&
      (!isAside || (crossingFt >= CROSSING_FT[0] && crossingFt <= CROSSING_FT[1]))
    );
  };
  // A remark gives the size but not the side.
  const side = Math.sign(bearingDeg ?? rightFt);
  const candidates = [
    { offsetDeg: remarkedDeg && side * remarkedDeg, source: 'a remark in NASR' },
    { offsetDeg: bearingDeg, source: "NASR's magnetic bearing, which can be degrees out" },
  ];
  const taken = candidates.find(({ offsetDeg }) => offsetDeg !== undefined && isPlausible(offsetDeg));
  if (taken) {
    warnings.push(
      `The localizer course is taken as offset by ${degrees(taken.offsetDeg!)}, from ${taken.source}. Check it against the approach chart.`,
    );
    return round(taken.offsetDeg!, 2);
  }
  warnings.push(
    `The localizer is ${isAside ? `${feet(Math.abs(rightFt))} off the centerline` : 'an LDA'}, but NASR's bearing gives no course that suits that. Set "courseOffsetDeg" from the approach chart.`,
  );
  return undefined;
}
