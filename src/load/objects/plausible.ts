// Every reading of a layer's tops that the names of its columns allow, and that the ground does not rule out.
import { TALLEST_FT } from '../../airport/thing.js';
import { list } from '../../base/format.js';
import { verticalMeaning, type VerticalMeaning } from '../../read/features/field-names.js';
import { stands, type TopFields } from './fields.js';
import { LengthField } from './length-field.js';
import { columnsOf, statureOf, type Column, type Reading } from './reading.js';
import { SURVEY_TOLERANCE_FT, type GroundEstimate, type Sample } from './samples.js';
import type { UnitSource } from './units.js';

export interface LayerColumns {
  source: UnitSource;
  basis: TopFields['basis'];
  /** The reading that the study and the names suggest. */
  likeliest: Reading;
  /** The columns that look like heights, and that it leaves out. */
  unread: { column: Column; meaning: VerticalMeaning }[];
  hasRivals: boolean;
  /** The least heights that counts of stories give. */
  stories: Column[];
}

/** A reading, with the doubt that it raises beside another. Each doubt names the key that settles it. */
export interface Possibility extends Reading {
  doubt?: string;
  /** It can show that a thing is taller, but never that it is lower. */
  onlyRaises?: boolean;
}

export interface Plausible {
  /** The likeliest comes first. With none, the tops are not known. */
  readings: Possibility[];
  /** Whether the elevations may be the ground's, with no height to add. */
  mayBeGround: boolean;
  doubts: string[];
}

/** A pad may stand this far above the ground around it, and no building is so low. */
const PAD_FT = 4;
export const SAYS_GROUND =
  /^((natural|existing) )?(ground|terrain|grd|gnd|ng|spot)( (shot|elev(ation)?|high point))?$/i;
const SAYS_TOP = /\b(top|tip|peak)\b/i;

const most = (answers: readonly boolean[]): boolean => answers.filter(Boolean).length > answers.length / 2;

export function plausibleReadings(layer: LayerColumns, samples: readonly Sample[]): Plausible {
  const { source, likeliest } = layer;
  const { file } = source.layer;
  const evidence = new Evidence(layer, samples);
  const candidates = meaningsOf(layer, evidence).flatMap(inEachUnit);
  const isLiteral = (reading: Reading): boolean =>
    reading === likeliest &&
    !columnsOf(reading).some((column) => column.isUnitOpen && column.choice.unit === 'm');
  const possible = candidates.filter(
    (reading) => !evidence.isUnderGround(reading) && (isLiteral(reading) || !evidence.isTooTall(reading)),
  );
  const whole = possible.filter(({ onlyRaises }) => !onlyRaises);
  const best = whole.filter((reading) => !whole.some((other) => evidence.prefers(other, reading)));
  const [first] = best;
  if (!first) {
    const below = samples.some(({ ground }) => ground?.isSure) ? 'under the ground' : 'far below the runway';
    const advice =
      'set "heightField" if they are above the ground, and otherwise check "unit" and that they are not ellipsoid heights';
    return {
      readings: [],
      mayBeGround: false,
      doubts: [`most tops in ${file} are ${below}, or far too high: ${advice}`],
    };
  }

  const readings = [...best, ...possible.filter(({ onlyRaises }) => onlyRaises)];
  const open = columnsOf(first).filter((column) =>
    best.some((other) => column.isUnitOpen && column.unitIn(other) !== column.unitIn(first)),
  );
  const unitDoubt =
    open.length > 0 &&
    (source.spec.unit
      ? `"unit" disagrees with what ${file} says of ${list(open.map(({ name }) => name))}: correct one of them`
      : `nothing shows whether ${list(open.map(({ name }) => name))} in ${file} is in feet or meters: set "unit"`);
  const groundDoubt = stands(source.spec.role) && groundDoubtOf(layer, first, evidence);
  const meaningDoubts = best.some(({ doubt }) => doubt !== first.doubt) ? best.map(({ doubt }) => doubt) : [];
  return {
    readings,
    mayBeGround: Boolean(groundDoubt),
    doubts: [groundDoubt, ...meaningDoubts, unitDoubt].filter((doubt) => typeof doubt === 'string'),
  };
}

function inEachUnit(meaning: Possibility): Possibility[] {
  const open = columnsOf(meaning).filter(({ isUnitOpen }) => isUnitOpen);
  const ofFields = open.some(({ isZ }) => !isZ) ? [meaning, { ...meaning, swapsFields: true }] : [meaning];
  return open.some(({ isZ }) => isZ)
    ? ofFields.flatMap((each) => [each, { ...each, swapsZ: true }])
    : ofFields;
}

function meaningsOf(layer: LayerColumns, evidence: Evidence): Possibility[] {
  const { source, basis, likeliest, unread, hasRivals } = layer;
  const { elevations, heights, ground } = likeliest;
  const meanings: Possibility[] = [likeliest];
  if (!stands(source.spec.role)) return meanings;
  const named = ({ name }: Column): string => `${name} in ${source.layer.file}`;
  const [elevation, height] = [elevations[0], heights[0]];
  if (ground && evidence.isUnderDem(ground)) {
    const doubt = `${named(ground)} is under the DEM's ground: check "unit", or set only "heightField" to stand the heights on the DEM`;
    meanings.push({ elevations: [], heights, onlyRaises: true, doubt });
  }
  for (const column of elevation ? [] : layer.stories) {
    const doubt = `${named(column)} counts more stories than some heights allow: give those rows their own heights`;
    meanings.push({ elevations: [], heights: [column], onlyRaises: true, doubt });
  }
  // A height that the study names may be that of a mast on a roof.
  for (const { column, meaning } of basis === 'study' && height && !elevation && !ground ? unread : []) {
    const isGround = meaning === 'ground';
    const doubt = `${named(column)} was not read, and would make some things taller: name it in "${isGround ? 'groundField' : 'elevationField'}" as well`;
    if (isGround) meanings.push({ elevations: [], heights, ground: column, onlyRaises: true, doubt });
    else if (meaning === 'top' || meaning === 'aboveSea')
      meanings.push({ elevations: [column], heights: [], onlyRaises: true, doubt });
  }
  if (basis === 'study' || basis === 'known-table') return meanings;

  if (hasRivals) {
    const [key, rivals] =
      elevations.length > 1 ? (['elevations', elevations] as const) : (['heights', heights] as const);
    const doubt = `${list(rivals.map(({ name }) => name))} in ${source.layer.file} could each be the top: set "${key === 'elevations' ? 'elevationField' : 'heightField'}"`;
    meanings.push(...rivals.map((column) => ({ ...likeliest, [key]: [column], doubt })));
  } else if (elevation && height) {
    const doubt = `beside ${height.name}, ${named(elevation)} could be the top or the ground: name it in "elevationField" or "groundField"`;
    const asGround = { elevations: [], heights, ground: elevation, doubt };
    if (basis === 'vague-name' || evidence.votes(asGround, likeliest) > 0) meanings.push(asGround);
  } else if (height && basis === 'vague-name' && !ground && evidence.fitsAsElevations(height)) {
    const doubt = `${named(height)} may be above sea level or above the ground: name it in "elevationField" or "heightField"`;
    meanings.push({ elevations: [height], heights: [], doubt });
  } else if (elevation && evidence.isUnderGround(likeliest)) {
    const doubt = `${named(elevation)} is under the ground in ${elevation.choice.unit}: set "unit", or "heightField" if it is above the ground`;
    meanings.push({ elevations: [], heights: [elevation], onlyRaises: true, doubt });
  }

  for (const { column, meaning } of source.spec.zIs === 'top' ? [] : unread) {
    const doubt = (key: string): string =>
      `${named(column)} was not read, and would make some things taller: set "${column.isZ ? 'zIs' : key}"`;
    if (meaning === 'ground' || meaning === 'ellipsoid' || meaning === 'relative') continue;
    if (meaning !== 'aboveGround')
      meanings.push({ elevations: [column], heights: [], onlyRaises: true, doubt: doubt('elevationField') });
    if (meaning === 'aboveGround' || meaning === 'height' || meaning === 'unclear')
      meanings.push({ elevations: [], heights: [column], onlyRaises: true, doubt: doubt('heightField') });
  }
  return meanings;
}

/** Tops that sit on the ground are the ground. Under a vague name, they must also be seen to stand clear of it. */
function groundDoubtOf(
  { source, basis, unread }: LayerColumns,
  reading: Reading,
  evidence: Evidence,
): string | undefined {
  const { layer, spec, table } = source;
  const column = reading.elevations[0] ?? (spec.zIs ? undefined : reading.z?.column);
  if (
    !column ||
    basis === 'known-table' ||
    spec.heightFt === 0 ||
    reading.ground ||
    reading.heights.length > 0
  )
    return undefined;
  const isVague = basis === 'vague-name' && table !== 'airport-survey';
  const padFt = spec.role === 'building' ? PAD_FT : 0;
  const judged = evidence.tops(reading).flatMap(({ sample: { thing }, elevationFt, ground }) => {
    if (SAYS_GROUND.test(thing.description ?? '')) return [];
    const saysTop = SAYS_TOP.test(thing.description ?? '');
    if (!ground?.isSure) return saysTop ? [{ sits: false, isClear: true }] : [];
    const aboveFt = elevationFt - ground.elevationFt;
    const sits = isVague ? aboveFt <= SURVEY_TOLERANCE_FT + padFt : Math.abs(aboveFt) <= 1;
    return [{ sits, isClear: !sits && (saysTop || aboveFt > ground.toleranceFt + padFt) }];
  });
  const name = `${column.name} in ${layer.file}`;
  const confirm = column.isZ ? 'set "zIs" to "top"' : 'name it in "elevationField"';
  const sits = most(judged.map((each) => each.sits));
  if (basis === 'study') {
    const isNamedGround = column instanceof LengthField && verticalMeaning(column.fieldName) === 'ground';
    const heights = unread.flatMap((each) =>
      each.meaning === 'aboveGround' || each.meaning === 'height' ? each.column : [],
    );
    const hasHeight = heights.length > 0;
    // A survey's ground is seldom the DEM's to the foot, but the height shows which of the two it is.
    const isFoot = most(
      evidence.tops(reading).flatMap(({ sample, elevationFt, ground }) => {
        const { heightFt } = statureOf({ elevations: [], heights }, sample.place);
        return ground?.isSure && heightFt ? elevationFt - ground.elevationFt < heightFt / 5 : [];
      }),
    );
    if (!((sits && hasHeight) || isFoot || isNamedGround)) return undefined;
    return hasHeight
      ? `${name} lies on the ground, and the file has a height too: name it in "groundField" instead, or set "heightField" as well if it is the top`
      : `${name} is the ground's elevation: name the field of the top instead, or set "heightFt" to 0 if these are points of the ground`;
  }
  if (sits)
    return `${name} lies on the ground, so the tops are not known: set "heightField" or "heightFt", or ${confirm} if it is the top`;
  return isVague && evidence.tops(reading).length > 0 && !most(judged.map(({ isClear }) => isClear))
    ? `nothing shows that ${name} is the top and not the ground: ${confirm} if it is`
    : undefined;
}

/** What the ground under the samples says of a reading. */
class Evidence {
  private readonly ownGround: Column | undefined;

  constructor(
    private readonly layer: LayerColumns,
    private readonly samples: readonly Sample[],
  ) {
    this.ownGround = layer.unread.find(({ meaning }) => meaning === 'ground')?.column;
  }

  /** The samples that have an elevation. Where no DEM gives their ground, a column of the file may. */
  tops(reading: Reading): { sample: Sample; elevationFt: number; ground: GroundEstimate | undefined }[] {
    return this.samples.flatMap((sample) => {
      const { elevationFt } = statureOf(reading, sample.place);
      return elevationFt === undefined
        ? []
        : [{ sample, elevationFt, ground: this.groundOf(sample, reading) }];
    });
  }

  isUnderGround(reading: Reading): boolean {
    const isUnitOpen = columnsOf(reading).some((column) => column.isUnitOpen);
    const judged = this.tops(reading).flatMap(({ sample: { ground }, elevationFt }) => {
      if (!ground) return [];
      const isLow = elevationFt < ground.elevationFt - 2 * ground.toleranceFt;
      // An airport may stand on a mesa, so the runway's level counts against a stated unit only where the gap is huge.
      const isFarBelow = elevationFt < ground.elevationFt - 50 && elevationFt < ground.elevationFt / 2;
      return [{ ground, isUnder: ground.isSure ? isLow : isFarBelow || (isLow && isUnitOpen) }];
    });
    return [judged, judged.filter(({ ground }) => ground.isSure)].some((each) =>
      most(each.map(({ isUnder }) => isUnder)),
    );
  }

  /** Whether even the lowest thing is taller than a layer of so many ever has. Wind turbines reach 700 ft. */
  isTooTall(reading: Reading): boolean {
    const aboveFt = this.tops(reading).flatMap(({ sample: { ground }, elevationFt }) =>
      ground ? elevationFt - ground.elevationFt - ground.toleranceFt : [],
    );
    if (aboveFt.length > 0) return Math.min(...aboveFt) > (aboveFt.length < 10 ? 1000 : 700);
    const heightsFt = this.samples.flatMap(({ place }) => statureOf(reading, place).heightFt ?? []);
    return heightsFt.length > 0 && Math.min(...heightsFt) > TALLEST_FT;
  }

  /** Whether nearly all the samples that can tell two readings apart stand on the ground in the first. */
  prefers(one: Reading, other: Reading): boolean {
    return this.votes(one, other) > 9 * this.votes(other, one);
  }

  /** How many samples have their foot on the ground in one reading, and off it in the other. */
  votes(one: Reading, other: Reading): number {
    return this.samples.filter((sample) => this.isAfoot(one, sample) && this.isAfoot(other, sample) === false)
      .length;
  }

  isUnderDem(column: Column): boolean {
    return most(
      this.samples.flatMap(({ place, ground }) => {
        const feet = column.feet(place, {});
        return ground?.isSure && feet !== undefined ? feet < ground.elevationFt - 2 * ground.toleranceFt : [];
      }),
    );
  }

  fitsAsElevations(column: Column): boolean {
    const tops = this.tops({ elevations: [column], heights: [] });
    return (
      tops.every(
        ({ elevationFt, ground }) =>
          ground && elevationFt > Math.max(300, ground.elevationFt - ground.toleranceFt),
      ) && most(tops.map(({ elevationFt, ground }) => elevationFt < 2 * ground!.elevationFt))
    );
  }

  /** Undefined where the reading gives no foot. A road is all foot. */
  private isAfoot(reading: Reading, sample: Sample): boolean | undefined {
    const { elevationFt, heightFt = stands(this.layer.source.spec.role) ? undefined : 0 } = statureOf(
      reading,
      sample.place,
    );
    const ground = this.groundOf(sample, reading);
    if (elevationFt === undefined || heightFt === undefined || !ground) return undefined;
    // Assumed ground can tell feet from meters, but not a top from a foot.
    return (
      Math.abs(elevationFt - heightFt - ground.elevationFt) <=
      ground.toleranceFt + (ground.isSure ? 0 : heightFt)
    );
  }

  private groundOf({ place, ground }: Sample, reading: Reading): GroundEstimate | undefined {
    const elevationFt = ground?.isSure ? undefined : this.ownGround?.feet(place, reading);
    return elevationFt === undefined
      ? ground
      : { elevationFt, toleranceFt: SURVEY_TOLERANCE_FT, isSure: true };
  }
}
