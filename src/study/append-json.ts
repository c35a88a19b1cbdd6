// jsonc-parser's own `modify` lays out again every line that it touches, and moves a trailing comment.
import { createScanner, findNodeAtLocation, parseTree, type JSONPath, type Node } from 'jsonc-parser';
import { mendPastedPaths } from './read-study.js';

/** Adds entries to the list `key` of the object at `path`, or makes the list. The rest of the text stays as it is. */
export function appendToList(text: string, path: JSONPath, key: string, entries: readonly object[]): string {
  const mended = mendPastedPaths(text);
  const owner = findNodeAtLocation(parseTree(mended, [], { allowTrailingComma: true })!, path)!;
  const existing = findNodeAtLocation(owner, [key]);
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const indentOf = ({ offset }: Node): string =>
    /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1))![0];

  const parent = existing ?? owner;
  const pieces = existing
    ? entries.map((entry) => JSON.stringify(entry, null, step))
    : [`"${key}": ${JSON.stringify(entries, null, step)}`];
  const added = `\n${pieces.join(',\n')}`.replaceAll('\n', newline + indentOf(parent) + step);
  const last = parent.children!.at(-1);
  const afterLast = last ? last.offset + last.length : parent.offset + 1;
  const scanner = createScanner(mended, true);
  scanner.setPosition(afterLast);
  scanner.scan();
  const comma = last && mended[scanner.getTokenOffset()] !== ',' ? ',' : '';
  // After any comment, and before the space that leads to the closing bracket.
  const at = text.slice(0, parent.offset + parent.length - 1).trimEnd().length;
  return text.slice(0, afterLast) + comma + text.slice(afterLast, at) + added + text.slice(at);
}
