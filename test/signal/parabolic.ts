// The parabolic wave equation in three dimensions, by finite differences, for one patch of ground on a flat plane. It
// imports nothing from the product. It is scalar, and holds for slopes up to about 1 in 6 along the approach.
import type { Field, Spot } from './full-wave.js';

export interface Patch {
  /** The ground's height, ahead of the mast and to its right. It is zero outside the patch. */
  heightFt: (xFt: number, yFt: number) => number;
  fromFt: number;
  toFt: number;
  halfWidthFt: number;
}

/** A longer step ahead would be unstable. */
const STEP = { xFt: 2.2, yFt: 5, zFt: 1.25 };
/** Outgoing waves are soaked up in a layer this thick, above and beside the clear space. */
const SPONGE_FT = 100;
const CLEAR_HEIGHT_FT = 70;

/** The field of a point source this high on the mast, at spots in the plane y = 0. */
export function solveParabolic(patch: Patch, wavelengthFt: number, sourceFt: number, spots: Spot[]): Field[] {
  const k = (2 * Math.PI) / wavelengthFt;
  const side = Math.ceil((patch.halfWidthFt + SPONGE_FT) / STEP.yFt);
  const columns = Array.from({ length: 2 * side + 1 }, (_, j) => (j - side) * STEP.yFt);
  const levels = (CLEAR_HEIGHT_FT + SPONGE_FT) / STEP.zFt;
  const stride = 2 * levels;

  /** The field over the plane alone, with exp(ikx) taken out. */
  const overPlane = (x: number, y: number, z: number): Field => {
    const size = (2 * Math.sin((k * z * sourceFt) / x)) / x;
    const phase = (k * (y * y + z * z + sourceFt * sourceFt)) / (2 * x) - Math.PI / 2;
    return [size * Math.cos(phase), size * Math.sin(phase)];
  };
  const slopes = (x: number, y: number): { g: number; gx: number; gy: number; gyy: number } => {
    const [g, left, right] = [0, -1, 1].map((dy) => patch.heightFt(x, y + dy)) as [number, number, number];
    const gx = (patch.heightFt(x + 1, y) - patch.heightFt(x - 1, y)) / 2;
    return { g, gx, gy: (right - left) / 2, gyy: right - 2 * g + left };
  };
  const soak = (intoFt: number): number => 0.03 * Math.max(0, intoFt / SPONGE_FT) ** 3;
  const soakAbove = Float64Array.from({ length: levels }, (_, l) => soak(l * STEP.zFt - CLEAR_HEIGHT_FT));

  /** The rate of change of the scattered field `v`, on a grid that follows the ground, where the whole field is zero. */
  const rate = (x: number, v: Float64Array, out: Float64Array): void => {
    const ground = columns.map((y) => slopes(x, y));
    ground.forEach(({ g }, j) =>
      v.set(
        overPlane(x, columns[j]!, g).map((part) => -part),
        j * stride,
      ),
    );
    for (let j = 1; j < columns.length - 1; j++) {
      const { gx, gy, gyy } = ground[j]!;
      const yy = 1 / (2 * k * STEP.yFt ** 2);
      const zz = (1 + gy * gy) / (2 * k * STEP.zFt ** 2);
      const yz = -gy / (4 * k * STEP.yFt * STEP.zFt);
      const z = -gyy / (4 * k * STEP.zFt);
      const lift = gx / (2 * STEP.zFt);
      const soakBeside = soak(Math.abs(columns[j]!) - patch.halfWidthFt);
      for (let n = 2; n < stride - 2; n++) {
        const i = j * stride + n;
        const up = v[i + 2]! - v[i - 2]!;
        const spread =
          yy * (v[i + stride]! + v[i - stride]! - 2 * v[i]!) +
          zz * (v[i + 2]! + v[i - 2]! - 2 * v[i]!) +
          yz * (v[i + stride + 2]! - v[i + stride - 2]! - v[i - stride + 2]! + v[i - stride - 2]!) +
          z * up;
        const own = lift * up - (soakBeside + soakAbove[n >> 1]!) * v[i]!;
        // The spread is multiplied by i, so it goes to the other part of the complex number.
        if (n % 2 === 0) {
          out[i] = own;
          out[i + 1] = spread;
        } else {
          out[i]! += own;
          out[i - 1]! -= spread;
        }
      }
    }
  };

  const fields = spots.map(({ xFt, zFt }) => rayLessImage(k, xFt, 0, zFt, sourceFt));
  const [v, trial, change] = [0, 1, 2].map(() => new Float64Array(columns.length * stride)) as [
    Float64Array,
    Float64Array,
    Float64Array,
  ];
  for (let x = patch.fromFt; x < patch.toFt; x += STEP.xFt) {
    // Three stages, which is stable for a wave equation.
    trial.set(v);
    for (const [at, share] of [
      [0, 1 / 3],
      [1 / 3, 1 / 2],
      [1 / 2, 1],
    ] as const) {
      rate(x + at * STEP.xFt, trial, change);
      for (let i = 0; i < v.length; i++) trial[i] = v[i]! + share * STEP.xFt * change[i]!;
    }
    v.set(trial);
    columns.forEach((y, j) => {
      const { g, gy } = slopes(x + STEP.xFt, y);
      if (g === 0) return;
      const [first, second] = [1, 2].map((level) =>
        overPlane(x + STEP.xFt, y, g + level * STEP.zFt).map(
          (part, p) => part + v[j * stride + 2 * level + p]!,
        ),
      ) as [Field, Field];
      const weight = (-(1 + gy * gy) * STEP.xFt * STEP.yFt) / (4 * Math.PI * 2 * STEP.zFt);
      const [re, im] = [0, 1].map((p) => weight * (4 * first[p]! - second[p]!)) as Field;
      spots.forEach(({ xFt, zFt }, s) => {
        const [rayRe, rayIm] = rayLessImage(k, xFt - x - STEP.xFt, y, zFt, g);
        fields[s]![0] += re * rayRe - im * rayIm;
        fields[s]![1] += re * rayIm + im * rayRe;
      });
    });
  }
  return fields;
}

/** From a point `fromFt` above the plane and from its mirror image, with exp(ikx) taken out. */
function rayLessImage(k: number, x: number, y: number, zFt: number, fromFt: number): Field {
  const direct = Math.sqrt(x * x + y * y + (zFt - fromFt) ** 2);
  const image = Math.sqrt(x * x + y * y + (zFt + fromFt) ** 2);
  return [
    Math.cos(k * (direct - x)) / direct - Math.cos(k * (image - x)) / image,
    Math.sin(k * (direct - x)) / direct - Math.sin(k * (image - x)) / image,
  ];
}
