// Prints the seconds that one approach and its level run take in a fresh process, once the terrain is read.
import { loadAirport } from '../src/load/load-airport.js';
import { measureFacilities } from '../src/measure/measure.js';
import { signalSiteOf } from '../src/measure/signal.js';
import { diskFiles } from '../src/node/disk-files.js';
import { predict, sampleSurface } from '../src/signal/index.js';
import { readStudy } from '../src/study/read-study.js';

const [folder, studyFile] = process.argv.slice(2) as [string, string];
const study = await readStudy(diskFiles(folder), studyFile);
const { airport } = await loadAirport(study, diskFiles(folder));
const { layout, plane } = (await measureFacilities(study, airport)).imageGround()!;
const site = signalSiteOf(layout, plane);

const start = performance.now();
const [flight] = predict(sampleSurface(airport.ground.elevationFt, [site.mast]), site, {
  types: [layout.type],
  category: 'II',
});
console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, points: flight!.approach.length }));
