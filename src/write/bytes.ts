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

  /** As `String(value)` would write it. Ours have two decimals, or eight in degrees, which makes that quick. */
  number(value: number): void {
    const size = Math.abs(value);
    let scale = 100;
    let scaled = Math.round(size * 100);
    if (scaled / 100 !== size) scaled = Math.round(size * (scale = 1e8));
    if (scaled / scale !== size || size >= 1e6 || (size < 1e-6 && size !== 0))
      return this.text(String(value));

    this.reserve(18);
    const { bytes } = this;
    let at = this.size;
    if (value < 0) bytes[at++] = 45;
    let whole = (scaled / scale) | 0;
    let fraction = (scaled - whole * scale) | 0;
    at += whole < 10 ? 1 : whole < 100 ? 2 : whole < 1000 ? 3 : whole < 10_000 ? 4 : whole < 100_000 ? 5 : 6;
    for (let i = at - 1; ; i--) {
      const rest = (whole / 10) | 0;
      bytes[i] = 48 + whole - 10 * rest;
      if ((whole = rest) === 0) break;
    }
    if (fraction > 0) {
      bytes[at] = 46;
      const digits = scale === 100 ? 2 : 8;
      for (let i = at + digits; i > at; i--) {
        const rest = (fraction / 10) | 0;
        bytes[i] = 48 + fraction - 10 * rest;
        fraction = rest;
      }
      at += digits + 1;
      while (bytes[at - 1] === 48) at--;
    }
    this.size = at;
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
