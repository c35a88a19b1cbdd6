import { constants, inflateSync } from 'node:zlib';
import { setInflate } from '../read/geotiff/decompress.js';

/** Makes `decodeBlock` use Node's zlib in this thread, which is several times faster than the portable inflate. */
export function useNativeInflate(): void {
  setInflate((packed, maxBytes) => {
    // One chunk with a byte to spare spares zlib from allocating a second and joining them.
    const chunkSize = Math.max(maxBytes + 1, constants.Z_MIN_CHUNK);
    const bytes = inflateSync(packed, { chunkSize, maxOutputLength: maxBytes });
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  });
}
