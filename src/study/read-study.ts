import { InputError } from '../base/errors.js';
import { folderOf, isUrl, joinPath, normalisePath, type Files } from '../base/files.js';
import { isRecord } from '../base/records.js';
import { extended, fromFolder } from './extend.js';
import { LIMITS } from '../base/limits.js';
import { parseLooseJson } from '../read/json.js';
import { decodeText, lineAndColumn } from '../read/text.js';

const PATH_VALUE = /("(?:path|extends|source|\$schema)"\s*:\s*")([^"\r\n]*)(?="[ \t]*(?:[,}\r\n]|\/[/*]|$))/g;
const ESCAPES_OF_A_PATH = /\\(?:[\\/]|u[\da-f]{4})/gi;
/** What other scripts, and UTF-8 with a stray byte, look like when read as Windows-1252. */
const NOT_WESTERN = /\P{ASCII}{3}|[ÂÃ][\u00a0-\u00bf]/u;

/** A path pasted from Windows has bare backslashes, which JSON would read as \n and \t. Columns stay as they were. */
export function mendPastedPaths(text: string): string {
  return text.replace(PATH_VALUE, (whole, key: string, path: string) =>
    path.replace(ESCAPES_OF_A_PATH, '').includes('\\') ? key + path.replaceAll('\\', '/') : whole,
  );
}

/** A longer chain is nearly always a circle. */
const MOST_EXTENDED = 10;

export const studyJsonOf = (text: string, path: string): unknown =>
  parseLooseJson(mendPastedPaths(text), path);

export interface StudyChain {
  value: unknown;
  /** The files that it extends, from its own folder. */
  bases: string[];
  /** For an error, whose key may be in any of them. */
  name: string;
}

/** Reads a study or an airport file as people save it: any Unicode form, comments, trailing commas, Windows paths. */
export async function readStudyChain(files: Files, path: string, depth = 0): Promise<StudyChain> {
  const value = studyJsonOf(await readStudyText(files, path), path);
  if (!isRecord(value) || value.extends === undefined) return { value, bases: [], name: path };
  const { extends: given, ...own } = value;
  const refusal = (problem: string): InputError => new InputError(problem, { file: path, place: 'extends' });
  if (typeof given !== 'string' || !given || isUrl(given))
    throw refusal('give the path of one file on disk.');
  if (depth >= MOST_EXTENDED)
    throw refusal(`these files extend each other in a circle, or more than ${MOST_EXTENDED} deep.`);
  const folder = folderOf(given);
  const base = await readStudyChain(files, joinPath(folderOf(path), normalisePath(given)), depth + 1);
  if (!isRecord(base.value)) throw refusal(`${given} is neither a study nor an airport file.`);
  const bases = [normalisePath(given), ...base.bases.map((each) => joinPath(folder, each))];
  return {
    value: extended(fromFolder(folder, base.value) as typeof own, own),
    bases,
    name: `${path}, with ${bases.join(' and ')}`,
  };
}

export const readStudyJson = async (files: Files, path: string): Promise<unknown> =>
  (await readStudyChain(files, path)).value;

export async function readStudyText(files: Files, path: string): Promise<string> {
  const source = await files.open(path);
  if (source.sizeBytes > LIMITS.studyBytes) {
    throw new InputError(
      `this is over the limit of ${LIMITS.studyBytes / 2 ** 20} MB for a study. Give the study's JSON file, which names the data files.`,
      { file: path },
    );
  }
  const { text, guessed } = decodeText(await source.read(0, source.sizeBytes), path);
  const garbled = guessed ? NOT_WESTERN.exec(text) : null;
  if (garbled) {
    throw new InputError('this text is neither UTF-8 nor Windows-1252. Save the file as UTF-8.', {
      file: path,
      place: lineAndColumn(text, garbled.index),
    });
  }
  if (text.trim() === '') {
    throw new InputError('the file is empty. `ils-siting init` writes a study to start from.', {
      file: path,
    });
  }
  return text;
}
