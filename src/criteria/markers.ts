import { sentenceCase } from '../base/format.js';
import { arc, rectangle, type Axes } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import { FEET_PER_NM, toRadians } from '../geo/units.js';
import type { Area } from './area.js';
import type { Reader } from './dimensions.js';
import type { MarkerKind } from './vocabulary.js';

export interface MarkerBox extends Area<MarkerKind> {
  alongToleranceFt: number;
  acrossToleranceFt: number;
}

/** Table 4-2. `fix` has its origin under the wanted point and x along the course. */
export function markerBox(dim: Reader, kind: MarkerKind, fix: Axes, displaced: boolean): MarkerBox {
  const widened = kind === 'inner' && displaced;
  const alongFt = dim(`marker.${kind}.alongFt`);
  const acrossFt = dim(widened ? 'marker.inner.displaced.acrossFt' : `marker.${kind}.acrossFt`);
  return {
    kind,
    label: `${sentenceCase(kind)} marker tolerance`,
    paragraph: widened ? '4-3c(2), Table 4-2' : '4-3c, Table 4-2',
    basis: dim.basis(),
    polygons: [[rectangle([-alongFt, alongFt], [-acrossFt, acrossFt]).map(fix.place)]],
    alongToleranceFt: alongFt,
    acrossToleranceFt: acrossFt,
  };
}

/** Table 4-1. */
export function typicalDistancesFt(dim: Reader, kind: MarkerKind): [nearestFt: number, farthestFt: number] {
  if (kind === 'outer')
    return [dim('marker.outer.nearestNm') * FEET_PER_NM, dim('marker.outer.farthestNm') * FEET_PER_NM];
  return [dim(`marker.${kind}.nearestFt`), dim(`marker.${kind}.farthestFt`)];
}

export interface ClearSector extends Area<'marker-clearance'> {
  maxAngleDeg: number;
}

/** Figure 4-1: two sectors along the course and two across it. `beacon` has x along the course. */
export function clearSectors(dim: Reader, kind: MarkerKind, beacon: Axes): ClearSector[] {
  const half = toRadians(Math.min(dim('marker.clear.sectorDeg'), 179)) / 2;
  const edges = [-half, half, Math.PI - half, Math.PI + half, 2 * Math.PI - half];
  return edges.slice(1).map((toRad, i) => {
    const maxAngleDeg = dim(i % 2 === 0 ? 'marker.clear.minorAxisDeg' : 'marker.clear.majorAxisDeg');
    const ring: Point[] = [[0, 0], ...arc([0, 0], dim('marker.clear.radiusFt'), edges[i]!, toRad)];
    return {
      kind: 'marker-clearance',
      label: `${sentenceCase(kind)} marker ${maxAngleDeg}° clear zone`,
      paragraph: '4-3h, Figure 4-1',
      basis: dim.basis(),
      polygons: [[ring.map(beacon.place)]],
      maxAngleDeg,
    };
  });
}
