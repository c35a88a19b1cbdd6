// `unit` always gives the unit of a drawing's Z. Where it is not the coordinate system's, x and y may be in either.
import { InputError } from '../../../base/errors.js';
import type { Crs } from '../../../geo/crs.js';
import { RunwayFrame } from '../../../geo/frame.js';
import type { LatLon } from '../../../geo/shapes.js';
import { FEET_PER, type LengthUnit } from '../../../geo/units.js';
import { pathsOf, type ReadOptions } from '../layer.js';
import type { CadDrawing } from './drawing.js';
import type { CadFeature } from './gather.js';

/** As far from the runway as any feature is kept. */
const AT_AIRPORT_FT = 100_000;

interface DrawingUnit {
  /** What x and y are multiplied by to be in the coordinate system's unit. */
  scale: number;
  /** Only where the study states it, or the drawing and the coordinate system agree on it. */
  zUnit?: LengthUnit;
  warnings: string[];
}

/** The two feet count as one. People write either for both, and a wrong scale would move State Plane by feet. */
const kindOf = (unit: LengthUnit): 'ft' | 'm' => (unit === 'm' ? 'm' : 'ft');
const wordFor = (unit: LengthUnit): string => (unit === 'm' ? 'meters' : 'feet');

function liesAt(airport: LatLon, features: CadFeature[], crs: Crs, scale: number): boolean {
  const frame = new RunwayFrame(airport, 0);
  return features.some(({ geometries: [geometry] }) => {
    if (!geometry) return false;
    const [x, y] = pathsOf(geometry)[0]![0]!;
    return Math.hypot(...frame.toFrame(...crs.toLonLat(x * scale, y * scale))) <= AT_AIRPORT_FT;
  });
}

/** `features` are as drawn, with no scale. */
export function drawingUnitOf(
  { statedUnit, file }: CadDrawing,
  features: CadFeature[],
  crs: Crs | undefined,
  { unit, near }: ReadOptions,
): DrawingUnit {
  if (!crs || crs.unit === 'degree' || crs.unit === 'other') return { scale: 1, zUnit: unit, warnings: [] };
  const mapUnit = crs.unit;
  if (!unit) {
    if (statedUnit === kindOf(mapUnit)) return { scale: 1, zUnit: mapUnit, warnings: [] };
    const warning =
      statedUnit &&
      `the drawing says that it is in ${wordFor(statedUnit)}, but it was read in ${wordFor(mapUnit)}, as ${crs.name} is. Set "unit" to the right one.`;
    return { scale: 1, warnings: warning ? [warning] : [] };
  }
  if (kindOf(unit) === kindOf(mapUnit)) return { scale: 1, zUnit: unit, warnings: [] };

  const scale = FEET_PER[unit] / FEET_PER[mapUnit];
  const [fitsAsDrawn, fitsScaled] = [1, scale].map((each) => near && liesAt(near, features, crs, each));
  if (fitsAsDrawn && fitsScaled) {
    throw new InputError(
      `"unit" is ${wordFor(unit)} and ${crs.name} is in ${wordFor(mapUnit)}, and the drawing lies near the airport in either. Give a "crs" whose unit is the drawing's, with a vertical system if Z differs, and remove "unit".`,
      { file },
    );
  }
  const isScaled = near ? fitsScaled : statedUnit === kindOf(unit);
  const warning = isScaled
    ? `x, y and Z were read in ${wordFor(unit)}, as "unit" says, though ${crs.name} is in ${wordFor(mapUnit)}.`
    : `x and y were read in ${wordFor(mapUnit)}, as ${crs.name} is, and Z in ${wordFor(unit)}, as "unit" says.`;
  return { scale: isScaled ? scale : 1, zUnit: unit, warnings: [warning] };
}
