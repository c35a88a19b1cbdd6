// Loads the modules that wasm/ compiles to, and lays out their memory.
export interface Kernel {
  memory: WebAssembly.Memory;
  firstFreeByte(): number;
}

const PAGE_BYTES = 2 ** 16;

export function instantiate<T extends Kernel>(base64: string): T {
  const module = new WebAssembly.Module(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
  return new WebAssembly.Instance(module).exports as unknown as T;
}

/** The addresses of buffers of these sizes. They take the place of any earlier ones. */
export function roomFor(kernel: Kernel, sizesBytes: readonly number[]): number[] {
  const aligned = (bytes: number): number => Math.ceil(bytes / 64) * 64;
  let end = aligned(kernel.firstFreeByte());
  const addresses = sizesBytes.map((bytes) => (end += aligned(bytes)) - aligned(bytes));
  const missing = end - kernel.memory.buffer.byteLength;
  if (missing > 0) kernel.memory.grow(Math.ceil(missing / PAGE_BYTES));
  return addresses;
}
