// Rewrites two forms that are pleasant to read, but slow in Node, as the command is built. No meaning changes.
import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';
import ts from 'typescript';
import { oncePerValue } from '../src/base/tasks.js';

type List = ts.ArrayBindingPattern | ts.ArrayLiteralExpression;

const isRest = (node: ts.Node): boolean =>
  ts.isSpreadElement(node) || (ts.isBindingElement(node) && node.dotDotDotToken !== undefined);

/** With no gap, rest or default. */
const isPlain = ({ elements }: List): boolean =>
  !elements.some(
    (each) => isRest(each) || ts.isOmittedExpression(each) || (ts.isBindingElement(each) && each.initializer),
  );

const byIndex = ({ elements }: List): string =>
  `{${elements.flatMap((each, i) => (ts.isOmittedExpression(each) ? [] : `${i}: ${textOf(each)}`)).join()}}`;

/**
 * `[a, b] = list` runs an iterator, which is slow to run and slow to compile, so it becomes `{ 0: a, 1: b } = list`. That
 * is the same for an array, and the linter lets nothing else be unpacked. `const [a, b] = [x, y]` needs no list at all.
 */
function withoutIterator(node: ts.Node): string | undefined {
  if (ts.isArrayBindingPattern(node)) return node.elements.some(isRest) ? undefined : byIndex(node);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
    const { left, right, parent } = node;
    return ts.isExpressionStatement(parent) && ts.isArrayLiteralExpression(left) && isPlain(left)
      ? `(${byIndex(left)} = ${textOf(right)})`
      : undefined;
  }
  if (!ts.isVariableDeclaration(node) || !ts.isArrayBindingPattern(node.name)) return undefined;
  const { name, initializer: values } = node;
  if (!values || !ts.isArrayLiteralExpression(values) || !isPlain(name) || !isPlain(values)) return undefined;
  return name.elements.length === values.elements.length
    ? name.elements.map((each, i) => `${textOf(each)} = ${textOf(values.elements[i]!)}`).join()
    : undefined;
}

/**
 * Node 20 gives each `{ ...old, added }` a hidden class of its own. That takes twenty times as long as a copy, and slows
 * all code that reads the object. It does not when something else comes first, so this spreads an empty list there. Keys
 * that follow a spread are slow to add one by one, so they are spread too, in a form that esbuild will not undo.
 */
function withQuickSpread(node: ts.Node): string | undefined {
  if (!ts.isObjectLiteralExpression(node) || !node.properties.some(ts.isSpreadAssignment)) return undefined;
  const parts = ts.isSpreadAssignment(node.properties[0]!) ? ['...[]'] : [];
  let keys: string[] = [];
  const endKeys = (): void => {
    if (keys.length > 0) parts.push(parts.length > 0 ? `...Object({${keys.join()}})` : keys.join());
    keys = [];
  };
  for (const each of node.properties) {
    const isKey = !ts.isSpreadAssignment(each) && !ts.isAccessor(each);
    if (!isKey) endKeys();
    (isKey ? keys : parts).push(textOf(each));
  }
  endKeys();
  return `{${parts.join()}}`;
}

function textOf(node: ts.Node): string {
  const rewritten = withoutIterator(node) ?? withQuickSpread(node);
  if (rewritten) return rewritten;
  const source = node.getSourceFile().text;
  let [text, copiedTo] = ['', ts.isSourceFile(node) ? 0 : node.getStart()];
  node.forEachChild((child) => {
    if (child.pos === child.end) return;
    text += source.slice(copiedTo, child.getStart()) + textOf(child);
    copiedTo = child.end;
  });
  return text + source.slice(copiedTo, node.end);
}

export const tuned = (source: string): string =>
  textOf(ts.createSourceFile('source.ts', source, ts.ScriptTarget.Latest, true));

const tunedFile = oncePerValue((path: string) => tuned(readFileSync(path, 'utf8')));

export const TUNED_FOR_NODE: Plugin = {
  name: 'tuned-for-node',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => ({ contents: tunedFile(path), loader: 'ts' }));
  },
};
