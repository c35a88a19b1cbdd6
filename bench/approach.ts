// Prints the seconds that one approach and its level run take in a fresh process, once the terrain is read.
import { diskFiles } from '../src/node/disk-files.js';
import { loadAirport } from '../src/load/load-airport.js';
import { readStudy } from '../src/study/read-study.js';
import { predict, sampleSurface } from '../src/signal/index.js';
import { signalSiteOf } from '../src/measure/signal.js';
import { Assessment } from '../src/measure/measurements.js';

const [folder, studyFile] = process.argv.slice(2) as [string, string];
const study = await readStudy(diskFiles(folder), studyFile);
const { data } = await loadAirport(study, diskFiles(folder));
const { layout, plane } = (await Assessment.of(study, data)).imageGround()!;
const site = signalSiteOf(layout, plane);

const start = performance.now();
const [flight] = predict(sampleSurface(data.ground.elevationFt, [site.mast]), site, {
  types: [layout.type],
  category: 'II',
});
console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, points: flight!.approach.length }));
