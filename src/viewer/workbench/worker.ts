// Everything is computed here, off the page's thread, by the same library as the command uses.
import { expose } from 'comlink';
import { zipSync } from 'fflate';
import { InputError, messageOf } from '../../base/errors.js';
import type { Review } from '../../review/review-result.js';
import { Session, type PlanOrigin } from '../../review/session.js';
import type { Host, Progress } from '../../run/run-study.js';
import { parseAirportFile } from '../../study/airport-file.js';
import { parseStudy } from '../../study/parse-study.js';
import { readStudyChain } from '../../study/read-study.js';
import { mapDataOf, type MapData } from '../../write/map-page.js';
import { bytesOf } from '../../write/output-file.js';
import { standardOutputs } from '../../write/outputs.js';
import { shadedImages } from '../../write/png.js';
import { reviewOutputs } from '../../write/review-outputs.js';
import { describeFile } from './describe-file.js';
import { filesOf, type FileSet } from './files.js';
import { filesKeyOf, isAirportFile, isForReview, runwaysOf, type Draft, type Plan } from './plan.js';
import { compare, remedies, search } from './trials.js';

/** What stays the same as in the run before is left out. */
export interface RunAnswer extends Partial<Omit<MapData, 'result'>> {
  review: Partial<Omit<Review, 'layers'>> & { layers: Partial<Review['layers']> };
  places: number[];
}

export type Refusal = Pick<InputError, 'problem' | 'file' | 'place'>;

let fileSet: FileSet;
let running: AbortController | undefined;
let shadedKey = '';

// Progress shares the answers' channel. A Comlink callback has its own, and could arrive after the answer.
const onProgress = (progress: Progress): void => postMessage({ progress });
const hostOf = (dropped = fileSet.dropped): Required<Pick<Host, 'files' | 'onProgress'>> => ({
  files: filesOf({ ...fileSet, dropped }),
  onProgress,
});
const session = new Session(
  () => ({ files: filesOf(fileSet), filesKey: filesKeyOf(fileSet.dropped) }),
  onProgress,
);

/** Gives a call the files as its first argument. */
const withHost =
  <Values extends unknown[], Answer>(call: (host: ReturnType<typeof hostOf>, ...values: Values) => Answer) =>
  (...values: Values): Answer =>
    call(hostOf(), ...values);

const calls = {
  /** `bases` are the files that it extends. */
  async readPlan(path: string): Promise<{ plan: Plan; bases: string[] }> {
    const { value, name, bases } = await readStudyChain(filesOf(fileSet), path);
    const parse = value instanceof Object && isAirportFile(value) ? parseAirportFile : parseStudy;
    return { plan: parse(value, name), bases };
  },
  async run(plan: Plan, origin: PlanOrigin | undefined): Promise<RunAnswer> {
    const filesKey = filesKeyOf(fileSet.dropped);
    running = new AbortController();
    const { review, places, isSameAirport } = await session.run(plan, origin, running.signal);
    if (isSameAirport) {
      const { proposals, plan: whole, layers } = review;
      const changed = { proposals: layers.proposals, 'hold-lines': layers['hold-lines'] };
      return { places, review: { proposals, plan: whole, layers: changed } };
    }
    // The hillshade is of the terrain that the chosen analyses read.
    const analyses = review.systems.map(({ study }) => study.analyses);
    const terrainKey = JSON.stringify([filesKey, plan.dem, plan.lidar, runwaysOf(plan), analyses]);
    const isShaded = terrainKey === shadedKey;
    const { result, notices, hillshades } = mapDataOf(review, isShaded ? [] : shadedImages(review.scene));
    shadedKey = terrainKey;
    return { places, review: result, notices, ...(!isShaded && { hillshades }) };
  },
  preview: session.preview.bind(session),
  headroomAt: session.headroomAt.bind(session),
  answer: session.answer.bind(session),
  decidedOn: session.decidedOn.bind(session),
  /** What `run` or `review` writes for the plan of the last run, as a zip. */
  async report(plan: Plan, mapScript: string): Promise<Uint8Array<ArrayBuffer>> {
    const tools = { mapScript: async () => mapScript };
    const outputs = isForReview(plan)
      ? reviewOutputs(session.review, tools)
      : standardOutputs(await session.asRun(), tools);
    const entries: Record<string, Uint8Array> = {};
    for (const { name, content } of outputs) entries[name] = bytesOf(await content());
    return zipSync(entries, { level: 3 }) as Uint8Array<ArrayBuffer>;
  },
  describeFile: withHost(describeFile),
  search: withHost(search),
  remedies: withHost(remedies),
  compare: (drafts: Draft[]) => compare(drafts.map(({ plan, dropped }) => ({ plan, host: hostOf(dropped) }))),
};

export type Calls = typeof calls;

const service = {
  /** The files come with every call, since the user may have dropped more. */
  async call(files: FileSet, name: keyof Calls, values: unknown[]): Promise<unknown> {
    fileSet = files;
    try {
      return await (calls[name] as (...given: unknown[]) => unknown)(...values);
    } catch (error) {
      // Of an Error, only the message would reach the page.
      const { problem, file, place } =
        error instanceof InputError ? error : new InputError(`A bug in ils-siting: ${messageOf(error)}`);
      throw { problem, file, place } satisfies Refusal;
    }
  },
  cancelRun: (): void => running?.abort(),
};

export type WorkerService = typeof service;

expose(service);
