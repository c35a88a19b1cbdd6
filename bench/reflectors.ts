// `npx tsx bench/reflectors.ts [buildings | areas | table]`: processor time for the localizer, reflectors and modeled areas.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FeatureCollection, Polygon } from 'geojson';
import { LOCALIZER_ARRAYS } from '../src/criteria/vocabulary.js';
import { RunwayFrame } from '../src/geo/frame.js';
import { boundsOf } from '../src/geo/plane.js';
import { METRES_PER_FOOT } from '../src/geo/units.js';
import { glideSlopeArea, localizerArea, type ModeledArea } from '../src/signal/areas/index.js';
import { compareArrays, LocalizerModel } from '../src/signal/localizer/index.js';
import { GlideSlopeModel, type Reflector } from '../src/signal/reflectors/index.js';
import { glideSlopeSetup, hangar, localizerSite } from '../test/signal/reflectors/scenes.js';

const SFO = join(process.env.ILS_SITING_DATA ?? '../shared/data', 'sfo');
/** Runway 28R. */
const FRAME = RunwayFrame.between({ lat: 37.613534, lon: -122.357141 }, { lat: 37.628739, lon: -122.393392 });

function timed<Result>(work: string, run: () => Result): Result {
  const start = process.cpuUsage();
  const result = run();
  const { user, system } = process.cpuUsage(start);
  console.log(`${((user + system) / 1e6).toFixed(2)} s  ${work}`);
  return result;
}

/** San Francisco's buildings and terminals, 80 ft high, moved along the runway. */
function buildings(shiftFt: number): Reflector[] {
  return ['buildings', 'terminals']
    .flatMap(
      (name) =>
        (JSON.parse(readFileSync(join(SFO, `${name}.geojson`), 'utf8')) as FeatureCollection<Polygon>)
          .features,
    )
    .map(({ geometry }, i) => {
      const rings = geometry.coordinates.map((ring) =>
        ring
          .map(([lon, lat]) => FRAME.toFrame(lon!, lat!))
          .map(([along, right]) => [along + shiftFt, right] as const),
      );
      return { kind: 'building', id: `${shiftFt}-${i}`, heightFt: 80, footprint: [rings] };
    });
}

/** The part of an area that lies in front of an antenna, in meters. */
function report(area: ModeledArea, alongFt: number, rightFt: number): void {
  if (area.outcome !== 'outlined') return;
  const [fromFt, leftFt, , toRightFt] = boundsOf(
    area.rings.flat().filter(([along]) => along < alongFt - 150),
  );
  const [ahead, left, right] = [alongFt - fromFt, rightFt - leftFt, toRightFt - rightFt].map((ft) =>
    Math.round(ft * METRES_PER_FOOT),
  );
  console.log(
    `        ${ahead} m ahead, ${left} m left, ${right} m right${area.isCutOff ? ', cut off' : ''}`,
  );
}

const BOEING = { aircraft: 'B744' } as const;
const CASES: Record<string, () => void> = {
  buildings() {
    const site = localizerSite({
      array: '20/10',
      category: 'III',
      point: [12_900, 0],
      runwayLengthFt: 11_870,
      courseWidthDeg: 3.11,
    });
    const setup = glideSlopeSetup({ type: 'capture-effect', category: 'III' });
    const models = [new LocalizerModel(site), new GlideSlopeModel(setup)];
    const fly = (reflectors: Reflector[]): unknown => models.map((model) => model.predict(reflectors));
    const [once, fourTimes] = [buildings(0), [0, -3000, -6000, -9000].flatMap(buildings)];
    timed('both facilities, San Francisco', () => fly(once));
    timed('again, with a proposed hangar', () => fly([...once, hangar('new', [7000, 7300], [700, 900], 60)]));
    timed('four times the walls', () => fly(fourTimes));
    timed('all eleven arrays', () => compareArrays(site, LOCALIZER_ARRAYS, once));
    timed('1,000 localizers with no reflectors', () =>
      Array.from({ length: 1000 }, () => new LocalizerModel(site).predict().meanUa),
    );
  },
  areas() {
    const site = localizerSite({ array: '14/10', category: 'III' });
    report(
      timed('localizer, 14/10, Category III', () => localizerArea(site, BOEING)),
      11_000,
      0,
    );
    const setup = glideSlopeSetup({ type: 'capture-effect', category: 'III' });
    report(
      timed('glide slope, capture effect, Category III', () => glideSlopeArea(setup, BOEING)),
      1050,
      400,
    );
  },
  table() {
    for (const category of ['I', 'II'] as const) {
      const site = localizerSite({ array: '14/10', category });
      report(
        timed(`localizer, 14/10, Category ${category}`, () => localizerArea(site, BOEING)),
        11_000,
        0,
      );
    }
    for (const type of ['null-reference', 'capture-effect'] as const)
      report(
        timed(`glide slope, ${type}, Category I`, () => glideSlopeArea(glideSlopeSetup({ type }), BOEING)),
        1050,
        400,
      );
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : ['buildings', 'areas']) CASES[name]!();
