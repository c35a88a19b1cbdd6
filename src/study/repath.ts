import { isUrl } from '../base/files.js';
import type { Study } from './schema.js';

/** A copy of the study with every file's path changed. URLs stay as they are. */
export function withPaths(study: Study, change: (path: string) => string): Study {
  const moved = <Spec extends { path?: string }>(spec: Spec): Spec =>
    spec.path === undefined || isUrl(spec.path) ? spec : { ...spec, path: change(spec.path) };
  return {
    ...study,
    runway: moved(study.runway),
    ...(study.dem && { dem: study.dem.map(moved) }),
    ...(study.features && { features: study.features.map(moved) }),
  };
}
