// Running sums down the columns and then along each row make the cost the same for any reach.

/**
 * Fills `moved`, a square of float32 cells, from `bordered`, which has `reach` more on every side. Each cell moves
 * toward the mean around it, but by no more than `mostFt`. `totals` has room for 16 bytes for each column of `bordered`.
 */
export function moveTowardMean(
  bordered: usize,
  moved: usize,
  totals: usize,
  size: i32,
  reach: i32,
  mostFt: f64,
): void {
  const span = 2 * reach;
  const width = size + span;
  // With fewer cells than this, a mean is not as good as the rest.
  const fewest = f64((span + 1) * (reach + 1));
  memory.fill(totals, 0, 16 * width);
  for (let row = 0; row < span; row++) addRow(bordered + 4 * row * width, totals, width, 1);
  for (let row = 0; row < size; row++) {
    addRow(bordered + 4 * (row + span) * width, totals, width, 1);
    let total = f64x2.splat(0);
    for (let col = 0; col < span; col++) total = f64x2.add(total, v128.load(totals + 16 * col));
    for (let col = 0; col < size; col++) {
      total = f64x2.add(total, v128.load(totals + 16 * (col + span)));
      const ownFt = f64(load<f32>(bordered + 4 * ((row + reach) * width + col + reach)));
      const count = f64x2.extract_lane(total, 1);
      const shiftFt = f64x2.extract_lane(total, 0) / count - ownFt;
      let movedFt = ownFt + (shiftFt > mostFt ? mostFt : shiftFt < -mostFt ? -mostFt : shiftFt);
      if (count < fewest && !isNaN(shiftFt)) {
        const widerFt = meanAround(bordered, width, col + reach, row + reach, reach + 1);
        movedFt = min(ownFt + mostFt, max(ownFt - mostFt, widerFt));
      }
      store<f32>(moved + 4 * (row * size + col), f32(movedFt));
      total = f64x2.sub(total, v128.load(totals + 16 * col));
    }
    addRow(bordered + 4 * row * width, totals, width, -1);
  }
}

/** Each total is a sum and a count. */
function addRow(cells: usize, totals: usize, width: i32, sign: f64): void {
  for (let col = 0; col < width; col++) {
    const value = f64(load<f32>(cells + 4 * col));
    const at = totals + 16 * col;
    if (!isNaN(value)) v128.store(at, f64x2.add(v128.load(at), f64x2(sign * value, sign)));
  }
}

function meanAround(cells: usize, width: i32, col: i32, row: i32, reach: i32): f64 {
  let sum: f64 = 0;
  let count: f64 = 0;
  for (let y = max(0, row - reach); y <= min(width - 1, row + reach); y++) {
    for (let x = max(0, col - reach); x <= min(width - 1, col + reach); x++) {
      const value = load<f32>(cells + 4 * (y * width + x));
      if (isNaN(value)) continue;
      sum += value;
      count++;
    }
  }
  return sum / count;
}
