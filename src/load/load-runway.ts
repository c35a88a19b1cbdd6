import { InputError } from '../base/errors.js';
import type { Files } from '../base/files.js';
import { degrees, feet, quote, round } from '../base/format.js';
import type { Crs } from '../geo/crs.js';
import { hasEllipsoidHeights } from '../geo/ellipsoid-heights.js';
import { RunwayFrame } from '../geo/frame.js';
import { Axes, distanceBetween } from '../geo/plane.js';
import { elevationOn, type Profile } from '../geo/profile.js';
import type { LatLon, Vertex } from '../geo/shapes.js';
import { FEET_PER, toDegrees, turnDeg, type LengthUnit } from '../geo/units.js';
import { readFeatures } from '../read/features/index.js';
import { pathsOf, unreadText, type FileLayer, type Geometry } from '../read/features/layer.js';
import { runwayEndId } from '../read/runway-ids.js';
import type { RunwaySpec } from '../study/schema.js';
import { Placer, raise, vertexPaths } from './objects/place.js';
import { exactProjector, lonLatOf } from './objects/projector.js';
import { highestZ } from './objects/tops.js';
import { statedCrs } from './objects/units.js';
import { centerlineStrip, displacedEnd, pavementStrip, type DrawnRunway } from './runway/axis.js';
import { swappedParallel } from './runway/parallels.js';
import { displacedPieces, pickRunway } from './runway/pick.js';
import { USUAL_VARIATION_DEG } from './runway/unnamed.js';

export interface LoadedRunway {
  /** The landing threshold: already `displacedFt` in from the end of the pavement. */
  threshold: LatLon & { elevationFt?: number };
  stopEnd: LatLon & { elevationFt?: number };
  /** From the layer's Z values, where the threshold is displaced. */
  physicalEndFt?: number;
  /** The study's, or else the pavement's. */
  widthFt?: number;
  /** The study's, or else what the layer marks as displaced. */
  displacedFt?: number;
  paths: string[];
  warnings: string[];
}

const MOST_VARIATION_DEG = 60;

function isOutline(line: Vertex[]): boolean {
  return line.length > 3 && Math.hypot(line[0]![0] - line.at(-1)![0], line[0]![1] - line.at(-1)![1]) < 1;
}

/** A centerline gives the ends where there is one, and a pavement the width. */
function measure(
  geometries: Geometry[],
  layer: FileLayer,
  crs: Crs,
  zUnit: LengthUnit | undefined,
): { frame: RunwayFrame; strip: DrawnRunway; lines: Vertex[][] } {
  const lost = new InputError(
    `the runway is nowhere on earth in ${crs.name}. Set "crs" to the system it is drawn in, with x east.`,
    { file: layer.file },
  );
  const [x, y] = pathsOf(geometries[0]!)[0]![0]!;
  const origin = lonLatOf(crs, x, y);
  if (!origin) throw lost;
  const frame = new RunwayFrame({ lon: origin[0], lat: origin[1] }, 0);
  const placer = new Placer(exactProjector(crs, frame));
  const lines: Vertex[][] = [];
  const outlines: Vertex[][] = [];
  for (const geometry of geometries) {
    const shape = placer.shape(geometry);
    if (!shape) throw lost;
    if (shape.type === 'polygons') for (const [outline] of shape.polygons) outlines.push(outline!);
    if (shape.type !== 'lines') continue;
    if (zUnit && !geometry.zAboveGround && highestZ(geometry) !== undefined)
      raise(shape, pathsOf(geometry), FEET_PER[zUnit]);
    // CAD draws a pavement as a closed line.
    for (const line of shape.lines) (isOutline(line) ? outlines : lines).push(line);
  }
  const pavement = outlines.length > 0 ? pavementStrip(outlines) : undefined;
  return {
    frame,
    lines,
    strip: lines.length > 0 ? { ...centerlineStrip(lines), widthFt: pavement?.widthFt } : pavement!,
  };
}

function flawOf({ widthFt, strayFt, gapFt }: DrawnRunway, lengthFt: number): string | undefined {
  if (!Number.isFinite(lengthFt)) return 'it has no length or no width';
  if (lengthFt < 500 || lengthFt > 25_000) return `it is ${feet(lengthFt)} long`;
  if (widthFt !== undefined && !(widthFt >= 20 && widthFt <= Math.min(1000, lengthFt / 4)))
    return `it is ${feet(widthFt)} wide`;
  if (strayFt > 25) return `it strays ${feet(strayFt)} from a straight line`;
  return gapFt > 1500 ? `it has a gap of ${feet(gapFt)}` : undefined;
}

/** The Z values from one end of the pavement to the other. They are NaN where the layer has none. */
function drawnProfile(start: Vertex, end: Vertex, lines: Vertex[][]): Profile {
  const axes = Axes.toward([start[0], start[1]], [end[0], end[1]]);
  const between = lines.flat().filter((vertex) => Number.isFinite(vertex[2]));
  // A displaced part that was added before the line has no Z, and must not void the threshold's.
  const isAdded = between.length > 0 && !lines.flat().includes(start) && start[2] === undefined;
  return [...(isAdded ? [] : [start]), ...between, end]
    .map((vertex) => [axes.measure(vertex)[0], vertex[2] ?? NaN] as const)
    .sort(([a], [b]) => a - b);
}

/** A study gives its own elevations where the Z values are wrong, and then none of those can be used. */
function agreesWithStudy(drawn: Profile, { threshold, stopEnd, displacedFt = 0 }: RunwaySpec): boolean {
  const agrees = (givenFt: number | undefined, drawnFt: number, toleranceFt: number): boolean =>
    Math.abs((givenFt ?? drawnFt) - drawnFt) <= toleranceFt;
  return (
    agrees(stopEnd?.elevationFt, drawn.at(-1)![1], 1) &&
    // A line of two vertices does not show how the grade changes on the way to the threshold.
    agrees(threshold?.elevationFt, elevationOn(drawn, displacedFt), 1 + 0.01 * displacedFt)
  );
}

/** The ends of a runway given as a `path` to its centerline or pavement, whichever way that was drawn. */
export async function loadRunway(files: Files, spec: RunwaySpec): Promise<LoadedRunway> {
  const path = spec.path!;
  const endId = runwayEndId(spec.id ?? '');
  if (!endId) {
    const problem = `the runway's "id" must be the one end that is landed on, such as "12" or "28R", not ${quote(spec.id ?? '')}.`;
    throw new InputError(problem, { file: path });
  }
  const { layer, crs, paths } = await readFeatures(files, path, spec);
  const refuse = (problem: string): InputError =>
    new InputError(problem, { file: layer.file, place: `runway ${spec.id}` });
  const { geometries, rows, otherName, isByDirection } = pickRunway(layer, crs, spec, endId);
  const isOverEllipsoid = hasEllipsoidHeights(statedCrs({ layer, spec }));
  // GeoJSON makes Z meters only in longitude and latitude, and cautions about it even there.
  const formatUnit = layer.zCaution && crs.unit !== 'degree' ? undefined : layer.zUnit;
  const zUnit = isOverEllipsoid ? undefined : (spec.unit ?? crs.verticalUnit ?? formatUnit);
  const { frame, strip, lines } = measure(geometries, layer, crs, zUnit);

  let [start, end] = strip.ends;
  const flaw = flawOf(strip, distanceBetween(start, end));
  if (flaw)
    throw refuse(
      `this is not the shape of one runway: ${flaw}. Pick its rows with "where", and check "crs".`,
    );

  const drawnDeg = (toDegrees(Math.atan2(end[1] - start[1], end[0] - start[0])) + 360) % 360;
  const apartDeg = Math.abs(turnDeg(parseInt(endId) * 10, drawnDeg));
  if (apartDeg > 90) [start, end] = [end, start];
  const variationDeg = Math.min(apartDeg, 180 - apartDeg);
  const lie = `it runs ${degrees(drawnDeg % 180, 0)} and ${degrees((drawnDeg % 180) + 180, 0)} true, ${degrees(variationDeg, 0)} from what its number says`;
  if (variationDeg > MOST_VARIATION_DEG) {
    throw refuse(
      `${lie}, so the landing end cannot be told. Check "id" and "crs", or give "threshold" and "stopEnd" in place of "path".`,
    );
  }
  const placer = new Placer(exactProjector(crs, frame));
  const pieces = displacedPieces(layer)
    .flatMap((piece) => placer.shape(piece) ?? [])
    .flatMap(vertexPaths);
  const [near, far] = [displacedEnd(start, end, pieces), displacedEnd(end, start, pieces)];
  [start, end] = [near.at, far.at];
  const lengthFt = distanceBetween(start, end);
  const displacedFt = spec.displacedFt ?? round(near.displacedFt, 1);
  if (displacedFt >= lengthFt)
    throw refuse(`"displacedFt" is ${feet(displacedFt)}, but the runway is only ${feet(lengthFt)} long.`);

  const drawn = drawnProfile(start, end, lines);
  const at = (share: number, givenFt: number | undefined): LoadedRunway['threshold'] => {
    const between = (i: number): number => start[i]! + share * (end[i]! - start[i]!);
    const [lon, lat] = frame.toLonLat(between(0), between(1));
    const elevationFt = givenFt ?? elevationOn(drawn, share * lengthFt);
    return Number.isNaN(elevationFt) ? { lat, lon } : { lat, lon, elevationFt };
  };
  const threshold = at(displacedFt / lengthFt, spec.threshold?.elevationFt);
  const stopEnd = at(1, spec.stopEnd?.elevationFt);

  const warnings = [...crs.warnings, ...layer.warnings];
  const landing = exactProjector(crs, RunwayFrame.between(threshold, stopEnd));
  const swapped = swappedParallel(layer, crs, spec, endId, landing);
  if (swapped) warnings.push(swapped);
  if (near.displacedFt > 0 && Math.abs(near.displacedFt - displacedFt) > 25)
    warnings.push(
      `it shows the threshold displaced by ${feet(near.displacedFt)}, but "displacedFt" was used.`,
    );
  if (far.displacedFt > 0 && spec.opposite?.displacedFt === undefined)
    warnings.push(
      `it shows the opposite threshold displaced by ${feet(far.displacedFt)}. Give that as "opposite.displacedFt".`,
    );
  if (isByDirection)
    warnings.push(
      `no field names a runway, so the only one that runs the way of ${spec.id} was taken. It is ${feet(lengthFt)} long.`,
    );
  if (isOverEllipsoid && geometries.some((geometry) => highestZ(geometry) !== undefined))
    warnings.push(
      `its Z values were not used, since ${crs.name} measures them from the ellipsoid and not from sea level.`,
    );
  for (const part of layer.unread ?? []) warnings.push(`${unreadText(part)}.`);
  if (otherName)
    warnings.push(`what it calls ${otherName} was taken as runway ${spec.id}, since "where" picks it.`);
  if (variationDeg > USUAL_VARIATION_DEG)
    warnings.push(`${lie}. Check that the threshold is at the right end.`);
  if (rows > 1) {
    warnings.push(
      `runway ${spec.id} was put together from ${rows} ${layer.rowNoun}s, and is ${feet(lengthFt)} long. If they include a stopway or blast pad, leave it out with "where".`,
    );
  }
  if (
    threshold.elevationFt !== spec.threshold?.elevationFt ||
    stopEnd.elevationFt !== spec.stopEnd?.elevationFt
  ) {
    warnings.push(
      `the runway's elevation is from its Z values, read in ${zUnit}. Set "elevationFt" on each end if that is wrong.`,
    );
  }
  return {
    threshold,
    stopEnd,
    displacedFt: displacedFt || spec.displacedFt,
    physicalEndFt: agreesWithStudy(drawn, { ...spec, displacedFt }) ? start[2] : undefined,
    widthFt: spec.widthFt ?? (strip.widthFt === undefined ? undefined : round(strip.widthFt)),
    paths,
    warnings: warnings.map((text) => (text.startsWith(layer.file) ? text : `${layer.file}: ${text}`)),
  };
}
