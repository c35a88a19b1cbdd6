// From the files of a study or an airport file to the one airport that every analysis shares.
import type { Airport, DemSummary, ReadingNotes } from '../airport/airport.js';
import { Footings } from '../airport/footings.js';
import { Inventory } from '../airport/inventory.js';
import { isAtAirport } from '../airport/position.js';
import { standInFor } from '../airport/stand-in.js';
import { maxBy, unique } from '../base/collections.js';
import { InputError, orInputError } from '../base/errors.js';
import type { Files } from '../base/files.js';
import { oncePerValue } from '../base/tasks.js';
import { reading } from '../base/unread.js';
import { corridor } from '../geo/convex.js';
import type { RunwayFrame } from '../geo/frame.js';
import { elevationOn } from '../geo/profile.js';
import type { AirportFile } from '../study/airport-file.js';
import type { RunwaySpec } from '../study/schema.js';
import { airportWithoutUrlSecrets, PublicNames } from '../study/url-secrets.js';
import { BlockStore, type BlockWorkers } from '../terrain/blocks.js';
import { Ground } from '../terrain/ground.js';
import { loadFeatures, type LoadedLayer } from './load-features.js';
import type { LoadedRunway } from './load-runway.js';
import type { LoadedTerrain } from './load-terrain.js';
import { checkBearing } from './plausibility.js';
import { doubtRaisedPoint, frameBetween, givenEnds, profileRunway } from './runway-ends.js';
import { surveyRunway } from './runway-survey.js';
import type { KnownPlace } from './terrain/benchmarks.js';

export interface LoadedAirport extends Airport {
  dems: DemSummary[];
  terrainNotes: ReadingNotes;
  /** One for each entry of `features`. */
  layers: LoadedLayer[];
}

interface Axis {
  spec: RunwaySpec;
  ends: LoadedRunway;
  frame: RunwayFrame;
  lengthFt: number;
  /** The ends that have elevations; with neither, the first and last points of the profile. */
  known: KnownPlace[];
}

async function axisOf(files: Files, given: RunwaySpec, names: PublicNames): Promise<Axis> {
  const ends =
    given.path === undefined
      ? givenEnds(given)
      : await (await import('./load-runway.js')).loadRunway(files, { ...given, path: names.add(given.path) });
  const spec = { ...given, displacedFt: ends.displacedFt ?? given.displacedFt };
  const { frame, lengthFt } = frameBetween(ends);
  checkBearing(spec, frame);
  // A mistyped elevation is refused here, before a DEM is tested against it.
  profileRunway(spec, ends, lengthFt);
  const atEnds = [ends.threshold, ends.stopEnd].flatMap(({ lat, lon, elevationFt }) =>
    elevationFt === undefined ? [] : [{ lat, lon, elevationFt }],
  );
  const onProfile = (spec.profile ?? [])
    .filter((_, i, { length }) => i === 0 || i === length - 1)
    .map(({ alongFt, elevationFt }) => {
      const [lon, lat] = frame.toLonLat(alongFt, 0);
      return { lat, lon, elevationFt };
    });
  return { spec, ends, frame, lengthFt, known: atEnds.length > 0 ? atEnds : onProfile };
}

/** The runways that can be placed. One that most of the others are near comes first, so a mistyped one is left out. */
async function placeableAxes(
  file: AirportFile,
  axisFor: (spec: RunwaySpec) => Promise<Axis>,
): Promise<Axis[]> {
  const tried = await Promise.all(file.systems.map(({ runway }) => orInputError(() => axisFor(runway))));
  const axes = tried.filter((each): each is Axis => !(each instanceof InputError));
  const first = maxBy(
    axes,
    ({ frame }) => axes.filter((other) => isAtAirport(frame, other.frame.origin)).length,
  );
  if (first) return unique([first, ...axes.filter(({ frame }) => isAtAirport(first.frame, frame.origin))]);
  const standIn = standInFor(file.otherRunways ?? []);
  if (!standIn) throw tried[0];
  return [await axisFor(standIn.system.runway)];
}

/** Two files with the same key load the same airport from the same folder. */
export function airportKeyOf({
  systems,
  otherRunways,
  dem,
  lidar,
  features,
  absent,
  edits,
}: AirportFile): string {
  const runways = systems.map(({ runway }) => runway);
  return JSON.stringify([runways, otherRunways, dem, lidar, features, absent, edits]);
}

export async function loadAirport(
  given: AirportFile,
  givenFiles: Files,
  workers?: BlockWorkers,
): Promise<LoadedAirport> {
  const names = new PublicNames();
  const { dem = [], lidar: clouds = [], features = [] } = airportWithoutUrlSecrets(given, names);
  const files = names.filesOf(givenFiles);
  const listed = (paths: readonly string[], role: string): ReadingNotes['files'] =>
    paths.map((path) => ({ path, role, address: names.addressOf(path) }));

  const axisFor = oncePerValue((spec: RunwaySpec) => axisOf(files, spec, names));
  const axes = await placeableAxes(given, axisFor);
  const { frame } = axes[0]!;
  const store = new BlockStore(workers);
  const [known, ...otherRunways] = axes.map((axis) => axis.known);
  const loader = dem.length + clouds.length > 0 ? await import('./load-terrain.js') : undefined;
  const none: LoadedTerrain = { dems: [], summaries: [], paths: [], warnings: [], defaults: [] };
  const terrain =
    (await loader?.loadTerrain(files, dem, { frame, store, known: known!, otherRunways })) ?? none;
  const runways = axes.map((axis) => ({ axes: axis.frame.axesIn(frame), lengthFt: axis.lengthFt }));
  const lidar =
    clouds.length === 0
      ? undefined
      : await (
          await import('./lidar/load-lidar.js')
        ).LoadedLidar.load(
          clouds,
          terrain,
          {
            files,
            frame,
            store,
            known: known!,
            otherRunways,
            runways,
          },
          given.otherRunways,
        );
  const ground = new Ground(terrain.dems, store);

  const surveyOf = oncePerValue(async (runway: RunwaySpec) => {
    const { spec, ends, frame: own, lengthFt, known: places } = await axisFor(runway);
    if (!isAtAirport(frame, own.origin))
      throw new InputError("it lies miles from the other systems. Check each end's lat and lon.", {
        place: 'runway',
      });
    const seen = own === frame ? ground : ground.seenFrom(own);
    await seen.load([corridor([-(spec.displacedFt ?? 0), 0], [lengthFt, 0], 50)]);
    const survey = surveyRunway(seen);
    const { centerline, defaults, warnings } = await reading(() =>
      profileRunway(spec, ends, lengthFt, survey),
    );
    const offset = (await loader?.runwayOffset(terrain, places, store)) ?? {
      offsetFt: undefined,
      warnings: [],
    };
    if (offset.offsetFt === undefined)
      warnings.push(...(await reading(() => doubtRaisedPoint(centerline, survey))));
    return {
      frame: own,
      axes: own.axesIn(frame),
      centerline,
      widthFt: ends.widthFt,
      displacedFt: ends.displacedFt,
      ground: seen,
      demOffsetFt: offset.offsetFt,
      notes: {
        files: listed(ends.paths, 'runway'),
        warnings: [...ends.warnings, ...offset.warnings, ...warnings],
        defaults,
      },
    };
  });

  const { centerline, demOffsetFt } = await surveyOf(axes[0]!.spec);
  const thresholdElevationFt = centerline.source === 'none' ? undefined : elevationOn(centerline.profile, 0);
  const loaded = await loadFeatures(features, {
    files,
    frame,
    ground,
    demOffsetFt,
    thresholdElevationFt,
    absent: given.absent ?? [],
    runways,
  });
  const { things: surveyed, mapped, layers } = lidar?.among(loaded) ?? loaded;
  const things = given.edits?.length
    ? (await import('./edits.js')).withEdits(surveyed, given.edits, terrain.warnings)
    : surveyed;
  const proposals = things.filter(({ isProposed }) => isProposed);
  const inventory = Inventory.of(
    proposals.length > 0 ? things.filter(({ isProposed }) => !isProposed) : things,
    mapped,
  );
  const footings = new Footings(ground, things);
  return {
    frame,
    ground,
    footings,
    inventory,
    proposals,
    viewOf: oncePerValue(async (runway: RunwaySpec) => {
      const survey = await surveyOf(runway);
      return { ...survey, footings, otherRunways: [], inventory: inventory.seenFrom(survey.axes) };
    }),
    dems: terrain.summaries,
    terrainNotes: {
      ...terrain,
      files: [...listed(terrain.paths, 'dem'), ...listed(lidar?.paths ?? [], 'lidar')],
    },
    layers: layers.map((layer) => ({
      ...layer,
      files: listed(
        layer.files.map(({ path }) => path),
        layer.spec.role,
      ),
    })),
  };
}
