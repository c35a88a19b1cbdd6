// Reviewing a plan in the workbench. One page serves all the tests, in order, since opening an airport is the slow part.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { launchChromium, pixelOf, settled, startView, watchedPage } from '../support/browser.js';
import {
  button,
  command,
  dataFiles,
  drag,
  drop,
  enter,
  EXAMPLE,
  field,
  fileCard,
  openSection,
  saved,
  tab,
  undoAll,
  unpack,
} from '../support/workbench.js';

const DRAWING = dataFiles(/dxf$/)['proposed-hangars.dxf'].toString();
const scratch = mkdtempSync(join(tmpdir(), 'ils-workbench-'));

let browser, view, page, errors;
beforeAll(async () => {
  [browser, view] = await Promise.all([launchChromium(), startView(join(EXAMPLE, 'airport.json'))]);
  ({ page, errors } = await watchedPage(browser, view.url));
  page.setDefaultTimeout(60_000);
  await settled(page);
});
afterAll(async () => {
  view?.stop();
  await browser?.close();
  rmSync(scratch, { recursive: true });
});
afterEach(() => expect(errors).toEqual([]));

const answerHas = (text) =>
  expect
    .poll(() => page.locator('.selected-proposal .answer').textContent(), {
      timeout: 60_000,
    })
    .toMatch(text);
const alert = (text) => page.getByRole('alert').filter({ hasText: text }).waitFor();
const listed = () => page.locator('.proposal-list button').allTextContents();

async function drawBuilding(corners) {
  const pixels = [];
  for (const corner of corners) pixels.push(await pixelOf(page, ...corner));
  await button(page, '+ Draw a building').click();
  for (const pixel of pixels.slice(0, -1)) await page.mouse.click(...pixel);
  await page.mouse.dblclick(...pixels.at(-1));
}

test('a crane is not assessed until it has a height, and its verdict follows a drag', async () => {
  await button(page, '+ Place a crane').click();
  await page.mouse.click(...(await pixelOf(page, 3000, 1900)));
  await answerHas(/^Not assessed.*no height yet/);
  await page.keyboard.type('100');
  await field(page, 'Swing of its jib, ft').fill('0');
  // The horizontal surface is 150 ft above the stop end's 2,214 ft. From 1,900 ft away, 100 ft is above the 100:1 slope.
  await answerHas(
    /^No conflict found.*2,364 ft above sea level.*Part 77 horizontal surface.*7460-1Notice is required/,
  );

  // That is on the apron, and the transitional surface, which rises 1 in 7 from 500 ft out, is about 57 ft high there.
  await drag(page, [3000, 1900], [3000, 900]);
  await answerHas(/^Conflict by itself.*clear of the Part 77 surfaces/);
  await page.mouse.up();
});

test('a drag is undone and redone in one step, by key and by button', async () => {
  await page.keyboard.press('Control+z');
  await answerHas(/^No conflict found.*horizontal surface/);
  await page.keyboard.press('Control+Shift+z');
  await answerHas(/^Conflict/);
  for (let step = 0; step < 3; step++) await button(page, 'Undo').click();
  await answerHas(/^Not assessed/);
  expect(await field(page, 'Height, ft').inputValue()).toBe('');
  for (let step = 0; step < 2; step++) await button(page, 'Redo').click();
  await answerHas(/^No conflict found/);
});

test("a crane's swing is drawn, and judged", async () => {
  await field(page, 'Swing of its jib, ft').fill('900');
  // The jib reaches to 1,000 ft from the centerline, where the transitional surface is 500 / 7 = 71 ft high.
  await answerHas(/^Conflict.*clear of the Part 77 surfaces/);
  const [[left], [right]] = [await pixelOf(page, 2100, 1900), await pixelOf(page, 3900, 1900)];
  expect((await page.locator('.outlines circle').boundingBox()).width / (right - left)).toBeCloseTo(1, 1);
  await field(page, 'Swing of its jib, ft').fill('0');
});

test('a height taken for an elevation is not cleared, and no verdict stands beside text that is no height', async () => {
  await field(page, 'Measured').selectOption('topElevationFt');
  await answerHas(/^Not assessed.*under the ground/);
  await field(page, 'Height, ft').fill('24oo');
  await alert('Height, ft: "24oo" is not a number.');
  await answerHas(/^Not assessed.*no height yet/);
  await enter(page, 'Height, ft', '2,40');
  await alert('"2,40" is not clear');
  await answerHas(/^Not assessed.*no height yet/);
  await field(page, 'Height, ft').fill("2,400'");
  await answerHas(/^Conflict.*The top proposed is 2,400 ft/);
});

test('an outline that crosses itself, and a name that is taken, each get a message', async () => {
  const [a, b, c, d] = [
    [5000, 2000],
    [5600, 2000],
    [5600, 2400],
    [5000, 2400],
  ];
  const before = await listed();
  await drawBuilding([a, c, b, d]);
  await alert('That outline crosses itself');
  expect(await listed()).toHaveLength(before.length);

  await drawBuilding([a, b, c, d]);
  await answerHas(/no height yet/);
  for (const name of ['crane 1', 'Hangar 3']) {
    await enter(page, 'Name', name);
    await alert('Name: Another proposal has this name. It is still Building 1.');
  }
  await enter(page, 'Name', '<b>Shed</b>');
  expect((await listed()).join()).toContain('<b>Shed</b>');
});

test('Backspace on a button deletes nothing, and on the map it deletes what Undo brings back', async () => {
  await button(page, 'Save').focus();
  await page.keyboard.press('Backspace');
  expect((await listed()).join()).toContain('Shed');
  await page.locator('.map').focus();
  await page.keyboard.press('Backspace');
  expect((await listed()).join()).not.toContain('Shed');
  await page.keyboard.press('Control+z');
  expect((await listed()).join()).toContain('Shed');
});

test('switching systems keeps the zoom, and an edit changes only the system on screen', async () => {
  await button(page, 'Glide slope').click();
  await page.waitForTimeout(600);
  const scale = await page.locator('.scale').evaluate((each) => each.outerHTML);
  await tab(page, 'Site');
  await field(page, 'System').selectOption({ label: 'ILS of runway 26' });
  await page.getByText('Can a Category I ILS serve runway 26?').waitFor();
  await page.waitForTimeout(300);
  expect(await page.locator('.scale').evaluate((each) => each.outerHTML)).toBe(scale);
  await field(page, 'Glide slope type').selectOption('capture-effect');
  const { systems } = (await saved(page)).json('airport.json');
  expect(systems.map(({ glideSlope }) => glideSlope.type)).toEqual(['null-reference', 'capture-effect']);
  await button(page, 'Undo').click();
});

test("with a revised drawing of the same name, `review` on the saved zip gives the page's verdicts", async () => {
  await settled(page);
  await tab(page, 'Proposals');
  expect(await listed()).toContain('Hangar 3 No conflict found');
  // Its thickness, which is its height, goes from 48 ft to 200 ft.
  await drop(page, { 'proposed-hangars.dxf': DRAWING.replace('14.6304', '60.96') });
  await settled(page);
  await tab(page, 'Proposals');
  const shown = await listed();
  expect(shown).toContain('Hangar 3 Conflict');

  const folder = unpack(await saved(page), join(scratch, 'saved'));
  command(folder, 'review airport.json --out out');
  const { proposals, plan } = JSON.parse(readFileSync(join(folder, 'out/review.json'), 'utf8'));
  const lines = (answers) =>
    answers
      .map(({ sourceId, verdict }) => `${sourceId} ${verdict.replaceAll('-', ' ')}`.toLowerCase())
      .sort();
  expect(lines(proposals)).toEqual(shown.map((line) => line.toLowerCase()).sort());

  const report = await saved(page, 'Save the report');
  expect(report.json('review.json')).toMatchObject({ plan: { verdict: plan.verdict } });
  expect(lines(report.json('review.json').proposals)).toEqual(lines(proposals));
  const map = await watchedPage(
    browser,
    pathToFileURL(join(unpack(report, join(scratch, 'report')), 'map.html')).href,
  );
  await map.page.getByText('Crane 1: conflict').waitFor();
  expect(map.errors).toEqual([]);
  await map.page.close();
});

test('a drawing under a new name offers its layers and its system, and Findings says that it leaves them out', async () => {
  await undoAll(page);
  await tab(page, 'Files');
  await button(fileCard(page, 'proposed-hangars.dxf'), 'Remove').click();
  await drop(page, { 'hangars-b.dxf': DRAWING });
  const card = fileCard(page, 'hangars-b.dxf');
  await card.getByText('Choose its layers, and its coordinate system').waitFor();
  expect(await page.locator('body').innerText()).not.toMatch(/Pick one with|Set "crs"/);
  await field(card, 'Status').selectOption('proposed');
  for (const layer of ['Hangar 3', 'Maintenance hangar']) await card.getByLabel(layer).check();
  await field(card, 'Height unit').selectOption('m');
  await card.getByRole('button', { name: 'EPSG:26914' }).click();
  await settled(page);
  expect(await page.locator('.conclusion h2').textContent()).toContain('1 is in conflict');
  await tab(page, 'Proposals');
  expect(await listed()).toEqual(['Maintenance hangar Conflict', 'Hangar 3 No conflict found']);
  await tab(page, 'Findings');
  await page.getByText('They leave out 2 proposals').waitFor();
});

test('the keyboard alone places a crane, moves it and the mast, and undoes that', async () => {
  const { keyboard } = page;
  async function tabTo(target) {
    for (let presses = 0; !(await target.evaluate((each) => each === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(80);
      await keyboard.press('Tab');
    }
  }
  await page.getByRole('tab', { name: 'Findings' }).focus();
  await keyboard.press('ArrowRight');
  await tabTo(button(page, '+ Place a crane'));
  await keyboard.press('Enter');
  await keyboard.press('Enter');
  await page.locator('input:focus').waitFor();
  await keyboard.type('300');
  await answerHas(/^Conflict.*The top proposed is 2,[45]/);
  await openSection(page, 'points');
  const latitude = async () => Number(await field(page, 'Latitude').inputValue());
  const before = await latitude();

  await tabTo(page.getByLabel('Glide slope mast'));
  const { x } = await page.getByLabel('Glide slope mast').boundingBox();
  await keyboard.press('Shift+ArrowRight');
  expect((await page.getByLabel('Glide slope mast').boundingBox()).x).toBeGreaterThan(x);
  await keyboard.press('Control+z');
  expect((await page.getByLabel('Glide slope mast').boundingBox()).x).toBe(x);

  await tabTo(page.locator('.pin', { hasText: 'Crane 1' }));
  await keyboard.press('Shift+ArrowUp');
  // A degree of latitude is about 364,200 ft there.
  expect(((await latitude()) - before) * 364_200).toBeCloseTo(100, -0.5);
  await keyboard.press('Delete');
  expect((await listed()).join()).not.toContain('Crane');
});
