// laz-perf's chunk decoder, called without the package's JavaScript. docs/internals/libraries.md says why.

interface Exports {
  memory: WebAssembly.Memory;
  __indirect_function_table: WebAssembly.Table;
  malloc(bytes: number): number;
  emscripten_stack_init(): void;
  __wasm_call_ctors(): void;
}

type Native = (...numbers: number[]) => number;

export interface Decoder {
  /** Gives `visit` the records of one chunk, at most `batchPoints` at a time. It throws if the decoder does. */
  decode(
    chunk: { bytes: Uint8Array; points: number; format: number; recordBytes: number },
    batchPoints: number,
    visit: (records: DataView, points: number) => void,
  ): void;
}

const PAGE_BYTES = 2 ** 16;
/** The decoder reads a few bytes past the end of a sound chunk. */
const PADDING_BYTES = 64;

export async function startDecoder(): Promise<Decoder> {
  // @ts-expect-error -- the build makes this file, which holds the WebAssembly as base64
  const { default: base64 } = await import('#laz-perf');
  const text = atob(base64);
  const binary = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) binary[i] = text.charCodeAt(i);

  const heap = (): Uint8Array => new Uint8Array(wasm.memory.buffer);
  const nameAt = (at: number): string => String.fromCharCode(...heap().subarray(at, heap().indexOf(0, at)));
  const native = (index: number): Native => wasm.__indirect_function_table.get(index);
  // As it starts, the module announces each class and method through these imports of Emscripten's embind.
  const classes = new Map<number, string>();
  const methods: Record<string, Native> = {};
  const fail = (): never => {
    throw new WebAssembly.RuntimeError('laz-perf gave up');
  };
  const imports: Record<string, (...numbers: number[]) => unknown> = {
    _embind_register_class(type, ...rest) {
      classes.set(type, nameAt(rest[9]!));
    },
    _embind_register_class_constructor: (type, _count, _types, _signature, invoker, target) =>
      (methods[`${classes.get(type)}.new`] = native(invoker).bind(null, target)),
    _embind_register_class_function: (type, name, _count, _types, _signature, invoker, target) =>
      (methods[`${classes.get(type)}.${nameAt(name)}`] = native(invoker).bind(null, target)),
    emscripten_memcpy_big: (to, from, length) => void heap().copyWithin(to, from, from + length),
    emscripten_resize_heap: (bytes) =>
      wasm.memory.grow(Math.ceil(((bytes >>> 0) - heap().length) / PAGE_BYTES)),
    environ_sizes_get: (countAt, bytesAt) =>
      void heap()
        .fill(0, countAt, countAt + 4)
        .fill(0, bytesAt, bytesAt + 4),
    __cxa_allocate_exception: fail,
    abort: fail,
  };
  const env = new Proxy(imports, { get: (known, name: string) => known[name] ?? ((): number => 0) });
  const { instance } = await WebAssembly.instantiate(binary, { env, wasi_snapshot_preview1: env });
  const wasm = instance.exports as unknown as Exports;
  wasm.emscripten_stack_init();
  wasm.__wasm_call_ctors();
  const [create, open, getPoint] = ['new', 'open', 'getPoint'].map(
    (name) => methods[`ChunkDecoder.${name}`],
  ) as [Native, Native, Native];
  const unused = heap().slice();
  let ready = { kind: '', room: 0, input: 0, output: 0, decoder: 0, memory: unused };

  return {
    decode({ bytes, points, format, recordBytes }, batchPoints, visit) {
      // Opening a decoder takes a tenth of a chunk's time, so its memory is put back as it was when it was opened.
      const kind = `${format} ${recordBytes} ${batchPoints}`;
      if (kind === ready.kind && bytes.length <= ready.room) heap().set(ready.memory);
      else {
        heap().set(unused);
        const room = Math.ceil(1.5 * bytes.length);
        const [input, output] = [wasm.malloc(room + PADDING_BYTES), wasm.malloc(batchPoints * recordBytes)];
        const decoder = create();
        open(decoder, format, recordBytes, input);
        ready = { kind, room, input, output, decoder, memory: heap().slice() };
      }
      const { input, output, decoder } = ready;
      heap().set(bytes, input);
      for (let done = 0; done < points; done += batchPoints) {
        const batch = Math.min(batchPoints, points - done);
        for (let i = 0; i < batch; i++) getPoint(decoder, output + i * recordBytes);
        visit(new DataView(wasm.memory.buffer, output, batch * recordBytes), batch);
      }
    },
  };
}
