// The GeoTIFF decoder's inner loops. `npx tsx scripts/build-wasm.ts` compiles them into
// src/read/geotiff/kernel-binary.ts, and src/read/geotiff/kernel.ts calls them.
export { markVoids, undoFloatPredictor } from './floats';
export { decodeLzw } from './lzw';

/** Where the caller's buffers may begin. */
export function firstFreeByte(): usize {
  return __heap_base;
}
