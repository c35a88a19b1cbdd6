// Gives each thing of a layer its top: the likeliest, and the range of all that are plausible.
import { TALLEST_FT, type OtherTops, type Thing } from '../../airport/thing.js';
import { unique } from '../../base/collections.js';
import { FEET_PER } from '../../geo/units.js';
import { fieldsNamed, verticalMeaning, type VerticalMeaning } from '../../read/features/field-names.js';
import { pathsOf, RowTally, type Geometry, type ReaderGuess, type Row } from '../../read/features/layer.js';
import { fieldNames, fieldsMeaning, hasTop, stands, topFields, type TopFields } from './fields.js';
import { ELEVATIONS, HEIGHTS, LengthField, StoriesField } from './length-field.js';
import type { Notes } from './notes.js';
import { raise, scaleZ } from './place.js';
import {
  plausibleReadings,
  SAYS_GROUND,
  type LayerColumns,
  type Plausible,
  type Possibility,
} from './plausible.js';
import { Column, columnsOf, statureOf, type Reading } from './reading.js';
import { samplesOf, SURVEY_TOLERANCE_FT, type Sample, type Surroundings } from './samples.js';
import { unitField, unitOfZ, type UnitSource } from './units.js';

/** How much of the DEM is read to tell what the columns mean: less where the study or FAA has said so. */
const MOST_SQUARES = { guessed: 24, stated: 4 };
const MOST_UNREAD_FIELDS = 20;

/** The highest Z, or undefined where a vertex lacks one or all are zero, as in flat data saved as 3D. */
export function highestZ(geometry: Geometry): number | undefined {
  let highest = -Infinity;
  let allZero = true;
  for (const path of pathsOf(geometry)) {
    for (const point of path) {
      const z = point[2];
      if (z === undefined || !(z >= ELEVATIONS[0] && z <= ELEVATIONS[1])) return undefined;
      highest = Math.max(highest, z);
      allZero &&= z === 0;
    }
  }
  return allZero ? undefined : highest;
}

export class TopReader {
  readonly fields: TopFields;
  readonly elevations: LengthField[];
  readonly heights: LengthField[];
  readonly ground: LengthField | undefined;
  private readonly all: (LengthField | StoriesField)[];
  private readonly z: Column;
  /** KML may measure Z from the ground, always in meters. */
  private readonly zAboveGround = new Map<number, number>();
  private readonly columns: LayerColumns;
  private readonly missing: RowTally;
  private added = 0;

  constructor(private readonly source: UnitSource) {
    const { layer, spec, table } = source;
    const {
      elevations,
      heights,
      ground,
      basis,
      hasRivals = false,
    } = (this.fields = topFields(layer, spec, table));
    this.elevations = elevations.map((field) => new LengthField(source, field, ELEVATIONS));
    this.heights = heights.map((field) => new LengthField(source, field, HEIGHTS));
    this.ground = ground === undefined ? undefined : new LengthField(source, ground, ELEVATIONS);
    const unread = layer.fields
      .flatMap((name, field) => {
        const meaning = verticalMeaning(name);
        const isWanted = meaning && stands(spec.role) && basis !== 'known-table';
        return isWanted && ![...elevations, ...heights, ground].includes(field) ? [{ field, meaning }] : [];
      })
      .slice(0, MOST_UNREAD_FIELDS)
      .map(({ field, meaning }) => ({ column: new LengthField(source, field, ELEVATIONS), meaning }));
    const stories = fieldsNamed(stands(spec.role) ? layer.fields : [], StoriesField.NAME).map(
      (field) => new StoriesField(layer.fields[field]!, field),
    );
    this.all = [...this.readers, ...unread.map(({ column }) => column), ...stories];
    this.z = new Column('Z', unitOfZ(source) ?? { unit: 'ft', certainty: 'assumed', reason: '' }, true);
    this.missing = new RowTally(layer.rowNoun);

    // AC 150/5300-18B surveys the highest point of an obstacle. Elsewhere, Z beside a field for the top is as likely the ground.
    const isSurveyed = table === 'airport-survey' && basis !== 'study' && elevations.length === 0;
    const isTop = (spec.zIs ?? (isSurveyed && 'top')) === 'top';
    const usesZ = isTop || (!spec.zIs && elevations.length + heights.length === 0);
    const likeliest: Reading = {
      elevations: this.elevations,
      heights: this.heights,
      ground: this.ground ?? (spec.zIs === 'ground' ? this.z : undefined),
      heightFt: spec.heightFt,
      z: usesZ ? { column: this.z, isTop } : undefined,
    };
    const unreadZ = { column: this.z, meaning: 'elevation' as VerticalMeaning };
    const isZUnread = !spec.zIs && !isTop && (!usesZ || spec.heightFt !== undefined);
    this.columns = {
      source,
      basis,
      likeliest,
      hasRivals,
      stories,
      unread: isZUnread ? [...unread, unreadZ] : unread,
    };
  }

  get readers(): LengthField[] {
    return [...this.elevations, ...this.heights, ...(this.ground ? [this.ground] : [])];
  }

  /** Takes the next thing of the layer, and gives it the top that the names suggest. */
  add(thing: Thing, row: Row, geometry: Geometry): void {
    for (const field of this.all) field.read(row);
    const [place, z] = [this.added++, highestZ(geometry) ?? NaN];
    // The entry's own height is for a row that says nothing of its top.
    if (this.source.spec.heightFt && this.readers.length > 0 && this.hasUnreadTop(place))
      this.readers[0]!.garbled.add(place);
    this.z.add(geometry.zAboveGround ? NaN : z);
    if (geometry.zAboveGround && z > 0) this.zAboveGround.set(place, z * FEET_PER.m);
    if (this.give(thing, place, this.columns.likeliest))
      raise(thing.shape, pathsOf(geometry), FEET_PER[this.z.choice.unit]);
    if ((thing.elevationFt ?? thing.heightFt) === undefined && !thing.isUnderground)
      this.missing.add(row.number);
  }

  private hasUnreadTop(place: number): boolean {
    return this.columns.unread.some(
      ({ column, meaning }) =>
        ['top', 'aboveSea', 'aboveGround', 'height'].includes(meaning) &&
        column.feet(place, {}) !== undefined,
    );
  }

  /** True where its top is Z. */
  private give(thing: Thing, place: number, reading: Reading): boolean {
    const { elevationFt, heightFt, groundFt, isFromZ } = statureOf(reading, place);
    thing.elevationFt = elevationFt;
    if (heightFt !== thing.heightFt) thing.heightFt = heightFt;
    if (groundFt !== thing.groundFt) thing.groundFt = groundFt;
    const aboveFt = elevationFt === undefined ? this.zAboveGround.get(place) : undefined;
    if (aboveFt !== undefined)
      thing.heightFt =
        this.source.spec.zIs === 'ground' ? heightFt && heightFt + aboveFt : Math.max(aboveFt, heightFt ?? 0);
    return isFromZ;
  }

  /** Once every row is in: rules out the readings that the ground contradicts, and gives each thing the range of the rest. */
  async settle(things: Thing[], surroundings: Surroundings, notes: Notes): Promise<void> {
    const { layer, spec, table } = this.source;
    const { basis, likeliest } = this.columns;
    // FAA's fixed-width file is always in feet above sea level.
    if (layer.standardFields || this.missing.count === things.length) return;
    const isGuessed = basis === 'clear-name' || basis === 'vague-name';
    const squares = isGuessed && stands(spec.role) ? MOST_SQUARES.guessed : MOST_SQUARES.stated;
    const samples = await samplesOf(things, surroundings, squares);
    const plausible = plausibleReadings(this.columns, samples);
    const [first] = plausible.readings;
    const chosen = first ?? { elevations: [], heights: [] };
    const zScale = FEET_PER[this.z.unitIn(chosen)] / FEET_PER[this.z.choice.unit];
    const isVague = basis === 'vague-name' && stands(spec.role) && !spec.zIs && !table && !chosen.ground;
    const others = plausible.readings.slice(1);
    const raising = others.filter((each) => each.onlyRaises && raises(each, chosen, samples));
    const doubts = unique([...plausible.doubts, ...raising.map(({ doubt }) => doubt!)]);
    const why = doubts.join('; and ');
    things.forEach((thing, place) => {
      if (chosen !== likeliest) {
        const isFromZ = this.give(thing, place, chosen);
        if (likeliest.z) scaleZ(thing.shape, isFromZ ? zScale : undefined);
      }
      if ((isVague || plausible.mayBeGround) && !SAYS_GROUND.test(thing.description ?? ''))
        thing.mayBeGround = true;
      if (spec.heightFt === 0) thing.mayBeGround = false;
      if (others.length > 0 || why) widen(thing, place, plausible, why);
    });

    if (hasTop(spec.role))
      for (const doubt of doubts) notes.warnings.push(`${doubt}. Until then, every reading is tried.`);
    if (first?.ground && first.ground === this.elevations[0])
      notes.warnings.push(`${first.ground.name} lies on the ground, so each top is that plus the height.`);
    // A filled-in study would state a guess as a fact.
    const isAnySitting =
      isVague &&
      samples.some(
        ({ thing, ground }) =>
          thing.mayBeGround &&
          ground?.isSure &&
          thing.elevationFt! <= ground.elevationFt + ground.toleranceFt,
      );
    if (first && doubts.length === 0 && !isAnySitting) notes.guesses.push(...this.guesses(first));
  }

  /** The keys that would read the layer in one way. */
  private guesses(reading: Reading): ReaderGuess[] {
    const { layer, spec } = this.source;
    const { basis } = this.fields;
    const guesses: ReaderGuess[] = [];
    const add = (key: string, column: Column | undefined, meaning: string): void => {
      if (column instanceof LengthField)
        guesses.push({ key, value: column.fieldName, reason: `It is taken to be ${meaning}.` });
    };
    const used = columnsOf(reading).filter(({ usedChoice }) => usedChoice);
    // Filled in, a field would stand over what AC 150/5300-18B says of Z.
    if (basis !== 'study' && basis !== 'known-table' && !(reading.z && used.includes(this.z))) {
      add(
        'elevationField',
        reading.elevations[0],
        stands(spec.role) ? 'the top above sea level' : 'the surface',
      );
      add('heightField', reading.heights[0], 'the top above the ground');
      add('groundField', reading.ground, 'the ground above sea level');
    }
    // Filled in, one unit would stand over those of other fields, and over a column of units.
    const [unit, ...otherUnits] = unique(used.map((column) => column.unitIn(reading)));
    if (unit && otherUnits.length === 0 && unitField(layer) < 0 && !spec.unit && basis !== 'known-table') {
      const reason = used[0]!.isUnitOpen ? 'Only that unit fits the ground.' : used[0]!.choice.reason;
      guesses.push({ key: 'unit', value: unit, reason });
    }
    return guesses;
  }

  /** Adds the warnings that only the whole layer can give. */
  report(thingCount: number, warnings: string[]): void {
    const { layer, spec, table } = this.source;
    for (const field of this.readers) field.report(warnings);
    if (table === 'oe-aaa' && this.fields.basis === 'known-table') warnings.push(this.explainOeAaa());
    if (this.missing.count === 0 || !stands(spec.role)) return;
    if (layer.unusedZ) warnings.push(layer.unusedZ);
    const unread = fieldsMeaning(layer, 'unclear');
    const perhaps = unread.length > 0 ? ` Perhaps ${fieldNames(layer, unread)} holds it.` : '';
    warnings.push(
      this.missing.count === thingCount
        ? `no ${layer.rowNoun} has a top, so none can be checked against a surface.${perhaps} Set "elevationField", "heightField" or "heightFt".`
        : `there is no top for ${this.missing}. An object without one cannot be checked against a surface.`,
    );
  }

  private explainOeAaa(): string {
    const { elevations, heights, ground } = this.fields;
    const { layer } = this.source;
    const base = ground === undefined ? 'the ground' : `the ground in ${fieldNames(layer, [ground])}`;
    const ways = [
      elevations.length > 0 && `${fieldNames(layer, elevations)} above sea level`,
      heights.length > 0 && `${fieldNames(layer, heights)} above ${base}`,
    ];
    return `it was read as an export from FAA's OE/AAA. Each top is the highest that is given: ${ways.filter(Boolean).join(', or ')}.`;
  }
}

/** Whether a reading makes any sample taller than another does. */
function raises(reading: Possibility, than: Reading, samples: readonly Sample[]): boolean {
  return samples.some(({ place, ground }) => {
    const [topFt, otherFt] = [than, reading].map((each) => {
      const { elevationFt, heightFt = NaN } = statureOf(each, place);
      return elevationFt ?? (ground?.elevationFt ?? 0) + heightFt;
    });
    return otherFt! > topFt! + SURVEY_TOLERANCE_FT;
  });
}

/** Gives a thing the tops of the other readings, where they differ from its own. */
function widen(thing: Thing, place: number, { readings, mayBeGround }: Plausible, why: string): void {
  const isUnbounded = readings.length === 0 || (mayBeGround && thing.elevationFt !== undefined);
  if (!isUnbounded && (thing.elevationFt ?? thing.heightFt) === undefined) return;
  const tops: OtherTops = {
    why,
    leastElevationFt: Infinity,
    mostElevationFt: -Infinity,
    leastHeightFt: Infinity,
    mostHeightFt: isUnbounded ? TALLEST_FT : -Infinity,
  };
  let differs = isUnbounded;
  for (let i = 1; i < readings.length; i++) {
    const { onlyRaises, doubt } = readings[i]!;
    const { elevationFt, heightFt } = statureOf(readings[i]!, place);
    const isElevation = elevationFt !== undefined;
    const [feet, ownFt] = isElevation
      ? [elevationFt, thing.elevationFt]
      : [heightFt, thing.elevationFt === undefined ? thing.heightFt : undefined];
    // Its height then follows from the ground.
    if (isElevation && feet === ownFt && heightFt !== thing.heightFt && !onlyRaises)
      thing.heightFt = undefined;
    if (feet === undefined || feet === ownFt || (onlyRaises && feet < ownFt!)) continue;
    differs = true;
    tops.why ||= doubt ?? '';
    const [least, most] = isElevation
      ? (['leastElevationFt', 'mostElevationFt'] as const)
      : (['leastHeightFt', 'mostHeightFt'] as const);
    tops[most] = Math.max(tops[most], feet);
    if (!onlyRaises) tops[least] = Math.min(tops[least], feet);
  }
  if (differs) thing.otherTops = tops;
}
