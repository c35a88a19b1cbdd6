// Tries the example at several glide path angles. Run it with `node examples/sweep-angles.js`.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { runStudy } from 'ils-siting/node';

const folder = join(import.meta.dirname, 'fable-field');
const study = JSON.parse(await readFile(join(folder, 'study.json'), 'utf8'));

for (const angleDeg of [3, 3.2, 3.4]) {
  const glideSlope = { type: 'capture-effect', angleDeg, tchFt: 55 };
  const { figures, findings } = await runStudy(
    { ...study, glideSlope, analyses: ['obstructions'] },
    { folder },
  );
  const { status, value } = findings.find(({ id }) => id === 'obstructions.terps');
  console.log(
    `${angleDeg}°: setback ${figures.glideSlope.setbackFt} ft; W, X and Y: ${status}, worst margin ${value} ft`,
  );
}
