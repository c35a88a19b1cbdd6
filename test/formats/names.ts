import { definitionOf, ALL_LAYER_NAMES } from '../../layers/index.js';
import { DIMENSIONS } from '../../src/criteria/dimensions.js';

export function pathsOf(value, path) {
  if (Array.isArray(value)) return value.flatMap((item) => pathsOf(item, `${path}[]`));
  if (value === null || typeof value !== 'object') return [path];
  return Object.entries(value).flatMap(([key, item]) => pathsOf(item, `${path}.${key}`));
}

/** Every name that a user's script or map project could depend on. */
export function namesOf({ layers, study, ...results }, entryPoints) {
  const names = [
    ...Object.entries(entryPoints).flatMap(([entry, exports]) =>
      Object.keys(exports).map((name) => `export ${entry} ${name}`),
    ),
    ...pathsOf(results, 'results'),
    ...results.findings.map(({ id }) => `finding ${id}`),
    ...Object.keys(DIMENSIONS).map((name) => `dimension ${name}`),
    ...ALL_LAYER_NAMES.flatMap((layer) => [
      ...Object.entries(definitionOf(layer).fields).map(
        ([field, { type }]) => `field ${layer} ${field} ${type}`,
      ),
      ...Object.keys(definitionOf(layer).kinds).map((kind) => `kind ${layer} ${kind}`),
    ]),
  ];
  return [...new Set(names)];
}
