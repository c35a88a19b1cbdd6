// One proposal's answer, from every system of the airport.
import { Inventory } from '../airport/inventory.js';
import type { Thing } from '../airport/thing.js';
import { STANDS_OR_CARRIES, thingHas } from '../airport/traits.js';
import { median } from '../base/collections.js';
import { capitalized, list, round, roundOrNull } from '../base/format.js';
import { boundsOf, verticesOf } from '../geo/plane.js';
import { movedShape } from '../geo/reframe.js';
import type { Polygon } from '../geo/shapes.js';
import { groundStepFt, type GroundReader } from '../limits/ground-under.js';
import type { FootprintGround, HeightLimits } from '../limits/height-limits.js';
import { DRAWN_SOURCE } from '../load/drawn-proposals.js';
import type { Clearances } from '../measure/clearance.js';
import type { Finding } from '../results/finding.js';
import { assumedGround } from '../site/ground-level.js';
import { ANALYSES } from '../study/analysis-names.js';
import type { Role } from '../study/schema.js';
import { heightStandardEffects } from './height-standard.js';
import { levelRoofEffects } from './level-roof.js';
import { airportLandOf, noticeOf } from './notice.js';
import type { ProposalAnswer, ProposalEffect, ProposalVerdict, UnstudiedSystem } from './review-result.js';
import { ruleEffects, type ProposalTrial } from './rule-effects.js';
import { ALL_MAPPED, reachOf, type RuleReach } from './rule-reach.js';
import { among, clearancesAmong } from './scenarios.js';
import { signalEffects, type SignalAnswer } from './signal-effects.js';
import { staturesOf, type Stature } from './stature.js';
import { rulesOf, type ReviewedSystem } from './systems.js';

/** The most serious first. A missing height may hide a conflict, so it comes before a call for study. */
export const VERDICTS: readonly ProposalVerdict[] = [
  'conflict',
  'not-assessed',
  'needs-study',
  'no-conflict-found',
];

/** What the terrain says of one proposal: all that must be waited for. */
export interface MeasuredProposal {
  /** In the first system's frame. */
  thing: Thing;
  ground: FootprintGround;
  /** For each system: the thing in that system's frame, alone in an inventory, and against its surfaces. */
  bySystem: { thing: Thing; inventory: Inventory; clearances: Clearances }[];
}

/** It asks for all its ground before it first waits, as a shared pass needs. */
export async function measureProposal(
  thing: Thing,
  systems: readonly ReviewedSystem[],
  limits: HeightLimits,
  readGround: GroundReader,
): Promise<MeasuredProposal> {
  const [ground, ...bySystem] = await Promise.all([
    limits.groundUnder(thing.shape, readGround),
    ...systems.map(async (system) => {
      const local = { ...thing, isProposed: true, shape: movedShape(thing.shape, system.axes.measure) };
      const inventory = Inventory.of([local], ALL_MAPPED);
      return {
        thing: local,
        inventory,
        clearances: await clearancesAmong(system, () => inventory, readGround, groundStepFt(thing.shape)),
      };
    }),
  ]);
  return { thing, ground, bySystem };
}

/** A system whose terrain has been scanned, with its findings today. */
export interface JudgingSystem extends ReviewedSystem {
  findings: ReadonlyMap<string, Finding>;
}

/** Among more than this, no time is spent on the signal of one that conflicts already. */
const MANY_PROPOSALS = 100;

function withSignal(answer: ProposalAnswer, signals: readonly SignalAnswer[]): ProposalAnswer {
  const effects = [...answer.effects, ...signals.flatMap((each) => each.effects)].sort(
    (a, b) => VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict),
  );
  const [worst] = effects;
  const isWorse = worst && VERDICTS.indexOf(worst.verdict) < VERDICTS.indexOf(answer.verdict);
  return {
    ...answer,
    ...(isWorse && { verdict: worst.verdict, summary: worst.message }),
    effects,
    signal: signals.flatMap((each) => each.signal),
  };
}

export class ProposalJudge {
  private readonly reaches: RuleReach[][];
  private readonly land: Polygon[];
  /** Why no proposal at this airport can be cleared, if none can. */
  private readonly gaps: string[];
  /** By file: why its proposals may have been misread. */
  private readonly doubts: ReadonlyMap<string, string>;

  constructor(
    private readonly systems: readonly JudgingSystem[],
    private readonly limits: HeightLimits,
    { notStudied, doubts }: { notStudied: readonly UnstudiedSystem[]; doubts: ReadonlyMap<string, string> },
  ) {
    this.doubts = doubts;
    this.reaches = systems.map((system) => reachOf(rulesOf(system), system.measurements));
    this.land = airportLandOf(limits.site);
    this.gaps = [
      ...notStudied.map(({ system }) => `The ILS of runway ${system} could not be studied.`),
      ...systems.flatMap(({ id, hasIls, measurements: { site } }) => {
        const skipped = ANALYSES.filter((name) => name !== 'signal' && !site.analyses.has(name));
        return hasIls && skipped.length > 0 ? `Runway ${id} was studied without ${list(skipped)}.` : [];
      }),
    ];
  }

  /** They are judged together only so that the slow predictions go to those that need them most. */
  answers(proposals: readonly MeasuredProposal[], purpose: 'review' | 'drag'): ProposalAnswer[] {
    const answers = proposals.map((proposal) => this.answer(proposal));
    const isCrowded = proposals.length > MANY_PROPOSALS;
    const systems = this.systems.filter(({ hasIls }) => hasIls);
    const asideFt = (i: number): number => Math.abs(verticesOf(proposals[i]!.thing.shape)[0]![1]);
    // If the time runs out, it should be on those that are least likely to be cleared.
    const modeled = [...proposals.keys()]
      .filter((i) => !(isCrowded && answers[i]!.verdict === 'conflict'))
      .sort((a, b) => asideFt(b) - asideFt(a));
    const signals = signalEffects(
      modeled.flatMap((i) => {
        const { ground, bySystem } = proposals[i]!;
        const groundFt = median(ground.groundFt.filter((each) => !Number.isNaN(each)));
        return systems.map((system) => ({
          system,
          thing: bySystem[this.systems.indexOf(system)]!.thing,
          groundFt,
        }));
      }),
      purpose,
    );
    const byProposal = new Map(
      modeled.map((i, n) => [i, signals.slice(n * systems.length, (n + 1) * systems.length)]),
    );
    return answers.map((answer, i) =>
      byProposal.has(i)
        ? withSignal(answer, byProposal.get(i)!)
        : {
            ...answer,
            caveats: [
              ...answer.caveats,
              'It conflicts already, so its effect on the signal was not modeled.',
            ],
          },
    );
  }

  private answer(proposal: MeasuredProposal): ProposalAnswer {
    const { thing, ground } = proposal;
    const { site, extent } = this.limits;
    const headroom = this.limits.overGround(thing.shape, ground);
    const hasTop = thingHas(thing, 'stands') || thingHas(thing, 'carries-vehicles');
    const statures = hasTop && headroom.hasElevations ? staturesOf(site, thing, ground) : [];
    const topFt = highestTopFt(thing, statures);
    const ofSystems = this.systemEffects(proposal);
    const effects = [
      ...ofSystems,
      ...levelRoofEffects(thing, topFt, headroom, ofSystems),
      ...heightStandardEffects(extent, thing, statures, site.criteria.reader()),
    ].sort((a, b) => VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict));
    const doubt = this.doubts.get(thing.source);
    const gaps = [
      ...this.ownGaps(thing, hasTop, statures),
      ...(doubt ? [`${capitalized(doubt)}.`] : []),
      ...this.gaps,
    ];
    const worst = effects[0];
    const isDecided = worst?.verdict === 'conflict' || gaps.length === 0;
    const verdict = isDecided ? (worst?.verdict ?? 'no-conflict-found') : 'not-assessed';

    const [minAlong, minRight, maxAlong, maxRight] = boundsOf(verticesOf(thing.shape));
    const middle = [(minAlong + maxAlong) / 2, (minRight + maxRight) / 2] as const;
    const [lon, lat] = site.airport.frame.toLonLat(...middle);
    const [control] = headroom.limits;
    // In a critical area the limit is the ground, which is worth giving even where it has to be assumed.
    const isOnAssumedGround =
      control?.kind === 'critical-area' && headroom.groundFt === null && headroom.hasElevations;
    const maxTopElevationFt = roundOrNull(
      isOnAssumedGround
        ? assumedGround(site, middle, 'graded').elevationFt
        : (headroom.maxTopElevationFt ?? undefined),
    );
    return {
      sourceId: thing.id,
      source: thing.source,
      role: thing.role as Role,
      verdict,
      summary:
        (isDecided ? worst?.message : gaps[0]) ??
        'It penetrates no surface, and breaks no rule that was checked.',
      lonLat: [round(lon, 8), round(lat, 8)],
      groundElevationFt: roundOrNull(headroom.groundFt ?? undefined),
      topElevationFt: roundOrNull(topFt),
      maxTopElevationFt,
      maxHeightFt: roundOrNull(headroom.maxHeightFt ?? undefined),
      controlledBy: control ? { ...control, elevationFt: maxTopElevationFt } : null,
      ...noticeOf(
        { extent, land: this.land, thing, points: ground.points, statures },
        site.criteria.reader(),
      ),
      effects,
      signal: [],
      caveats: [
        ...gaps,
        ...(isOnAssumedGround
          ? ['No DEM gives its ground, which is taken as level with the nearest runway.']
          : []),
        ...tailCaveats(thing),
      ],
    };
  }

  private systemEffects({ bySystem }: MeasuredProposal): ProposalEffect[] {
    return this.systems.flatMap(({ id, measurements, findings }, i) => {
      const { thing, inventory, clearances } = bySystem[i]!;
      const trial: ProposalTrial = {
        system: id,
        thing,
        alone: among(measurements, () => inventory, clearances),
        clearance: clearances.clearances[0],
        before: findings,
      };
      return ruleEffects(this.reaches[i]!, trial);
    });
  }

  /** What is missing from the proposal itself. */
  private ownGaps(thing: Thing, hasTop: boolean, statures: readonly Stature[]): string[] {
    if (thing.isUnderground) return [];
    if (![...STANDS_OR_CARRIES, 'is-water' as const].some((trait) => thingHas(thing, trait)))
      return [`No rule judges a proposed ${thing.role.replace('-', ' ')}.`];
    if (!hasTop) return [];
    const flat = this.systems.find(({ measurements }) => measurements.site.runway.source === 'none');
    if (flat)
      return [
        `Runway ${flat.id} has no elevations, so its surfaces have none. Give the elevations of its ends, or a DEM.`,
      ];
    if (statures.length > 0 && statures.every(({ height }) => height.mostFt < 0))
      return [
        'Its top is under the ground. Check whether its height is above the ground or above sea level.',
      ];
    if (statures.length === 0 && thing.source === DRAWN_SOURCE)
      return ['Its height is not known. Give it heightFt or topElevationFt.'];
    return statures.length > 0
      ? []
      : ['Its height is not known. Give heightField, elevationField or heightFt in its "features" entry.'];
  }
}

/** What the test of aircraft tails leaves out or assumes. */
function tailCaveats(thing: Thing): string[] {
  if (!thingHas(thing, 'carries-aircraft')) return [];
  const isTaxiway = thingHas(thing, 'is-taxiway');
  if (!isTaxiway && !thingHas(thing, 'is-parked-on'))
    return ['The tails of aircraft on it were not tested against the surfaces.'];
  const surfaces = isTaxiway ? 'W, X and Y only' : 'the OFZ, the POCS, and W, X and Y';
  const level =
    thing.elevationFt === undefined ? ', with its pavement taken as level with the nearest runway' : '';
  return [`The tails of aircraft on it were tested against ${surfaces}${level}.`];
}

/** Undefined where it would rest on assumed ground. */
function highestTopFt(thing: Thing, statures: readonly Stature[]): number | undefined {
  const isAssumed =
    thing.elevationFt === undefined && statures.some(({ isGroundAssumed }) => isGroundAssumed);
  if (isAssumed || statures.length === 0) return thing.elevationFt;
  return statures.reduce((mostFt, { top }) => Math.max(mostFt, (top.leastFt + top.mostFt) / 2), -Infinity);
}
