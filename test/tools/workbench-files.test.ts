// Files that change under the workbench. The airport has no ILS to predict and no terrain, so that each run is quick.
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium, settled, startView, watchedPage } from '../support/browser.js';
import {
  button,
  dataFiles,
  drop,
  enter,
  field,
  fileCard,
  openSection,
  saved,
  STATIC_PAGE,
  tab,
} from '../support/workbench.js';

const STUDY = {
  runway: {
    id: '08',
    threshold: { lat: 38.6, lon: -99.5, elevationFt: 2200 },
    stopEnd: { lat: 38.602, lon: -99.47563, elevationFt: 2214 },
  },
  analyses: ['obstructions'],
};
/** A mile south of the runway, where the horizontal surface is at 2,214 + 150 = 2,364 ft. */
const row = (name, topFt) => `${name},38.586,-99.49,${topFt}\n`;
const table = (name, topFt) => `id,lat,lon,top_ft\n${row(name, topFt)}`;
const proposed = (path) => ({ path, role: 'obstacle', status: 'proposed' });
const scratch = mkdtempSync(join(tmpdir(), 'ils-workbench-'));

let browser, page, errors;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true });
});
afterEach(async () => {
  await page.close();
  expect(errors).toEqual([]);
});

async function open(url) {
  ({ page, errors } = await watchedPage(browser, url));
  page.setDefaultTimeout(60_000);
}

const alert = (text) => page.getByRole('alert').filter({ hasText: text }).waitFor();

async function inConflict() {
  await settled(page);
  await tab(page, 'Proposals');
  return page.locator('.proposal-list .fail b').allTextContents();
}

test('a served file that changes on disk puts the answers out of date, and is then read whole', async () => {
  const [studyFile, tableFile] = [join(scratch, 'study.json'), join(scratch, 'masts.csv')];
  writeFileSync(studyFile, JSON.stringify({ ...STUDY, features: [proposed('masts.csv')] }));
  writeFileSync(tableFile, table('Low', 2250));
  const view = await startView(studyFile);
  onTestFinished(view.stop);
  await open(view.url);
  expect(await inConflict()).toEqual([]);
  await tab(page, 'Site');
  await field(page, 'Category').selectOption('II');
  await settled(page);

  appendFileSync(tableFile, row('Tall', 2400));
  await button(page, 'Save the report').click();
  await alert('Nothing was saved. masts.csv: this file has changed on disk');
  await settled(page, 'refused');
  // The new file was never judged, so it is not saved as if it had been.
  expect(Object.keys((await saved(page)).files)).toEqual(['study.json']);
  expect(errors.splice(0).filter((text) => !text.includes('412'))).toEqual([]);

  await Promise.all([page.waitForEvent('load'), button(page, 'Read it again').click()]);
  expect(await inConflict()).toEqual(['Tall']);
  expect((await saved(page)).json('study.json').category).toBe('II');

  appendFileSync(studyFile, '\n');
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await alert('study.json has changed on disk');
});

async function openStudy(features, files) {
  await open(STATIC_PAGE);
  await drop(page, { 'study.json': JSON.stringify({ ...STUDY, features }), ...files });
}

async function replace(card, name, text) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(card, 'Replace…').click()]);
  await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
  await page.getByRole('group', { name }).filter({ hasText: 'dropped' }).first().waitFor();
}

test("a revised drawing's new layer is read if every layer was, and is named if not", async () => {
  const drawing = dataFiles(/dxf$/)['proposed-hangars.dxf'].toString();
  // A copy of the maintenance hangar, which is too tall.
  const hangar = drawing.slice(drawing.lastIndexOf('0\nLWPOLYLINE'), drawing.lastIndexOf('0\nENDSEC'));
  const revised = drawing.replace(hangar, hangar + hangar.replace('Maintenance hangar', 'Annex'));
  const entry = { ...proposed('plan.dxf'), idField: 'Layer', crs: 'EPSG:26914', unit: 'm' };
  await openStudy([{ ...entry, layer: ['Hangar 3', 'Maintenance hangar'] }], { 'plan.dxf': drawing });
  await settled(page);
  await drop(page, { 'plan.dxf': revised });
  await alert(/Replaced: plan.dxf.*read too: Annex/s);
  await settled(page);
  await tab(page, 'Proposals');
  expect(await page.locator('.proposal-list b').allTextContents()).toContain('Annex');

  await button(page, 'Undo').click();
  await tab(page, 'Files');
  await enter(await openSection(page, 'features.0 plan.dxf'), 'Layer', 'Hangar 3');
  await replace(fileCard(page, 'plan.dxf'), 'plan-b.dxf', revised);
  await alert('not read until you choose them: Annex.');
  await fileCard(page, 'plan-b.dxf').getByText('left out here: Annex and Maintenance hangar').waitFor();
  expect(Object.keys((await saved(page)).files)).toEqual(['study-files/plan-b.dxf', 'study.json']);
});

test('one dropped file never stands for two files of its name', async () => {
  await openStudy([proposed('phase-1/masts.csv'), proposed('phase-2/masts.csv')], {
    'masts.csv': table('Low', 2250),
  });
  await alert('Not taken: masts.csv');
  await replace(fileCard(page, 'masts.csv').filter({ hasText: 'phase-1' }), 'masts.csv', table('Low', 2250));
  await settled(page, 'refused');
  await replace(fileCard(page, 'masts.csv').filter({ hasText: 'phase-2' }), 'masts.csv', table('Tall', 2400));
  await page.waitForSelector('.app[data-state=current]');
  expect(await inConflict()).toEqual(['Tall']);
  const { files, json } = await saved(page);
  expect(json('study.json').features.map(({ path }) => Buffer.from(files[path]).toString())).toEqual([
    table('Low', 2250),
    table('Tall', 2400),
  ]);
});

test('a file replaces one whose name differs only in case, and what is left over is named', async () => {
  await openStudy([proposed('Masts.csv'), { path: 'obstacles.shp', role: 'obstacle' }], {
    'Masts.csv': table('Low', 2250),
    'extra.csv': table('Other', 2250),
    ...dataFiles(/^obstacles/),
  });
  await alert(/Not used until.*extra\.csv/);
  await drop(page, { 'MASTS.CSV': table('Tall', 2400), ...dataFiles(/^obstacles.sh[px]/) });
  await alert('obstacles.dbf is still the earlier one');
  expect(await inConflict()).toEqual(['Tall']);
  expect(await page.locator('.proposal-list button').count()).toBe(1);
});

test("a saved zip's option is kept beside another of the same name", async () => {
  await openStudy([], {});
  await settled(page);
  await tab(page, 'Options');
  await button(page, 'Keep this as an option').click();
  const plan = strToU8(JSON.stringify({ ...STUDY, name: 'Option 1', category: 'III' }));
  await drop(page, { 'saved.zip': zipSync({ 'study.json': plan, 'option-1.json': plan }) });
  await page.getByText('Can a Category III ILS').waitFor();
  const { json } = await saved(page);
  expect([json('option-1.json').category, json('option-2.json').category]).toEqual([undefined, 'III']);
});

test('the page warns before it is left with text in a field, and keeps that text', async () => {
  await openStudy([], {});
  await settled(page);
  await tab(page, 'Site');
  await field(page, 'Angle, °').fill('3.1');
  const warned = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
  await Promise.all([warned, page.evaluate(() => location.reload())]);
  await page.getByText('Kept in this browser').waitFor();
  await page.reload();
  await settled(page);
  expect((await saved(page)).json('study.json').glideSlope).toEqual({ angleDeg: 3.1 });
});
