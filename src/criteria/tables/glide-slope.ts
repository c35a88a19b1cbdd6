import { cite } from '../basis.js';

export const GLIDE_SLOPE_DIMENSIONS = {
  ...cite('3-1f', 'order', {
    'glideSlope.serviceVolume.rangeNm': [10, 'Service volume'],
    'glideSlope.serviceVolume.halfAngleDeg': [8, 'Each side of the course'],
  }),
  ...cite('3-3e(3)', 'order', {
    'roughness.coefficient': [0.0117, 'In Z = 0.0117 T / H'],
    'roughness.shortFt': [10, 'Departures this short do no harm'],
  }),
  ...cite('3-3e(3)', 'constructed', {
    'roughness.shortFactor': [
      3,
      'Multiple of the roughness allowance at which even a short departure counts',
    ],
    'roughness.resolvedByFt': [
      1000,
      "Distance from the mast by which the allowance must exceed the DEM's accuracy, for a pass",
    ],
  }),
  ...cite('3-4a, Figure 3-7', 'constructed', {
    'glideSlope.grading.behindFt': [50, 'Area A behind the mast'],
    'glideSlope.grading.a.beyondFt': [100, 'Area A beyond the mast'],
    'glideSlope.grading.beyondFt': [200, 'Areas B and C beyond the mast'],
    'glideSlope.grading.b.endFt': [2000, 'End of Area B from the mast'],
    'glideSlope.grading.c.endFt': [3000, 'End of Area C from the mast'],
    'glideSlope.grading.gradeTolerancePercent': [
      0.5,
      "Most that Area A's grade may differ from the runway's",
    ],
  }),
  ...cite('3-4a(3)', 'order', {
    'glideSlope.angle.minDeg': [2, 'Lowest glide path'],
    'glideSlope.angle.maxDeg': [4, 'Steepest glide path'],
  }),
  ...cite('3-4b', 'order', {
    'glideSlope.type.smoothFt': [2000, 'Smooth ground that a null reference needs'],
  }),
  ...cite('3-2, Figure 3-8', 'constructed', {
    'glideSlope.type.shortSmoothFt': [
      1000,
      'Smooth ground that a sideband reference or capture effect needs',
    ],
    'glideSlope.type.risingDeg': [0.5, 'Ground seen this far above the plane is rising terrain'],
    'glideSlope.type.reflectorRangeFt': [6000, 'Structures this near count in the choice of a type'],
  }),
  ...cite('3-7a', 'order', { 'glideSlope.gpi.minFt': [775, 'Ground point of intercept from the threshold'] }),
  ...cite('3-1c, 3-7c(2)', 'order', {
    'glideSlope.offset.preferredFt': [400, 'Preferred, and least for Category II/III'],
    'glideSlope.offset.maxFt': [650, 'Greatest offset'],
    'glideSlope.transverse.maxPercent': [3, 'Transverse slope'],
  }),
  ...cite('3-7c(4)', 'constructed', {
    'glideSlope.pedestal.toleranceFt': [2, "The study's pedestal may differ from the ground's by this"],
    'glideSlope.pedestal.unseenFt': [8, 'Where no data shows the ground, a pedestal may be this high'],
  }),
  ...cite('3-8', 'order', {
    'glideSlope.mast.aboveAntennaFt': [5, 'Top of the mast above the upper antenna'],
    'glideSlope.shelter.behindFt': [10, 'Shelter behind the mast'],
  }),
  ...cite('3-8b(1)', 'constructed', {
    'glideSlope.shelter.toleranceFt': [
      15,
      "Most that the shelter's center may lie from its place behind the mast",
    ],
  }),
  ...cite('Order 8260.3E', 'standard', {
    'tch.maxFt': [60, 'Highest threshold crossing'],
    'tch.categoryII.minFt': [50, 'Lowest for Category II/III'],
    'tch.group1Ft': [40, 'Recommended, height group 1'],
    'tch.group2Ft': [45, 'Recommended, height group 2'],
    'tch.group3Ft': [50, 'Recommended, height group 3'],
    'tch.group4Ft': [55, 'Recommended, height group 4'],
    'glideSlope.angle.categoryIIDeg': [3, 'Standard angle for Category II/III'],
  }),
  ...cite('3-4, 3-4b', 'constructed', {
    'glideSlope.transverse.stripFt': [100, 'A strip of Area A this wide is judged by its own slope'],
    'glideSlope.transverse.stripMaxPercent': [3.5, 'Steepest transverse slope of one strip of Area A'],
    'glideSlope.section.swalePercent': [7, 'Steepest side of a swale parallel to the runway'],
    'glideSlope.section.swaleDepthFt': [2.5, 'Greatest depth of a swale parallel to the runway'],
    'glideSlope.section.stepFt': [
      1,
      'A step parallel to the runway may be this much higher than such a side',
    ],
  }),
  ...cite('1-11', 'constructed', {
    'terrain.hiddenFt': [0.8, "Highest penetration that a DEM's noise may hide, for a pass"],
    'terrain.unsampledPercent': [
      20,
      'Ground between the cells of a coarse DEM may be higher by this share of a cell',
    ],
    'terrain.waveMultiple': [
      4,
      "The crests of a fine DEM's long, low errors may reach this many times its accuracy",
    ],
  }),
  ...cite('2-5h, 3-4a', 'constructed', {
    'grading.unevenFt': [3, 'Deepest pit or highest mound that a uniform grade may have'],
  }),
  ...cite('Order 8260.3E', 'unverified', {
    'tch.belowRecommendedFt': [10, 'Lowest for a height group: this far under its recommended TCH'],
    'tch.minFt': [30, 'Lowest for Category I: 20 ft under the wheels of height group 1'],
    'wch.minFt': [20, 'Lowest wheel crossing'],
    'wch.maxFt': [50, 'Highest wheel crossing'],
  }),
  ...cite('Appendix 4, 2b', 'order', {
    'glideSlope.flare.offsetFt': [500, 'Offset from which upward flare must be addressed'],
  }),
  ...cite('3-7c(1)', 'constructed', { 'tch.toleranceFt': [5, 'A TCH this near the wanted one meets it'] }),
  ...cite('Order 8200.1', 'unverified', {
    'signal.angle.toleranceDeg': [0.05, 'Most that the predicted path angle may differ from the wanted one'],
  }),
  ...cite('3-6', 'order', {
    'endFire.separationFt': [450, 'Between the main antennas'],
    'endFire.105.lengthFt': [120, 'Main antenna, model 105'],
    'endFire.106.lengthFt': [75, 'Main antenna, model 106'],
    'endFire.105.phaseCentreFt': [103, 'Phase center from the runway edge, model 105'],
    'endFire.106.phaseCentreFt': [75, 'Phase center from the runway edge, model 106'],
    'endFire.clearance.lengthFt': [15, 'Clearance antenna'],
    'endFire.monitor.distanceFt': [800, 'Monitors in front of the phase center'],
    'endFire.monitor.lengthFt': [6, 'Monitor antenna'],
    'endFire.edge.minFt': [25, 'Any antenna from the runway edge (3-7c(3))'],
    'endFire.upslope.maxDeg': [1, 'Rising ground in front'],
    'endFire.lateral.maxPercent': [5, 'Shoulder slope'],
    'endFire.undulation.heightIn': [5, 'Undulation under an antenna'],
    'endFire.undulation.spanFt': [7.5, 'The span it is measured over'],
  }),
  ...cite('3-6', 'constructed', { 'endFire.antennaHeightFt': [4, 'Antennas above the ground'] }),
  ...cite('3-6a, 3-6c', 'constructed', {
    'endFire.upslope.spanFt': [1000, 'A climb this long past the monitors is an upslope'],
    'endFire.upslope.reachFt': [5000, 'Past here the height of the ground counts, and not its slope'],
    'endFire.upslope.seenFt': [3000, 'A pass needs the DEM to reach this far from the phase center'],
  }),
  ...cite('3-6c', 'constructed', {
    'endFire.sector.halfAngleDeg': [15, 'Angle to each side of an end-fire within which objects count'],
    'endFire.sector.rangeFt': [3000, 'Distance in front of an end-fire within which objects count'],
  }),
  ...cite('3-8b(2)', 'constructed', {
    'endFire.shelter.toleranceFt': [50, 'Shelter from midway between the main antennas'],
  }),
};
