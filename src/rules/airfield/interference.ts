// 2-5h, 3-3e(1) and 3-4c: what is mapped on the ground in front of the antennas.
import { STANDS_OR_CARRIES } from '../../airport/traits.js';
import { capitalized, degrees } from '../../base/format.js';
import { boundsOfPolygons, boundsOf } from '../../geo/plane.js';
import { endFireObstructionsOf } from '../../measure/glide-slope/end-fire-obstructions.js';
import { until } from '../../results/caveat.js';
import { localizerZones } from '../../site/areas.js';
import { endFireOf } from '../glide-slope/end-fire.js';
import { imageOf } from '../glide-slope/mast.js';

import { atMost, blaming, notAssessed, rulesOn } from '../rule.js';
import { lookedAt, namesOf, placeOf, thingsOf } from '../things.js';
import { freeOfReflectors } from './reflectors.js';

export const LOCALIZER_INTERFERENCE_RULES = rulesOn('localizer', ({ site }) => site, [
  {
    id: 'localizer.interference',
    title: 'Localizer grading areas free of reflectors',
    paragraph: '2-5h, Figure 2-4',
    level: 'should',
    turnsOn: ['localizer.array'],
    needsMapped: ['standing-things'],
    reach: {
      traits: STANDS_OR_CARRIES,
      bounds: (site) => boundsOfPolygons(localizerZones(site).flatMap(({ polygons }) => polygons)),
    },
    check: (site, { inventory, localizerDisturbances }) =>
      freeOfReflectors(inventory(), {
        disturbances: localizerDisturbances(),
        name: 'the graded area',
        basis: localizerZones(site)[0]!.basis,
        remedy: 'Remove what is not part of the ILS, or have its effect modeled.',
      }),
  },
]);

export const GLIDE_SLOPE_INTERFERENCE_RULES = rulesOn('glide-slope', imageOf, [
  {
    id: 'glide-slope.interference',
    title: 'No reflectors in front of the mast',
    paragraph: '3-4c',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    needsMapped: ['standing-things'],
    reach: { traits: STANDS_OR_CARRIES, bounds: ({ ring }) => boundsOf(ring()) },
    check: ({ zones, type }, { inventory, glideSlopeDisturbances }) =>
      freeOfReflectors(inventory(), {
        disturbances: glideSlopeDisturbances()!,
        name: 'the Fresnel zone or the grading areas',
        basis: zones[0]?.basis,
        remedy: `Remove what is not part of the ILS.${type === 'capture-effect' ? '' : ' A capture effect system partly overcomes low reflectors.'}`,
      }),
  },
  {
    id: 'glide-slope.water',
    title: 'Fresnel zone free of water',
    paragraph: '3-3e(1)',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    reach: { traits: ['is-water'], bounds: ({ ring }) => boundsOf(ring()) },
    check(_, { inventory, fresnelWater }) {
      const things = thingsOf(fresnelWater());
      if (things.length === 0 && !inventory().maps('is-water'))
        return notAssessed('The study has no water layer.', 'water');
      return atMost(things.length, 0, 'features', {
        found:
          things.length > 0
            ? `The Fresnel zone crosses ${namesOf(things)}.`
            : 'No mapped water lies in the Fresnel zone.',
        remedy:
          'Tides and waves move the path. Place the mast so that the zone lies on land as far as possible, or use a sideband reference or end-fire system.',
        at: placeOf(fresnelWater()[0]),
        blame: blaming(things, 'fail', (thing) => `${thing} lies in the Fresnel zone.`),
      });
    },
  },
]);

export const END_FIRE_INTERFERENCE_RULES = rulesOn('glide-slope', endFireOf, [
  {
    id: 'end-fire.interference',
    title: 'No obstructions below the path of an end-fire',
    paragraph: '3-4c, 3-6c',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    needsMapped: ['standing-things'],
    reach: {
      traits: ['stands'],
      bounds: ({ point }, { site }) => boundsOf([point], site.criteria.reader()('endFire.sector.rangeFt')),
    },
    check(glideSlope, measurements, dim) {
      const inventory = measurements.inventory();
      const { high, unsure } = endFireObstructionsOf(measurements, glideSlope, dim);
      const things = thingsOf([...high, ...unsure]);
      if (things.length === 0 && !inventory.maps('stands'))
        return notAssessed('The study has no layer of standing objects.', 'obstacles');
      const slope = `a slope of ${degrees(dim('endFire.upslope.maxDeg'))} in front of the antennas`;
      return atMost(high.length || things.length, 0, 'features', {
        found:
          things.length > 0
            ? `${capitalized(namesOf(things))} ${high.length > 0 ? (things.length > 1 ? 'rise' : 'rises') : 'may rise'} above ${slope}.`
            : `Nothing that is mapped rises above ${slope}. ${lookedAt(inventory, ['stands'])}`,
        remedy: 'Remove or lower what stands there, or have its effect modeled.',

        failCaveat:
          high.length === 0 && until('object-survey', 'But the height is not known well enough to tell.'),
        at: placeOf(high[0] ?? unsure[0]),
        blame: [
          ...blaming(thingsOf(high), 'fail', (thing) => `${thing} rises above ${slope}.`),
          ...blaming(thingsOf(unsure), 'inconclusive', (thing) => `${thing} may rise above ${slope}.`),
        ],
      });
    },
  },
]);
