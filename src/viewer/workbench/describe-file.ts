// What a file holds, so that its entry's fields can offer choices.
import { unique } from '../../base/collections.js';
import { InputError, orInputError } from '../../base/errors.js';
import type { Files } from '../../base/files.js';
import { parseCrs } from '../../geo/crs.js';
import type { LatLon } from '../../geo/shapes.js';
import { cellSizeFt } from '../../load/terrain/describe-dem.js';
import { describeFeatures, type LayerDescription } from '../../read/features/describe.js';
import { matchesLayer } from '../../read/features/dxf/cad-layers.js';
import { describeGeoTiff, type GeoTiff } from '../../read/geotiff/open.js';
import type { FeatureSpec } from '../../study/schema.js';

export interface FileFacts {
  /** Why it cannot be used as its entry stands. */
  problem?: string;
  /** Empty unless there are several. */
  layers: { name: string; count: number; isPicked: boolean }[];
  /** Whether one entry may take several layers. */
  isDrawing: boolean;
  fields: string[];
  /** Of a DEM. */
  cellFt?: number;
  /** Given only where the file states no coordinate system: those that would put it at the airport. */
  fits?: { crs: string; title: string }[];
}

export type ReadKeys = Pick<FeatureSpec, 'path' | 'crs' | 'layer' | 'encoding' | 'xField' | 'yField'>;

/** The first and last EPSG codes of the systems on NAD83 that drawings in the United States use. */
// prettier-ignore
const USUAL_SYSTEMS: Record<string, [number, number][]> = {
  UTM: [[26901, 26923]],
  'State Plane': [
    [26929, 26998], [32100, 32158], [2204, 2205], [2222, 2289], [2965, 2968], [3417, 3438], [3451, 3455],
    [3560, 3570], [3734, 3739], [3753, 3760], [26847, 26854],
  ],
};
/** In the file's own unit, which is a foot or a meter. */
const NEAR = 20_000;
const UNIT_NAMES: Record<string, string> = { m: 'meters', ft: 'feet', 'us-ft': 'US survey feet' };

async function systemsThatFit(
  layers: readonly LayerDescription[],
  { lon, lat }: LatLon,
): Promise<FileFacts['fits']> {
  const fits: FileFacts['fits'] = [];
  for (const [family, runs] of Object.entries(USUAL_SYSTEMS))
    for (const [first, last] of runs)
      for (let code = first; code <= last; code++) {
        const crs = await orInputError(() => parseCrs(`EPSG:${code}`, ''));
        if (crs instanceof InputError) continue;
        const [x, y] = crs.fromLonLat(lon, lat);
        const isNear = ({ extent: box }: LayerDescription): boolean =>
          box !== undefined &&
          x > box[0] - NEAR &&
          x < box[2] + NEAR &&
          y > box[1] - NEAR &&
          y < box[3] + NEAR;
        if (layers.some(isNear)) fits.push({ crs: crs.name, title: `${family}, in ${UNIT_NAMES[crs.unit]}` });
      }
  return fits;
}

/** `airport` is any place on it. */
export async function describeFile(
  { files }: { files: Files },
  { path, layer, ...options }: ReadKeys,
  airport: LatLon | undefined,
): Promise<FileFacts> {
  if (/\.tiff?$/i.test(path)) {
    const tiff = await describeGeoTiff(files, path, options);
    const facts = tiff.problem ? { problem: tiff.problem.problem } : { cellFt: cellSizeFt(tiff as GeoTiff) };
    return { ...facts, layers: [], isDrawing: false, fields: [] };
  }
  const { format, layers } = await describeFeatures(files, path, { ...options, near: airport });
  const picked = layers.filter(({ name }) =>
    [layer ?? []].flat().some((wanted) => matchesLayer(wanted, name)),
  );
  const read = picked.length > 0 ? picked : layers;
  const lacksCrs = options.crs === undefined && read.some(({ crs, extent }) => extent && !crs);
  return {
    problem: read.every(({ problem }) => problem) ? read[0]?.problem : undefined,
    layers:
      layers.length > 1
        ? layers.map((each) => ({ name: each.name, count: each.count, isPicked: picked.includes(each) }))
        : [],
    isDrawing: format === 'DXF',
    fields: unique(read.flatMap(({ fields }) => fields.map(({ name }) => name))),
    ...(lacksCrs && { fits: airport ? await systemsThatFit(read, airport) : [] }),
  };
}
