import {
  columnOf,
  numbersOf,
  rowsOf,
  tableOf,
  type Layer,
  type LayerFeature,
  type PointTable,
} from '../../layers/index.js';
import { nthLeast } from '../base/collections.js';

/** What the report and the map need to know of a layer that may hold millions. */
export interface ObstacleSurvey {
  counts: Record<'penetration' | 'clear' | 'not-assessed', number>;
  /** The `most` worst, worst first. An object with no margin ranks between the penetrations and the clear ones. */
  worst(most: number): LayerFeature[];
  /** The same among those with a margin that lie under the approach surface, out to `reachFt`. */
  worstOnApproach(most: number, reachFt: number): LayerFeature[];
}

/** As many as a map shows. */
export const MOST_WORST = 3000;

/** The places of the greatest values. Selecting a cut-off is far quicker than sorting them all. */
function greatest(values: Float64Array, most: number): number[] {
  const cutOff = values.length > most ? nthLeast(values.slice(), values.length - most) : -Infinity;
  const [above, level]: [number[], number[]] = [[], []];
  for (let i = 0; i < values.length; i++) {
    if (values[i]! > cutOff) above.push(i);
    else if (values[i] === cutOff && level.length < most) level.push(i);
  }
  return [...above.sort((a, b) => values[b]! - values[a]!), ...level].slice(0, most);
}

function survey(layer: Layer): ObstacleSurvey {
  const rows = rowsOf(layer);
  const kinds = columnOf(layer, 'kind');
  const [marginsFt, alongsFt, rightsFt] = [
    numbersOf(layer, 'penetrationFt'),
    numbersOf(layer, 'alongFt'),
    numbersOf(layer, 'rightFt'),
  ];
  const severities = new Float64Array(rows.length);
  const onApproach: number[] = [];
  let [penetration, unknown] = [0, 0];
  for (let i = 0; i < severities.length; i++) {
    const hasMargin = !Number.isNaN(marginsFt[i]);
    const kind = kinds.at(i);
    if (kind === 'penetration') penetration++;
    if (kind === 'not-assessed') unknown++;
    else severities[i] = hasMargin ? marginsFt[i]! : -Infinity;
    // The precision approach surface is 500 ft to each side at 200 ft out, and spreads by 15%.
    if (hasMargin && alongsFt[i]! < 0 && Math.abs(rightsFt[i]!) <= 470 - 0.15 * alongsFt[i]!)
      onApproach.push(i);
  }
  return {
    counts: { penetration, clear: rows.length - penetration - unknown, 'not-assessed': unknown },
    worst: (most) => greatest(severities, most).map((i) => rows.at(i)!),
    worstOnApproach(most, reachFt) {
      const near = onApproach.filter((i) => -alongsFt[i]! <= reachFt);
      return greatest(
        Float64Array.from(near, (i) => severities[i]!),
        most,
      ).map((k) => rows.at(near[k]!)!);
    },
  };
}

/** Features may be changed by their owner, so only a table's survey is kept. */
const surveys = new WeakMap<PointTable, ObstacleSurvey>();

export function surveyObstacles(layer: Layer): ObstacleSurvey {
  const table = tableOf(layer);
  if (!table) return survey(layer);
  if (!surveys.has(table)) surveys.set(table, survey(layer));
  return surveys.get(table)!;
}
