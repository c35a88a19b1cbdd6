// Cases with an exact answer.
import { expect, test } from 'vitest';
import { spread } from '../../../src/geo/plane.js';
import { GroundFrame, type GroundPosition } from '../../../src/signal/reflectors/ground-frame.js';
import type { Reflector } from '../../../src/signal/reflectors/index.js';
import { stationFields } from '../../../src/signal/reflectors/recording.js';
import { ReflectorScene } from '../../../src/signal/reflectors/scene.js';
import { Transmitter } from '../../../src/signal/reflectors/transmitter.js';
import { directField, type Xyz } from './point-sum.js';
import { hangar, plate } from './scenes.js';

const WAVELENGTH_FT = 9;
const K = (2 * Math.PI) / WAVELENGTH_FT;
const HEIGHT_FT = 7;

/** The field of one element at (0, y) over level ground. */
function element(y: number, to: Xyz) {
  const elements = [{ at: [0, y, HEIGHT_FT] as Xyz, feeds: [[1, 0, 0] as [number, number, number]] }];
  return directField({ wavelengthFt: WAVELENGTH_FT, gain: () => 1, elements }, to);
}

/** What reflectors add at a place to the field of one element at the origin. */
function added(reflectors: Reflector[], [x, y, z]: Xyz): [number, number] {
  const radiators = [
    { position: [0, 0, HEIGHT_FT] as GroundPosition, feeds: [{ carrier: 1, sidebands: 0 }] },
  ];
  const transmitter = new Transmitter(WAVELENGTH_FT, [{ radiators, gain: () => 1, isQuadrature: false }]);
  const stations = spread(0, 3, 4).map((flownFt) => ({
    flownFt,
    position: [x + flownFt, y, z] as GroundPosition,
    fields: new Float64Array(4),
  }));
  const frame = new GroundFrame([0, 0], { elevationFt: 0, slopeAlong: 0, slopeRight: 0 }, 0);
  const scene = new ReflectorScene(frame, transmitter, { stations, dampingFt: 84 });
  const [re, im] = stationFields(
    scene.echoes(reflectors).flatMap(({ patches }) => patches),
    scene.track,
  )[0]!;
  const phase = K * Math.hypot(x, y, z);
  return [re! * Math.cos(phase) - im! * Math.sin(phase), re! * Math.sin(phase) + im! * Math.cos(phase)];
}

const size = (field: readonly number[]) => Math.hypot(field[0]!, field[1]!);
const errorFrom = (field: readonly number[], exact: readonly number[], factor = 1) =>
  Math.hypot(field[0]! - factor * exact[0]!, field[1]! - factor * exact[1]!) / size(exact);

const LARGE_WALL = hangar('wall', [-3000, 3400], [200, 210], 1500);
const [IN_FRONT, BEHIND]: [Xyz, Xyz] = [
  [400, 0, 100],
  [400, 400, 100],
];

test('a large wall gives its mirror image', () => {
  expect(errorFrom(added([LARGE_WALL], IN_FRONT), element(400, IN_FRONT))).toBeLessThan(0.03);
});

test('a large wall cancels the field behind it', () => {
  expect(errorFrom(added([LARGE_WALL], BEHIND), element(0, BEHIND), -1)).toBeLessThan(0.03);
});

test('a wall that reflects 30% gives 30% of its image and all of its shadow; such a fence, 30% of both', () => {
  const wall = { ...LARGE_WALL, reflection: 0.3 };
  const fence = { ...plate('fence', [-3000, 200], [3400, 200], 1500), reflection: 0.3 };
  expect(errorFrom(added([wall], IN_FRONT), element(400, IN_FRONT), 0.3)).toBeLessThan(0.03);
  expect(errorFrom(added([wall], BEHIND), element(0, BEHIND), -1)).toBeLessThan(0.03);
  expect(errorFrom(added([fence], BEHIND), element(0, BEHIND), -0.3)).toBeLessThan(0.03);
});

test('a wall behind a large wall adds nothing, and neither does a second copy of a wall', () => {
  const wall = hangar('wall', [-300, 700], [200, 210], 300);
  const alone = added([wall], IN_FRONT);
  expect(
    errorFrom(added([wall, hangar('hidden', [100, 500], [300, 350], 100)], IN_FRONT), alone),
  ).toBeLessThan(0.03);
  expect(errorFrom(added([wall, { ...wall, id: 'copy' }], IN_FRONT), alone)).toBeLessThan(0.03);
});

test.each([0, 10, 25, 50])("a small plate's far field is a sinc, %d° from its normal", (deg) => {
  const [inFt, outFt, widthFt, heightFt, upFt] = [20_000, 30_000, 30, 10, 300];
  const [sine, cosine] = [Math.sin((deg * Math.PI) / 180), Math.cos((deg * Math.PI) / 180)];
  const field = added(
    [plate('plate', [inFt, -widthFt / 2], [inFt, widthFt / 2], heightFt)],
    [inFt - outFt * cosine, outFt * sine, upFt],
  );
  // With the ground's image, each leg gives 2 k h z / R², and z² integrates to H³ / 3.
  const legs = ((2 * K * HEIGHT_FT) / inFt ** 2) * ((2 * K * upFt) / outFt ** 2) * (heightFt ** 3 / 3);
  const turn = (K * widthFt * sine) / 2;
  const exact = (widthFt / WAVELENGTH_FT) * legs * cosine * (turn ? Math.abs(Math.sin(turn) / turn) : 1);
  expect(size(field) / exact).toBeCloseTo(1, 2);
});

test('a long wire scatters as a thin cylinder does', () => {
  // Square on, a cylinder gives the mirror image's field times |H₀(kρ) / H₀(ka)|, where ρ = d₁ d₂ / (d₁ + d₂).
  const [offFt, wireFt, receiver] = [1000, 40, [0, -1000, 30] as Xyz];
  const lines = [
    [
      [-6000, offFt],
      [6000, offFt],
    ] as const,
  ];
  const field = added(
    [{ kind: 'power-line', id: 'line', lines, heightFt: wireFt, wireHeightsFt: [wireFt] }],
    receiver,
  );
  const ground = (heightFt: number, rangeFt: number) => 2 * Math.sin((K * heightFt * wireFt) / rangeFt);
  const atWire = Math.hypot(1, (2 / Math.PI) * (Math.log((K * 0.04) / 2) + 0.5772));
  const spreading = Math.sqrt(2 / (Math.PI * K * ((1000 * 2000) / 3000))) / 3000;
  expect(size(field) / ((ground(HEIGHT_FT, 1000) * ground(30, 2000) * spreading) / atWire)).toBeCloseTo(1, 1);
});
