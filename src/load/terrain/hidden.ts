// The first DEM with a value wins, so a new survey that is listed after an older DEM would never be read.
import { InputError } from '../../base/errors.js';
import { boundsOf, spread } from '../../geo/plane.js';
import { cellsIn, overlapOf } from '../../terrain/affine.js';
import { FINE_CELL_FT, type DemMosaic, type Tile } from '../../terrain/dem.js';
import { REACH_FT, readAt, type Reading } from './benchmarks.js';
import type { TerrainContext } from './open-dem.js';

/** Where a tile is sampled, as shares of its width and of its height. */
const SHARES = spread(0.02, 0.98, 4);
/** Copies of one survey differ by less. */
const ROUNDING_FT = 0.1;

/** A design or a better DEM may be listed over another on purpose. `entryOf` gives a tile's place in the study's list. */
export async function refuseHiddenSurvey(
  dems: readonly DemMosaic[],
  entryOf: (tile: Tile) => number,
  { frame, store }: TerrainContext,
): Promise<void> {
  const fine = dems.filter(({ cellFt }) => cellFt <= FINE_CELL_FT);
  const sheets = fine.flatMap((dem) => dem.tiles.map((tile) => ({ tile, dem })));
  for (const [i, { tile, dem }] of sheets.entries()) {
    const earlier = sheets
      .slice(0, i)
      .filter((each) => each.dem !== dem || overlapOf(each.tile.window, tile.window));
    const near =
      earlier.length > 0 && overlapOf(tile.window, dem.lattice.windowOver(boundsOf([[0, 0]], REACH_FT)));
    if (!near) continue;
    const places = SHARES.flatMap((x) =>
      SHARES.map((y) => {
        const [col, row] = [
          near.fromCol + x * (near.toCol - near.fromCol),
          near.fromRow + y * (near.toRow - near.fromRow),
        ];
        const [lon, lat] = frame.toLonLat(...dem.lattice.exactly(col, row));
        return { lon, lat, elevationFt: NaN };
      }),
    );
    const covers: Reading[] = [];
    for (const place of places) {
      const [cover] = await readAt(
        [place],
        earlier.map((each) => each.tile),
        store,
      );
      if (!cover) break;
      covers.push({ ...cover, elevationFt: cover.value * cover.tile.feetPerUnit });
    }
    if (covers.length < places.length) continue;

    const over = earlier.filter((each) => covers.some((cover) => cover.tile === each.tile));
    const isSmall = over.every(
      (each) =>
        dem.cellFt < 1.01 * each.dem.cellFt &&
        dem.accuracyFt <= each.dem.accuracyFt &&
        2 * cellsIn(tile.window) * dem.cellFt ** 2 < cellsIn(each.tile.window) * each.dem.cellFt ** 2,
    );
    const isBetter = over.every((each) => dem.accuracyFt < each.dem.accuracyFt);
    const isOneEntry = over.every((each) => entryOf(each.tile) === entryOf(tile));
    if (!isSmall && !isBetter && !isOneEntry) continue;
    const differs = (await readAt(covers, [tile], store)).some(
      ({ value, elevationFt }) => Math.abs(value * tile.feetPerUnit - elevationFt) > ROUNDING_FT,
    );
    if (differs || isBetter)
      throw new InputError(
        `it would not be used, since ${over[0]!.tile.raster.name} comes before it and covers the same ground. In "dem", list first the one that shows the ground as it is, or leave one out.`,
        { file: tile.raster.name },
      );
  }
}
