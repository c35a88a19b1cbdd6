// 1-16f and 1-16h(1): traffic may cross a critical area under control, behind a holding position.
import type { Thing } from '../../airport/thing.js';
import { thingHas } from '../../airport/traits.js';
import { unique } from '../../base/collections.js';
import { capitalized, count, feet, list } from '../../base/format.js';
import type { CriticalArea } from '../../criteria/critical-areas.js';
import { middleOf } from '../../geo/cross-cuts.js';
import { verticesOf } from '../../geo/plane.js';
import type { Vertex } from '../../geo/shapes.js';
import { taxiwayNameOf, waysInto, type HoldLine } from '../../measure/protection/hold-lines.js';
import type { Incursion } from '../../measure/protection/incursions.js';
import { until, type Caveat } from '../../results/caveat.js';
import type { Layout } from '../../site/layout.js';
import { judge, notApplicable, notAssessed, type Blame, type Outcome } from '../rule.js';

export interface Guarded {
  area: CriticalArea;
  incursions: readonly Incursion[];
  /** Whether its facility is not built yet. */
  isNew: boolean;
  /** Why the area cannot settle anything. */
  caveat?: Caveat;
}

/** A way into the area that is not known to be held. With no caveat, it is known not to be. */
export interface OpenWay {
  things: Thing[];
  text: string;
  caveat?: Caveat | false;
  at: Vertex;
}

const NO_MARKINGS = until(
  'holding-positions',
  'That is allowed behind a holding position (1-16f), but the study has no layer of them.',
);
const MARKING_UNSURE = until('object-survey', "That is within the accuracy of the marking's position.");

/** The holding positions that guard an area, and the ways in that none is known to guard. */
export function trafficOf(
  layout: Layout,
  { area, incursions, isNew }: Guarded,
): { lines: HoldLine[]; open: OpenWay[] } {
  const taxiways = incursions.filter(({ thing }) => thingHas(thing, 'is-taxiway'));
  if (taxiways.length === 0) return { lines: [], open: [] };
  const { lines, fromRunways } = waysInto(layout, area, incursions);
  const isMapped = layout.inventory().maps('marks-hold');
  const name = area.label.toLowerCase();
  const open = lines.flatMap(({ taxiway, marking, line }): OpenWay[] => {
    if (marking?.protects) return [];
    const needsNew = isNew || taxiway.isProposed === true;
    const text = marking
      ? `Holding position ${marking.thing.id} is ${feet(-marking.outsideFt)} inside the ${name}, on ${taxiwayNameOf(taxiway)}.`
      : `${capitalized(taxiwayNameOf(taxiway))} enters the ${name}${needsNew ? ', and needs a new hold line' : isMapped ? ' with no holding position' : ''}.`;
    const caveat = marking
      ? marking.protects === undefined && MARKING_UNSURE
      : !needsNew && !isMapped && NO_MARKINGS;
    return [{ things: [taxiway, ...(marking ? [marking.thing] : [])], text, caveat, at: middleOf(line) }];
  });
  // A taxiway that crosses no edge is reached by the others. With no other, nothing shows how it is held.
  for (const { thing, part } of taxiways) {
    const isStranded = lines.length + fromRunways === 0;
    if (lines.some(({ taxiway }) => taxiway === thing) || !(isStranded || thing.isProposed)) continue;
    const isSure = isStranded && (isNew || thing.isProposed);
    const caveat = !isSure && until('engineer', 'Confirm that its traffic is held outside.');
    open.push({
      things: [thing],
      text: `${capitalized(taxiwayNameOf(thing))} lies in the ${name}.`,
      caveat,
      at: verticesOf(part)[0]!,
    });
  }
  return { lines, open };
}

export const blameOfWays = (open: readonly OpenWay[]): Blame[] =>
  open.flatMap(({ things, text, caveat }) =>
    things.map((thing) => ({
      thing,
      status: caveat ? 'inconclusive' : 'fail',
      ...(thing.isProposed && { text: caveat ? `${text} ${caveat.text}` : text }),
    })),
  );

export function textOfWays(open: readonly OpenWay[]): string {
  const texts = unique(open.map(({ text }) => text));
  const more =
    texts.length > 3
      ? ` The hold-lines layer shows ${count(texts.length - 3, 'more way', 'more ways')} in.`
      : '';
  return texts.slice(0, 3).join(' ') + more;
}

export function heldText(lines: readonly HoldLine[]): string {
  const [taxiways, markings] = [
    lines.map(({ taxiway }) => taxiwayNameOf(taxiway)),
    lines.map(({ marking }) => marking!.thing.id),
  ].map(unique);
  return `Traffic on ${list(taxiways!, 6)} is held outside the area, at holding position${markings!.length > 1 ? 's' : ''} ${list(markings!, 6)} (1-16f).`;
}

export function holdLinesMarked(layout: Layout, guarded: Guarded): Outcome {
  const { area, caveat } = guarded;
  const { lines, open } = trafficOf(layout, guarded);
  const sure = open.filter((each) => !each.caveat);
  const later = caveat?.waitsFor ?? [];
  if (sure.length === 0 && !layout.inventory().maps('is-taxiway'))
    return notAssessed('The study has no taxiway layer.', 'taxiways', 'holding-positions', ...later);
  if (lines.length + open.length === 0)
    return notApplicable('No mapped taxiway needs a hold line for this area.');
  if (sure.length === 0 && open.some((each) => each.caveat === NO_MARKINGS))
    return notAssessed('The study has no layer of holding positions.', 'holding-positions', ...later);
  const shown = sure.length > 0 ? sure : open;
  return judge(open.length === 0, {
    value: shown.length,
    limit: 0,
    unit: 'hold lines',
    basis: area.basis,
    at: shown[0]?.at ?? middleOf(lines[0]!.line),
    blame: blameOfWays(open),
    found:
      open.length > 0
        ? textOfWays(shown)
        : `A holding position is mapped before ${count(lines.length, 'place')} where a taxiway enters the area.`,
    remedy: 'Ask the airport to mark and sign the lines that the hold-lines layer shows.',
    passCaveat: caveat,
    failCaveat: [caveat, sure.length === 0 && open.map((each) => each.caveat)],
  });
}
