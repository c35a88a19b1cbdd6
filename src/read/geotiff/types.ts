// What an opened GeoTIFF is. A LandXML surface is given in the same form.
import type { InputError } from '../../base/errors.js';
import type { Raster } from '../../terrain/raster.js';
import type { Compression, EncodedBlock, SampleType, Scaling } from './block.js';

export interface GeoTiffFormat extends Scaling {
  sampleType: SampleType;
  compression: Compression;
  predictor: 1 | 2 | 3;
  bands: number;
  tiled: boolean;
  bigTiff: boolean;
  littleEndian: boolean;
  pixelIsPoint: boolean;
  /** Whether a mask or an alpha band marks voids. */
  masked: boolean;
  /** How many there are. None is ever read. */
  overviews: number;
}

export interface GeoTiff extends Raster {
  readonly format: GeoTiffFormat;
  /** Whole sentences that begin with the file's name. They include the coordinate system's. */
  readonly warnings: string[];
  /** Reasons to think that its values are not the heights, as sentences. They are among the warnings too. */
  readonly doubts: string[];
  /** The paths of the world, .prj, .aux.xml and .msk files that were read. */
  readonly sidecars: string[];
  /** Reads without decoding, so that `decodeBlock` can run on another thread. */
  fetchBlock(blockCol: number, blockRow: number, mayLeave?: boolean): Promise<EncodedBlock>;
}

type Placement = 'crs' | 'geoTransform';

/** A GeoTIFF whose values can be read, though its place on the earth may be unknown. */
export interface GeoTiffDescription extends Omit<GeoTiff, Placement>, Partial<Pick<GeoTiff, Placement>> {
  /** What `openGeoTiff` would throw. */
  readonly problem: InputError | undefined;
}

export interface GeoTiffOptions {
  /** Stands over the file's own coordinate system. */
  crs?: string;
  /** A stored value that marks voids, besides any that the file declares. */
  nodata?: number;
  /** Which surface of a LandXML file. */
  layer?: string;
}
