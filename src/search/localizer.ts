// Each distance from the stop end, at each height.
import { feet, round } from '../base/format.js';
import { lazy } from '../base/tasks.js';
import { corridor } from '../geo/convex.js';
import { spread } from '../geo/plane.js';
import type { Point, Ring } from '../geo/shapes.js';
import { Surfaces } from '../site/surfaces.js';
import { Assessment } from '../measure/measurements.js';
import { resolveSite } from '../site/resolve.js';
import type { Site } from '../site/site.js';
import { earthworkMark, firstFailure, trafficMark, type Candidate, type Mark } from './candidate.js';

const DISTANCE_STEPS = 11;
const HEIGHTS_FT = [7, 10, 14, 18, 24, 30];

// prettier-ignore
const MUSTS = [
  'localizer.safety-area', 'localizer.vertical-null', 'localizer.rollout', 'localizer.single-frequency', 'localizer.course-width',
  'localizer.parking', 'localizer.offset-ofz', 'localizer.offset-taxiway',
];

export class LocalizerSearch {
  /** On the study's own course. */
  readonly places: Point[];

  constructor(private readonly base: Site) {
    const { runway, criteria, localizer } = base;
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
    const { study, data, localizer } = this.base;
    const { array, frequencyMhz, lda, farFieldMonitors } = study.localizer ?? {};
    const courseOffsetDeg = localizer.courseOffsetDeg || undefined;
    let placeMarks: Mark[] | undefined;
    return HEIGHTS_FT.map((antennaHeightFt): Candidate => {
      const varied = {
        ...study,
        localizer: {
          alongFt: point[0],
          rightFt: point[1],
          array,
          antennaHeightFt,
          frequencyMhz,
          courseOffsetDeg,
          lda,
          farFieldMonitors,
        },
      };
      const assessment = new Assessment(resolveSite({ ...varied, analyses: undefined }, data));
      const rejection = firstFailure(assessment, MUSTS);
      const candidate: Candidate = {
        facility: 'localizer',
        point,
        type: localizer.array,
        antennaHeightFt,
        study: varied,
        rejection,
        marks: [],
      };
      if (rejection) return candidate;
      placeMarks ??= [
        earthworkMark(assessment.localizerZones()),
        trafficMark(assessment, assessment.localizerIncursions()),
        { points: (point[0] - this.places[0]![0]) / 300, reason: '' },
      ];
      // The surfaces do not move with the array, so the first site's serve for all.
      const tooHigh = this.approachMarginFt(assessment.site) > 0;
      candidate.marks.push(sightMark(assessment), ...placeMarks, {
        points: antennaHeightFt - HEIGHTS_FT[0]! + (tooHigh ? 25 : 0),
        reason: tooHigh ? 'It penetrates the opposite approach surface.' : '',
      });
      return candidate;
    });
  }

  private readonly surfaces = lazy(() => new Surfaces(this.base));

  private approachMarginFt({ localizer: { point, elevationFt, antennaHeightFt } }: Site): number {
    return (
      elevationFt + antennaHeightFt - (this.surfaces().limitAt(point, ['part77'])?.elevationFt ?? Infinity)
    );
  }
}

function sightMark({ site, localizerSight }: Assessment): Mark {
  const line = localizerSight()?.overThreshold(site.glideSlope?.tchFt ?? 50);
  if (!line) return { points: 50, reason: 'The DEM does not show the line of sight.' };
  if (line.clearanceFt < 0)
    return {
      points: 50,
      reason: `It must be ${feet(Math.ceil(line.raiseFt))} higher to see the threshold crossing.`,
    };
  return line.quality.voidCells > 0
    ? { points: 25, reason: 'The DEM shows only part of the line of sight.' }
    : { points: 0, reason: 'It sees the threshold crossing.' };
}
