// An airport with no ILS still has Part 77 surfaces. They are measured from one of its runways.
import { maxBy } from '../base/collections.js';
import { RunwayFrame } from '../geo/frame.js';
import type { SystemSpec } from '../study/airport-file.js';
import type { RunwayEntry } from './runways.js';

const lengthFtOf = ({ ends }: RunwayEntry): number =>
  RunwayFrame.between(ends[0], ends[1]).toFrame(ends[1].lon, ends[1].lat)[0];

/** A system with no ILS on the longest runway, from which to measure Part 77. */
export function standInFor(
  runways: readonly RunwayEntry[],
): { system: SystemSpec; entry: RunwayEntry } | undefined {
  const longest = maxBy(runways, lengthFtOf);
  if (!longest) return undefined;
  const [
    { id, approach = 'visual', ...threshold },
    { id: _, approach: oppositeApproach = 'visual', ...stopEnd },
  ] = longest.ends;
  const system: SystemSpec = {
    runway: {
      id: id ?? longest.id?.split('/')[0],
      widthFt: longest.widthFt,
      threshold,
      stopEnd,
      approach,
      oppositeApproach,
    },
    glideSlope: null,
    analyses: ['obstructions', 'design'],
  };
  return { system, entry: longest };
}
