// Cells that are chosen by halving strips, against a test of each one.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FresnelEnvelope } from '../../src/criteria/fresnel.js';
import { rectangle } from '../../src/geo/plane.js';
import { memoryFiles } from '../../src/index.js';
import { loadAirport } from '../../src/load/load-airport.js';
import { airportFileOf } from '../../src/study/airport-file.js';
import { parseStudy } from '../../src/study/parse-study.js';
import { Cells, rectangleArea } from '../../src/terrain/cells.js';
import { madeSite } from '../support/made-site.js';
import { seeded } from '../support/shared-data.js';

const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const placesOf = ({ strips }) =>
  strips.flatMap((strip) =>
    Array.from({ length: strip.end - strip.start }, (_, i) => {
      const col = strip.start + i;
      return [strip.alongFt(col), strip.rightFt(col), strip.elevationFt(col)];
    }),
  );

test.each([2, 63])('an area keeps just the cells that it holds, on a bearing of %d°', async (bearingDeg) => {
  const isVoid = (along, right) => Math.hypot(along - 300, right + 350) < 80;
  const { study, files } = madeSite({ bearingDeg }).make({
    dem: {
      cellFt: 10,
      extent: [-2500, -800, 1300, 100],
      groundFt: (...place) => (isVoid(...place) ? NaN : 1000),
    },
  });
  const { ground } = await loadAirport(airportFileOf(parseStudy(study)), memoryFiles(files));
  const ring = rectangle([-2200, 1200], [-700, 0]);
  await ground.load([ring]);
  const cells = Cells.inRing(ground, ring);
  const all = placesOf(cells);
  expect(all.length / ((3400 * 700) / 100)).toBeCloseTo(1, 1);
  expect(cells.quality().voidCells / ((Math.PI * 80 ** 2) / 100)).toBeCloseTo(1, 1);
  fc.assert(
    fc.property(whole(200, 1150), whole(-650, -100), whole(14, 32), (alongFt, rightFt, heightFt) => {
      const envelope = new FresnelEnvelope({ angleDeg: 3, wavelengthFt: 2.96, heightFt }, [alongFt, rightFt]);
      expect(String(placesOf(cells.within(envelope)))).toBe(
        String(all.filter(([x, y]) => envelope.contains(x, y))),
      );
      expect(String(placesOf(cells.within(rectangleArea(rectangle([0, alongFt], [rightFt, -75])))))).toBe(
        String(all.filter(([x, y]) => x >= 0 && x < alongFt && y >= rightFt && y < -75)),
      );
    }),
    seeded(12),
  );
});
