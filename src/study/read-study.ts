import { InputError } from '../base/errors.js';
import type { Files } from '../base/files.js';
import { LIMITS } from '../base/limits.js';
import { parseLooseJson } from '../read/json.js';
import { decodeText, lineAndColumn } from '../read/text.js';
import { parseStudy } from './parse-study.js';
import type { Study } from './schema.js';

const PATH_VALUE = /("(?:path|\$schema)"\s*:\s*")([^"\r\n]*)(?="[ \t]*(?:[,}\r\n]|\/[/*]|$))/g;
const ESCAPES_OF_A_PATH = /\\(?:[\\/]|u[\da-f]{4})/gi;
/** What other scripts, and UTF-8 with a stray byte, look like when read as Windows-1252. */
const NOT_WESTERN = /\P{ASCII}{3}|[ÂÃ][\u00a0-\u00bf]/u;

/** A path pasted from Windows has bare backslashes, which JSON would read as \n and \t. Columns stay as they were. */
function mendPastedPaths(text: string): string {
  return text.replace(PATH_VALUE, (whole, key: string, path: string) =>
    path.replace(ESCAPES_OF_A_PATH, '').includes('\\') ? key + path.replaceAll('\\', '/') : whole,
  );
}

export async function readStudy(files: Files, path: string): Promise<Study> {
  return parseStudy(await readStudyJson(files, path), path);
}

/** Reads a study or an airport file as people save it: any Unicode form, comments, trailing commas, Windows paths. */
export async function readStudyJson(files: Files, path: string): Promise<unknown> {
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
  return parseLooseJson(mendPastedPaths(text), path);
}
