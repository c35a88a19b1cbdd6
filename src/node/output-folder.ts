// Writes a set of files so that a failure leaves the earlier ones whole, and nothing of the user's is lost.
import { existsSync, lstatSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../base/errors.js';
import { list } from '../base/format.js';
import type { OutputFile } from '../write/output-file.js';
import { checksumsDuring } from './early-checksums.js';
import { withFolderLock } from './folder-lock.js';
import { hasOurHeading, readManifest, type Manifest } from './folder-manifest.js';
import { hearSignals } from './scratch.js';
import { realPath, refusalOf, writeContent, writing } from './write-file.js';

export interface Writer {
  /** Each command keeps its own list of files, so that they can share a folder. */
  command: string;
  /** Absolute paths that must survive, whoever wrote them. */
  inputs?: readonly string[];
  /** Files that not every run writes, so that an earlier results.json cannot vouch for them. */
  optional?: readonly string[];
}

/**
 * What `writeResult` and `writeReview` have to tell.
 *
 * @example
 * const { warnings }: Written = await writeResult(result, 'out');
 */
export interface Written {
  /** Says which changed files were kept under other names. */
  warnings: string[];
}

type Move = [from: string, to: string];

/** While a program has a GeoPackage open, its saved edits may be in one of the first two files beside it. */
const SQLITE_SUFFIXES = ['-wal', '-journal', '-shm'];

/**
 * Replaces what `command` wrote before with `files`. Put last the file that says the set is whole, such as
 * results.json: it is the first to go and the last to arrive. With no files, this only clears the earlier ones.
 */
export function writeFolder(folder: string, files: readonly OutputFile[], writer: Writer): Promise<Written> {
  return holdingFolder(folder, (write) => write(files, writer));
}

/** Keeps other writers out of a folder for the whole of `work`, which writes there with `write`. */
export async function holdingFolder<T>(
  folder: string,
  work: (write: (files: readonly OutputFile[], writer: Writer) => Promise<Written>) => Promise<T>,
): Promise<T> {
  writing(folder, () => mkdirSync(folder, { recursive: true }));
  return withFolderLock(folder, (staging) =>
    work((files, writer) => replace(folder, staging, files, writer)),
  );
}

async function replace(
  folder: string,
  staging: string,
  files: readonly OutputFile[],
  { command, inputs = [], optional = [] }: Writer,
): Promise<Written> {
  const names = files.map(({ name }) => name);
  const manifest = `.ils-siting-${command}.json`;
  const at = (name: string): string => join(folder, name);
  const statsOf = (name: string): ReturnType<typeof lstatSync> =>
    lstatSync(at(name), { throwIfNoEntry: false });
  const realInputs = new Set(inputs.map(realPath));
  const mustStay = (name: string): boolean =>
    Boolean(statsOf(name)?.isDirectory()) || realInputs.has(realPath(at(name)));

  const written: Required<Manifest> = { files: {}, crc32: {} };
  const checksumOf = await checksumsDuring(names.map(at), async () => {
    for (const { name, content } of files) {
      const [made, path] = [await content(), join(staging, name)];
      try {
        written.crc32[name] = await writeContent(path, made);
        written.files[name] = lstatSync(path).size;
      } catch (error) {
        throw refusalOf(error, folder);
      }
      await hearSignals();
    }
  });
  // The folder is looked at only now, so that no time is left in which to save a file unseen.
  return writing(folder, () => {
    const earlier = readManifest(folder, manifest);
    // A copied folder often loses its hidden files. It is still ours to write in, but any file may be the user's.
    const isCopy = !earlier && names.length > 0 && hasOurHeading(at(names.at(-1)!));
    const isListed = (name: string): boolean => earlier?.has(name) ?? (isCopy && !optional.includes(name));
    const inTheWay = names.filter((name) => statsOf(name) && (mustStay(name) || !isListed(name)));
    if (inTheWay.length > 0)
      throw new InputError(
        `writing here would replace ${list(inTheWay, 4)}, which this study reads or \`ils-siting ${command}\` did not write. Choose another folder.`,
        { file: folder },
      );

    const logsOf = (name: string): string[] => SQLITE_SUFFIXES.filter((suffix) => statsOf(name + suffix));
    const isUnchanged = (name: string): boolean =>
      statsOf(name)!.isFile() &&
      logsOf(name).every((suffix) => suffix === '-shm' || statsOf(name + suffix)!.size === 0) &&
      [earlier?.get(name), written.crc32[name]].includes(checksumOf(at(name)));
    const leaving = [...(earlier?.keys() ?? names.filter(isListed))]
      .filter((name) => statsOf(name) && !mustStay(name))
      .reverse();
    const changed = leaving.filter((name) => !isUnchanged(name));
    // The files of one run share a number.
    let number = 1;
    const keptName = (name: string): string => name.replace(/\.[^.]*$|$/, `.kept-${number}$&`);
    while (changed.some((name) => statsOf(keptName(name)))) number++;

    if (names.length > 0) writeFileSync(join(staging, manifest), `${JSON.stringify(written)}\n`);
    const discard = (name: string): Move => [at(name), join(staging, `${name}.old`)];
    // All of the old go before any of the new come, so a run that is killed here leaves no mixture.
    moveAll([
      ...leaving.flatMap((name) =>
        ['', ...logsOf(name)].map((suffix): Move =>
          changed.includes(name) ? [at(name + suffix), at(keptName(name) + suffix)] : discard(name + suffix),
        ),
      ),
      ...(existsSync(at(manifest)) ? [discard(manifest)] : []),
      ...(names.length > 0 ? [manifest, ...names] : []).map((name): Move => [join(staging, name), at(name)]),
    ]);
    return {
      warnings: changed.map(
        (name) =>
          `${at(name)} ${earlier?.get(name) === undefined ? 'may hold your own work' : 'has changed since ils-siting wrote it'}, so it is kept as ${keptName(name)}.`,
      ),
    };
  });
}

/** All or none: on Windows a file that is open elsewhere cannot be moved. */
function moveAll(moves: readonly Move[]): void {
  const done: Move[] = [];
  try {
    for (const move of moves) {
      renameSync(...move);
      done.unshift(move);
    }
  } catch (error) {
    for (const [from, to] of done) renameSync(to, from);
    throw error;
  }
}
