import type { GeoTransform, Raster } from './raster.js';

/**
 * Blends the four cells around a point, given as top left, top right, bottom left and bottom right.
 * A point in a void cell has no value; a void neighbour is left out.
 */
export function blend(a: number, b: number, c: number, d: number, across: number, down: number): number {
  const whole = (a + (b - a) * across) * (1 - down) + (c + (d - c) * across) * down;
  return Number.isNaN(whole) ? blendAroundVoids([a, b, c, d], across, down) : whole;
}

function blendAroundVoids(values: readonly number[], across: number, down: number): number {
  if (Number.isNaN(values[(across < 0.5 ? 0 : 1) + (down < 0.5 ? 0 : 2)])) return NaN;
  let [sum, weights] = [0, 0];
  values.forEach((value, i) => {
    if (Number.isNaN(value)) return;
    const weight = (i & 1 ? across : 1 - across) * (i & 2 ? down : 1 - down);
    sum += weight * value;
    weights += weight;
  });
  return sum / weights;
}

/** Column and row, with whole numbers at cell centres. */
export function cellAt(t: GeoTransform, x: number, y: number): [col: number, row: number] {
  const determinant = t[1] * t[5] - t[2] * t[4];
  return [
    ((x - t[0]) * t[5] - (y - t[3]) * t[2]) / determinant - 0.5,
    ((y - t[3]) * t[1] - (x - t[0]) * t[4]) / determinant - 0.5,
  ];
}

export function centreOf(t: GeoTransform, col: number, row: number): [x: number, y: number] {
  return [t[0] + (col + 0.5) * t[1] + (row + 0.5) * t[2], t[3] + (col + 0.5) * t[4] + (row + 0.5) * t[5]];
}

/** The value at one place in the file's own unit; NaN on a void or outside. */
export async function sampleRaster(
  raster: Raster,
  lon: number,
  lat: number,
  readBlock: Raster['readBlock'] = (blockCol, blockRow) => raster.readBlock(blockCol, blockRow),
): Promise<number> {
  const [x, y] = cellAt(raster.geoTransform, ...raster.crs.fromLonLat(lon, lat));
  const { width, height, blockWidth, blockHeight } = raster;
  const valueOf = async (col: number, row: number): Promise<number> => {
    if (!(col >= 0 && row >= 0 && col < width && row < height)) return NaN;
    const block = await readBlock(Math.floor(col / blockWidth), Math.floor(row / blockHeight));
    return block[(row % blockHeight) * blockWidth + (col % blockWidth)]!;
  };
  const [col, row] = [Math.floor(x), Math.floor(y)];
  const [a, b, c, d] = await Promise.all([
    valueOf(col, row),
    valueOf(col + 1, row),
    valueOf(col, row + 1),
    valueOf(col + 1, row + 1),
  ]);
  return blend(a, b, c, d, x - col, y - row);
}
