import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const SOURCE = join(import.meta.dirname, '../../src');
const DECLARATION =
  /(\/\*\*(?:(?!\*\/)[^])*\*\/\n)?^export (?:async )?(?:function|class|interface|type|const) (\w+)/gm;

/** The doc comment of each name that a file exports, wherever that name is declared. */
function docsOf(path: string, wanted?: string): { name: string; doc: string }[] {
  const text = readFileSync(path, 'utf8');
  const own = [...text.matchAll(DECLARATION)].map(([, doc = '', name]) => ({ name, doc }));
  const passedOn = [...text.matchAll(/^export (?:type )?\{([^}]+)\} from '(.+)\.js'/gm)].flatMap(
    ([, names, from]) =>
      names
        .match(/\b(?!type\b)\w+/g)!
        .filter((name) => name === (wanted ?? name))
        .map((name) => docsOf(join(dirname(path), `${from}.ts`), name)[0] ?? { name, doc: '' }),
  );
  return [...own.filter(({ name }) => name === (wanted ?? name)), ...passedOn];
}

test.each(['index.ts', 'node/index.ts', 'ol/index.ts'])('every export of src/%s has an example', (entry) => {
  const docs = docsOf(join(SOURCE, entry));
  expect(docs.length).toBeGreaterThan(3);
  expect(docs.filter(({ doc }) => !doc.includes('@example')).map(({ name }) => name)).toEqual([]);
});
