// All the things against the limits on their height: a tally for each rule, and a row for each thing.
import type { Fixture } from '../../airport/inventory.js';
import type { Thing, ThingKey } from '../../airport/thing.js';
import { LEVEL_TOLERANCE_FT } from '../../base/weigh.js';
import { isDesignFamily } from '../../criteria/surfaces/surface.js';
import type { Point } from '../../geo/shapes.js';
import type { NeighborPart } from '../../site/neighbors.js';
import { ClearanceRows, type Clearance } from './clearance-rows.js';
import { MARGIN_STATUSES, type Margin, type MarginKind, type MarginTest } from './margins.js';

type Unclear = Exclude<MarginKind, 'clear'>;
const UNCLEAR = Object.keys(MARGIN_STATUSES).filter((kind) => kind !== 'clear') as Unclear[];

/** A margin that counts against its thing. */
export interface BlamedMargin extends Margin {
  status: (typeof MARGIN_STATUSES)[Unclear];
  excess: number;
}

/** How the things stand against one limit. */
export class Tally {
  things = 0;
  /** Parts of an ILS and lights, which this limit does not judge, and those of them that penetrate. */
  fixed = 0;
  exempt: Margin[] = [];
  readonly by = Object.fromEntries(UNCLEAR.map((kind) => [kind, [] as BlamedMargin[]])) as Record<
    Unclear,
    BlamedMargin[]
  >;
  /** The highest against the limit, and the highest of those that are surely through it. */
  worst: Margin | undefined;
  worstSure: Margin | undefined;

  /** `stricter` is the same thing's margin if a runway end of unknown class has a precision approach, where that is less. */
  add(margin: Margin | undefined, stricter?: Margin): void {
    this.things++;
    if (margin) this.rank(margin);
    const isAbove = margin?.kind === 'through' || margin?.kind === 'near';
    const blamed = stricter && !isAbove ? { ...stricter, kind: 'unclassed' as const } : margin!;
    if (blamed.kind === 'clear') return;
    this.by[blamed.kind].push(
      Object.assign(blamed, { status: MARGIN_STATUSES[blamed.kind], excess: blamed.penetrationFt }),
    );
  }

  plus(other: Tally): Tally {
    const sum = new Tally();
    [sum.things, sum.fixed] = [this.things + other.things, this.fixed + other.fixed];
    sum.exempt = this.exempt.concat(other.exempt);
    for (const kind of UNCLEAR) sum.by[kind] = this.by[kind].concat(other.by[kind]);
    for (const margin of [this.worst, this.worstSure, other.worst, other.worstSure])
      if (margin) sum.rank(margin);
    return sum;
  }

  private rank(margin: Margin): void {
    const isAbove = (other: Margin | undefined): boolean =>
      margin.penetrationFt > (other?.penetrationFt ?? -Infinity);
    if (isAbove(this.worst)) this.worst = margin;
    if (
      margin.kind === 'through' &&
      (!this.worstSure || isAbove(this.worstSure) || Number.isNaN(this.worstSure.penetrationFt))
    )
      this.worstSure = margin;
  }
}

/** Fixed by function: reported against every surface, but judged only by the OFZ and the POCS, and not by those if frangible. */
const judges = (family: Margin['family'], fixture: Fixture | undefined): boolean =>
  fixture === undefined || (fixture === 'rigid' && (family === 'ofz' || family === 'pocs'));

const NOTHING = new Tally();

export class Clearances {
  readonly rows: ClearanceRows;
  private readonly tallies = new Map<string | null, Partial<Record<Margin['family'], Tally>>>();

  /** A system's `parts` are tested against the other systems' surfaces, and get no row. */
  constructor(
    test: MarginTest,
    things: readonly Thing[],
    fixtures: ReadonlyMap<ThingKey, Fixture>,
    parts: readonly NeighborPart[] = [],
  ) {
    this.rows = new ClearanceRows(things);
    test.expect(things);
    test.expect(parts.map(({ thing }) => thing));
    for (const thing of things) {
      const margins = test.marginsOf(thing);
      const fixture = fixtures.size > 0 ? fixtures.get(thing.key) : undefined;
      this.rows.push(rowOf(margins, fixture !== undefined));
      this.count(margins, fixture);
    }
    for (const { thing, system, fixture } of parts)
      this.count(
        test.marginsOf(thing).filter((margin) => margin.system !== null && margin.system !== system),
        fixture,
      );
  }

  tallyOf(system: string | null, family: Margin['family']): Tally {
    return this.tallies.get(system)?.[family] ?? NOTHING;
  }

  private count(margins: readonly Margin[], fixture: Fixture | undefined): void {
    const usual = margins[0]?.family === 'part77' && !margins[0].isStrictest ? margins[0] : undefined;
    const strictest = margins.find(({ isStrictest }) => isStrictest);
    const stricter =
      strictest &&
      MARGIN_STATUSES[strictest.kind] !== MARGIN_STATUSES[usual?.kind ?? 'clear'] &&
      ['through', 'near', 'close'].includes(strictest.kind)
        ? strictest
        : undefined;
    for (const margin of margins) {
      if (margin.isStrictest && (usual || !stricter)) continue;
      const { system, family } = margin;
      if (!this.tallies.has(system)) this.tallies.set(system, {});
      const tally = (this.tallies.get(system)![family] ??= new Tally());
      if (judges(family, fixture)) {
        tally.add(margin.isStrictest ? undefined : margin, family === 'part77' ? stricter : undefined);
        continue;
      }
      tally.fixed++;
      if (margin.penetrationFt > LEVEL_TOLERANCE_FT && !margin.isStrictest) tally.exempt.push(margin);
    }
  }
}

function rowOf(margins: readonly Margin[], isFixed: boolean): Clearance {
  const anywhere = margins[margins.length - 1]!;
  let worst: Margin | undefined;
  let [isSure, mayPenetrate, isUnsettled] = [false, false, Number.isNaN(anywhere.topFt)];
  for (let i = 0; i < margins.length - 1; i++) {
    const margin = margins[i]!;
    const { kind, penetrationFt, limitFt } = margin;
    if (isDesignFamily(margin.family)) continue;
    mayPenetrate ||= kind === 'through' || kind === 'near' || kind === 'close';
    if (margin.isStrictest) continue;
    isSure ||= kind === 'through';
    isUnsettled ||=
      kind === 'unknown' || margin.isGroundAssumed || (kind === 'close' && margin.doubt !== undefined);
    if (
      margin.surface &&
      (!worst ||
        penetrationFt > worst.penetrationFt + 1e-6 ||
        (Number.isNaN(penetrationFt) && limitFt < worst.limitFt))
    )
      worst = margin;
  }
  const { thing, point, topFt, errorFt, isGroundAssumed } = worst ?? anywhere;
  // Outside every surface, a height on assumed ground gives no top worth showing.
  const hasTop = worst !== undefined || !isGroundAssumed || thing.elevationFt !== undefined;
  return {
    thing,
    kind:
      worst && worst.penetrationFt > LEVEL_TOLERANCE_FT
        ? 'penetration'
        : isUnsettled || !hasTop
          ? 'not-assessed'
          : 'clear',
    point: point as Point,
    topFt: hasTop ? topFt : NaN,
    surface: worst?.surface,
    system: worst?.system ?? null,
    surfaceFt: worst?.limitFt ?? NaN,
    accuracyFt: hasTop && !Number.isNaN(topFt) && errorFt > 0 ? errorFt : (thing.accuracy?.verticalFt ?? NaN),
    withinAccuracy: mayPenetrate && !isSure,
    isFixed,
  };
}
