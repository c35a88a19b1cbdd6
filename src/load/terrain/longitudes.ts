// A grid in degrees may count past 180, or to 360, and an airport at 180 degrees has ground at both ends of the count.
import type { Crs } from '../../geo/crs.js';
import { longitudeNear } from '../../geo/units.js';
import type { Raster } from '../../terrain/raster.js';

/**
 * The grid with its longitudes counted on from `lon` without a break: once for each whole turn that brings part of it
 * within a few degrees. So a grid of the whole earth comes twice at 180 degrees, and tiles on both sides join up.
 */
export function aroundLongitude<Grid extends Raster>(raster: Grid, lon: number): Grid[] {
  if (raster.crs.unit !== 'degree') return [raster];
  const { width, height, geoTransform: t, crs: own } = raster;
  const middle = t[0] + (t[1] * width + t[2] * height) / 2;
  const halfSpan = (Math.abs(t[1]) * width + Math.abs(t[2]) * height) / 2;
  const turns = [0, -360, 360].filter((turn) => Math.abs(middle + turn - lon) <= halfSpan + 10);
  const crs: Crs = {
    ...own,
    toLonLat: (x, y) => own.toLonLat(longitudeNear(x, 0), y),
    fromLonLat(...place) {
      const [x, y] = own.fromLonLat(...place);
      return [longitudeNear(x, lon), y];
    },
  };
  return turns.map((turn) => ({ ...raster, crs, geoTransform: [t[0] + turn, t[1], t[2], t[3], t[4], t[5]] }));
}
