import type { SampleType, Scaling } from './block.js';

/** No ground lies outside these in any unit, so -9999, -32768 and ±3.4e38 are voids with or without a tag. */
export const LOWEST_HEIGHT = -9000;
export const HIGHEST_HEIGHT = 1e9;

/** Four float32 steps, as in GDAL: a tag is often a rounded copy of the stored value. */
const NODATA_TOLERANCE = 2 ** -21;
/** Below Death Valley in feet. */
const LOWEST_SCALED_MARKER = -300;
const INTEGER_MARKERS: Partial<Record<SampleType, number[]>> = {
  int16: [-32768, 32767],
  uint16: [65535],
};

/** The stored values, ends included, that the tag stands for. NaNs if there is no tag. */
export function nodataRange(nodata: number | undefined, sampleType: SampleType): [low: number, high: number] {
  if (nodata === undefined) return [NaN, NaN];
  const margin = sampleType.startsWith('float') ? Math.abs(nodata) * NODATA_TOLERANCE : 0;
  return [nodata - margin, nodata + margin];
}

/** Stored values that mark voids though no tag says so, and that the range of heights would let through. */
export function untaggedMarkers({ nodata, scale, offset }: Scaling, sampleType: SampleType): number[] {
  // Centimetres make -9999 a possible height, but with no tag and no offset it is far likelier a void.
  const highest = nodata === undefined && offset === 0 ? 0 : LOWEST_SCALED_MARKER;
  const usual = [-9999, -32767, -32768].filter((value) => {
    const height = value * scale + offset;
    return height > LOWEST_HEIGHT && height < highest;
  });
  // A scaled grid may use its type's whole range for ground.
  return scale === 1 ? [...usual, ...(INTEGER_MARKERS[sampleType] ?? [])] : usual;
}
