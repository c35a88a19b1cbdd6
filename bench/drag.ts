import { launchChromium, pixelOf, settled, startView } from '../test/support/browser.js';

const MOVES = 40;

/** The milliseconds from each move of the mast to the frame that shows its layers and findings. */
export async function dragTimesMs(studyFile: string): Promise<number[]> {
  const [view, browser] = await Promise.all([startView(studyFile), launchChromium()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1500, height: 900 } });
    await page.goto(view.url);
    await settled(page);
    await page.getByRole('button', { name: 'Glide slope', exact: true }).click();
    await page.waitForTimeout(1000);
    const [x, y] = await pixelOf(page, 1050, -430);
    await page.mouse.move(x, y);
    await page.mouse.down();
    for (let move = 1; move <= MOVES; move++) {
      await page.mouse.move(x - 2 * move, y - 25 * Math.sin(move / 6) - 2);
      await page.waitForFunction((count) => performance.getEntriesByName('redraw').length >= count, move, {
        polling: 150,
      });
    }
    return await page.evaluate(() => performance.getEntriesByName('redraw').map(({ duration }) => duration));
  } finally {
    await browser.close();
    view.stop();
  }
}
