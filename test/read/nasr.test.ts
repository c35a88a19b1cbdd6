import geographiclib from 'geographiclib-geodesic';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { memoryFiles } from '../../src/base/files.js';
import { diskFiles } from '../../src/node/disk-files.js';
import { openNasr } from '../../src/read/nasr/index.js';
import { parseStudy } from '../../src/study/parse-study.js';
import { describeWithRealData, realData } from '../support/shared-data.js';
import { refusal, STOP_END, THRESHOLD, zip } from './fixtures.js';

const PLACE = 'ARPT_ID,RWY_END_ID,COMPONENT_STATUS,LAT_DECIMAL,LONG_DECIMAL';
/** A made-up airport whose runway 36 runs due north from 40° N, 100° W. */
const TABLES = {
  'APT_BASE.csv': 'ARPT_ID,ICAO_ID,ELEV,TWR_TYPE_CODE\nABC,PABC,1020,ATCT',
  'APT_RWY.csv':
    'ARPT_ID,RWY_ID,RWY_WIDTH,SURFACE_TYPE_CODE\nABC,18/36,150,ASPH\nABC,09/27,75,TURF\nABC,H1,40,CONC',
  'APT_RWY_END.csv': `ARPT_ID,RWY_ID,RWY_END_ID,RWY_END_ELEV,DISPLACED_THR_LEN,LAT_DECIMAL,LONG_DECIMAL,APCH_LGT_SYSTEM_CODE,FAR_PART_77_CODE
ABC,18/36,36,1000,,40,-100,MALSR,PIR
ABC,18/36,18,1020,500,40.02,-100,,C
ABC,09/27,09,1001,,40.01,-100.01,,B(V)
ABC,09/27,27,1002,,40.01,-99.99,,`,
  'ILS_BASE.csv': `${PLACE},ILS_LOC_ID,SYSTEM_TYPE_CODE,CATEGORY,LOC_FREQ,APCH_BEAR,MAG_VAR,MAG_VAR_HEMIS
ABC,36,OPERATIONAL IFR,40.023,-100,AAA,LD,IIIB,109.3,355,10,E
ABC,27,OPERATIONAL IFR,40.012,-100,BBB,LA,,110.1,272,10,E
ABC,18,DECOMMISSIONED,39.99,-100,CCC,LS,I,111.1,170,10,E`,
  'ILS_GS.csv': `${PLACE},G_S_ANGLE\nABC,36,OPERATIONAL IFR,40.003,-100.0015,3`,
  'ILS_MKR.csv': `${PLACE},ILS_COMP_TYPE_CODE,MKR_FAC_TYPE_CODE\nABC,36,OPERATIONAL IFR,39.9,-100,OM,MC`,
  'ILS_DME.csv': `${PLACE}\nABC,36,SHUTDOWN,40.023,-100.001`,
};
const open = (tables = TABLES) => openNasr(memoryFiles({ 'n.zip': zip(tables) }), 'n.zip');
const edited = (name, from, to) => ({ ...TABLES, [name]: TABLES[name].replace(from, to) });

describe('NASR', () => {
  it.each([
    ['TRACON', true],
    ['NON-ATCT', false],
  ])('takes %s to mean towered: %s', async (code, towered) => {
    const nasr = await open(edited('APT_BASE.csv', 'ATCT', code));
    expect(nasr.airport('ABC').airport.towered).toBe(towered);
  });

  it('takes an end with a glide slope as precision, whatever its class, and says so', async () => {
    const nasr = await open(edited('APT_RWY_END.csv', 'PIR', 'C'));
    const [own, opposite] = [nasr.study('ABC', '36'), nasr.study('ABC', '18')];
    expect([own.study.runway.approach, opposite.study.runway.oppositeApproach]).toEqual([
      'precision',
      'precision',
    ]);
    expect(own.warnings.join()).toMatch(/runway 36 the Part 77 class C, but it has a glide slope/);
  });

  it('builds a study, with no antenna type and no offset for an array on the centreline', async () => {
    const { study, warnings } = (await open()).study('pabc', '36');
    expect(parseStudy(study)).toEqual({
      version: 1,
      name: 'ABC runway 36',
      category: 'III',
      aircraft: null,
      airport: { id: 'ABC', elevationFt: 1020, towered: true },
      runway: {
        id: '36',
        widthFt: 150,
        displacedFt: 0,
        approachLightsFt: 2400,
        approach: 'precision',
        oppositeApproach: 'non-precision',
        opposite: { displacedFt: 500, approachLightsFt: 0 },
        paved: true,
        threshold: { lat: 40, lon: -100, elevationFt: 1000 },
        stopEnd: { lat: 40.02, lon: -100, elevationFt: 1020 },
      },
      localizer: { lat: 40.023, lon: -100, frequencyMhz: 109.3 },
      glideSlope: { lat: 40.003, lon: -100.0015, angleDeg: 3 },
      markers: { outer: { lat: 39.9, lon: -100 }, middle: null, inner: null },
      dme: { lat: 40.023, lon: -100.001 },
      ndb: { lat: 39.9, lon: -100, class: 'compass-locator' },
      otherIls: [{ runway: '27', frequencyMhz: 110.1 }],
      otherRunways: [
        {
          id: '09/27',
          widthFt: 75,
          paved: false,
          ends: [
            { id: '09', lat: 40.01, lon: -100.01, elevationFt: 1001, approach: 'visual' },
            { id: '27', lat: 40.01, lon: -99.99, elevationFt: 1002 },
          ],
        },
      ],
    });
    expect(warnings).toEqual(['NASR lists the DME as shutdown.']);
  });

  it.each(['LA', 'DD', 'SF', 'SD'])(
    'marks type %s as not aligned, and gives its true offset',
    async (type) => {
      const { study } = (await open(edited('ILS_BASE.csv', ',LA,', `,${type},`))).study('ABC', '27');
      expect(study.localizer).toMatchObject({
        lda: true,
        courseOffsetDeg: expect.closeTo(272 + 10 - 270, 1),
      });
      expect(study.glideSlope).toBeNull();
    },
  );

  it('places a displaced threshold, and proposes facilities where none is in service', async () => {
    const { study, warnings } = (await open()).study('KABC', '18');
    const { lat2 } = geographiclib.Geodesic.WGS84.Direct(40.02, -100, 180, 500 * 0.3048);
    expect(study.runway.threshold).toMatchObject({ lat: expect.closeTo(lat2, 7), lon: -100 });
    expect([study.runway.displacedFt, study.runway.approach, study.localizer]).toEqual([
      500,
      undefined,
      undefined,
    ]);
    expect(warnings.join()).toMatch(/interpolated.*placed 500 ft.*no ILS for runway 18/);
  });

  it('says when an ILS has no glide slope listed', async () => {
    const { warnings } = (await open(edited('ILS_GS.csv', /\n.*/, ''))).study('ABC', '36');
    expect(warnings[0]).toMatch(/has a glide slope, but it lists none/);
  });

  it("gives the same from a folder, FAA's nested zip and re-saved tables", async () => {
    const wanted = (await open()).study('ABC', '36');
    const folder = Object.fromEntries(Object.entries(TABLES).map(([name, text]) => [`n/${name}`, text]));
    const european = Object.entries(TABLES).map(([name, text]) => [
      name.toLowerCase(),
      text.replaceAll(',', ';').replaceAll('.', ','),
    ]);
    for (const nasr of [
      await openNasr(memoryFiles(folder), 'n'),
      await open({ 'CSV_Data/14_May_2026_CSV.zip': zip(TABLES) }),
      await open(Object.fromEntries(european)),
      await open(edited('ILS_BASE.csv', 'ABC,36,', 'ABC,36.0,')),
    ])
      expect(nasr.study('ABC', '36')).toEqual(wanted);
  });

  it('names what is missing', async () => {
    const nasr = await open();
    expect(nasr.study('ABC', '9').study.runway.id).toBe('09');
    expect(await refusal(() => nasr.study('XYZ', '36'))).toMatch(/no airport "XYZ"/);
    expect(await refusal(() => nasr.study('ABC', '12'))).toMatch(/36, 18, 09 and 27/);
    const { 'ILS_GS.csv': slopes, ...rest } = TABLES;
    expect(await refusal(open(rest))).toMatch(/no ILS_GS.csv/);
    expect(await refusal(open(edited('ILS_GS.csv', /,-100.*/, '')))).toMatch(/line 2: .*cut short/);
    const unplaced = await open({ ...rest, 'ILS_GS.csv': slopes.replace('40.003', '') });
    expect(await refusal(() => unplaced.study('ABC', '36'))).toMatch(/lacks the position of the glide slope/);
  });
});

describeWithRealData("FAA's NASR", () => {
  it('gives a valid study for each of the 1,558 systems, or names what it lacks', async () => {
    const nasr = await openNasr(diskFiles(realData()), 'nasr');
    const refused = [];
    for (const { airport, runway } of nasr.systems()) {
      try {
        expect(parseStudy(nasr.study(airport, runway).study).localizer.lat).toBeTypeOf('number');
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/stands in for a runway|different cycles|circling approach/);
        refused.push(error.message);
      }
    }
    expect(nasr.systems()).toHaveLength(1558);
    expect(refused.length).toBeLessThan(16);
    expect(nasr.study('KMSO', '12').study).toMatchObject({
      runway: { threshold: THRESHOLD, stopEnd: STOP_END, widthFt: 150 },
      localizer: { lat: 46.90615413, lon: -114.07458091, frequencyMhz: 109.3 },
      glideSlope: { lat: 46.92391777, lon: -114.10249277, elevationFt: 3190.8, angleDeg: 3 },
    });
  });

  it('reads tables with every column filled', async () => {
    const nasr = await openNasr(diskFiles(realData()), 'nasr-samples');
    expect(parseStudy(nasr.study('KLAX', '25R').study).airport).toMatchObject({ id: 'LAX', towered: true });
  });
});
