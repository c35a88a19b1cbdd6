// A layer speaks only for what it maps. These are the kinds of things that a rule may need a layer of.
import type { Inventory } from '../airport/inventory.js';
import { until, type Caveat } from '../results/caveat.js';
import type { Role } from '../study/schema.js';

/** Each is mapped by any one of its sets of roles. An obstacle survey lists both structures and trees. */
const KINDS = {
  taxiways: { roles: [['taxiway']], layer: 'taxiway layer' },
  roads: { roles: [['road']], layer: 'road layer' },
  obstacles: { roles: [['obstacle']], layer: 'obstacle layer' },
  'standing-things': {
    roles: [['obstacle'], ['building', 'vegetation']],
    layer: 'layer of obstacles, or of both buildings and vegetation',
  },
} satisfies Record<string, { roles: Role[][]; layer: string }>;

export type MappedKind = keyof typeof KINDS;

export function unmappedCaveats(inventory: Inventory, kinds: readonly MappedKind[]): Caveat[] {
  return kinds
    .filter((kind) => !KINDS[kind].roles.some((roles) => roles.every((role) => inventory.hasLayerOf(role))))
    .map((kind) =>
      until(
        kind === 'standing-things' ? 'obstacles' : kind,
        `But the study has no ${KINDS[kind].layer}. Add one, or list under "absent" what is known not to be there.`,
      ),
    );
}
