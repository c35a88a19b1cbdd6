// Neighboring facets act as one source whose strength changes slowly along a track, however fast its phase turns.
// So they are summed at a few nodes, and the field between the nodes is interpolated.
import { groupBy } from '../../base/collections.js';
import type { Detail } from './detail.js';
import type { GroundPosition } from './ground-frame.js';
import { plateFields, type PlateFacet } from './plate.js';
import { gapFt, positionBetween, rangeFt, type Track } from './track.js';
import type { Transmitter } from './transmitter.js';
import { cos, sin } from './trig.js';

const PATCH_FT = 260;

/** The longest step between nodes, as a share of the distance to the patch. */
const NODE_SHARE = 0.15;

/** The upright cylinder that holds some facets. */
export interface FacetExtent {
  x: number;
  y: number;
  radiusFt: number;
  topFt: number;
}

export function extentOf(facets: readonly PlateFacet[]): FacetExtent {
  const most = (of: (facet: PlateFacet) => number): number =>
    facets.reduce((best, facet) => Math.max(best, of(facet)), -Infinity);
  const x = (most((facet) => facet.x) - most((facet) => -facet.x)) / 2;
  const y = (most((facet) => facet.y) - most((facet) => -facet.y)) / 2;
  return {
    x,
    y,
    radiusFt: most((facet) => Math.hypot(facet.x - x, facet.y - y) + facet.widthFt / 2),
    topFt: most((facet) => facet.z + facet.heightFt / 2),
  };
}

export function patchesOf(
  facets: readonly PlateFacet[],
  transmitter: Transmitter,
  track: Track,
  detail: Detail,
): Patch[] {
  if (facets.length === 0) return [];
  const { x, y } = extentOf(facets);
  const cell = (offsetFt: number): number => Math.round(offsetFt / PATCH_FT);
  const groups = groupBy(facets, (facet) => cell(facet.x - x) * 2 ** 20 + cell(facet.y - y));
  return [...groups.values()].map((group) => new Patch(group, transmitter, track, detail));
}

export class Patch {
  readonly nodesFt: number[] = [];
  /** At each node, with the phase and the spreading of the range from the patch taken out. */
  readonly fields: Float64Array;
  /** For each node: that range, and the station at or before it. */
  readonly rangesFt: number[] = [];
  readonly stationOfNode: number[] = [];
  /** For each step, the first of the four nodes that its cubic passes through. No cubic spans a corner of the track. */
  private readonly stencils: number[] = [];
  private readonly extent: FacetExtent;

  constructor(
    facets: readonly PlateFacet[],
    private readonly transmitter: Transmitter,
    track: Track,
    readonly detail: Detail,
  ) {
    const { size, wavenumber } = transmitter;
    this.extent = extentOf(facets);
    const positions = this.placeNodes(track);
    this.fields = plateFields(facets, this.extent, wavenumber, positions);
    positions.forEach((position, node) => {
      const toFt = this.rangeFt(position[0], position[1], position[2]);
      for (let i = 0; i < size; i++) this.fields[node * size + i]! *= toFt;
      this.rangesFt.push(toFt);
    });
  }

  rangeFt(x: number, y: number, z: number): number {
    return Math.sqrt((x - this.extent.x) ** 2 + (y - this.extent.y) ** 2 + z * z);
  }

  /** The step between nodes that holds this place on the track, searching on from an earlier step. */
  stepAt(flownFt: number, fromStep: number): number {
    let step = fromStep;
    while (step + 2 < this.nodesFt.length && this.nodesFt[step + 1]! <= flownFt) step++;
    return step;
  }

  /**
   * Adds the fields at `count` places in order along the track, and gives the step of the last. Each place is five
   * numbers: x, y, z, the distance flown, and the range from the antenna, whose phase is taken out.
   */
  addFields(places: Float64Array, count: number, fromStep: number, out: Float64Array): number {
    const { nodesFt, fields, stencils } = this;
    const { x, y } = this.extent;
    const { size, wavenumber } = this.transmitter;
    let step = fromStep;
    for (let place = 0, at = 0; place < 5 * count; place += 5) {
      const flownFt = places[place + 3]!;
      while (step + 2 < nodesFt.length && nodesFt[step + 1]! <= flownFt) step++;
      const first = stencils[step]!;
      const a = flownFt - nodesFt[first]!;
      const b = flownFt - nodesFt[first + 1]!;
      const c = flownFt - nodesFt[first + 2]!;
      const d = flownFt - nodesFt[first + 3]!;
      const w0 = (b * c * d) / ((b - a) * (c - a) * (d - a));
      const w1 = (a * c * d) / ((a - b) * (c - b) * (d - b));
      const w2 = (a * b * d) / ((a - c) * (b - c) * (d - c));
      const w3 = 1 - w0 - w1 - w2;
      const dx = places[place]! - x;
      const dy = places[place + 1]! - y;
      const toFt = Math.sqrt(dx * dx + dy * dy + places[place + 2]! * places[place + 2]!);
      const phase = wavenumber * (toFt - places[place + 4]!);
      const turnRe = cos(phase) / toFt;
      const turnIm = sin(phase) / toFt;
      for (let j = first * size, end = j + size; j < end; j += 2) {
        const re =
          w0 * fields[j]! + w1 * fields[j + size]! + w2 * fields[j + 2 * size]! + w3 * fields[j + 3 * size]!;
        const im =
          w0 * fields[j + 1]! +
          w1 * fields[j + 1 + size]! +
          w2 * fields[j + 1 + 2 * size]! +
          w3 * fields[j + 1 + 3 * size]!;
        out[at++]! += re * turnRe - im * turnIm;
        out[at++]! += re * turnIm + im * turnRe;
      }
    }
    return step;
  }

  private placeNodes({ stations }: Track): GroundPosition[] {
    const positions: GroundPosition[] = [];
    let station = 0;
    let flownFt = stations[0]!.flownFt;
    const addNode = (): void => {
      while (station + 2 < stations.length && stations[station + 1]!.flownFt <= flownFt) station++;
      const [from, to] = [stations[station]!, stations[station + 1]!];
      positions.push(
        positionBetween(from.position, to.position, (flownFt - from.flownFt) / (to.flownFt - from.flownFt)),
      );
      this.nodesFt.push(flownFt);
      this.stationOfNode.push(station);
    };
    addNode();
    for (const end of stations.filter(
      ({ isCorner }, i) => i > 0 && (isCorner || i === stations.length - 1),
    )) {
      const firstNode = positions.length - 1;
      const longestFt = (end.flownFt - flownFt) / 3;
      while (flownFt < end.flownFt) {
        const wantedFt = this.stepFt(
          positions.at(-1)!,
          stations[station]!.position,
          stations[station + 1]!.position,
        );
        const steps = Math.ceil((end.flownFt - flownFt) / Math.min(longestFt, wantedFt) - 1e-9);
        flownFt = steps > 1 ? flownFt + (end.flownFt - flownFt) / steps : end.flownFt;
        addNode();
      }
      for (let step = firstNode; step < positions.length - 1; step++)
        this.stencils.push(Math.max(firstNode, Math.min(step - 1, positions.length - 4)));
    }
    return positions;
  }

  /** From how fast the patch's direction turns, in azimuth and in elevation, for a receiver that flies from `from` to `to`. */
  private stepFt(position: GroundPosition, from: GroundPosition, to: GroundPosition): number {
    const { x, y, radiusFt, topFt } = this.extent;
    const { wavenumber, wavelengthFt } = this.transmitter;
    const heading: GroundPosition = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
    const lengthFt = rangeFt(heading);
    const toFt = this.rangeFt(position[0], position[1], position[2]);
    const nearFt = Math.max(wavelengthFt, gapFt(position, x, y, radiusFt, topFt));
    const closing =
      ((x - position[0]) * heading[0] + (y - position[1]) * heading[1] - position[2] * heading[2]) /
      (toFt * lengthFt);
    const receding =
      (position[0] * heading[0] + position[1] * heading[1] + position[2] * heading[2]) /
      (rangeFt(position) * lengthFt);
    // The margin keeps the long steps out of the cubics of the stretch that is followed.
    if (wavenumber * Math.abs(closing + receding) > 1.5 * this.detail.fastestRadPerFt)
      return NODE_SHARE * toFt;
    const sine = Math.sqrt(Math.max(0, 1 - closing ** 2));
    const rise = Math.abs(heading[2] / lengthFt + (closing * position[2]) / toFt);
    const turning = (radiusFt * sine + topFt * rise) / nearFt + (radiusFt ** 2 + topFt ** 2) / nearFt ** 2;
    return Math.min(NODE_SHARE * nearFt, this.detail.nodeRad / (wavenumber * Math.min(2, turning)));
  }
}
