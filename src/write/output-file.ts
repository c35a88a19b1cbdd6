/** One file to be written. Large text comes in pieces, so that no single string has to hold it. */
export interface OutputFile {
  /** Relative to the output folder. */
  name: string;
  content(): Content | Promise<Content>;
}

/** A piece of bytes is good only until two more have been asked for. */
export type Content = string | Uint8Array | Iterable<string | Uint8Array>;

export function bytesOf(content: Content): Uint8Array {
  if (content instanceof Uint8Array) return content;
  const pieces = typeof content === 'string' ? [content] : content;
  return joinBytes(
    Array.from(pieces, (piece) =>
      typeof piece === 'string' ? new TextEncoder().encode(piece) : piece.slice(),
    ),
  );
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}
