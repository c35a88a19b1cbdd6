import { cite } from '../basis.js';

export const LOCALIZER_DIMENSIONS = {
  ...cite('2-1c', 'order', {
    'localizer.course.tailoredWidthFt': [700, 'Tailored width at the threshold'],
    'localizer.course.minWidthFt': [400, 'Least width at the threshold'],
    'localizer.course.maxWidthDeg': [6, 'Widest course'],
  }),
  ...cite('2-1c', 'constructed', {
    'localizer.course.tailoredToleranceDeg': [0.1, 'A course this near the tailored one is tailored'],
  }),
  ...cite('2-1d, 2-1g', 'order', {
    'localizer.sector1.halfAngleDeg': [10, 'Clearance sector 1'],
    'localizer.sector1.rangeNm': [18, 'Service volume in sector 1'],
    'localizer.sector2.halfAngleDeg': [35, 'Clearance sector 2'],
    'localizer.sector2.rangeNm': [10, 'Service volume in sector 2'],
    'localizer.serviceVolume.topDeg': [7, 'Top of the service volume'],
  }),
  ...cite('2-1g', 'order', {
    'localizer.serviceVolume.topFt': [4500, 'Top of the service volume above the site'],
  }),
  ...cite('2-1g, Order 8200.1', 'unverified', {
    'localizer.serviceVolume.floorFt': [1500, 'Lowest checked coverage above the threshold'],
    'localizer.serviceVolume.overTerrainFt': [500, 'Lowest checked coverage above the terrain between'],
  }),
  ...cite('2-1g', 'constructed', {
    'localizer.shadow.fresnelZones': [
      1,
      'Fresnel radii by which terrain must rise through the line to hide the aircraft',
    ],
    'localizer.shadow.unsampledPercent': [
      20,
      'Terrain between samples may be this much higher above the array',
    ],
  }),
  ...cite('2-5e(2)', 'constructed', {
    'localizer.null.groundFt': [
      1100,
      'Ground in front that would form a null at the top of the service volume',
    ],
    'localizer.null.roughnessShare': [
      0.125,
      "Roughness, as a share of the elements' height, past which ground does not reflect as a plane",
    ],
  }),
  ...cite('2-5b', 'constructed', {
    'opposite.leastAngleDeg': [2.5, 'Lowest glide path tried for the opposite end'],
    'opposite.mostAngleDeg': [3.5, 'Steepest glide path tried for the opposite end'],
  }),
  ...cite('2-5b, Order 8260.3E', 'unverified', {
    'terps.visual.halfWidthFt': [200, 'Visual segment half-width at its start'],
    'terps.visual.flare': [0.138, 'Visual segment half-width per foot'],
    'terps.visual.run': [20, 'Visual segment slope, to 1'],
    'terps.visual.lowVisibilityRun': [34, 'Visual segment slope for the lowest visibility, to 1'],
  }),
  ...cite('2-7a', 'constructed', {
    'localizer.reflectorRangeFt': [6000, 'Reflectors this near count in the choice of an array'],
  }),
  ...cite('2-2c', 'order', { 'localizer.monitors.spacingFt': [100, 'Between far field monitors'] }),
  ...cite('2-3a', 'order', {
    'localizer.shelter.offsetFt': [250, 'Shelter from the extended centerline'],
    'localizer.shelter.bearingDeg': [30, "Shelter from the array's axis"],
  }),
  ...cite('2-3c', 'constructed', {
    'localizer.platform.elementsFt': [7, "Elements above an elevated array's base"],
    'localizer.platform.halfWidthFt': [50, 'A shelter this near the course is under or behind the array'],
  }),
  ...cite('2-5a', 'constructed', {
    'localizer.centring.toleranceFt': [10, 'Farthest from the centerline that an array counts as centered'],
    'localizer.offset.fromFt': [100, 'Distance from the centerline at which an array counts as offset'],
  }),
  ...cite('2-5b, 2-5c', 'order', {
    'localizer.stopEnd.minFt': [1000, 'Least distance from the stop end'],
    'localizer.stopEnd.gradedFt': [1100, 'Cleared and graded ground that makes that distance binding'],
    'localizer.stopEnd.maxFt': [2000, 'Greatest standard distance from the stop end'],
    'localizer.stopEnd.wideCourseDeg': [5, 'A course this wide excuses a greater distance'],
  }),
  ...cite('2-5e(1), Appendix 1', 'order', {
    'localizer.sight.relaxedHeightFt': [100, 'Sight point over the threshold where no upgrade is planned'],
    'localizer.rollout.heightFt': [12, 'Aircraft antenna in the rollout'],
    'localizer.rollout.endFt': [2000, 'Point E from the stop end'],
  }),
  ...cite('2-5e(1), 3-6c(1)', 'constructed', {
    'sightLine.halfWidthFt': [
      10,
      'Distance to each side of a line of sight within which an object is under it',
    ],
  }),
  ...cite('2-2a, 2-2c', 'constructed', {
    'localizer.monitors.offsetFt': [200, 'A far field monitor this near the extended centerline is along it'],
  }),
  ...cite('2-5j', 'order', {
    'localizer.offset.maxDeg': [3, 'Beyond this it is an LDA'],
    'localizer.offset.interceptFt': [1150, 'Intercept inside the decision point'],
    'localizer.offset.interceptToleranceFt': [50, 'Tolerance on the intercept'],
  }),
  ...cite('2-5h, Figure 2-4', 'constructed', {
    'localizer.grading.halfWidthFt': [250, 'Half the width of Area A, and the radius of B'],
    'localizer.grading.treeHeightFt': [5, 'Vegetation this high there is a tree'],
  }),
  ...cite('2-5h, Figure 2-4', 'order', {
    'localizer.grading.minSlopePercent': [0.5, 'Least fall to the edges'],
    'localizer.grading.maxSlopePercent': [3, 'Greatest fall to the edges'],
  }),
  ...cite('2-6', 'constructed', {
    'localizer.checkPoints.rangeFt': [1000, 'Suggested check points from the array'],
  }),
  ...cite('2-7b(4), Table 2-2', 'order', {
    'localizer.singleFrequency.maxDistanceFt': [8500, 'Array to threshold'],
    'localizer.singleFrequency.8.minWidthDeg': [3.63, 'Narrowest course, 8 elements'],
    'localizer.singleFrequency.14.minWidthDeg': [4.04, 'Narrowest course, 14 elements'],
  }),
};
