// 3-4a and 7-2e: whether the airport controls the land that the ILS needs.
import { list, number, round } from '../../base/format.js';
import { difference } from '../../geo/overlay.js';
import { areaSqFt, contains } from '../../geo/plane.js';
import type { Polygon } from '../../geo/shapes.js';
import { SQUARE_FEET_PER_ACRE } from '../../geo/units.js';
import { airportLandOf, localizerZones } from '../../site/areas.js';
import { judge, notAssessed, rulesOn } from '../rule.js';

export const LAND_RULES = rulesOn('localizer', (measurements) => measurements, [
  {
    id: 'site.boundary',
    title: 'Antennas and critical areas on airport land',
    paragraph: '1-10c, 7-2e',
    level: 'should',
    turnsOn: ['glideSlope.type', 'localizer.array', 'aircraft'],
    reach: { traits: ['bounds-airport'] },
    check({ site, inventory, localizerArea, glideSlopeAreas, image }) {
      const land = airportLandOf(site, inventory());
      if (land.length === 0)
        return notAssessed('The study has no boundary that encloses the runway.', 'boundary');
      const areas = [localizerArea(), ...glideSlopeAreas().slice(0, 1)];
      const outside = difference(
        areas.flatMap(({ polygons }) => polygons),
        land,
      );
      const acres = round(areaSqFt(outside) / SQUARE_FEET_PER_ACRE, 2);
      const shares = (byFacility: readonly (readonly Polygon[])[]): string =>
        list(
          byFacility.flatMap((polygons, i) => {
            const own = round(areaSqFt(difference(polygons, land)) / SQUARE_FEET_PER_ACRE, 2);
            return own > 0 ? `${number(own, 2)} acres for the ${i === 0 ? 'localizer' : 'glide slope'}` : [];
          }),
        );
      const graded = shares(
        [localizerZones(site), image()?.zones ?? []].map((zones) =>
          zones.flatMap(({ polygons }) => polygons),
        ),
      );
      const beacons = site.markers
        .filter(({ point }) => !land.some((rings) => contains(rings, point)))
        .map(({ kind }) => `the ${kind} marker`);
      const others = `${graded && ` The grading areas reach outside it, by ${graded}.`}${beacons.length > 0 ? ` A plot off the airport is needed for ${list(beacons)} (4-3g).` : ''}`;
      return judge(acres === 0, {
        value: acres,
        limit: 0,
        unit: 'acres',
        basis: areas[0]!.basis,
        at: outside[0]?.[0]?.[0],
        found:
          (acres === 0
            ? 'The critical areas are inside the boundary.'
            : `The critical areas cover ${number(acres, 2)} acres outside the boundary: ${shares(areas.map(({ polygons }) => polygons))}.`) +
          others,
        remedy: 'Acquire or lease that land, so that traffic and vegetation on it can be controlled.',
      });
    },
  },
]);
