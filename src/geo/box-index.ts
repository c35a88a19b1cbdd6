import Flatbush from 'flatbush';
import { boundsOverlap, type Bounds } from './plane.js';

/** With fewer boxes than this, trying each costs less than building a tree. */
const WORTH_A_TREE = 32;

/** Gives a search for the items whose boxes meet some bounds. They come in their own order. */
export function indexByBox<T>(items: readonly T[], boxOf: (item: T) => Bounds): (bounds: Bounds) => T[] {
  if (items.length < WORTH_A_TREE) {
    const boxes = items.map(boxOf);
    return (bounds) => items.filter((_, i) => boundsOverlap(boxes[i]!, bounds));
  }
  const tree = new Flatbush(items.length);
  for (const item of items) tree.add(...boxOf(item));
  tree.finish();
  return (bounds) => Array.from(Uint32Array.from(tree.search(...bounds)).sort(), (i) => items[i]!);
}
