// The physical optics integral over an upright plate, H = (−ik / 2π) ∫ Hᵢ (n · R̂) exp(ikR) / R dS, in closed form.
import type { GroundPosition } from './ground-frame.js';
import { cos, sin, takeMeans } from './trig.js';

/** An upright rectangle, across which the light is a plane wave whose strength changes evenly. */
export interface PlateFacet {
  /** Its middle. */
  x: number;
  y: number;
  z: number;
  /** The direction along it. The lit side faces (−unitY, unitX). */
  unitX: number;
  unitY: number;
  widthFt: number;
  heightFt: number;
  /** The direction of the arriving wave: its parts along the facet and upward. */
  inAlong: number;
  inUp: number;
  /** How far the arriving wave has come, which sets how its front curves. */
  inFt: number;
  /** The factor that stands for n · R̂ is `perOutCosine` times that cosine, plus `steady`. */
  perOutCosine: number;
  steady: number;
  /**
   * For each carrier and each sideband signal, four complex numbers: the mean, the change to the side edge, the change
   * to the top edge, and the twist. They include the area and −ik / 2π.
   */
  light: Float64Array;
}

/** Adds the facets' fields at a receiver to `out`, direct and by way of the ground, with the phase of `delayFt` taken out. */
export function addPlateFields(
  facets: readonly PlateFacet[],
  wavenumber: number,
  [x, y, z]: GroundPosition,
  delayFt: number,
  out: Float64Array,
): void {
  const across = new Float64Array(3);
  const up = new Float64Array(3);
  for (const facet of facets) {
    const { widthFt, heightFt, light } = facet;
    const alongFt = (x - facet.x) * facet.unitX + (y - facet.y) * facet.unitY;
    const outFt = (y - facet.y) * facet.unitX - (x - facet.x) * facet.unitY;
    const inAcrossFt = (widthFt * widthFt * (1 - facet.inAlong ** 2)) / (8 * facet.inFt);
    const inUpFt = (heightFt * heightFt * (1 - facet.inUp ** 2)) / (8 * facet.inFt);
    let meanRe = 0;
    let meanIm = 0;
    let sideRe = 0;
    let sideIm = 0;
    let topRe = 0;
    let topIm = 0;
    let twistRe = 0;
    let twistIm = 0;
    for (let mirror = 1; mirror >= -1; mirror -= 2) {
      const upFt = mirror * z - facet.z;
      const rangeFt = Math.sqrt(alongFt * alongFt + outFt * outFt + upFt * upFt);
      // The floor keeps the field finite for a receiver that passes through the facet.
      const perFt = 1 / Math.max(rangeFt, 1);
      const outAlong = alongFt * perFt;
      const outUp = upFt * perFt;
      // Each wave front bows across the facet. These are the extra paths at its edges.
      const outAcrossFt = (widthFt * widthFt * (1 - outAlong * outAlong) * perFt) / 8;
      const outUpFt = (heightFt * heightFt * (1 - outUp * outUp) * perFt) / 8;
      const phase = wavenumber * (rangeFt + (outAcrossFt + outUpFt) / 3 - delayFt);
      const strength = mirror * (facet.perOutCosine * outFt * perFt + facet.steady) * perFt;
      const re = strength * cos(phase);
      const im = strength * sin(phase);
      across[0] = 0.5 * wavenumber * widthFt * (facet.inAlong - outAlong);
      up[0] = 0.5 * wavenumber * heightFt * (facet.inUp - outUp);
      takeMeans(across);
      takeMeans(up);
      const evenAcross = across[0];
      const oddAcross = across[1]!;
      const evenUp = up[0];
      const oddUp = up[1]!;
      // Without the bows, and the spreading across the facet, a row of facets would have false lobes like a grating's.
      const bowAcross = (inAcrossFt + outAcrossFt) * across[2]! * evenUp;
      const bowUp = (inUpFt + outUpFt) * up[2]! * evenAcross;
      const spreading = widthFt * outAlong * perFt * oddAcross * evenUp;
      const quadrature = spreading - (2 / 3) * wavenumber * (bowAcross + bowUp);
      meanRe += re * evenAcross * evenUp - im * quadrature;
      meanIm += im * evenAcross * evenUp + re * quadrature;
      sideRe -= im * oddAcross * evenUp;
      sideIm += re * oddAcross * evenUp;
      topRe -= im * evenAcross * oddUp;
      topIm += re * evenAcross * oddUp;
      twistRe -= re * oddAcross * oddUp;
      twistIm -= im * oddAcross * oddUp;
    }
    for (let i = 0, j = 0; j < light.length; i += 2, j += 8) {
      out[i]! +=
        light[j]! * meanRe -
        light[j + 1]! * meanIm +
        (light[j + 2]! * sideRe - light[j + 3]! * sideIm) +
        (light[j + 4]! * topRe - light[j + 5]! * topIm) +
        (light[j + 6]! * twistRe - light[j + 7]! * twistIm);
      out[i + 1]! +=
        light[j]! * meanIm +
        light[j + 1]! * meanRe +
        (light[j + 2]! * sideIm + light[j + 3]! * sideRe) +
        (light[j + 4]! * topIm + light[j + 5]! * topRe) +
        (light[j + 6]! * twistIm + light[j + 7]! * twistRe);
    }
  }
}
