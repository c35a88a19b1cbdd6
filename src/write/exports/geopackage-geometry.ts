// A GeoPackage's geometry: a short header, then little-endian WKB.
import type { Position } from 'geojson';
import type { LayerGeometry } from '../../../layers/index.js';
import { sumBy } from '../../base/collections.js';
import { boundsOf, type Bounds } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import { linesOf, polygonsOf } from './source.js';

export const SRS_ID = 4326;

/** A table has one type, so single lines and polygons are stored as collections of one. */
export const GEOMETRY_TYPES = { point: 'POINT', line: 'MULTILINESTRING', polygon: 'MULTIPOLYGON' } as const;

const WKB = { point: 1, line: 2, polygon: 3, lines: 5, polygons: 6 };
const [LITTLE_ENDIAN, HAS_ENVELOPE] = [1, 2];

export function geometryBlob(geometry: LayerGeometry): { blob: Uint8Array; bounds: Bounds } {
  const [lines, polygons] = [linesOf(geometry), polygonsOf(geometry)];
  const isPoint = geometry.type === 'Point';
  const paths = isPoint ? [[geometry.coordinates]] : [...lines, ...polygons.flat()];
  const bounds = boundsOf(paths.flat() as unknown as Point[]);

  const roomy = new Uint8Array(49 + sumBy(paths, ({ length }) => 13 + 16 * length));
  const view = new DataView(roomy.buffer);
  let size = 0;
  const byte = (value: number): void => view.setUint8(size++, value);
  const whole = (value: number): void => view.setUint32((size += 4) - 4, value, true);
  const real = (value: number): void => view.setFloat64((size += 8) - 8, value, true);
  const begin = (type: number): void => {
    byte(LITTLE_ENDIAN);
    whole(type);
  };
  const each = <Part>(parts: Part[], write: (part: Part) => void): void => {
    whole(parts.length);
    parts.forEach(write);
  };
  const path = (positions: Position[]): void => each(positions, (position) => position.forEach(real));

  // "GP", version 0 and the flags.
  [0x47, 0x50, 0, LITTLE_ENDIAN | (isPoint ? 0 : HAS_ENVELOPE)].forEach(byte);
  whole(SRS_ID);
  if (!isPoint) [bounds[0], bounds[2], bounds[1], bounds[3]].forEach(real);
  if (isPoint) {
    begin(WKB.point);
    geometry.coordinates.forEach(real);
  } else if (lines.length > 0) {
    begin(WKB.lines);
    each(lines, (line) => {
      begin(WKB.line);
      path(line);
    });
  } else {
    begin(WKB.polygons);
    each(polygons, (rings) => {
      begin(WKB.polygon);
      each(rings, path);
    });
  }
  return { blob: roomy.subarray(0, size), bounds };
}
