// The loops that visit every cell of the ground. `npm run make:wasm` compiles them into src/terrain/kernel-binary.ts.
export { moveTowardMean } from './mean';
export { survey } from './survey';

/** Where the caller's buffers may begin. */
export function firstFreeByte(): usize {
  return __heap_base;
}
