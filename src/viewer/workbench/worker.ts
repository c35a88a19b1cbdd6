// Everything is computed here, off the page's thread, by the same library as the command uses.
import { expose } from 'comlink';
import { zipSync } from 'fflate';
import { InputError, messageOf } from '../../base/errors.js';
import type { LatLon } from '../../geo/shapes.js';
import type { Headroom } from '../../limits/height-limits.js';
import type { ProposalAnswer, Review } from '../../review/review-result.js';
import { Session } from '../../review/session.js';
import type { MovingFacility, Preview } from '../../run/preview.js';
import type { SearchResult } from '../../search/index.js';
import { parseAirportFile } from '../../study/airport-file.js';
import { parseStudy } from '../../study/parse-study.js';
import { readStudyJson } from '../../study/read-study.js';
import type { DrawnProposal, Study } from '../../study/schema.js';
import { mapDataOf, type MapData } from '../../write/map-page.js';
import { bytesOf } from '../../write/output-file.js';
import { standardOutputs } from '../../write/outputs.js';
import { shadedImages } from '../../write/png.js';
import { reviewOutputs } from '../../write/review-outputs.js';
import { filesOf, type FileSet } from './files.js';
import { isAirportFile, type EditedPlan } from './plan.js';

let fileSet: FileSet;
const session = new Session(
  () => ({ files: filesOf(fileSet), filesVersion: fileSet.version }),
  // Progress shares the answers' channel. A Comlink callback has its own, and could arrive after the answer.
  (progress) => postMessage({ progress }),
);

const calls = {
  async readPlan(path: string): Promise<EditedPlan> {
    const value = await readStudyJson(filesOf(fileSet), path);
    return value instanceof Object && isAirportFile(value)
      ? parseAirportFile(value, path)
      : parseStudy(value, path);
  },
  preview: (place: number, study: Study, moving: MovingFacility): Promise<Preview> =>
    session.preview(place, study, moving),
  search: (place: number, study: Study): Promise<SearchResult> => session.search(place, study),
  headroomAt: (position: LatLon): Promise<Headroom> => session.headroomAt(position),
  judge: (proposal: DrawnProposal): Promise<ProposalAnswer> => session.answer(proposal),
  async run(
    plan: EditedPlan,
    required: number | undefined,
    withHillshade: boolean,
  ): Promise<MapData<Review> & { places: number[] }> {
    const { review, places } = await session.run(plan, fileSet.planOrigin, required);
    return { ...mapDataOf(review, withHillshade ? shadedImages(review.scene) : []), places };
  },
  /** What `run` writes, for a study that proposes and removes nothing. Otherwise, what `review` writes. */
  async zip(plan: EditedPlan, mapScript: string): Promise<Uint8Array> {
    const review = await session.review(plan);
    const tools = { mapScript: async () => mapScript };
    const isReview = isAirportFile(plan) || review.proposals.length + review.removals.length > 0;
    const outputs = isReview ? reviewOutputs(review, tools) : standardOutputs(await session.asRun(), tools);
    const entries: Record<string, Uint8Array> = {};
    for (const { name, content } of outputs) entries[name] = bytesOf(await content());
    return zipSync(entries, { level: 3 });
  },
};

export type Calls = typeof calls;

const service = {
  /** The files come with every call, since the user may have dropped more. */
  async call(files: FileSet, name: keyof Calls, values: unknown[]): Promise<unknown> {
    fileSet = files;
    try {
      return await (calls[name] as (...given: unknown[]) => Promise<unknown>)(...values);
    } catch (error) {
      throw error instanceof InputError ? error : new Error(`A bug in ils-siting: ${messageOf(error)}`);
    }
  },
};

export type WorkerService = typeof service;

expose(service);
