// Takes the manual's pictures of the example airport, with the built command.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { launchChromium, settled, startView } from '../test/support/browser.js';
import { followGuide } from '../test/support/guides.js';

const STUDY = 'examples/fable-field/study.json';
const AIRPORT = 'examples/fable-field/airport.json';
const CLEARING = 'examples/fable-field/clearing.json';
const SCREENING =
  'roughness --dem data/fable-field/airfield-3m.tif --vertical-unit m --threshold -99.5,38.6 --stop-end -99.47563,38.602';
/** The top of its report: the answer, the plan and the rough side. */
const SCREENING_PX = 1060;
const WINDOW_PX = { width: 1280, height: 760 };
/** As wide as a US Letter page, and as tall as what the report prints on its first. */
const SHEET_PX = { width: 816, height: 1016 };
/** Long enough for the map to finish zooming and drawing. */
const DRAWING_MS = 2000;

async function save(page: Page, name: string): Promise<void> {
  await page.waitForTimeout(DRAWING_MS);
  await page.screenshot({ path: `docs/pictures/${name}.png` });
}

async function saveWorkbench(page: Page, file: string, button: RegExp, name: string): Promise<void> {
  const view = await startView(file);
  try {
    await page.goto(view.url);
    await settled(page);
    await page.getByRole('button', { name: button }).first().click();
    await save(page, name);
  } finally {
    view.stop();
  }
}

const folder = mkdtempSync(join(tmpdir(), 'ils-siting-pictures-'));
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: WINDOW_PX });
  page.setDefaultTimeout(120_000);
  await saveWorkbench(page, STUDY, /^Glide slope$/, 'fable-field');
  await saveWorkbench(page, AIRPORT, /^Maintenance hangar Conflict/, 'review');

  execFileSync(process.execPath, ['dist/cli/main.js', 'run', STUDY, '--out', folder]);
  await page.goto(pathToFileURL(join(folder, 'map.html')).href);
  await save(page, 'map');

  followGuide('walk-through', join(folder, 'guide'), '## Your own airport');
  await page.setViewportSize(SHEET_PX);
  await page.goto(pathToFileURL(join(folder, 'guide/out/final/report.html')).href);
  await save(page, 'report');

  execFileSync(process.execPath, ['dist/cli/main.js', 'run', CLEARING, '--out', folder]);
  await page.goto(pathToFileURL(join(folder, 'report.html')).href);
  await page.locator('#clearing').evaluate((section) => section.scrollIntoView());
  await save(page, 'clearing');

  const screened = join(folder, 'roughness');
  execFileSync(process.execPath, ['dist/cli/main.js', ...SCREENING.split(' '), '--out', screened]);
  await page.setViewportSize({ ...SHEET_PX, height: SCREENING_PX });
  await page.goto(pathToFileURL(join(screened, 'report.html')).href);
  await save(page, 'roughness');
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
