// 1-16h(1): the holding positions that are mapped, against the hold lines that the critical areas need.
import { capitalized, count, feet, list } from '../../base/format.js';
import type { CriticalArea } from '../../criteria/critical-areas.js';
import { middleOf } from '../../geo/cross-cuts.js';
import { holdLinesOf, type HoldLine } from '../../measure/protection/hold-lines.js';
import type { Incursion } from '../../measure/protection/incursions.js';
import type { Caveat } from '../../results/caveat.js';
import type { Layout } from '../../site/layout.js';
import { atMost, blaming, notApplicable, notAssessed, type Outcome } from '../rule.js';

const faultOf = ({ taxiway, marking }: HoldLine): string =>
  marking
    ? `holding position ${marking.thing.id} is ${feet(-marking.outsideFt)} inside the area on taxiway ${taxiway.id}`
    : `taxiway ${taxiway.id} enters with no holding position`;

export function holdLinesMarked(
  layout: Layout,
  area: CriticalArea,
  incursions: readonly Incursion[],
  caveat: Caveat | undefined,
): Outcome {
  const inventory = layout.inventory();
  const later = [
    ...(inventory.maps('marks-hold') ? [] : (['holding-positions'] as const)),
    ...(caveat?.waitsFor ?? []),
  ];
  const lines = inventory.maps('marks-hold') ? holdLinesOf(layout, area, incursions) : [];
  const faulty = lines.filter(({ marking }) => !marking?.protects);
  if (!inventory.maps('is-taxiway') && faulty.length === 0)
    return notAssessed('The study has no taxiway layer.', 'taxiways', ...later);
  if (!inventory.maps('marks-hold'))
    return notAssessed('The study has no layer of holding positions.', ...later);
  if (lines.length === 0) return notApplicable("No mapped taxiway crosses the area's edge.");
  return atMost(faulty.length, 0, 'hold lines', {
    basis: area.basis,
    at: middleOf((faulty[0] ?? lines[0]!).line),
    blame: faulty.flatMap((line) =>
      blaming(
        [line.taxiway, ...(line.marking ? [line.marking.thing] : [])],
        'fail',
        () => `${capitalized(faultOf(line))}.`,
      ),
    ),
    found:
      faulty.length > 0
        ? `${capitalized(list([...new Set(faulty.map(faultOf))], 4))}.`
        : `A holding position is mapped before ${count(lines.length, 'place')} where a taxiway enters the area.`,
    remedy: 'Ask the airport to mark and sign the lines that the hold-lines layer shows.',
    passCaveat: caveat,
    failCaveat: caveat,
  });
}
