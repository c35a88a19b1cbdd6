// From a study and its airport to measurements: the steps that must wait for terrain to be read.
import type { Airport } from '../airport/airport.js';
import { measured, valueOf } from '../base/measured.js';
import { outlineOf } from '../criteria/surfaces/surface.js';
import type { Study } from '../study/schema.js';
import type { ScanRequest } from '../terrain/scan.js';
import { measureNear, type Measurements } from './measurements.js';
import { placeOnGround } from './place-on-ground.js';
import { scanSite, type ScanOptions } from './scan.js';
import { nearRings } from './terrain-needed.js';

/** Places the facilities on the ground, and measures what is near them. */
export async function measureFacilities(study: Study, airport: Airport): Promise<Measurements> {
  return measureNear(await placeOnGround(study, airport));
}

/** Adds the scan of all the terrain and objects under the surfaces. */
export async function withScan(
  near: Measurements,
  onProgress?: ScanRequest['onProgress'],
  readTerrain?: ScanOptions['readTerrain'],
): Promise<Measurements> {
  const [scan] = await Promise.all([
    scanSite(near, { nearRings: nearRings(near), onProgress, readTerrain }),
    near.hasDem && workAhead(near),
  ]);
  return { ...near, scan: measured(scan) };
}

/** Does this thread's share while others scan, with pauses in which to hand them more blocks. */
async function workAhead({
  site: { analyses },
  imageZones,
  localizerZones,
  signal,
  surfaces,
}: Measurements): Promise<void> {
  const steps = [
    () => analyses.has('glide-slope') && imageZones(),
    () => analyses.has('localizer') && localizerZones(),
    signal,
    () => valueOf(signal())?.graded(),
    () => valueOf(signal())?.sources(),
    () => analyses.has('obstructions') && surfaces.all().map(outlineOf),
  ];
  for (const step of steps) {
    await new Promise((resume) => setTimeout(resume));
    step();
  }
}
