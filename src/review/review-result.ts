// What a review gives. docs/reference/review.md describes each field; all of them are promises.
import type { ReviewLayers } from '../../layers/index.js';
import type { Basis } from '../criteria/basis.js';
import type { TopLimit } from '../limits/height-limits.js';
import type { Finding, Status } from '../results/finding.js';
import type { Results } from '../results/result.js';
import type { WithScene } from '../results/scene.js';
import type { AirportFile } from '../study/airport-file.js';
import type { Role } from '../study/schema.js';
import type { FilingPoint } from './filing.js';
import type { NotChecked } from './not-checked.js';

export const REVIEW_VERSION = 1;

export type ProposalVerdict = 'conflict' | 'needs-study' | 'not-assessed' | 'no-conflict-found';

/** What a change does to one finding. */
export interface Effect {
  /** Null for what belongs to the whole airport, as the heights of 14 CFR 77.17(a) do. */
  system: string | null;
  finding: string;
  title: string;
  paragraph: string;
  level: Finding['level'];
  basis: Basis;
  before: Status;
  after: Status;
  message: string;
}

export interface ProposalEffect extends Effect {
  /** What this effect means for the proposal, whatever else fails the same finding. */
  verdict: Exclude<ProposalVerdict, 'no-conflict-found'>;
}

/** What a proposal does to one predicted signal. */
export interface ProposalSignal {
  system: string;
  facility: 'localizer' | 'glide-slope';
  /** Its own largest bend, against the limit. */
  bendUa: number;
  /** The share of the limit that the structure uses. Both are null where the proposal was only modeled alone. */
  shareBefore: number | null;
  shareAfter: number | null;
}

/**
 * A review's answer for one proposed feature.
 *
 * @example
 * const conflicts: ProposalAnswer[] = review.proposals.filter(({ verdict }) => verdict === 'conflict');
 */
export interface ProposalAnswer {
  sourceId: string;
  source: string;
  role: Role;
  verdict: ProposalVerdict;
  /** The chief reason for the verdict. */
  summary: string;
  /** The middle of its box. */
  lonLat: [number, number];
  /** The highest ground under it, where a DEM gives that. */
  groundElevationFt: number | null;
  /** With a road's or a railroad's traffic. */
  topElevationFt: number | null;
  /** Rounded down to a tenth of a foot. */
  maxTopElevationFt: number | null;
  /** Its top less `maxTopElevationFt`. It is negative under the limit, and null where either is not known. */
  exceedsByFt: number | null;
  maxHeightFt: number | null;
  controlledBy: TopLimit | null;
  /** On Form 7460-1. Null where the data cannot tell. */
  noticeRequired: boolean | null;
  noticeReason: string;
  /** The most serious first. */
  effects: ProposalEffect[];
  /** Each signal that it bends by 2% of the limit or more. */
  signal: ProposalSignal[];
  /** What could not be checked, and what was assumed. */
  caveats: string[];
  /** The ids of what a review never checks, or could not here. */
  notChecked: string[];
  /** Its mast or its corners, for Form 7460-1. Empty where no notice is needed. */
  filing: FilingPoint[];
}

/** Every proposal built and every removal done, judged as one scenario. */
export interface PlanAnswer {
  verdict: ProposalVerdict;
  summary: string;
  /** The most serious first. */
  effects: ProposalEffect[];
}

/** What taking away the features of one file would do. */
export interface RemovalAnswer {
  source: string;
  role: Role;
  sourceIds: string[];
  effects: Effect[];
}

/** One ILS as it stands today, without the proposals and before any removal. */
export interface SystemResults extends Omit<Results, 'version' | 'generator' | 'inputs' | 'dems'> {
  /** The id of the runway end that it serves. */
  system: string;
}

export interface UnstudiedSystem {
  system: string;
  reason: string;
}

/**
 * What review.json holds.
 *
 * @example
 * const stored: ReviewResults = JSON.parse(await readFile('out/review.json', 'utf8'));
 */
export interface ReviewResults extends Pick<
  Results,
  'generator' | 'name' | 'inputs' | 'dems' | 'lidar' | 'warnings' | 'dimensions'
> {
  version: typeof REVIEW_VERSION;
  airportFile: AirportFile;
  systems: SystemResults[];
  notStudied: UnstudiedSystem[];
  /** Where no ILS could be studied: the Part 77 findings, measured from this runway end. */
  runwaysOnly: Pick<SystemResults, 'system' | 'runway' | 'findings'> | null;
  proposals: ProposalAnswer[];
  removals: RemovalAnswer[];
  plan: PlanAnswer;
  notChecked: NotChecked[];
  /** The findings whose status changes with every proposal built and every removal done. */
  changes: Effect[];
}

/**
 * What a review gives: all that review.json holds, and the layers.
 *
 * @example
 * const { proposals, layers }: Review = await reviewAirport(airport);
 */
export interface Review extends ReviewResults, WithScene {
  layers: ReviewLayers;
}
