import { InputError } from '../../base/errors.js';
import type { Crs } from '../../geo/crs.js';
import { pathsOf, type FileLayer } from '../../read/features/layer.js';
import type { RunwaySpec } from '../../study/schema.js';
import type { Project } from '../objects/projector.js';
import { pickRunway } from './pick.js';

const SIDES = ['L', 'C', 'R'];
/** Parallel runways are at least 700 ft apart, so anything nearer is the runway itself. */
const LEAST_SPACING_FT = 300;

/** Says so where a parallel runway lies on the wrong side for its letter. `project` gives the landing end's frame. */
export function swappedParallel(
  layer: FileLayer,
  crs: Crs,
  spec: RunwaySpec,
  endId: string,
  project: Project,
): string | undefined {
  const own = SIDES.indexOf(endId.at(-1)!);
  if (own < 0) return undefined;
  for (const [other, letter] of SIDES.entries()) {
    if (other === own) continue;
    const otherId = endId.slice(0, -1) + letter;
    let geometries;
    try {
      ({ geometries } = pickRunway(layer, crs, spec, otherId));
    } catch (error) {
      if (error instanceof InputError) continue;
      throw error;
    }
    const [x, y] = pathsOf(geometries[0]!)[0]![0]!;
    const rightFt = project(x, y)?.[1] ?? 0;
    if (rightFt * Math.sign(other - own) > -LEAST_SPACING_FT) continue;
    return `its runway ${otherId} lies to the ${rightFt > 0 ? 'right' : 'left'} of its ${endId}, so their names look swapped and the wrong one may have been read. Correct the names, or pick the runway with "where".`;
  }
  return undefined;
}
