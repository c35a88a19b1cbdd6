// Prints the Appendix 4 table of docs/internals/signal.md: npx tsx test/signal/print-comparisons.ts
import { POINT_A_FT, POINT_B_FT } from '../../src/signal/index.js';
import {
  atOffset,
  depression,
  ideal,
  onSideSlope,
  onSlope,
  ridge,
  stepDown,
  type Shift,
} from './appendix-4.js';
import { TYPES, deviationAt, siteWith } from './sites.js';

const row = (name: string, cells: (number | number[])[]): void => {
  const text = cells.map((cell) =>
    [cell]
      .flat()
      .map((value) => value.toFixed(1))
      .join(', '),
  );
  console.log(name.padEnd(52) + text.map((cell) => cell.padStart(20)).join(''));
};
const both = (shifts: Shift[]): number[][] => shifts.map(({ rdhFt, ardhFt }) => [rdhFt, ardhFt]);
const rdhChange = (flights: Shift[]): number[] => flights.map(({ rdhFt }, i) => rdhFt - ideal[i]!.rdhFt);
const { tchFt } = siteWith();

console.log('Appendix 4'.padEnd(52) + TYPES.map((type) => type.padStart(20)).join(''));
row(
  'RDH, ARDH above the TCH, ft',
  ideal.map(({ rdhFt, ardhFt }) => [rdhFt - tchFt, ardhFt - tchFt]),
);
row(
  '650 ft offset: points A, B, µA',
  atOffset(650).map(({ approach }) => [POINT_A_FT, POINT_B_FT].map((at) => deviationAt(approach, at))),
);
row(
  'Flare at the threshold, µA',
  ideal.map(({ approach }) => deviationAt(approach, 0)),
);
row('Threshold 5 ft above the intercept: RDH, ft', rdhChange(onSlope(5)));
row('3% lateral slope: RDH, ft', rdhChange(onSideSlope(0.03)));
row('Ridge: RDH, ARDH, ft', both(ridge()));
row('100 ft depression: RDH, ARDH, ft', both(depression(100)));
row('200 ft depression: RDH, ARDH, ft', both(depression(200)));
row('Step down: RDH, ARDH, ft', both(stepDown()));
