// A shapefile's geometry, parsed by shpjs. Every shape but a point is handed to it as a polyline, because it drops
// a ring that is wound the wrong way, misreads the Z of a multipoint of one point, and does not know multipatches.
import { parseShp } from 'shpjs';
import type { Coordinate, Geometry } from './layer.js';
import { nestRings } from './rings.js';
import { HEADER_BYTES, type ShpRecord, type ShpRecords } from './shp-records.js';

/** Records are parsed this many at a time, so that a million are never all in memory as GeoJSON. */
const BATCH_RECORDS = 256;
const [POINT, POLYLINE, WITH_Z] = [1, 3, 10];
const [TRIANGLE_STRIP, TRIANGLE_FAN, INNER_RING] = [0, 1, 3];

/** Gives each record's geometries. It is quickest when they are asked for in order. */
export function geometryReader(records: ShpRecords): (record: number) => Geometry[] {
  let first = 0;
  let batch: Geometry[][] = [];
  return (record) => {
    if (!batch[record - first]) [first, batch] = [record, parseBatch(records, record)];
    return batch[record - first]!;
  };
}

function parseBatch(records: ShpRecords, first: number): Geometry[][] {
  const batch: (ShpRecord | undefined)[] = [];
  const filled: ShpRecord[] = [];
  for (let i = first; i < Math.min(records.count, first + BATCH_RECORDS); i++) {
    const record = records.at(i);
    // shpjs takes all the records of a file to be of one type.
    if (record && filled[0] && plainTypeOf(record) !== plainTypeOf(filled[0])) break;
    batch.push(record);
    if (record) filled.push(record);
  }
  const shapes = filled.length > 0 ? parseShp(plainFile(filled, records.bytes)) : [];
  let next = 0;
  return batch.map((record) => {
    if (!record) return [];
    const { type, coordinates } = shapes[next++]!;
    if (type === 'Point') return [{ type: 'points', points: [coordinates as Coordinate] }];
    return [geometryOf(record, (type === 'LineString' ? [coordinates] : coordinates) as Coordinate[][])];
  });
}

function plainTypeOf({ kind, hasZ }: ShpRecord): number {
  return (kind === 'point' ? POINT : POLYLINE) + (hasZ ? WITH_Z : 0);
}

/** A .shp of these records as points or polylines. The boxes are left empty, since we do not use them. */
function plainFile(records: ShpRecord[], source: Uint8Array): DataView {
  const headBytes = ({ kind, parts }: ShpRecord): number => (kind === 'point' ? 12 : 52 + 4 * parts.length);
  const bytes = new Uint8Array(
    records.reduce((sum, record) => sum + headBytes(record) + record.coordinateBytes, HEADER_BYTES),
  );
  const view = new DataView(bytes.buffer);
  view.setInt32(32, plainTypeOf(records[0]!), true);
  let at = HEADER_BYTES;
  for (const record of records) {
    const { kind, parts, pointCount, coordinatesAt, coordinateBytes } = record;
    view.setInt32(at + 4, (headBytes(record) + coordinateBytes - 8) / 2);
    view.setInt32(at + 8, plainTypeOf(record), true);
    if (kind !== 'point') {
      view.setInt32(at + 44, parts.length, true);
      view.setInt32(at + 48, pointCount, true);
      parts.forEach(({ start }, i) => view.setInt32(at + 52 + 4 * i, start, true));
    }
    at += headBytes(record);
    bytes.set(source.subarray(coordinatesAt, coordinatesAt + coordinateBytes), at);
    at += coordinateBytes;
  }
  return view;
}

function geometryOf({ kind, parts }: ShpRecord, paths: Coordinate[][]): Geometry {
  if (kind === 'multipoint') return { type: 'points', points: paths[0]! };
  if (kind === 'lines') return { type: 'lines', lines: paths };
  return {
    type: 'polygons',
    polygons: kind === 'rings' ? nestRings(paths, { byWinding: true }) : patchFaces(paths, parts),
  };
}

/** The surfaces of a multipatch, each as a polygon. */
function patchFaces(paths: Coordinate[][], parts: ShpRecord['parts']): Coordinate[][][] {
  const faces: Coordinate[][][] = [];
  paths.forEach((path, i) => {
    const { patchType } = parts[i]!;
    if (patchType === TRIANGLE_STRIP || patchType === TRIANGLE_FAN) {
      for (let j = 2; j < path.length; j++) {
        faces.push([[path[patchType === TRIANGLE_FAN ? 0 : j - 2]!, path[j - 1]!, path[j]!]]);
      }
    } else if (patchType === INNER_RING && faces.length > 0) faces.at(-1)!.push(path);
    else faces.push([path]);
  });
  return faces;
}
