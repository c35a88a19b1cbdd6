// One proposal's answer: the airport with it built, set beside the airport today.
import type { Thing } from '../airport/thing.js';
import { isUnderSurfaces, STANDS_OR_CARRIES, thingHas } from '../airport/traits.js';
import { assess, type Assessment } from '../assess/assess.js';
import { compare, type Change } from '../assess/compare.js';
import { Reaches } from '../assess/reach.js';
import { capitalized, list, round, roundOrNull } from '../base/format.js';
import { valueOf } from '../base/measured.js';
import { lazy } from '../base/tasks.js';
import { reading } from '../base/unread.js';
import { boundsOf, verticesOf } from '../geo/plane.js';
import type { Point, Polygon } from '../geo/shapes.js';
import { HeightLimits, isNoBuild, type Headroom } from '../limits/height-limits.js';
import { DRAWN_SOURCE } from '../load/drawn-proposals.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import type { Measurements } from '../measure/measurements.js';
import { bendAloneOf } from '../measure/signal/models.js';
import { pathShare } from '../measure/signal/path.js';
import type { SignalFacility } from '../measure/signal/unmodeled.js';
import type { Top } from '../measure/tops.js';
import type { ReflectorBend } from '../signal/reflectors/index.js';
import { airportLandOf } from '../site/areas.js';
import { ORDER_ANALYSES } from '../study/analysis-names.js';
import type { Role } from '../study/schema.js';
import { harmsOf, VERDICTS, worstVerdict } from './effects.js';
import { filingOf, type StandingSpot } from './filing.js';
import { notCheckedAt, notCheckedFor, notCheckedText, type NotChecked } from './not-checked.js';
import { noticeOf } from './notice.js';
import { otherIlsGaps } from './other-ils.js';
import type { ProposalAnswer, ProposalEffect, ProposalSignal, UnstudiedSystem } from './review-result.js';

export interface AnsweredProposal {
  /** In the airport's frame. */
  thing: Thing;
  answer: ProposalAnswer;
}

/** The airport as it stands, against which any scenario can be set. */
export class Baseline {
  readonly limits: HeightLimits;
  /** Why no proposal at this airport can be cleared, if none can. */
  readonly gaps: string[];
  readonly notChecked: NotChecked[];
  private readonly reaches: Reaches;
  private readonly land: () => Polygon[];

  constructor(
    readonly today: AirportMeasurements,
    readonly assessment: Assessment,
    notStudied: readonly UnstudiedSystem[],
  ) {
    const { site } = today.lead;
    [this.limits, this.reaches] = [new HeightLimits(today), new Reaches(today)];
    this.land = lazy(() =>
      airportLandOf(site, site.airport.inventory).map((rings) =>
        rings.map((ring) => ring.map(site.airport.axes.place)),
      ),
    );
    this.notChecked = notCheckedAt(today.airport.inventory);
    this.gaps = [
      ...notStudied.map(({ system }) => `The ILS of runway ${system} could not be studied.`),
      ...today.systems.flatMap(({ site: { runway, analyses, airport } }) => {
        const skipped = ORDER_ANALYSES.filter((name) => name !== 'signal' && !analyses.has(name));
        return !airport.standIn && skipped.length > 0
          ? `Runway ${runway.id} was studied without ${list(skipped)}.`
          : [];
      }),
    ];
  }

  /** What building and removing some things does to each finding that they can reach. */
  async changesWith(
    add: readonly Thing[],
    remove: readonly Thing[] = [],
  ): Promise<{ changes: Change[]; built: AirportMeasurements }> {
    const built = this.today.among({ add, remove: remove.map(({ key }) => key) });
    // Things that are each too small to matter may matter together.
    const asks = await reading(() =>
      this.reaches.of([...add, ...remove], add.length === 1 && remove.length === 0),
    );
    return {
      built,
      changes: compare(this.assessment, await assess(built, { asks, isBrief: remove.length === 0 })),
    };
  }

  async answer(thing: Thing): Promise<AnsweredProposal> {
    const { changes, built } = await this.changesWith([thing]);
    return { thing, answer: await reading(() => this.describe(thing, changes, built)) };
  }

  private describe(thing: Thing, changes: readonly Change[], built: AirportMeasurements): ProposalAnswer {
    const { today, limits } = this;
    const headroom = limits.over(thing);
    const { topFt, maxTopElevationFt, groundFt } = headroom;
    const hasTop = isUnderSurfaces(thing);
    const spots: (StandingSpot & { point: Point })[] = [];
    today.test.forEachSpot(thing, ({ point }, top, ground) =>
      spots.push({
        ground,
        point: point as Point,
        top: hasTop && headroom.hasElevations ? top : { ...top, isKnown: false },
      }),
    );
    // Of the effects that decide the verdict, that of the limit which controls gives the reason.
    const placeOf = ({ finding, system }: ProposalEffect): number => {
      const place = headroom.limits.findIndex(
        (limit, i) => headroom.findings[i] === finding && (limit.system ?? system) === system,
      );
      return place < 0 ? headroom.limits.length : place;
    };
    const effects = harmsOf(changes, true).sort(
      (a, b) => VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict) || placeOf(a) - placeOf(b),
    );
    const ownGaps = this.ownGaps(thing, hasTop, spots);
    const gaps = [
      ...(thing.doubt ? [`${capitalized(thing.doubt)}.`] : []),
      ...ownGaps,
      ...(hasTop ? [] : this.flatGaps(thing, headroom)),
      ...this.gaps,
      ...otherIlsGaps(
        thing,
        today.systems.map(({ site }) => site),
      ),
    ];
    const verdict = worstVerdict([
      ...effects.map((each) => each.verdict),
      ...gaps.map(() => 'not-assessed' as const),
    ]);
    const [minAlong, minRight, maxAlong, maxRight] = boundsOf(verticesOf(thing.shape));
    const [lon, lat] = today.airport.frame.toLonLat((minAlong + maxAlong) / 2, (minRight + maxRight) / 2);
    const isPredicted = ({ site }: Measurements, facility: SignalFacility): boolean =>
      changes.some(
        ({ system, after }) => system === site.runway.id && after.id === STRUCTURE_RULES[facility],
      );
    const [control] = headroom.limits;
    const isOnAssumedGround = isNoBuild(control) && groundFt === null && headroom.hasElevations;
    const notChecked = notCheckedFor(thing, this.notChecked);
    const notice = noticeOf(
      { extent: today.test.extent, land: this.land(), thing, spots },
      limits.site.criteria.reader(),
    );
    return {
      sourceId: thing.id,
      source: thing.source,
      role: thing.role as Role,
      verdict,
      summary:
        (verdict === 'not-assessed' ? gaps[0] : undefined) ??
        // The signal cannot be predicted for want of the same height.
        (verdict === 'needs-study' && effects[0]?.finding.startsWith('signal.') ? ownGaps[0] : undefined) ??
        effects[0]?.message ??
        `It penetrates no surface, and breaks no rule that was checked. ${notCheckedText(notChecked, 2)}`,
      lonLat: [round(lon, 8), round(lat, 8)],
      groundElevationFt: roundOrNull(groundFt ?? undefined),
      topElevationFt: topFt ?? roundOrNull(thing.elevationFt),
      maxTopElevationFt,
      exceedsByFt: topFt === null || maxTopElevationFt === null ? null : round(topFt - maxTopElevationFt, 2),
      maxHeightFt: headroom.maxHeightFt,
      controlledBy: control ?? null,
      ...notice,
      effects,
      signal: today.systems.flatMap((system, i) =>
        FACILITIES.flatMap(
          (facility) =>
            signalOf(thing, facility, system, isPredicted(system, facility) ? built.systems[i] : undefined) ??
            [],
        ),
      ),
      caveats: [
        ...gaps,
        ...(thing.otherTops && spots[0]!.top.isKnown
          ? [`Every reading of its top was tried, since ${thing.otherTops.why}.`]
          : []),
        ...(isOnAssumedGround
          ? ['No DEM gives its ground, which is taken as level with the nearest runway.']
          : []),
        ...tailCaveats(thing),
        ...(thing.swingDoubt ? [thing.swingDoubt] : []),
      ],
      notChecked,
      filing: notice.noticeRequired === false ? [] : filingOf(thing, spots, today.airport.frame),
    };
  }

  /** What no rule asks of pavement and water, which are taken to lie on the ground. */
  private flatGaps(thing: Thing, { limits, groundFt }: Headroom): string[] {
    const isUnmapped = thingHas(thing, 'is-taxiway') && !this.today.airport.inventory.maps('stands');
    const limitFt = limits.find(({ kind }) => kind === 'surface')?.elevationFt ?? Infinity;
    const topFt =
      thing.elevationFt ?? (groundFt ?? this.today.test.extent.elevationFt) + (thing.heightFt ?? NaN);
    const isRaised = topFt > limitFt + FLAT_FT && (thing.heightFt ?? Infinity) > FLAT_FT;
    return [
      ...(isUnmapped
        ? [
            'No layer shows what stands in its way. Add the buildings and obstacles, or list them under "absent".',
          ]
        : []),
      ...(isRaised && !thing.isUnderground
        ? [
            `Its top is above the surfaces, but the role "${thing.role}" has no height. If it is a structure, give it the role "obstacle".`,
          ]
        : []),
    ];
  }

  /** What is missing from the proposal itself. */
  private ownGaps(thing: Thing, hasTop: boolean, spots: readonly { top: Top }[]): string[] {
    if (thing.isUnderground) return [];
    if (![...STANDS_OR_CARRIES, 'is-water' as const].some((trait) => thingHas(thing, trait)))
      return [`No rule judges a proposed ${thing.role.replaceAll('-', ' ')}.`];
    if (!hasTop) return [];
    const flat = this.today.systems.find(({ site }) => site.runway.source === 'none');
    if (flat)
      return [
        `Runway ${flat.site.runway.id} has no elevations, so its surfaces have none. Give the elevations of its ends, or a DEM.`,
      ];
    const unknown = spots.find(({ top }) => !top.isKnown)?.top;
    if (unknown?.doubt) return [`${capitalized(unknown.doubt)}.`];
    if (unknown)
      return thing.source === DRAWN_SOURCE
        ? ['Its height is not known. Give it heightFt or topElevationFt.']
        : ['Its height is not known. Give heightField, elevationField or heightFt in its "features" entry.'];
    if (thing.heightFt === 0 && thing.elevationFt === undefined && thingHas(thing, 'stands'))
      return ['Its height is given as 0. Give the height that it would have.'];
    return spots.every(({ top }) => top.height.mostFt < 0)
      ? ['Its top is under the ground. Check whether its height is above the ground or above sea level.']
      : [];
  }
}

/** Pavement and water may lie this far above a surface that is itself on the ground. */
const FLAT_FT = 3;

const STRUCTURE_RULES = { localizer: 'signal.course-structure', 'glide-slope': 'signal.structure' };
const FACILITIES = ['localizer', 'glide-slope'] as const;
/** A smaller share of the limit is within the model's own error. */
const LEAST_SHARE = 0.02;

function predictionOf(
  { course, reflectedPath, signal }: Measurements,
  facility: SignalFacility,
): { share: number; bends: ReflectorBend[] } {
  const flown = facility === 'localizer' ? valueOf(course()) : (reflectedPath() ?? valueOf(signal())?.own);
  const share = !flown ? 0 : 'zones' in flown ? flown.worst.shareOfLimit : pathShare(flown);
  return { share: round(share, 3), bends: flown?.reflectors ?? [] };
}

/** How a proposal bends one signal, if it does so notably. There is no `built` where a quick flight cleared it. */
function signalOf(
  thing: Thing,
  facility: SignalFacility,
  today: Measurements,
  built: Measurements | undefined,
): ProposalSignal | undefined {
  const after = built && predictionOf(built, facility);
  const isOwn = ({ reflector }: ReflectorBend): boolean =>
    built!
      .reflectors()
      .thingsOf.get(reflector)!
      .some(({ key }) => key === thing.key);
  const own = after?.bends.find(isOwn) ?? bendAloneOf(today, facility, thing);
  if (!own || own.bendUa < LEAST_SHARE * own.limitUa) return undefined;
  return {
    system: today.site.runway.id,
    facility,
    bendUa: round(own.bendUa, 2),
    shareBefore: after ? predictionOf(today, facility).share : null,
    shareAfter: after?.share ?? null,
  };
}

/** What the test of aircraft tails leaves out or assumes. */
function tailCaveats(thing: Thing): string[] {
  if (!thingHas(thing, 'carries-aircraft')) return [];
  const isTaxiway = thingHas(thing, 'is-taxiway');
  if (!isTaxiway && !thingHas(thing, 'is-parked-on'))
    return ['The tails of aircraft on it were not tested against the surfaces.'];
  const surfaces = isTaxiway ? 'W, X and Y only' : 'the OFZ, the POCS, and W, X and Y';
  const level =
    thing.elevationFt === undefined
      ? ", with its pavement taken as level with the nearest runway or on the DEM's ground, whichever is higher"
      : '';
  return [`The tails of aircraft on it were tested against ${surfaces}${level}.`];
}
