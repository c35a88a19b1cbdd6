// A result or a review is plain data, and holds no machine's paths. Writing a copy of one needs its files again.
import { resolve } from 'node:path';
import type { ReadingNotes } from '../airport/airport.js';
import { InputError } from '../base/errors.js';
import { recentValues } from '../base/tasks.js';
import type { Result } from '../results/result.js';
import { withScene, type Scene } from '../results/scene.js';
import { describeInputs, type Host } from '../run/run-study.js';
import { diskPath } from './disk-files.js';
import { onThisMachine } from './machine.js';

type Output = Pick<Result, 'inputs' | 'scene'>;

const MOST_REMEMBERED = 2000;
/** Where sets of files, known by their paths and hashes, were last read. It only spares a caller from saying so. */
const folders = recentValues<{ folder?: string }>(MOST_REMEMBERED);
const lastRead = (inputs: Output['inputs']): { folder?: string } =>
  folders(JSON.stringify(inputs), () => ({}));
const ownFolders = new WeakMap<Output['inputs'], string>();

export function rememberFolder<T extends Output>(output: T, folder: string): T {
  lastRead(output.inputs).folder = resolve(folder);
  ownFolders.set(output.inputs, resolve(folder));
  return output;
}

/**
 * Gives a copy its scene again, by `reopen`, if its files have not changed. Nothing is judged again.
 * Gives the absolute paths of its inputs, which no output may replace.
 */
export async function prepareToWrite(
  output: Output,
  inputFolder: string | undefined,
  reopen: (host: Host) => Promise<{ files: ReadingNotes['files']; scene: Scene }>,
): Promise<string[]> {
  const { inputs } = output;
  const folder = inputFolder ?? ownFolders.get(inputs) ?? lastRead(inputs).folder ?? '.';
  if (!output.scene) {
    try {
      await onThisMachine({ folder }, undefined, async (host) => {
        const { files, scene } = await reopen(host);
        const isSame = (await describeInputs(files, host)).every(({ path, sha256 }) =>
          inputs.some((input) => input.path === path && input.sha256 === sha256),
        );
        if (isSame) withScene(output, scene);
      });
    } catch (error) {
      // Without its files it still has all but its hillshades, and an export says what it lacks.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return inputs.map(({ path }) => diskPath(folder, path));
}
