import { resolve } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { dimensionsPage } from './dimensions.js';
import { layersPage } from './layers.js';
import { rulesPage } from './rules.js';

const PAGES = { 'rules.md': rulesPage, 'dimensions.md': dimensionsPage, 'layers.md': layersPage };

export type PageName = keyof typeof PAGES;
export const PAGE_NAMES = Object.keys(PAGES) as PageName[];

/** Where a generated page belongs, and what it should hold. */
export async function makePage(name: PageName): Promise<{ path: string; text: string }> {
  const path = resolve(import.meta.dirname, '../../docs/reference', name);
  return { path, text: await format(PAGES[name](), { ...(await resolveConfig(path)), filepath: path }) };
}
