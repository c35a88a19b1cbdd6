import { cite } from '../basis.js';

export const REVIEW_DIMENSIONS = {
  ...cite('14 CFR 77.17(a)', 'standard', {
    'obstruction.anywhereFt': [499, 'Anything taller above its ground is an obstruction'],
    'obstruction.nearAirportFt': [200, 'So is anything this far above its ground and the airport, nearby'],
    'obstruction.nearAirportNm': [3, "Nearby is within this of the airport's reference point"],
    'obstruction.perNmFt': [100, 'Added for each further nautical mile'],
    'obstruction.longRunwayFt': [3200, 'That applies where the longest runway is longer than this'],
  }),
  ...cite('14 CFR 77.9', 'standard', {
    'notice.heightFt': [200, 'FAA needs notice of anything taller above its ground'],
    'notice.longRunwayFt': [3200, 'The first slope applies where the longest runway is longer than this'],
    'notice.long.run': [100, 'The slope from the nearest runway, to 1'],
    'notice.long.reachFt': [20_000, 'Its length'],
    'notice.short.run': [50, 'The slope at other airports, to 1'],
    'notice.short.reachFt': [10_000, 'Its length'],
  }),
  ...cite('14 CFR 77.9', 'constructed', {
    'notice.perhapsOnAirportFt': [2500, 'With no boundary, land this near a runway may be on the airport'],
  }),
  ...cite('1-14c, 2-5f', 'constructed', {
    'modeling.courseHalfAngleDeg': [
      10,
      'A new wall this near the course, before the threshold, needs modeling',
    ],
    'modeling.nearArrayFt': [
      3000,
      'A new wall in the clearance sectors, this near the array, needs modeling',
    ],
  }),
};
