/** Runs `task` on every item, with at most `limit` under way at once. Stops starting new ones after a failure. */
export async function forEachLimited<T>(
  items: readonly T[],
  limit: number,
  task: (item: T, index: number) => Promise<void>,
): Promise<void> {
  let next = 0;
  const lane = async (): Promise<void> => {
    try {
      while (next < items.length) await task(items[next]!, next++);
    } catch (error) {
      next = items.length;
      throw error;
    }
  };
  await Promise.all(Array.from({ length: Math.min(limit, items.length) }, lane));
}

/** Computes a value the first time it is asked for. */
export function lazy<T>(compute: () => T): () => T {
  let box: { value: T } | undefined;
  return () => (box ??= { value: compute() }).value;
}

/** Keeps the last few values by their keys, for work that is asked for several times in a row. */
export function recentValues<T>(most: number): (key: string, compute: () => T) => T {
  const kept = new Map<string, T>();
  return (key, compute) => {
    if (!kept.has(key)) {
      if (kept.size === most) kept.delete(kept.keys().next().value!);
      kept.set(key, compute());
    }
    return kept.get(key)!;
  };
}

/** Computes once for each value of a plain argument. */
export function oncePerValue<Argument, T>(compute: (argument: Argument) => T): (argument: Argument) => T {
  const kept = recentValues<T>(Infinity);
  return (argument) => kept(JSON.stringify(argument), () => compute(argument));
}

/** Computes once for each object, and forgets the value with it. */
export function oncePerObject<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const kept = new WeakMap<Key, T>();
  return (key) => (kept.has(key) ? kept : kept.set(key, compute(key))).get(key) as T;
}
