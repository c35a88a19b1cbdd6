// The header and the variable-length records of a LAS or LAZ file (ASPRS LAS 1.4 R15, sections 2.4 to 2.7).
import { InputError } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';
import { count } from '../../base/format.js';

export type Xyz = readonly [x: number, y: number, z: number];

/** All that decoding points needs. It is plain data, which can go to another thread. */
export interface PointLayout {
  file: string;
  format: number;
  recordBytes: number;
  isCompressed: boolean;
  scale: Xyz;
  offset: Xyz;
}

export interface LasHeader extends PointLayout {
  version: string;
  points: number;
  /** Where the points start, and where whatever follows them does. */
  pointsAt: number;
  pointsEnd: number;
  least: Xyz;
  most: Xyz;
  prefersWkt: boolean;
  /** Otherwise its times are seconds of an unknown week. */
  hasStandardTime: boolean;
  /** By user and number, as in "LASF_Projection 2112". Only those that we read are kept. */
  records: Map<string, DataView>;
}

/** The least length of a record of each point format. */
export const RECORD_BYTES = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];
const KEPT_RECORDS = /^(LASF_Projection \d+|liblas 2112|laszip encoded 22204|copc 1)$/;
const [MOST_RECORDS, MOST_RECORD_BYTES] = [10_000, 2 ** 20];

export const damaged = (cause: string, file: string): InputError =>
  new InputError(`${cause}, so the file is cut short or damaged. Download or copy it again.`, { file });

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

/** `what` names the part in the error, if the file ends before it does. */
export async function readPart(
  source: ByteSource,
  at: number,
  length: number,
  what: string,
): Promise<Uint8Array> {
  if (!(at >= 0 && at + length <= source.sizeBytes)) throw damaged(`it ends before ${what}`, source.name);
  return source.read(at, length);
}

export async function startsAsLas(source: ByteSource): Promise<boolean> {
  return String.fromCharCode(...(await source.read(0, 4))) === 'LASF';
}

export async function readHeader(source: ByteSource): Promise<LasHeader> {
  const file = source.name;
  if (!(await startsAsLas(source)))
    throw new InputError('this is no LAS or LAZ file: it does not start with "LASF". Download it again.', {
      file,
    });
  const part = async (length: number): Promise<DataView> =>
    viewOf(await readPart(source, 0, length, 'the end of its header'));
  let view = await part(227);
  const [major, minor, headerBytes] = [view.getUint8(24), view.getUint8(25), view.getUint16(94, true)];
  const version = `${major}.${minor}`;
  const [format, recordBytes] = [view.getUint8(104) & 63, view.getUint16(105, true)];
  if (major !== 1 || minor > 4 || format > 10)
    throw new InputError(
      `it is LAS ${version} with point format ${format}. Only LAS 1.0 to 1.4, with formats 0 to 10, can be read.`,
      { file },
    );
  const pointsAt = view.getUint32(96, true);
  if (
    headerBytes < (minor === 4 ? 375 : 227) ||
    pointsAt < headerBytes ||
    recordBytes < RECORD_BYTES[format]!
  )
    throw damaged('the lengths in its header are impossible', file);
  view = await part(headerBytes);

  const triple = (at: number, step = 8): Xyz =>
    [0, 1, 2].map((i) => view.getFloat64(at + i * step, true)) as never;
  const [scale, offset, most, least] = [triple(131), triple(155), triple(179, 16), triple(187, 16)];
  if (scale.includes(0) || ![...scale, ...offset, ...least, ...most].every(Number.isFinite))
    throw damaged('the scales or the bounds in its header are impossible', file);
  const encoding = minor >= 2 ? view.getUint16(6, true) : 0;
  const extended = minor === 4 ? view.getUint32(243, true) : 0;
  const wavesAt = minor >= 3 && headerBytes >= 235 && encoding & 2 ? uint64(view, 227) : 0;
  const extendedAt = extended > 0 ? uint64(view, 235) : 0;
  const header: LasHeader = {
    file,
    version,
    format,
    recordBytes,
    isCompressed: view.getUint8(104) >= 64,
    scale,
    offset,
    least,
    most,
    points: (minor === 4 && uint64(view, 247)) || view.getUint32(107, true),
    pointsAt,
    pointsEnd: Math.min(source.sizeBytes, ...[wavesAt, extendedAt].filter((at) => at >= pointsAt)),
    prefersWkt: (encoding & 16) > 0,
    hasStandardTime: (encoding & 1) > 0,
    records: new Map(),
  };
  if (!header.isCompressed) checkLength(header);
  await readRecords(source, header, headerBytes, view.getUint32(100, true), false);
  await readRecords(source, header, extendedAt, extended, true);
  return header;
}

/** Some writers leave a little padding after the last point. */
const MOST_PADDING_BYTES = 1024;

function checkLength({ file, points, pointsAt, pointsEnd, recordBytes }: LasHeader): void {
  const spareBytes = pointsEnd - pointsAt - points * recordBytes;
  if (spareBytes >= 0 && spareBytes <= MOST_PADDING_BYTES) return;
  const held = Math.max(0, Math.floor((pointsEnd - pointsAt) / recordBytes));
  throw damaged(`its header promises ${count(points, 'point')} and it holds ${count(held, 'point')}`, file);
}

async function readRecords(
  source: ByteSource,
  { records, pointsAt, file }: LasHeader,
  at: number,
  number: number,
  isExtended: boolean,
): Promise<void> {
  if (number > MOST_RECORDS) throw damaged(`its header lists ${count(number, 'record')}`, file);
  const headBytes = isExtended ? 60 : 54;
  // Some writers count more records than lie before the points.
  for (let i = 0; i < number && (isExtended || at + headBytes <= pointsAt); i++) {
    const head = await readPart(source, at, headBytes, 'the end of its records');
    const view = viewOf(head);
    const length = isExtended ? uint64(view, 20) : view.getUint16(20, true);
    const name = `${String.fromCharCode(...head.subarray(2, 18)).split('\0')[0]} ${view.getUint16(18, true)}`;
    if (KEPT_RECORDS.test(name) && length <= MOST_RECORD_BYTES)
      records.set(name, viewOf(await readPart(source, at + headBytes, length, 'the end of its records')));
    at += headBytes + length;
  }
}

const GPS_EPOCH_MS = Date.UTC(1980, 0, 6);
const GPS_TIME_AT = [undefined, 20, undefined, 20, 20, 20, 22, 22, 22, 22, 22];

/** The day of its first point, which even LAZ stores plainly. The header's own date is only that of the file. */
export async function surveyDateOf(source: ByteSource, header: LasHeader): Promise<string | undefined> {
  const at = GPS_TIME_AT[header.format];
  if (at === undefined || !header.hasStandardTime || header.points === 0) return undefined;
  const bytes = await readPart(
    source,
    header.pointsAt + (header.isCompressed ? 8 : 0) + at,
    8,
    'its first point',
  );
  const seconds = viewOf(bytes).getFloat64(0, true);
  // A time within the first week is one of the week, whatever the header says.
  if (seconds >= 0 && seconds <= 604_800) return undefined;
  const date = new Date(GPS_EPOCH_MS + 1000 * (seconds + 1e9));
  return date.getUTCFullYear() >= 1995 && date.getUTCFullYear() < 2100
    ? date.toISOString().slice(0, 10)
    : undefined;
}
