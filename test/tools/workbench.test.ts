import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync, zipSync } from 'fflate';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { runStudy } from '../../src/node/index.js';
import { launchChromium, pixelOf, settled, startView, watchedPage } from '../support/browser.js';

const ROOT = join(import.meta.dirname, '../..');
const STUDY = join(ROOT, 'examples/fable-field/study.json');
const DATA = join(ROOT, 'data/fable-field');

let browser, view;
beforeAll(async () => void ([browser, view] = await Promise.all([launchChromium(), startView(STUDY)])));
// A page that is left open slows the next.
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(async () => {
  view?.stop();
  await browser?.close();
});

const statusOf = async (page, id) =>
  (await page.locator(`[data-id="${id}"]`).getAttribute('class')).split(' ')[1];
const dataFiles = (pattern) =>
  Object.fromEntries(
    readdirSync(DATA)
      .filter((name) => pattern.test(name))
      .map((name) => [name, readFileSync(join(DATA, name))]),
  );

function drop(page, contents) {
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

async function saved(page, name) {
  await page.getByRole('tab', { name: 'Files' }).click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name }).click(),
  ]);
  return readFileSync(await download.path());
}

async function served() {
  const watched = await watchedPage(browser, view.url);
  await settled(watched.page);
  return watched;
}

describe('served by the view command', () => {
  test('gives the findings and the layers that Node gives', async () => {
    const { page, errors, requests } = await served();
    const files = unzipSync(await saved(page, 'Save layers and report'));
    const read = (name) => JSON.parse(Buffer.from(files[name]).toString());
    const inNode = await runStudy(STUDY);
    const verdicts = ({ findings }) => findings.map(({ id, status }) => [id, status]);
    expect(verdicts(read('results.json'))).toEqual(verdicts(inNode));
    expect(read('roughness.geojson').features).toEqual(inNode.layers.roughness.features);
    expect(Buffer.from(files['map.html']).toString()).toMatch(/id="map-data">\{.*<script>.{100000}/s);
    expect([errors, requests]).toEqual([[], []]);
  });

  test('dragging the mast changes the findings and the profile, and the study saves with it', async () => {
    const { page, errors } = await served();
    expect([
      await statusOf(page, 'glide-slope.roughness'),
      await statusOf(page, 'glide-slope.offset'),
    ]).toEqual(['fail', 'pass']);
    const profile = await page.locator('.chart:visible').innerHTML();
    // The ditch is on the left, and the safety area reaches 250 ft.
    const [from, to] = [await pixelOf(page, 1000, -400), await pixelOf(page, 1000, 190)];
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 5 });
    await page.waitForSelector('[data-id="glide-slope.offset"].fail');
    await page.mouse.up();
    await settled(page);
    expect(await statusOf(page, 'glide-slope.grading-c')).toBe('pass');
    expect(await page.locator('.chart:visible').innerHTML()).not.toBe(profile);

    const { glideSlope, dem } = JSON.parse(await saved(page, 'Save study'));
    expect(Math.hypot(glideSlope.alongFt - 1000, glideSlope.rightFt - 190)).toBeLessThan(30);
    expect(dem).toEqual(JSON.parse(readFileSync(STUDY, 'utf8')).dem);
    expect(errors).toEqual([]);
  });

  test('the choices change the layers and findings, and a refused one is undone', async () => {
    const { page } = await served();
    expect(await page.locator('[data-id="glide-slope.pocs"]').count()).toBe(0);
    await page.getByLabel('Category').selectOption('III');
    await settled(page);
    expect(await statusOf(page, 'glide-slope.pocs')).toBe('pass');
    expect(await page.locator('[data-id="localizer.critical-area"]').textContent()).toContain(
      '7,000 ft by 500 ft',
    );

    const tchFt = async () => Number(/TCH ([\d.]+)/.exec(await page.locator('.summary').textContent())[1]);
    const setPedestal = async (text) => {
      await page.getByLabel('Pedestal').fill(text);
      await page.getByLabel('Pedestal').press('Enter');
      await settled(page);
      return tchFt();
    };
    const measuredTchFt = await tchFt();
    // Each foot of pedestal lowers the path by a foot (3-7c(4)).
    expect((await setPedestal('1')) - (await setPedestal('6'))).toBeCloseTo(5, 0);
    expect(await setPedestal('')).toBe(measuredTchFt);

    await page.getByLabel('Angle').fill('45');
    await page.getByLabel('Angle').press('Enter');
    await page.getByText('That change was undone').waitFor();
    expect([
      await page.getByLabel('Angle').inputValue(),
      await page.getByLabel('Category').inputValue(),
    ]).toEqual(['3', 'III']);
    // The refused change is not among those to undo.
    await page.getByRole('button', { name: 'Undo' }).click();
    await settled(page);
    expect(await page.getByLabel('Pedestal').inputValue()).toBe('6');
  });

  test('a click tells how tall a crane may be, and which surface controls it', async () => {
    const { page } = await served();
    await page.mouse.click(...(await pixelOf(page, 3000, 2400)));
    // The horizontal surface is 150 ft above the airport's highest point, the stop end at 2,214 ft.
    const text = await page.locator('.ceiling', { hasText: 'Controlled' }).textContent();
    expect(text).toContain('Part 77 horizontal surface, at 2,364 ft');
    const [tallFt, groundFt] = [/be (\d+) ft tall/, /ground is at ([\d,.]+)/].map((pattern) =>
      Number(pattern.exec(text)[1].replace(',', '')),
    );
    expect(Math.abs(tallFt + groundFt - 2364)).toBeLessThan(1.1);
  });

  test('a click in a critical area says that nothing may be built', async () => {
    const { page } = await served();
    await page.mouse.click(...(await pixelOf(page, 400, -430)));
    expect(await page.locator('.ceiling', { hasText: 'no-build' }).textContent()).toMatch(
      /^Nothing may be built here.*runway 08/,
    );
  });

  test('a bad file gives a message and loses no edits', async () => {
    const { page } = await served();
    await page.getByLabel('Glide slope type').selectOption('sideband-reference');
    await drop(page, { 'airfield-3m.tif': 'not a TIFF' });
    await page.getByRole('alert').getByText('airfield-3m.tif').waitFor();
    await settled(page);
    await page.getByLabel('Aircraft', { exact: true }).selectOption('small');
    await settled(page);
    expect(await statusOf(page, 'glide-slope.grading-b')).toBe('fail');
    expect(JSON.parse(await saved(page, 'Save study'))).toMatchObject({
      glideSlope: { type: 'sideband-reference' },
      aircraft: { size: 'small' },
    });
  });

  test('the search shows its layer, and jumps to a candidate', async () => {
    const { page } = await served();
    await page.getByRole('tab', { name: 'Search' }).click();
    await page.getByRole('button', { name: 'Find the best sites' }).click();
    await page.locator('.candidate').first().click({ timeout: 200_000 });
    await settled(page);
    expect(await page.locator('.map-legend').textContent()).toContain('Suitability');
    expect(Number(await page.getByLabel('Mast right').inputValue())).toBeGreaterThan(0);
    expect(await statusOf(page, 'glide-slope.roughness')).toBe('pass');
  });
});

describe('as a static file', () => {
  const open = () => watchedPage(browser, pathToFileURL(join(ROOT, 'dist/viewer/index.html')).href);

  test('takes a study, then a DEM, then a zipped shapefile', async () => {
    const { page, errors, requests } = await open();
    const { dem, features, ...bare } = JSON.parse(readFileSync(STUDY, 'utf8'));
    await drop(page, { 'study.json': JSON.stringify(bare) });
    await settled(page);
    expect([
      await statusOf(page, 'glide-slope.roughness'),
      await statusOf(page, 'glide-slope.critical-area'),
    ]).toEqual(['not-assessed', 'not-assessed']);
    await drop(page, dataFiles(/^airfield/));
    await page.waitForSelector('[data-id="glide-slope.roughness"].fail', { state: 'attached' });
    await drop(page, { 'taxiways.zip': zipSync(dataFiles(/^taxiways/)) });
    await page.waitForSelector('[data-id="glide-slope.critical-area"].inconclusive', { state: 'attached' });
    expect([errors, requests]).toEqual([[], []]);
  });

  test('asks for the files that a study names, and runs when they come', async () => {
    const { page } = await open();
    await drop(page, { 'study.json': readFileSync(STUDY) });
    await page.getByRole('alert').getByText('airfield-3m.tif').waitFor();
    await drop(page, dataFiles(/^(?!proposed)/));
    await page.waitForSelector('[data-id="obstructions.terps"].fail', { state: 'attached' });
  });

  test('keeps a DEM until a runway is typed in', async () => {
    const { page } = await open();
    await drop(page, dataFiles(/^airfield/));
    const typed = {
      'Threshold latitude': '38-36-00N',
      'Threshold longitude': '-99.5',
      'Threshold elevation': '2200',
      'Stop end latitude': '38.602',
      'Stop end longitude': '-99.47563',
    };
    for (const [label, text] of Object.entries(typed)) await page.getByLabel(label).fill(text);
    await page.getByRole('button', { name: 'Start' }).click();
    await page.waitForSelector('[data-id="glide-slope.roughness"]:not(.not-assessed)', { state: 'attached' });
  });
});
