import type { LengthUnit } from '../geo/units.js';
import type { Nasr } from '../read/nasr/index.js';
import { parseStudy } from '../study/parse-study.js';
import type { Study } from '../study/schema.js';
import type { Job } from './machine.js';

/** Files named on the command line, to add to a study. */
export interface Additions {
  dem?: string[];
  lidar?: string[];
  obstacles?: string[];
  verticalUnit?: LengthUnit;
}

export function addFiles<Spec extends Pick<Study, 'dem' | 'lidar' | 'features'>>(
  study: Spec,
  { dem = [], lidar = [], obstacles = [], verticalUnit }: Additions,
  locate: (path: string) => string,
): Spec {
  const joined = (own: { path: string }[] = [], paths: string[]): { path: string }[] =>
    [...own, ...paths.map((path) => ({ path: locate(path) }))].map((spec) => ({
      ...(verticalUnit && { verticalUnit }),
      ...spec,
    }));
  const [dems, clouds] = [joined(study.dem, dem), joined(study.lidar, lidar)];
  const features = [
    ...(study.features ?? []),
    ...obstacles.map((path) => ({ path: locate(path), role: 'obstacle' as const })),
  ];
  return {
    ...study,
    ...(dems.length > 0 && { dem: dems }),
    ...(clouds.length > 0 && { lidar: clouds }),
    ...(features.length > 0 && { features }),
  };
}

/** The study of one runway end in NASR, with paths from the working folder. */
export function nasrJob(nasr: Nasr, airport: string, runway: string): Job {
  const { study, warnings } = nasr.study(airport, runway);
  const studyFile = `NASR's ${study.name}`;
  return { study: parseStudy(study, studyFile), folder: '.', studyFile, origin: { inputs: [], warnings } };
}
