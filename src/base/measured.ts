/** A value, or the reason why there is none. */
export type Measured<T> = { kind: 'measured'; value: T } | { kind: 'not-measured'; reason: string };

export const measured = <T>(value: T): Measured<T> => ({ kind: 'measured', value });

export const notMeasured = (reason: string): Measured<never> => ({ kind: 'not-measured', reason });

/** For a caller that has no use for the reason. */
export const valueOf = <T>(result: Measured<T>): T | undefined =>
  result.kind === 'measured' ? result.value : undefined;
