// The catalogue's styles as CAD layers.
import type { Style } from '../../../../layers/index.js';
import { minBy } from '../../../base/collections.js';
import { tags } from './tags.js';

export interface CadLayer {
  name: string;
  style: Style;
  isOn: boolean;
}

export const layerName = (...parts: string[]): string =>
  ['ILS', ...parts]
    .join('-')
    .toUpperCase()
    .replace(/[^A-Z0-9-]/g, '_');

export const lineTypeName = (dash: string): string => layerName(dash);

/** The only weights that DXF allows, in hundredths of a millimetre, up to the widest that we use. */
const LINE_WEIGHTS = [5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100];
const WEIGHT_PER_PIXEL = 20;
/** Index 7 is white on a dark screen and black on paper. */
const [FOREGROUND, GREY] = [7, 8];

/** For programs without true colour. From 10 on, the index has ten shades for each 15° of hue. */
function colourIndex(rgb: number): number {
  const [red, green, blue] = [rgb >> 16, (rgb >> 8) & 255, rgb & 255];
  const brightest = Math.max(red, green, blue);
  if (brightest - Math.min(red, green, blue) < 50) return GREY;
  const hueTurns = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) / (2 * Math.PI);
  return 10 + 10 * (Math.round(24 * (hueTurns + 1)) % 24) + (brightest < 210 ? 2 : 0);
}

/** A LAYER record's own tags. A negative colour switches it off. */
export function layerTags({ style: { colour, dash, width = 1 }, isOn }: CadLayer): string {
  const rgb = parseInt(colour.slice(1), 16);
  // The darkest greys would vanish on CAD's dark screen.
  const isInk = [16, 8, 0].every((shift) => ((rgb >> shift) & 255) < 100);
  return (
    tags(62, (isOn ? 1 : -1) * (isInk ? FOREGROUND : colourIndex(rgb))) +
    (isInk ? '' : tags(420, rgb)) +
    tags(6, dash ? lineTypeName(dash) : 'Continuous') +
    tags(
      370,
      minBy(LINE_WEIGHTS, (weight) => Math.abs(weight - WEIGHT_PER_PIXEL * width))!,
    )
  );
}
