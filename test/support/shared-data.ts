import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe } from 'vitest';

const ROOT = resolve(process.env.ILS_SITING_DATA ?? resolve(import.meta.dirname, '../../../shared/data'));

export const realData = (...parts) => resolve(ROOT, ...parts);

/** A suite that reads the real data, which is not part of the repository. */
export function describeWithRealData(name, body) {
  if (existsSync(ROOT)) return describe(name, body);
  console.warn(`Skipping "${name}": no real data at ${ROOT} (set ILS_SITING_DATA).`);
  return describe.skip(name, body);
}

/** Options that make a fast-check property repeatable. */
export const seeded = (numRuns = 100) => ({ seed: 6750, numRuns });
