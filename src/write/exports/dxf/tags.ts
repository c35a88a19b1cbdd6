// DXF is pairs of lines: a group code, then its value.
import { round } from '../../../base/format.js';

export type Xyz = readonly [x: number, y: number, z: number];

/** Codes and values in turn. No value may hold a line break. */
export function tags(...pairs: (string | number)[]): string {
  let text = '';
  for (let i = 0; i < pairs.length; i += 2) {
    const value = pairs[i + 1]!;
    text += `${String(pairs[i]).padStart(3)}\r\n${typeof value === 'number' ? round(value, 4) : value}\r\n`;
  }
  return text;
}

/** A point's Y and Z have the codes 10 and 20 above its X. */
export const xyz = (code: number, [x, y, z]: Xyz): string => tags(code, x, code + 10, y, code + 20, z);

export const hex = (handle: number): string => handle.toString(16).toUpperCase();

const MOST_PER_TAG = 250;
const ESCAPES: Record<string, string> = { '\\': '\\\\', '{': '\\{', '}': '\\}', '^': '^ ', '\n': '\\P' };

function escaped(character: string, next: string | undefined): string {
  // An empty group splits the codes that have no escape: %%d, the field %<…>%, and \U+ or \M+ after a backslash.
  if (character === '%' && (next === '%' || next === '<')) return '%{}';
  if (character === '\\' && /[UM]/i.test(next ?? '')) return '\\\\{}';
  if (Object.hasOwn(ESCAPES, character)) return ESCAPES[character]!;
  const code = character.codePointAt(0)!;
  if (code < 32 || (code >= 127 && code < 160)) return ' ';
  if (code < 127) return character;
  // The escape has four digits, and so no room for emoji.
  return `\\U+${hex(code > 0xffff || (code >= 0xd800 && code < 0xe000) ? 0xfffd : code).padStart(4, '0')}`;
}

/** An MTEXT's content, in ASCII, such that CAD shows the text as it was typed. */
export function textTags(text: string): string {
  const characters = [...text.replace(/\r\n?/g, '\n')];
  let [full, piece] = ['', ''];
  characters.forEach((character, i) => {
    const written = escaped(character, characters[i + 1]);
    if (piece.length + written.length >= MOST_PER_TAG) [full, piece] = [full + tags(3, piece), ''];
    piece += written;
  });
  return full + tags(1, piece);
}
