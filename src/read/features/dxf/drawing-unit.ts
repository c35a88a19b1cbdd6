// `unit` always gives the unit of a drawing's Z. Where it is not the coordinate system's, x and y may be in either.
import { InputError } from '../../../base/errors.js';
import type { Crs } from '../../../geo/crs.js';
import { FEET_PER, type LengthUnit } from '../../../geo/units.js';
import { degreesApart } from '../csv-angles.js';
import { pathsOf, type ReadOptions } from '../layer.js';
import type { CadDrawing } from './drawing.js';
import type { CadFeature } from './gather.js';

/** 100,000 ft, which is as far from the runway as any feature is kept. */
const AT_AIRPORT_DEG = 0.274;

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
  const starts = features.flatMap(({ geometries }) =>
    geometries.slice(0, 1).map((each) => pathsOf(each)[0]![0]!),
  );
  const [fitsAsDrawn, fitsScaled] = [1, scale].map(
    (by) =>
      near && starts.some(([x, y]) => degreesApart(crs.toLonLat(x * by, y * by), near) <= AT_AIRPORT_DEG),
  );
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
