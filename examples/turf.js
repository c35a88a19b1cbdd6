// The functions' results go straight into Turf. Run it with `node examples/turf.js`.
import { area } from '@turf/area';
import { booleanPointInPolygon } from '@turf/boolean-point-in-polygon';
import { featureCollection } from '@turf/helpers';
import { intersect } from '@turf/intersect';
import { criticalAreas, fresnelZones, ilsSite, obstaclePenetrations, roughness } from 'ils-siting';
import { readDem, readFeatures } from 'ils-siting/node';

const SQUARE_METERS_PER_ACRE = 4046.856;
const acres = (geoJson) => (area(geoJson) / SQUARE_METERS_PER_ACRE).toFixed(1);
const data = (name) => new URL(`../data/fable-field/${name}`, import.meta.url);

const site = ilsSite({
  runway: {
    threshold: { position: [-99.5, 38.6], elevationFt: 2200 },
    stopEnd: { position: [-99.47563, 38.602], elevationFt: 2214 },
  },
  aircraft: { size: 'medium' },
  glideSlope: { alongFt: 1000, rightFt: -400, type: 'null-reference' },
});
const critical = criticalAreas(site).features.find(({ properties }) => properties.kind === 'glide-slope');
const envelope = fresnelZones(site).features.find(({ properties }) => properties.kind === 'envelope');

const truck = [-99.4985, 38.6012];
console.log(
  `The truck is ${booleanPointInPolygon(truck, critical) ? 'inside' : 'outside'} the critical area.`,
);

const dem = await readDem(data('airfield-3m.tif'), { verticalUnit: 'm' });
const rough = await roughness(site, dem);
console.log(`Rough ground covers ${acres(rough)} acres, and the DEM lacks ${acres(rough.gaps)} acres.`);
const inZone = rough.features.flatMap((patch) => intersect(featureCollection([patch, envelope])) ?? []);
console.log(
  `Of the Fresnel envelope's ${acres(envelope)} acres, ${acres(featureCollection(inZone))} are rough.`,
);

const obstacles = await readFeatures(data('obstacles.shp'), { elevationField: 'TOP_FT' });
const margins = await obstaclePenetrations(site, obstacles, { dem });
for (const { properties } of margins.features) {
  const { kind, label, penetrationFt, surface } = properties;
  if (kind === 'penetration') console.log(`${label} is ${penetrationFt} ft above ${surface}.`);
}

for (const warning of [...rough.warnings, ...margins.warnings]) console.log(`Warning: ${warning}`);
