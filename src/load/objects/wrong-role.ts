// Things under the wrong role would be passed over by the rules that apply to them.
import type { LayerDoubt } from '../../airport/inventory.js';
import { tallestOf, type Thing } from '../../airport/thing.js';
import { roleHas } from '../../airport/traits.js';
import { groupBy } from '../../base/collections.js';
import { baseName } from '../../base/files.js';
import { boundsOf, verticesOf } from '../../geo/plane.js';
import { fieldsNamed, verticalMeaning, wordsOf } from '../../read/features/field-names.js';
import type { FileLayer, Row } from '../../read/features/layer.js';
import type { FeatureSpec, Role } from '../../study/schema.js';
import { hasTop, stands } from './fields.js';
import { parseLength } from './length-field.js';
import { samplesOf, SURVEY_TOLERANCE_FT, type Surroundings } from './samples.js';

/** In feet or meters. Pavement and markings are lower. */
const LEAST_HEIGHT = 3;
/** A taxiway or a road that is drawn as a line is no wider than this on either side. */
const HALF_WIDTH_FT = 50;

/** How a file says what it holds: by its whole name, or by OpenStreetMap's tag. Any role of `fits` may be given to it. */
const KINDS: { fits: Role[]; name: RegExp; tag?: [key: RegExp, value: RegExp] }[] = [
  {
    fits: ['building', 'obstacle', 'solar', 'fence'],
    name: /^(building|hangar)s?$/,
    tag: [/^building$/, /^(yes|hangar|terminal|industrial|warehouse|commercial|house|apartments|shed|roof)$/],
  },
  {
    fits: ['obstacle', 'building', 'vegetation', 'crane', 'power-line', 'fence'],
    name: /^(obstacle|obstruction|tower|tree)s?$/,
  },
  { fits: ['taxiway'], name: /^taxiways?$/, tag: [/^aeroway$/, /^taxi(way|lane)$/] },
  { fits: ['apron'], name: /^aprons?$/, tag: [/^aeroway$/, /^apron$/] },
  {
    fits: ['road', 'railroad'],
    name: /^(road|street|highway)s?$/,
    tag: [/^highway$/, /^(motorway|trunk|primary|secondary|tertiary|residential|unclassified|service)/],
  },
  { fits: ['railroad'], name: /^rail(road|way)?s?$/, tag: [/^railway$/, /^rail$/] },
];
const SPANS: Role[] = ['power-line', 'fence'];
const CRANE: Role[] = ['crane'];

export class RoleCheck {
  private readonly heightFields: number[];
  private readonly topFields: number[];
  private readonly jibFields: number[];
  private readonly tags: { fits: Role[]; field: number; value: RegExp }[];
  private readonly named: Role[] | undefined;
  private readonly misfits: { role: Role; thing: Thing }[] = [];
  private readonly isSolid: boolean;
  private isTall = false;

  constructor(
    private readonly layer: FileLayer,
    private readonly spec: FeatureSpec,
  ) {
    const { fields } = layer;
    // A road's height is a clearance, and a parcel's is a zoning limit.
    const isFlat = !hasTop(spec.role) && spec.role !== 'parcel';
    const meaning = (...wanted: unknown[]): number[] =>
      fields.flatMap((name, i) => (wanted.includes(verticalMeaning(name)) ? i : []));
    this.isSolid = spec.role === 'building' || spec.role === 'obstacle' || spec.role === 'crane';
    this.heightFields = isFlat || this.isSolid ? meaning('aboveGround', 'height') : [];
    this.topFields = isFlat ? meaning('top', 'aboveSea') : [];
    this.jibFields = spec.role === 'obstacle' ? fieldsNamed(fields, /^(jib|swing|boom|radius$)/) : [];
    // A parcel's "building" says that it has one.
    this.tags = KINDS.flatMap(({ fits, tag }) =>
      tag && !(spec.role === 'parcel' && fits[0] === 'building')
        ? fieldsNamed(fields, tag[0]).map((field) => ({ fits, field, value: tag[1] }))
        : [],
    );
    const name = wordsOf(String(spec.layer ?? baseName(spec.path).replace(/\.\w+$/, '')));
    const bare = name.replace(/^(existing|proposed) /, '');
    this.named = spec.where ? undefined : KINDS.find((kind) => kind.name.test(bare))?.fits;
  }

  add(row: Row, thing: Thing): void {
    const exceeds = (field: number): boolean => parseLength(String(row.value(field))).amount > LEAST_HEIGHT;
    if (thing.isUnderground || !stands(thing.role))
      this.isTall ||=
        this.heightFields.some(exceeds) || (thing.shape.type === 'points' && this.topFields.some(exceeds));
    if (thing.isUnderground && this.isSolid) this.isTall ||= (this.spec.heightFt ?? 0) > LEAST_HEIGHT;
    const hasJib = this.jibFields.some(exceeds) && /crane/i.test(`${thing.id} ${thing.description}`);
    const fits = hasJib ? CRANE : (this.taggedAs(row) ?? this.named);
    if (fits && !fits.includes(thing.role as Role) && !thing.isUnderground)
      this.misfits.push({ role: fits[0]!, thing });
  }

  /** Once the tops are settled. With no DEM, a top above the runway may well be above the ground. */
  async checkBuried(things: readonly Thing[], surroundings: Surroundings): Promise<void> {
    const buried = things.filter(
      (each) => each.isUnderground && stands(each.role) && each.elevationFt !== undefined,
    );
    if (buried.length === 0) return;
    const samples = await samplesOf(
      buried.map((each) => ({ ...each, isUnderground: false })),
      surroundings,
      Infinity,
    );
    this.isTall ||= samples.some(({ thing, ground }) => {
      if (!ground) return false;
      const lowestFt = ground.elevationFt - (ground.isSure ? ground.toleranceFt - SURVEY_TOLERANCE_FT : 0);
      return tallestOf(thing).elevationFt! > lowestFt + SURVEY_TOLERANCE_FT;
    });
  }

  /** A way that is both a road and a taxiway may be given either role. */
  private taggedAs(row: Row): Role[] | undefined {
    if (this.tags.length === 0) return undefined;
    const tagged = this.tags.filter(({ field, value }) => value.test(String(row.value(field))));
    return (tagged.find(({ fits }) => fits.includes(this.spec.role)) ?? tagged[0])?.fits;
  }

  /** `otherRoles` are those under which the study also lists this file. */
  doubtsOf(things: readonly Thing[], otherRoles: readonly Role[]): LayerDoubt[] {
    const { role } = this.spec;
    const { file } = this.layer;
    const mayBePoints = stands(role) || roleHas(role, 'marks-hold') || roleHas(role, 'marks-runway-hold');
    const arePoints = things.length > 0 && things.every(({ shape }) => shape.type === 'points');
    if (this.isTall || (arePoints && !mayBePoints)) {
      const text = stands(role)
        ? `the layer ${file} gives heights to things that are taken to be underground: set "underground" to false, or leave them out`
        : `the layer ${file} ${this.isTall ? 'gives heights' : 'holds only points'}, which does not fit the role "${role}": if these things stand, give them the role "obstacle"`;
      return [role, 'obstacle' as const].map((each) => ({ role: each, text }));
    }
    if (SPANS.includes(role) && arePoints && things.some((each) => !each.isUnderground)) {
      const text = `the layer ${file} holds only points, and so not what runs between them: draw the lines, or give them the role "obstacle"`;
      return [{ role, text }];
    }
    const misfits = this.misfits.filter((each) => !otherRoles.includes(each.role));
    return [...groupBy(misfits, (each) => each.role)].map(([said, group]) => ({
      role: said,
      text: `the name or the fields of ${file} give ${group[0]!.thing.id}${group.length > 1 ? ' and others' : ''} the role "${said}", not "${role}": correct "role", or part the features with "where"`,
      bounds:
        said === 'crane'
          ? undefined
          : boundsOf(
              group.flatMap(({ thing }) => verticesOf(thing.shape)),
              HALF_WIDTH_FT,
            ),
    }));
  }
}
