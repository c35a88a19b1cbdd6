// Which CAD layers a drawing's entities are on, blocks included, and which of them a study picks.
import { LIMITS } from '../../../base/limits.js';
import { oncePerObject } from '../../../base/tasks.js';
import type { BlockDefinition, CadDrawing, DrawnEntity } from './drawing.js';
import { recordsNamed } from './references.js';
import { Tags } from './tags.js';

/** Inside a block, an entity on this layer takes the layer that the block is inserted on. */
export const INHERITING_LAYER = '0';

export class CadLayers {
  /** Undefined while a block is being gone through, which is how one inside itself is found. */
  private readonly inBlocks = new Map<BlockDefinition, Set<string> | undefined>();
  /** Undefined where the drawing does not define it. */
  readonly blockOf = oncePerObject((insert: DrawnEntity) =>
    this.drawing.blocks.get(Tags.of(this.drawing, insert).text(2)?.toUpperCase() ?? ''),
  );
  /** The layers that hold anything, in alphabetical order. */
  readonly names: string[];
  /** The layers of external references, such as "survey|C-OBST". Only the table of layers shows them. */
  private readonly external: string[];

  constructor(private readonly drawing: CadDrawing) {
    const byCapitals = new Map<string, string>();
    this.external = recordsNamed(drawing, 'LAYER').flatMap((layer) => layer.text(2)?.match(/^.+\|.+/) ?? []);
    for (const name of [...this.layersOf(drawing.entities, 0), ...this.external])
      byCapitals.set(name.toUpperCase(), name);
    this.names = [...byCapitals.keys()].sort().map((key) => byCapitals.get(key)!);
  }

  /** Whether an external reference has a picked layer, or one of the same name, or does not show what it has. */
  mayHold({ name }: BlockDefinition, picked: readonly string[]): boolean {
    const own = this.external.filter((layer) => matchesLayer(`${name}|*`, layer));
    const isPicked = (layer: string): boolean =>
      picked.some((each) => matchesLayer(each, layer) || matchesLayer(`*|${each}`, layer));
    return own.length === 0 || own.some(isPicked);
  }

  /** The layers that the entities of an inserted block name for themselves. */
  inside(insert: DrawnEntity, depth = 0): ReadonlySet<string> {
    const block = this.blockOf(insert);
    if (!block) return new Set();
    const known = this.inBlocks.get(block);
    if (known) return known;
    if (this.inBlocks.has(block) || depth >= LIMITS.nesting) {
      throw Tags.of(this.drawing, insert).damaged(
        `puts a block inside itself, or more than ${LIMITS.nesting} blocks deep`,
      );
    }
    this.inBlocks.set(block, undefined);
    const layers = this.layersOf(block.entities, depth + 1);
    layers.delete(INHERITING_LAYER);
    this.inBlocks.set(block, layers);
    return layers;
  }

  private layersOf(entities: DrawnEntity[], depth: number): Set<string> {
    const layers = new Set<string>();
    for (const entity of entities) {
      layers.add(entity.layer);
      if (entity.type === 'INSERT') for (const layer of this.inside(entity, depth)) layers.add(layer);
    }
    return layers;
  }
}

/** As in CAD, letter case is ignored and `*` stands for any text. */
export function matchesLayer(pattern: string, name: string): boolean {
  const [first = '', ...rest] = pattern.trim().toUpperCase().split('*');
  const [text, last] = [name.toUpperCase(), rest.pop()];
  if (last === undefined) return text === first;
  let from = first.length;
  for (const piece of rest) {
    const found = text.indexOf(piece, from);
    if (found < 0) return false;
    from = found + piece.length;
  }
  return text.startsWith(first) && text.endsWith(last) && from <= text.length - last.length;
}
