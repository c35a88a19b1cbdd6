// A guess about a layer's tops may support a pass only when something else agrees with it: the ground, or another field.
import type { Thing } from '../../airport/thing.js';
import { list } from '../../base/format.js';
import { FEET_PER } from '../../geo/units.js';
import { verticalMeaning } from '../../read/features/field-names.js';
import { quote } from '../../read/text.js';
import { fieldNames, stands } from './fields.js';
import type { GroundEstimate, Sample } from './samples.js';
import type { Tops } from './tops.js';
import type { Source } from './units.js';

export interface Corroboration {
  /** The elevations turned out to be the ground's, so each height stands on its elevation. */
  elevationIsGround?: boolean;
  /** Why the tops cannot support a pass. It reads after "But". */
  doubt?: string;
  /** Tells the things whose tops are not to be used even for a fail. */
  isUnknown?: (thing: Thing) => boolean;
}

interface Evidence {
  source: Source;
  tops: Tops;
  samples: Sample[];
  /** The samples that have an elevation, and some idea of the ground under it. */
  placed: PlacedSample[];
}

interface PlacedSample extends Sample {
  elevationFt: number;
  ground: GroundEstimate;
}

/** No structure in the United States is taller. */
const TALLEST_FT = 2100;
/** A top this close to the ground is the ground. It is less where the field's name says "top". */
const ON_GROUND_FT = { vague: 2, clear: 1 };
/** A pad may stand this far above the ground around it, and no building is so low. */
const PAD_FT = 4;
/** One top must be this far under the ground, besides the ground's own error, to be impossible. Banks are steep. */
const BURIED_FT = 40;
const SAYS_GROUND =
  /^((natural|existing) )?(ground|terrain|grd|gnd|ng|spot)( (shot|elev(ation)?|high point))?$/i;
const SAYS_TOP = /\b(top|tip|peak)\b/i;

const most = <T>(items: T[], test: (item: T) => boolean): boolean =>
  items.filter(test).length > items.length / 2;
const doubted = (doubt: string, isUnknown?: (thing: Thing) => boolean): Corroboration => ({
  doubt,
  isUnknown,
});
const everything = (): boolean => true;

/** Whether even the shortest of these heights is more than a layer of so many things would ever have. */
function areAllTooTall(heightsFt: number[]): boolean {
  return heightsFt.length > 0 && Math.min(...heightsFt) > (heightsFt.length < 10 ? 1000 : 300);
}

function rivalFields({ source: { layer }, tops }: Evidence): Corroboration | undefined {
  const { rivals } = tops.fields;
  if (!rivals) return undefined;
  const names = fieldNames(layer, rivals.fields);
  return doubted(`${names} in ${layer.file} could each be the top, so none was read: set "${rivals.key}"`);
}

function underTheGround({ source: { layer, spec }, tops, placed }: Evidence): Corroboration | undefined {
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
function tooTall({ source: { layer }, tops, samples, placed }: Evidence): Corroboration | undefined {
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

/** The DEM's ground, or else the one that the file itself gives. */
function sureGround({ ground, unread }: Sample): Omit<GroundEstimate, 'from'> | undefined {
  if (ground?.from === 'dem') return ground;
  const own = unread.find(({ meaning }) => meaning === 'ground');
  return own && { elevationFt: own.feet, toleranceFt: ON_GROUND_FT.vague };
}

/** Whether elevations that come with a height are at its top or at its foot, where nearly all that can tell agree. */
function elevationBesideHeight({ samples }: Evidence): 'top' | 'ground' | 'mixed' | 'unknown' {
  const votes = { top: 0, ground: 0 };
  for (const sample of samples) {
    const { elevationFt, heightFt: readFt } = sample.thing;
    const heightFt =
      readFt ?? sample.unread.find(({ meaning }) => /^(aboveGround|height)$/.test(meaning))?.feet;
    const ground = sureGround(sample);
    if (elevationFt === undefined || heightFt === undefined || !ground) continue;
    const fitsGround = Math.abs(elevationFt - ground.elevationFt) <= ground.toleranceFt;
    const fitsTop = Math.abs(elevationFt - heightFt - ground.elevationFt) <= ground.toleranceFt;
    if (fitsGround !== fitsTop) votes[fitsTop ? 'top' : 'ground']++;
  }
  if (votes.top + votes.ground === 0) return 'unknown';
  return votes.ground > 9 * votes.top ? 'ground' : votes.top > 9 * votes.ground ? 'top' : 'mixed';
}

/** Whether the elevations are tops at all. */
function topOrGround(evidence: Evidence): Corroboration | undefined {
  const { source, tops, samples } = evidence;
  const { layer, spec, table } = source;
  const { basis } = tops.fields;
  const isFromZ = tops.elevations.length === 0;
  if (basis === 'known-table' || (isFromZ && (tops.ground || spec.zIs))) return undefined;
  if (!samples.some(({ thing }) => thing.elevationFt !== undefined)) return undefined;
  const name = `${tops.elevationName} in ${layer.file}`;
  const confirm = isFromZ ? 'set "zIs" to "top"' : 'name it in "elevationField"';
  const hasHeight = tops.heights.length > 0;
  const place = elevationBesideHeight(evidence);
  if (basis === 'study') {
    // A study filled in by an earlier release may name the ground as the top.
    if (place !== 'ground' || hasHeight) return undefined;
    return doubted(
      `${name} lies on the ground, and the file has a height too: name it in "groundField" instead, or set "heightField" as well if it is the top`,
    );
  }
  if (place === 'top') return undefined;
  const isPaired = hasHeight && samples.some(({ thing }) => thing.heightFt !== undefined);
  if (isPaired && place === 'ground' && !tops.ground) return { elevationIsGround: true };
  const isVague = basis === 'vague-name' && table !== 'airport-survey';
  if (isPaired && (isVague || place === 'mixed')) {
    return doubted(
      `beside ${quote(tops.heights[0]!.name)}, ${name} could be the top or the ground: ${isFromZ ? 'set "zIs"' : 'name it in "elevationField" or "groundField"'}`,
      everything,
    );
  }
  return standClear(samples, { name, confirm, isVague, extraFt: spec.role === 'building' ? PAD_FT : 0 });
}

/** Tops that sit on the ground are ground. Under a vague name, they must also be seen to stand clear of it. */
function standClear(
  samples: Sample[],
  { name, confirm, isVague, extraFt }: { name: string; confirm: string; isVague: boolean; extraFt: number },
): Corroboration | undefined {
  const judged = samples.flatMap((sample) => {
    const { thing } = sample;
    const ground = sureGround(sample);
    if (thing.elevationFt === undefined || SAYS_GROUND.test(thing.description ?? '')) return [];
    const aboveFt = ground && thing.elevationFt - ground.elevationFt;
    const saysTop = SAYS_TOP.test(thing.description ?? '');
    if (aboveFt === undefined) return saysTop ? [{ thing, sits: false, isClear: true }] : [];
    const sits = isVague ? aboveFt <= ON_GROUND_FT.vague + extraFt : Math.abs(aboveFt) <= ON_GROUND_FT.clear;
    return [{ thing, sits, isClear: !sits && (saysTop || aboveFt > ground!.toleranceFt + extraFt) }];
  });
  const advice = `set "heightField" or "heightFt", or ${confirm} if it is the top`;
  if (most(judged, ({ sits }) => sits)) {
    const standing = new Set(judged.filter(({ isClear }) => isClear).map(({ thing }) => thing));
    return doubted(
      `${name} lies on the ground, so the tops are not known: ${advice}`,
      (thing) => !standing.has(thing),
    );
  }
  if (!isVague) return undefined;
  const sitting = new Set(judged.filter(({ sits }) => sits).map(({ thing }) => thing));
  if (sitting.size > 0) {
    const ids = list(
      [...sitting].map(({ id }) => id),
      3,
    );
    return doubted(`${name} lies on the ground at ${ids}: ${advice}`, (thing) => sitting.has(thing));
  }
  if (most(judged, ({ isClear }) => isClear)) return undefined;
  return doubted(`nothing shows that ${name} is the top and not the ground: ${confirm} if it is`);
}

/** Meters read as feet would pass a site falsely, so the ground must rule them out. */
function assumedFeet(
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

/** A ground field that is well under the DEM's ground makes every top too low. */
function lowGroundField({ source: { layer }, tops, placed }: Evidence): Corroboration | undefined {
  if (!tops.ground) return undefined;
  const isLow = ({ elevationFt, ground, thing }: PlacedSample): boolean =>
    elevationFt - (thing.heightFt ?? 0) < ground.elevationFt - 2 * ground.toleranceFt;
  const onDem = placed.filter(({ ground }) => ground.from === 'dem');
  if (!most(onDem, isLow)) return undefined;
  return doubted(
    `${quote(tops.ground.name)} in ${layer.file} is under the DEM's ground: check "unit", or set only "heightField" to stand the heights on the DEM`,
  );
}

/** A field that looks like a height and was not read must not make anything taller than it was read. */
function unreadHeights(
  { source: { layer, spec }, tops, samples }: Evidence,
  isGround: boolean,
): Corroboration | undefined {
  if (tops.fields.basis === 'study' || tops.fields.basis === 'known-table' || spec.zIs === 'top')
    return undefined;
  for (const sample of samples) {
    const { elevationFt, heightFt } = sample.thing;
    const sure = sureGround(sample);
    const ground = sure ?? sample.ground;
    if (
      !ground ||
      (elevationFt === undefined && (heightFt === undefined || (!sure && spec.heightFt !== undefined)))
    )
      continue;
    const topFt =
      elevationFt === undefined
        ? ground.elevationFt + heightFt!
        : elevationFt + (isGround ? (heightFt ?? 0) : 0);
    for (const { name, meaning, feet } of sample.unread) {
      if (meaning === 'ground' || meaning === 'ellipsoid' || meaning === 'relative') continue;
      if (name === 'Z' && spec.zIs) continue;
      const isBelowGround = feet < ground.elevationFt - ground.toleranceFt;
      const isHeight =
        meaning === 'aboveGround' || (isBelowGround && (meaning === 'height' || meaning === 'unclear'));
      const otherFt = isHeight ? ground.elevationFt + feet : feet;
      const marginFt = isHeight === (elevationFt === undefined) ? ON_GROUND_FT.vague : ground.toleranceFt;
      if (otherFt <= topFt + marginFt || otherFt > ground.elevationFt + TALLEST_FT) continue;
      const key = name === 'Z' ? '"zIs"' : isHeight ? '"heightField"' : '"elevationField"';
      return doubted(
        `${name} in ${layer.file} was not read, and would make ${sample.thing.id} taller: set ${key}`,
      );
    }
  }
  return undefined;
}

/** The few things whose tops are far under the ground, as when a height is typed among elevations. */
export function buriedTops(samples: Sample[]): Thing[] {
  const isBuried = ({ thing: { elevationFt }, ground }: Sample): boolean =>
    ground !== undefined &&
    elevationFt !== undefined &&
    elevationFt < ground.elevationFt - BURIED_FT - 3 * ground.toleranceFt;
  return samples.filter(isBuried).map(({ thing }) => thing);
}

/** Checks how a layer's tops were read against the ground and against its other fields. The first doubt is given. */
export function corroborate(source: Source, tops: Tops, samples: Sample[]): Corroboration {
  const placed = samples.flatMap((sample): PlacedSample[] => {
    const { ground, thing } = sample;
    return ground && thing.elevationFt !== undefined
      ? [{ ...sample, ground, elevationFt: thing.elevationFt }]
      : [];
  });
  const evidence = { source, tops, samples, placed };
  const misread = underTheGround(evidence) ?? tooTall(evidence);
  // A road lies on the ground, and the ground stands in for a surface that was not read.
  if (!stands(source.spec.role)) return misread ?? {};
  const meaning = rivalFields(evidence) ?? misread ?? topOrGround(evidence) ?? {};
  if (meaning.doubt) return meaning;
  const isGround = meaning.elevationIsGround ?? false;
  return {
    ...meaning,
    ...(lowGroundField(evidence) ?? assumedFeet(evidence, isGround) ?? unreadHeights(evidence, isGround)),
  };
}
