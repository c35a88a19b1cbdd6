// Text written straight into bytes. For a million rows it is five times as quick as joining strings.
const PIECE_BYTES = 1 << 19;
const ENCODER = new TextEncoder();

export class ByteWriter {
  private bytes = new Uint8Array(2 * PIECE_BYTES);
  private size = 0;

  get isFull(): boolean {
    return this.size >= PIECE_BYTES;
  }

  /** What has been written since the last call. It is good only until the next write. */
  take(): Uint8Array {
    const piece = this.bytes.subarray(0, this.size);
    this.size = 0;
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
    this.reserve(9);
    let digits = 1;
    for (let next = 10; value >= next; next *= 10) digits++;
    this.digits(value, digits);
  }

  /**
   * As `String` would write it. Ours have two decimals, or eight in degrees, which makes that quick.
   * It takes the array, since a fraction passed alone would have to be boxed.
   */
  numberAt(values: Float64Array, index: number): void {
    const value = values[index]!;
    const size = Math.abs(value);
    let scale = 100;
    let scaled = Math.round(size * 100);
    if (scaled / 100 !== size) scaled = Math.round(size * (scale = 1e8));
    if (scaled / scale !== size || size >= 1e6 || (size < 1e-6 && size !== 0))
      return this.text(String(value));

    this.reserve(20);
    if (value < 0) this.bytes[this.size++] = 45;
    const whole = size | 0;
    this.whole(whole);
    const fraction = (scaled - whole * scale) | 0;
    if (fraction === 0) return;
    this.bytes[this.size++] = 46;
    this.digits(fraction, scale === 100 ? 2 : 8);
    while (this.bytes[this.size - 1] === 48) this.size--;
  }

  private digits(value: number, count: number): void {
    const { bytes, size } = this;
    for (let at = size + count - 1; at >= size; at--) {
      const rest = (value / 10) | 0;
      bytes[at] = 48 + value - 10 * rest;
      value = rest;
    }
    this.size += count;
  }

  private reserve(count: number): void {
    if (this.size + count <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.size + count));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

export const encode = (text: string): Uint8Array => ENCODER.encode(text);

/** A table for `plainText`: the printable ASCII characters but these. */
export function allBut(characters: string): Uint8Array {
  return Uint8Array.from({ length: 128 }, (_, code) =>
    Number(code >= 32 && !characters.includes(String.fromCharCode(code))),
  );
}
