import type { Category, ImageType } from '../criteria/vocabulary.js';
import { add, type AntennaSet, type Complex } from './antennas.js';
import { approachDistancesFt, pathFigures, type ApproachPoint } from './approach.js';
import type { Coverage } from './coverage.js';
import {
  clearanceBelowPath,
  levelRunAnglesDeg,
  onLevelRun,
  pathWidthDeg,
  type BelowPathClearance,
  type LevelRunPoint,
} from './level-run.js';
import { Receiver } from './receiver.js';
import { onDesignPath, type Place, type SignalSite } from './site.js';
import { structureByZone, worstOf, type ZoneStructure } from './structure.js';
import type { SampledGround } from './surface.js';
import type { Validity } from './validity.js';

/**
 * What something other than the ground adds to each antenna's field at an aircraft, in the order of `arrays.antennas`.
 * Each antenna radiates with unit amplitude and no phase, so that its direct ray is exp(+ikR) / R with R in feet
 * (`freeSpace`). The field is the horizontal electric field, so flat ground adds minus the ray from `antenna.image`.
 * The feeds are applied afterward.
 */
export type ExtraFields = (aircraft: Place, arrays: AntennaSet) => readonly Complex[];

export interface FlightOptions {
  /** Flown together, which costs less than one by one. The results come in this order. */
  types: readonly ImageType[];
  category: Category;
  /** Multiplies the integration step, to check convergence. */
  stepScale?: number;
  /** The fields of reflectors, which are added to those of the ground. */
  extraFields?: ExtraFields;
}

/** One array's approach. */
export interface Flight {
  type: ImageType;
  /** From 10 NM to the threshold. */
  approach: ApproachPoint[];
  /** The same points if the ground were the fitted plane. */
  idealApproach: ApproachPoint[];
  /** The path's mean angle from point A to point B. */
  angleDeg: number;
  rdhFt: number;
  ardhFt: number;
  /** Zones 1, 2 and 3, and the one that uses most of its limit. */
  structure: ZoneStructure[];
  worst: ZoneStructure;
  coverage: Coverage;
  /** Whether the model has been checked on such ground. An unchecked flight must not pass a site. */
  validity: Validity;
}

/** One array's approach and level run. */
export interface Prediction extends Flight {
  levelRun: LevelRunPoint[];
  /** Null if the level run shows no sector. */
  widthDeg: number | null;
  clearance: BelowPathClearance;
}

/** The costly part of a flight: each antenna's field over the ground, at each point of the approach. */
export interface ApproachFields {
  site: SignalSite;
  arrays: AntennaSet;
  /** From 10 NM to the threshold. `fields` is in the order of `arrays.antennas`; see `ExtraFields` for its units. */
  points: { distanceFt: number; aircraft: Place; fields: Complex[] }[];
  coverage: Coverage;
  validity: ReadonlyMap<ImageType, Validity>;
}

const APPROACH_POINTS = 300;

/** Flies the approach and a level run for each type of array. */
export function predict(surface: SampledGround, site: SignalSite, options: FlightOptions): Prediction[] {
  return predictWithFields(surface, site, options).predictions;
}

/** The same, with the ground's fields, so that reflectors can be added without solving the ground again. */
export function predictWithFields(
  surface: SampledGround,
  site: SignalSite,
  options: FlightOptions,
): { predictions: Prediction[]; ground: ApproachFields } {
  const receiver = new Receiver(surface, site, options.types, options.stepScale);
  const { arrays } = receiver;
  const anglesDeg = levelRunAnglesDeg(site);
  const fields = anglesDeg.map((angleDeg) => {
    const aircraft = onLevelRun(site, angleDeg);
    return withExtra(receiver.fields(aircraft), options.extraFields?.(aircraft, arrays));
  });
  const ground = fly(receiver, options.types);
  const predictions = flightsFrom(ground, options).map((flight) => {
    const levelRun = anglesDeg.map((angleDeg, i) => ({
      angleDeg,
      deviationUa: arrays.deviationOffPathUa(flight.type, fields[i]!),
    }));
    return {
      ...flight,
      levelRun,
      widthDeg: pathWidthDeg(levelRun, site.angleDeg),
      clearance: clearanceBelowPath(levelRun, site.angleDeg),
    };
  });
  return { predictions, ground };
}

/** The same approach as `predict` gives, without the level run, for ranking many sites. */
export function predictQuickly(surface: SampledGround, site: SignalSite, options: FlightOptions): Flight[] {
  const receiver = new Receiver(surface, site, options.types, options.stepScale);
  return flightsFrom(fly(receiver, options.types), options);
}

/** Solves the ground once, so that `flightsFrom` can try many reflectors on it. */
export function approachFields(
  surface: SampledGround,
  site: SignalSite,
  types: readonly ImageType[],
): ApproachFields {
  return fly(new Receiver(surface, site, types), types);
}

/** Turns fields into deflections and structure. `options.types` must be among those that the fields were made for. */
export function flightsFrom(ground: ApproachFields, options: FlightOptions): Flight[] {
  const { site, arrays, coverage } = ground;
  const points = ground.points.map(({ distanceFt, aircraft, fields }) => ({
    distanceFt,
    real: withExtra(fields, options.extraFields?.(aircraft, arrays)),
    ideal: arrays.idealFields(aircraft),
  }));
  return options.types.map((type) => {
    const series = (ground: 'real' | 'ideal'): ApproachPoint[] =>
      points.map((point) => ({
        distanceFt: point.distanceFt,
        deviationUa: arrays.deviationUa(type, point[ground]),
      }));
    const approach = series('real');
    const idealApproach = series('ideal');
    const structure = structureByZone(site, options.category, approach, idealApproach);
    const figures = pathFigures(site, approach);
    const validity = ground.validity.get(type)!;
    return {
      type,
      approach,
      idealApproach,
      ...figures,
      structure,
      worst: worstOf(structure),
      coverage,
      validity,
    };
  });
}

function fly(receiver: Receiver, types: readonly ImageType[]): ApproachFields {
  const { site } = receiver;
  const points = approachDistancesFt(site, APPROACH_POINTS).map((distanceFt) => {
    const aircraft = onDesignPath(site, distanceFt);
    return { distanceFt, aircraft, fields: receiver.fields(aircraft) };
  });
  const validity = new Map(types.map((type) => [type, receiver.validity(type)]));
  return { site, arrays: receiver.arrays, points, coverage: receiver.coverage, validity };
}

function withExtra(fields: Complex[], extra: readonly Complex[] | undefined): Complex[] {
  return extra ? fields.map((field, i) => add(field, extra[i]!)) : fields;
}
