import { nameOf, type Thing } from '../airport/thing.js';
import { feet } from '../base/format.js';
import type { Headroom } from '../limits/height-limits.js';
import type { ProposalEffect } from './review-result.js';

/** The rules take a height to follow the ground. A level roof at that height over the highest ground may still penetrate. */
export function levelRoofEffects(
  thing: Thing,
  topFt: number | undefined,
  { limits }: Headroom,
  found: readonly ProposalEffect[],
): ProposalEffect[] {
  const limit = limits.find(({ kind }) => kind === 'surface');
  const isFound = found.some(({ finding }) => finding.startsWith('obstructions.'));
  if (thing.role !== 'building' || thing.elevationFt !== undefined || thing.heightFt === undefined) return [];
  if (isFound || !limit || topFt === undefined || topFt <= limit.elevationFt!) return [];
  return [
    {
      system: limit.system,
      finding: 'obstructions.level-roof',
      title: 'A level roof on sloping ground',
      paragraph: limit.paragraph,
      level: 'should',
      basis: limit.basis,
      before: 'not-assessed',
      after: 'inconclusive',
      message: `The ground under ${nameOf(thing)} slopes. A level roof ${feet(thing.heightFt, 1)} above its highest point would be ${feet(topFt - limit.elevationFt!, 1)} above the ${limit.label}. Give its top above sea level.`,
      verdict: 'needs-study',
    },
  ];
}
