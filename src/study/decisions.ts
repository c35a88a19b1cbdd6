// The entries that `decide` adds to a study.
import * as z from 'zod/mini';
import type { Problem } from './messages.js';
import { described, optional, text, words } from './schema-parts.js';

const place = { alongFt: z.number(), rightFt: z.number() };

const decidedOn = z.strictObject({
  status: z.enum(['fail', 'inconclusive', 'not-assessed']),
  value: z.nullable(z.number()),
  limit: z.nullable(z.number()),
  unit: z.nullable(z.string()),
  sourceIds: z.array(z.string()),
  things: optional(z.array(z.strictObject({ where: z.string(), topFt: z.nullable(z.number()) }))),
  spots: optional(z.array(z.strictObject({ ...place, excessFt: z.number() }))),
  missingPercent: optional(z.number()),
  antenna: optional(z.strictObject({ type: z.string(), ...place })),
  waitsFor: z.array(z.string()),
});

export const decisionEntry = z.strictObject({
  id: described(words, 'Of a finding or a checklist item.'),
  as: z.enum(['accepted', 'waived', 'done']),
  by: words,
  date: words,
  reason: words,
  reference: text('Such as the approved change proposal (1-12).'),
  on: optional(decidedOn, 'The finding as it was then. The decision is stale once the finding is worse.'),
});

export type DecidedOn = z.infer<typeof decidedOn>;
export type DecisionEntry = z.infer<typeof decisionEntry>;

export function decisionProblems(decisions: readonly DecisionEntry[] = []): Problem[] {
  return decisions.flatMap(({ as, reference, on }, i) => {
    const text =
      as === 'waived' && !reference?.trim()
        ? 'a waiver needs a "reference": the approved change proposal (1-12).'
        : as !== 'done' &&
          !on &&
          'this does not say what was decided "on". Remove it, and record it with `ils-siting decide`.';
    return text ? [{ field: `decisions[${i}]`, text }] : [];
  });
}
