// From a study's files to the data that every analysis shares.
import type { Airport, DemSummary } from '../airport/airport.js';
import { Inventory } from '../airport/inventory.js';
import { placeOtherRunways, runwayThing } from '../airport/runways.js';
import { InputError } from '../base/errors.js';
import type { Files } from '../base/files.js';
import { feet, number, round } from '../base/format.js';
import { corridor } from '../geo/convex.js';
import { RunwayFrame } from '../geo/frame.js';
import { elevationOn } from '../geo/profile.js';
import type { LatLon } from '../geo/shapes.js';
import type { Default } from '../study/defaults.js';
import type { Study } from '../study/schema.js';
import { PublicNames, withoutUrlSecrets } from '../study/url-secrets.js';
import { BlockStore, type BlockWorkers } from '../terrain/blocks.js';
import { Ground } from '../terrain/ground.js';
import { centerlineOf, endElevationFt, physicalEndDefaults } from './centerline.js';
import { loadFeatures } from './load-features.js';
import type { LoadedRunway } from './load-runway.js';
import { loadTerrain } from './load-terrain.js';
import { checkGrades, studyWarnings } from './plausibility.js';
import type { KnownPlace } from './terrain/benchmarks.js';

const RUNWAY_LENGTH_FT = [500, 30_000] as const;

export interface LoadedAirport {
  airport: Airport;
  dems: DemSummary[];
  warnings: string[];
  /** What was taken for granted in reading the files. */
  defaults: Default[];
  /** Every file that was read. An `address` keeps a URL's secrets: it is for opening the file, never for showing. */
  files: { path: string; role: string; address?: string }[];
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

export async function loadAirport(
  study: Study,
  files: Files,
  workers?: BlockWorkers,
): Promise<LoadedAirport> {
  const names = new PublicNames();
  const loaded = await readAirport(withoutUrlSecrets(study, names), names.filesOf(files), workers);
  return { ...loaded, files: loaded.files.map((file) => ({ ...file, address: names.addressOf(file.path) })) };
}

async function readAirport(study: Study, files: Files, workers?: BlockWorkers): Promise<LoadedAirport> {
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

  const site: Omit<LoadedAirport, 'airport'> = {
    files: [
      ...ends.paths.map((path) => ({ path, role: 'runway' })),
      ...terrain.paths.map((path) => ({ path, role: 'dem' })),
    ],
    dems: terrain.summaries,
    warnings: [...ends.warnings, ...terrain.warnings],
    defaults: terrain.defaults,
  };
  const elevationOf = (end: 'threshold' | 'stopEnd', alongFt: number): number | undefined => {
    const fromDemFt = round(endElevationFt(ground, alongFt), 2);
    if (ends[end].elevationFt !== undefined || study.runway.profile?.length || Number.isNaN(fromDemFt))
      return ends[end].elevationFt;
    site.defaults.push({ key: `runway.${end}.elevationFt`, value: fromDemFt, reason: 'From the DEM.' });
    return fromDemFt;
  };
  const [thresholdFt, stopEndFt] = [elevationOf('threshold', 0), elevationOf('stopEnd', lengthFt)];
  const physicalEndFt = study.runway.physicalEndElevationFt ?? ends.physicalEndFt;
  const centerline = centerlineOf(study.runway, { lengthFt, thresholdFt, stopEndFt, physicalEndFt }, ground);
  site.defaults.push(...physicalEndDefaults(study.runway, centerline, physicalEndFt));
  checkGrades(centerline);
  if (centerline.source === 'none')
    site.warnings.push(
      'The runway has no elevations, so it is taken as level and nothing is tested against the surfaces. Give elevationFt at its ends, or a DEM.',
    );
  else if (centerline.source !== 'study' && (thresholdFt === undefined || stopEndFt === undefined))
    site.warnings.push(
      'Only one end of the runway has an elevation, so the other is taken to be level with it.',
    );

  const thresholdElevationFt = centerline.source === 'none' ? undefined : elevationOn(centerline.profile, 0);
  const {
    files: featureFiles,
    warnings,
    defaults,
    ...features
  } = await loadFeatures(study.features ?? [], { files, frame, ground, thresholdElevationFt });
  site.files.push(...featureFiles);
  site.warnings.push(...warnings);
  site.defaults.push(...defaults);
  site.warnings.push(...studyWarnings(study, frame));
  const otherRunways = placeOtherRunways(study.otherRunways, frame);
  const inventory = Inventory.of(features.objects, features).with(otherRunways.map(runwayThing));
  return {
    ...site,
    airport: {
      frame,
      centerline,
      widthFt: ends.widthFt,
      otherRunways,
      ground,
      demOffsetFt: terrain.offsetFt,
      inventory,
    },
  };
}
