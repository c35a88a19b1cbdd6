export type { Layer, LayerName, Layers } from '../layers/index.js';
export { InputError } from './base/errors.js';
export { memoryFiles, type ByteSource, type Files } from './base/files.js';
export { parseStudy } from './study/parse-study.js';
export { runStudy, type Progress, type RunOptions } from './run/run-study.js';
export type { Figures, Result, Results } from './results/result.js';
export type { Finding } from './results/finding.js';
export type { Study } from './study/schema.js';
