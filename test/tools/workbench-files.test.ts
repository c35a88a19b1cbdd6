// Files that change under the workbench. The airport has no ILS to predict and no terrain, so that each run is quick.
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium, settled, startView, watchedPage } from '../support/browser.js';
import { button, field, saved, tab } from '../support/workbench.js';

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
