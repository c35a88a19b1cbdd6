import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type BrowserContext, type Page } from 'playwright-core';

const COMMAND = join(import.meta.dirname, '../../dist/cli/main.js');
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export function launchChromium(): Promise<Browser> {
  const onPath = process.env
    .PATH!.split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error('No Chromium is on PATH. Install it, or set CHROMIUM to its path.');
  return chromium.launch({ executablePath, args: QUIET });
}

/** Starts `ils-siting view`. */
export function startView(...args: string[]): Promise<{ url: string; stop(): void }> {
  const server = spawn(process.execPath, [COMMAND, 'view', ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return new Promise((started, failed) => {
    server.stdout.once('data', (text) =>
      started({ url: /http\S+/.exec(String(text))![0], stop: () => void server.kill() }),
    );
    server.once('exit', (code) => failed(new Error(`ils-siting view ended with ${code}`)));
  });
}

/** The pixel over a place in the runway frame, found as a user would find it: by the cursor's readout. */
export async function pixelOf(page: Page, alongFt: number, rightFt: number): Promise<[x: number, y: number]> {
  const box = (await page.locator('.map').boundingBox())!;
  const read = async (x: number, y: number): Promise<[number, number]> => {
    await page.mouse.move(box.x + x, box.y + y);
    const [, along, way, right, side] = /([\d,]+) ft (\w+) the threshold, ([\d,]+) ft (\w+)/.exec(
      (await page.locator('.cursor').textContent())!,
    )!;
    return [
      Number(along!.replaceAll(',', '')) * (way === 'past' ? 1 : -1),
      Number(right!.replaceAll(',', '')) * (side === 'right' ? 1 : -1),
    ];
  };
  // Under any notice, and above the scale.
  const y = Math.round(box.height) - 80;
  const [origin, across] = [await read(100, y), await read(600, y)];
  // The map is conformal, so one step gives both its scale and its turn.
  const [a, b] = [(across[0] - origin[0]) / 500, (across[1] - origin[1]) / 500];
  const [along, right] = [alongFt - origin[0], rightFt - origin[1]];
  return [
    box.x + 100 + (along * a + right * b) / (a * a + b * b),
    box.y + y + (right * a - along * b) / (a * a + b * b),
  ];
}

/** Waits until the workbench has nothing left to do, and is in this state. */
export async function settled(page: Page, state: 'current' | 'refused' | 'empty' = 'current'): Promise<void> {
  await page.waitForSelector(`.app[data-state=${state}]:has(.status:empty)`, { timeout: 120_000 });
}
/** Opens a page and lists its errors, and the requests that would leave this machine. Those are stopped. */
export async function watchedPage(
  browser: Browser | BrowserContext,
  url: string,
): Promise<{ page: Page; errors: string[]; requests: string[] }> {
  const page = await browser.newPage();
  await page.setViewportSize({ width: 1500, height: 900 });
  const [errors, requests]: [string[], string[]] = [[], []];
  page.on('pageerror', ({ message }) => errors.push(message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.route(/^https?:\/\/(?!127\.0\.0\.1:)/, (route) => {
    requests.push(route.request().url());
    return route.abort();
  });
  await page.goto(url);
  return { page, errors, requests };
}
