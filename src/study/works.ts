// What a study takes as done, which its report must give as conditions.
import type { Study } from './schema.js';

/** `work` is an order in lower case, such as "grade the ground". */
export const withWork = (study: Study, work: string): Study => ({
  ...study,
  works: [...(study.works ?? []), work],
});
