// A site with no fault and every kind of data is suitable, whatever its type, side and category.
import { expect, it } from 'vitest';
import { finding, madeSite } from '../support/made-site.js';

const made = madeSite({ lengthFt: 9000 });
const groundFt = (_, rightFt: number) => 1000 - 0.01 * Math.min(Math.abs(rightFt), 500);
const shelter = (alongFt: number, rightFt: number) => ({ alongFt, rightFt, heightFt: 9, material: 'other' });
const corners = (...values: number[]) => values.flatMap((x, i) => (i % 2 ? [] : [[x, values[i + 1]]]));

const soundSite = (type: string, mastHeightFt: number, side: number, category: string, accuracyFt = 3) => ({
  category,
  aircraft: { size: 'large', designGroup: 'IV' },
  airport: { towered: true },
  approach: { radarFix: true, radarAltimeter: true },
  runway: { oppositeApproach: 'non-precision', opposite: { displacedFt: 0, approachLightsFt: 0 } },
  otherIls: [],
  markers: { outer: null, middle: null, inner: null },
  localizer: {
    alongFt: 10_050,
    rightFt: 0,
    array: '14/10',
    antennaHeightFt: 7,
    frequencyMhz: 109.3,
    courseWidthDeg: 3.99,
    shelter: shelter(10_050, 410),
    ...(category !== 'I' && { farFieldMonitors: [-1100, -1300].map((alongFt) => ({ alongFt, rightFt: 0 })) }),
  },
  glideSlope: {
    type,
    mastHeightFt,
    alongFt: 1080,
    rightFt: 405 * side,
    angleDeg: 3,
    frequencyMhz: 332,
    tchFt: 55,
    shelter: shelter(1100, 410 * side),
  },
  dem: [
    { groundFt, extent: [-4000, -1300, 11_500, 1300] },
    { groundFt, cellFt: 60, extent: [-16_000, -15_000, 24_000, 15_000], spec: { accuracyFt } },
    { groundFt, cellFt: 400, extent: [-112_000, -75_000, 30_000, 75_000], spec: { accuracyFt } },
  ],
  absent: ['apron', 'building', 'obstacle', 'vegetation', 'road', 'water'],
  features: [
    { role: 'taxiway', line: corners(0, 0, 0, -450 * side, 8900, -450 * side, 8900, 0) },
    { role: 'boundary', polygon: corners(-3600, -2000, 12_000, -2000, 12_000, 2000, -3600, 2000) },
  ],
});

it.each([
  ['null-reference', 32, 1, 'III'],
  ['sideband-reference', 25, -1, 'I'],
  ['capture-effect', 46, -1, 'II'],
] as const)('is suitable with a %s on a mast of %d ft, on side %d, in Category %s', async (...kin) => {
  const { conclusion, findings } = await made.run(soundSite(...kin));
  expect(findings.filter(({ id }) => conclusion.open.includes(id)).map(({ message }) => message)).toEqual([]);
  expect(conclusion.state).toBe('suitable');
});

it('does not pass a null reference where the far DEM could hide rising ground', async () => {
  // 0.5° is 44 ft at the fine DEM's edge, 5,080 ft from the mast.
  const { conclusion } = await made.run(soundSite('null-reference', 32, 1, 'I', 60));
  expect(conclusion.open).toContain('glide-slope.type');
});

it('gives the land outside the boundary for each facility, and says that a DME can replace the markers', async () => {
  const result = await made.run({
    analyses: ['localizer', 'glide-slope', 'markers'],
    glideSlope: { alongFt: 1000, rightFt: 400, type: 'capture-effect' },
    features: [
      { role: 'boundary', polygon: corners(-1500, -2000, 12_000, -2000, 12_000, 2000, -1500, 2000) },
    ],
  });
  // Area C ends 3,000 ft from the mast, and reaches from the runway's edge to 200 ft beyond it: 500 by 525 ft.
  expect(finding(result, 'site.boundary').found).toMatch(
    /6\.03 acres for the glide slope.*outer marker and the middle marker/,
  );
  expect(finding(result, 'markers.final-fix').found).toContain('A DME can replace');
});
