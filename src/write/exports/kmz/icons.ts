// The catalogue's point shapes as white images, which KML tints. Google's own icons would need the network.
import type { Style } from '../../../../layers/index.js';

export type IconShape = NonNullable<Style['shape']>;

const SIZE = 64;

/** Whether a place is in the shape; x and y run from -1 to 1, with y down. */
const SHAPES: Record<IconShape, (x: number, y: number) => boolean> = {
  circle: (x, y) => x * x + y * y < 0.9,
  square: (x, y) => Math.max(Math.abs(x), Math.abs(y)) < 0.75,
  triangle: (x, y) => y < 0.7 && 1.7 * Math.abs(x) < y + 1,
  diamond: (x, y) => Math.abs(x) + Math.abs(y) < 1,
  cross: (x, y) => Math.abs(Math.abs(x) - Math.abs(y)) < 0.25,
};

export const iconPath = (shape: IconShape): string => `icons/${shape}.gif`;

/** A GIF whose codes are whole bytes, cleared at every row, needs no compressor. */
function gifOf(isInside: (x: number, y: number) => boolean): Uint8Array {
  const [CLEAR, END] = [128, 129];
  const steps = Array.from({ length: SIZE }, (_, i) => (2 * i + 1) / SIZE - 1);
  return Uint8Array.from(
    [
      [...new TextEncoder().encode('GIF89a'), SIZE, 0, SIZE, 0, 0x80, 0, 0],
      [255, 255, 255, 255, 255, 255], // two colours, both white
      [0x21, 0xf9, 4, 1, 0, 0, 0, 0], // the first is transparent
      [0x2c, 0, 0, 0, 0, SIZE, 0, SIZE, 0, 0, 7],
      ...steps.map((y) => [SIZE + 1, CLEAR, ...steps.map((x) => Number(isInside(x, y)))]),
      [1, END, 0, 0x3b],
    ].flat(),
  );
}

export function iconFiles(): Record<string, Uint8Array> {
  return Object.fromEntries(
    Object.entries(SHAPES).map(([shape, isInside]) => [iconPath(shape as IconShape), gifOf(isInside)]),
  );
}
