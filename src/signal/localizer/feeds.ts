// The makers' feeds are not public. These are ours: each is the set nearest to a smooth pattern that meets what the order
// says of its array. The tests hold them to every such statement:
//
// Table 2-1   The apertures, the numbers of elements, and which arrays have two frequencies.
// 2-1d        An even climb to 175 µA, 175 µA out to 10° and 150 µA out to 35°, across the band and up to a 6° width.
// 2-4b        The course signal captures the course (by 10 dB or more), and the clearance signal the angles beyond it.
// 2-4c, 2-4d  A 45° beam. Front to back: 26 dB; 8 dB for a V-ring; 6 dB for a bidirectional log periodic.
// 2-3a        A V-ring is weakest at 105°.
// 2-7b(2)     14 narrow elements have 6 dB less sidebands than 8 from 7° to 16°, and less at wider angles. Course
//             sidebands are "extremely low" (we take 25 dB down) beyond 11.5°, 10° and 7° for 14/6, 14/10 and 20/10.
// 2-7b(3)     The newer arrays send less clearance signal outside the sector.
// Table 2-2   60% modulation at 29° when 3.63° wide (8 elements), and at 30° when 4.04° wide (14); never for wide arrays.
//
// The rest is our choice, such as the shapes of an element's lobes.
import type { LocalizerArray } from '../../criteria/vocabulary.js';

/** One element. The amplitudes are signed; `rightFt` is to the right of the course for a pilot on the approach. */
export interface ElementFeed {
  rightFt: number;
  csb: number;
  sbo: number;
}

/** A single-frequency array has no clearance signal. */
export interface LocalizerElements {
  course: readonly ElementFeed[];
  clearance?: readonly ElementFeed[] | undefined;
}

interface PairFeeds {
  csb: readonly number[];
  sbo: readonly number[];
}

/** Pairs of elements, from the middle outward. A clearance signal uses the inner pairs. */
interface PairedArray {
  offsetsFt: readonly number[];
  course: PairFeeds;
  clearance?: PairFeeds;
}

const TABLE_2_1 = {
  '8-narrow': {
    offsetsFt: [2.7, 9.5, 16.2, 23.0],
    course: {
      csb: [1.0, 0.268, 0.217, -0.038],
      sbo: [1.0, 0.673, 0.552, 0.522],
    },
  },
  '14-narrow': {
    offsetsFt: [2.7, 9.4, 16.1, 22.8, 29.6, 36.3, 43.0],
    course: {
      csb: [1.0, 0.578, 0.532, 0.455, 0.259, 0.203, 0.09],
      sbo: [1.0, 0.598, 0.551, 0.651, 0.564, 0.416, 0.492],
    },
  },
  '8-wide': {
    offsetsFt: [2.7, 9.1, 16.6, 25.0],
    course: {
      csb: [1.0, 0.244, 0.34, -0.109],
      sbo: [1.0, 0.521, 0.706, 0.52],
    },
  },
  '14-wide': {
    offsetsFt: [2.7, 9.3, 16.4, 24.0, 32.1, 40.8, 50.0],
    course: {
      csb: [1.0, 0.483, 0.57, 0.412, 0.343, 0.21, 0.053],
      sbo: [1.0, 0.602, 0.579, 0.626, 0.555, 0.552, 0.423],
    },
  },
  '14/6': {
    offsetsFt: [2.7, 9.4, 16.1, 22.8, 29.6, 36.3, 43.0],
    course: {
      csb: [0.986, 1.0, 0.824, 0.606, 0.377, 0.195, 0.099],
      sbo: [0.185, 0.649, 0.932, 1.0, 0.861, 0.638, 0.424],
    },
    clearance: {
      csb: [1.253, -0.252, 0.021],
      sbo: [2.508, 0.721, 0.335],
    },
  },
  '14/10': {
    offsetsFt: [2.7, 9.6, 16.9, 24.6, 32.7, 41.1, 50.0],
    course: {
      csb: [0.928, 1.0, 0.897, 0.71, 0.469, 0.249, 0.118],
      sbo: [0.141, 0.533, 0.849, 1.0, 0.941, 0.742, 0.419],
    },
    clearance: {
      csb: [1.307, -0.128, 0.029, -0.037, -0.078],
      sbo: [1.793, 1.238, 0.423, 0.291, 0.08],
    },
  },
  '20/10': {
    offsetsFt: [2.7, 9.3, 16.3, 23.6, 31.3, 39.3, 47.7, 56.4, 65.5, 75.0],
    course: {
      csb: [0.909, 1.0, 0.982, 0.92, 0.811, 0.666, 0.496, 0.329, 0.194, 0.12],
      sbo: [0.092, 0.344, 0.593, 0.809, 0.955, 1.0, 0.943, 0.809, 0.62, 0.343],
    },
    clearance: {
      csb: [1.93, -0.183, 0.007, -0.064, -0.084],
      sbo: [3.676, 2.747, 0.864, 0.424, -0.016],
    },
  },
  '14-redlich': {
    offsetsFt: [2.7, 12.8, 22.8, 32.8, 42.9, 53.0, 63.0],
    course: {
      csb: [0.838, 1.0, 0.819, 0.594, 0.363, 0.18, 0.092],
      sbo: [0.12, 0.645, 0.94, 1.0, 0.872, 0.636, 0.335],
    },
    clearance: {
      csb: [0.955, -0.104, 0.039, 0.072, 0.01],
      sbo: [2.629, 0.843, 0.143, 0.115, 0.026],
    },
  },
} satisfies Partial<Record<LocalizerArray, PairedArray>>;

/** 2-4d: the bidirectional arrays are narrow-aperture arrays with other elements. */
const PAIRED_ARRAYS: Record<LocalizerArray, PairedArray> = {
  ...TABLE_2_1,
  'v-ring-8': TABLE_2_1['8-narrow'],
  'v-ring-14': TABLE_2_1['14-narrow'],
  'bidirectional-lpd': TABLE_2_1['14-narrow'],
};

export function constructedElements(array: LocalizerArray): LocalizerElements {
  const { offsetsFt, course, clearance } = PAIRED_ARRAYS[array];
  const bothSides = ({ csb, sbo }: PairFeeds): ElementFeed[] =>
    [-1, 1].flatMap((side) =>
      csb.map((_, i) => ({ rightFt: side * offsetsFt[i]!, csb: csb[i]!, sbo: side * sbo[i]! })),
    );
  return { course: bothSides(course), clearance: clearance && bothSides(clearance) };
}
