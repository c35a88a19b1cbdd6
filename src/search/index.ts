import type { Layer } from '../../layers/index.js';
import type { Airport } from '../airport/airport.js';
import { groupBy, maxBy } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { round } from '../base/format.js';
import { Drawing } from '../draw/draw.js';
import { distanceBetween } from '../geo/plane.js';
import { measureFacilities } from '../measure/measure.js';
import type { Study } from '../study/schema.js';
import { FINE_CELL_FT } from '../terrain/dem.js';
import { fly, marksOf, scoreOf, type Candidate, type SearchedFacility } from './candidate.js';
import { Finalists } from './finalists.js';
import { GlideSlopeSearch } from './glide-slope.js';
import { LocalizerSearch } from './localizer.js';

export interface RankedSite {
  rank: number;
  /** Lower is better; docs/search.md gives the points. */
  score: number;
  alongFt: number;
  rightFt: number;
  type: string;
  tchFt: number | null;
  antennaHeightFt: number | null;
  reasons: string[];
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
  study: Study,
  airport: Airport,
  { best, onProgress }: SearchOptions,
): Promise<SearchResult> {
  if (airport.ground.dems.length === 0 || airport.centerline.source === 'none')
    throw new InputError(
      'a search ranks sites by their ground, so it needs a DEM that covers the airfield.',
      { place: 'dem' },
    );
  const standing = await measureFacilities(study, airport);
  // Where a survey lists the antennas as they stand today, they are not in the way of their own new places.
  const cleared = { ...airport, inventory: airport.inventory.without(standing.inventory().fixtures.keys()) };
  const base = { ...standing.site, airport: cleared };
  const glideSlope = base.glideSlope && (await GlideSlopeSearch.of(base));
  const localizer = new LocalizerSearch(base);
  await airport.ground.load(localizer.rings());

  const steps = [
    ...(glideSlope?.places.map((place) => () => glideSlope.try(place)) ?? []),
    ...localizer.places.map((place) => () => localizer.try(place)),
  ];
  const byPlace = steps.map((step, i) => {
    onProgress?.((PLACING_SHARE * i) / steps.length);
    return step();
  });
  const drawing = new Drawing('suitability', airport.frame);
  const finalists = new Finalists(standing.site, airport);
  const rank = async (facility: SearchedFacility): Promise<FacilitySearch> => {
    const places = byPlace.filter(([first]) => first!.facility === facility);
    const leaders = await pickBest(places.flat(), best, finalists);
    flyContenders(places, leaders[0], (share) => {
      if (facility === 'glide-slope') onProgress?.(PLACING_SHARE + (1 - PLACING_SHARE) * share);
    });
    return ranked(places, leaders, drawing);
  };
  const isCoarse = (airport.ground.demAt(0, 0)?.lattice.cellFt ?? Infinity) > FINE_CELL_FT;
  return {
    glideSlope: glideSlope ? await rank('glide-slope') : null,
    localizer: await rank('localizer'),
    warnings: [
      ...(isCoarse
        ? ['The DEM is too coarse to pass any site, so this ranking shows only where to survey first.']
        : []),
      ...finalists.warnings,
    ],
    suitability: drawing.layer,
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

/** Checks the leaders in full, and marks as rejected each one that does not survive. */
async function pickBest(
  candidates: readonly Candidate[],
  most: number,
  finalists: Finalists,
): Promise<Candidate[]> {
  const waiting = candidates.filter(({ rejection }) => !rejection);
  const highest = maxBy(waiting, ({ tchFt = 0 }) => tchFt)!;
  const best: Candidate[] = [];
  while (best.length < most && waiting.length > 0) {
    const candidate = waiting.sort(byScore).shift()!;
    if (best.some(({ point }) => distanceBetween(point, candidate.point) < APART_FT)) continue;
    if (candidate.pending.length > 0) {
      fly(candidate);
      waiting.push(candidate);
      continue;
    }
    candidate.rejection = await finalists.rejectionOf(candidate, highest);
    if (!candidate.rejection) best.push(candidate);
  }
  return best;
}

/** Flies each place that could still be graded fair or better. The rest are poor whatever their signal. */
function flyContenders(
  places: readonly Candidate[][],
  leader: Candidate | undefined,
  onFlown: (share: number) => void,
): void {
  const mostScore = leader ? scoreOf(leader) + GRADES[1] : -Infinity;
  const contenders = places.filter((place) =>
    place.some((each) => !each.rejection && scoreOf(each) <= mostScore),
  );
  contenders.forEach((place, i) => {
    place.filter(({ signalMarks }) => !signalMarks).forEach(fly);
    onFlown((i + 1) / contenders.length);
  });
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
      study: JSON.parse(JSON.stringify(candidate.study)) as Study,
    })),
  };
}
