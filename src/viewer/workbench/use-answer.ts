import { useEffect, useState } from 'preact/hooks';
import type { InputError } from '../../base/errors.js';

/** The worker's answer, or its refusal, to the question that `key` stands for. Undefined until that comes. */
export function useAnswer<Answer>(
  key: unknown,
  ask: () => Promise<Answer> | undefined,
): Answer | InputError | undefined {
  const [last, setLast] = useState<{ key: unknown; answer: Answer | InputError }>();
  useEffect(() => {
    let isWanted = true;
    void ask()
      ?.catch((error: InputError) => error)
      .then((answer) => isWanted && setLast({ key, answer }));
    return () => void (isWanted = false);
  }, [key]);
  return last && last.key === key ? last.answer : undefined;
}
