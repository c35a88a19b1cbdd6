// Text written straight into bytes. For a million rows it is five times as quick as joining strings.
const PIECE_BYTES = 1 << 19;
const ENCODER = new TextEncoder();

/** The two digits of each number below 100, with the first in the lower byte. */
const PAIRS = new Uint16Array(100).map((_, n) => 0x3030 | (n / 10) | ((n % 10) << 8));

export class ByteWriter {
  private bytes = new Uint8Array(2 * PIECE_BYTES);
  private view = new DataView(this.bytes.buffer);
  private spare: Uint8Array<ArrayBuffer> | undefined;
  private size = 0;

  get isFull(): boolean {
    return this.size >= PIECE_BYTES;
  }

  /** What has been written since the last call. It is good only until a write after the next call. */
  take(): Uint8Array {
    const piece = this.bytes.subarray(0, this.size);
    [this.bytes, this.spare, this.size] = [this.spare ?? new Uint8Array(2 * PIECE_BYTES), this.bytes, 0];
    this.view = new DataView(this.bytes.buffer);
    return piece;
  }

  byte(code: number): void {
    this.reserve(1);
    this.bytes[this.size++] = code;
  }

  /** Text that was encoded beforehand. */
  encoded(part: Uint8Array): void {
    this.reserve(part.length);
    this.bytes.set(part, this.size);
    this.size += part.length;
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    this.size += ENCODER.encodeInto(text, this.bytes.subarray(this.size)).written;
  }

  /** Writes the text only if it is all of characters that `isPlain` marks with 1, and says whether it did. */
  plainText(text: string, isPlain: Uint8Array): boolean {
    this.reserve(text.length);
    const { bytes, size } = this;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 127 || isPlain[code] === 0) return false;
      bytes[size + i] = code;
    }
    this.size += text.length;
    return true;
  }

  /** A count, from 0 to 999,999,999. */
  whole(value: number): void {
    this.reserve(12);
    if (value < 10_000)
      return this.lastDigits(value, 1 + +(value >= 10) + +(value >= 100) + +(value >= 1000));
    const high = (value / 10_000) | 0;
    this.whole(high);
    this.lastDigits(value - 10_000 * high, 4);
  }

  /**
   * As `String` would write it. Ours have two decimals, or eight in degrees, which makes that quick.
   * It takes the array, since a fraction passed alone would have to be boxed.
   */
  numberAt(values: Float64Array, index: number): void {
    const value = values[index]!;
    const size = Math.abs(value);
    let scale = 100;
    let scaled = Math.floor(size * 100 + 0.5);
    if (scaled / 100 !== size) scaled = Math.floor(size * (scale = 1e8) + 0.5);
    if (scaled / scale !== size || size >= 1e6 || (size < 1e-6 && size !== 0))
      return this.text(String(value));

    this.reserve(24);
    // A branch on the sign would be guessed wrong half the time.
    this.bytes[this.size] = 45;
    this.size += +(value < 0);
    const whole = size | 0;
    this.whole(whole);
    const fraction = (scaled - whole * scale) | 0;
    if (fraction === 0) return;
    this.bytes[this.size++] = 46;
    if (scale === 100) this.lastDigits(fraction, 2);
    else {
      this.lastDigits((fraction / 10_000) | 0, 4);
      this.lastDigits(fraction % 10_000, 4);
    }
    while (this.bytes[this.size - 1] === 48) this.size--;
  }

  /** Of a number below 10,000. It may write a little past them. */
  private lastDigits(value: number, count: number): void {
    const hundreds = (value / 100) | 0;
    const four = PAIRS[hundreds]! | (PAIRS[value - 100 * hundreds]! << 16);
    this.view.setUint32(this.size, four >>> (32 - 8 * count), true);
    this.size += count;
  }

  private reserve(count: number): void {
    if (this.size + count <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.size + count));
    larger.set(this.bytes);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}

export const encode = (text: string): Uint8Array => ENCODER.encode(text);

/** A table for `plainText`: the printable ASCII characters but these. */
export function allBut(characters: string): Uint8Array {
  return Uint8Array.from({ length: 128 }, (_, code) =>
    Number(code >= 32 && !characters.includes(String.fromCharCode(code))),
  );
}
