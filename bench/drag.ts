import type { Page } from 'playwright-core';
import { launchChromium, pixelOf, settled, startView } from '../test/support/browser.js';

const MOVES = 40;

/** From each move of the pointer to the end of the frame that shows something. Each list is sorted. */
export interface DragTimes {
  /** The mast's critical area and Fresnel zones. */
  mastMs: number[];
  /** Its findings, its roughness and its ground profile. */
  findingsMs: number[];
  /** A building's verdict. */
  proposalMs: number[];
}

/** The page gives the class `fresh` to an answer that is for the pointer's last place. */
const WATCH = `
  window.times = { drawn: [], answered: [] };
  let isDrawn = false;
  const { stroke } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.stroke = function (...values) {
    isDrawn ||= this.canvas.closest('.moving') !== null;
    stroke.apply(this, values);
  };
  const afterFrame = () => new Promise((resume) => scheduler.postTask(resume, { priority: 'user-blocking' }));
  addEventListener('pointermove', async ({ buttons, timeStamp }) => {
    if (buttons === 0) return;
    isDrawn = false;
    for (let wasDrawn = false; ; ) {
      await new Promise(requestAnimationFrame);
      const isAnswered = document.querySelector('.fresh') !== null;
      await afterFrame();
      if (isDrawn && !wasDrawn) times.drawn.push(performance.now() - timeStamp);
      wasDrawn = isDrawn;
      if (isAnswered) return times.answered.push(performance.now() - timeStamp);
    }
  });`;

async function timeDrag(
  page: Page,
  [x, y]: [number, number],
): Promise<{ drawn: number[]; answered: number[] }> {
  await page.waitForTimeout(1000);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.evaluate('times = { drawn: [], answered: [] }');
  for (let move = 1; move <= MOVES; move++) {
    await page.mouse.move(x - 2 * move, y - 25 * Math.sin(move / 6) - 2);
    await page.waitForFunction(`times.answered.length >= ${move}`, undefined, { polling: 150 });
  }
  const times = await page.evaluate<{ drawn: number[]; answered: number[] }>('times');
  await page.mouse.up();
  for (const timesMs of Object.values(times)) timesMs.sort((a, b) => a - b);
  return times;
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
  await page.getByLabel('Height, ft', { exact: true }).fill('60');
  await settled(page);
  return (await timeDrag(page, [x, y])).answered;
}

export async function dragTimes(studyFile: string): Promise<DragTimes> {
  const [view, browser] = await Promise.all([startView(studyFile), launchChromium()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1500, height: 900 } });
    await page.goto(view.url);
    await settled(page);
    await page.getByRole('button', { name: 'Glide slope', exact: true }).click();
    await page.waitForTimeout(1000);
    await page.evaluate(WATCH);
    const { drawn, answered } = await timeDrag(page, await pixelOf(page, 1050, -430));
    await settled(page);
    return { mastMs: drawn, findingsMs: answered, proposalMs: await timeProposal(page) };
  } finally {
    await browser.close();
    view.stop();
  }
}
