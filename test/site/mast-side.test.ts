import { expect, it } from 'vitest';
import { groundOf, mound } from '../support/made-ground.js';
import { box, madeSite } from '../support/made-site.js';

const made = madeSite();
const ditch = (side: number) => (alongFt: number, rightFt: number) =>
  side * rightFt > 75 && Math.abs(alongFt - 150) < 50 ? -8 : 0;
const taxiway = (side: number, offsetFt = 550) => ({
  role: 'taxiway',
  line: [
    [0, side * offsetFt],
    [8000, side * offsetFt],
  ],
});
const hangar = (side: number) => ({
  role: 'building',
  heightFt: 30,
  polygon: box(-900, side * 450 - 50, -700, side * 450 + 50),
});
const bump = (side: number) => mound({ at: [600, side * 390], radiusFt: 25, heightFt: 2 });

// Each scene has its trouble on one side, and is then mirrored.
it.for([
  {
    trouble: 'a ditch',
    scene: (side) => ({ dem: { groundFt: groundOf(ditch(side)) } }),
    reason: 'no roughness',
  },
  { trouble: 'a taxiway', scene: (side) => ({ features: [taxiway(side)] }), reason: 'taxiways' },
  { trouble: 'a hangar', scene: (side) => ({ features: [hangar(side)] }), reason: 'structures' },
  {
    trouble: 'a ditch, though a taxiway is on the other side',
    scene: (side) => ({ dem: { groundFt: groundOf(ditch(side)) }, features: [taxiway(-side)] }),
    reason: 'no roughness',
  },
  {
    trouble: 'a taxiway, though a small bump is on the other side',
    scene: (side) => ({ dem: { groundFt: groundOf(bump(-side)) }, features: [taxiway(side)] }),
    reason: 'taxiways',
  },
  {
    trouble: 'pavement under it, whatever the ground',
    scene: (side) => ({ dem: { groundFt: groundOf(ditch(-side)) }, features: [taxiway(side, 400)] }),
    reason: 'in its way',
  },
])('puts a new mast away from $trouble, and says why', async ({ scene, reason }) => {
  for (const side of [-1, 1]) {
    const { figures, defaults } = await made.run({ ...scene(side), analyses: ['markers'] });
    expect(figures.glideSlope!.side).toBe(side < 0 ? 'right' : 'left');
    expect(defaults.find(({ key }) => key === 'glideSlope.rightFt')!.reason).toContain(reason);
  }
});

it('claims no reason where the sides are alike, and keeps a side that is given', async () => {
  const { defaults } = await made.run({ dem: {}, analyses: ['markers'] });
  expect(defaults.find(({ key }) => key === 'glideSlope.rightFt')!.reason).toContain(
    'nothing in the data favors',
  );
  const given = await made.run({
    dem: { groundFt: groundOf(ditch(1)) },
    glideSlope: { side: 'right' },
    analyses: ['markers'],
  });
  expect(given.figures.glideSlope!.side).toBe('right');
});
