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
  ...cite('ICAO Annex 10', 'secondary', {
    'receiver.dampingFt': [84.4, 'Distance flown in the time constant of 92.6 / V seconds, with V in km/h'],
  }),
};
