import { unique } from '../base/collections.js';
import { degrees, feet } from '../base/format.js';
import { localizerCoverage } from '../criteria/coverage.js';
import { Axes } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import { FEET_PER_NM, toRadians } from '../geo/units.js';
import type { Measurements } from '../measure/measurements.js';
import type { Finding } from '../results/finding.js';
import { localizerJetBlast } from '../site/areas.js';
import { cited, type Drawings } from './draw.js';
import { drawGrading, drawProtection } from './protection.js';

export function drawLocalizer(
  measurements: Measurements,
  findings: readonly Finding[],
  drawings: Drawings,
): void {
  const { site } = measurements;
  const { localizer, criteria } = site;
  const { course, point, courseWidthDeg } = localizer;
  drawProtection(
    measurements,
    {
      antenna: point,
      areas: [measurements.localizerArea()],
      jetBlast: localizerJetBlast(site),
      incursions: measurements.localizerIncursions(),
    },
    drawings,
  );
  drawGrading(measurements.localizerZones(), findings, drawings);
  for (const area of localizerCoverage(criteria.reader(), course))
    drawings.coverage.polygons(area.polygons, cited(area));

  // Looking out from the array, the pilot's right is on the left.
  const toward = (angleDeg: number, rangeFt: number): Point =>
    new Axes(point, course.angleRad - toRadians(angleDeg)).place([rangeFt, 0]);
  const dim = criteria.reader();
  const halfDeg = courseWidthDeg / 2;
  for (const angleDeg of [0, -halfDeg, halfDeg]) {
    const line = [point, toward(angleDeg, dim('localizer.sector1.rangeNm') * FEET_PER_NM)];
    const named =
      angleDeg === 0
        ? { kind: 'course', label: 'Localizer course' }
        : { kind: 'course-edge', label: `Course edge, ${degrees(courseWidthDeg)} wide` };
    drawings.course.lines([line], {
      ...named,
      paragraph: '2-1c',
      basis: site.study.localizer?.courseWidthDeg ? 'user' : dim.basis(),
      angleDeg,
    });
  }
  const distanceFt = dim('localizer.checkPoints.rangeFt');
  for (const angleDeg of [
    0,
    ...[halfDeg, 5, 10, 15, 20, 25, 30, 35].flatMap((sizeDeg) => [-sizeDeg, sizeDeg]),
  ].sort((a, b) => a - b)) {
    const label =
      angleDeg === 0 ? 'On course' : `${degrees(Math.abs(angleDeg))} ${angleDeg < 0 ? 'left' : 'right'}`;
    drawings['check-points'].point(toward(angleDeg, distanceFt), {
      kind: 'check-point',
      label,
      paragraph: '2-6',
      basis: dim.basis(),
      angleDeg,
      distanceFt,
    });
  }

  const { bearings, crossings } = measurements.scalloping();
  for (const { line, observation, angleDeg } of bearings) {
    const near = crossings
      .filter(({ observations }) => observations.includes(observation))
      .flatMap(({ structures }) => structures);
    drawings.scalloping.lines([line], {
      kind: 'bearing',
      label: `Scalloping ${observation}`,
      paragraph: 'Appendix 2, 3b',
      basis: 'order',
      observation,
      angleDeg,
      structures: unique(near.map(({ id, distanceFt }) => `${id} (${feet(distanceFt)})`)).join(', '),
    });
  }
}
