import type { LengthUnit } from '../geo/units.js';
import type { Nasr } from '../read/nasr/index.js';
import { parseStudy } from '../study/parse-study.js';
import type { Study } from '../study/schema.js';
import type { Job } from './machine.js';

/** Files named on the command line, to add to a study. */
export interface Additions {
  dem?: string[];
  obstacles?: string[];
  verticalUnit?: LengthUnit;
}

export function addFiles<Spec extends Pick<Study, 'dem' | 'features'>>(
  study: Spec,
  { dem = [], obstacles = [], verticalUnit }: Additions,
  locate: (path: string) => string,
): Spec {
  const dems = [...(study.dem ?? []), ...dem.map((path) => ({ path: locate(path) }))].map((spec) => ({
    ...(verticalUnit && { verticalUnit }),
    ...spec,
  }));
  const features = [
    ...(study.features ?? []),
    ...obstacles.map((path) => ({ path: locate(path), role: 'obstacle' as const })),
  ];
  return { ...study, ...(dems.length > 0 && { dem: dems }), ...(features.length > 0 && { features }) };
}

/** The study of one runway end in NASR, with paths from the working folder. */
export function nasrJob(nasr: Nasr, airport: string, runway: string): Job {
  const { study, warnings } = nasr.study(airport, runway);
  const studyFile = `NASR's ${study.name}`;
  return { study: parseStudy(study, studyFile), folder: '.', studyFile, origin: { inputs: [], warnings } };
}
