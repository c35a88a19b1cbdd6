// What proposed reflectors do to the signal. The order asks that they be modeled (1-14c, 2-5f).
// A full prediction is too slow for a thousand, so each is first flown past alone, and only some get their before and after.
import { partInside } from '../airport/inventory.js';
import { nameOf, type Thing } from '../airport/thing.js';
import { thingHas } from '../airport/traits.js';
import { sumBy } from '../base/collections.js';
import { capitalized, number, round } from '../base/format.js';
import { valueOf } from '../base/measured.js';
import { arc, boundsOf, boundsOverlap, verticesOf } from '../geo/plane.js';
import type { Point, Polygon } from '../geo/shapes.js';
import { toRadians } from '../geo/units.js';
import type { Measurements } from '../measure/measurements.js';
import { hasOutline, reflectorBounds, reflectorOf, sizableFrom, wallCount } from '../measure/reflectors.js';
import type { Finding } from '../results/finding.js';
import type { MeasuredBend, Reflector } from '../signal/reflectors/index.js';
import type { Site } from '../site/site.js';
import type { ProposalEffect, ProposalSignal } from './review-result.js';
import { statusAfter } from './rule-effects.js';
import { beforeAndAfter, NOTABLE_SHARE, RULES_OF, usedShare, type SignalFacility } from './signal-trial.js';

/** An ILS as it stands today. */
export interface SignalSystem {
  id: string;
  measurements: Measurements;
  findings: ReadonlyMap<string, Finding>;
}

/** One proposal, in one system's frame. */
export interface SignalProposal {
  system: SignalSystem;
  thing: Thing;
  /** From the DEM, or NaN. */
  groundFt: number;
}

export interface SignalAnswer {
  signal: ProposalSignal[];
  effects: ProposalEffect[];
}

/** A proposal that was flown past alone, for one facility. */
interface Screened {
  proposal: SignalProposal;
  answer: SignalAnswer;
  facility: SignalFacility;
  reflector: Reflector;
  bend: MeasuredBend;
  share: number;
  /** Whether only a full prediction can clear it. */
  isInDoubt: boolean;
}

/** How many flights past one proposal and full predictions may be made, and how many standing walls those may sum again. */
const BUDGETS = {
  review: { flights: 500, predictions: 24, walls: 100_000 },
  drag: { flights: Infinity, predictions: 1, walls: 200 },
};
const FEWER = 'review it from a file with fewer proposals for its before and after.';
/** A smaller share of the limit is within the model's own error. */
const NEGLIGIBLE_SHARE = 0.02;

function sectorOf({ localizer }: Site, radiusFt: number, halfAngleDeg: number): Polygon {
  const halfRad = toRadians(halfAngleDeg);
  return [[[0, 0] as Point, ...arc([0, 0], radiusFt, -halfRad, halfRad)].map(localizer.course.place)];
}

/** A wall here may spoil the clearances, which a flight down the course does not show. */
function isNearArray(site: Site, { shape }: Thing): boolean {
  const dim = site.criteria.reader();
  const reachFt = dim('modeling.nearArrayFt');
  if (!boundsOverlap(boundsOf([site.localizer.point], reachFt), boundsOf(verticesOf(shape)))) return false;
  return partInside(shape, [sectorOf(site, reachFt, dim('localizer.sector2.halfAngleDeg'))]) !== undefined;
}

function isInBeam(site: Site, thing: Thing): boolean {
  const halfAngleDeg = site.criteria.reader()('modeling.courseHalfAngleDeg');
  const beam = sectorOf(site, site.localizer.thresholdDistanceFt, halfAngleDeg);
  return isNearArray(site, thing) || partInside(thing.shape, [beam]) !== undefined;
}

function needsStudy(
  { system, thing }: SignalProposal,
  facility: SignalFacility,
  reason: string,
): ProposalEffect {
  const { id, title, level } = RULES_OF[facility][0]!;
  const before = system.findings.get(id)!.status;
  return {
    system: system.id,
    finding: id,
    title,
    paragraph: '1-14c, 2-5f',
    level,
    basis: 'constructed',
    before,
    after: statusAfter(before, 'needs-study'),
    message: `${capitalized(nameOf(thing))} ${reason}`,
    verdict: 'needs-study',
  };
}

/** Whether adding this share of the limit could carry today's finding past a pass, or into a failure. */
function mayTip(finding: Finding, share: number): boolean {
  const today = usedShare(finding);
  const crosses = (edge: number): boolean => today <= edge && today + share >= edge;
  return share >= NEGLIGIBLE_SHARE && (crosses(1) || (finding.status === 'pass' && crosses(0.5)));
}

/** It adds to `answer` what can be said with no full prediction, and gives what one could settle. */
function screen(proposal: SignalProposal, answer: SignalAnswer, left: { flights: number }): Screened[] {
  const { system, thing, groundFt } = proposal;
  const { site, modeledLocalizer, modeledGlideSlope } = system.measurements;
  if (
    !thingHas(thing, 'reflects') ||
    !boundsOverlap(reflectorBounds(site), boundsOf(verticesOf(thing.shape)))
  )
    return [];
  const reflector = hasOutline(thing) ? reflectorOf(site, thing, groundFt) : undefined;
  // A missing height is reported by the judge itself.
  if (!reflector && thing.heightFt === undefined && thing.elevationFt === undefined) return [];

  const facilities = [
    { facility: 'localizer', antenna: site.localizer, modeled: modeledLocalizer },
    { facility: 'glide-slope', antenna: site.glideSlope, modeled: modeledGlideSlope },
  ] as const;
  return facilities.flatMap(({ facility, antenna, modeled }): Screened[] => {
    if (!antenna) return [];
    const model =
      reflector && valueOf<{ model(): { bendAlone(each: Reflector): MeasuredBend } }>(modeled())?.model();
    if (!reflector || !model) {
      const hasWalls = thing.role === 'building' || thing.shape.type !== 'points';
      const matters =
        (facility === 'localizer' && hasWalls && isInBeam(site, thing)) ||
        sizableFrom(site, antenna, [thing]).length > 0;
      const outcome = reflector && modeled();
      const why = outcome?.kind === 'not-measured' ? outcome.reason : 'it has no outline';
      const name = facility.replace('-', ' ');
      if (matters)
        answer.effects.push(
          needsStudy(proposal, facility, `may bend the ${name}'s signal, and was not modeled: ${why}.`),
        );
      return [];
    }
    if (left.flights-- <= 0) {
      answer.effects.push(needsStudy(proposal, facility, `was not modeled, to save time: ${FEWER}`));
      return [];
    }
    const bend = model.bendAlone(reflector);
    const share = bend.bendUa / bend.limitUa;
    const isInDoubt =
      share >= NOTABLE_SHARE ||
      mayTip(system.findings.get(RULES_OF[facility][0]!.id)!, share) ||
      (facility === 'localizer' && isNearArray(site, thing));
    return isInDoubt || share >= NEGLIGIBLE_SHARE
      ? [{ proposal, answer, facility, reflector, bend, share, isInDoubt }]
      : [];
  });
}

/** One answer for each proposal, in their order. Those in doubt are predicted first, the nearest to the limit leading. */
export function signalEffects(
  proposals: readonly SignalProposal[],
  purpose: keyof typeof BUDGETS,
): SignalAnswer[] {
  const answers = proposals.map((): SignalAnswer => ({ signal: [], effects: [] }));
  const left = { ...BUDGETS[purpose] };
  const screened = proposals.flatMap((proposal, i) => screen(proposal, answers[i]!, left));
  const offLimit = ({ share }: Screened): number => Math.abs(Math.log(Math.max(share, NEGLIGIBLE_SHARE)));
  screened.sort((a, b) => Number(b.isInDoubt) - Number(a.isInDoubt) || offLimit(a) - offLimit(b));

  const wallsBySystem = new Map<SignalSystem, number>();
  for (const { proposal, answer, facility, reflector, bend, share, isInDoubt } of screened) {
    const { system, thing } = proposal;
    const { id, measurements: today, findings } = system;
    if (!wallsBySystem.has(system))
      wallsBySystem.set(system, sumBy(today.reflectors().thingOf.values(), wallCount));
    // A review always affords its first prediction, however many walls stand.
    const isFirst = purpose === 'review' && left.predictions === BUDGETS.review.predictions;
    const isAffordable = left.predictions > 0 && left.walls >= wallsBySystem.get(system)!;
    if (isFirst || (isAffordable && (isInDoubt || (purpose === 'review' && left.flights > 0)))) {
      left.predictions--;
      left.walls -= wallsBySystem.get(system)!;
      const { signal, effects } = beforeAndAfter({ system: id, today, findings, facility, thing, reflector });
      answer.signal.push(signal);
      answer.effects.push(...effects);
      continue;
    }
    answer.signal.push({
      system: id,
      facility,
      bendUa: round(bend.bendUa, 2),
      shareBefore: null,
      shareAfter: null,
    });
    if (!isInDoubt) continue;
    const what = facility === 'localizer' ? 'course' : 'path';
    const reason = `would by itself bend the ${what} by up to ${number(bend.bendUa, 1)} µA, ${number(100 * share)}% of the limit. It was not modeled in full, to save time: ${FEWER}`;
    answer.effects.push(needsStudy(proposal, facility, reason));
  }
  return answers;
}
