// Our hold lines against the paint at six airports. docs/internals/validation.md gives the method; this prints its figures.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { gapBetween } from '../../src/geo/cross-cuts.js';
import { RunwayFrame } from '../../src/geo/frame.js';

import { reviewAirport } from '../../src/node/index.js';
import { reviewJobFromNasr } from '../../src/node/review.js';
import { describeWithRealData, realData } from '../support/shared-data.js';

const AIRPORTS = ['ATL', 'GSO', 'MEM', 'MSP', 'OJC', 'POC'];

describeWithRealData('airports in service', () => {
  it('do not fail for their taxiways, and have paint near many of our hold lines', async () => {
    const totals = { localizers: 0, failed: 0, lines: 0, painted: 0, paint: 0, found: 0 };
    for (const code of AIRPORTS) {
      const { file } = await reviewJobFromNasr(realData('nasr'), code);
      const path = (name: string) => realData(`layouts/${code}/${name}.geojson`);
      const { systems, layers } = await reviewAirport({
        ...file,
        systems: file.systems.map((system) => ({ ...system, analyses: ['localizer', 'glide-slope'] })),
        features: [
          { path: path('taxiways'), role: 'taxiway' },
          { path: path('runway-holds'), role: 'runway-holding-position' },
        ],
      });
      const frame = new RunwayFrame(systems[0].runway, 0);
      const linesOf = ({ features }) =>
        features.map(({ geometry }) => geometry.coordinates.map(([lon, lat]) => frame.toFrame(lon, lat)));
      const [ours, paint] = [layers['hold-lines'], JSON.parse(readFileSync(path('ils-holds'), 'utf8'))].map(
        linesOf,
      );
      const isNear = (one, other) =>
        gapBetween({ type: 'lines', lines: [one] }, { type: 'lines', lines: [other] }, 75) <= 75;
      totals.localizers += systems.length;
      totals.failed += systems.filter(({ findings }) =>
        findings.some(({ id, status }) => id === 'localizer.critical-area' && status === 'fail'),
      ).length;
      totals.lines += ours.length;
      totals.painted += ours.filter((each) => paint.some((line) => isNear(each, line))).length;
      totals.paint += paint.length;
      totals.found += paint.filter((line) => ours.some((each) => isNear(each, line))).length;
    }
    console.log(totals);
    expect(totals.failed / totals.localizers).toBeLessThanOrEqual(0.1);
    expect(totals.painted / totals.lines).toBeGreaterThanOrEqual(0.4);
    expect(totals.found).toBeGreaterThanOrEqual(36);
  });
});
