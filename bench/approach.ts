// Prints the seconds that one approach and its level run take in a fresh process, once the terrain is read.
import { resolve } from 'node:path';
import { signalSiteOf } from '../src/measure/signal/path.js';
import { diskFiles } from '../src/node/disk-files.js';
import { jobFromFile } from '../src/node/run.js';
import { openStudy } from '../src/run/run-study.js';
import { predict, sampleSurface } from '../src/signal/index.js';

const [folder, studyFile] = process.argv.slice(2) as [string, string];
const { study } = await jobFromFile(resolve(folder, studyFile));
const { airport, lead } = (await openStudy(study, { files: diskFiles(folder) })).measured;
const { layout, plane } = lead.imageGround()!;
const site = signalSiteOf(layout, plane);

const start = performance.now();
const [flight] = predict(sampleSurface(airport.ground.elevationFt, [site.mast]), site, {
  types: [layout.type],
  category: 'II',
});
console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, points: flight!.approach.length }));
