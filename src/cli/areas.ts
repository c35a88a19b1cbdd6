import { readFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { deflateSync } from 'node:zlib';
import { assess } from '../assess/assess.js';
import { InputError } from '../base/errors.js';
import { feet, list, number } from '../base/format.js';
import type { Measured } from '../base/measured.js';
import { reading } from '../base/unread.js';
import { areaNote, modeledAreaLayer } from '../draw/modeled-areas.js';
import { boundsOf } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import { onThisMachine } from '../node/machine.js';
import { writeFolder } from '../node/output-folder.js';
import { builtFile } from '../node/package-files.js';
import { modeledAreasOf, type FacilityArea } from '../results/modeled-areas.js';
import { conclude } from '../run/conclude.js';
import { namingStudyFileInErrors, openStudy, scanProgress } from '../run/run-study.js';
import { AIRCRAFT_TYPES, isAircraftType } from '../signal/reflectors/index.js';
import { geoJsonOf } from '../write/geojson.js';
import { mapHtml } from '../write/map-page.js';
import { shadedImages } from '../write/png.js';
import { qmlFile } from '../write/qgis/index.js';
import { jobOf, type SourceOptions } from './study-source.js';
import { print, printable, printRows, warn, withProgress, wrap } from './terminal.js';

export async function areas(
  studyFile: string | undefined,
  options: SourceOptions & { aircraft: string; out: string },
): Promise<void> {
  const aircraft = options.aircraft.toUpperCase();
  if (!isAircraftType(aircraft))
    throw new InputError(
      `"${options.aircraft}" is not a type that we can model. The types are ${list(Object.keys(AIRCRAFT_TYPES))}.`,
      { place: '--aircraft' },
    );
  const job = await jobOf(studyFile, options);
  // The map needs the order's areas and the signal, whichever analyses the study chose.
  const study = { ...job.study, analyses: undefined };
  const { site, result, found, paths } = await withProgress((report) =>
    onThisMachine(job, report, (host) =>
      namingStudyFileInErrors(host, async () => {
        const { measured, notes } = await openStudy(study, host);
        const scanned = await measured.scanned({ worksAhead: true, onProgress: scanProgress(host) });
        return {
          site: scanned.lead.site,
          paths: notes.files.map(({ path }) => path),
          result: await conclude(scanned, await assess(scanned), notes),
          found: await reading(() =>
            modeledAreasOf(scanned.lead, aircraft, (fraction) =>
              report({ stage: `Moving the ${aircraft}`, fraction }),
            ),
          ),
        };
      }),
    ),
  );

  const modeled = modeledAreaLayer(site, aircraft, found);
  const layers = { ...result.layers, 'modeled-areas': modeled };
  const images = shadedImages(result.scene, (bytes) => deflateSync(bytes, { level: 1 }));
  const script = await readFile(builtFile('viewer/map.js'), 'utf8');
  // No name is one of a run's, so that both may share a folder.
  const files = [
    { name: 'modeled-areas.geojson', content: () => geoJsonOf('modeled-areas', modeled) },
    qmlFile('modeled-areas'),
    { name: 'order-areas.geojson', content: () => geoJsonOf('critical-areas', layers['critical-areas']) },
    { ...qmlFile('critical-areas'), name: 'order-areas.qml' },
    { name: 'modeled-areas.html', content: () => mapHtml({ ...result, layers }, images, script) },
  ];
  const inputs = [...paths, basename(studyFile ?? '')].map((path) => resolve(job.folder, path));
  const written = await writeFolder(options.out, files, { command: 'areas', inputs });

  const defaulted = site.defaults.filter(({ key }) => key === 'localizer.array' || key === 'glideSlope.type');
  warn([
    ...result.warnings,
    ...written.warnings,
    ...defaulted.map(
      ({ key, value }) => `The study gives no ${key}, so the area is for the default, ${value}.`,
    ),
  ]);
  print(
    printable(
      `${site.name}, Category ${site.category}: where the middle of one ${aircraft} would spoil the signal`,
    ),
  );
  const rows: [string, string][] = [['Localizer', describe(found.localizer!, site.localizer.point)]];
  if (found['glide-slope'])
    rows.push(['Glide slope', describe(found['glide-slope'], site.glideSlope!.point)]);
  printRows(rows, '  ');
  print(
    `\n${wrap("These areas never replace or shrink the order's, and have not been compared with a flight recording.", 0)}`,
  );
  print(`Open ${printable(join(options.out, 'modeled-areas.html'))}, or the two GeoJSON files in QGIS.`);
}

function describe(area: Measured<FacilityArea>, antenna: Point): string {
  if (area.kind === 'not-measured') return `Not modeled: ${area.reason}.`;
  const { rings, allowedShare } = area.value;
  const allowed = `It is allowed ${number(100 * allowedShare)}% of the limit. ${areaNote(area.value)}`;
  if (rings.length === 0) return `No place was found where it does. ${allowed}`;
  const [fromFt, leftFt, , rightFt] = boundsOf(rings.flat());
  return `To ${feet(antenna[0] - fromFt)} in front of the antenna, and ${feet(rightFt - leftFt)} wide. ${allowed}`;
}
