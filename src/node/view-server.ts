// Serves the workbench and the files of one study or airport, to this machine only, and only at an address with a secret token.
// It has no path to any other file.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '../base/errors.js';
import type { ByteSource } from '../base/files.js';
import type { PlanOrigin } from '../review/session.js';
import { namingStudyFileInErrors, openAirport } from '../run/run-study.js';
import { airportFileOf, type AirportFile } from '../study/airport-file.js';
import type { Study } from '../study/schema.js';
import { onThisMachine, type Job } from './machine.js';
import { builtFile } from './package-files.js';
import type { ReviewJob } from './review.js';

/** What the page is told. File number i is at `files/i`. */
export interface ServedStudy {
  study: Study | AirportFile;
  planOrigin: PlanOrigin;
  files: { path: string; sizeBytes: number }[];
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
  const served: ServedStudy | undefined = job && {
    ...('study' in job
      ? { study: job.study, planOrigin: {} }
      : {
          study: job.file,
          planOrigin: {
            origin: { inputs: [], warnings: job.origin?.warnings ?? [] },
            notStudied: job.notStudied,
          },
        }),
    files: sources.map(({ name, sizeBytes }) => ({ path: name, sizeBytes })),
  };
  const page = (await workbenchPage()).replace(
    'id="served-study">null<',
    () => `id="served-study">${JSON.stringify(served ?? null).replaceAll('<', '\\u003c')}<`,
  );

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
    const path = asked.subarray(root.length - 1).toString();
    if (path === '/' || path === '/index.html')
      return void response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8' }).end(page);
    const source = sources[Number(/^\/files\/(\d+)$/.exec(path)?.[1])];
    if (!source) return void response.writeHead(404).end('Not found.');
    sendFile(source, request, response).catch(() => response.destroy());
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
