import { maxBy } from '../base/collections.js';
import type { Category } from '../criteria/vocabulary.js';
import { between, type ApproachPoint } from './approach.js';
import { fitLine, type LinePoint } from './line-fit.js';
import { COVERAGE_FT, POINT_A_FT, POINT_B_FT, pointCFt, type SignalSite } from './site.js';

/** The bend that comes nearest to its limit, or passes it by most, in one zone. */
export interface ZoneStructure {
  zone: 1 | 2 | 3;
  /** The zone's ends, as distances before the threshold. */
  farFt: number;
  nearFt: number;
  /** The size of the bend, never negative; where it is; and the limit there. */
  worstUa: number;
  distanceFt: number;
  limitUa: number;
}

/** Order 8200.1's limit, model-recalled. Category I has none inside point C. */
export function structureLimitUa(category: Category, distanceFt: number): number {
  if (category === 'I') return 30;
  const share = (distanceFt - POINT_B_FT) / (POINT_A_FT - POINT_B_FT);
  return 20 + 10 * Math.min(1, Math.max(0, share));
}

/**
 * Zone 2 is measured from its own mean. Zones 1 and 3 are measured from the average path, which an inspector draws by
 * eye; here it is the ideal site's curve, flare included, plus the straight line that best fits the rest.
 */
export function structureByZone(
  site: SignalSite,
  category: Category,
  approach: readonly ApproachPoint[],
  ideal: readonly ApproachPoint[],
): ZoneStructure[] {
  const zones = [
    { zone: 1, farFt: COVERAGE_FT, nearFt: POINT_A_FT },
    { zone: 2, farFt: POINT_A_FT, nearFt: POINT_B_FT },
    { zone: 3, farFt: POINT_B_FT, nearFt: category === 'I' ? Math.min(POINT_B_FT, pointCFt(site)) : 0 },
  ] as const;
  return zones.map(({ zone, farFt, nearFt }) => {
    const idealHere = between(ideal, farFt, nearFt);
    const samples = between(approach, farFt, nearFt).map(({ distanceFt, deviationUa }, i) => ({
      x: distanceFt,
      y: zone === 2 ? deviationUa : deviationUa - idealHere[i]!.deviationUa,
    }));
    const { mean, intercept, slope } = fitLine(samples);
    const bendUa = ({ x, y }: LinePoint): number => Math.abs(y - (zone === 2 ? mean : intercept + slope * x));
    const worst = maxBy(samples, (each) => bendUa(each) / structureLimitUa(category, each.x))!;
    return {
      zone,
      farFt,
      nearFt,
      worstUa: bendUa(worst),
      distanceFt: worst.x,
      limitUa: structureLimitUa(category, worst.x),
    };
  });
}

/** The one that uses the largest share of its limit. */
export function worstOf(bends: readonly ZoneStructure[]): ZoneStructure {
  return bends.reduce((a, b) => (b.worstUa / b.limitUa > a.worstUa / a.limitUa ? b : a));
}
