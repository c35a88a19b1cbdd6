// Compiles wasm/ into TypeScript modules. They are committed, so that the source runs with no build
// step; a test fails when one is stale.
import { writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
/** Named indirectly: the compiler's types declare globals that would leak into the whole project. */
const COMPILER = 'assemblyscript/asc';

interface Compiler {
  main(
    args: string[],
    io: { writeFile(name: string, contents: Uint8Array): void },
  ): Promise<{ error: Error | null; stderr: object }>;
}

/** Each source in wasm/, and the folder of the code that calls it. */
export const KERNELS = {
  index: 'src/read/geotiff',
  'signal/index': 'src/signal',
  'terrain/index': 'src/terrain',
};

export async function compileKernel(name: string): Promise<string> {
  const compiler = (await import(COMPILER)) as Compiler;
  const flags = '--outFile kernel.wasm -O3 --runtime stub --enable simd --noAssert'.split(' ');
  let base64 = '';
  const { error, stderr } = await compiler.main([`wasm/${name}.ts`, '--baseDir', ROOT, ...flags], {
    writeFile: (_, contents) => void (base64 = Buffer.from(contents).toString('base64')),
  });
  if (error) throw new Error(String(stderr), { cause: error });
  return base64;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [name, folder] of Object.entries(KERNELS))
    await writeFile(
      `${ROOT}/${folder}/kernel-binary.ts`,
      `// Compiled from wasm/ by scripts/build-wasm.ts. Do not edit.\nexport const KERNEL_BASE64 =\n  '${await compileKernel(name)}';\n`,
    );
}
