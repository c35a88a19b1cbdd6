// TIFF's LZW, in AssemblyScript. Every string in the table is a run of earlier output, so an entry is only
// an address and a length, and most codes cost one 16-byte copy with no branch on their kind.

const CLEAR: u32 = 256;
const END: u32 = 257;
const FIRST_CODE: u32 = 258;
/** Like libtiff, allow an encoder to be 1,024 codes late in clearing a full table. */
const TABLE_SIZE: u32 = 5120;
/** Some encoders write the end code at the wrong width, or leave it out. */
const TRAILING_BYTES: usize = 4;

const LITERALS = memory.data(256 + 16, 16);
const ADDRESSES = memory.data(TABLE_SIZE * 4, 16);
const LENGTHS = memory.data(TABLE_SIZE * 4, 16);

// The clear and end codes keep a length of zero.
for (let code: u32 = 0; code < CLEAR; code++) {
  store<u8>(LITERALS + code, code);
  store<u32>(code << 2, LITERALS + code, ADDRESSES);
  store<u32>(code << 2, 1, LENGTHS);
}

/** The number of bytes written, or -1 for a damaged stream. Both buffers need 8 KB of slack after their ends. */
export function decodeLzw(input: usize, inputBytes: usize, output: usize, maxBytes: usize): i32 {
  const inputEnd = input + inputBytes;
  const outputEnd = output + maxBytes;
  if (inputBytes < 2 || bswap<u32>(load<u32>(input)) >> 23 !== CLEAR) return -1;

  let bit: u64 = u64(input) << 3;
  const bitEnd: u64 = u64(inputEnd) << 3;
  let to = output;
  let width: u32 = 9;
  let next = FIRST_CODE;
  let widenAt: u32 = 512;
  while (to < outputEnd) {
    const code = (bswap<u32>(load<u32>(usize(bit >> 3))) << (u32(bit) & 7)) >> (32 - width);
    bit += width;
    if (bit > bitEnd) break;
    const from = load<u32>(code << 2, ADDRESSES);
    const length = load<u32>(code << 2, LENGTHS);
    v128.store(to, v128.load(from));

    if (length - 1 >= 16 || code + 1 >= next) {
      if (code === END) return i32(to - output);
      if (code === CLEAR) {
        width = 9;
        next = FIRST_CODE;
        widenAt = 512;
        continue;
      }
      if (code >= next) return -1;
      for (let i: u32 = 16; i < length; i += 16) v128.store(to + i, v128.load(from + i));
      // The newest string ends with the first byte that this copy wrote.
      store<u8>(to + length - 1, load<u8>(from + length - 1));
    }

    // The new entry is this string and the byte that will follow it.
    store<u32>(next << 2, to, ADDRESSES);
    store<u32>(next << 2, length + 1, LENGTHS);
    to += length;
    if (++next === widenAt) {
      if (next === TABLE_SIZE) return -1;
      width++;
      widenAt = width < 12 ? 1 << width : TABLE_SIZE;
    }
  }
  return to > outputEnd || usize(bit >> 3) + TRAILING_BYTES < inputEnd ? -1 : i32(to - output);
}
