// Takes the README's screenshot, of the example in the workbench.
import { launchChromium, settled, startView } from '../test/support/browser.js';

const [view, browser] = await Promise.all([startView('examples/fable-field/study.json'), launchChromium()]);
const page = await browser.newPage({ viewport: { width: 1560, height: 860 } });
await page.goto(view.url);
await settled(page);
await page.getByRole('button', { name: 'Glide slope', exact: true }).click();
await page.waitForTimeout(1500);
await page.screenshot({ path: 'docs/fable-field.png' });
await browser.close();
view.stop();
