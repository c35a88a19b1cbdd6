import { cite } from '../basis.js';

export const CRITICAL_AREA_DIMENSIONS = {
  ...cite('1-16c, Figure 1-2', 'unverified', {
    'localizer.critical.radiusFt': [250, 'Radius of the localizer critical area about the array'],
    'localizer.critical.behindFt': [50, 'Localizer critical area behind a unidirectional array'],
    'localizer.critical.I.lengthFt': [2000, 'Localizer critical area length (X), Category I'],
    'localizer.critical.I.widthFt': [400, 'Localizer critical area width (Y), Category I'],
    'localizer.critical.II.lengthFt': [
      4000,
      'Localizer critical area length (X), Category II; the least certain of these',
    ],
    'localizer.critical.II.widthFt': [
      500,
      'Localizer critical area width (Y), Category II; the least certain of these',
    ],
    'localizer.critical.III.lengthFt': [7000, 'Localizer critical area length (X), Category III'],
    'localizer.critical.III.widthFt': [500, 'Localizer critical area width (Y), Category III'],
    'localizer.critical.eightElement.widthFt': [
      600,
      'Localizer critical area width (Y) for 8 elements, a narrow course and large aircraft',
    ],
    'localizer.critical.eightElement.courseWidthDeg': [
      4,
      'Course width under which an 8-element array needs the wider critical area',
    ],
  }),
  ...cite('1-16d, Figure 1-3', 'unverified', {
    'glideSlope.critical.small.lengthFt': [
      800,
      'Glide slope critical area length (X), small aircraft and vehicles',
    ],
    'glideSlope.critical.small.beyondFt': [
      100,
      'Glide slope critical area beyond the mast (Y), small aircraft and vehicles',
    ],
    'glideSlope.critical.beyondFt': [
      200,
      'Glide slope critical area beyond the mast (Y), medium and large aircraft',
    ],
    'glideSlope.critical.medium.I.lengthFt': [
      2000,
      'Null reference critical area length (X), medium aircraft, Category I',
    ],
    'glideSlope.critical.medium.II.lengthFt': [
      2500,
      'Null reference critical area length (X), medium aircraft, Category II and III',
    ],
    'glideSlope.critical.large.I.lengthFt': [
      3100,
      'Null reference critical area length (X), large aircraft, Category I',
    ],
    'glideSlope.critical.large.II.lengthFt': [
      3200,
      'Null reference critical area length (X), large aircraft, Category II and III',
    ],
    'glideSlope.critical.lengthFt': [1300, 'Critical area length (X), sideband reference and capture effect'],
  }),
  ...cite('1-16d, Figure 1-3', 'constructed', {
    'glideSlope.critical.behindFt': [
      50,
      'Glide slope critical area behind the mast, as airports often paint it',
    ],
  }),
  ...cite('1-16d, Figure 1-4', 'constructed', {
    'endFire.critical.marginFt': [50, 'End-fire critical area beyond the outermost antennas'],
  }),
  ...cite('1-16e', 'order', { 'jetBlast.radiusFt': [600, 'No jet exhaust toward a component'] }),
  ...cite('1-16g', 'order', {
    'vegetation.heightFt': [1, 'Tallest vegetation'],
    'vegetation.localizerFt': [2000, 'Reach from the localizer'],
    'vegetation.glideSlopeFt': [800, 'Reach from the glide slope'],
  }),
};
