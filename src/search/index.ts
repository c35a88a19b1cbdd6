import { bisector } from 'd3-array';
import type { Layer } from '../../layers/index.js';
import { assess, findingsOf } from '../assess/assess.js';
import { groupBy, maxBy } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { round } from '../base/format.js';
import { lazy } from '../base/tasks.js';
import { reading } from '../base/unread.js';
import { Drawing } from '../draw/draw.js';
import { distanceBetween } from '../geo/plane.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import type { Finding } from '../results/finding.js';
import { RULES } from '../rules/index.js';
import type { Rule } from '../rules/rule.js';
import type { Study } from '../study/schema.js';
import { FINE_CELL_FT } from '../terrain/dem.js';
import {
  failureText,
  fly,
  lossesTo,
  marksOf,
  scoreOf,
  type Candidate,
  type SearchedFacility,
} from './candidate.js';
import { GlideSlopeSearch } from './glide-slope.js';
import { LocalizerSearch } from './localizer.js';

export interface RankedSite {
  rank: number;
  /** Lower is better; docs/reference/search.md gives the points. */
  score: number;
  alongFt: number;
  rightFt: number;
  type: string;
  tchFt: number | null;
  antennaHeightFt: number | null;
  reasons: string[];
  /** Where it has more points than the best site, and how many more. */
  lostOn: { topic: string; points: number }[];
  /** The study with the facility moved here. */
  study: Study;
}

export interface FacilitySearch {
  tried: number;
  /** How many were dropped, for each reason. */
  rejected: { reason: string; count: number }[];
  best: RankedSite[];
}

export interface SearchResult {
  /** Null for a localizer-only approach. */
  glideSlope: FacilitySearch | null;
  localizer: FacilitySearch;
  warnings: string[];
  suitability: Layer;
}

export interface SearchOptions {
  /** The place of the system to move. Default: the first. */
  system?: number;
  best: number;
  onProgress?: (fraction: number) => void;
}

/** The best few are this far apart, so that they are real alternatives. */
const APART_FT = 90;
/** Points above the best score at which a place stops being good, and fair. */
const GRADES = [10, 25] as const;
/** About this share of the time goes to placing the candidates, and the rest to flying them. */
const PLACING_SHARE = 0.75;

export async function searchSites(
  today: AirportMeasurements,
  { system = 0, best, onProgress }: SearchOptions,
): Promise<SearchResult> {
  const { airport } = today.systems[system]!.site;
  if (airport.ground.dems.length === 0 || airport.centerline.source === 'none')
    throw new InputError(
      'a search ranks sites by their ground, so it needs a DEM that covers the airfield.',
      { place: 'dem' },
    );

  // Where a survey lists the antennas as they stand today, they are not in the way of their own new places.
  const remove = [...today.systems[system]!.inventory().fixtures.keys()];
  const base = today.among({ ...today.changes, remove }).systems[system]!;
  const glideSlope = base.site.glideSlope && (await GlideSlopeSearch.of(base));
  const localizer = new LocalizerSearch(base);
  await airport.ground.load(localizer.rings());

  const steps = [
    ...(glideSlope?.places.map((place) => () => glideSlope.try(place)) ?? []),
    ...localizer.places.map((place) => () => localizer.try(place)),
  ];
  const byPlace: Candidate[][] = [];
  for (const step of steps) {
    onProgress?.((PLACING_SHARE * byPlace.length) / steps.length);
    byPlace.push(await reading(step));
  }
  const drawing = new Drawing('suitability', airport.frame);
  const failedMusts = mustsFailedBy(today, system);
  const unavoidable = new Set<Finding['id']>();
  const rank = async (facility: SearchedFacility): Promise<FacilitySearch> => {
    const places = byPlace.filter(([first]) => first!.facility === facility);
    const leaders = await pickBest(places.flat(), best, failedMusts, unavoidable);
    await flyContenders(places, leaders[0], (share) => {
      if (facility === 'glide-slope') onProgress?.(PLACING_SHARE + (1 - PLACING_SHARE) * share);
    });
    return ranked(places, leaders, drawing);
  };
  const isCoarse = (airport.ground.demAt(0, 0)?.cellFt ?? Infinity) > FINE_CELL_FT;
  return {
    glideSlope: glideSlope ? await rank('glide-slope') : null,
    localizer: await rank('localizer'),
    warnings: [
      ...(isCoarse
        ? ['The DEM is too coarse to pass any site, so this ranking shows only where to survey first.']
        : []),
      ...RULES.filter(({ id }) => unavoidable.has(id)).map(
        ({ title, paragraph }) =>
          `"${title}" (${paragraph}) fails as the study stands, and in the best sites' studies that do not move what it concerns.`,
      ),
    ],
    suitability: drawing.layer,
  };
}

/** The best site of each facility, together and as new. Undefined where one of them has no site. */
export function bestDesign({ glideSlope, localizer }: SearchResult): Study | undefined {
  const [mast, array] = [glideSlope?.best[0], localizer.best[0]];
  if (!array || (glideSlope && !mast)) return undefined;
  // The array's study has the mast as it stands, and the mast's has the array.
  const asNew = <Spec extends object>(
    spec: Spec,
    old?: NonNullable<Study['localizer']>['shelter'],
  ): Spec => ({
    ...spec,
    status: 'proposed',
    shelter: old && { heightFt: old.heightFt, material: old.material },
  });
  return {
    ...array.study,
    localizer: asNew(array.study.localizer!, mast?.study.localizer?.shelter),
    ...(mast && {
      glideSlope: asNew(
        { ...mast.study.glideSlope, tchFt: array.study.glideSlope?.tchFt },
        array.study.glideSlope?.shelter,
      ),
    }),
  };
}

const reasonsOf = (candidate: Candidate): string[] => [
  ...marksOf(candidate).flatMap(({ reason }) => reason || []),
  ...(!candidate.signalMarks && candidate.pending.length > 0
    ? ['Its signal was not predicted, which could only add to its score.']
    : []),
];

const byScore = (a: Candidate, b: Candidate): number =>
  Number(Boolean(a.rejection)) - Number(Boolean(b.rejection)) || scoreOf(a) - scoreOf(b);

/** The MUSTs that fail with a candidate in place, or as the study stands. With `underSurfaces`, those that need a scan. */
type FailedMusts = (candidate: Candidate | undefined, underSurfaces?: boolean) => Promise<Finding[]>;

function mustsFailedBy(today: AirportMeasurements, system: number): FailedMusts {
  return async (candidate, underSurfaces = false) => {
    const moved = candidate ? await today.withSystem(system, candidate.study) : today;
    // A prediction is slow, and neither facility changes the other's.
    const unchanged = { localizer: 'signal.clearance', 'glide-slope': 'signal.course-clearance', none: '' }[
      candidate?.facility ?? 'none'
    ];
    const isAsked = ({ id, level }: Rule): boolean =>
      level === 'must' &&
      id.endsWith('.terps') === underSurfaces &&
      id !== unchanged &&
      !(id === 'signal.clearance' && !candidate);
    // Only the TERPS surfaces move with a facility.
    const measured = underSurfaces ? await moved.scanned({ families: ['terps'] }) : moved;
    const findings = findingsOf(
      await assess(measured, { asks: (rule, i) => i === system && isAsked(rule), isBrief: true }),
    );
    return findings.filter(({ status }) => status === 'fail');
  };
}

/** Has the leaders assessed in full, and marks as rejected each one that fails a MUST which another place would meet. */
async function pickBest(
  candidates: readonly Candidate[],
  most: number,
  failedMusts: FailedMusts,
  unavoidable: Set<string>,
): Promise<Candidate[]> {
  const waiting = candidates.filter(({ rejection }) => !rejection);
  // What penetrates under the highest path penetrates under them all.
  const highest = maxBy(waiting, ({ tchFt = 0 }) => tchFt);
  const [asItStands, underHighest] = [
    lazy(() => failedMusts(undefined)),
    lazy(() => failedMusts(highest, true)),
  ];
  const avoidable = async (
    failed: Finding[],
    anyway: () => Promise<Finding[]>,
  ): Promise<Finding | undefined> => {
    const ids = failed.length > 0 ? (await anyway()).map(({ id }) => id) : [];
    const own = failed.find(({ id }) => !ids.includes(id));
    if (!own) for (const { id } of failed) unavoidable.add(id);
    return own;
  };
  let penetrated: { tchFt: number; finding: Finding } | undefined;
  const failureOf = async (candidate: Candidate): Promise<Finding | undefined> => {
    const { tchFt } = candidate;
    const near = await avoidable(await failedMusts(candidate), asItStands);
    if (near || tchFt === undefined) return near;
    if (penetrated && tchFt <= penetrated.tchFt) return penetrated.finding;
    const finding = await avoidable(await failedMusts(candidate, true), underHighest);
    if (finding) penetrated = { tchFt, finding };
    return finding;
  };
  const best: Candidate[] = [];
  waiting.sort(byScore);
  while (best.length < most && waiting.length > 0) {
    const candidate = waiting.shift()!;
    if (best.some(({ point }) => distanceBetween(point, candidate.point) < APART_FT)) continue;
    if (candidate.pending.length > 0) {
      await reading(() => fly(candidate));
      waiting.splice(bisector(byScore).right(waiting, candidate), 0, candidate);
      continue;
    }
    const failure = await failureOf(candidate);
    candidate.rejection = failure && failureText(failure);
    if (!candidate.rejection) best.push(candidate);
  }
  return best;
}

/** Flies each place that could still be graded fair or better. The rest are poor whatever their signal. */
async function flyContenders(
  places: readonly Candidate[][],
  leader: Candidate | undefined,
  onFlown: (share: number) => void,
): Promise<void> {
  const mostScore = leader ? scoreOf(leader) + GRADES[1] : -Infinity;
  const contenders = places.filter((place) =>
    place.some((each) => !each.rejection && scoreOf(each) <= mostScore),
  );
  for (const [i, place] of contenders.entries()) {
    await reading(() => place.filter(({ signalMarks }) => !signalMarks).forEach(fly));
    onFlown((i + 1) / contenders.length);
  }
}

function ranked(
  byPlace: readonly Candidate[][],
  best: readonly Candidate[],
  drawing: Drawing<'suitability'>,
): FacilitySearch {
  const leaders = byPlace.map((candidates) => candidates.toSorted(byScore)[0]!).sort(byScore);
  for (const candidate of leaders.toReversed()) {
    const { facility, point, type, tchFt, antennaHeightFt, rejection } = candidate;
    const place = best.indexOf(candidate) + 1;
    const behind = scoreOf(candidate) - scoreOf(leaders[0]!);
    const kind = rejection
      ? 'rejected'
      : place > 0
        ? 'best'
        : behind <= GRADES[0]
          ? 'good'
          : behind <= GRADES[1]
            ? 'fair'
            : 'poor';
    drawing.point(point, {
      kind,
      label: place > 0 ? `No. ${place}` : type,
      basis: 'constructed',
      facility,
      alongFt: point[0],
      rightFt: point[1],
      type,
      tchFt,
      antennaHeightFt,
      rank: place || null,
      score: rejection ? null : round(scoreOf(candidate), 1),
      reasons: rejection ?? reasonsOf(candidate).join(' '),
    });
  }
  const all = byPlace.flat();
  return {
    tried: all.length,
    rejected: [
      ...groupBy(
        all.filter(({ rejection }) => rejection),
        ({ rejection }) => rejection!,
      ),
    ].map(([reason, { length }]) => ({ reason, count: length })),
    best: best.map((candidate, i) => ({
      rank: i + 1,
      score: round(scoreOf(candidate), 1),
      alongFt: candidate.point[0],
      rightFt: candidate.point[1],
      type: candidate.type,
      tchFt: candidate.tchFt ?? null,
      antennaHeightFt: candidate.antennaHeightFt ?? null,
      reasons: reasonsOf(candidate),
      lostOn: lossesTo(best[0]!, candidate),
      study: JSON.parse(JSON.stringify(candidate.study)) as Study,
    })),
  };
}
