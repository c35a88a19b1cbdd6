// 2-1g: whether terrain hides part of the localizer's service volume.
import { degrees, feet } from '../../base/format.js';
import { valueOf } from '../../base/measured.js';
import { terrainShadowOf } from '../../measure/localizer/shadow.js';
import { SHIFTED_DEM, until } from '../../results/caveat.js';
import type { Need } from '../../results/needs.js';
import { rangeText, unseenCaveat } from '../far-terrain.js';
import { DEFAULT_ARRAY_HEIGHT } from './position.js';
import { atMost, NO_ELEVATIONS, notAssessed, rulesOn } from '../rule.js';

export const LOCALIZER_COVERAGE_RULES = rulesOn('localizer', ({ site }) => site, [
  {
    id: 'localizer.terrain-shadow',
    title: 'Service volume clear of terrain shadow',
    paragraph: '2-1g, 2-5e',
    level: 'should',
    check(site, { hasDem, scan, reflectingGround }, dim) {
      const needs: Need[] = site.localizer.isHeightKnown ? ['far-dem'] : ['far-dem', 'localizer-height'];
      if (!hasDem) return notAssessed('The study has no DEM.', ...needs);
      if (site.runway.source === 'none') return NO_ELEVATIONS;
      const far = valueOf(scan)?.far;
      if (!far) return notAssessed('The terrain far from the airfield has not been read.', ...needs);
      const { ground, isHeightKnown } = site.localizer;
      const { demOffsetFt } = site.airport;
      const footFt =
        (ground.source === 'survey' ? undefined : reflectingGround()?.footFt) ??
        ground.elevationFt + (demOffsetFt ?? 0);
      const shadow = terrainShadowOf(site, far, footFt);
      if (!shadow) return notAssessed('No DEM covers the ground under the service volume.', ...needs);

      const { deepest, nearest, missingShare } = shadow;
      const isHidden =
        deepest.throughFt - deepest.errorFt > dim('localizer.shadow.fresnelZones') * deepest.fresnelFt;
      const screen = isHidden ? deepest : nearest;
      const { throughFt, distanceFt, offCourseDeg, aircraftFt, rangeNm } = screen;
      // Looking out from the array, the right is the landing pilot's left.
      const side =
        Math.abs(offCourseDeg) < 0.5
          ? 'on the course'
          : `${degrees(Math.abs(offCourseDeg), 0)} to the landing pilot's ${offCourseDeg > 0 ? 'left' : 'right'}`;
      return atMost(throughFt, 0, 'ft', {
        found: `The ground ${rangeText(distanceFt)} from the array, ${side}, is ${feet(Math.abs(throughFt))} ${throughFt > 0 ? 'above' : 'below'} the line to an aircraft ${rangeNm} NM out at an elevation of ${feet(aircraftFt)}.${throughFt > 0 ? '' : ' No sample of the terrain comes nearer, as seen from the array. Trees and buildings are not counted.'}`,
        remedy:
          'Expect the coverage to be restricted there. Model the coverage or test the site, and tell the Flight Procedures Team.',
        passCaveat: [
          unseenCaveat(
            far,
            missingShare,
            `the service volume, out to ${dim('localizer.sector1.rangeNm')} NM`,
          ),
          throughFt + screen.errorFt + screen.unsampledFt > 0 &&
            until('engineer', "But the DEM's accuracy, or a peak between the samples, could close that gap."),
          demOffsetFt !== undefined && SHIFTED_DEM,
          !isHeightKnown && throughFt + site.localizer.antennaHeightFt > 0 && DEFAULT_ARRAY_HEIGHT,
        ],
        failCaveat:
          !isHidden &&
          until(
            'engineer',
            'Enough signal may bend over that ground. Confirm the coverage by modeling or a site test.',
          ),
        basis: 'constructed',
        at: screen.point,
      });
    },
  },
]);
