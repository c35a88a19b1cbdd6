// From a study's files to the data that every analysis shares.
import { InputError } from '../base/errors.js';
import { baseName, type Files } from '../base/files.js';
import { feet, number, round } from '../base/format.js';
import { corridor } from '../geo/convex.js';
import { RunwayFrame } from '../geo/frame.js';
import { elevationOn } from '../geo/profile.js';
import type { LatLon } from '../geo/shapes.js';
import type { Provenance } from '../run/conclude.js';
import type { SiteObject } from '../airport/features.js';
import type { Role, Study } from '../study/schema.js';
import { centrelineOf } from './centerline.js';
import type { SiteData } from '../site/site.js';
import { BlockStore, type BlockWorkers } from '../terrain/blocks.js';
import { Ground } from '../terrain/ground.js';
import type { KnownPlace } from './terrain/benchmarks.js';
import type { LoadedRunway } from './load-runway.js';
import { loadTerrain } from './load-terrain.js';
import { checkGrades, studyWarnings } from './plausibility.js';

const RUNWAY_LENGTH_FT = [500, 30_000] as const;

export interface LoadedSite extends Omit<Provenance, 'inputs'> {
  data: SiteData;
  /** Every file that was read. */
  files: { path: string; role: string }[];
}

async function runwayEnds(files: Files, { runway }: Study): Promise<LoadedRunway> {
  if (runway.path !== undefined) return (await import('./load-runway.js')).loadRunway(files, runway);
  return {
    threshold: runway.threshold as LatLon,
    stopEnd: runway.stopEnd as LatLon,
    paths: [],
    warnings: [],
  };
}

/** The ends that have elevations; with neither, the first and last points of the profile. */
function knownPlaces(
  ends: LoadedRunway,
  { runway: { profile = [] } }: Study,
  frame: RunwayFrame,
): KnownPlace[] {
  const atEnds = [ends.threshold, ends.stopEnd].flatMap(({ lat, lon, elevationFt }) =>
    elevationFt === undefined ? [] : [{ lat, lon, elevationFt }],
  );
  if (atEnds.length > 0) return atEnds;
  return profile
    .filter((_, i) => i === 0 || i === profile.length - 1)
    .map(({ alongFt, elevationFt }) => {
      const [lon, lat] = frame.toLonLat(alongFt, 0);
      return { lat, lon, elevationFt };
    });
}

export async function loadSite(study: Study, files: Files, workers?: BlockWorkers): Promise<LoadedSite> {
  const ends = await runwayEnds(files, study);
  const frame = RunwayFrame.between(ends.threshold, ends.stopEnd);
  const [lengthFt] = frame.toFrame(ends.stopEnd.lon, ends.stopEnd.lat);
  if (lengthFt < RUNWAY_LENGTH_FT[0] || lengthFt > RUNWAY_LENGTH_FT[1]) {
    throw new InputError(
      `its ends are ${feet(lengthFt)} apart, and a runway is ${number(RUNWAY_LENGTH_FT[0])} to ${feet(RUNWAY_LENGTH_FT[1])} long. Check each end's lat and lon, and that a western longitude is negative.`,
      { place: 'runway' },
    );
  }
  const known = knownPlaces(ends, study, frame);
  const store = new BlockStore(workers);
  const terrain = await loadTerrain(files, study.dem ?? [], { frame, store, known });
  const ground = new Ground(terrain.dems, store);
  await ground.load([corridor([-(study.runway.displacedFt ?? 0), 0], [lengthFt, 0], 50)]);

  const site: Omit<LoadedSite, 'data'> = {
    files: [
      ...ends.paths.map((path) => ({ path, role: 'runway' })),
      ...terrain.paths.map((path) => ({ path, role: 'dem' })),
    ],
    dems: terrain.summaries,
    warnings: [...ends.warnings, ...terrain.warnings],
    defaults: terrain.defaults,
  };
  const elevationOf = (end: 'threshold' | 'stopEnd', alongFt: number): number | undefined => {
    const fromDemFt = round(ground.elevationFt(alongFt, 0), 2);
    if (ends[end].elevationFt !== undefined || study.runway.profile?.length || Number.isNaN(fromDemFt))
      return ends[end].elevationFt;
    site.defaults.push({ key: `runway.${end}.elevationFt`, value: fromDemFt, reason: 'From the DEM.' });
    return fromDemFt;
  };
  const [thresholdFt, stopEndFt] = [elevationOf('threshold', 0), elevationOf('stopEnd', lengthFt)];
  const centreline = centrelineOf(study.runway, { lengthFt, thresholdFt, stopEndFt }, ground);
  checkGrades(centreline);
  if (centreline.source === 'none')
    site.warnings.push(
      'The runway has no elevations, so it is taken as level and nothing is tested against the surfaces. Give elevationFt at its ends, or a DEM.',
    );
  else if (centreline.source !== 'study' && (thresholdFt === undefined || stopEndFt === undefined))
    site.warnings.push(
      'Only one end of the runway has an elevation, so the other is taken to be level with it.',
    );

  const thresholdElevationFt = centreline.source === 'none' ? undefined : elevationOn(centreline.profile, 0);
  const features = await loadFeatures(study, files, frame, thresholdElevationFt, site);
  site.warnings.push(...studyWarnings(study, frame));
  return {
    ...site,
    data: { frame, centreline, widthFt: ends.widthFt, ground, demOffsetFt: terrain.offsetFt, ...features },
  };
}

async function loadFeatures(
  { features = [] }: Study,
  files: Files,
  frame: RunwayFrame,
  runwayElevationFt: number | undefined,
  site: Omit<LoadedSite, 'data'>,
): Promise<Pick<SiteData, 'objects' | 'roles' | 'doubts'>> {
  let objects: SiteObject[] = [];
  const roles = new Set<Role>();
  const doubts = new Map<Role, string>();
  for (const [i, spec] of features.entries()) {
    const loaded = await (
      await import('./load-objects.js')
    ).loadObjects(files, spec, frame, runwayElevationFt);
    // An empty layer is more often a wrong file or filter than an empty airport.
    if (loaded.objects.length > 0) roles.add(spec.role);
    const doubt = loaded.objects.length > 0 ? loaded.doubt : `${baseName(spec.path)} gave no features`;
    if (doubt) doubts.set(spec.role, doubt);
    objects = objects.concat(loaded.objects);
    site.files.push(...loaded.paths.map((path) => ({ path, role: spec.role })));
    site.warnings.push(...loaded.warnings);
    site.defaults.push(...loaded.defaults.map((guess) => ({ ...guess, key: `features[${i}].${guess.key}` })));
  }
  return { objects, roles, doubts };
}
