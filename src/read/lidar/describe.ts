// What `inspect` tells of a point cloud. Every point is read, so the figures are not the header's.
import { InputError } from '../../base/errors.js';
import type { Files } from '../../base/files.js';
import type { Crs } from '../../geo/crs.js';
import { boundsOf, boundsRing, type Bounds } from '../../geo/plane.js';
import type { LengthUnit } from '../../geo/units.js';
import { chunksOf, isCopc } from './chunks.js';
import { surveyDateOf } from './header.js';
import { openCloud } from './open.js';
import { decodeChunk, emptyExtent, extend, strayProblem, WITHHELD } from './points.js';

export interface CloudDescription {
  path: string;
  format: 'LAS' | 'LAZ' | 'COPC';
  version: string;
  pointFormat: number;
  points: number;
  /** The points of each ASPRS class. */
  classes: Record<number, number>;
  withheld: number;
  crs: string | null;
  unit: Crs['unit'] | null;
  verticalUnit: LengthUnit | null;
  verticalDatum: string | null;
  extent: Bounds | null;
  lonLatExtent: Bounds | null;
  lowest: number | null;
  highest: number | null;
  surveyDate: string | null;
  /** Why a study would refuse it. */
  problem: string | null;
  warnings: string[];
}

export async function describeCloud(
  files: Files,
  path: string,
  options: { crs?: string; verticalUnit?: LengthUnit },
): Promise<CloudDescription> {
  const {
    source,
    header,
    crs: found,
    verticalUnit,
    verticalDatum,
    warnings,
  } = await openCloud(files, path, options.crs);
  const [extent, classes] = [emptyExtent(), new Float64Array(256)];
  let withheld = 0;
  for (const { at, bytes, points: length } of await chunksOf(source, header))
    await decodeChunk(header, await source.read(at, bytes), length, (points) => {
      extend(extent, points);
      for (let i = 0; i < points.length; i++) {
        classes[points.classes[i]!]!++;
        withheld += points.flags[i]! & WITHHELD;
      }
    });
  const stray = strayProblem(header, extent);
  if (stray) throw new InputError(stray, { file: path });
  const crs = found instanceof InputError ? undefined : found;
  const box: Bounds | null = header.points > 0 ? [extent[0], extent[1], extent[3], extent[4]] : null;
  return {
    path,
    format: isCopc(header) ? 'COPC' : header.isCompressed ? 'LAZ' : 'LAS',
    version: header.version,
    pointFormat: header.format,
    points: header.points,
    classes: Object.fromEntries([...classes.entries()].filter(([, points]) => points > 0)),
    withheld,
    crs: crs?.name ?? null,
    unit: crs?.unit ?? null,
    verticalUnit: options.verticalUnit ?? verticalUnit ?? null,
    verticalDatum: verticalDatum ?? null,
    extent: box,
    lonLatExtent: box && crs ? boundsOf(boundsRing(box).map(([x, y]) => crs.toLonLat(x, y))) : null,
    lowest: box && extent[2],
    highest: box && extent[5],
    surveyDate: (await surveyDateOf(source, header)) ?? null,
    problem: found instanceof InputError ? found.problem : null,
    warnings,
  };
}
