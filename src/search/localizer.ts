// Each distance from the stop end, at each height.
import { feet, number, round } from '../base/format.js';
import { valueOf } from '../base/measured.js';
import { lazy } from '../base/tasks.js';
import { corridor } from '../geo/convex.js';
import { spread } from '../geo/plane.js';
import type { Point, Ring } from '../geo/shapes.js';
import { flightsAmong } from '../measure/signal/crowd.js';
import type { Measurements } from '../measure/measurements.js';
import { usedCourseShare } from '../rules/signal/course.js';
import { rounded } from '../rules/rule.js';
import { namesOf } from '../rules/things.js';
import type { Site } from '../site/site.js';
import {
  about,
  bendPoints,
  earthworkMark,
  measureCandidate,
  mustsOf,
  rejectionOf,
  ruleMarks,
  trafficMark,
  type Candidate,
  type Mark,
  type Score,
} from './candidate.js';

const DISTANCE_STEPS = 11;
const HEIGHTS_FT = [7, 10, 14, 18, 24, 30];

const MUSTS = mustsOf('localizer');
const PLACE_POINTS = { 'localizer.interference': 10, 'localizer.vegetation': 3, 'site.boundary': 5 };

export class LocalizerSearch {
  /** On the study's own course. */
  readonly places: Point[];

  private readonly base: Site;

  constructor(private readonly standing: Measurements) {
    const { runway, criteria, localizer } = (this.base = standing.site);
    const dim = criteria.reader();
    const nearestFt = Math.max(runway.safetyArea.pastStopEndFt, dim('localizer.stopEnd.minFt')) + 10;
    const stopEndFt = localizer.course.measure([runway.lengthFt, 0])[0];
    this.places = spread(
      nearestFt,
      Math.max(nearestFt, dim('localizer.stopEnd.maxFt') - 10),
      DISTANCE_STEPS,
    ).map((pastFt) => {
      const [alongFt, rightFt] = localizer.course.place([stopEndFt - pastFt, 0]);
      return [round(alongFt), localizer.courseOffsetDeg === 0 ? 0 : round(rightFt, 1)];
    });
  }

  rings(): Ring[] {
    return [corridor(this.places.at(-1)!, [0, 0], 600)];
  }

  try(point: Point): Candidate[] {
    const { study, localizer } = this.base;
    const { frequencyMhz, lda, farFieldMonitors, elements, beamwidthDeg } = study.localizer ?? {};
    const courseOffsetDeg = localizer.courseOffsetDeg || undefined;
    let placeMarks: Mark[] | undefined;
    let courseMarks: (() => Mark[]) | undefined;
    return HEIGHTS_FT.map((antennaHeightFt): Candidate => {
      const varied = {
        ...study,
        localizer: {
          alongFt: point[0],
          rightFt: point[1],
          array: localizer.array,
          antennaHeightFt,
          frequencyMhz,
          courseOffsetDeg,
          lda,
          farFieldMonitors,
          elements,
          beamwidthDeg,
        },
      };
      const measurements = measureCandidate(this.standing, varied);
      const rejection = rejectionOf(measurements, 'localizer', MUSTS);
      const candidate: Candidate = {
        facility: 'localizer',
        point,
        type: localizer.array,
        antennaHeightFt,
        study: varied,
        rejection,
        marks: [],
        pending: [],
      };
      if (rejection) return candidate;
      placeMarks ??= [
        earthworkMark(measurements.localizerZones()),
        trafficMark(measurements, measurements.localizerIncursions()),
        ...ruleMarks(measurements, PLACE_POINTS),
        { topic: 'its distance from the runway', points: (point[0] - this.places[0]![0]) / 300, reason: '' },
      ];
      // The course is flown once for each place, since the array's height changes its bends little.
      courseMarks ??= lazy(() => about('the predicted course', ...structureMarks(measurements)));
      if (measurements.reflectors().modeled.length > 0) candidate.pending.push(courseMarks);
      // The surfaces do not move with the array, so the first site's serve for all.
      const tooHigh = this.approachMarginFt(measurements.site) > 0;
      candidate.marks.push(...about('its line of sight', sightMark(measurements)), ...placeMarks, {
        topic: 'its height',
        points: antennaHeightFt - HEIGHTS_FT[0]! + (tooHigh ? 25 : 0),
        reason: tooHigh ? 'It penetrates the opposite approach surface.' : '',
      });
      return candidate;
    });
  }

  private approachMarginFt({ localizer: { point, ground, antennaHeightFt } }: Site): number {
    return (
      ground.elevationFt +
      antennaHeightFt -
      (this.standing.surfaces.limitAt(point, ['part77'])?.elevationFt ?? Infinity)
    );
  }
}

function structureMarks({ site, reflectors, modeledLocalizer }: Measurements): Score[] {
  const localizer = valueOf(modeledLocalizer());
  if (!localizer) return [{ points: 60, reason: 'The course cannot be predicted.' }];
  const { model } = localizer;
  const fly = flightsAmong(
    site.localizer.point,
    (among) => model().structure(among),
    ({ worst }) => worst.shareOfLimit,
  );
  const share = usedCourseShare(fly(reflectors().modeled).prediction, site);
  return [
    { points: bendPoints(share), reason: `The predicted course uses ${number(100 * share)}% of its limit.` },
  ];
}

function sightMark({ site, localizerSight }: Measurements): Score {
  const line = localizerSight().overThreshold(site.glideSlope?.tchFt ?? 50);
  const { quality, unknown } = localizerSight().path;
  if (!line || quality.isEmpty) return { points: 50, reason: 'The DEM does not show the line of sight.' };
  if (line.clearanceFt < 0)
    return {
      points: 50,
      reason: `It must be ${feet(Math.ceil(line.raiseFt))} higher to see the threshold crossing.`,
    };
  if (rounded(line.clearanceFt, 'ft') <= line.errorFt)
    return { points: 25, reason: "Its line of sight clears the ground by less than the DEM's accuracy." };
  if (unknown.length > 0)
    return { points: 25, reason: `The height of ${namesOf(unknown)} under the line of sight is not known.` };
  return quality.voidCells > 0
    ? { points: 25, reason: 'The DEM shows only part of the line of sight.' }
    : { points: 0, reason: 'It sees the threshold crossing.' };
}
