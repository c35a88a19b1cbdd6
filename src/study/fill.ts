import type { Default } from './defaults.js';
import type { Study } from './schema.js';
import { withoutUrlSecrets } from './url-secrets.js';

/** A copy of the study with the defaults written in. */
export function fillStudy(study: Study, defaults: readonly Default[]): Study {
  const filled = JSON.parse(JSON.stringify({ version: 1, ...withoutUrlSecrets(study) })) as Study;
  for (const { key, value } of defaults) {
    // Written in, these would be taken for an assigned channel and a known class.
    if (key === 'localizer.frequencyMhz' || key === 'runway.oppositeApproach') continue;
    const steps = key.split(/[.[\]]+/);
    let parent = filled as Record<string, unknown>;
    for (const step of steps.slice(0, -1)) parent = (parent[step] ??= {}) as Record<string, unknown>;
    parent[steps.at(-1)!] = value;
  }
  return filled;
}

/** The study as it was given, from one that `fillStudy` filled. */
export function withoutDefaults(filled: Study, defaults: readonly Default[]): Study {
  const study = structuredClone(filled);
  for (const { key } of defaults) {
    const steps = key.split(/[.[\]]+/);
    let parent = study as Record<string, unknown> | undefined;
    for (const step of steps.slice(0, -1)) parent = parent?.[step] as Record<string, unknown> | undefined;
    if (parent) Reflect.deleteProperty(parent, steps.at(-1)!);
  }
  return study;
}
