export { InputError } from '../base/errors.js';
export type { Result } from '../results/result.js';
export type { Study } from '../study/schema.js';
export type { Written } from './output-folder.js';
export { runStudy, writeResult, type NodeRunOptions, type WriteOptions } from './run.js';
export type { Review } from '../review/review-result.js';
export type { AirportFile } from '../study/airport-file.js';
export { heightLimit, reviewAirport, writeReview } from './review-airport.js';
export { readDem, readFeatures, readLidar } from './read.js';
