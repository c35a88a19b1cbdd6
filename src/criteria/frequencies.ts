const FEET_PER_MICROSECOND = 983.571056;

/** 47 CFR 87.475: the glide slope frequency for 108.10, 108.30, and so on to 111.90. */
// prettier-ignore
const PAIRS_MHZ = [
  334.7, 334.1, 329.9, 330.5, 329.3,
  331.4, 332.0, 332.6, 333.2, 333.8,
  334.4, 335.0, 329.6, 330.2, 330.8,
  331.7, 332.3, 332.9, 333.5, 331.1,
];

/** Appendix 3 works at 2.96 ft, the middle of the band. */
export const MID_BAND_GLIDE_SLOPE_MHZ = 332.3;
export const MID_BAND_LOCALIZER_MHZ = 110;
export const LOCALIZER_BAND_MHZ = [108.1, 111.95] as const;

export function wavelengthFt(frequencyMhz: number): number {
  return FEET_PER_MICROSECOND / frequencyMhz;
}

/** Undefined when the localizer is on none of the 40 channels. */
export function pairedGlideSlopeMhz(localizerMhz: number): number | undefined {
  const steps = (localizerMhz - 108.1) / 0.05;
  const step = Math.round(steps);
  const pairMhz = PAIRS_MHZ[Math.floor(step / 4)];
  if (Math.abs(steps - step) > 0.02 || pairMhz === undefined || step % 4 > 1) return undefined;
  return Math.round((pairMhz - 0.15 * (step % 4)) * 100) / 100;
}
