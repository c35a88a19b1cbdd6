// Cuts walls into facets that are small enough to sum in closed form, and lights them.
import { minBy } from '../../base/collections.js';
import type { Complex } from '../antennas.js';
import type { Detail } from './detail.js';
import type { PlateFacet } from './plate.js';
import { Shade } from './screens.js';
import { gapFt, type Track } from './track.js';
import type { Transmitter } from './transmitter.js';
import type { Wall } from './walls.js';

/** An upright strip of a wall. */
export interface FacetColumn {
  wall: Wall;
  x: number;
  y: number;
  /** The direction along the wall. */
  unitX: number;
  unitY: number;
  widthFt: number;
  /** The tallest that its facets may be. */
  rowFt: number;
}

/** The walls that may hide each of a column's two sampling lines. */
export type ColumnScreens = readonly [readonly Wall[], readonly Wall[]];

/** The two-point Gauss rule samples this share of the way from the middle to each edge. */
const GAUSS = 1 / Math.sqrt(3);
const WIRE_RADIUS_FT = 0.04;
/** The current in a wire that points at the antenna is held at its value for this cosine of incidence. */
const LEAST_WIRE_COSINE = 0.1;

export function columnsOf(
  walls: readonly Wall[],
  transmitter: Transmitter,
  track: Track,
  { curveRad, patternRad, nearestFt }: Detail,
): FacetColumn[] {
  const { wavenumber: k, wavelengthFt, apertureFt, topFt } = transmitter;
  const columns: FacetColumn[] = [];
  const trackGapFt = trackGaps(track);
  for (const wall of walls) {
    const lengthFt = Math.hypot(wall.x1 - wall.x0, wall.y1 - wall.y0);
    const unitX = (wall.x1 - wall.x0) / lengthFt;
    const unitY = (wall.y1 - wall.y0) / lengthFt;
    // A long wall is halved first, so that only its parts near the antenna or the track are cut finely.
    const cut = (middleFt: number, pieceFt: number): void => {
      const x = wall.x0 + middleFt * unitX;
      const y = wall.y0 + middleFt * unitY;
      const toAntennaFt = Math.max(nearestFt, Math.hypot(x, y));
      const toTrackFt = Math.max(nearestFt, trackGapFt(x, y, wall.topFt));
      if (pieceFt > Math.min(toAntennaFt, toTrackFt)) {
        for (const half of [-1, 1]) cut(middleFt + (half * pieceFt) / 4, pieceFt / 2);
        return;
      }
      const [inFt, outFt] = [toAntennaFt - pieceFt / 2, toTrackFt - pieceFt / 2];
      const forCurveFt = Math.sqrt((8 * curveRad) / (k * (1 / inFt + 1 / outFt)));
      const limitFt = (reachFt: number): number =>
        Math.max(wavelengthFt / 3, Math.min(forCurveFt, (patternRad * inFt) / (k * reachFt)));
      const count = Math.ceil(pieceFt / limitFt(apertureFt / 2));
      const widthFt = pieceFt / count;
      const rowFt = limitFt(topFt);
      for (let i = 0; i < count; i++) {
        const alongFt = (i + 0.5) * widthFt - pieceFt / 2;
        columns.push({ wall, x: x + alongFt * unitX, y: y + alongFt * unitY, unitX, unitY, widthFt, rowFt });
      }
    };
    cut(lengthFt / 2, lengthFt);
  }
  return columns;
}

/** The least distance from the track to a place. Neighbors share one search, since a terminal has thousands of walls. */
function trackGaps({ stations }: Track): (x: number, y: number, topFt: number) => number {
  let last = { x: Infinity, y: Infinity, topFt: 0, gapFt: 0 };
  return (x, y, topFt) => {
    const movedFt = Math.hypot(x - last.x, y - last.y, topFt - last.topFt);
    if (movedFt < last.gapFt / 4) return last.gapFt - movedFt;
    let leastFt = Infinity;
    for (const { position } of stations) leastFt = Math.min(leastFt, gapFt(position, x, y, 0, topFt));
    last = { x, y, topFt, gapFt: leastFt };
    return leastFt;
  };
}

/** Where a column's light is sampled: `side` is 0 or 1. */
export function samplingLine(
  { x, y, unitX, unitY, widthFt }: FacetColumn,
  side: number,
): [x: number, y: number] {
  const alongFt = (side - 0.5) * GAUSS * widthFt;
  return [x + alongFt * unitX, y + alongFt * unitY];
}

/** A column's facets, from the bottom up, each with the field that reaches it. */
export function litFacets(
  column: FacetColumn,
  screens: ColumnScreens,
  transmitter: Transmitter,
): PlateFacet[] {
  const { wall, x, y, unitX, unitY, widthFt } = column;
  const { wavenumber: k, wavelengthFt, size } = transmitter;
  const lines = [samplingLine(column, 0), samplingLine(column, 1)];
  const shades = lines.map((line, side) => darkest(screens[side]!, line, wall.topFt, transmitter));
  // The edge of a shadow is about as deep as the Fresnel zone that casts it.
  const shadeRowsFt = shades.map((shade) => (shade ? Math.max(3 * wavelengthFt, shade.zoneFt) : Infinity));
  const isWire = wall.topFt === wall.bottomFt;
  const rows = isWire ? 1 : Math.ceil((wall.topFt - wall.bottomFt) / Math.min(column.rowFt, ...shadeRowsFt));
  const heightFt = (wall.topFt - wall.bottomFt) / rows;
  const sample = new Float64Array(size);

  return Array.from({ length: rows }, (_, row) => {
    const z = wall.bottomFt + (row + 0.5) * heightFt;
    const rangeFt = Math.sqrt(x * x + y * y + z * z);
    const inAlong = (x * unitX + y * unitY) / rangeFt;
    const inUp = z / rangeFt;
    const inCosine = (x * unitY - y * unitX) / rangeFt;
    const scale = isWire
      ? wireCurrent(k, inAlong, widthFt)
      : { re: 0, im: (-k * widthFt * heightFt) / (2 * Math.PI) };
    const light = new Float64Array(4 * size);
    for (let corner = 0; corner < 4; corner++) {
      const side = corner & 1;
      const across = 2 * side - 1;
      const up = corner & 2 ? 1 : -1;
      const upFt = (up * GAUSS * heightFt) / 2;
      const delayFt = (across * GAUSS * widthFt * inAlong) / 2 + upFt * inUp;
      transmitter.fieldsAt([lines[side]![0], lines[side]![1], z + upFt], delayFt, sample, shades[side]);
      for (let i = 0; i < size; i += 2) {
        const re = (sample[i]! * scale.re - sample[i + 1]! * scale.im) / 4;
        const im = (sample[i]! * scale.im + sample[i + 1]! * scale.re) / 4;
        for (let term = 0; term < 4; term++) {
          const weight = (term & 1 ? across / GAUSS : 1) * (term & 2 ? up / GAUSS : 1);
          light[4 * i + 2 * term]! += weight * re;
          light[4 * i + 2 * term + 1]! += weight * im;
        }
      }
    }
    // Kirchhoff's two parts: the reflection goes as (in + out) / 2, and the shadow as (out − in) / 2.
    const perOutCosine = (wall.reflects + wall.blocks) / 2;
    const steady = ((wall.reflects - wall.blocks) / 2) * inCosine;
    return {
      x,
      y,
      z,
      unitX,
      unitY,
      widthFt,
      heightFt,
      inAlong,
      inUp,
      inFt: rangeFt,
      perOutCosine,
      steady,
      light,
    };
  });
}

/** Only the screen that passes least is applied, so a wall behind several is lit too strongly if anything. */
function darkest(
  screens: readonly Wall[],
  [x, y]: readonly [number, number],
  topFt: number,
  transmitter: Transmitter,
): Shade | undefined {
  const shades = screens.map((screen) => new Shade(screen, x, y, transmitter.wavelengthFt));
  if (shades.length < 2) return shades[0];
  return minBy(shades, (shade) => {
    const { re, im } = shade.passing(transmitter.topFt, 0.75 * topFt);
    return re * re + im * im;
  });
}

/** A length of an endless thin wire carries 1 / (iπ H₀(k a sin β)) of the field, where β is its angle to the ray. */
function wireCurrent(wavenumber: number, inAlong: number, lengthFt: number): Complex {
  const sine = Math.max(LEAST_WIRE_COSINE, Math.sqrt(1 - inAlong ** 2));
  const real = -2 * (Math.log((wavenumber * WIRE_RADIUS_FT * sine) / 2) + 0.5772);
  const scale = lengthFt / (sine * (real ** 2 + Math.PI ** 2));
  return { re: scale * real, im: -scale * Math.PI };
}
