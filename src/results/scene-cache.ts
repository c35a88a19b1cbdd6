// A result is plain data. Its scene can be worked out again from its study and files, and is kept only to save that time.
import type { Result } from './result.js';
import type { Scene } from './scene.js';

const scenes = new WeakMap<object, Scene>();

/** It is found by the result's layers, so that a shallow copy of the result finds it too. */
export function keepScene({ layers }: Pick<Result, 'layers'>, scene: Scene): void {
  scenes.set(layers, scene);
}

export function keptScene({ layers }: Pick<Result, 'layers'>): Scene | undefined {
  return scenes.get(layers);
}
