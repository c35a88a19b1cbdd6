import { InputError } from '../../base/errors.js';
import { lazy } from '../../base/tasks.js';
import type { LocalizerArray } from '../../criteria/vocabulary.js';
import { clamp } from '../../geo/plane.js';
import { SCREENING_DETAIL } from '../reflectors/detail.js';
import { damped, needleUa } from '../reflectors/needle.js';
import { stationFields, type Recording } from '../reflectors/recording.js';
import type { Reflector } from '../reflectors/reflector.js';
import { ReflectorScene, type BendTrace, type Echo } from '../reflectors/scene.js';
import { Transmitter } from '../reflectors/transmitter.js';
import { reflectorBends, worstBend, type MeasuredBend, type ReflectorBend } from '../reflectors/zones.js';
import { FULL_SCALE_UA, radiatingArrayOf } from './array.js';
import { orbitAngleDeg, sectorClearances, type SectorClearance } from './clearance.js';
import { frameOf, whyCourseUnpredictable, type LocalizerSignalSite } from './site.js';
import { courseStructure, type CourseStructure } from './structure.js';
import { approachTrack, courseZonesOf, orbitTrack } from './tracks.js';

/** Positive is fly right. `distanceFt` is before the threshold, so it is negative along the runway. */
export interface CoursePoint {
  distanceFt: number;
  /** After the receiver's damping. */
  deviationUa: number;
  /** The field at this point, as a receiver at rest would read it. */
  staticUa: number;
}

export interface CoursePrediction extends CourseStructure {
  /** Whose feeds were used. A prediction from constructed feeds may pass only under half its limit. */
  feeds: 'constructed' | 'user';
  /** From 10 NM in. The structure is judged on many more readings than these, so its peaks may lie between them. */
  approach: CoursePoint[];
  /** Each reflector that bends the course by 0.05 µA or more, the one nearest to the limit first. */
  reflectors: ReflectorBend[];
  /** The same within each zone, in the order of `zones`. */
  reflectorsByZone: ReflectorBend[][];
  /** An arc across the course, 6 NM out, after the damping. Angles are positive to the approaching pilot's right. */
  orbit: { angleDeg: number; deviationUa: number }[];
  clearances: SectorClearance[];
}

/** Each tone is modulated 20% deep, so the difference between them cannot pass 0.4. Full scale is 0.155. */
const GREATEST_UA = (FULL_SCALE_UA * 0.4) / 0.155;

/**
 * One localizer, to be flown with any reflectors. Keep it for a review: a second prediction sums only the reflectors
 * that are new, and those that they shade.
 */
export class LocalizerModel {
  private readonly approach: ReflectorScene;
  private readonly orbit: () => ReflectorScene;

  constructor(private readonly site: LocalizerSignalSite) {
    this.approach = approachScene(site);
    const { transmitter } = this.approach;
    this.orbit = lazy(() => new ReflectorScene(frameOf(site), transmitter, orbitTrack(site, transmitter)));
  }

  predict(reflectors: readonly Reflector[] = [], fineCount?: number): CoursePrediction {
    const { site, approach: scene } = this;
    const zones = courseZonesOf(site);
    const echoes = scene.echoes(reflectors, fineCount);
    const recording = fly(scene, echoes);
    const trace = needleTrace(recording, 0, site);
    const fields = stationFields(
      echoes.flatMap(({ patches }) => patches),
      scene.track,
    );
    const orbitRecording = fly(this.orbit(), this.orbit().echoes(reflectors, fineCount));
    const orbit = needleTrace(orbitRecording, 0, site);
    return {
      feeds: site.elements ? 'user' : 'constructed',
      approach: recording.stationIndexes.map((at, station) => ({
        distanceFt: 0 - trace.flownFt[at]!,
        deviationUa: trace.bendsUa[at]!,
        staticUa: limited(needleUa(fields[station]!, scene.transmitter.spans[0]!)),
      })),
      ...courseStructure(trace, zones),
      reflectors: reflectorBends(echoes, zones),
      reflectorsByZone: zones.map((zone) => reflectorBends(echoes, [zone])),
      orbit: orbitRecording.stationIndexes.map((at) => ({
        angleDeg: orbitAngleDeg(orbit.flownFt[at]!),
        deviationUa: orbit.bendsUa[at]!,
      })),
      clearances: sectorClearances(orbit, site),
    };
  }

  /** The structure alone, for ranking many sites. */
  structure(reflectors: readonly Reflector[]): CourseStructure {
    const recording = fly(this.approach, this.approach.echoes(reflectors));
    return courseStructure(needleTrace(recording, 0, this.site), courseZonesOf(this.site));
  }

  /** The worst bend of one reflector with nothing else standing, from coarser facets than a prediction takes. */
  bendAlone(reflector: Reflector): MeasuredBend {
    return worstBend(this.approach.bendsAlone(reflector, SCREENING_DETAIL), courseZonesOf(this.site));
  }
}

/** The structure that each array would give at this site with its constructed feeds, from one pass over the reflectors. */
export function compareArrays(
  site: LocalizerSignalSite,
  arrays: readonly LocalizerArray[],
  reflectors: readonly Reflector[],
  fineCount?: number,
): (CourseStructure & { array: LocalizerArray })[] {
  if (arrays.length === 0) return [];
  const variants = arrays.map((array) => ({ ...site, array, elements: undefined, beamwidthDeg: undefined }));
  const scene = approachScene(site, variants);
  const recording = fly(scene, scene.echoes(reflectors, fineCount));
  return arrays.map((array, i) => ({
    array,
    ...courseStructure(needleTrace(recording, i, site), courseZonesOf(site)),
  }));
}

/** `variants` differ from the site only in their arrays. */
export function approachScene(site: LocalizerSignalSite, variants = [site]): ReflectorScene {
  const reason = whyCourseUnpredictable(site);
  if (reason) throw new InputError(`The course cannot be predicted: ${reason}.`, { place: 'localizer' });
  const transmitter = new Transmitter(site.wavelengthFt, variants.map(radiatingArrayOf));
  return new ReflectorScene(frameOf(site), transmitter, approachTrack(site, transmitter));
}

function fly(scene: ReflectorScene, echoes: readonly Echo[]): Recording {
  return scene.record(echoes.flatMap(({ patches }) => patches));
}

function needleTrace(
  { flownFt, readingsUa }: Recording,
  array: number,
  site: LocalizerSignalSite,
): BendTrace {
  return { flownFt, bendsUa: damped(flownFt, readingsUa[array]!.map(limited), site.limits.dampingFt) };
}

function limited(readingUa: number): number {
  return clamp(readingUa, -GREATEST_UA, GREATEST_UA);
}
