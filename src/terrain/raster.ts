import type { Crs } from '../geo/crs.js';
import type { LengthUnit } from '../geo/units.js';

/** GDAL's order: x = t0 + col t1 + row t2, y = t3 + col t4 + row t5, at the cell's top left corner. */
export type GeoTransform = readonly [number, number, number, number, number, number];

/** One band of a georeferenced grid at its native resolution, read a block at a time. */
export interface Raster {
  /** The path as the user wrote it. */
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** A block is a tile, or a run of strips. */
  readonly blockWidth: number;
  readonly blockHeight: number;
  readonly geoTransform: GeoTransform;
  readonly crs: Crs;
  /** Only where the file declares it. */
  readonly verticalUnit: LengthUnit | undefined;
  /** As the file declares it, such as "NAVD88". */
  readonly verticalDatum?: string;
  /** Between the points of a surface of triangles, which may lie far apart however finely it is sampled. */
  readonly spacingFt?: number;
  /** Whether a sparse file leaves the block out, so that it is void and need not be read. */
  isEmpty?(blockCol: number, blockRow: number): boolean;
  /**
   * `blockWidth` by `blockHeight` values, row by row, in the file's vertical unit with scale and offset applied.
   * Voids, and cells past the image's edge, are NaN.
   */
  readBlock(blockCol: number, blockRow: number): Promise<Float32Array>;
}
