// The signal's inner loops. `npm run make:wasm` compiles them into src/signal/kernel-binary.ts.
export { marchCurrents } from './march';
export { addPlateFields } from './plates';

/** Where the caller's buffers may begin. */
export function firstFreeByte(): usize {
  return __heap_base;
}
