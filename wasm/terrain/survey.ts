/** Gives the number of voids in a window of float32 cells, and stores the highest of the rest at `highest`. */
export function survey(first: usize, stride: usize, columns: usize, rows: usize, highest: usize): i32 {
  let most = f32x4.splat(-Infinity);
  let voids = i32x4.splat(0);
  for (let row: usize = 0; row < rows; row++) {
    let at = first + 4 * row * stride;
    const end = at + 4 * columns;
    // `pmax` keeps its first argument where the second is NaN. A true comparison is -1.
    for (; at + 16 <= end; at += 16) {
      const cells = v128.load(at);
      most = f32x4.pmax(most, cells);
      voids = i32x4.sub(voids, f32x4.ne(cells, cells));
    }
    for (; at < end; at += 4) {
      const cell = f32x4.replace_lane(most, 0, load<f32>(at));
      most = f32x4.pmax(most, cell);
      voids = i32x4.sub(voids, f32x4.ne(cell, cell));
    }
  }
  store<f32>(
    highest,
    max(
      max(f32x4.extract_lane(most, 0), f32x4.extract_lane(most, 1)),
      max(f32x4.extract_lane(most, 2), f32x4.extract_lane(most, 3)),
    ),
  );
  return (
    i32x4.extract_lane(voids, 0) +
    i32x4.extract_lane(voids, 1) +
    i32x4.extract_lane(voids, 2) +
    i32x4.extract_lane(voids, 3)
  );
}
