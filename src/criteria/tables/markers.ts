import { cite } from '../basis.js';

export const MARKER_DIMENSIONS = {
  ...cite('4-3c, Table 4-2', 'order', {
    'marker.outer.alongFt': [800, 'Outer marker, along the course'],
    'marker.outer.acrossFt': [800, 'Outer marker, across it'],
    'marker.middle.alongFt': [500, 'Middle marker, along the course'],
    'marker.middle.acrossFt': [300, 'Middle marker, across it'],
    'marker.inner.alongFt': [50, 'Inner marker, along the course'],
    'marker.inner.acrossFt': [50, 'Inner marker, across it'],
    'marker.inner.displaced.acrossFt': [200, 'Inner marker, across, with a displaced threshold'],
    'marker.inner.edgeFt': [50, 'Inner marker from the runway edge'],
  }),
  ...cite('Table 4-1', 'order', {
    'marker.outer.nearestNm': [4, 'Typical outer marker, nearest'],
    'marker.outer.farthestNm': [7, 'Typical outer marker, farthest'],
    'marker.middle.nearestFt': [2000, 'Typical middle marker, nearest'],
    'marker.middle.farthestFt': [6000, 'Typical middle marker, farthest'],
    'marker.inner.nearestFt': [800, 'Typical inner marker, nearest'],
    'marker.inner.farthestFt': [1500, 'Typical inner marker, farthest'],
  }),
  ...cite('4-3h, Figure 4-1', 'order', {
    'marker.clear.radiusFt': [100, 'Clear zone'],
    'marker.clear.majorAxisDeg': [20, 'Highest object across the course'],
    'marker.clear.minorAxisDeg': [45, 'Highest object along the course'],
  }),
  ...cite('4-3h, Figure 4-1', 'constructed', {
    'marker.clear.sectorDeg': [90, 'Width of the sectors along the course'],
  }),
  ...cite('1-15b', 'constructed', {
    'marker.parallel.spacingFt': [15_000, 'Outer markers farther apart do not interfere'],
  }),
  ...cite('4-3b, Order 6850.2', 'unverified', {
    'lightPlane.halfWidthFt': [200, 'Approach light plane, each side of the centerline'],
  }),
  ...cite('4-4b', 'order', {
    'ndb.locator.maxWatts': [25, 'Compass locator'],
    'ndb.mediumHoming.maxWatts': [50, 'Class MH'],
  }),
};
