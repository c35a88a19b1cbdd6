// Serves the workbench and the files of one study or airport, to this machine only, and only at an address with a secret token.
// It has no path to any other file.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '../base/errors.js';
import { baseName, isUrl, type ByteSource } from '../base/files.js';
import type { PlanOrigin } from '../review/session.js';
import { namingStudyFileInErrors, openAirport } from '../run/run-study.js';
import { airportFileOf, type AirportFile } from '../study/airport-file.js';
import type { Study } from '../study/schema.js';
import { diskFiles, diskPath } from './disk-files.js';
import { onThisMachine, type Job } from './machine.js';
import { builtFile } from './package-files.js';
import type { ReviewJob } from './review.js';

/** The files as they are now, at `on-disk`. File number i is at `files/i`. */
export interface OnDisk {
  /** A `stamp` is of one version of one file. A file that is gone has no size. */
  files: { path: string; sizeBytes?: number; stamp: string }[];
  /** Its name, if it has changed since the server read it. */
  changedStudyFile?: string;
}

/** What the page is told. */
export interface ServedStudy extends OnDisk {
  study: Study | AirportFile;
  planOrigin: PlanOrigin;
}

const STEP_BYTES = 4 * 2 ** 20;

export const workbenchPage = (): Promise<string> => readFile(builtFile('viewer/index.html'), 'utf8');

/** The study's own files are exactly those that loading it opens. */
async function sourcesOf(job: Job | ReviewJob): Promise<ByteSource[]> {
  return onThisMachine(job, undefined, async ({ files, ...host }) => {
    const opened = new Map<string, ByteSource>();
    const open = async (path: string): Promise<ByteSource> =>
      opened.set(path, await files!.open(path)).get(path)!;
    const watched = { ...host, files: { open, list: files!.list } };
    await namingStudyFileInErrors(host, () =>
      openAirport('study' in job ? airportFileOf(job.study) : job.file, watched),
    );
    // The page asks for a file by the study's own path, which for a URL is more than the source's name.
    return [...opened].map(([name, source]) => ({ ...source, name }));
  });
}

async function versionOf(path: string): Promise<{ sizeBytes?: number; stamp: string }> {
  const stats = await stat(path).catch(() => undefined);
  return { sizeBytes: stats?.size, stamp: `${stats?.size}-${stats?.mtimeMs}` };
}

async function sendFile(
  source: ByteSource,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? '') ?? [];
  const [start, end] = [Number(from ?? 0), Math.min(to ? Number(to) + 1 : Infinity, source.sizeBytes)];
  if (from !== undefined && start >= end) return void response.writeHead(416).end();
  response.writeHead(from === undefined ? 200 : 206, {
    'Content-Type': 'application/octet-stream',
    'Content-Length': end - start,
    ...(from !== undefined && { 'Content-Range': `bytes ${start}-${end - 1}/${source.sizeBytes}` }),
  });
  for (let offset = start; offset < end && !response.destroyed; offset += STEP_BYTES) {
    const bytes = await source.read(offset, Math.min(STEP_BYTES, end - offset));
    await new Promise((written) => response.write(bytes, written));
  }
  response.end();
}

export async function serveWorkbench(
  job: Job | ReviewJob | undefined,
  port: number,
): Promise<{ server: Server; url: string }> {
  const sources = job ? await sourcesOf(job) : [];
  const opened =
    job &&
    ('study' in job
      ? { study: job.study, planOrigin: {} }
      : {
          study: job.file,
          planOrigin: {
            origin: { inputs: [], warnings: job.origin?.warnings ?? [] },
            notStudied: job.notStudied,
          },
        });
  const emptyPage = await workbenchPage();
  const { folder = '.', studyFile = '' } = job ?? {};
  const studyStamp = studyFile && (await versionOf(studyFile)).stamp;

  async function fileNow(index: number): Promise<OnDisk['files'][number]> {
    const { name: path, sizeBytes } = sources[index]!;
    const version = isUrl(path) ? { sizeBytes, stamp: 'remote' } : await versionOf(diskPath(folder, path));
    return { path, ...version, stamp: `${index}-${version.stamp}` };
  }

  async function onDisk(): Promise<OnDisk> {
    const hasChanged = studyFile && (await versionOf(studyFile)).stamp !== studyStamp;
    return {
      files: await Promise.all(sources.map((_, i) => fileNow(i))),
      changedStudyFile: hasChanged ? baseName(studyFile) : undefined,
    };
  }

  async function answer(path: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (path === '/' || path === '/index.html') {
      const served: ServedStudy | null = opened ? { ...opened, ...(await onDisk()) } : null;
      const page = emptyPage.replace(
        'id="served-study">null<',
        () => `id="served-study">${JSON.stringify(served).replaceAll('<', '\\u003c')}<`,
      );
      return void response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8' }).end(page);
    }
    if (path === '/on-disk')
      return void response
        .writeHead(200, { 'Content-Type': 'application/json' })
        .end(JSON.stringify(await onDisk()));
    const index = Number(/^\/files\/(\d+)$/.exec(path)?.[1]);
    const source = sources[index];
    if (!source) return void response.writeHead(404).end('Not found.');
    // A page must never mix two versions of a file, or save one that it did not judge.
    const wanted = request.headers['if-match'];
    if (wanted && wanted !== `"${(await fileNow(index)).stamp}"`) return void response.writeHead(412).end();
    return sendFile(
      isUrl(source.name) ? source : await diskFiles(folder).open(source.name),
      request,
      response,
    );
  }

  // Every user of this machine can reach the port, and the page holds the study with the secrets of its URLs.
  const root = Buffer.from(`/${randomBytes(16).toString('hex')}/`);
  const server = createServer((request, response) => {
    response
      .setHeader('Cache-Control', 'no-store')
      .setHeader('X-Content-Type-Options', 'nosniff')
      .setHeader('Cross-Origin-Resource-Policy', 'same-origin');
    const asked = Buffer.from(request.url!.split('?')[0]!);
    const hasToken = asked.length >= root.length && timingSafeEqual(asked.subarray(0, root.length), root);
    // A web page can point its own name at this address, and would then be allowed to read the answers.
    if (!hasToken || !/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? ''))
      return void response.writeHead(403).end('Open the whole address that ils-siting printed.');
    if (request.method !== 'GET' && request.method !== 'HEAD') return void response.writeHead(405).end();
    answer(asked.subarray(root.length - 1).toString(), request, response).catch(() => response.destroy());
  });
  await new Promise<void>((listening, failed) => {
    server.once('error', (error: NodeJS.ErrnoException) =>
      failed(
        ['EADDRINUSE', 'EACCES'].includes(error.code ?? '')
          ? new InputError(`port ${port} is in use or not allowed. Choose another.`, { place: '--port' })
          : error,
      ),
    );
    server.listen(port, '127.0.0.1', listening);
  });
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${root}` };
}
