import type { Airport, ReadingNotes } from '../airport/airport.js';
import type { Thing } from '../airport/thing.js';
import { assess } from '../assess/assess.js';
import { InputError } from '../base/errors.js';
import { isUrl, memoryFiles, type ByteSource, type Files } from '../base/files.js';
import { drawnThing } from '../load/drawn-proposals.js';
import { loadAirport, type LoadedAirport } from '../load/load-airport.js';
import { AirportMeasurements, type ScanChoices } from '../measure/airport-measurements.js';
import type { InputFile, Result } from '../results/result.js';
import { airportFileOf, type AirportFile } from '../study/airport-file.js';
import type { Study } from '../study/schema.js';
import type { BlockWorkers } from '../terrain/blocks.js';
import { conclude, filesOf, notesOf, type SystemNotes } from './conclude.js';
import type { TakenData } from './take-data.js';

/**
 * How far a run has come.
 *
 * @example
 * const onProgress = ({ stage, fraction }: Progress) => console.log(stage, fraction);
 */
export interface Progress {
  /** Such as "Scanning terrain". */
  stage: string;
  /** From 0 to 1, where it is known. */
  fraction?: number;
}

/**
 * The options of `runStudy`.
 *
 * @example
 * const options: RunOptions = { files: memoryFiles({ 'dem.tif': blob }), onProgress: console.log };
 */
export interface RunOptions {
  /** Turns the study's paths into bytes. Needed only when it names files. */
  files?: Files;
  onProgress?: (progress: Progress) => void;
}

/** What Node and the command add. */
export interface Host extends RunOptions {
  workers?: BlockWorkers;
  hash?: (source: ByteSource) => Promise<string | null>;
  /** Gives an airport that was loaded before from the same files, or else calls `load`. */
  keptAirport?: (file: AirportFile, load: () => Promise<LoadedAirport>) => Promise<LoadedAirport>;
  /** The study's own file, for errors. */
  studyFile?: string;
  /** Files and warnings from whatever made the study. */
  origin?: { inputs: InputFile[]; warnings: string[] };
}

/** The browser's digest cannot stream, so a very large file goes without a hash. */
const MOST_HASHED_BYTES = 2 ** 30;

export async function hashInMemory(source: ByteSource): Promise<string | null> {
  if (source.sizeBytes > MOST_HASHED_BYTES || !globalThis.crypto?.subtle) return null;
  const digest = await crypto.subtle.digest(
    'SHA-256',
    (await source.read(0, source.sizeBytes)) as Uint8Array<ArrayBuffer>,
  );
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The host, with the data that a study held among its files. */
export function hostWith(host: Host, { filesOver, holds }: TakenData): Host {
  const { files = memoryFiles({}), hash = hashInMemory } = host;
  // Node hashes a large file by its path on disk, which this data lacks.
  const hashAny: Host['hash'] = async (source) =>
    !holds(source.name) ? hash(source) : source.isRemote ? null : hashInMemory(source);
  return { ...host, files: filesOver(files), hash: hashAny };
}

export async function describeInputs(
  listed: ReadingNotes['files'],
  { files = memoryFiles({}), hash = hashInMemory }: Host,
): Promise<InputFile[]> {
  const inputs = new Map<string, InputFile>();
  for (const { path, role, address = path } of listed) {
    if (inputs.has(path)) continue;
    const source = await files.open(address);
    inputs.set(path, {
      path,
      role,
      bytes: source.sizeBytes,
      sha256: isUrl(path) ? null : await hash(source),
    });
  }
  return [...inputs.values()];
}

/** Mistakes found while placing facilities name a field, but not yet the file. */
export async function namingStudyFileInErrors<T>({ studyFile }: Host, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError && error.file === undefined && studyFile
      ? new InputError(error.problem, { file: studyFile, place: error.place })
      : error;
  }
}

export function openAirport(file: AirportFile, host: Host): Promise<LoadedAirport> {
  host.onProgress?.({ stage: 'Reading files' });
  const load = (): Promise<LoadedAirport> => loadAirport(file, host.files ?? memoryFiles({}), host.workers);
  return host.keptAirport?.(file, load) ?? load();
}

export const scanProgress =
  ({ onProgress }: Host): ScanChoices['onProgress'] =>
  (done, total) =>
    onProgress?.({ stage: 'Scanning terrain', fraction: done / total });

/** What the layers propose, and then what was drawn. */
export function proposalsOf(airport: Airport, { proposals = [] }: AirportFile): Thing[] {
  return [...airport.proposals, ...proposals.map((proposal, i) => drawnThing(proposal, airport.frame, i))];
}

export interface OpenStudy {
  measured: AirportMeasurements;
  notes: SystemNotes;
}

/** A run is the scenario of one system, with every proposal built. This places it, and leaves out the scan. */
export async function openStudy(study: Study, host: Host, loaded?: LoadedAirport): Promise<OpenStudy> {
  const choices = airportFileOf(study);
  const airport = loaded ?? (await openAirport(choices, host));
  const measured = await AirportMeasurements.of(airport, { choices, add: proposalsOf(airport, choices) });
  const notes = notesOf(airport, airport.layers, measured.lead.site);
  return { measured, notes: { ...notes, warnings: [...(host.origin?.warnings ?? []), ...notes.warnings] } };
}

export function runOnHost(study: Study, host: Host): Promise<Result> {
  return namingStudyFileInErrors(host, async () => {
    const airport = await openAirport(airportFileOf(study), host);
    const listed = filesOf(airport, airport.layers, await airport.viewOf(study.runway));
    const concluded = async (): Promise<Result> => {
      const { measured, notes } = await openStudy(study, host, airport);
      const scanned = await measured.scanned({ worksAhead: true, onProgress: scanProgress(host) });
      host.onProgress?.({ stage: 'Checking the site' });
      return conclude(scanned, await assess(scanned), notes);
    };
    const [inputs, result] = await Promise.all([describeInputs(listed, host), concluded()]);
    return Object.assign(result, { inputs: [...(host.origin?.inputs ?? []), ...inputs] });
  });
}
