// Packs qgis/ as the zip that QGIS's plugin manager installs.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { zipSync } from 'fflate';

const PLUGIN = 'ils_siting';

/** A zip holds local times, so a local date gives the same bytes in every time zone. */
const FIXED_TIME = new Date(2020, 0, 1, 12);

export function buildQgisPlugin(zipPath = 'dist/ils-siting-qgis.zip'): void {
  const sources = readdirSync(`qgis/${PLUGIN}`)
    .filter((name) => /\.(py|json|txt)$/.test(name))
    .sort()
    .map((name) => [`${PLUGIN}/${name}`, readFileSync(`qgis/${PLUGIN}/${name}`)]);
  const entries = Object.fromEntries([...sources, [`${PLUGIN}/LICENSE`, readFileSync('LICENSE')]]);
  writeFileSync(zipPath, zipSync(entries, { mtime: FIXED_TIME }));
}
