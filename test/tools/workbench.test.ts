// Siting an ILS in the workbench. The tests of a group share one page, since opening it is the slow part.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { runStudy } from '../../src/node/index.js';
import { NEEDS } from '../../src/results/needs.js';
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
  STATIC_PAGE,
  statuses,
  statusesIn,
  tab,
  undoAll,
  unpack,
} from '../support/workbench.js';

const STUDY = join(EXAMPLE, 'study.json');
const RUNWAY = {
  'Landing end': '08',
  'Threshold elevation, ft': '2,200',
  'Stop end elevation, ft': '2214 ft',
  'Threshold latitude': '38-36-00N',
  'Threshold longitude': '-99.5',
  'Stop end latitude': '38.602',
  'Stop end longitude': '-99.47563',
};
const scratch = mkdtempSync(join(tmpdir(), 'ils-workbench-'));

let browser, page, errors, requests;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true });
});
afterEach(() => expect([errors.splice(0), requests]).toEqual([[], []]));

async function open(context, url) {
  ({ page, errors, requests } = await watchedPage(context, url));
  page.setDefaultTimeout(60_000);
}

function madeTiff(name, options = '') {
  const path = join(scratch, name);
  execFileSync('gdal_create', [...`-outsize 8 8 -ot Float32 -burn 900 ${options}`.trim().split(' '), path]);
  return { [name]: readFileSync(path) };
}

const alert = (text) => page.getByRole('alert').filter({ hasText: text }).waitFor();
const valueOf = (label) => field(page, label).inputValue();
const opacityOf = (selector) =>
  page
    .locator(selector)
    .first()
    .evaluate((each) => getComputedStyle(each).opacity);

describe('a study that `view` serves', () => {
  let view, inNode;
  beforeAll(async () => {
    [view, inNode] = await Promise.all([startView(STUDY), runStudy(STUDY)]);
    await open(browser, view.url);
    await settled(page);
  });
  afterEach(() => undoAll(page));
  afterAll(async () => {
    view?.stop();
    await page.close();
  });

  test('the page, and the report that it saves, give what Node gives', async () => {
    expect(await statuses(page)).toEqual(statusesIn(inNode));
    expect(await page.locator('.conclusion h2').textContent()).toBe('Unsuitable');
    const { files, json } = await saved(page, 'Save the report');
    expect(statusesIn(json('results.json'))).toEqual(statusesIn(inNode));
    expect(json('roughness.geojson').features).toEqual(inNode.layers.roughness.features);
    expect(Buffer.from(files['map.html']).toString()).toMatch(/id="map-data">\{.*<script>.{100000}/s);
  });

  test('a drag updates the findings that follow the mast, and marks the rest as out of date', async () => {
    await tab(page, 'Findings');
    const profile = await page.locator('.chart').innerHTML();
    // The ditch is on the left, and the safety area reaches 250 ft.
    await drag(page, [1000, -400], [1000, 190]);
    await page.waitForSelector('[data-id="glide-slope.offset"].fail.fresh');
    await page.getByText('Out of date').waitFor();
    await expect.poll(() => opacityOf('[data-id="obstructions.terps"]')).toBe('0.45');
    expect(await page.locator('.chart').innerHTML()).not.toBe(profile);
    // Saving does not wait for the run.
    const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Control+s')]);
    expect(download.suggestedFilename()).toBe('fable-field-08-fictional.zip');
    await page.mouse.up();
    await settled(page);
    expect(await opacityOf('[data-id="obstructions.terps"]')).toBe('1');
    const { glideSlope } = (await saved(page)).json('study.json');
    expect(Math.hypot(glideSlope.alongFt - 1000, glideSlope.rightFt - 190)).toBeLessThan(30);
    // An existing mast is spared the rule on taxiways in its critical area.
    expect(glideSlope.status).toBe('proposed');
  });

  test('the mast follows the cursor past the threshold, and the map keeps its size', async () => {
    const mapBox = await page.locator('.map').boundingBox();
    await drag(page, [1000, -400], [300, -400]);
    for (const alongFt of [100, -100, -400]) {
      // The readout moves the mouse, so the drag is let go meanwhile.
      await page.mouse.up();
      await page.waitForSelector('.app:not([data-state=checking])');
      const [x, y] = await pixelOf(page, alongFt, -400);
      const ring = page.getByLabel('Glide slope mast');
      await ring.hover();
      await page.mouse.down();
      await page.mouse.move(x, y, { steps: 4 });
      const box = await ring.boundingBox();
      expect(Math.hypot(box.x + box.width / 2 - x, box.y + box.height / 2 - y)).toBeLessThan(2);
      expect(await page.locator('.map').boundingBox()).toEqual(mapBox);
    }
    await page.mouse.up();
  });

  test('Esc puts a dragged mast back', async () => {
    await drag(page, [1000, -400], [300, -400]);
    await page.keyboard.press('Escape');
    await page.mouse.move(...(await pixelOf(page, 100, -400)));
    await page.mouse.up();
    await settled(page);
    expect((await saved(page)).json('study.json').glideSlope).toMatchObject({ alongFt: 1000, rightFt: -400 });
  });

  test('a value that cannot be used gets a message at its field, and undoes no other edit', async () => {
    await tab(page, 'Site');
    await enter(page, 'Mast right, ft', '-450');
    await enter(page, 'Angle, °', '30');
    await alert('Angle, °: 30 is out of range. Give from 1 to 10. It is still 3.');
    for (const text of ['abc', '4-']) {
      await enter(page, 'Mast along, ft', text);
      await alert(`Mast along, ft: "${text}" is not a number. It is still 1,000.`);
      expect(await valueOf('Mast along, ft')).toBe(text);
    }
    await settled(page);
    expect(await page.locator('.facts').textContent()).toContain(
      '3°, 1,000 ft from the threshold, 450 ft left',
    );
  });

  test('a glide slope that is set to none and back stands in the same place', async () => {
    await tab(page, 'Site');
    await field(page, 'Glide slope type').selectOption('none');
    await settled(page);
    expect(await page.locator('.facts').textContent()).not.toContain('Glide slope');
    await field(page, 'Glide slope type').selectOption('null-reference');
    expect((await saved(page)).json('study.json').glideSlope).toEqual(
      JSON.parse(readFileSync(STUDY, 'utf8')).glideSlope,
    );
  });

  test('typing the place of an existing mast does not state its type', async () => {
    await tab(page, 'Site');
    await field(page, 'Glide slope type').selectOption('');
    await field(page, 'The mast is').selectOption('existing');
    await settled(page);
    await enter(page, 'Mast right, ft', '-410');
    const { glideSlope } = (await saved(page)).json('study.json');
    expect([glideSlope.rightFt, glideSlope.type]).toEqual([-410, undefined]);
  });

  test('the choices change the findings', async () => {
    await tab(page, 'Site');
    const tchFt = async () => Number(/TCH ([\d.]+)/.exec(await page.locator('.facts').textContent())[1]);
    await enter(page, 'Pedestal, ft', '1');
    await settled(page);
    const higherFt = await tchFt();
    await enter(page, 'Pedestal, ft', '6');
    await field(page, 'Category').selectOption('III');
    await settled(page);
    // Each foot of pedestal lowers the path by a foot (3-7c(4)).
    expect(higherFt - (await tchFt())).toBeCloseTo(5, 0);
    expect(statusesIn(inNode)).not.toHaveProperty(['glide-slope.pocs']);
    expect(await statuses(page)).toHaveProperty(['glide-slope.pocs']);
  });

  test('every key that a finding can wait for has a field', async () => {
    await tab(page, 'Site');
    const names = await page.evaluate(async () => {
      for (
        let closed;
        (closed = document.querySelector('.page details:not([open]) > summary'));
        await Promise.resolve()
      )
        closed.click();
      return [...document.querySelectorAll('.page [name], .page [data-section]')].map(
        (each) => each.name || each.dataset.section,
      );
    });
    const keys = Object.values(NEEDS).flatMap(({ keys, kind }) =>
      kind === 'value' ? keys.filter((key) => !key.includes(' ')) : [],
    );
    expect(keys.length).toBeGreaterThan(25);
    expect(keys.filter((key) => !names.includes(key))).toEqual([]);

    await page.locator('[name="runway.opposite.approachLightsFt"]').fill('1,400');
    await page.locator('[data-section=absent]').getByLabel('water').check();
    await page.getByLabel('No outer').check();
    await page.getByLabel('No outer').uncheck();
    expect((await saved(page)).json('study.json')).toMatchObject({
      runway: { id: '08', opposite: { approachLightsFt: 1400 } },
      absent: ['water'],
      markers: { outer: { distanceFt: 29_000 } },
    });
    await page.locator('[data-section=keys] > summary').click();
  });

  test('a click tells how tall a crane may be, or that nothing may be built', async () => {
    await page.mouse.click(...(await pixelOf(page, 400, -430)));
    expect(await page.locator('.ceiling', { hasText: 'no-build' }).textContent()).toMatch(
      /^Nothing may be built here.*runway 08/,
    );
    await page.keyboard.press('Escape');
    await page.mouse.click(...(await pixelOf(page, 3000, 2400)));
    // The horizontal surface is 150 ft above the airport's highest point, the stop end at 2,214 ft.
    const text = await page.locator('.ceiling', { hasText: 'Controlled' }).textContent();
    expect(text).toContain('Part 77 horizontal surface, at 2,364 ft');
    const [tallFt, groundFt] = [/be (\d+) ft tall/, /ground is at ([\d,.]+)/].map((pattern) =>
      Number(pattern.exec(text)[1].replace(',', '')),
    );
    expect(Math.abs(tallFt + groundFt - 2364)).toBeLessThan(1.1);
    await page.keyboard.press('Escape');
  });

  test('a decision holds in the command too, and goes stale when the finding gets worse', async () => {
    await tab(page, 'Findings');
    const card = page.locator('[data-id="obstructions.terps"]');
    await button(card, 'Waive…').click();
    await field(card, 'Reason').fill('The tower is lit.');
    // A look at another panel loses nothing, and leaves no height limits on the map.
    await tab(page, 'Proposals');
    await page.locator('.map-legend').getByText('Height limits').waitFor();
    await tab(page, 'Findings');
    expect(await page.locator('.map-legend').textContent()).not.toContain('Height limits');
    expect(await field(card, 'Reason').inputValue()).toBe('The tower is lit.');
    await enter(card, 'Decided by', 'An engineer');
    // A waiver needs its reference.
    expect(await button(page, 'Undo').isDisabled()).toBe(true);
    await enter(card, 'Approved change proposal', 'NCP 1');
    await card.locator('.decision.pass', { hasText: /^Waived by An engineer on .*NCP 1/ }).waitFor();
    await settled(page);
    expect(await page.locator('.conclusion h2').textContent()).toBe('Undecided');
    const result = await runStudy(join(unpack(await saved(page), join(scratch, 'decided')), 'study.json'));
    expect(result.conclusion.state).toBe('undecided');

    // A lower path brings the surface down on the tower.
    await tab(page, 'Site');
    await enter(page, 'Angle, °', '2.8');
    await tab(page, 'Findings');
    await card.getByText('This decision is stale').waitFor();
  });

  test('the page answers an edit during a search, whose list then overwrites nothing', async () => {
    await tab(page, 'Options');
    await button(page, 'Find the best sites').click();
    await tab(page, 'Site');
    await enter(page, 'Angle, °', '3.1');
    await field(page, 'Localizer array').selectOption('8-wide');
    await settled(page);
    expect(await page.locator('.facts').textContent()).toMatch(/8-wide.*3\.1°/);
    await tab(page, 'Options');
    const first = button(page, 'Move it here').first();
    await first.waitFor({ timeout: 200_000 });
    await page.getByText('This is out of date').waitFor();
    expect(await first.isDisabled()).toBe(true);
    expect(await page.locator('.map-legend').textContent()).not.toContain('Suitability');

    await undoAll(page);
    await first.click();
    await settled(page);
    expect(await page.locator('.map-legend').textContent()).toContain('Suitability');
    expect(await button(page, 'Move it here').last().isEnabled()).toBe(true);
    expect((await statuses(page))['glide-slope.roughness']).toBe('pass');

    const runway = { threshold: { lat: 40, lon: -100 }, stopEnd: { lat: 40, lon: -99.975 } };
    await drop(page, { 'other.json': JSON.stringify({ runway }) });
    await settled(page);
    await tab(page, 'Options');
    expect(await page.locator('.candidate').count()).toBe(0);
  });

  test('in dark mode, text stands out from its ground', async () => {
    await page.emulateMedia({ colorScheme: 'dark' });
    await tab(page, 'Site');
    const pairs = await page.evaluate(() =>
      [
        ...document.querySelectorAll(
          'h1, h2, label, input, select, summary, dd, [role=tab], button:enabled:not(.handle), .legend span, .map-legend p',
        ),
      ].map((each) => {
        let ground = each;
        while (getComputedStyle(ground).backgroundColor === 'rgba(0, 0, 0, 0)') ground = ground.parentElement;
        const context = new OffscreenCanvas(1, 1).getContext('2d');
        // WCAG's relative luminance.
        const luminanceOf = (color) => {
          context.fillStyle = color;
          context.fillRect(0, 0, 1, 1);
          const [r, g, b] = [...context.getImageData(0, 0, 1, 1).data].map((value) => (value / 255) ** 2.2);
          return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
        };
        return [
          each.textContent,
          luminanceOf(getComputedStyle(each).color),
          luminanceOf(getComputedStyle(ground).backgroundColor),
        ];
      }),
    );
    expect(pairs[0][1]).toBeGreaterThan(pairs[0][2]);
    expect(pairs.filter(([, ink, ground]) => Math.max(ink / ground, ground / ink) < 4.5)).toEqual([]);
    await page.emulateMedia({ colorScheme: 'light' });
  });

  test('a reload brings back the edits, and once the server has stopped, Undo and Save still work', async () => {
    await tab(page, 'Site');
    await enter(page, 'Mast right, ft', '-450');
    await page.getByText('Kept in this browser').waitFor();
    page.once('dialog', (dialog) => dialog.accept());
    await page.reload();
    await alert('Your earlier changes');
    await settled(page);

    view.stop();
    await drop(page, { 'crane.csv': 'id,lat,lon,height_ft\nCrane,38.61,-99.49,50' });
    await alert(/the server has stopped|Nothing can be checked/);
    await page.getByText('server has stopped').first().waitFor();
    const { files, json } = await saved(page);
    await alert('Saved, but without airfield-3m.tif');
    expect(Object.keys(files).sort()).toEqual(['study-files/crane.csv', 'study.json']);
    expect(json('study.json')).toMatchObject({
      glideSlope: { rightFt: -450 },
      dem: JSON.parse(readFileSync(STUDY, 'utf8')).dem,
    });
    await button(page, 'Undo').click();
    await settled(page);
    expect(errors.splice(0).filter((text) => !text.includes('ERR_CONNECTION'))).toEqual([]);
    await page.goto(STATIC_PAGE);
  });
});

describe('the static page, from empty', () => {
  let context;
  beforeAll(async () => open((context = await browser.newContext()), STATIC_PAGE));
  afterAll(() => context.close());

  test('a TIFF with no georeference is listed with its fault, and can be removed', async () => {
    await drop(page, madeTiff('plain.tif'));
    await drop(page, {
      ...dataFiles(/^(airfield|county|obstacles)/),
      'taxiways.zip': zipSync(dataFiles(/^taxiways/)),
      'notes.pdf': '',
    });
    await alert('Not taken: notes.pdf');
    await fileCard(page, 'plain.tif').locator('.note.fail').waitFor();
    await button(fileCard(page, 'plain.tif'), 'Remove').click();
    // The finer DEM is first.
    expect(await page.locator('.file b').allTextContents()).toEqual([
      'airfield-3m.tif',
      'county-30m.tif',
      'obstacles.shp',
      'taxiways.zip',
    ]);
  });

  test('a mistyped stop end can be corrected, and an elevation may have a comma', async () => {
    await button(page, 'Give the runway').click();
    for (const [label, text] of Object.entries({ ...RUNWAY, 'Stop end longitude': '-99.74563' }))
      await enter(page, label, text);
    await alert(/its ends are [\d,]+ ft apart/);
    expect(await button(page, 'Undo').isEnabled()).toBe(true);
    await enter(page, 'Stop end longitude', RUNWAY['Stop end longitude']);
    await settled(page);
    expect(await valueOf('Threshold elevation, ft')).toBe('2,200');
    expect((await saved(page)).json('study.json').runway).toEqual({
      id: '08',
      threshold: { lat: 38.6, lon: -99.5, elevationFt: 2200 },
      stopEnd: { lat: 38.602, lon: -99.47563, elevationFt: 2214 },
    });
  });

  test("the DEM's unit is used though it is chosen after the drop", async () => {
    await tab(page, 'Files');
    const card = fileCard(page, 'airfield-3m.tif');
    await card.getByText('No vertical unit is declared').waitFor();
    // It holds meters, so as feet it is 1,500 ft under the runway.
    await field(card, 'Height unit').selectOption('ft');
    await settled(page, 'refused');
    await field(card, 'Height unit').selectOption('m');
    await settled(page);
    expect(await card.locator('.note').count()).toBe(0);
  });

  test("another airport's DEM is said at once to be of no use", async () => {
    await drop(page, madeTiff('elsewhere.tif', '-a_srs EPSG:26911 -a_ullr 720000 5200000 720008 5199992'));
    await alert('elsewhere.tif does not reach this airport');
    await button(page, 'Undo').click();
  });

  test('a reload, and then a crash, bring back the study, its files and its history', async () => {
    await settled(page);
    const before = await statuses(page);
    expect(before['obstructions.terps']).toBe('fail');
    await page.getByText('Kept in this browser').waitFor();
    await page.reload();
    await settled(page);
    expect(await statuses(page)).toEqual(before);

    await button(page, 'Redo').click();
    await alert('elsewhere.tif');
    await page.getByText('Kept in this browser').waitFor();
    await page.goto('chrome://crash').catch(() => {});
    await open(context, STATIC_PAGE);
    await alert('elsewhere.tif');
    await button(page, 'Undo').click();
    await settled(page);
    expect(await statuses(page)).toEqual(before);
  });

  test('a remedy is applied, compared with the kept option, and saved as a zip that the command runs', async () => {
    await tab(page, 'Site');
    await openSection(page, 'keys');
    await (await openSection(page, 'analyses')).getByLabel('obstructions').check();
    await settled(page);
    await tab(page, 'Options');
    await button(page, 'Keep this as an option').click();
    await enter(page, 'Name of option 1', 'As it stands');
    await button(page, 'Find remedies').click();
    await button(page.locator('.remedy', { hasText: /^Remove.*Radio tower/ }).first(), 'Apply').click({
      timeout: 200_000,
    });
    await page.getByText('This is out of date').waitFor();
    await button(page, 'Compare').click();
    const row = page.locator('.differences tr', { hasText: 'TERPS final approach surfaces' }).first();
    await row.waitFor();
    const shown = await row
      .locator('.badge')
      .evaluateAll((badges) => badges.map(({ classList }) => classList[1]));
    expect(shown[0]).toBe('fail');

    const zip = await saved(page);
    command(unpack(zip, join(scratch, 'options')), 'compare option-1.json study.json --out out');
    const { options, differences } = JSON.parse(
      readFileSync(join(scratch, 'options/out/compare.json'), 'utf8'),
    );
    expect(options[0].name).toBe('As it stands');
    expect(differences.find(({ finding }) => finding === 'obstructions.terps').statuses).toEqual(shown);

    await tab(page, 'Files');
    page.once('dialog', (dialog) => dialog.accept());
    await button(page, 'Start over').click();
    await settled(page, 'empty');
    await drop(page, { 'saved.zip': zip.bytes });
    await settled(page);
    await page.getByText(/Taken as done:.*Radio tower/).waitFor();
    await tab(page, 'Options');
    expect(await valueOf('Name of option 1')).toBe('As it stands');
  });

  test('a study asks for its files, and a point cloud that is dropped gives a clearing plan', async () => {
    const { lidar, ...bare } = JSON.parse(readFileSync(join(EXAMPLE, 'clearing.json'), 'utf8'));
    await drop(page, { 'clearing.json': JSON.stringify(bare) });
    await alert(/until you drop parcels\.shp/);
    expect(await fileCard(page, 'parcels.shp').locator('details[open]').count()).toBe(0);
    await drop(page, dataFiles(/^(parcels|obstacles)/));
    await settled(page);
    expect(await page.locator('.map-legend').textContent()).not.toContain('Clearing');
    await drop(page, dataFiles(/\.las$/));
    await settled(page);
    expect(await field(fileCard(page, 'approach.las'), 'Use as').inputValue()).toBe('lidar');
    expect(await page.locator('.map-legend').textContent()).toContain('Clearing');
  });

  test("a second tab does not write over the first one's work", async () => {
    await page.getByText('Kept in this browser').waitFor();
    const first = page;
    await open(context, STATIC_PAGE);
    await button(page, 'Redo').waitFor();
    await button(first, 'Undo').click();
    await first.getByText('Kept in this browser').waitFor();
    await button(page, 'Undo').click();
    await alert('Another tab has changed the same work');
  });
});

test('where the browser cannot store the work, the page says so and warns before it is left', async () => {
  const context = await browser.newContext();
  await context.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('The disk is full.', 'QuotaExceededError');
    };
  });
  await open(context, STATIC_PAGE);
  await enter(page, 'Landing end', '08');
  await alert(/not keeping your work.*The disk is full/);
  await field(page, 'Width, ft').click();
  const [dialog] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })]);
  expect(dialog.type()).toBe('beforeunload');
  // Chromium can crash when a page that has shown this dialog is closed. The checks are done by then.
  await dialog.dismiss();
  await context.close().catch(() => undefined);
});
