// The pieces that the schemas are built from. They use zod/mini, which a browser bundle can trim to what is used.
import * as z from 'zod/mini';

/** The meaning goes into the JSON Schema, where an editor shows it. */
export const described = <Schema extends z.ZodMiniType>(schema: Schema, meaning: string): Schema =>
  schema.check(z.describe(meaning));

export const optional = <Schema extends z.ZodMiniType>(
  schema: Schema,
  meaning?: string,
): z.ZodMiniOptional<Schema> => (meaning ? described(z.optional(schema), meaning) : z.optional(schema));

export const between = (min: number, max: number): z.ZodMiniNumber<number> =>
  z.number().check(z.gte(min), z.lte(max));

/** Text that is not empty. */
export const words = z.string().check(z.minLength(1));

export const within = (
  min: number,
  max: number,
  meaning: string,
): z.ZodMiniOptional<z.ZodMiniNumber<number>> => optional(between(min, max), meaning);
export const text = (meaning: string): z.ZodMiniOptional<typeof words> => optional(words, meaning);
export const flag = (meaning: string): z.ZodMiniOptional<z.ZodMiniBoolean<boolean>> =>
  optional(z.boolean(), meaning);
