// One faulty site, moved about. Its findings must move with it.
import { beforeAll, expect, test } from 'vitest';
import { box, madeSite } from '../support/made-site.js';

function runSite({ side = 1, raisedFt = 0, reversed = false, ...place } = {}) {
  const baseFt = 200 + raisedFt;
  const at = (...points) =>
    (reversed ? points.toReversed() : points).map(([along, right]) => [along, side * right]);
  const bump = (along, right, [atAlong, atRight], radiusFt) =>
    Math.min(1, Math.max(0, 2 - Math.hypot(along - atAlong, side * right - atRight) / radiusFt));
  const groundFt = (along, right) =>
    baseFt -
    0.015 * Math.abs(right) -
    4 * bump(along, right, [-300, -380], 40) +
    45 * bump(along, right, [3000, 560], 30) +
    5 * bump(along, right, [4400, 0], 20);
  return madeSite({ lon: -99, lengthFt: 4000, elevationFt: baseFt, ...place }).run({
    category: 'II',
    aircraft: { size: 'large' },
    glideSlope: { alongFt: 1000, rightFt: side * -400, type: 'capture-effect', mastHeightFt: 47 },
    localizer: { alongFt: 5100, rightFt: 0, array: '14/10', antennaHeightFt: 7 },
    dem: { groundFt, cellFt: 11, extent: [-4200, -720, 5300, 720] },
    features: [
      { role: 'obstacle', point: at([-6000, 300])[0], topFt: baseFt + 190 },
      { role: 'power-line', line: at([-2000, -2000], [-2600, 100], [-2400, 2500]), topFt: baseFt + 50 },
      { role: 'taxiway', line: at([3000, -550], [100, -550], [100, 0]) },
      { role: 'road', line: at([-1000, -650], [-900, 650]) },
      { role: 'building', polygon: at(...box(1500, 600, 1800, 800)), topFt: baseFt + 40 },
    ],
  });
}

let plain;
beforeAll(async () => {
  plain = await runSite();
  expect(plain.findings.filter(({ status }) => status === 'fail').length).toBeGreaterThan(6);
});

test.each([
  ['rotated', { bearingDeg: 217 }],
  ['moved to Alaska', { lat: 64.8, lon: -149.9, bearingDeg: 20 }],
  ['mirrored', { side: -1 }],
  ['raised', { raisedFt: 100 }],
  ['with every line reversed', { reversed: true }],
])('%s', async (_, change) => {
  const { findings } = await runSite(change);
  const statusesOf = (list) => list.map(({ id, status }) => `${id}: ${status}`);
  expect(statusesOf(findings)).toEqual(statusesOf(plain.findings));
  // The cells fall on other spots of the same ground, which moves a value by a cell's length or its rise.
  const moved = findings.filter(
    // Terrain shadow is judged on sparse samples, which may or may not fall on the small hill.
    ({ id, value }, i) =>
      id !== 'localizer.terrain-shadow' &&
      Math.abs(value - plain.findings[i].value) > 0.11 + 0.02 * Math.abs(value),
  );
  expect(
    moved.map(({ id, value }) => [id, value, plain.findings.find((each) => each.id === id).value]),
  ).toEqual([]);
});
