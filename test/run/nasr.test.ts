// Commissioned systems as a check on the rules. docs/internals/validation.md gives the method; this prints its figures.
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { beforeAll, describe, expect, it } from 'vitest';
import { InputError, memoryFiles, runStudy } from '../../src/index.js';
import { diskFiles } from '../../src/node/disk-files.js';
import { openNasr, type Nasr } from '../../src/read/nasr/index.js';
import { finding, madeSite } from '../support/made-site.js';
import { describeWithRealData, realData } from '../support/shared-data.js';

const analyses = ['localizer', 'glide-slope', 'markers'] as const;

describe('a made NASR system', () => {
  const { lonLat } = madeSite();
  const at = (alongFt: number, rightFt: number) => lonLat(alongFt, rightFt).reverse().join();
  const PART = 'ARPT_ID,RWY_END_ID,COMPONENT_STATUS,LAT_DECIMAL,LONG_DECIMAL';
  async function run({ type = 'LS', bearingDeg = 93, channels = ['30X', '30X'] }) {
    const tables = {
      APT_BASE: 'ARPT_ID,ELEV\nABC,1000',
      APT_RWY: 'ARPT_ID,RWY_ID,RWY_WIDTH\nABC,09/27,150',
      APT_RWY_END: `ARPT_ID,RWY_ID,RWY_END_ID,RWY_END_ELEV,DISPLACED_THR_LEN,LAT_DECIMAL,LONG_DECIMAL\nABC,09/27,09,1000,,${at(0, 0)}\nABC,09/27,27,1000,,${at(8000, 0)}`,
      ILS_BASE: `${PART},ILS_LOC_ID,SYSTEM_TYPE_CODE,CATEGORY,APCH_BEAR,MAG_VAR,MAG_VAR_HEMIS\nABC,09,OPERATIONAL,${at(5000, 400)},ABC,${type},I,${bearingDeg},0,E`,
      ILS_GS: `${PART},G_S_ANGLE`,
      ILS_MKR: `${PART},ILS_COMP_TYPE_CODE,MKR_FAC_TYPE_CODE`,
      ILS_DME: `${PART},CHANNEL\nABC,09,OPERATIONAL,${at(4000, 600)},${channels[0]}\nABC,27,OPERATIONAL,${at(4010, 600)},${channels[1]}`,
    };
    const files = Object.fromEntries(Object.entries(tables).map(([name, text]) => [`n/${name}.csv`, text]));
    const { study } = (await openNasr(memoryFiles(files), 'n')).study('ABC', '09');
    return runStudy({ ...study, analyses: [...analyses] });
  }

  it.each([
    { type: 'LS', bearingDeg: 93.03, alignment: 'offset', courseOffsetDeg: 3, status: 'pass' },
    { type: 'LS', bearingDeg: 94, alignment: 'offset', courseOffsetDeg: 4, status: 'fail' },
    { type: 'LA', bearingDeg: 93.03, alignment: 'lda', courseOffsetDeg: 3.03, status: 'pass' },
  ])(
    'of type $type on a bearing of $bearingDeg is classed $alignment',
    async ({ type, bearingDeg, alignment, courseOffsetDeg, status }) => {
      const result = await run({ type, bearingDeg });
      expect(result.figures.localizer).toMatchObject({ alignment, courseOffsetDeg });
      expect(finding(result, 'localizer.offset-angle').status).toBe(status);
    },
  );

  it('shares a DME only if both ends list one channel', async () => {
    expect((await run({})).study.dme!.sharedWith).toBe('27');
    expect((await run({ channels: ['30X', '40X'] })).study.dme!.sharedWith).toBeUndefined();
  });
});

describeWithRealData('commissioned systems', () => {
  let nasr: Nasr;
  beforeAll(async () => void (nasr = await openNasr(diskFiles(realData()), 'nasr')));

  async function run(
    airport: string,
    runway: string,
    chosen: readonly (typeof analyses)[number][] = analyses,
  ) {
    try {
      return await runStudy({ ...nasr.study(airport, runway).study, analyses: [...chosen] });
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  it('have the published setback, TCH and course width', async () => {
    const text = readFileSync(realData('published', 'ils-values.csv'), 'utf8');
    const misses = { setbackFt: [], tchFt: [], courseWidthDeg: [] };
    for (const row of Papa.parse(text, { header: true, skipEmptyLines: true }).data) {
      const result = await run(row.icao, row.rwy, ['markers']);
      // A runway whose localizer has gone gives a proposed one.
      if (result?.study.localizer!.lat === undefined) continue;
      const { localizer, glideSlope } = result.figures;
      misses.courseWidthDeg.push(Math.abs(localizer.courseWidthDeg - row.course_width_deg));
      if (!glideSlope || !row.ils_tch_ft) continue;
      misses.setbackFt.push(Math.abs(glideSlope.setbackFt - row.gs_from_thr_ft));
      misses.tchFt.push(Math.abs(glideSlope.tchFt - row.ils_tch_ft));
    }
    for (const [name, tolerance, least] of [
      ['setbackFt', 5, 50],
      ['tchFt', 5, 48],
      ['courseWidthDeg', 0.05, 43],
    ] as const) {
      const sorted = misses[name].sort((a, b) => a - b);
      const within = sorted.filter((miss) => miss <= tolerance).length;
      console.info(
        `${name}: ${within} of ${sorted.length} within ${tolerance}; median ${sorted[sorted.length >> 1].toFixed(3)}, worst ${sorted.at(-1).toFixed(3)}`,
      );
      expect(within, name).toBeGreaterThanOrEqual(least);
    }
  });

  it('seldom fail a MUST, in a sample of one in 20', async () => {
    const sample = nasr.systems().filter((_, i) => i % 20 === 0);
    const results = await Promise.all(sample.map(({ airport, runway }) => run(airport, runway)));
    expect(results.filter(Boolean).length).toBeGreaterThan(0.95 * sample.length);
    expect(results.filter((result) => result?.changeProposals.length).length).toBeLessThan(
      0.1 * sample.length,
    );
  });
});
