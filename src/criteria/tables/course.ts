import { cite } from '../basis.js';

export const COURSE_DIMENSIONS = {
  ...cite('14 CFR 171', 'standard', {
    'course.structure.outerUa': [30, 'Localizer bends out to point A'],
    'course.structure.categoryIUa': [14.5, 'Localizer bends inside point B, Category I'],
    'course.structure.categoryIIUa': [4.8, 'Localizer bends inside point B, Categories II and III'],
    'course.structure.pointEUa': [9.7, 'Localizer bends at point E, Category III'],
  }),
  ...cite('Figure 2-1', 'unverified', { 'course.pointD.distanceFt': [3000, 'Point D past the threshold'] }),
  ...cite('2-1d', 'order', {
    'course.clearance.sector1Ua': [175, 'Least clearance in sector 1'],
    'course.clearance.sector2Ua': [150, 'Least clearance in sector 2'],
  }),
  ...cite('Order 8200.1', 'unverified', {
    'course.alignment.categoryIUa': [15, 'Steady shift of the course, Category I'],
    'course.alignment.categoryIIUa': [11, 'Steady shift of the course, Category II'],
    'course.alignment.categoryIIIUa': [4, 'Steady shift of the course, Category III'],
  }),
  ...cite('1-16b(4)', 'unverified', {
    'signal.areas.standingPercent': [
      60,
      'The share of a limit set aside for standing reflectors that are not known',
    ],
  }),
  ...cite('1-14', 'constructed', {
    'course.constructedFeeds.passPercent': [50, 'Constructed feeds pass only under this share of a limit'],
    'course.hill.heightFt': [10, 'Ground higher than this above the airfield is a hill to the localizer'],
    'course.hill.riseDeg': [0.5, 'Least angle, seen from the array, at which high ground counts as a hill'],
    'signal.unchecked.errorUa': [24, 'The largest error seen on ground where the model is not checked'],
    'signal.reflectors.rangeFt': [
      10_000,
      'Reflectors are modeled this far to each side and end of the runway',
    ],
    'signal.unmodeled.broadDeg': [
      0.5,
      'Angle from the antenna at which a broad structure with no outline prevents a pass',
    ],
    'signal.unmodeled.slenderDeg': [
      2,
      'Angle from the antenna at which a plant or a slender structure prevents a pass',
    ],
    'signal.unmodeled.woodDeg': [
      0.25,
      'Angle from the antenna at which a wood in front of it prevents a pass',
    ],
    'signal.unmodeled.woodTrees': [
      10,
      'Trees that are mapped one by one make a wood when there are this many',
    ],
    'signal.unmodeled.behindFt': [
      300,
      'Distance behind the antenna past which an object that is not modeled is ignored',
    ],
    'signal.unmodeled.unknownHeightFt': [80, 'A plant of unknown height is taken to be this high'],
  }),
  ...cite('ICAO Annex 10', 'secondary', {
    'receiver.dampingFt': [
      84.4,
      "Distance flown in the receiver's time constant of 92.6 / V seconds, with V in km/h",
    ],
  }),
};
