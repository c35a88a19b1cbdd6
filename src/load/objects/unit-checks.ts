// Whether a layer's tops fit the ground in the unit that they were read in, and in no other.
import { list } from '../../base/format.js';
import { FEET_PER } from '../../geo/units.js';
import { verticalMeaning } from '../../read/features/field-names.js';
import { quote } from '../../read/text.js';
import {
  doubted,
  everything,
  most,
  type Corroboration,
  type Evidence,
  type PlacedSample,
} from './evidence.js';
import type { GroundEstimate } from './samples.js';

/** Whether even the shortest of these heights is more than a layer of so many things would ever have. */
function areAllTooTall(heightsFt: number[]): boolean {
  return heightsFt.length > 0 && Math.min(...heightsFt) > (heightsFt.length < 10 ? 1000 : 300);
}

export function underTheGround({
  source: { layer, spec },
  tops,
  placed,
}: Evidence): Corroboration | undefined {
  const isUnitStated = tops.unitsUsed.every(({ certainty }) => certainty === 'stated');
  const isUnder = ({ elevationFt, ground }: PlacedSample): boolean => {
    const isLow = elevationFt < ground.elevationFt - 2 * ground.toleranceFt;
    // An airport may stand on a mesa, so the runway's level counts against a stated unit only where the gap is huge.
    const isFarBelow = elevationFt < ground.elevationFt - 50 && elevationFt < ground.elevationFt / 2;
    return ground.from === 'dem' ? isLow : isFarBelow || (isLow && !isUnitStated);
  };
  const onDem = placed.filter(({ ground }) => ground.from === 'dem');
  if (!most(onDem, isUnder) && !most(placed, isUnder)) return undefined;
  const fitsAsMeters = most(placed, ({ elevationFt, ground }) => {
    return elevationFt * FEET_PER.m > ground.elevationFt - ground.toleranceFt;
  });
  const isFeet = tops.unitsUsed.some(({ unit }) => unit !== 'm');
  const advice =
    isFeet && fitsAsMeters && !spec.unit
      ? 'set "unit" if they are meters, or "heightField" if they are above the ground'
      : 'set "heightField" if they are above the ground, and otherwise check "unit" and that they are not ellipsoid heights';
  const below = most(onDem, isUnder) ? 'under the ground' : 'far below the runway';
  return doubted(`most tops in ${layer.file} are ${below}: ${advice}`);
}

/** Feet read as meters, or elevations read as heights, would fail a site falsely. */
export function tooTall({ source: { layer }, tops, samples, placed }: Evidence): Corroboration | undefined {
  const isMetersGuessed = tops.unitsUsed.some(
    ({ unit, certainty }) => unit === 'm' && certainty !== 'stated',
  );
  const fitsAsFeet = ({ elevationFt, ground }: PlacedSample): boolean =>
    elevationFt / FEET_PER.m > ground.elevationFt - ground.toleranceFt;
  const heightsFt = placed.map(({ elevationFt, ground }) => elevationFt - ground.elevationFt);
  if (isMetersGuessed && areAllTooTall(heightsFt) && most(placed, fitsAsFeet))
    return doubted(
      `the tops in ${layer.file} are too high for meters, and may be feet: set "unit"`,
      everything,
    );

  const [height] = tops.heights;
  const isBareHeight =
    tops.fields.basis === 'vague-name' && height && verticalMeaning(height.name) === 'height';
  if (!isBareHeight || placed.length > 0) return undefined;
  const pairs = samples.flatMap(({ thing: { heightFt }, ground }) =>
    heightFt === undefined || !ground ? [] : [{ heightFt, ground }],
  );
  const fitAsElevations =
    pairs.length > 0 &&
    pairs.every(
      ({ heightFt, ground }) => heightFt > Math.max(300, ground.elevationFt - ground.toleranceFt),
    ) &&
    most(pairs, ({ heightFt, ground }) => heightFt < 2 * ground.elevationFt);
  if (!fitAsElevations) return undefined;
  return doubted(
    `${quote(height.name)} in ${layer.file} may be above sea level or above the ground: name it in "elevationField" or "heightField"`,
    everything,
  );
}

/** Meters read as feet would pass a site falsely, so the ground must rule them out. */
export function assumedFeet(
  { source: { layer }, tops, placed }: Evidence,
  isGround: boolean,
): Corroboration | undefined {
  const assumed = tops.readers.filter(
    ({ usedChoice, choice }) => usedChoice && choice.certainty === 'assumed',
  );
  if (assumed.length === 0) return undefined;
  const fits = (feet: number, { elevationFt, toleranceFt }: GroundEstimate): boolean =>
    Math.abs(feet - elevationFt) <= toleranceFt;
  const bases = placed.flatMap(({ elevationFt, ground, thing: { heightFt } }) =>
    heightFt === undefined ? [] : [{ baseFt: isGround ? elevationFt : elevationFt - heightFt, ground }],
  );
  if (most(bases, ({ baseFt, ground }) => fits(baseFt, ground) && !fits(baseFt * FEET_PER.m, ground)))
    return undefined;
  const asMetersFt = placed.map(
    ({ elevationFt, ground }) => elevationFt * FEET_PER.m - ground.elevationFt - ground.toleranceFt,
  );
  if (areAllTooTall(asMetersFt)) return undefined;
  const names = list(assumed.map(({ name }) => quote(name)));
  return doubted(`nothing shows whether ${names} in ${layer.file} is in feet or meters: set "unit"`);
}
