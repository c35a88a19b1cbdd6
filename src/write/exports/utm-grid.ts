// A north-up grid in the airport's UTM zone, with each cell's centre in the runway frame.
import { parseCrs } from '../../geo/crs.js';
import type { RunwayFrame } from '../../geo/frame.js';
import { between, boundsOf, boundsRing, type Bounds } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import type { Grid } from './tiff.js';

/** Centres are projected this far apart and interpolated between, which is good to 0.01 ft. */
const KNOT_SPACING_M = 250;

export interface UtmGrid {
  layout: Omit<Grid, 'values'>;
  centresOf(row: number): Point[];
}

export async function utmGridOver(frame: RunwayFrame, bounds: Bounds, cellM: number): Promise<UtmGrid> {
  const { lon, lat } = frame.origin;
  const epsg = (lat < 0 ? 32701 : 32601) + (Math.floor((lon + 180) / 6) % 60);
  const crs = await parseCrs(`EPSG:${epsg}`, 'GeoTIFF');
  const box = boundsOf(boundsRing(bounds).map((corner) => crs.fromLonLat(...frame.toLonLat(...corner))));
  const [west, north] = [Math.floor(box[0] / cellM) * cellM, Math.ceil(box[3] / cellM) * cellM];
  const [width, height] = [Math.ceil((box[2] - west) / cellM), Math.ceil((north - box[1]) / cellM)];
  const step = Math.ceil(KNOT_SPACING_M / cellM);
  return {
    layout: { width, height, epsg, isGeographic: false, corner: [west, north], cell: [cellM, cellM] },
    centresOf(row) {
      const knots = Array.from({ length: Math.ceil(width / step) + 1 }, (_, i) =>
        frame.toFrame(...crs.toLonLat(west + (i * step + 0.5) * cellM, north - (row + 0.5) * cellM)),
      );
      return Array.from({ length: width }, (_, col) => {
        const i = Math.floor(col / step);
        return between(knots[i]!, knots[i + 1]!, col / step - i);
      });
    },
  };
}
