// Expected values are the order's own, or its equations written out here.
import { expect, test } from 'vitest';
import { workspace } from './command.js';

const calc = (line) => workspace().json(`calc ${line}`);
const within = (expected, tolerance) => expect.toSatisfy((value) => Math.abs(value - expected) <= tolerance);
const RAD = Math.PI / 180;
const wavelengthFt = (megahertz) => 299.792458 / megahertz / 0.3048;

// Appendix 3, for an aircraft 20,000 ft from the mast on a 3° path: the centre by equation 1, the size by 5 and 8.
// Equation 5 drops the antenna's height, which would put the centre 12 ft nearer.
const [h1, h2] = [2.96 / (2 * 3 * RAD), 20_000 * 3 * RAD];
const divisor = 2 + 0.338 * 20_000 * (3 * RAD) ** 2;
const FRESNEL = {
  centreFt: within((10_000 * (2.96 * 20_000 + 2 * h1 * (h1 + h2))) / (2.96 * 20_000 + (h1 + h2) ** 2), 3),
  lengthFt: within((20_000 * Math.sqrt(3)) / divisor, 3),
  widthFt: within(Math.sqrt((8.88 * 20_000) / divisor), 0.5),
};
const lowerAntennaFt = (angleDeg) => wavelengthFt(330) / (4 * Math.sin(angleDeg * RAD));
const scallopRatio = wavelengthFt(110) / 100;

test.each([
  // 3-7, the examples.
  ['setback --tch 50 --slope 0.5', { setbackFt: within(1055, 0.5) }],
  ['setback --tch 55 --slope 1', { setbackFt: within(1297, 0.5) }],
  ['setback --tch 52 --slope -0.84', { setbackFt: within(855, 0.5) }],
  ['setback --setback 1297 --slope 1', { tchFt: within(55, 0.05) }],
  ['setback --tch 50 --pedestal 5', { setbackFt: within(55 / 0.05241, 0.5) }],
  // 2-1c: 700 ft at the threshold, capped at 6° under 6,678 ft.
  [
    'course-width --distance 10000',
    { courseWidthDeg: within((2 * Math.atan(0.035)) / RAD, 0.001), widthAtThresholdFt: 700 },
  ],
  ['course-width --distance 6600', { courseWidthDeg: 6 }],
  // 2-5e(2): about 39° for elements 7 ft up.
  ['vertical-null --height 7', { firstNullDeg: within(39.5, 0.1), limitDeg: 7 }],
  ['fresnel --distance 20000 --frequency 332.3', FRESNEL],
  // 3-3e(3).
  ['roughness --distance 1000', { allowedFt: within(1.22, 0.01) }],
  ['roughness --distance 1000 --angle 2.5', { allowedFt: within(1, 0.03) }],
  // 3-7c(2)(d); at 3,000 ft, k is 20.
  ['pocs --offset 400', { heightFt: 55 }],
  ['pocs --offset 500 --elevation 3000', { elevationFt: (7 * (500 - 420)) / 40 + 55 + 3000 }],
  [
    'antenna-heights --type capture-effect --frequency 330',
    { antennaHeightsFt: [1, 2, 3].map((n) => within(n * lowerAntennaFt(3), 0.05)) },
  ],
  [
    'antenna-heights --slope 1 --frequency 330',
    { antennaHeightsFt: [1, 2].map((n) => within(n * lowerAntennaFt(3 - Math.atan(0.01) / RAD), 0.05)) },
  ],
  // Appendix 2, 3b and 4b.
  ['scalloping --flight orbital --length 100', { angleDeg: within(Math.asin(scallopRatio) / RAD, 0.01) }],
  ['scalloping --flight radial --length 100', { angleDeg: within(Math.acos(1 - scallopRatio) / RAD, 0.01) }],
  [
    'scalloping --flight angular --track 60 --length 100',
    { angleDeg: within(Math.acos(0.5 - scallopRatio) / RAD, 0.01) },
  ],
  ['wire-spacing --incidence 60', { spacingFt: within(wavelengthFt(110) / 2, 0.005) }],
])('%s', (line, expected) => {
  expect(calc(line)).toMatchObject(expected);
});

test('text has units and the paragraph', () => {
  expect(workspace().succeed('calc setback --tch 55 --slope 1').stdout).toMatch(
    /^Setback +1,29[67](\.\d)? ft\nTCH +55 ft\n[^]*3-7c\n$/,
  );
});

test.each([
  ['setback', /--tch or --setback/],
  ['setback --tch fifty', /--tch.*number from/],
  ['setback --tch 50 --slope 5', /--slope is in percent/],
  ['setback --tch 10 --pedestal -20', /no setback/],
  ['scalloping --flight orbital --length 5', /no reflector/],
  ['scalloping --flight angular --length 100', /--track/],
])('%s is refused', (line, message) => {
  expect(workspace().refuse(`calc ${line}`)).toMatch(message);
});
