// A study with no DEM never loads the code that measures the reflecting ground.
import { Unread } from '../../base/unread.js';
import type { ImageLayout } from '../../site/image-layout.js';
import type { ImageGround } from './image-ground.js';

let loaded: typeof ImageGround | undefined;

export async function loadImageGround(): Promise<void> {
  loaded ??= (await import('./image-ground.js')).ImageGround;
}

/** Undefined where too little of Area A has data to fix a plane. */
export function imageGroundOf(layout: ImageLayout): ImageGround | undefined {
  if (layout.site.airport.ground.dems.length === 0) return undefined;
  if (!loaded) throw new Unread(loadImageGround);
  return loaded.of(layout);
}
