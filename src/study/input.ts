// A study as a program may give it, before checking.
import type { Feature, LineString, Point } from 'geojson';
import type { DataSource, Dem, Lidar } from '../read/data-source.js';
import type { DemSpec, FeatureSpec, LidarSpec, Study } from './schema.js';

/** `[lon, lat]`, or a GeoJSON Point or a Feature that holds one. */
type LonLat = readonly number[] | Point | Feature<Point>;

export type PlaceInput = LonLat | { lat: number; lon: number };

/** Whatever has a `lat` may be a LonLat, or have one as its `position`. */
type Loose<T> = T extends readonly unknown[]
  ? { [Index in keyof T]: Loose<T[Index]> }
  : T extends object
    ? string extends keyof T
      ? T
      : 'lat' extends keyof T
        ? LonLat | (LooseKeys<Omit<T, 'lat' | 'lon'>> & { lat?: number; lon?: number; position?: LonLat })
        : LooseKeys<T>
    : T;
type LooseKeys<T> = { [Key in keyof T]: Loose<T[Key]> };

/** Features as GeoJSON in memory: a collection, a list of features, or one feature or geometry. */
export type GeoJsonInput = { type: string } | readonly { type: string }[];

/**
 * A study as a program may give it. A position may also be `[lon, lat]` or a GeoJSON Point, and a `dem`, `lidar`
 * or `features` entry may hold `data` in place of `path`.
 *
 * @example
 * const study: StudyInput = {
 *   runway: { threshold: [-99.5, 38.6], stopEnd: [-99.47563, 38.602] },
 *   glideSlope: { position: [-99.4967, 38.6013], type: 'capture-effect' },
 *   features: [{ data: taxiways, role: 'taxiway' }],
 * };
 */
export type StudyInput = Input<Study>;

/** A study whose runway is a line from the threshold to the stop end. */
export type StudyOnLine = Omit<StudyInput, 'runway'> & { runway: LineString | Feature<LineString> };

/** A study or an airport file, as a program may give it. */
export type Input<File> = LooseKeys<Omit<File, 'dem' | 'lidar' | 'features'>> & {
  lidar?: (LidarSpec | (Omit<LidarSpec, 'path'> & { data: Lidar | DataSource }))[];
  dem?: (DemSpec | (Omit<DemSpec, 'path'> & { data: Dem | DataSource }))[];
  features?: (FeatureSpec | (Omit<FeatureSpec, 'path'> & { data: GeoJsonInput | DataSource }))[];
};
