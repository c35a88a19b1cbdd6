import { InputError } from '../base/errors.js';
import { otherFormat } from './other-formats.js';

export type Decode = (bytes: Uint8Array) => string;

// The characters from byte 128 up. TextDecoder has no DOS pages, and some Node releases take 1252 for Latin-1.
const UPPER_HALVES: Record<string, string> = {
  'windows-1252': '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ',
  '437':
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
    '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  '850':
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
    '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
};

const CODE_PAGES: Record<string, string> = {
  '437': '437',
  '850': '850',
  '866': 'ibm866',
  '932': 'shift_jis',
  '936': 'gbk',
  '949': 'euc-kr',
  '950': 'big5',
  '10000': 'macintosh',
  '65001': 'utf-8',
};

/** Turns the spellings of Esri, Windows and Python into TextDecoder's. */
function standardLabel(encoding: string): string {
  const name = encoding.trim().toLowerCase();
  const iso = /^(?:iso)?[-_ ]?8859[-_]?(\d+)$/.exec(name)?.[1];
  if (iso) return `iso-8859-${iso}`;
  const page = /^(?:ansi|oem|cp|ibm|windows)?[-_ ]?(\d+)$/.exec(name)?.[1];
  if (page) return CODE_PAGES[page] ?? `windows-${page}`;
  if (/^mac[-_ ]?roman$/.test(name)) return 'macintosh';
  return /^(ansi|latin-1)$/.test(name) ? 'windows-1252' : name.replace(/-sig$/, '');
}

function singleByte(upperHalf: string): Decode {
  const codes = Uint16Array.from({ length: 256 }, (_, byte) => upperHalf.charCodeAt(byte - 128) || byte);
  const utf16 = new TextDecoder('utf-16le');
  return (bytes) => {
    const units = new Uint16Array(bytes.length);
    for (let i = 0; i < bytes.length; i++) units[i] = codes[bytes[i]!]!;
    return utf16.decode(units);
  };
}

/** Undefined for an encoding that is not known. */
export function decoderFor(encoding: string): Decode | undefined {
  const label = standardLabel(encoding);
  if (Object.hasOwn(UPPER_HALVES, label)) return singleByte(UPPER_HALVES[label]!);
  try {
    const decoder = new TextDecoder(label);
    return decoder.encoding === 'windows-1252'
      ? decoderFor(decoder.encoding)
      : (bytes) => decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

export function namedDecoder(encoding: string, file: string): Decode {
  const decode = decoderFor(encoding);
  if (decode) return decode;
  throw new InputError(
    `the text encoding "${encoding}" is not known. Set "encoding" to a name such as "utf-8" or "windows-1252".`,
    { file },
  );
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

/** Undefined when the bytes are not UTF-8. */
export function tryUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

export const GUESSED_ENCODING =
  'the text is not UTF-8 and names no encoding, so it was read as Windows-1252. If names look wrong, set "encoding".';

/** A byte-order mark wins, then `encoding`, then UTF-8. What is none of these is `guessed` to be Windows-1252. */
export function decodeText(
  bytes: Uint8Array,
  file: string,
  encoding?: string,
): { text: string; guessed: boolean } {
  const known = markedEncoding(bytes) ?? encoding;
  const certain = known ? namedDecoder(known, file)(bytes) : tryUtf8(bytes);
  // A file saved twice may have two marks, and DOS ends one with Ctrl-Z.
  let text = (certain ?? namedDecoder('windows-1252', file)(bytes)).replace(/^\ufeff+/, '');
  let end = text.length;
  while (text[end - 1] === '\x1a' || text[end - 1] === '\0') end--;
  text = text.slice(0, end);
  if (text.includes('\0')) {
    const other = otherFormat(String.fromCharCode(...bytes.subarray(0, 16)));
    throw new InputError(other ?? 'this is not text, or it is in UTF-32. Save it as UTF-8 text.', { file });
  }
  return { text, guessed: certain === undefined };
}

/** "line 3, column 14" for an index into the text. */
export function lineAndColumn(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (let i = 0; i < offset; i++) {
    if (text[i] === '\n' || (text[i] === '\r' && text[i + 1] !== '\n')) [line, lineStart] = [line + 1, i + 1];
  }
  return `line ${line}, column ${offset - lineStart + 1}`;
}

export { quote } from '../base/format.js';
