// Why a glide path prediction cannot be trusted, in words.
import { feet } from '../base/format.js';
import { demCaveat } from './dem-caveat.js';
import type { ImageGround } from './image-ground.js';
import type { Signal } from './signal.js';

/** Why a prediction settles nothing, either way. */
export function reasonToDistrust(
  { quality, layout }: ImageGround,
  { own: { coverage } }: Signal,
): string | undefined {
  if (layout.site.guesses.includes('glideSlope.type'))
    return 'That is for a default type: give glideSlope.type.';
  if (quality.isCoarse) return 'But the DEM is too coarse for the prediction to be trusted.';
  return demCaveat(
    quality,
    Math.max(
      quality.voidCells / quality.cells,
      coverage.nearFraction > 0.999 ? 0 : 1 - coverage.nearFraction,
    ),
  );
}

function gapBeyond({ own: { coverage } }: Signal): string | undefined {
  const { farFraction, dataEndsFt } = coverage;
  if (farFraction >= 0.99) return undefined;
  return `But the DEM ${dataEndsFt === null ? 'has gaps before' : `ends ${feet(dataEndsFt)} before the threshold, short of`} 4 NM, and rising ground there would bend the path.`;
}

/** Why a good prediction cannot be trusted. */
export const signalCaveat = (ground: ImageGround, signal: Signal): string | undefined =>
  reasonToDistrust(ground, signal) ?? gapBeyond(signal);
