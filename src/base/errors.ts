/** A mistake in the user's files or arguments, as opposed to a bug of ours. The command exits 2 on it. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The file at fault, as the user named it. */
  readonly file: string | undefined;
  /** Where in it: a key, a row, a block. */
  readonly place: string | undefined;
  /** What is wrong and the way out, without the file and the place. */
  readonly problem: string;

  constructor(problem: string, where: { file?: string; place?: string } = {}) {
    super([where.file, where.place, problem].filter(Boolean).join(': '));
    this.file = where.file;
    this.place = where.place;
    this.problem = problem;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
