import { publicName, withPublicNames } from './urls.js';

/**
 * A mistake in the user's files or arguments, as opposed to a bug of ours. The command exits 2 on it.
 *
 * @example
 * if (error instanceof InputError) console.log(error.place, error.problem);
 */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The file at fault, as the user named it, but without a URL's secrets. */
  readonly file: string | undefined;
  /** Where in it: a key, a row, a block. */
  readonly place: string | undefined;
  /** What is wrong and the way out, without the file and the place. */
  readonly problem: string;

  constructor(problem: string, where: { file?: string; place?: string } = {}) {
    const file = where.file && publicName(where.file);
    const shown = withPublicNames(problem);
    super([file, where.place, shown].filter(Boolean).join(': '));
    this.file = file;
    this.place = where.place;
    this.problem = shown;
  }
}

/** A server has no such file to give. That is no fault in a file that may or may not lie beside another. */
export class NoSuchFile extends InputError {}

/** For the terminal only: it tells where on the disk a path led. */
export const lookedFor = (path: string): string => ` (looked for ${path}).`;

/** A message as a result may hold it. */
export const withoutLookedFor = (message: string): string => message.replace(/ \(looked for .*\)\./s, '.');

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Gives the user's mistake in place of throwing it, for work that goes on without the part at fault. */
export async function orInputError<T>(work: () => Promise<T>): Promise<T | InputError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
