import { refuseCrs, type ProjParameters } from './crs-build.js';
import { WEB_MERCATOR } from './crs-epsg.js';

/** A projection's parameters under neutral names, in degrees and metres. */
export interface MethodValues {
  lat?: number;
  lon?: number;
  parallel1?: number;
  parallel2?: number;
  scale?: number;
  azimuth?: number;
  gridAngle?: number;
  easting?: number;
  northing?: number;
}

type Method = (values: MethodValues) => Record<string, string | number | true | undefined>;

const centred =
  (proj: string): Method =>
  ({ lat = 0, lon = 0 }) => ({ proj, lat_0: lat, lon_0: lon });
const scaled =
  (proj: string): Method =>
  (v) => ({ ...centred(proj)(v), k_0: v.scale ?? 1 });
const conic =
  (proj: string): Method =>
  (v) => ({ ...centred(proj)(v), lat_1: v.parallel1 ?? v.lat, lat_2: v.parallel2 });

const lambert: Method = (v) => ({ ...conic('lcc')(v), k_0: v.scale === 1 ? undefined : v.scale });
const mercator: Method = (v) => ({
  proj: 'merc',
  lon_0: v.lon ?? 0,
  ...(v.parallel1 || v.lat ? { lat_ts: v.parallel1 || v.lat } : { k_0: v.scale ?? 1 }),
});
const oblique: Method = (v) => {
  const [alpha, gamma] = [v.azimuth ?? NaN, v.gridAngle ?? v.azimuth ?? NaN].map((deg) => (deg + 360) % 360);
  return { proj: 'omerc', lat_0: v.lat, lonc: v.lon, k_0: v.scale ?? 1, alpha, gamma };
};
const polar: Method = (v) => {
  const lat = v.parallel1 ?? v.lat ?? 90;
  const scale = Math.abs(lat) === 90 ? { k_0: v.scale ?? 1 } : { lat_ts: lat };
  return { proj: 'stere', lat_0: lat < 0 ? -90 : 90, lon_0: v.lon ?? 0, ...scale };
};

/** By OGC's, Esri's and EPSG's names, reduced to lower-case letters and digits. */
const METHODS: [RegExp, Method][] = [
  [/^(transversemercator|gausskruger)$/, scaled('tmerc')],
  [/^lambert(conformalconic|conicconformal)([12]sp)?$/, lambert],
  [/^albers(conic)?(equalarea)?$/, conic('aea')],
  [/^equidistantconic$/, conic('eqdc')],
  [
    /^(hotineobliquemercator(varianta|azimuthnaturalorigin)?|rectifiedskeworthomorphicnaturalorigin)$/,
    (v) => ({ ...oblique(v), no_uoff: true }),
  ],
  [/^(hotineobliquemercator(variantb|azimuthcenter)|rectifiedskeworthomorphiccenter)$/, oblique],
  [
    /^(mercatorauxiliarysphere|popularvisualisationpseudomercator)$/,
    (v) => ({ ...mercator(v), ...WEB_MERCATOR }),
  ],
  [/^mercator([12]sp|variant[ab])?$/, mercator],
  [/^lambertazimuthalequalarea$/, centred('laea')],
  [/^(modified)?azimuthalequidistant$/, centred('aeqd')],
  [/^(polarstereographic(variant[ab])?|stereographic(north|south)pole)$/, polar],
  [/^(oblique|double)stereographic$/, scaled('sterea')],
  [/^(american)?polyconic$/, centred('poly')],
  [/^local(orthographic)?$/, (v) => ({ ...scaled('ortho')(v), alpha: v.azimuth ?? 0 })],
];

export function plainName(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, '');
}

/** PROJ's parameters for a named projection method. A method that is not listed is refused, not guessed at. */
export function methodParameters(method: string, values: MethodValues, file: string): ProjParameters {
  const build = METHODS.find(([pattern]) => pattern.test(plainName(method)))?.[1];
  if (!build) throw refuseCrs(`the projection "${method}" is not supported`, file);
  const parameters = { ...build(values), x_0: values.easting ?? 0, y_0: values.northing ?? 0 };
  return Object.fromEntries(Object.entries(parameters).filter(([, value]) => value !== undefined));
}
