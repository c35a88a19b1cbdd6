// What a user does in the workbench.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { pixelOf } from './browser.js';

export const ROOT = join(import.meta.dirname, '../..');
export const EXAMPLE = join(ROOT, 'examples/fable-field');
export const STATIC_PAGE = pathToFileURL(join(ROOT, 'dist/viewer/index.html')).href;
const DATA = join(ROOT, 'data/fable-field');

/** The example's files whose names match, by name. */
export const dataFiles = (pattern) =>
  Object.fromEntries(
    readdirSync(DATA)
      .filter((name) => pattern.test(name))
      .map((name) => [name, readFileSync(join(DATA, name))]),
  );

export async function drop(page, contents) {
  await page.waitForSelector('.app');
  const encoded = Object.entries(contents).map(([name, content]) => [
    name,
    Buffer.from(content).toString('base64'),
  ]);
  return page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files)
      dataTransfer.items.add(new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }, encoded);
}

export const button = (within, name) => within.getByRole('button', { name, exact: true });
export const field = (within, label) => within.getByLabel(label, { exact: true });
export const tab = (page, name) => page.getByRole('tab', { name, exact: true }).click();
export const fileCard = (page, name) => page.getByRole('group', { name, exact: true });

export async function enter(within, label, text) {
  await field(within, label).fill(text);
  await field(within, label).press('Enter');
}

export async function openSection(page, id) {
  const section = page.locator(`[data-section="${id}"]`);
  if ((await section.getAttribute('open')) === null) await section.locator('summary').first().click();
  return section;
}

/** The status of each finding that the page lists, by id. */
export async function statuses(page) {
  await tab(page, 'Findings');
  return page.evaluate(async () => {
    const closed = [...document.querySelectorAll('.page > details:not([open]) > summary')];
    for (const summary of closed) summary.click();
    await Promise.resolve();
    const findings = [...document.querySelectorAll('.finding')].map((each) => [
      each.dataset.id,
      each.classList[1],
    ]);
    for (const summary of closed) summary.click();
    return Object.fromEntries(findings);
  });
}

/** The same of a result. */
export const statusesIn = ({ findings }) =>
  Object.fromEntries(
    findings.filter(({ status }) => status !== 'not-applicable').map(({ id, status }) => [id, status]),
  );

/** It leaves the mouse's button down. */
export async function drag(page, from, to, steps = 3) {
  const [start, end] = [await pixelOf(page, ...from), await pixelOf(page, ...to)];
  await page.mouse.move(...start);
  await page.mouse.down();
  await page.mouse.move(...end, { steps });
}

/** The zip that a button saves, with its files by name. */
export async function saved(page, name = 'Save') {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  const bytes = readFileSync(await download.path());
  const files = unzipSync(bytes);
  return { bytes, files, json: (file) => JSON.parse(Buffer.from(files[file]).toString()) };
}

export function unpack({ files }, folder) {
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return folder;
}

/** `line` is a list where a word has a space in it. */
export const command = (folder, line) =>
  execFileSync(
    process.execPath,
    [join(ROOT, 'dist/cli/main.js'), ...(Array.isArray(line) ? line : line.split(' '))],
    { cwd: folder, stdio: 'pipe' },
  );

/** Goes back to the study as it was opened. */
export async function undoAll(page) {
  while (await button(page, 'Undo').isEnabled()) await button(page, 'Undo').click();
  await page.waitForSelector('.app:not([data-state=checking])');
}
