// Most DEMs do not say whether their heights are metres or feet. The runway's elevations can.
import { InputError } from '../../base/errors.js';
import { feet, number } from '../../base/format.js';
import { FEET_PER, type LengthUnit } from '../../geo/units.js';

/** A known elevation, and the DEM's value at that place in its own unit. */
export interface Benchmark {
  elevationFt: number;
  value: number;
}

/** Geoid heights in the United States reach 175 ft. */
export const LARGEST_DATUM_OFFSET_FT = 200;

/** A runway end is a point on a crowned pavement, and a cell is a mean. */
export const toleranceFt = (accuracyFt: number): number => 2 * accuracyFt + 2;

/** Two sources that differ by more than this are not on one datum. A published elevation may be rounded to the foot. */
export const agreementFt = (accuracyFt: number): number => 2 * accuracyFt + 0.5;

function meanMissFt(benchmarks: readonly Benchmark[], unit: LengthUnit): number {
  return (
    benchmarks.reduce(
      (sum, { elevationFt, value }) => sum + Math.abs(value * FEET_PER[unit] - elevationFt),
      0,
    ) / benchmarks.length
  );
}

export function inferUnit(
  benchmarks: readonly Benchmark[],
  accuracyFt: number,
  file: string,
  hasElevations: boolean,
): { unit: 'm' | 'ft'; reason: string } {
  const ask = (problem: string): InputError =>
    new InputError(
      `it does not say whether its heights are meters or feet, and ${problem}. Set "verticalUnit" to "m", "ft" or "us-ft" in the study's "dem" entry, or pass --vertical-unit.`,
      { file },
    );
  if (benchmarks.length === 0)
    throw ask(
      hasElevations
        ? 'it covers no point of known elevation, such as a runway end, to test them against'
        : 'no elevation of the runway was given to test them against',
    );

  const [best, other] = (['m', 'ft'] as const)
    .map((unit) => ({ unit, missFt: meanMissFt(benchmarks, unit) }))
    .sort((a, b) => a.missFt - b.missFt) as [Fit, Fit];
  const name = (unit: 'm' | 'ft'): string => (unit === 'm' ? 'meters' : 'feet');
  const { elevationFt, value } = benchmarks[0]!;
  const seen = `it has ${number(value, 2)} where the elevation is ${feet(elevationFt, 1)}`;
  const limitFt = toleranceFt(accuracyFt);
  if (other.missFt <= limitFt) throw ask(`both fit: ${seen}`);
  // A datum offset is believable only where the other unit is out by far more than any datum could be.
  const isShifted = best.missFt <= LARGEST_DATUM_OFFSET_FT && other.missFt > 2 * LARGEST_DATUM_OFFSET_FT;
  if (best.missFt > limitFt && !isShifted)
    throw ask(
      `neither fits: ${seen}. Check the runway's elevations, and whether these are ellipsoid heights`,
    );
  return {
    unit: best.unit,
    reason: `As ${name(best.unit)} it is within ${feet(Math.max(0.1, best.missFt), 1)} of the known elevations; as ${name(other.unit)}, ${feet(other.missFt)} out.`,
  };
}

/** For a DEM whose stated unit leaves it `aboveFt` from the known elevations. */
export function refuseWrongUnit(
  benchmarks: readonly Benchmark[],
  aboveFt: number,
  limitFt: number,
  file: string,
): void {
  const fitting = (['m', 'ft'] as const).find((unit) => meanMissFt(benchmarks, unit) <= limitFt);
  if (!fitting) return;
  throw new InputError(
    `as it is read it is ${feet(Math.abs(aboveFt))} from the known elevations, and in "${fitting}" it fits them. Set "verticalUnit" to "${fitting}" in the study's "dem" entry, or correct the runway's elevations.`,
    { file },
  );
}

interface Fit {
  unit: 'm' | 'ft';
  missFt: number;
}
