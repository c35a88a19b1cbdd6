import { rowsOf, type Layer, type LayerFeature, type Rows } from '../../layers/index.js';

/** What the report and the map need to know of a layer that may hold millions. */
export interface ObstacleSurvey {
  counts: Record<'penetration' | 'clear' | 'not-assessed', number>;
  /** The `most` worst, worst first. An object with no margin ranks between the penetrations and the clear ones. */
  worst(most: number): LayerFeature[];
  /** The same among those with a margin that lie under the approach surface, out to `reachFt`. */
  worstOnApproach(most: number, reachFt: number): LayerFeature[];
}

interface Obstacle {
  kind: keyof ObstacleSurvey['counts'];
  penetrationFt: number | null;
  alongFt: number;
  rightFt: number;
}

/** Sorting numbers for a cut-off is far quicker than sorting features. */
function worstOf(rows: Rows, severities: Float64Array, most: number): LayerFeature[] {
  const cutOff = severities.length > most ? severities.toSorted()[severities.length - most]! : -Infinity;
  const [above, level]: [number[], number[]] = [[], []];
  for (let i = 0; i < severities.length; i++) {
    if (severities[i]! > cutOff) above.push(i);
    else if (severities[i] === cutOff && level.length < most) level.push(i);
  }
  return [...above.sort((a, b) => severities[b]! - severities[a]!), ...level]
    .slice(0, most)
    .map((i) => rows.at(i)!);
}

const surveys = new WeakMap<Rows, ObstacleSurvey>();
/** As many as a map shows, which is the most that anyone asks for. */
export const MOST_WORST = 3000;

export function surveyObstacles(layer: Layer): ObstacleSurvey {
  const rows = rowsOf(layer);
  const known = surveys.get(rows);
  if (known) return known;
  const counts = { penetration: 0, clear: 0, 'not-assessed': 0 };
  const severities = new Float64Array(rows.length);
  const onApproach: { index: number; distanceFt: number }[] = [];
  for (let index = 0; index < rows.length; index++) {
    const { kind, penetrationFt, alongFt, rightFt } = rows.at(index)!.properties as unknown as Obstacle;
    if (kind === 'clear') counts.clear++;
    else counts[kind]++;
    severities[index] = kind === 'not-assessed' ? 0 : (penetrationFt ?? -Infinity);
    // The precision approach surface is 500 ft to each side at 200 ft out, and spreads by 15%.
    if (alongFt < 0 && penetrationFt !== null && Math.abs(rightFt) <= 470 - 0.15 * alongFt)
      onApproach.push({ index, distanceFt: -alongFt });
  }
  let worst: LayerFeature[] | undefined;
  const survey: ObstacleSurvey = {
    counts,
    worst: (most) => (worst ??= worstOf(rows, severities, MOST_WORST)).slice(0, most),
    worstOnApproach(most, reachFt) {
      const near = onApproach.filter(({ distanceFt }) => distanceFt <= reachFt);
      return worstOf(
        { length: near.length, at: (i) => rows.at(near[i]!.index) },
        Float64Array.from(near, ({ index }) => severities[index]!),
        most,
      );
    },
  };
  // An array may be changed by its owner, so only a lazy layer's survey is kept.
  if (!Array.isArray(rows)) surveys.set(rows, survey);
  return survey;
}
