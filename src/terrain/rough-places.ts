// Bits that say where a cell in front of a glide slope lies. A cell with none is not judged for roughness.
export const IN_ENVELOPE = 1;
export const IN_AREA_B = 2;
export const IN_AREA_C = 4;
