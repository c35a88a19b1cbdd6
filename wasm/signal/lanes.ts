// Arithmetic on four 32-bit numbers at once, in AssemblyScript.

export function all(value: f32): v128 {
  return f32x4.splat(value);
}
export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}
export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}
export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}
export function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return add(mul(a, b), mul(c, d));
}
/** One number of a list, in all four lanes. */
export function numberAt(list: usize, index: usize): v128 {
  return v128.load32_splat(list + 4 * index);
}

// `turn` leaves its results here.
export let sine = all(0);
export let cosine = all(0);

/** By Taylor series of half the angle, which are good to 1e-6. */
export function turn(angleRad: v128): void {
  const turns = mul(angleRad, all(0.5 / Mathf.PI));
  const half = mul(sub(turns, f32x4.nearest(turns)), all(Mathf.PI));
  const square = mul(half, half);
  let halfSine = sub(all(1 / 362880.0), mul(square, all(1 / 39916800.0)));
  halfSine = sub(all(1 / 5040.0), mul(square, halfSine));
  halfSine = sub(all(1 / 120.0), mul(square, halfSine));
  halfSine = sub(all(1 / 6.0), mul(square, halfSine));
  halfSine = mul(half, sub(all(1), mul(square, halfSine)));
  let halfCosine = sub(all(1 / 40320.0), mul(square, all(1 / 3628800.0)));
  halfCosine = sub(all(1 / 720.0), mul(square, halfCosine));
  halfCosine = sub(all(1 / 24.0), mul(square, halfCosine));
  halfCosine = sub(all(1), mul(square, sub(all(0.5), mul(square, halfCosine))));
  sine = mul(add(halfSine, halfSine), halfCosine);
  cosine = sub(all(1), mul(add(halfSine, halfSine), halfSine));
}
