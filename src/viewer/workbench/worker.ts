// Everything is computed here, off the page's thread, by the same library as the command uses.
import { expose } from 'comlink';
import { zipSync } from 'fflate';
import { InputError, messageOf } from '../../base/errors.js';
import type { Point } from '../../geo/shapes.js';
import type { Headroom } from '../../limits/height-limits.js';
import { keptScene } from '../../results/scene-cache.js';
import type { Progress } from '../../run/run-study.js';
import { Session, type Facility, type Preview } from '../../run/session.js';
import type { SearchResult } from '../../search/index.js';
import { readStudy } from '../../study/read-study.js';
import type { Study } from '../../study/schema.js';
import { mapDataOf, type MapData } from '../../write/map-page.js';
import { bytesOf } from '../../write/output-file.js';
import { standardOutputs } from '../../write/outputs.js';
import { shadedImages } from '../../write/png.js';
import { filesOf, type FileSet } from './files.js';

let fileSet: FileSet;
const session = new Session(() => ({ files: filesOf(fileSet), filesVersion: fileSet.version }));
// Progress shares the answers' channel. A Comlink callback has its own, and could arrive after the answer.
const onProgress = (progress: Progress): void => postMessage({ progress });

const calls = {
  readStudy: (path: string): Promise<Study> => readStudy(filesOf(fileSet), path),
  preview: (study: Study, moving: Facility): Promise<Preview> => session.preview(study, moving),
  headroomAt: (point: Point): Promise<Headroom> => session.headroomAt(point),
  search: (study: Study): Promise<SearchResult> => session.search(study, onProgress),
  async run(study: Study, withHillshade: boolean): Promise<MapData> {
    const result = await session.run(study, onProgress);
    return mapDataOf(result, withHillshade ? shadedImages(keptScene(result)) : []);
  },
  async zip(): Promise<Uint8Array> {
    const entries: Record<string, Uint8Array> = {};
    for (const { name, content } of standardOutputs(session.result!, {}))
      entries[name] = bytesOf(await content());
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
