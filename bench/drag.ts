import type { Page } from 'playwright-core';
import { launchChromium, pixelOf, settled, startView } from '../test/support/browser.js';

const MOVES = 40;

export interface DragTimes {
  /** From each move of the mast to the frame that shows its layers and findings. */
  mastMs: number[];
  /** From each move of the pointer that drags a building to the frame that shows its verdict. */
  proposalMs: number[];
}

/** Drags from a pixel, and gives the durations that the page measured under `name`, one for each move. */
async function timeDrag(page: Page, [x, y]: [number, number], name: string): Promise<number[]> {
  await page.waitForTimeout(1000);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.evaluate(() => performance.clearMeasures());
  for (let move = 1; move <= MOVES; move++) {
    await page.mouse.move(x - 2 * move, y - 25 * Math.sin(move / 6) - 2);
    await page.waitForFunction(
      (wanted) => performance.getEntriesByName(wanted.name).length >= wanted.move,
      { name, move },
      { polling: 150 },
    );
  }
  const timesMs = await page.evaluate(
    (each) => performance.getEntriesByName(each).map(({ duration }) => duration),
    name,
  );
  await page.mouse.up();
  return timesMs.sort((a, b) => a - b);
}

async function timeProposal(page: Page): Promise<number[]> {
  await page.getByRole('tab', { name: 'Proposals' }).click();
  await page.getByRole('button', { name: 'Airfield', exact: true }).click();
  await page.waitForTimeout(1000);
  const [x, y] = await pixelOf(page, 2500, -800);
  await page.getByRole('button', { name: 'Draw a building' }).click();
  await page.mouse.click(x - 15, y - 10);
  await page.mouse.click(x + 15, y - 10);
  await page.mouse.click(x + 15, y + 10);
  await page.mouse.dblclick(x - 15, y + 10);
  await page.getByLabel('Height', { exact: true }).fill('60');
  return timeDrag(page, [x, y], 'verdict');
}

/** Each list is sorted. */
export async function dragTimes(studyFile: string): Promise<DragTimes> {
  const [view, browser] = await Promise.all([startView(studyFile), launchChromium()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1500, height: 900 } });
    await page.goto(view.url);
    await settled(page);
    await page.getByRole('button', { name: 'Glide slope', exact: true }).click();
    await page.waitForTimeout(1000);
    const mastMs = await timeDrag(page, await pixelOf(page, 1050, -430), 'redraw');
    await settled(page);
    return { mastMs, proposalMs: await timeProposal(page) };
  } finally {
    await browser.close();
    view.stop();
  }
}
