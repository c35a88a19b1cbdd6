// What can reflect. Every place is in the runway frame.
import type { AircraftType } from '../../criteria/aircraft-types.js';
import type { Point, Vertex } from '../../geo/shapes.js';

interface StandingReflector {
  id: string;
  /** From its own base to its top. */
  heightFt: number;
  /** Give it where it is known: a reflector on a hill is lit more strongly. Without it, the base is on the airfield. */
  baseElevationFt?: number;
}

export interface BuildingReflector extends StandingReflector {
  kind: 'building';
  /** Polygons: each is an outer ring and then its holes, wound either way. */
  footprint: readonly (readonly (readonly Vertex[])[])[];
  /** The parts that stand higher, from the lowest up. Each runs from the top of the one before to its own height. */
  upper?: readonly Pick<BuildingReflector, 'footprint' | 'heightFt'>[];
  /** The share of the field that the walls reflect, from 0 to 1 (the default). The shadow is the same for any share. */
  reflection?: number;
}

export interface FenceReflector extends StandingReflector {
  kind: 'fence';
  lines: readonly (readonly Vertex[])[];
  /** The share of the field that it reflects, from 0 to 1 (the default). The rest passes through. */
  reflection?: number;
}

export interface PowerLineReflector extends StandingReflector {
  kind: 'power-line';
  lines: readonly (readonly Vertex[])[];
  /** Above the base. The default is three wires, one above another, at 100%, 90% and 80% of the height. */
  wireHeightsFt?: readonly number[];
}

export interface AircraftReflector {
  kind: 'aircraft';
  id: string;
  type: AircraftType;
  /** The middle of the fuselage. */
  point: Point;
  /** Where the nose points, clockwise from the direction of landing. */
  headingDeg: number;
}

/** Treat a reflector as immutable: a model that meets the same object again reuses its field. */
export type Reflector = BuildingReflector | FenceReflector | PowerLineReflector | AircraftReflector;
