// Temporary folders that are removed however the work ends, Ctrl-C included.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Threads share the process id, so the main thread can find the folders of the others. */
const PREFIX = `.ils-siting-${process.pid}-`;

/** One set for the process, as its signals are. */
const cleanUps = new Set<() => void>();

function cleanUpAll(): void {
  for (const cleanUp of [...cleanUps].reverse()) cleanUp();
}

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, onSignal);
  process.off('exit', cleanUpAll);
}

function onSignal(signal: NodeJS.Signals): void {
  // A program with a listener of its own decides whether to stop. If it does stop, 'exit' cleans up.
  if (process.listenerCount(signal) > 1) return;
  try {
    cleanUpAll();
  } finally {
    stopListening();
    process.kill(process.pid, signal);
  }
}

/** Node hears a signal only between turns of its event loop. Two turns are sure to include that moment. */
export async function hearSignals(): Promise<void> {
  await nextTurn();
  await nextTurn();
}

/** Runs `cleanUp` when the work ends, or when the process is stopped first. */
export async function cleaningUp<T>(cleanUp: () => void, work: () => Promise<T>): Promise<T> {
  if (cleanUps.size === 0) {
    for (const signal of SIGNALS) process.prependListener(signal, onSignal);
    process.on('exit', cleanUpAll);
  }
  cleanUps.add(cleanUp);
  try {
    return await work();
  } finally {
    await hearSignals();
    cleanUp();
    cleanUps.delete(cleanUp);
    if (cleanUps.size === 0) stopListening();
  }
}

export const removeFolder = (folder: string): void =>
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });

export const makeScratchFolder = (parent: string, tag = ''): string =>
  mkdtempSync(join(parent, PREFIX + tag));

/** `make` is called only once signals are being heard, so that no moment is left in which the folder could stay. */
export function inScratchFolder<T>(make: () => string, work: (folder: string) => Promise<T>): Promise<T> {
  let folder: string | undefined;
  return cleaningUp(
    () => void (folder && removeFolder(folder)),
    () => work((folder = make())),
  );
}

/** Removes what any thread of this process has left in a folder. Only the main thread hears signals. */
export function removeScratchFolders(parent: string): void {
  try {
    for (const name of readdirSync(parent)) if (name.startsWith(PREFIX)) removeFolder(join(parent, name));
  } catch {
    // The folder has not been made yet.
  }
}
