// Bytes into text: chardet names the encoding, and iconv-lite decodes. docs/internals/libraries.md has the trials.
import { analyse, type Match } from 'chardet';
import iconv from 'iconv-lite';
import { InputError } from '../base/errors.js';
import { otherFormat } from './other-formats.js';

const WESTERN = 'windows-1252';

export const GUESSED_ENCODING =
  'the text is not UTF-8 and names no encoding, so it was read as Windows-1252. If names look wrong, set "encoding".';

/** Undefined for an encoding that is not known. Esri writes "ANSI 1251" and "88591", and Python "utf-8-sig". */
export function knownEncoding(name: string): string | undefined {
  const plain = name.replace(/^(ansi_?|oem|dos)|-sig$/gi, '').replace(/^8859/, 'iso$&') || WESTERN;
  return iconv.encodingExists(plain) ? plain : undefined;
}

const isUnicode = ({ name, confidence }: Match): boolean =>
  name === 'UTF-8' || (name.startsWith('UTF-16') && confidence >= 50);

/** Text that names no `encoding`, and is not Unicode, is `guessed` to be Windows-1252. */
export function decode(bytes: Uint8Array, encoding?: string): { text: string; guessed: boolean } {
  // chardet is slow, so it is shown only the place where the text first leaves ASCII.
  let at = encoding ? bytes.length : 0;
  while (at < bytes.length && bytes[at]! < 128) at++;
  const start = at < bytes.length ? Math.max(0, (at & ~1) - 32) : 0;
  const name =
    encoding ?? analyse(Uint8Array.of(...bytes.subarray(start, start + 4096), 10)).find(isUnicode)?.name;
  return { text: iconv.decode(bytes, name ?? WESTERN), guessed: !name };
}

/** The whole of a text file. Its byte-order mark stands over `encoding`. */
export function decodeText(bytes: Uint8Array, file: string, encoding?: string): ReturnType<typeof decode> {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  const isMarked = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/.test(start);
  const { text, guessed } = decode(bytes, encoding && !isMarked ? namedEncoding(encoding, file) : undefined);
  // DOS ends a file with Ctrl-Z, and one that was saved twice may have two byte-order marks.
  let end = text.length;
  while (text[end - 1] === '\x1a' || text[end - 1] === '\0') end--;
  const zeroAt = text.slice(0, end).indexOf('\0');
  if (zeroAt < 0) return { text: text.slice(0, end).replace(/^\ufeff+/, ''), guessed };
  const problem = `this is not text, or it is damaged or in UTF-32: ${lineAndColumn(text, zeroAt)} is a zero byte. Save it as UTF-8 text.`;
  throw new InputError(otherFormat(start) ?? problem, { file });
}

export function namedEncoding(name: string, file: string): string {
  const known = knownEncoding(name);
  if (known) return known;
  const problem = `the text encoding "${name}" is not known. Set "encoding" to a name such as "utf-8" or "windows-1252".`;
  throw new InputError(problem, { file });
}

/** "line 3, column 14" for an index into the text. */
export function lineAndColumn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
}
