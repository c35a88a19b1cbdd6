// Plots as one GeoTIFF on the cells of the DEM that they came from, so that the two can be subtracted as they are.
import { markup } from '../base/markup.js';
import { centreOf } from '../terrain/bilinear.js';
import type { Tile } from '../terrain/dem.js';
import { geoTiffOf, type Grid } from '../write/exports/tiff.js';
import type { Plot } from './plot.js';

/** The file's bytes by its name. A grid that a GeoTIFF's own tags cannot place here gets a sidecar, as GDAL gives one. */
export function rasterOf(
  name: string,
  { raster: { geoTransform, crs }, window }: Tile,
  plots: readonly Plot[],
  band: NonNullable<Grid['band']>,
  valueAt: (plot: Plot, cell: number) => number,
): Record<string, Uint8Array> {
  const [fromCol, fromRow] = (['fromCol', 'fromRow'] as const).map((key) =>
    Math.min(...plots.map((plot) => plot.window[key])),
  ) as [number, number];
  const width = Math.max(...plots.map((plot) => plot.window.toCol)) - fromCol;
  const height = Math.max(...plots.map((plot) => plot.window.toRow)) - fromRow;
  const values = new Float32Array(width * height).fill(NaN);
  for (const plot of plots) {
    const first = (plot.window.fromRow - fromRow) * width + plot.window.fromCol - fromCol;
    plot.oldFt.forEach((oldFt, i) => {
      if (!Number.isNaN(oldFt))
        values[first + Math.floor(i / plot.width) * width + (i % plot.width)] = valueAt(plot, i);
    });
  }
  const corner = centreOf(geoTransform, fromCol - window.fromCol - 0.5, fromRow - window.fromRow - 0.5);
  const [, across, turnX, , turnY, down] = geoTransform;
  const epsg = /^EPSG:(\d+)/.exec(crs.name)?.[1];
  const cell = [Math.abs(across), Math.abs(down)] as const;
  const grid = { width, height, values, corner, cell, band, isGeographic: crs.unit === 'degree' };
  const files = { [name]: geoTiffOf({ ...grid, epsg: epsg ? Number(epsg) : undefined }) };
  if (epsg && across > 0 && down < 0 && turnX === 0 && turnY === 0) return files;
  const place = [corner[0], across, turnX, corner[1], turnY, down].join(', ');
  const sidecar = markup`<PAMDataset><SRS>${epsg ? `EPSG:${epsg}` : crs.definition}</SRS><GeoTransform>${place}</GeoTransform></PAMDataset>\n`;
  return { ...files, [`${name}.aux.xml`]: new TextEncoder().encode(sidecar.text) };
}
