// From a study's `features` entries to the things that they hold.
import type { Thing } from '../airport/thing.js';
import { baseName, type Files } from '../base/files.js';
import type { RunwayFrame } from '../geo/frame.js';
import type { Default } from '../study/defaults.js';
import type { FeatureSpec, Role } from '../study/schema.js';
import type { Ground } from '../terrain/ground.js';
import { markStatus, rolesOnlyProposed, withoutRepeatedRemovals } from './plan-status.js';

export interface FeatureContext {
  files: Files;
  frame: RunwayFrame;
  ground: Ground;
  /** Undefined where the runway has no elevations. */
  thresholdElevationFt: number | undefined;
}

export interface LoadedFeatures {
  objects: Thing[];
  /** The roles that the study has things of. Of any other role, nothing is known. */
  roles: Set<Role>;
  /** Why a role's things may not all be there, or may be taller than they were read. It reads after "But". */
  doubts: Map<Role, string>;
  files: { path: string; role: string }[];
  warnings: string[];
  defaults: Default[];
}

export async function loadFeatures(
  specs: readonly FeatureSpec[],
  { files, frame, ground, thresholdElevationFt }: FeatureContext,
): Promise<LoadedFeatures> {
  const all: LoadedFeatures = {
    objects: [],
    roles: new Set(),
    doubts: new Map(),
    files: [],
    warnings: [],
    defaults: [],
  };
  for (const [i, spec] of specs.entries()) {
    const { loadObjects } = await import('./load-objects.js');
    const loaded = await loadObjects(files, spec, frame, thresholdElevationFt, ground);
    // An empty layer is more often a wrong file or filter than an empty airport.
    if (loaded.objects.length > 0) all.roles.add(spec.role);
    const doubt = loaded.objects.length > 0 ? loaded.doubt : `${baseName(spec.path)} gave no features`;
    const earlier = all.doubts.get(spec.role);
    if (doubt) all.doubts.set(spec.role, earlier ? `${earlier}; and ${doubt}` : doubt);
    markStatus(loaded.objects, spec);
    if (spec.reflection !== undefined) for (const thing of loaded.objects) thing.reflection = spec.reflection;
    all.objects = all.objects.concat(loaded.objects);
    all.files.push(...loaded.paths.map((path) => ({ path, role: spec.role })));
    all.warnings.push(...loaded.warnings);
    all.defaults.push(...loaded.defaults.map((guess) => ({ ...guess, key: `features[${i}].${guess.key}` })));
  }
  if (specs.some(({ status }) => status === 'removed')) all.objects = withoutRepeatedRemovals(all.objects);
  for (const role of rolesOnlyProposed(specs))
    if (!all.doubts.has(role)) all.doubts.set(role, `the only ${role} layer is a proposed one`);
  return all;
}
