import { greatestSwing, magnitudeAt } from './needle.js';
import { extentOf } from './patch.js';
import type { PlateFacet } from './plate.js';
import { gapFt, type Track } from './track.js';
import type { Transmitter } from './transmitter.js';

/**
 * The most that some facets could move the needle on a track: as if every part of them faced the receiver and arrived
 * in phase. Only the ground's image is allowed to cancel, which it must for a low facet or a low receiver.
 */
export function swingBoundUa(
  facets: readonly PlateFacet[],
  transmitter: Transmitter,
  { stations }: Track,
): number {
  if (facets.length === 0) return 0;
  const { size, spans, wavenumber } = transmitter;
  const light = new Float64Array(size / 2);
  const lightTimesHeight = new Float64Array(size / 2);
  for (const facet of facets) {
    for (let j = 0; j < facet.light.length; j += 2) {
      const magnitude = magnitudeAt(facet.light, j);
      light[j >> 3]! += magnitude;
      lightTimesHeight[j >> 3]! += magnitude * (facet.z + facet.heightFt / 2);
    }
  }

  const { x, y, radiusFt, topFt } = extentOf(facets);
  const sizes = new Float64Array(size / 2);
  let boundUa = 0;
  for (let i = 0; i < stations.length; i++) {
    const { position, fields, flownFt } = stations[i]!;
    const stepFt = Math.max(
      flownFt - (stations[i - 1]?.flownFt ?? flownFt),
      (stations[i + 1]?.flownFt ?? flownFt) - flownFt,
    );
    const nearFt = gapFt(position, x, y, radiusFt, topFt) - stepFt;
    if (nearFt <= 0) return Infinity;
    const perHeight = ((wavenumber + 2 / nearFt) * position[2]) / nearFt;
    for (let n = 0; n < sizes.length; n++)
      sizes[n] = (2 * Math.min(light[n]!, perHeight * lightTimesHeight[n]!)) / nearFt;
    for (const span of spans) boundUa = Math.max(boundUa, greatestSwing(fields, span, sizes).swingUa);
  }
  return boundUa;
}
