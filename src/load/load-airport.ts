// From a study's files to the data that every analysis shares.
import type { Airport, DemSummary } from '../airport/airport.js';
import { Inventory } from '../airport/inventory.js';
import { placeOtherRunways, runwayThing } from '../airport/runways.js';
import type { Files } from '../base/files.js';
import { corridor } from '../geo/convex.js';
import type { RunwayFrame } from '../geo/frame.js';
import { elevationOn } from '../geo/profile.js';
import type { Default } from '../study/defaults.js';
import type { Study } from '../study/schema.js';
import { PublicNames, withoutUrlSecrets } from '../study/url-secrets.js';
import { BlockStore, type BlockWorkers } from '../terrain/blocks.js';
import { Ground } from '../terrain/ground.js';
import { drawnThing } from './drawn-proposals.js';
import { loadFeatures } from './load-features.js';
import type { LoadedRunway } from './load-runway.js';
import { loadTerrain } from './load-terrain.js';
import { studyWarnings } from './plausibility.js';
import { frameBetween, givenEnds, profileRunway } from './runway-ends.js';
import { surveyRunway } from './runway-survey.js';
import type { KnownPlace } from './terrain/benchmarks.js';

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
  return givenEnds(runway);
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
  const { frame, lengthFt } = frameBetween(ends);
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
  const { centerline, ...notes } = profileRunway(study, ends, lengthFt, surveyRunway(ground));
  site.defaults.push(...notes.defaults);
  site.warnings.push(...notes.warnings);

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
  const drawn = (study.proposals ?? []).map((proposal) => drawnThing(proposal, frame));
  for (const { role } of study.proposals ?? []) {
    // A proposal can fail a rule, but says nothing of what else of its role stands there.
    if (!features.roles.has(role))
      features.doubts.set(role, `every ${role} that was given is a proposed one`);
    features.roles.add(role);
  }
  const inventory = Inventory.of(features.objects.concat(drawn), features).with(
    otherRunways.map(runwayThing),
  );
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
