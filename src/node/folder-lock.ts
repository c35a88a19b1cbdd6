// One writer at a time in a folder. A writer's staging folder is its lock, and its name tells whose it is.
import { createHash } from 'node:crypto';
import { lstatSync, readdirSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { InputError } from '../base/errors.js';
import { cleaningUp, makeScratchFolder, removeFolder } from './scratch.js';
import { writing } from './write-file.js';

const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
const MOST_WAIT_MS = 20_000;
/** A process id may be another machine's, or have been given out again. So a writer also touches its folder. */
const TOUCH_MS = 10_000;
const ABANDONED_MS = 300_000;
/** Some disks keep dates only to 2 s. */
const CLOCK_SLACK_MS = 2000;

function isRunning(pid: number, silentMs: number): boolean {
  // In a container, every run may get the same id.
  if (pid === process.pid) return silentMs < 1000 * process.uptime() + CLOCK_SLACK_MS;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** The staging folders of other writers that are still at work. Those of writers that were killed are removed. */
function otherWriters(folder: string, own: string): string[] {
  // A file server has a clock of its own.
  const nowMs = lstatSync(own).mtimeMs;
  return readdirSync(folder).flatMap((name) => {
    const [, pid, machine = MACHINE] = /^\.ils-siting-(\d+)-(?:(\w{8})-)?\w{6}$/.exec(name) ?? [];
    const path = join(folder, name);
    const stats = pid && path !== own && lstatSync(path, { throwIfNoEntry: false });
    if (!stats) return [];
    const silentMs = nowMs - stats.mtimeMs;
    if (silentMs < ABANDONED_MS && (machine !== MACHINE || isRunning(Number(pid), silentMs))) return [path];
    removeFolder(path);
    return [];
  });
}

/** Gives `work` an empty staging folder inside `folder`, once no other writer has one there. */
export function withFolderLock<T>(folder: string, work: (staging: string) => Promise<T>): Promise<T> {
  let staging: string | undefined;
  let toucher: NodeJS.Timeout | undefined;
  const release = (): void => {
    clearInterval(toucher);
    if (staging) removeFolder(staging);
  };
  const touch = (): void => {
    try {
      removeFolder(makeScratchFolder(staging!));
    } catch {
      // If the folder is gone, the next write to it says so.
    }
  };
  return cleaningUp(release, async () => {
    const giveUpMs = Date.now() + MOST_WAIT_MS;
    for (;;) {
      // Each writer shows itself before it looks, so of two that start together at least one sees the other.
      staging = writing(folder, () => makeScratchFolder(folder, `${MACHINE}-`));
      const [other] = writing(folder, () => otherWriters(folder, staging!));
      if (!other) break;
      release();
      if (Date.now() > giveUpMs)
        throw new InputError(
          `another run is writing here. Wait for it, or choose another folder. If none is, delete ${other}.`,
          { file: folder },
        );
      await pause(50 + 200 * Math.random());
    }
    toucher = setInterval(touch, TOUCH_MS).unref();
    return work(staging);
  });
}
