// From a study's `features` entries to the things that they hold.
import type { ReadingNotes } from '../airport/airport.js';
import type { MappedRoles } from '../airport/inventory.js';
import type { Thing } from '../airport/thing.js';
import { baseName, type Files } from '../base/files.js';
import type { RunwayFrame } from '../geo/frame.js';
import type { FeatureSpec, Role } from '../study/schema.js';
import type { Ground } from '../terrain/ground.js';
import { withoutRepeatedRemovals } from './removals.js';

export interface FeatureContext {
  files: Files;
  frame: RunwayFrame;
  ground: Ground;
  /** Undefined where the runway has no elevations. */
  thresholdElevationFt: number | undefined;
}

/** What reading one entry has to tell. The keys of its defaults are those of the entry. */
export interface LoadedLayer extends ReadingNotes {
  spec: FeatureSpec;
  isEmpty: boolean;
}

export interface LoadedFeatures {
  /** Each at the place that its key gives. */
  things: Thing[];
  /** By the layers of what stands today. */
  mapped: MappedRoles;
  layers: LoadedLayer[];
}

export async function loadFeatures(
  specs: readonly FeatureSpec[],
  { files, frame, ground, thresholdElevationFt }: FeatureContext,
): Promise<LoadedFeatures> {
  const [roles, doubts] = [new Set<Role>(), new Map<Role, string>()];
  const layers: LoadedLayer[] = [];
  let things: Thing[] = [];
  for (const spec of specs) {
    const { loadObjects } = await import('./load-objects.js');
    const { objects, paths, warnings, defaults, ...loaded } = await loadObjects(
      files,
      spec,
      frame,
      thresholdElevationFt,
      ground,
    );
    const { role, status, reflection } = spec;
    const isEmpty = objects.length === 0;
    layers.push({ spec, isEmpty, files: paths.map((path) => ({ path, role })), warnings, defaults });
    things = things.concat(objects);
    if (reflection !== undefined) for (const thing of objects) thing.reflection = reflection;
    if (status === 'removed') for (const thing of objects) thing.isRemoved = true;
    if (status === 'proposed')
      for (const thing of objects) Object.assign(thing, { isProposed: true, doubt: loaded.doubt });
    if (status === 'proposed' && !isEmpty) continue;
    // An empty layer is more often a wrong file or filter than an empty airport.
    if (!isEmpty) roles.add(role);
    const doubt = isEmpty ? `${baseName(spec.path)} gave no features` : loaded.doubt;
    if (doubt) doubts.set(role, doubts.has(role) ? `${doubts.get(role)}; and ${doubt}` : doubt);
  }
  if (specs.some(({ status }) => status === 'removed')) things = withoutRepeatedRemovals(things);
  things.forEach((thing, key) => (thing.key = key));
  return { things, mapped: { roles, doubts }, layers };
}
