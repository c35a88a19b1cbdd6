// Checks of the arguments that a study's schema also describes.
import * as z from 'zod/mini';
import { InputError } from '../base/errors.js';
import { isRecord } from '../base/records.js';
import { definedKeys } from '../run/take-data.js';
import { parseWith } from '../study/parse-study.js';
import {
  demFile,
  featureFile,
  lidarFile,
  type DemSpec,
  type FeatureSpec,
  type LidarSpec,
} from '../study/schema.js';

/**
 * The keys of a study's `dem` entry, but for `path`.
 *
 * @example
 * const options: DemOptions = { verticalUnit: 'm', accuracyFt: 0.5 };
 */
export type DemOptions = Omit<DemSpec, 'path'>;

/**
 * The keys of a study's `features` entry, but for `path`.
 *
 * @example
 * const options: FeatureOptions = { role: 'building', heightField: 'HGT', unit: 'm' };
 */
export type FeatureOptions = Partial<Omit<FeatureSpec, 'path'>>;

/**
 * The keys of a study's `lidar` entry, but for `path`.
 *
 * @example
 * const options: LidarOptions = { verticalUnit: 'm', growthFtPerYear: 2, years: 5 };
 */
export type LidarOptions = Omit<LidarSpec, 'path'>;

function parseOptions<Options>(schema: z.ZodMiniType<Options>, options: unknown = {}): Options {
  if (!isRecord(options)) throw new InputError('this must be an object in { }.', { place: 'options' });
  return parseWith(z.object({ options: schema }), () => [], { options: definedKeys(options) }, undefined)
    .options;
}

export const parseDemOptions = (options: unknown): DemOptions =>
  parseOptions(z.omit(demFile, { path: true }), options);

export const parseLidarOptions = (options: unknown): LidarOptions =>
  parseOptions(z.omit(lidarFile, { path: true }), options);

export const parseFeatureOptions = (options: unknown): FeatureOptions =>
  parseOptions(z.partial(z.omit(featureFile, { path: true })), options);
