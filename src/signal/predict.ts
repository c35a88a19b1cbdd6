import { approachDistancesFt, pathFigures, type ApproachPoint } from './approach.js';
import type { ImageType } from './arrays.js';
import { groundCoverage, type Coverage } from './coverage.js';
import { clearanceBelowPath, levelRunAnglesDeg, onLevelRun, pathWidthDeg } from './level-run.js';
import type { Clearance, LevelRunPoint } from './level-run.js';
import { Receiver } from './receiver.js';
import { onDesignPath, type SignalSite } from './site.js';
import { structureByZone, worstOf, type Category, type ZoneStructure } from './structure.js';
import type { Surface } from './surface.js';

export interface FlightOptions {
  /** Flown together, which costs less than one by one. The results come in this order. */
  types: readonly ImageType[];
  category: Category;
  /** Multiplies the integration step, to check convergence. */
  stepScale?: number;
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
}

/** One array's approach and level run. */
export interface Prediction extends Flight {
  levelRun: LevelRunPoint[];
  /** Null if the level run shows no sector. */
  widthDeg: number | null;
  /** Null for capture effect, where it comes from the clearance transmitter, which is not modelled. */
  clearance: Clearance | null;
}

/** Flies the approach and a level run for each type of array. */
export function predict(surface: Surface, site: SignalSite, options: FlightOptions): Prediction[] {
  const receiver = new Receiver(surface, site, options.types, options.stepScale);
  const anglesDeg = levelRunAnglesDeg(site);
  const fields = anglesDeg.map((angleDeg) => receiver.fields(onLevelRun(site, angleDeg)));
  return fly(receiver, surface, options, 300).map((flight) => {
    const levelRun = anglesDeg.map((angleDeg, i) => ({
      angleDeg,
      deviationUa: receiver.arrays.deviationUa(flight.type, fields[i]!),
    }));
    return {
      ...flight,
      levelRun,
      widthDeg: pathWidthDeg(levelRun, site.angleDeg),
      clearance: flight.type === 'capture-effect' ? null : clearanceBelowPath(levelRun, site.angleDeg),
    };
  });
}

/** A coarse approach with no level run, for ranking many sites. */
export function predictQuickly(surface: Surface, site: SignalSite, options: FlightOptions): Flight[] {
  return fly(new Receiver(surface, site, options.types, options.stepScale ?? 5), surface, options, 100);
}

function fly(receiver: Receiver, surface: Surface, options: FlightOptions, count: number): Flight[] {
  const { arrays } = receiver;
  const { site } = receiver.profile;
  const points = approachDistancesFt(site, count).map((distanceFt) => {
    const aircraft = onDesignPath(site, distanceFt);
    return { distanceFt, real: receiver.fields(aircraft), ideal: arrays.idealFields(aircraft) };
  });
  const coverage = groundCoverage(surface, receiver.profile);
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
    return { type, approach, idealApproach, ...figures, structure, worst: worstOf(structure), coverage };
  });
}
