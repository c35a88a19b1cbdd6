import { angleAbovePlaneDeg, antennaHeightsFt } from '../../signal/index.js';
import type { ImageLayout } from '../../site/image-layout.js';
import { groundPlaneOf } from './ground-plane.js';

/** Lower to upper, above the fitted plane; without a DEM, above ground that slopes as the runway does. */
export function antennaHeightsOf(layout: ImageLayout): number[] {
  const { type, antenna, runwayGrade } = layout;
  const [, slopeAlong = runwayGrade, slopeRight = 0] = groundPlaneOf(layout)?.plane ?? [];
  return antennaHeightsFt(
    type,
    antenna.wavelengthFt,
    Math.max(1, angleAbovePlaneDeg(antenna.angleDeg, { slopeAlong, slopeRight })),
  );
}
