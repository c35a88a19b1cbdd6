import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { reviewAirport } from '../../src/node/index.js';
import { launchChromium, pixelOf, settled, startView, watchedPage } from '../support/browser.js';

const EXAMPLE = join(import.meta.dirname, '../../examples/fable-field');
const scratch = mkdtempSync(join(tmpdir(), 'ils-workbench-'));

// One page serves all the tests, in order, since opening an airport is the slow part.
let browser, view, page, errors;
beforeAll(async () => {
  [browser, view] = await Promise.all([launchChromium(), startView(join(EXAMPLE, 'airport.json'))]);
  ({ page, errors } = await watchedPage(browser, view.url));
  await settled(page);
});
afterAll(async () => {
  view?.stop();
  await browser?.close();
  rmSync(scratch, { recursive: true });
});

const click = (name) => page.getByRole('button', { name, exact: true }).click();
const verdictIs = (name) => page.locator('.answer .verdict', { hasText: new RegExp(`^${name}$`) }).waitFor();
const answerHas = (text) => page.locator('.answer', { hasText: text }).waitFor();
const listed = () => page.locator('.proposals button.finding').allTextContents();

async function downloaded(name) {
  const [download] = await Promise.all([page.waitForEvent('download'), click(name)]);
  return readFileSync(await download.path());
}

async function drag(from, to) {
  const [start, end] = [await pixelOf(page, ...from), await pixelOf(page, ...to)];
  await page.mouse.move(...start);
  await page.mouse.down();
  await page.mouse.move(...end, { steps: 4 });
}

test('a crane is not assessed until it has a height, and its verdict follows a drag', async () => {
  await click('+ Place a crane');
  await page.mouse.click(...(await pixelOf(page, 3000, 1690)));
  await verdictIs('Not assessed');
  await page.keyboard.type('100');
  await verdictIs('No conflict found');
  // The horizontal surface is 150 ft above the stop end's 2,214 ft. From 1,690 ft away, 100 ft is above the 100:1 slope.
  await answerHas(/2,364 ft above sea level.*Part 77 horizontal surface.*7460-1Notice is required/);

  // That is on the apron, and the transitional surface, which rises 1 in 7 from 500 ft out, is about 57 ft high there.
  await drag([3000, 1690], [3000, 900]);
  await verdictIs('Conflict');
  await answerHas(/stands on the apron.*clear of the Part 77 surfaces/);
  await page.mouse.up();
});

test('a drag is undone and redone in one step, by key and by button', async () => {
  await page.keyboard.press('Control+z');
  await answerHas(/No conflict found.*horizontal surface/);
  await page.keyboard.press('Control+Shift+z');
  await verdictIs('Conflict');
  await click('↶ Undo');
  await click('↶ Undo');
  await verdictIs('Not assessed');
  expect(await page.getByLabel('Height', { exact: true }).inputValue()).toBe('');
  await click('↷ Redo');
  await click('↷ Redo');
  await verdictIs('Conflict');
});

test('a height taken for an elevation is not cleared', async () => {
  await page.getByLabel('Measured from').selectOption('topElevationFt');
  await answerHas(/Not assessed.*under the ground/);
  await page.getByLabel('Height', { exact: true }).fill('2400');
  await answerHas(/Conflict.*The top proposed is 2,400 ft/);
});

test('a building is drawn, renamed, deleted and brought back', async () => {
  const corners = [];
  for (const corner of [
    [5000, 2000],
    [5600, 2000],
    [5600, 2400],
    [5000, 2400],
  ])
    corners.push(await pixelOf(page, ...corner));
  await click('+ Draw a building');
  for (const corner of corners.slice(0, -1)) await page.mouse.click(...corner);
  await page.mouse.dblclick(...corners.at(-1));
  await page.getByLabel('Name', { exact: true }).fill('<b>Shed</b>');
  await click('Delete');
  expect((await listed()).join()).not.toContain('Shed');
  await page.keyboard.press('Control+z');
  await page.getByRole('button', { name: '<b>Shed</b>: not assessed' }).waitFor();
});

test('an edit changes only the system on screen', async () => {
  await page.getByRole('tab', { name: 'Findings' }).click();
  await page.getByLabel('System', { exact: true }).selectOption({ label: 'ILS of runway 26' });
  await page.getByText('Runway 26, Category I,').waitFor();
  await page.getByLabel('Glide slope type').selectOption('capture-effect');
  const { systems } = JSON.parse(await downloaded('Save'));
  expect(systems.map(({ glideSlope }) => glideSlope.type)).toEqual(['null-reference', 'capture-effect']);
});

test('the saved file gets the same answers from a review, and the zip has its map', async () => {
  const airport = JSON.parse(await downloaded('Save'));
  expect(airport.proposals).toMatchObject([
    { name: 'Crane 1', role: 'obstacle', topElevationFt: 2400, points: Array(1).fill({}) },
    { name: '<b>Shed</b>', role: 'building', points: Array(4).fill({}) },
  ]);
  await page.getByRole('tab', { name: 'Files' }).click();
  const files = unzipSync(await downloaded('Save layers and report'));
  const inBrowser = JSON.parse(Buffer.from(files['review.json']).toString());
  const inNode = await reviewAirport(airport, { folder: EXAMPLE });
  expect(inBrowser.proposals).toEqual(inNode.proposals);
  expect(inBrowser.proposals.slice(-2).map(({ verdict }) => verdict)).toEqual(['conflict', 'not-assessed']);

  writeFileSync(join(scratch, 'map.html'), files['map.html']);
  const map = await watchedPage(browser, `file://${join(scratch, 'map.html')}`);
  await map.page.getByText('Crane 1: conflict').waitFor();
  expect([errors, map.errors]).toEqual([[], []]);
});
