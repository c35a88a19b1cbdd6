// Rules and measurements are synchronous, and terrain is read from files. This joins the two.

/** Thrown by a look at ground that has not been read, so that such ground can never pass for a void. */
export class Unread extends Error {
  override readonly name = 'Unread';

  constructor(readonly read: () => Promise<void>) {
    super('Ground was used before it was read.');
  }
}

/** Does the work, and starts it again after reading any ground that it lacked. So the work must change nothing. */
export async function reading<T>(work: () => T): Promise<T> {
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Unread)) throw error;
      await error.read();
    }
  }
}
