// XML as small trees, one at a time, so that a large file is never held as one.
import { SaxesParser } from 'saxes';
import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';

export interface XmlElement {
  /** Without its prefix. */
  name: string;
  attributes: Record<string, string | undefined>;
  /** What follows its last child. */
  text: string;
  line: number;
  parent: XmlElement | undefined;
  /** Empty, except in and under a wanted element. */
  children: XmlElement[];
}

export type Visitors = Record<string, (element: XmlElement) => unknown>;

/** Visits each element whose name is a key of `wanted`, whole. One that lies in another is only its child. */
export function walkXml(text: string, file: string, wanted: Visitors): void {
  const parser = new SaxesParser();
  const refuse = (problem: string): never => {
    throw new InputError(problem, { file, place: `line ${parser.line}` });
  };
  let [open, whole]: (XmlElement | undefined)[] = [];
  let depth = 0;
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > LIMITS.nesting) refuse(`nested more than ${LIMITS.nesting} levels deep.`);
    const [{ line }, plain] = [parser, name.slice(name.indexOf(':') + 1)];
    open = { name: plain, attributes, text: '', line, parent: open, children: [] };
    if (whole) open.parent!.children.push(open);
    else if (Object.hasOwn(wanted, open.name)) whole = open;
  });
  parser.on('closetag', () => {
    if (open === whole) whole = void wanted[open!.name]!(open!);
    [open, depth] = [open!.parent, depth - 1];
    if (open) open.text = '';
  });
  for (const event of ['text', 'cdata'] as const) parser.on(event, (more) => open && (open.text += more));
  parser.on('error', ({ message }) =>
    refuse(`the XML is cut short or malformed (${message.replace(/^\d+:\d+: |\.$/g, '')}). Export it again.`),
  );
  // The declaration has been acted on, and an editor may have put blank lines above it.
  parser.write(text.replace(/^(\s*)<\?xml[^>]*\?>/, '$1')).close();
}

export const rootOf = (text: string): string =>
  /<(?:\w+:)?(\w+)[\s/>]/.exec(text.slice(0, 65_536).replace(/<!--.*?(-->|$)/gs, ''))?.[1] ?? '';

/** Those under an element that have one of these names, but not any that lie in each other. */
export const elementsIn = ({ children }: XmlElement, names: readonly string[]): XmlElement[] =>
  children.flatMap((child) => (names.includes(child.name) ? child : elementsIn(child, names)));

export const childText = ({ children }: XmlElement, name: string): string | undefined =>
  children.findLast((child) => child.name === name)?.text.trim();
