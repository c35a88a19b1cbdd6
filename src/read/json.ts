import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../base/errors.js';
import { quote } from '../base/format.js';
import { LIMITS } from '../base/limits.js';
import { lineAndColumn } from './text.js';

const BACKSLASH = 'this text has a stray backslash. Write \\\\ for one, or use / in a path.';
const SYNTAX_PROBLEMS: Record<string, string> = {
  InvalidNumberFormat: 'this number is malformed. Write it like -114.25.',
  UnexpectedEndOfNumber: 'this number is unfinished. Write it like 3 or 3.0.',
  PropertyNameExpected:
    'a key in double quotes is expected here. Numbers take a decimal point and no commas.',
  ValueExpected: 'a value is missing here.',
  ColonExpected: 'a colon is missing after the key.',
  CommaExpected: 'a comma is missing before this, or a number has a leading zero.',
  CloseBraceExpected: 'a closing } is missing. Is the file cut short?',
  CloseBracketExpected: 'a closing ] is missing. Is the file cut short?',
  EndOfFileExpected: 'there is more after the last closing brace. Remove it, or look for one } too many.',
  UnexpectedEndOfComment: 'this comment is never closed. End it with */.',
  UnexpectedEndOfString: 'this text has no closing quote. A quote inside text is written \\".',
  InvalidUnicode: BACKSLASH,
  InvalidEscapeCharacter: BACKSLASH,
  InvalidCharacter: 'this text holds a tab or another control character. Remove it.',
};

function strayText(token: string): string {
  if (/^['‘’“”]/.test(token)) return 'JSON takes only straight double quotes ("). Replace these.';
  if (token.startsWith('#')) return 'a comment starts with //, not #.';
  if (/^\s/.test(token)) return 'this is a no-break or other special space. Type a plain one.';
  return `${quote(token)} is not JSON. Keys and text need double quotes; true, false and null are in lower case; numbers look like 0.5.`;
}

/** JSON with comments and trailing commas. A key given twice is refused, as one of its values would be lost. */
export function parseLooseJson(text: string, file: string): unknown {
  const refuse = (offset: number, problem: string): never => {
    throw new InputError(problem, { file, place: lineAndColumn(text, offset) });
  };
  const top: unknown[] = [];
  const open: object[] = [top];
  let key = '';
  const add = (value: unknown): void => {
    const parent = open.at(-1)!;
    if (Array.isArray(parent)) parent.push(value);
    // Defined, not assigned, so that "__proto__" is a key like any other.
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
  };
  const begin = (container: object, offset: number): void => {
    if (open.length > LIMITS.nesting) refuse(offset, `nested more than ${LIMITS.nesting} levels deep.`);
    add(container);
    open.push(container);
  };
  visit(
    text,
    {
      onObjectBegin: (offset) => begin({}, offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: add,
      onObjectProperty(name, offset) {
        if (Object.hasOwn(open.at(-1)!, name)) refuse(offset, `${quote(name)} is given twice. Keep one.`);
        key = name;
      },
      onError(code, offset, length) {
        const problem = SYNTAX_PROBLEMS[printParseErrorCode(code)];
        refuse(offset, problem ?? strayText(text.slice(offset, offset + length)));
      },
    },
    { allowTrailingComma: true },
  );
  return top[0];
}
