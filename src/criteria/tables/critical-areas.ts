import { cite } from '../basis.js';

export const CRITICAL_AREA_DIMENSIONS = {
  ...cite('1-16c, Figure 1-2', 'unverified', {
    'localizer.critical.radiusFt': [250, 'Circle about the array'],
    'localizer.critical.behindFt': [50, 'Kept behind a unidirectional array'],
    'localizer.critical.I.lengthFt': [2000, 'X, Category I'],
    'localizer.critical.I.widthFt': [400, 'Y, Category I'],
    'localizer.critical.II.lengthFt': [4000, 'X, Category II (the least sure)'],
    'localizer.critical.II.widthFt': [500, 'Y, Category II (the least sure)'],
    'localizer.critical.III.lengthFt': [7000, 'X, Category III'],
    'localizer.critical.III.widthFt': [500, 'Y, Category III'],
    'localizer.critical.eightElement.widthFt': [600, 'Y, 8 elements, narrow course, large aircraft'],
    'localizer.critical.eightElement.courseWidthDeg': [4, 'A course under this is narrow'],
  }),
  ...cite('1-16d, Figure 1-3', 'unverified', {
    'glideSlope.critical.small.lengthFt': [800, 'X, small aircraft and vehicles'],
    'glideSlope.critical.small.beyondFt': [100, 'Y, small aircraft and vehicles'],
    'glideSlope.critical.beyondFt': [200, 'Y, medium and large aircraft'],
    'glideSlope.critical.medium.I.lengthFt': [2000, 'X, null reference, medium, Category I'],
    'glideSlope.critical.medium.II.lengthFt': [2500, 'X, null reference, medium, Category II/III'],
    'glideSlope.critical.large.I.lengthFt': [3100, 'X, null reference, large, Category I'],
    'glideSlope.critical.large.II.lengthFt': [3200, 'X, null reference, large, Category II/III'],
    'glideSlope.critical.lengthFt': [1300, 'X, sideband reference and capture effect'],
  }),
  ...cite('1-16d, Figure 1-4', 'constructed', {
    'endFire.critical.marginFt': [50, 'Beyond the outermost antennas'],
  }),
  ...cite('1-16e', 'order', { 'jetBlast.radiusFt': [600, 'No jet exhaust toward a component'] }),
  ...cite('1-16g', 'order', {
    'vegetation.heightFt': [1, 'Tallest vegetation'],
    'vegetation.localizerFt': [2000, 'Reach from the localizer'],
    'vegetation.glideSlopeFt': [800, 'Reach from the glide slope'],
  }),
};
