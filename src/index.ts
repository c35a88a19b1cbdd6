export type { Layer, LayerName, Layers } from '../layers/index.js';
export { InputError } from './base/errors.js';
export { memoryFiles, type ByteSource, type Files } from './base/files.js';
export { parseStudy } from './functions/parse-study.js';
export { runStudy } from './functions/run-study.js';
export type { Progress, RunOptions } from './run/run-study.js';
export type { Figures, Result, Results } from './results/result.js';
export type { Finding } from './results/finding.js';
export type { Study } from './study/schema.js';
export type { PlaceLimit } from './review/height-limit.js';
export { heightLimit, reviewAirport } from './review/review-airport.js';
export type { ProposalAnswer, Review, ReviewResults } from './review/review-result.js';
export type { AirportFile } from './study/airport-file.js';

export type { LayerProperties } from '../layers/typed.js';
export type { DemOptions, FeatureOptions, LidarOptions } from './functions/arguments.js';
export type { MeasuredCollection, SitingCollection, TerrainCollection } from './functions/collection.js';
export { gradingZones } from './functions/grading-zones.js';
export {
  holdLines,
  incursions,
  obstaclePenetrations,
  type HoldLineOptions,
  type ObjectOptions,
} from './functions/objects.js';
export { clearing, readLidar, type ClearingOptions } from './functions/lidar.js';
export { readDem } from './functions/read-dem.js';
export type { FileFeatures } from './functions/file-features.js';
export { readFeatures } from './functions/read-features.js';
export { criticalAreas, fresnelZones, markerBoxes } from './functions/shapes.js';
export { obstructionSurfaces } from './functions/surfaces.js';
export { ilsSite, type IlsSite } from './functions/site.js';
export { earthwork, roughness, terrainPenetrations } from './functions/terrain.js';
export type { DataSource, Dem, Lidar } from './read/data-source.js';
export type { StudyInput } from './study/input.js';
