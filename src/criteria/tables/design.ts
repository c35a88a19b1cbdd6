import { cite, type Dimension } from '../basis.js';

const AC = 'AC 150/5300-13';

/** The dimensions of a table, each named `design.<row>.<column>`. */
function table<Row extends string, Column extends string>(
  columns: Record<Column, string>,
  rows: Record<Row, [name: string, ...values: number[]]>,
): Record<`design.${Row}.${Column}`, Dimension> {
  const entries = Object.entries<[string, ...number[]]>(rows).flatMap(([row, [name, ...values]]) =>
    Object.entries<string>(columns).map(([column, meaning], i) => [
      `design.${row}.${column}`,
      [values[i], `${meaning}, ${name}`],
    ]),
  );
  return cite(
    AC,
    'secondary',
    Object.fromEntries(entries) as Record<`design.${Row}.${Column}`, [number, string]>,
  );
}

export const DESIGN_DIMENSIONS = {
  ...table(
    {
      safetyWidthFt: 'Safety area width',
      safetyPastFt: 'Safety area past the end',
      objectFreeWidthFt: 'Object free width',
    },
    {
      small: ['A/B-I with small aircraft', 120, 240, 250],
      slowI: ['A/B-I', 120, 240, 400],
      slowII: ['A/B-II', 150, 300, 500],
      slowIII: ['A/B-III', 300, 600, 800],
    },
  ),
  ...table(
    {
      separationFt: 'Runway to a parallel taxiway',
      lowSeparationFt: 'The same under 3/4 mile',
      holdFt: 'Runway to its holding positions',
      lowHoldFt: 'The same under 3/4 mile',
    },
    {
      small: ['A/B-I with small aircraft', 150, 200, 125, 175],
      slowI: ['A/B-I', 225, 250, 200, 250],
      slowII: ['A/B-II', 240, 300, 200, 250],
      slowIII: ['A/B-III', 300, 350, 200, 250],
      IV: ['group IV, and C/D/E-III', 400, 400, 250, 250],
      V: ['group V', 400, 400, 250, 280],
      VI: ['group VI', 500, 500, 280, 280],
    },
  ),
  ...table(
    {
      taxiwayClearFt: 'Taxiway centerline to an object',
      taxilaneClearFt: 'Taxilane centerline to an object',
    },
    {
      I: ['group I', 44.5, 39.5],
      II: ['group II', 62, 55],
      III: ['group III', 85.5, 79],
      IV: ['group IV', 121.5, 112],
      V: ['group V', 142.5, 135],
      VI: ['group VI', 167.5, 161],
    },
  ),
  ...table(
    { lengthFt: 'Protection zone length', innerFt: 'Its inner width', outerFt: 'Its outer width' },
    {
      smallZone: ['small aircraft', 1000, 250, 450],
      slowZone: ['categories A and B', 1000, 500, 700],
      fastZone: ['categories C to E', 1700, 500, 1010],
      threeQuarterZone: ['down to 3/4 mile', 1700, 1000, 1510],
      lowZone: ['under 3/4 mile', 2500, 1000, 1750],
    },
  ),
  ...table(
    {
      startFt: 'Approach surface start',
      innerFt: 'Its inner width',
      outerFt: 'Its outer width',
      wideningFt: 'The length over which it widens',
      lengthFt: 'Its length',
      run: 'Its slope, to 1',
    },
    {
      smallVisual: ['visual with small aircraft', 0, 250, 700, 2250, 5000, 20],
      visual: ['visual', 0, 400, 1000, 1500, 10_000, 20],
      instrument: ['instrument', 200, 400, 3400, 10_000, 10_000, 20],
      guided: [
        'with vertical guidance, where the runway adds to the inner width',
        0,
        200,
        1520,
        10_200,
        10_200,
        30,
      ],
    },
  ),
  ...cite(AC, 'secondary', { 'design.zone.startFt': [200, 'From the threshold to the protection zone'] }),
  ...cite(AC, 'unverified', {
    'design.fast.separationFt': [300, 'Runway to a parallel taxiway, C/D/E-I and II'],
    'design.fast.lowSeparationFt': [400, 'The same under 3/4 mile'],
    'design.V.highSeparationFt': [450, 'Runway to a parallel taxiway, group V above 1,345 ft'],
    'design.V.mostSeparationFt': [500, 'The same above 6,560 ft, or under 1/2 mile'],
    'design.VI.mostSeparationFt': [550, 'Runway to a parallel taxiway, group VI under 1/2 mile'],
    'design.I.parallelFt': [70, 'Between parallel taxiways, group I'],
    'design.II.parallelFt': [101.5, 'Group II'],
    'design.III.parallelFt': [144.5, 'Group III'],
    'design.IV.parallelFt': [207, 'Group IV'],
    'design.V.parallelFt': [249.5, 'Group V'],
    'design.VI.parallelFt': [298.5, 'Group VI'],
    'design.instrument.lowRun': [34, 'Approach surface slope under 3/4 mile, to 1'],
    'design.departure.innerFt': [1000, 'Departure surface inner width'],
    'design.departure.outerFt': [7512, 'Its outer width'],
    'design.departure.lengthFt': [12_152, 'Its length'],
    'design.departure.run': [40, 'Its slope, to 1'],
    'design.departure.sideFt': [150, 'Its rise toward each side'],
    'design.lightPlane.pastFt': [200, 'Approach light plane past the last light, and its level start'],
  }),
  ...cite(AC, 'constructed', {
    'design.parallel.lengthFt': [300, 'A taxiway is parallel where it runs this far beside another way'],
    'design.parallel.angleDeg': [5, 'And within this angle of it'],
  }),
};
