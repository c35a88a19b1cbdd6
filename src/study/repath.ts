import { isUrl } from '../base/files.js';
import type { AirportFile } from './airport-file.js';
import type { Study } from './schema.js';

/** The paths and URLs that a study or an airport file names. */
export function pathsOf(file: Study | AirportFile): string[] {
  const runways = ('systems' in file ? file.systems : [file]).map(({ runway }) => runway);
  return [...runways, ...(file.dem ?? []), ...(file.lidar ?? []), ...(file.features ?? [])].flatMap(
    ({ path }) => path ?? [],
  );
}

/** A copy with every file's path changed. URLs stay as they are. */
export function withPaths<File extends Study | AirportFile>(
  file: File,
  change: (path: string) => string,
): File {
  const moved = <Spec extends { path?: string }>(spec: Spec): Spec =>
    spec.path === undefined || isUrl(spec.path) ? spec : { ...spec, path: change(spec.path) };
  return {
    ...file,
    ...('systems' in file
      ? { systems: file.systems.map((system) => ({ ...system, runway: moved(system.runway) })) }
      : { runway: moved(file.runway) }),
    ...(file.dem && { dem: file.dem.map(moved) }),
    ...(file.lidar && { lidar: file.lidar.map(moved) }),
    ...(file.features && { features: file.features.map(moved) }),
  };
}
