// Writes a LAS file, for the example, the tests and the benchmark. PDAL reads it in test/tools/lidar.test.ts.

export interface LasPoint {
  x: number;
  y: number;
  z: number;
  /** ASPRS class. Default: 1, unclassified. */
  kind?: number;
  /** Whether it is the first of two returns. */
  isFirstOfTwo?: boolean;
  isSecondOfTwo?: boolean;
  isWithheld?: boolean;
}

export interface LasOptions {
  /** LAS 1.2 for formats 0 and 1, and LAS 1.4 for format 6. */
  format?: 0 | 1 | 6;
  /** The EPSG codes of the horizontal system, and of the unit of heights: 9001 is the meter, 9002 the foot. */
  epsg?: number;
  verticalUnitCode?: number;
  wkt?: string;
  /** The day of the flight, such as "2024-05-14". */
  flown?: string;
  scale?: number;
}

function crsRecord({ epsg, verticalUnitCode, wkt }: LasOptions): Buffer {
  const keys = [
    [1024, 0, 1, epsg === 4269 ? 2 : 1],
    [epsg === 4269 ? 2048 : 3072, 0, 1, epsg ?? 0],
    ...(verticalUnitCode ? [[4099, 0, 1, verticalUnitCode]] : []),
  ];
  if (!wkt && !epsg) return Buffer.alloc(0);
  const body = wkt
    ? Buffer.from(`${wkt}\0`)
    : Buffer.from(Uint16Array.of(1, 1, 0, keys.length, ...keys.flat()).buffer);
  const head = Buffer.alloc(54);
  head.write('LASF_Projection', 2);
  head.writeUInt16LE(wkt ? 2112 : 34735, 18);
  head.writeUInt16LE(body.length, 20);
  return Buffer.concat([head, body]);
}

export function lasOf(points: readonly LasPoint[], options: LasOptions = {}): Buffer {
  const { format = 6, wkt, flown, scale = 0.01 } = options;
  const [headerBytes, recordBytes] = format === 6 ? [375, 30] : [227, format === 1 ? 28 : 20];
  const record = crsRecord(options);
  const pointsAt = headerBytes + record.length;
  const bytes = Buffer.alloc(pointsAt + points.length * recordBytes);
  bytes.write('LASF');
  bytes.writeUInt16LE((flown ? 1 : 0) | (wkt ? 16 : 0), 6);
  bytes.set([1, format === 6 ? 4 : 2], 24);
  bytes.writeUInt16LE(headerBytes, 94);
  bytes.writeUInt32LE(pointsAt, 96);
  bytes.writeUInt32LE(record.length > 0 ? 1 : 0, 100);
  bytes.writeUInt8(format, 104);
  bytes.writeUInt16LE(recordBytes, 105);
  bytes.writeUInt32LE(points.length, format === 6 ? 247 : 107);
  record.copy(bytes, headerBytes);

  (['x', 'y', 'z'] as const).forEach((name, axis) => {
    const step = name === 'z' ? 0.01 : scale;
    const offset = name === 'z' ? 0 : Math.round(points[0]?.[name] ?? 0);
    let [least, most] = [Infinity, -Infinity];
    points.forEach((point, i) => {
      const steps = Math.round((point[name] - offset) / step);
      bytes.writeInt32LE(steps, pointsAt + i * recordBytes + 4 * axis);
      [least, most] = [Math.min(least, steps), Math.max(most, steps)];
    });
    bytes.writeDoubleLE(step, 131 + 8 * axis);
    bytes.writeDoubleLE(offset, 155 + 8 * axis);
    if (points.length === 0) return;
    bytes.writeDoubleLE(most * step + offset, 179 + 16 * axis);
    bytes.writeDoubleLE(least * step + offset, 187 + 16 * axis);
  });
  const seconds = flown ? (Date.parse(`${flown}T12:00Z`) - Date.UTC(1980, 0, 6)) / 1000 - 1e9 : 0;
  points.forEach(({ kind = 1, isFirstOfTwo, isSecondOfTwo, isWithheld }, i) => {
    const at = pointsAt + i * recordBytes;
    const [own, returns] = isSecondOfTwo ? [2, 2] : [1, isFirstOfTwo ? 2 : 1];
    if (format === 6) bytes.set([own | (returns << 4), isWithheld ? 4 : 0, kind], at + 14);
    else bytes.set([own | (returns << 3), kind | (isWithheld ? 128 : 0)], at + 14);
    if (format > 0) bytes.writeDoubleLE(seconds + i * 1e-5, at + (format === 6 ? 22 : 20));
  });
  return bytes;
}
