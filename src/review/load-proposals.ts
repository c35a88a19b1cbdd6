// The proposals of an airport file, in the first system's frame.
import type { Thing } from '../airport/thing.js';
import { InputError } from '../base/errors.js';
import type { Files } from '../base/files.js';
import { elevationOn } from '../geo/profile.js';
import { drawnThing } from '../load/drawn-proposals.js';
import { loadFeatures } from '../load/load-features.js';
import type { Site } from '../site/site.js';
import type { AirportFile } from '../study/airport-file.js';

export interface LoadedProposals {
  things: Thing[];
  /** By file: why its proposals may not all be there, or may be taller than they were read. */
  doubts: Map<string, string>;
  files: { path: string; role: string }[];
  warnings: string[];
}

export async function loadProposals(
  { features: specs = [], proposals: drawn = [] }: AirportFile,
  { airport, runway }: Site,
  files: Files,
): Promise<LoadedProposals> {
  const all: LoadedProposals = { things: [], doubts: new Map(), files: [], warnings: [] };
  const thresholdElevationFt = runway.source === 'none' ? undefined : elevationOn(runway.profile, 0);
  for (const { status, ...spec } of specs) {
    if (status !== 'proposed') continue;
    const loaded = await loadFeatures([spec], { ...airport, files, thresholdElevationFt });
    // A review that lost its proposals would end by saying that nothing conflicts.
    if (loaded.objects.length === 0)
      throw new InputError(
        [
          'it gives no proposal within reach of the airport. Check its coordinates, "crs", "layer" and "where".',
          ...loaded.warnings,
        ].join(' '),
        { file: spec.path },
      );
    for (const thing of loaded.objects) all.things.push({ ...thing, isProposed: true });
    for (const doubt of loaded.doubts.values()) all.doubts.set(spec.path, doubt);
    all.files.push(...loaded.files);
    all.warnings.push(...loaded.warnings);
    // How a proposal's height was read decides its verdict, so those guesses are shown.
    for (const { key, value, reason } of loaded.defaults) {
      const name = key.split('.').at(-1);
      if (name !== 'idField')
        all.warnings.push(`${spec.path}: "${name}" was taken to be "${value}". ${reason}`);
    }
  }
  all.things.push(...drawn.map((proposal) => drawnThing(proposal, airport.frame)));
  return all;
}
