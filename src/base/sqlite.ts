import type { Database } from 'sql.js';

export type { Database };

let engine: Promise<{ Database: new (bytes?: Uint8Array) => Database }> | undefined;

/** An SQLite database in memory: a copy of `bytes`, or an empty one. The caller must `close()` it. */
export async function openSqlite(bytes?: Uint8Array): Promise<Database> {
  // This build holds its WebAssembly, so a bundle or a worker has no second file to find.
  // package.json maps the name to it, or outside Node to the copy that scripts/build-trims.ts makes.
  // @ts-expect-error -- only the package's main build has types
  engine ??= import('#sqlite').then((module) => module.default());
  return new (await engine).Database(bytes);
}
