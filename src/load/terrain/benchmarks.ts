// Places of known elevation to test a DEM against.
import { median } from '../../base/collections.js';
import type { RunwayFrame } from '../../geo/frame.js';
import { boundsOf, spread, type Bounds } from '../../geo/plane.js';
import type { LatLon } from '../../geo/shapes.js';
import { cornersOf, overlapOf } from '../../terrain/affine.js';
import { sampleRaster } from '../../terrain/bilinear.js';
import type { BlockStore } from '../../terrain/blocks.js';
import type { DemMosaic, Tile } from '../../terrain/dem.js';

/** The approach surface ends 50,200 ft out. */
export const REACH_FT = 75_000;
/** Each place may cost a block of each DEM. */
const PLACES_ACROSS = 3;

export interface KnownPlace extends LatLon {
  elevationFt: number;
}

export interface Reading extends KnownPlace {
  tile: Tile;
  /** In the tile's own unit. */
  value: number;
}

/** What the first tile with a value says, at each place where there is one. */
export async function readAt(
  places: readonly KnownPlace[],
  tiles: readonly Tile[],
  store: BlockStore,
): Promise<Reading[]> {
  const readings: Reading[] = [];
  for (const place of places) {
    for (const tile of tiles) {
      const { raster } = tile;
      const value = await sampleRaster(raster, place.lon, place.lat, (col, row) =>
        store.read(raster, col, row),
      );
      if (Number.isNaN(value)) continue;
      readings.push({ ...place, tile, value });
      break;
    }
  }
  return readings;
}

/** How far the tiles that were read stand above the known elevations. Their units must have been settled. */
export function aboveKnownFt(readings: readonly Reading[]): number {
  const offsetsFt = readings.map(({ elevationFt, value, tile }) => value * tile.feetPerUnit - elevationFt);
  // Of two, the nearer: one odd end is no constant offset.
  return offsetsFt.length === 2
    ? offsetsFt.reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a))
    : median(offsetsFt);
}

/** A few of `settled`'s elevations, spread over the ground that it shares with `dem`. */
export async function sharedPlaces(
  dem: DemMosaic,
  settled: DemMosaic,
  frame: RunwayFrame,
  store: BlockStore,
): Promise<KnownPlace[]> {
  const [a, b] = [extentOf(dem), extentOf(settled)];
  const across = (axis: 0 | 1): number[] => {
    const [fromFt, toFt] = [Math.max(a[axis], b[axis]), Math.min(a[axis + 2]!, b[axis + 2]!)];
    return fromFt < toFt
      ? spread(0.2, 0.8, PLACES_ACROSS).map((share) => fromFt + share * (toFt - fromFt))
      : [];
  };
  const places = across(0).flatMap((alongFt) =>
    across(1).map((rightFt) => {
      const [lon, lat] = frame.toLonLat(alongFt, rightFt);
      return { lon, lat, elevationFt: NaN };
    }),
  );
  const readings = await readAt(places, settled.tiles, store);
  return readings.map(({ lon, lat, tile, value }) => ({ lon, lat, elevationFt: value * tile.feetPerUnit }));
}

function extentOf({ lattice, tiles }: DemMosaic): Bounds {
  const reach = lattice.windowOver([-REACH_FT, -REACH_FT, REACH_FT, REACH_FT]);
  const windows = tiles.flatMap(({ window }) => overlapOf(window, reach) ?? []);
  return boundsOf(
    windows.flatMap((window) => cornersOf(window).map(([col, row]) => lattice.exactly(col, row))),
  );
}
