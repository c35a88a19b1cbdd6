import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { makePage, PAGE_NAMES } from '../scripts/docs/index.js';
import { paragraphRows } from '../scripts/docs/rules.js';

it.each(PAGE_NAMES)('docs/reference/%s is up to date', async (name) => {
  const { path, text } = await makePage(name);
  const saved = (await readFile(path, 'utf8')).replaceAll('\r\n', '\n');
  expect(saved, 'It is stale: run `npm run make:docs`.').toBe(text);
});

describe("the map of the order's paragraphs", () => {
  const rule = (paragraph: string) => [{ id: 'r', paragraph }];

  it('files a citation under its lettered paragraph only', () => {
    const paragraphs = [
      ['1-1', 'A', 'Why not.'],
      ['1-10a', 'B'],
      ['1-10b', 'C', 'Why not.'],
    ] as const;
    expect(paragraphRows(paragraphs, rule('1-10a(2), Figure 1-1'), []).map((row) => row[2])).toEqual([
      'Why not.',
      'Rules: `r`.',
      'Why not.',
    ]);
  });

  it('refuses a hole, a citation of nothing, and a reason that no longer holds', () => {
    expect(() => paragraphRows([['1-1', 'A']], [], [])).toThrow(/1-1 has no rule/);
    expect(() => paragraphRows([['1-1', 'A']], rule('9-9'), [])).toThrow(/cites 9-9/);
    expect(() => paragraphRows([['1-1', 'A', 'Why not.']], [], rule('1-1'))).toThrow(/needs no reason/);
  });
});

it('lists every dependency among the libraries', async () => {
  const { dependencies, devDependencies } = JSON.parse(await readFile('package.json', 'utf8'));
  const page = await readFile('docs/internals/libraries.md', 'utf8');
  const names = Object.keys({ ...dependencies, ...devDependencies });
  expect(names.filter((name) => !page.includes(`\`${name}\``) && !page.includes(`\`${name}/`))).toEqual([]);
});

it('has no broken link or anchor, and no page or picture that nothing links to', () => {
  const files = readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(md|png)$/.test(name))
    .map((name) => join('docs', name));
  const proseOf = (page: string) => readFileSync(page, 'utf8').replace(/```.*?```/gs, '');
  // As GitHub makes an anchor of a heading.
  const anchorsOf = (page: string) =>
    [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  const links = ['README.md', 'CHANGELOG.md', ...files.filter((name) => name.endsWith('.md'))].flatMap(
    (page) =>
      [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
        page,
        target: path ? join(dirname(page), path) : page,
        anchor,
      })),
  );
  expect(
    links.filter(
      ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
    ),
  ).toEqual([]);
  expect(files.filter((file) => !links.some(({ page, target }) => target === file && page !== file))).toEqual(
    [],
  );
});
