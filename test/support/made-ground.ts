// Made ground beside a runway: lidar noise, and the cross-sections of AC 150/5300-13.

export type Heights = (alongFt: number, rightFt: number) => number;

/** The same numbers from the same seed, spread normally with a standard deviation of 1. */
function normals(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const uniform = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** Normal errors in feet. With `sharedOverFt`, cells about that near each other share their error. */
export function noise({ rmsCm = 5, sharedOverFt = 0, seed = 1 }): Heights {
  const [next, rmsFt] = [normals(seed), rmsCm / 30.48];
  if (sharedOverFt === 0) return () => rmsFt * next();
  const knots = new Map<number, number>();
  const knot = (i: number, j: number) => {
    const key = i * 4096 + j;
    if (!knots.has(key)) knots.set(key, next());
    return knots.get(key)!;
  };
  // The squares of a sine and a cosine add to 1, so these weights keep the variance the same everywhere.
  const weights = (share: number) => [Math.cos((share * Math.PI) / 2), Math.sin((share * Math.PI) / 2)];
  return (alongFt, rightFt) => {
    // The knots wander, since errors on a square lattice are just what a stretched grid looks like.
    const [u, v] = [alongFt / sharedOverFt, rightFt / sharedOverFt];
    const [x, y] = [u + 0.8 * Math.sin(v / 1.7), v + 0.8 * Math.sin(u / 1.9)];
    const [i, j] = [Math.floor(x), Math.floor(y)];
    const [[a, b], [c, d]] = [weights(x - i), weights(y - j)];
    return (
      rmsFt * (a * (c * knot(i, j) + d * knot(i, j + 1)) + b * (c * knot(i + 1, j) + d * knot(i + 1, j + 1)))
    );
  };
}

/** A crowned runway 150 ft wide, a drop of 1.5 in at its edge, 10 ft at 5%, a shoulder to 250 ft, and the infield. */
export function drained({ crownPercent = 1.5, shoulderPercent = 2, infieldPercent = 1 } = {}): Heights {
  return (_, rightFt) => {
    const offsetFt = Math.abs(rightFt);
    const across = (fromFt: number, toFt: number) => Math.max(0, Math.min(offsetFt, toFt) - fromFt) / 100;
    const fallFt =
      crownPercent * across(0, 75) +
      5 * across(75, 85) +
      shoulderPercent * across(85, 250) +
      infieldPercent * across(250, Infinity);
    return -fallFt - (offsetFt > 75 ? 0.125 : 0);
  };
}

/** A ridge with straight sides on each side of the runway, from end to end. A negative height makes a swale or a ditch. */
export const parallel =
  ({ offsetFt, widthFt, heightFt }): Heights =>
  (_, rightFt) =>
    heightFt * Math.max(0, 1 - Math.abs(Math.abs(rightFt) - offsetFt) / (widthFt / 2));

/** A round mound with a nearly level top. */
export const mound =
  ({ at: [x, y], radiusFt, heightFt }): Heights =>
  (alongFt, rightFt) =>
    heightFt * Math.max(0, 1 - (Math.hypot(alongFt - x, rightFt - y) / radiusFt) ** 4);

/** These shapes added together, on ground 1,000 ft above sea level. */
export const groundOf =
  (...shapes: Heights[]): Heights =>
  (alongFt, rightFt) =>
    shapes.reduce((sum, shape) => sum + shape(alongFt, rightFt), 1000);
