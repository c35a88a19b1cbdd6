import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { context } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { runStudy, writeResult } from '../../src/node/index.js';
import { launchChromium, pixelOf, watchedPage } from '../support/browser.js';
import { describeWithRealData, realData } from '../support/shared-data.js';
import { button, command } from '../support/workbench.js';

const ROOT = join(import.meta.dirname, '../..');
const EXAMPLE = join(ROOT, 'examples/fable-field');
const MARKUP = '</script><img src=x onerror="document.title=1">&amp;';

const folder = mkdtempSync(join(tmpdir(), 'ils-map-'));
let browser;

beforeAll(async () => {
  const study = JSON.parse(readFileSync(join(EXAMPLE, 'study.json'), 'utf8'));
  // A crane beside the runway's middle, far above the transitional surface.
  const crane = {
    type: 'Feature',
    properties: { id: MARKUP, top: 2500 },
    geometry: { type: 'Point', coordinates: [-99.488, 38.597] },
  };
  writeFileSync(
    join(folder, 'crane.geojson'),
    JSON.stringify({ type: 'FeatureCollection', features: [crane] }),
  );
  study.features.push({
    path: join(folder, 'crane.geojson'),
    role: 'obstacle',
    idField: 'id',
    elevationField: 'top',
    unit: 'ft',
  });
  await writeResult(
    await runStudy({ ...study, name: MARKUP }, { folder: EXAMPLE }),
    join(folder, 'out/fable-field'),
  );
  browser = await launchChromium();
});
afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

const open = (name) => watchedPage(browser, pathToFileURL(join(folder, 'out/fable-field', name)).href);

describe('map.html from a file', () => {
  test('draws with no request and no error, and opens on the airfield', async () => {
    const { page, errors, requests } = await open('map.html');
    const [[left], [right]] = [await pixelOf(page, 0, 0), await pixelOf(page, 7000, 0)];
    const { x, width } = await page.locator('.map').boundingBox();
    expect(left).toBeGreaterThan(x);
    expect(right).toBeLessThan(x + width);
    expect(right - left).toBeGreaterThan(width / 2);

    // The scale bar agrees with the runway, which is turned 6° from the screen's level.
    const barFt = Number((await page.locator('.scale').textContent()).replace(/\D/g, ''));
    const bar = await page.locator('.scale').boundingBox();
    expect((barFt * (right - left)) / bar.width / Math.cos((6 * Math.PI) / 180) / 7000).toBeCloseTo(1, 1);

    await page.getByRole('tab', { name: 'Layers' }).click();
    expect(await page.locator('input[name=critical-areas]').isChecked()).toBe(true);
    expect(await page.locator('input[name=surfaces]').isChecked()).toBe(false);
    expect(await page.locator('.map-legend').textContent()).not.toContain('Part 77 conical');
    await page.locator('input[name=surfaces]').check();
    expect(await page.locator('.map-legend').textContent()).toContain('Part 77 conical');
    expect([errors, requests]).toEqual([[], []]);
  });

  test('a click on a feature gives its numbers, paragraph and basis', async () => {
    const { page } = await open('map.html');
    await page.mouse.click(...(await pixelOf(page, 7500, 100)));
    const text = await page.locator('.popup details').first().innerText();
    expect(text).toMatch(/Localizer critical area[^]*2,000 ft[^]*400 ft[^]*1-16c[^]*unverified/);
  });

  test('a click on a finding zooms to it, and markup in a name shows as text', async () => {
    const { page, errors } = await open('map.html');
    expect(await page.locator('h1').textContent()).toBe(MARKUP);
    const before = await page.locator('.scale').textContent();
    await button(page.locator('[data-id="obstructions.part77"]'), 'Show on the map').click();
    await page.waitForTimeout(800);
    expect(await page.locator('.scale').textContent()).not.toBe(before);

    await page.keyboard.press('Escape');
    const { x, y, width, height } = await page.locator('.map').boundingBox();
    await page.mouse.click(x + width / 2, y + height / 2);
    expect(await page.locator('.popup summary').first().textContent()).toBe(MARKUP);
    expect(await page.locator('body img').count()).toBe(0);
    expect(errors).toEqual([]);
  });

  test('the base map is asked for only once it is chosen', async () => {
    const { page, requests } = await open('map.html');
    await page.getByRole('tab', { name: 'Layers' }).click();
    expect(requests).toEqual([]);
    await page.getByLabel('Base map').selectOption('streets');
    await expect.poll(() => requests[0] ?? '').toContain('openstreetmap.org');
  });
});

test('the map of a run with lidar opens with the runway and the clearing in view', async () => {
  command(folder, ['run', join(EXAMPLE, 'clearing.json'), '--out', 'out/clearing']);
  const { page } = await open('../clearing/map.html');
  const { x, width } = await page.locator('.map').boundingBox();
  const xOf = async (alongFt) => (await pixelOf(page, alongFt, 335))[0];
  // The trees stand from 1,480 to 2,351 ft before the threshold.
  expect(await xOf(-2351)).toBeGreaterThan(x);
  expect(await xOf(7000)).toBeLessThan(x + width);
  await button(page, 'Clearing').click();
  await expect.poll(async () => (await xOf(-1480)) - (await xOf(-2351))).toBeGreaterThan(width / 2);
});

/** Every proposal's label lies whole on the map, and on no other. */
async function expectLegible(page, names) {
  const labels = page.locator('.pin span');
  await expect.poll(() => labels.count()).toBe(names.length);
  expect((await labels.allTextContents()).map((text) => text.split(':')[0]).sort()).toEqual(names.toSorted());
  const map = await page.locator('.map').boundingBox();
  const boxes = await Promise.all((await labels.all()).map((label) => label.boundingBox()));
  const sharedArea = (a, b) =>
    Math.max(0, Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x)) *
    Math.max(0, Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y));
  for (const box of boxes) {
    expect(sharedArea(box, map)).toBeCloseTo(box.width * box.height);
    expect(boxes.filter((other) => sharedArea(box, other) > 0)).toEqual([box]);
  }
}

/** Five cranes within 400 ft of a place, and a tall one 2 miles north of it. */
function writeCranes(lat, lon) {
  const near = [0, 1, 2, 3, 4].map((i) => [
    `Tower crane ${i + 1}`,
    lat + 0.0002 * i,
    lon + 0.0003 * (i % 2),
    60 + 40 * i,
  ]);
  const rows = [...near, ['Far crane', lat + 0.03, lon, 600]];
  writeFileSync(join(folder, 'cranes.csv'), ['id,lat,lon,height_ft', ...rows].join('\n'));
  return rows.map(([name]) => name);
}

describe("a review's map.html", () => {
  let page, names;
  beforeAll(async () => {
    names = writeCranes(38.592, -99.485);
    command(folder, [
      'review',
      join(EXAMPLE, 'airport.json'),
      ...'--proposed crane=cranes.csv --out out/review'.split(' '),
    ]);
    ({ page } = await open('../review/map.html'));
  });

  test('opens with every proposal in view and legible', () =>
    expectLegible(page, [...names, 'Hangar 3', 'Maintenance hangar']));

  test('a click on a hangar gives one limit, in words', async () => {
    for (const name of ['Maintenance hangar', 'Hangar 3']) {
      await page.locator('.proposal-list button', { hasText: name }).click();
      await page.waitForTimeout(600);
      await page.getByRole('tab', { name: 'Findings' }).click();
      // Beside its pin, which is in the middle of the map.
      const { x, y, width, height } = await page.locator('.map').boundingBox();
      await page.mouse.click(x + width / 2 + 25, y + height / 2 + 12);
      await page.locator('.selected-proposal', { hasText: name }).waitFor();
      const text = await page.locator('body').innerText();
      expect(text.match(/The top may reach|Top allowed/g)).toEqual(['The top may reach']);
      expect(text).not.toMatch(/no-conflict-found|needs-study/);
    }
  });

  test.each(['review/report.html', 'review/map.html', 'fable-field/report.html'])(
    '%s does not scroll sideways on a phone',
    async (name) => {
      await page.setViewportSize({ width: 360, height: 740 });
      await page.goto(pathToFileURL(join(folder, 'out', name)).href);
      await page.locator('details').evaluateAll((all) => all.forEach((each) => (each.open = true)));
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    },
  );
});

describeWithRealData("San Francisco's map.html", () => {
  test('has every crane in view and legible', async () => {
    const cranes = writeCranes(37.613, -122.389);
    command(folder, [
      'review',
      '--nasr',
      realData('nasr'),
      ...'--airport SFO --proposed crane=cranes.csv --out out/sfo'.split(' '),
    ]);
    await expectLegible((await open('../sfo/map.html')).page, cranes);
  });
});

test('report.html needs nothing else, keeps markup as text, and fits the printed page', async () => {
  const { page, errors, requests } = await open('report.html');
  expect(await page.locator('h1').textContent()).toBe(MARKUP);
  expect(await page.locator('#penetrations').textContent()).toContain(MARKUP);
  // A letter page less its margins, at 96 pixels to the inch.
  await page.emulateMedia({ media: 'print' });
  await page.setViewportSize({ width: 681, height: 900 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(681);
  expect([errors, requests, await page.locator('img, script').count()]).toEqual([[], [], 0]);
});

test("the OpenLayers example draws an output folder in someone else's map", async () => {
  const bundler = await context({
    entryPoints: [join(ROOT, 'examples/output-folder/main.js')],
    bundle: true,
    format: 'esm',
    outdir: join(folder, 'out/openlayers'),
  });
  try {
    writeFileSync(join(folder, 'index.html'), readFileSync(join(ROOT, 'examples/output-folder/index.html')));
    const { port } = await bundler.serve({ servedir: folder, host: '127.0.0.1', port: 0 });
    const { page, errors } = await watchedPage(browser, `http://127.0.0.1:${port}/`);
    // The runway runs through the middle of the view, in its dark grey.
    await page.waitForFunction(() =>
      [...document.querySelectorAll('canvas')].some((canvas) => {
        const column = canvas.getContext('2d').getImageData(canvas.width / 2, 0, 1, canvas.height).data;
        return column.some((red, i) => i % 4 === 0 && Math.abs(red - 0x37) < 4 && column[i + 3] > 200);
      }),
    );
    expect(errors).toEqual([]);
  } finally {
    await bundler.dispose();
  }
});
