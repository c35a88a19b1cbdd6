import Flatbush from 'flatbush';
import { boundsOverlap, type Bounds } from './plane.js';

/** With fewer boxes than this, trying each costs less than building a tree. */
const WORTH_A_TREE = 32;

/** Gives a search for the items whose boxes meet some bounds. They come in their own order. */
export function indexByBox<T>(items: readonly T[], boxOf: (item: T) => Bounds): (bounds: Bounds) => T[] {
  const boxes = items.map(boxOf);
  if (items.length < WORTH_A_TREE)
    return (bounds) => items.filter((_, i) => boundsOverlap(boxes[i]!, bounds));
  const tree = new Flatbush(items.length);
  for (const box of boxes) tree.add(...box);
  tree.finish();
  return (bounds) =>
    tree
      .search(...bounds)
      .sort((a, b) => a - b)
      .map((i) => items[i]!);
}
