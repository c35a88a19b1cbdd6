// Writes a set of files so that a failure leaves the earlier ones whole, and never touches a file that is not ours.
import {
  closeSync,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../base/errors.js';
import { list } from '../base/format.js';
import type { Content, OutputFile } from '../write/output-file.js';
import { hearSignals, inScratchFolder, makeScratchFolder } from './scratch.js';

/** The names and sizes of the files that a command last wrote there. */
function readManifest(path: string): Record<string, number> | undefined {
  try {
    const { files } = JSON.parse(readFileSync(path, 'utf8')) as { files: Record<string, number> };
    return Object.fromEntries(Object.entries(files).filter(([name]) => /^\w[\w.-]*$/.test(name)));
  } catch {
    return undefined;
  }
}

/** A copied folder often loses its hidden files, so our results.json vouches for it too. */
function holdsOurResults(folder: string): boolean {
  try {
    return /^\{\s*"version": \d+,\s*"generator": "ils-siting /.test(
      readFileSync(join(folder, 'results.json'), 'utf8'),
    );
  } catch {
    return false;
  }
}

/** One spelling for a file that links, or letter case, give several. */
const realPath = (path: string): string => (existsSync(path) ? realpathSync.native(path) : path);

/** Turns the system's refusals, such as a full disk or a file open in another program, into messages. */
export function writing<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    const reasons: Record<string, string> = {
      EEXIST: 'it is a file, not a folder',
      ENOTDIR: 'part of that path is a file, not a folder',
      ENOSPC: 'the disk is full',
      EACCES: 'permission is denied',
      EROFS: 'the disk is read-only',
      EBUSY: 'a file there is open in another program',
      EPERM: 'permission is denied, or a file there is open in another program',
    };
    throw new InputError(`cannot write here: ${reasons[code ?? ''] ?? messageOf(error)}.`, { file: path });
  }
}

function writeContent(path: string, content: Content): void {
  const file = openSync(path, 'w');
  try {
    for (const piece of typeof content === 'string' || content instanceof Uint8Array ? [content] : content)
      writeFileSync(file, piece);
  } finally {
    closeSync(file);
  }
}

export interface Writer {
  /** Each command keeps its own list of files, so that they can share a folder. */
  command: 'run' | 'review' | 'search' | 'areas' | 'batch';
  /** Absolute paths that must survive, whoever wrote them. */
  inputs?: readonly string[];
  /** Files that not every run writes, so that an earlier results.json cannot vouch for them. */
  optional?: readonly string[];
}

export async function writeFolder(
  folder: string,
  files: readonly OutputFile[],
  { command, inputs = [], optional = [] }: Writer,
): Promise<void> {
  const manifest = `.ils-siting-${command}.json`;
  writing(folder, () => mkdirSync(folder, { recursive: true }));
  const earlier = readManifest(join(folder, manifest));
  const vouched = !earlier && command === 'run' && holdsOurResults(folder);
  const realInputs = new Set(inputs.map(realPath));
  const isInput = (name: string): boolean => realInputs.has(realPath(join(folder, name)));
  const isOurs = (name: string): boolean =>
    earlier ? Object.hasOwn(earlier, name) : vouched && !optional.includes(name);
  const inTheWay = files.filter(({ name }) => {
    const stats = lstatSync(join(folder, name), { throwIfNoEntry: false });
    return stats && (stats.isDirectory() || isInput(name) || !isOurs(name));
  });
  if (inTheWay.length > 0) {
    throw new InputError(
      `writing here would replace ${list(
        inTheWay.map(({ name }) => name),
        4,
      )}, which this study reads or ils-siting did not write. Choose another folder.`,
      { file: folder },
    );
  }

  const makeStaging = (): string => writing(folder, () => makeScratchFolder(folder));
  await inScratchFolder(makeStaging, async (staging) => {
    const sizes: Record<string, number> = {};
    for (const { name, content } of files) {
      const made = await content();
      writing(folder, () => writeContent(join(staging, name), made));
      sizes[name] = lstatSync(join(staging, name)).size;
      await hearSignals();
    }
    writing(folder, () => {
      const record = (entries: Record<string, number>): void => {
        writeFileSync(join(staging, manifest), `${JSON.stringify({ files: entries })}\n`);
        renameSync(join(staging, manifest), join(folder, manifest));
      };
      record({ ...earlier, ...sizes });
      swapIn(staging, folder, Object.keys(sizes));
      // An export of an earlier run would now mislead, unless someone has worked on it since.
      for (const [name, size] of Object.entries(earlier ?? {})) {
        if (
          !(name in sizes) &&
          !isInput(name) &&
          lstatSync(join(folder, name), { throwIfNoEntry: false })?.size === size
        )
          rmSync(join(folder, name));
      }
      record(sizes);
    });
  });
}

/** All or none: on Windows a file that is open elsewhere cannot be replaced. */
function swapIn(staging: string, folder: string, names: readonly string[]): void {
  const undo: (() => void)[] = [];
  const move = (from: string, to: string): void => {
    renameSync(from, to);
    undo.unshift(() => renameSync(to, from));
  };
  try {
    for (const name of names) {
      if (existsSync(join(folder, name))) move(join(folder, name), join(staging, `${name}.old`));
      move(join(staging, name), join(folder, name));
    }
  } catch (error) {
    for (const step of undo) step();
    throw error;
  }
}
