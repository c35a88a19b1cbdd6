import { sumBy } from '../base/collections.js';
import { count, number } from '../base/format.js';
import { areaSqFt } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import type { GradedZone } from '../measure/grading.js';
import type { Incursion } from '../measure/incursions.js';
import type { Assessment } from '../measure/measurements.js';
import { evaluate } from '../rules/evaluate.js';
import { RULES } from '../rules/index.js';
import type { Study } from '../study/schema.js';

/** One thing that counts against a site, or for it where `points` is 0. */
export interface Mark {
  points: number;
  reason: string;
}

export interface Candidate {
  facility: 'glide-slope' | 'localizer';
  point: Point;
  type: string;
  tchFt?: number;
  antennaHeightFt?: number;
  study: Study;
  /** Why it was dropped, if it was. */
  rejection?: string;
  marks: Mark[];
}

export const scoreOf = ({ marks }: Candidate): number => sumBy(marks, ({ points }) => points);

/** The first of these rules that the site fails. */
export function firstFailure(assessment: Assessment, ids: readonly string[]): string | undefined {
  // The candidate's own inputs are all chosen, and the rest are taken at their defaults.
  assessment.site.guesses = [];
  const failed = evaluate(
    RULES.filter(({ id }) => ids.includes(id)),
    assessment,
  ).find(({ status }) => status === 'fail');
  return failed && `Fails "${failed.title}" (${failed.paragraph}).`;
}

const SQ_FT_PER_POINT = 5000;
const HALF_POINTS_AT_CUBIC_YARDS = 20_000;

export function earthworkMark(zones: readonly GradedZone[]): Mark {
  if (zones.some(({ cutCubicYards }) => cutCubicYards === undefined))
    return { points: 20, reason: 'The earthwork is not known.' };
  const cubicYards = sumBy(zones, (zone) => zone.cutCubicYards! + zone.fillCubicYards!);
  return {
    points: (20 * cubicYards) / (cubicYards + HALF_POINTS_AT_CUBIC_YARDS),
    reason: `Earthwork of ${number(cubicYards)} cubic yards.`,
  };
}

export function trafficMark({ site }: Assessment, incursions: readonly Incursion[]): Mark {
  const taxiways = incursions.filter(({ object }) => object.role === 'taxiway').length;
  const others = new Set(incursions.map(({ object }) => object)).size - taxiways;
  // A taxiway that runs along the area holds more aircraft than one that crosses it.
  const coveredSqFt = sumBy(incursions, ({ object, polygons }) =>
    object.role === 'taxiway' ? areaSqFt(polygons) : 0,
  );
  if (!site.data.roles.has('taxiway') && others === 0)
    return { points: 0, reason: 'No taxiway layer was given.' };
  return {
    points: Math.min(30, 6 * taxiways + 3 * others + coveredSqFt / SQ_FT_PER_POINT),
    reason: `${taxiways === 0 ? 'No taxiway' : count(taxiways, 'taxiway')}${others > 0 ? ` and ${count(others, 'other feature')}` : ''} in the critical area.`,
  };
}
