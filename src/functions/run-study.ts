import type { Result } from '../results/result.js';
import { hostWith, runOnHost, type RunOptions } from '../run/run-study.js';
import { takeData } from '../run/take-data.js';
import type { StudyInput, StudyOnLine } from '../study/input.js';
import { parseStudy } from '../study/parse-study.js';

/**
 * Checks a site against the order and draws its layers. `study` is what a study file holds.
 * Rejects with an InputError when the study or one of its files is at fault.
 *
 * @example
 * const { findings, layers } = await runStudy({ runway, dem: [{ data: await readDem(file) }] });
 */
export async function runStudy(
  study: StudyInput | StudyOnLine,
  { files, onProgress }: RunOptions = {},
): Promise<Result> {
  const taken = await takeData(study);
  return runOnHost(parseStudy(taken.study), hostWith({ files, onProgress }, taken));
}
