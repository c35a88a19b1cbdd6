// A made runway anywhere on earth, with terrain and features given in feet along and right of its threshold.
import geographiclib from 'geographiclib-geodesic';
import proj4 from 'proj4';
import { memoryFiles, runStudy, type Finding, type LayerName, type Result } from '../../src/index.js';
import { geoTiffOf, type Grid } from '../../src/write/exports/tiff.js';

const { WGS84 } = geographiclib.Geodesic;
const RAD = Math.PI / 180;
/** Cells are placed exactly this often along a row, and linearly between. */
const CELLS_PER_KNOT = 16;

export type Xy = [alongFt: number, rightFt: number];
export type Extent = [fromAlongFt: number, fromRightFt: number, toAlongFt: number, toRightFt: number];

export interface MadeDem {
  /** Feet above sea level; NaN is a void. Default: level with the threshold. */
  groundFt?: (alongFt: number, rightFt: number) => number;
  cellFt?: number;
  /** Cells outside it are voids. The default holds the glide slope's ground on either side. */
  extent?: Extent;
  /** The unit it is saved in. */
  unit?: 'ft' | 'm';
  /** Merged into the study's `dem` entry. */
  spec?: Record<string, unknown>;
}

/** One file of one feature. The other keys go into the study's `features` entry. */
export interface MadeFeature {
  role: string;
  id?: string;
  point?: Xy;
  line?: Xy[];
  /** Not closed. */
  polygon?: Xy[];
  /** The outlines of one multipolygon. */
  parts?: Xy[][];
  /** The top above sea level. For one above the ground, use the study's own `heightFt`. */
  topFt?: number;
  [key: string]: unknown;
}

/** A study's keys, with `runway` merged into the made one. */
export interface MadeStudy {
  dem?: MadeDem | MadeDem[];
  features?: MadeFeature[];
  runway?: Record<string, unknown>;
  [key: string]: unknown;
}

export const box = (...[a, b, c, d]: Extent): Xy[] => [
  [a, b],
  [c, b],
  [c, d],
  [a, d],
];

/** `elevationFt: null` makes a runway with no elevations. */
export function madeSite({
  lat = 39,
  lon = -98,
  bearingDeg = 90,
  lengthFt = 8000,
  widthFt = 150,
  elevationFt = 1000 as number | null,
  stopEndElevationFt = undefined as number | undefined,
} = {}) {
  // Straight from geodesics, so that tests do not lean on our own frame.
  const lonLat = (alongFt: number, rightFt: number): [number, number] => {
    const azimuthDeg = bearingDeg + Math.atan2(rightFt, alongFt) / RAD;
    const { lon2, lat2 } = WGS84.Direct(lat, lon, azimuthDeg, Math.hypot(alongFt, rightFt) * 0.3048);
    return [lon2!, lat2!];
  };
  const toFrame = ([x, y]: readonly number[]): Xy => {
    const { s12, azi1 } = WGS84.Inverse(lat, lon, y!, x!);
    const turn = (azi1! - bearingDeg) * RAD;
    return [(s12! / 0.3048) * Math.cos(turn), (s12! / 0.3048) * Math.sin(turn)];
  };
  const position = (alongFt: number, rightFt: number, atFt?: number | null) => {
    const [x, y] = lonLat(alongFt, rightFt);
    return { lat: y, lon: x, ...(atFt != null && { elevationFt: atFt }) };
  };

  /** North up, in the threshold's UTM zone. */
  function grid({
    groundFt = () => elevationFt ?? 0,
    cellFt = 10,
    extent = [-2500, -900, 1500, 900],
    unit = 'ft',
  }: MadeDem = {}): Grid {
    const zone = Math.floor((lon + 180) / 6) + 1;
    const utm = proj4('EPSG:4326', `+proj=utm +zone=${zone} ${lat < 0 ? '+south ' : ''}+datum=WGS84`);
    const corners = box(...extent).map((corner) => utm.forward(lonLat(...corner)));
    const cell = cellFt * 0.3048;
    const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]! / cell)) as number[][];
    const [left, top] = [Math.floor(Math.min(...xs!)), Math.ceil(Math.max(...ys!))];
    const [width, height] = [Math.ceil(Math.max(...xs!)) - left, top - Math.floor(Math.min(...ys!))];
    const values = new Float32Array(width * height).fill(NaN);
    for (let row = 0; row < height; row++) {
      const knot = (col: number) =>
        toFrame(utm.inverse([(left + col + 0.5) * cell, (top - row - 0.5) * cell]));
      let [from, to] = [knot(0), knot(0)];
      for (let col = 0; col < width; col++) {
        if (col % CELLS_PER_KNOT === 0) [from, to] = [to, knot(col + CELLS_PER_KNOT)];
        const share = (col % CELLS_PER_KNOT) / CELLS_PER_KNOT;
        const alongFt = from[0] + share * (to[0] - from[0]);
        const rightFt = from[1] + share * (to[1] - from[1]);
        if (alongFt < extent[0] || rightFt < extent[1] || alongFt > extent[2] || rightFt > extent[3])
          continue;
        values[row * width + col] = groundFt(alongFt, rightFt) * (unit === 'm' ? 0.3048 : 1);
      }
    }
    const epsg = (lat < 0 ? 32700 : 32600) + zone;
    return {
      width,
      height,
      values,
      epsg,
      isGeographic: false,
      corner: [left * cell, top * cell],
      cell: [cell, cell],
    };
  }

  /** The study and its files, to change or add to before running. */
  function make({ dem = [], features = [], runway, ...rest }: MadeStudy = {}) {
    const files: Record<string, Uint8Array | string> = {};
    const dems = [dem].flat().map((made, i) => {
      files[`dem-${i}.tif`] = geoTiffOf(grid(made));
      return { path: `dem-${i}.tif`, verticalUnit: made.unit ?? 'ft', ...made.spec };
    });
    const specs = features.map(({ id, point, line, polygon, parts, topFt, ...spec }, i) => {
      const path = (points: Xy[]) => points.map((each) => lonLat(...each));
      const rings = (outline: Xy[]) => [path([...outline, outline[0]!])];
      const geometry = point
        ? { type: 'Point', coordinates: lonLat(...point) }
        : line
          ? { type: 'LineString', coordinates: path(line) }
          : polygon
            ? { type: 'Polygon', coordinates: rings(polygon) }
            : { type: 'MultiPolygon', coordinates: parts!.map(rings) };
      const properties = { id: id ?? `${spec.role}-${i}`, top: topFt };
      files[`features-${i}.geojson`] = JSON.stringify({
        type: 'FeatureCollection',
        features: [{ type: 'Feature', geometry, properties }],
      });
      const top = topFt !== undefined && { elevationField: 'top', unit: 'ft' };
      return { path: `features-${i}.geojson`, idField: 'id', ...top, ...spec };
    });
    const study = {
      runway: {
        id: String(Math.round(bearingDeg / 10) || 36).padStart(2, '0'),
        widthFt,
        threshold: position(0, 0, elevationFt),
        stopEnd: position(lengthFt, 0, stopEndElevationFt ?? elevationFt),
        ...runway,
      },
      ...(dems.length > 0 && { dem: dems }),
      ...(specs.length > 0 && { features: specs }),
      ...rest,
    };
    return { study, files };
  }

  function run(made?: MadeStudy): Promise<Result> {
    const { study, files } = make(made);
    return runStudy(study, { files: memoryFiles(files) });
  }

  /** A layer's features, or those of one kind: their properties, `rings` (or lines), all `points` and their `extent`. */
  function drawn(result: Result, layer: LayerName, kind?: string) {
    const pathsOf = (nested): Xy[][] =>
      typeof nested[0] === 'number'
        ? [[toFrame(nested)]]
        : typeof nested[0][0] === 'number'
          ? [nested.map(toFrame)]
          : nested.flatMap(pathsOf);
    return result.layers[layer].features
      .filter(({ properties }) => kind === undefined || properties.kind === kind)
      .map(({ properties, geometry }) => {
        const rings = pathsOf(geometry.coordinates);
        const points = rings.flat();
        const extent = [Math.min, Math.max].flatMap((pick) =>
          [0, 1].map((axis) => points.map((point) => point[axis]!).reduce((a, b) => pick(a, b))),
        ) as Extent;
        return { ...properties, rings, points, extent };
      });
  }

  return { lonLat, toFrame, position, grid, make, run, drawn };
}

export function finding(result: Result, id: string): Finding {
  const found = result.findings.find((each) => each.id === id);
  if (!found) throw new Error(`No finding ${id} among: ${result.findings.map((each) => each.id).join(', ')}`);
  return found;
}
