// `npm run bench -- [case...] [--against folder]`: whole processes beside their peers. It needs GDAL, PDAL, Chromium and 4 GB of disk.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import type { Layer } from '../layers/index.js';
import { median } from '../src/base/collections.js';
import { IMAGE_TYPES } from '../src/criteria/vocabulary.js';
import { intersection } from '../src/geo/overlay.js';
import { areaSqFt, rectangle } from '../src/geo/plane.js';
import type { Polygon } from '../src/geo/shapes.js';
import type { Study } from '../src/study/schema.js';
import { dragTimes } from './drag.js';
import {
  CACHE,
  CENTRE,
  fourSystems,
  MOSAIC,
  mosaic,
  multipolygon,
  obstacles,
  obstaclesAtOHare,
  proposals,
  smallTiles,
  study,
  tile,
  TILE_CELLS,
  UTM,
} from './inputs.js';
import { cloud, PDAL, tenClouds } from './lidar.js';
import { CHOSEN, compare, OTHER_COMMAND, ours, runOnce, RUNS, type Measure } from './measure.js';

const OUT = join(CACHE, 'out');
const FABLE_FIELD = join(import.meta.dirname, '../examples/fable-field/study.json');
const NASR = join(process.env.ILS_SITING_DATA ?? join(import.meta.dirname, '../../shared/data'), 'nasr');

const run = (studyFile: string, ...options: string[]): string[] =>
  ours('run', studyFile, '--out', OUT, ...options);
const gdalinfo = (name: string): string[] => ['gdalinfo', '-mm', join(CACHE, name)];
const onTile = (compression: 'LZW' | 'DEFLATE'): { dem: string; studyFile: string } => {
  const dem = tile(`${compression}.tif`, compression);
  return { dem, studyFile: study(compression, { dem: [{ path: dem }] }) };
};

const shown = ({ seconds, megabytes }: Measure): string =>
  `${seconds.toFixed(2)} s${megabytes ? `, ${megabytes.toFixed(0)} MB` : ''}`;
const against = (own: Measure, peer: Measure): string =>
  `${shown(peer)} | ${(own.seconds / peer.seconds).toFixed(2)}×`;

/** Prints one line of the table. `measured` is text for work that is timed inside a process, in this checkout only. */
function row(work: string, measured: Measure | string, rest: string, target: string, isMet: boolean): void {
  const [own, other] =
    typeof measured === 'string' ? [measured, 'not run |'] : [shown(measured), besideOther(measured)];
  console.log(
    `| ${work} | ${own} | ${rest} | ${target} | ${isMet ? 'met' : 'MISSED'} |${OTHER_COMMAND ? ` ${other} |` : ''}`,
  );
}

function besideOther(own: Measure): string {
  if (!own.other) return '';
  return `${against(own, own.other)}, ${(own.cpuSeconds / own.other.cpuSeconds).toFixed(2)}× in CPU time`;
}

/** Half the time of the other checkout, or with none, of the time that release bd168e7 took on two cores. */
function halfOfRelease(own: Measure, releaseSeconds: number): [target: string, isMet: boolean] {
  const targetSeconds = (own.other?.seconds ?? releaseSeconds) / 2;
  return [`${targetSeconds.toFixed(1)} s`, own.seconds <= targetSeconds];
}

/** Millions of cells under the surfaces of the last run, by their outlines. */
function cellsUnderSurfaces(tiles: readonly (readonly [number, number])[]): number {
  const { features } = JSON.parse(readFileSync(join(OUT, 'surfaces.geojson'), 'utf8')) as Layer;
  const surfaces = features
    .flatMap(({ geometry }) =>
      geometry.type === 'MultiPolygon' ? geometry.coordinates : [geometry.coordinates as number[][][]],
    )
    .map((rings): Polygon =>
      rings.map((ring) =>
        ring
          .slice(1)
          .map(([lon, lat]) => UTM.fromLonLat(lon!, lat!))
          .map(([x, y]) => [x - CENTRE[0], y - CENTRE[1]]),
      ),
    );
  const half = TILE_CELLS / 2;
  return (
    areaSqFt(
      intersection(
        surfaces,
        tiles.map(([east, north]) => [rectangle([east - half, east + half], [north - half, north + half])]),
      ),
    ) / 1e6
  );
}

/** Builds one of this folder's scripts as the product is built, and gives its path. */
function bundled(name: string): string {
  const outfile = join(CACHE, `${name}.mjs`);
  const entryPoints = [join(import.meta.dirname, `${name}.ts`)];
  buildSync({ entryPoints, outfile, bundle: true, format: 'esm', platform: 'node', packages: 'external' });
  return outfile;
}

const CASES: Record<string, () => void | Promise<void>> = {
  tile() {
    for (const compression of ['LZW', 'DEFLATE'] as const) {
      const { dem, studyFile } = onTile(compression);
      const [screening, whole, peer] = compare([
        run(studyFile, '--analyses', 'glide-slope'),
        run(studyFile),
        gdalinfo(dem),
      ]);
      const mapMb = statSync(join(OUT, 'map.html')).size / 1e6;
      row(
        `Whole study, ${compression} tile (map.html ${mapMb.toFixed(1)} MB)`,
        whole,
        against(whole, peer),
        '0.6×, 350 MB, map 10 MB',
        whole.seconds <= 0.6 * peer.seconds && whole.megabytes <= 350 && mapMb < 10,
      );
      row(
        `Glide slope alone, ${compression} tile`,
        screening,
        against(screening, peer),
        '0.3×',
        screening.seconds <= 0.3 * peer.seconds,
      );
    }
  },
  roughness() {
    const dem = tile('LZW.tif', 'LZW');
    const studyFile = study('either-side', { glideSlope: {}, dem: [{ path: dem }] });
    const [own, peer] = compare([
      ours('roughness', studyFile, '--out', join(CACHE, 'roughness')),
      gdalinfo(dem),
    ]);
    const isMet = own.seconds <= 0.4 * peer.seconds && own.megabytes <= 250;
    row('`roughness`, both sides, LZW tile', own, against(own, peer), '0.4×, 250 MB', isMet);
  },
  grade() {
    const command = ours(
      'grade',
      onTile('LZW').studyFile,
      '--crs',
      'EPSG:3419',
      '--out',
      join(CACHE, 'grade'),
    );
    const [own] = compare([command]);
    row('`grade`, on 1 m cells', own, '|', '10 s', own.seconds < 10);
  },
  mosaic() {
    const [single, tiled] = [
      run(onTile('LZW').studyFile),
      run(study('mosaic', { dem: [{ path: mosaic() }] })),
    ];
    const [one, ten] = compare([single, tiled]);
    const tenCells = cellsUnderSurfaces(MOSAIC);
    runOnce(single);
    const growth = tenCells / cellsUnderSurfaces([[0, 0]]);
    row(
      `Ten tiles (${tenCells.toFixed(0)} million cells under the surfaces)`,
      ten,
      against(ten, one),
      `${growth.toFixed(2)}× one tile, as the cells; 500 MB`,
      ten.seconds <= growth * one.seconds && ten.megabytes <= 500,
    );
  },
  obstacles() {
    for (const count of [100_000, 1_000_000]) {
      const path = obstacles(count);
      const studyFile = study(`obstacles-${count}`, {
        features: [{ path, role: 'obstacle', idField: 'ID', elevationField: 'TOP', unit: 'ft' }],
      });
      const [own, peer] = compare([
        run(studyFile),
        ['ogr2ogr', '-f', 'GeoJSON', join(CACHE, 'peer.geojson'), join(CACHE, path)],
      ]);
      row(
        `${count.toLocaleString('en-US')} obstacles`,
        own,
        against(own, peer),
        '0.8×, 600 MB',
        own.seconds <= 0.8 * peer.seconds && own.megabytes <= 600,
      );
    }
  },
  lidar() {
    const [single, tiled] = [cloud(), tenClouds()].map((path) =>
      run(study(path, { lidar: [{ path, years: 5 }] })),
    );
    const reading = [PDAL, 'translate', join(CACHE, cloud()), 'none', '--writer', 'writers.null', '--stream'];
    const [one, peer] = compare([single!, reading]);
    const isMet = one.seconds <= peer.seconds && one.megabytes <= 600;
    row('Whole study, LAZ of 20 million points', one, against(one, peer), '1.0×, 600 MB', isMet);
    const ten = runOnce(tiled!);
    const isInStep = ten.seconds <= 10 * one.seconds && ten.megabytes <= 600;
    row('Ten times the points, on ten times the ground', ten, against(ten, one), '10×, 600 MB', isInStep);
  },
  'small-tiles'() {
    const [few, many] = [600, 6000].map((count) =>
      run(study(`small-tiles-${count}`, { dem: [{ path: smallTiles(count), verticalUnit: 'm' }] })),
    );
    const [one, ten] = compare([few!, many!]);
    row('6,000 small tiles', ten, against(ten, one), '10× the time of 600', ten.seconds <= 10 * one.seconds);
  },
  multipolygon() {
    const features = [{ path: multipolygon(100_000), role: 'building', heightFt: 30 } as const];
    const studyFile = study('multipolygon', {
      features,
      dem: [{ path: smallTiles(600), verticalUnit: 'm' }],
    });
    const [own] = compare([run(studyFile)]);
    row('One multipolygon of 100,000 parts', own, '|', '10 s', own.seconds < 10);
  },
  review() {
    const { dem, studyFile } = onTile('LZW');
    const review = (name: string, features?: Study['features']): string[] =>
      ours('review', fourSystems(name, { dem: [{ path: dem }], features }), '--out', join(CACHE, 'review'));
    const proposed = [{ path: proposals(1000), role: 'building', status: 'proposed' } as const];
    const [one, four, many] = compare([run(studyFile), review('four'), review('four-proposals', proposed)]);
    row(
      'Review of four systems, LZW tile',
      four,
      against(four, one),
      '1.5× one study, 600 MB',
      four.seconds <= 1.5 * one.seconds && four.megabytes <= 600,
    );
    row(
      'The same with 1,000 proposals',
      many,
      against(many, four),
      '2 s more than none',
      many.seconds <= four.seconds + 2,
    );
  },
  ohare() {
    if (!existsSync(NASR))
      return console.error("Skipping O'Hare: set ILS_SITING_DATA to the folder that holds nasr/.");
    const source = ['--nasr', NASR, '--airport', 'ORD', '--obstacles', obstaclesAtOHare(200_000), '--out'];
    const [one, all] = compare([
      ours('run', '--runway', '10L', ...source, OUT),
      ours('review', ...source, join(CACHE, 'review')),
    ]);
    row(
      "O'Hare's 15 systems with 200,000 obstacles",
      all,
      against(all, one),
      '3× one system, 800 MB',
      all.seconds <= 3 * one.seconds && all.megabytes <= 800,
    );
  },

  cold() {
    const [own, bare] = compare([run(study('no-dem')), [process.execPath, '-e', '']]);
    row('No DEM, cold start', own, against(own, bare), '5× Node alone', own.seconds <= 5 * bare.seconds);
  },
  nasr() {
    if (!existsSync(NASR))
      return console.error(
        `Skipping NASR: no download at ${NASR} (set ILS_SITING_DATA to the folder that holds nasr/).`,
      );
    const [own] = compare([ours('batch', '--nasr', NASR, '--out', join(CACHE, 'batch'), '--restart')]);
    row('Every ILS in NASR', own, '|', ...halfOfRelease(own, 28));
  },
  functions() {
    const { medianMs, slowMs } = JSON.parse(
      runOnce([process.execPath, join(import.meta.dirname, 'functions.js')]).stdout,
    ) as { medianMs: number; slowMs: number };
    row(
      '`ilsSite` and the five shape functions',
      `${medianMs.toFixed(1)} ms (nine in ten under ${slowMs.toFixed(1)})`,
      '|',
      '16 ms',
      medianMs < 16,
    );
  },
  async drag() {
    const { mastMs, findingsMs, proposalMs } = await dragTimes(onTile('LZW').studyFile);
    for (const [title, timesMs, targetMs] of [
      ['A dragged mast, until its areas are redrawn', mastMs, 33],
      ['The same, until its findings and profile show', findingsMs, 33],
      ['A dragged proposal, until its verdict shows', proposalMs, 33],
    ] as const)
      row(
        title,
        `${median(timesMs).toFixed(0)} ms (nine in ten under ${timesMs[Math.floor(0.9 * timesMs.length)]!.toFixed(0)})`,
        '|',
        `${targetMs} ms`,
        median(timesMs) <= targetMs,
      );
  },
  signal() {
    const script = bundled('approach');
    const { studyFile } = onTile('LZW');
    const flights = Array.from(
      { length: RUNS },
      () =>
        JSON.parse(runOnce([process.execPath, script, CACHE, studyFile]).stdout) as {
          seconds: number;
          points: number;
        },
    );
    const seconds = median(flights.map((flight) => flight.seconds));
    row(
      `One approach of ${flights[0]!.points} points`,
      `${seconds.toFixed(2)} s`,
      '|',
      '0.5 s',
      seconds < 0.5,
    );
  },
  reflectors() {
    if (!existsSync(join(NASR, '../sfo')))
      return console.error('Skipping reflectors: set ILS_SITING_DATA to the folder that holds sfo/.');
    const { stdout } = runOnce([process.execPath, bundled('reflectors'), 'buildings']);
    const timings = [...stdout.matchAll(/^([\d.]+) s {2}(.+)$/gm)].map(([, seconds, work]) => ({
      seconds: Number(seconds),
      work: work!,
    }));
    const [once, , fourTimes] = timings;
    for (const timing of timings) {
      const mostSeconds = timing === once ? 5 : timing === fourTimes ? 4 * once!.seconds : Infinity;
      const target = timing === once ? '5 s' : timing === fourTimes ? '4× the time' : 'none';
      row(
        `Reflectors: ${timing.work}`,
        `${timing.seconds.toFixed(2)} s of CPU`,
        '|',
        target,
        timing.seconds <= mostSeconds,
      );
    }
  },
  areas() {
    const studyFile = study('areas', { category: 'III' });
    const [own] = compare([ours('areas', studyFile, '--aircraft', 'B744', '--out', join(CACHE, 'areas'))]);
    row('Modeled areas of a B744, Category III', own, '|', '30 s', own.seconds < 30);
  },
  remedies() {
    const [own] = compare([ours('remedies', FABLE_FIELD, '--out', join(CACHE, 'remedies'))]);
    row('`remedies` for Fable Field', own, '|', '30 s', own.seconds < 30);
  },
  compare() {
    const { dem, studyFile } = onTile('LZW');
    const choices = {
      types: IMAGE_TYPES.map((type) => ({ type })),
      angles: [3, 3.1, 3.2].map((angleDeg) => ({ angleDeg })),
    };
    for (const [name, specs] of Object.entries(choices)) {
      const options = specs.map((spec, i) =>
        study(`${name}-${i}`, {
          dem: [{ path: dem }],
          glideSlope: { alongFt: 1050, rightFt: -430, type: 'capture-effect', ...spec },
        }),
      );
      const [one, three] = compare([
        run(studyFile),
        ours('compare', ...options, '--out', join(CACHE, 'compare')),
      ]);
      row(
        `\`compare\` of three ${name}, LZW tile`,
        three,
        against(three, one),
        '1.5× one run',
        three.seconds <= 1.5 * one.seconds,
      );
    }
  },
  search() {
    const folder = join(CACHE, 'search');
    // In Category I the POCS drops nothing, so nearly every candidate is worked in full.
    const [own] = compare([
      ours('search', study('search', { category: 'I', dem: [{ path: onTile('LZW').dem }] }), '--out', folder),
    ]);
    const { glideSlope, localizer } = JSON.parse(readFileSync(join(folder, 'search.json'), 'utf8')) as Record<
      string,
      { tried: number }
    >;
    row(
      `Search of ${glideSlope!.tried} + ${localizer!.tried} candidates`,
      own,
      '|',
      ...halfOfRelease(own, 18),
    );
  },
};

const chosen = CHOSEN.length > 0 ? CHOSEN : Object.keys(CASES);
if (chosen.some((name) => !(name in CASES)))
  throw new Error(`The cases are ${Object.keys(CASES).join(', ')}.`);
console.log(
  `${availableParallelism()} cores of ${cpus()[0]!.model.trim()}, Node ${process.version}, ${runOnce(['gdalinfo', '--version']).stdout.split(',')[0]}\n`,
);
const heads = [
  'Work',
  'Measured',
  'Peer',
  'Ratio',
  'Target',
  '',
  ...(OTHER_COMMAND ? ['Other checkout', 'Ratio'] : []),
];
console.log(`| ${heads.join(' | ')} |\n|${'---|'.repeat(heads.length)}`);
for (const name of chosen) await CASES[name]!();
