// Writes the pages of docs/ that derive from the code.
import { writeFile } from 'node:fs/promises';
import { makePage, PAGE_NAMES } from './docs/index.js';

for (const name of PAGE_NAMES) {
  const { path, text } = await makePage(name);
  await writeFile(path, text);
  console.log(`Wrote docs/reference/${name}`);
}
