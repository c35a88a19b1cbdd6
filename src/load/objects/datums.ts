// What a file says about its datums outside its coordinate system: in a column, in a field's name, or in a title.
import type { Thing } from '../../airport/thing.js';
import { InputError } from '../../base/errors.js';
import { quote } from '../../base/format.js';
import { hasEllipsoidHeights } from '../../geo/ellipsoid-heights.js';
import { fieldsNamed, namesSeaLevel, verticalMeaning } from '../../read/features/field-names.js';
import { RowTally, type Row } from '../../read/features/layer.js';
import { fieldsMeaning, hasTop, stands } from './fields.js';
import { NO_VALUE } from './length-field.js';
import type { Notes } from './notes.js';
import type { TopReader } from './tops.js';
import { statedCrs, type UnitSource } from './units.js';

const OLD_DATUM =
  /(?<![a-z])nad[\s_-]*(19)?27|north[\s_]american[\s_](datum[\s_])?(of[\s_])?1927|clarke[\s_]*1866|old[\s_]hawaiian|puerto[\s_]rico[\s_]datum|^(19)?27$|^(epsg:?\s*)?(4267|267\d\d|320\d\d)$/i;
const TODAYS_DATUM =
  /nad[\s_-]*(19)?83|north[\s_]american.*1983|wgs[\s_-]*(19)?84|world geodetic|grs[\s_-]*(19)?80|itrf|harn|^(19)?8[34]$|^(epsg:?\s*)?\d{4,6}$/i;
const SEA_LEVEL =
  /navd|a?msl|sea level|geoid|egm|ortho|[a-z]{2}vd[\s_-]*\d\d|north american vertical|^(19)?88$/i;
const OLD_SEA_LEVEL = /ngvd|national geodetic vertical|^(19)?29$/i;
const ELLIPSOID = /ellips|\bhae\b/i;
const ELLIPSOID_REMARK = /ellipsoid(al)? (heights?|elev)|(above|over) (the )?(\w+ )?ellipsoid|\bhae\b/i;
const ABOVE_GROUND = /^(agl|(above )?ground( level)?)$/i;

const VERTICAL = '(?:v|vt|ver|vert|vertical|z|elev|elevation|height|hgt|alt|altitude)';
const VERTICAL_FIELD = new RegExp(
  `^${VERTICAL}(?:dat|datu|datum|ref|reference|crs|system)(?:code|cd|name)?$|^datum${VERTICAL}$`,
);
const DATUM_FIELD =
  /datum|^(h|hor|horiz|horizontal)(dat|datu|ref|reference)$|^(nad|crs|srs|srid|epsg|coordsys|coordinatesystem)$/;
const POSITION_FIELD = /^[^a-z]*(nad\W?_?(19)?27\W?_?)?(lat|lon|north|east|[xy](?![a-z]))/i;

/** NAVD 88 elevations are up to this much more than those of NGVD 29, the most being in the Rockies. */
const LARGEST_NGVD_SHIFT_FT = 7;

/** Refuses positions and heights in a datum that we cannot convert, and doubts a datum that we do not know. */
export class Datums {
  private readonly fields: {
    field: number;
    isVertical: boolean;
    mayBeOther: boolean;
    known: Map<unknown, DatumVerdict>;
  }[];
  private readonly unknown: RowTally;
  private readonly isOldSeaLevel: boolean;
  private oldSeaLevelCount = 0;

  /** `isTable` where the positions are typed into columns, and so were never reprojected along with the file. */
  constructor(
    private readonly source: UnitSource,
    private readonly tops: TopReader,
    private readonly isTable: boolean,
  ) {
    const { layer } = source;
    const vertical = fieldsNamed(layer.fields, VERTICAL_FIELD);
    // A shapefile cuts "Horizontal Datum" to "Horizontal", which is also a usual name for an accuracy.
    const cut = source.table ? [] : fieldsNamed(layer.fields, /^(horizontal|vertical)$/);
    this.fields = [...new Set([...vertical, ...cut, ...fieldsNamed(layer.fields, DATUM_FIELD)])].map(
      (field) => ({
        field,
        mayBeOther: cut.includes(field),
        isVertical: vertical.includes(field),
        known: new Map(),
      }),
    );
    this.unknown = new RowTally(layer.rowNoun);
    const statements = [
      layer.remarks ?? '',
      ...tops.elevations.map(({ fieldName }) => fieldName),
      statedCrs(source),
    ];
    this.isOldSeaLevel = statements.some(
      (text) => (/ngvd/i.test(text) && !/navd/i.test(text)) || /\+\s*(epsg:)?(5702|7968)$/i.test(text),
    );
    if (!isTable) return;
    if (isOldDatum(layer.remarks ?? '')) throw this.refuseOldDatum('a remark in it says');
    const positions = [source.spec.xField, ...(layer.guesses ?? []).map(({ value }) => value)];
    const old = positions.find(
      (name) => name && POSITION_FIELD.test(name) && /(?<!\d)(19)?27(?!\d)/.test(name),
    );
    if (old) throw this.refuseOldDatum(`the name of ${quote(old)} says`);
  }

  /** Checks one row's own datums, once its top has been read. */
  check(thing: Thing, row: Row): void {
    let isOldSeaLevel = this.isOldSeaLevel;
    for (let i = 0; i < this.fields.length; i++) {
      const { field, isVertical, mayBeOther, known } = this.fields[i]!;
      const value = row.value(field);
      let verdict = known.get(value);
      if (!verdict) known.set(value, (verdict = judge(String(value ?? '').trim(), isVertical)));
      if (verdict === 'usual' || (mayBeOther && (verdict === 'unknown' || !/[a-z]/i.test(String(value)))))
        continue;
      const says = `${quote(this.source.layer.fields[field])} says ${quote(value)}:`;
      const place = `${this.source.layer.rowNoun} ${row.number}`;
      const isOverridden = !this.isTable && this.source.spec.crs !== undefined;
      const hasElevation = thing.elevationFt !== undefined && hasTop(this.source.spec.role);
      if (verdict === 'old-datum' && !isOverridden) throw this.refuseOldDatum(says, place);
      if (verdict === 'ellipsoid' && hasElevation) throw this.refuseEllipsoid(says, place);
      if (verdict === 'old-sea-level') isOldSeaLevel = true;
      const isAtOdds =
        (verdict === 'unknown' && (isVertical ? hasElevation : this.source.spec.crs === undefined)) ||
        (verdict === 'above-ground' && hasElevation && thing.heightFt === undefined);
      if (isAtOdds) this.unknown.add(row.number, value);
    }
    if (!isOldSeaLevel || thing.elevationFt === undefined) return;
    this.oldSeaLevelCount++;
    const { code = '', verticalFt = 0, horizontalFt } = thing.accuracy ?? {};
    thing.accuracy = { code, horizontalFt, verticalFt: verticalFt + LARGEST_NGVD_SHIFT_FT };
  }

  /** What only the whole layer can tell. */
  report(things: Thing[], notes: Notes): void {
    const { layer, spec } = this.source;
    if (hasTop(spec.role)) this.refuseEllipsoidTops(things);
    if (this.oldSeaLevelCount > 0) {
      notes.warnings.push(
        `it has elevations in NGVD 29, which are up to ${LARGEST_NGVD_SHIFT_FT} ft less than in NAVD 88, so that much was added to their vertical accuracy. Convert them to do without it.`,
      );
    }
    // "crs" relabels a file, and moves nothing.
    if (typeof layer.crs === 'string' && isOldDatum(layer.crs) && !isOldDatum(spec.crs ?? layer.crs))
      notes.doubts.push(
        `${layer.file} declares NAD27 or another old datum, and "crs" does not convert it: reproject it, or correct the file's own coordinate system`,
      );
    if (this.unknown.count === 0) return;
    notes.doubts.push(
      `${layer.file} names a datum that is not known to be NAD83 or sea level, in ${this.unknown}: set "crs" if it is that of the positions, or convert the heights`,
    );
    // Filled in, it would settle the doubt.
    notes.guesses = notes.guesses.filter(({ key }) => key !== 'crs');
  }

  private refuseEllipsoidTops(things: Thing[]): void {
    const { tops, source } = this;
    const { layer, spec } = source;
    const names = [...tops.elevations, ...(tops.ground ? [tops.ground] : [])].map(
      ({ fieldName }) => fieldName,
    );
    const [unread] = fieldsMeaning(layer, 'ellipsoid');
    if (!things.some(({ elevationFt }) => elevationFt !== undefined)) {
      const isAllThereIs = stands(spec.role) && things.every(({ heightFt }) => heightFt === undefined);
      if (unread !== undefined && isAllThereIs && things.length > 0 && !source.table)
        throw this.refuseEllipsoid(`the name of ${quote(layer.fields[unread])} says`);
      return;
    }
    const named = names.find((name) => verticalMeaning(name) === 'ellipsoid');
    if (named) throw this.refuseEllipsoid(`the name of ${quote(named)} says`);
    if (tops.fields.basis === 'known-table' || (names.length > 0 && names.every(namesSeaLevel))) return;
    if (hasEllipsoidHeights(statedCrs(source))) {
      const advice =
        ' If they are above sea level already, set "crs" to the system in two dimensions, such as "EPSG:6318".';
      throw this.refuseEllipsoid(`${source.crs.name} has three dimensions, so`, undefined, advice);
    }
    const remarks = layer.remarks ?? '';
    if (ELLIPSOID_REMARK.test(remarks) && !SEA_LEVEL.test(remarks))
      throw this.refuseEllipsoid('a remark in it says');
  }

  private refuseOldDatum(says: string, place?: string): InputError {
    const advice = this.isTable
      ? "Convert them to NAD83, for example with NOAA's NCAT, and correct what the file says."
      : 'Reproject the data to NAD83. If that has been done, set "crs" to say so.';
    return new InputError(
      `${says} the positions are in NAD27 or another Clarke 1866 datum, which lies up to hundreds of feet from NAD83. ${advice}`,
      { file: this.source.layer.file, place },
    );
  }

  private refuseEllipsoid(says: string, place?: string, advice = ''): InputError {
    return new InputError(
      `${says} its heights are over the ellipsoid, which lies up to 175 ft from sea level in the United States. Convert them to NAVD 88 elevations, for example with NOAA's VDatum.${advice}`,
      { file: this.source.layer.file, place },
    );
  }
}

type DatumVerdict = 'usual' | 'old-datum' | 'old-sea-level' | 'ellipsoid' | 'above-ground' | 'unknown';

/** "Converted from NAD27 to NAD83" names both, and is no cause to refuse. */
const isOldDatum = (text: string): boolean =>
  OLD_DATUM.test(text) && !/(nad|wgs)[\s_-]*(19)?8[34]/i.test(text);

function judge(text: string, isVertical: boolean): DatumVerdict {
  if (NO_VALUE.test(text)) return 'usual';
  if (isOldDatum(text)) return 'old-datum';
  if (OLD_SEA_LEVEL.test(text)) return 'old-sea-level';
  if (SEA_LEVEL.test(text)) return 'usual';
  if (ELLIPSOID.test(text) || hasEllipsoidHeights(text)) return 'ellipsoid';
  if (ABOVE_GROUND.test(text)) return 'above-ground';
  if (!TODAYS_DATUM.test(text)) return 'unknown';
  // As a datum for heights, WGS84 is its ellipsoid.
  return isVertical && !/^(epsg:?\s*)?\d+$/i.test(text) ? 'ellipsoid' : 'usual';
}
