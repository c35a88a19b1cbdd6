import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { memoryFiles, runStudy } from '../../src/index.js';
import { describeGeoTiff, openGeoTiff } from '../../src/read/geotiff/open.js';
import { sampleRaster } from '../../src/terrain/bilinear.js';
import { madeSite } from '../support/made-site.js';
import { realData } from '../support/shared-data.js';

/** A square 300 across, which rises 1% to the east and 2% to the north. Its northwest half is one face. */
const surface = (name = 'FG', faces = '<F>1 2 3</F><F>1 3 4</F>') =>
  `<Surface name="${name}"><Definition surfType="TIN"><Pnts>
<P id="1">300000 1500000 100</P><P id="2">300000 1500300 103</P>
<P id="3">300300 1500300 109</P><P id="4">300300 1500000 106</P></Pnts>
<Faces>${faces}</Faces></Definition></Surface>`;
const landXml = ({
  unit = 'USSurveyFoot',
  system = '<CoordinateSystem epsgCode="3419"/>',
  surfaces = surface(),
} = {}) =>
  `<?xml version="1.0"?>\n<LandXML><Units><Imperial linearUnit="${unit}"/></Units>${system}<Surfaces>${surfaces}</Surfaces></LandXML>`;

const open = (content, options = {}) => openGeoTiff(memoryFiles({ 'a.xml': content }), 'a.xml', options);
const at = (dem, east: number, north: number) => sampleRaster(dem, ...dem.crs.toLonLat(east, north));

it('reads northing before easting, in UTF-8 or UTF-16', async () => {
  for (const content of [landXml(), new Uint8Array(Buffer.from(`\ufeff${landXml()}`, 'utf16le'))]) {
    const dem = await open(content);
    expect(dem.verticalUnit).toBe('us-ft');
    expect(await at(dem, 1_500_200, 300_050)).toBeCloseTo(103, 3);
    expect(await at(dem, 1_500_350, 300_050)).toBeNaN();
  }
});

it('leaves a void under an invisible face', async () => {
  const dem = await open(landXml({ surfaces: surface('FG', '<F>1 2 3</F><F i="1">1 3 4</F>') }));
  expect([await at(dem, 1_500_200, 300_050), await at(dem, 1_500_050, 300_200)]).toEqual([
    expect.closeTo(103, 3),
    NaN,
  ]);
});

it('does not take a foot for a US survey foot', async () => {
  const dem = await open(landXml({ unit: 'foot' }));
  // 1,500,000 ft is 3 ft fewer US survey feet, and 300,000 is 0.6 fewer.
  expect(await at(dem, 1_500_200, 300_050)).toBeCloseTo(103 + 0.03 + 0.012, 3);
  expect(dem.warnings.join()).toContain('moves them by 3.1 ft');
});

it('picks one of several surfaces by name', async () => {
  const two = landXml({ surfaces: surface('EG', '<F>1 2 9</F>') + surface('FG') });
  expect(await at(await open(two, { layer: 'fg' }), 1_500_200, 300_050)).toBeCloseTo(103, 3);
  await expect(open(two, { layer: 'X' })).rejects.toThrow(/no surface named "X".*"EG" and "FG"/);
});

it.for([
  [{ surfaces: surface('FG', '<F>1 2 9</F>') }, /line 5.*names the point "9"/],
  [{ surfaces: surface('FG', '<F>1 2</F>') }, /three points/],
  [{ surfaces: surface('FG', '') }, /has no faces/],
  [{ surfaces: surface().replace(' 106', '') }, /a northing, an easting and an elevation/],
  [{ surfaces: surface().replace('id="2"', 'id="1"') }, /two points have the id/],
  [{ surfaces: surface().replace('300300 1500000', '0 0') }, /stray point/],
  [{ surfaces: surface('EG') + surface() }, /several surfaces/],
  [{ surfaces: '' }, /no surface/],
  [{ surfaces: '<Surface>' }, /cut short or malformed/],
  [{ unit: 'furlong' }, /"furlong"/],
  [{ system: '' }, /no coordinate system/],
  [{ system: '<CoordinateSystem epsgCode="4326"/>' }, /neither feet nor meters/],
])('refuses %j', async ([parts, message]) => {
  await expect(open(landXml(parts))).rejects.toThrow(message);
});

/** Level, in squares of `step` ft, but for one face that hangs on its east side. */
function lattice(step: number, count: number, state = 'existing') {
  const ids = Array.from({ length: (count + 1) ** 2 }, (_, i) => i);
  const points = ids.map(
    (i) =>
      `<P id="${i}">${300_000 + step * Math.floor(i / (count + 1))} ${1_500_000 + step * (i % (count + 1))} 1000</P>`,
  );
  const faces = ids
    .filter((i) => i % (count + 1) < count && i < count * (count + 1))
    .map((i) => `<F>${i} ${i + 1} ${i + count + 2} ${i + count + 1}</F>`);
  const side = step * count;
  const far = `<P id="far">${300_000 + side / 2} ${1_500_000 + 1.1 * side} 1000</P>`;
  const definition = `<Pnts>${points.join('')}${far}</Pnts><Faces>${faces.join('')}<F>${count} far ${ids.at(-1)}</F></Faces>`;
  return landXml({
    surfaces: `<Surface name="A" state="${state}"><Definition>${definition}</Definition></Surface>`,
  });
}

it('leaves a void in a huge face of a fine survey, but not of a design', async () => {
  const inFace = async (state) => at(await open(lattice(5, 40, state)), 1_500_208, 300_100);
  expect([await inFace('existing'), await inFace('proposed')]).toEqual([NaN, 1000]);
});

it.each([
  [5, 'existing', false],
  [50, 'existing', true],
  [50, 'proposed', false],
])('with points %i ft apart, a surface that is %s is coarse: %s', async (step, state, coarse) => {
  const [lon, lat] = (await open(landXml())).crs.toLonLat(1_500_100, 300_100);
  const { study } = madeSite({ lat, lon }).make({ analyses: ['glide-slope'] });
  const files = memoryFiles({ 'a.xml': lattice(step, 20, state) });
  const { dems } = await runStudy({ ...study, dem: [{ path: 'a.xml' }] }, { files });
  expect(dems).toMatchObject([{ coarse, cellFt: expect.closeTo(coarse ? 50 : 3, 0) }]);
});

const REAL = realData('landxml/subdivision.xml');

it.skipIf(!existsSync(REAL))(
  "gives the area and the elevations that Land Desktop's own file states",
  async () => {
    const dem = await describeGeoTiff(memoryFiles({ 'a.xml': readFileSync(REAL) }), 'a.xml', { layer: 'EG' });
    const values: number[] = [];
    for (let row = 0; row * dem.blockHeight < dem.height; row++)
      for (let col = 0; col * dem.blockWidth < dem.width; col++)
        for (const value of await dem.readBlock(col, row)) if (!Number.isNaN(value)) values.push(value);
    expect((values.length * 3 ** 2) / 9_742_293.95).toBeCloseTo(1, 3);
    expect([values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))]).toEqual([
      230, 290,
    ]);
  },
);
