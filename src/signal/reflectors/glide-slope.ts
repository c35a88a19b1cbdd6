// Reflectors in front of an image glide slope. Their fields are added to the ground's, and the bends they add are damped.
import { InputError } from '../../base/errors.js';
import type { Category, ImageType } from '../../criteria/vocabulary.js';
import { AntennaSet, type Antenna } from '../antennas.js';
import { approachDistancesFt, pathFigures, type ApproachPoint } from '../approach.js';
import type { ApproachFields, Flight } from '../predict.js';
import {
  COVERAGE_FT,
  onDesignPath,
  POINT_A_FT,
  POINT_B_FT,
  pointCFt,
  whyUnpredictable,
  type SignalPlane,
  type SignalSite,
} from '../site.js';
import { structureByZone, structureLimitUa, worstOf } from '../structure.js';
import { SCREENING_DETAIL } from './detail.js';
import { GroundFrame } from './ground-frame.js';
import { elementGain } from './pattern.js';
import type { Reflector } from './reflector.js';
import { bendsOf, ReflectorScene } from './scene.js';
import { rangeFt, type TrackStation } from './track.js';
import { Transmitter } from './transmitter.js';
import {
  reflectorBends,
  worstBend,
  type MeasuredBend,
  type ReflectorBend,
  type ToleranceZone,
} from './zones.js';

/** An image glide slope, and the approach that is flown on it. */
export interface GlideSlopeSetup {
  site: SignalSite;
  type: ImageType;
  category: Category;
  /** The receiver's lag as a distance flown: the dimension `receiver.dampingFt`. */
  dampingFt: number;
  /** The terrain's fields for this site, from `approachFields`. Without them, the ground is the site's plane. */
  ground?: ApproachFields | undefined;
}

/** The parts of a `Flight` that reflectors change, so that it can be spread over one. */
export interface ReflectedPath extends Pick<
  Flight,
  'approach' | 'structure' | 'worst' | 'angleDeg' | 'rdhFt' | 'ardhFt'
> {
  /** Each reflector that bends the path by 0.05 µA or more, the one nearest to the limit first. */
  reflectors: ReflectorBend[];
  /** The same within each zone, in the order of `structure`. */
  reflectorsByZone: ReflectorBend[][];
}

/** Constructed: the order gives no pattern. A broad beam lights reflectors more strongly than a narrow one would. */
const ELEMENT = { beamwidthDeg: 90, frontToBackDb: 16, minimumDeg: 105 };
const PLANE_POINTS = 300;

/**
 * One image glide slope, to be flown with any reflectors. Keep it for a review: a second prediction sums only the
 * reflectors that are new, and those that they shade.
 */
export class GlideSlopeModel {
  private readonly scene: ReflectorScene;
  private readonly idealUa: number[];

  constructor(private readonly setup: GlideSlopeSetup) {
    const { site, type } = setup;
    this.scene = glideSlopeScene(setup);
    const arrays = new AntennaSet(site, [type]);
    this.idealUa = this.scene.track.stations.map(({ flownFt }) =>
      arrays.deviationUa(type, arrays.idealFields(onDesignPath(site, -flownFt))),
    );
  }

  predict(reflectors: readonly Reflector[], fineCount?: number): ReflectedPath {
    const { scene, idealUa } = this;
    const { site, category } = this.setup;
    const echoes = scene.echoes(reflectors, fineCount);
    const recording = scene.record(echoes.flatMap(({ patches }) => patches));
    const { flownFt, clearUa, stationIndexes } = recording;
    const readings = Array.from(bendsOf(recording, scene.track), (bendUa, i) => ({
      distanceFt: 0 - flownFt[i]!,
      deviationUa: clearUa[0]![i]! + bendUa,
    }));
    const ideal = stationIndexes.flatMap((from, station): ApproachPoint[] => {
      const count = (stationIndexes[station + 1] ?? from + 1) - from;
      const riseUa = (idealUa[station + 1] ?? 0) - idealUa[station]!;
      return Array.from({ length: count }, (_, j) => ({
        distanceFt: readings[from + j]!.distanceFt,
        deviationUa: idealUa[station]! + (riseUa * j) / count,
      }));
    });
    const structure = structureByZone(site, category, readings, ideal);
    const zones = pathZonesOf(this.setup);
    return {
      approach: stationIndexes.map((at) => readings[at]!),
      ...pathFigures(site, readings),
      structure,
      worst: worstOf(structure),
      reflectors: reflectorBends(echoes, zones),
      reflectorsByZone: zones.map((zone) => reflectorBends(echoes, [zone])),
    };
  }

  /** The worst bend of one reflector with nothing else standing, from coarser facets than a prediction takes. */
  bendAlone(reflector: Reflector): MeasuredBend {
    return worstBend(this.scene.bendsAlone(reflector, SCREENING_DETAIL), pathZonesOf(this.setup));
  }
}

export function pathZonesOf({ site, category }: GlideSlopeSetup): ToleranceZone[] {
  const endFt = category === 'I' ? Math.min(POINT_B_FT - 1, pointCFt(site)) : 0;
  const endsFt = [COVERAGE_FT, POINT_A_FT, POINT_B_FT, endFt];
  return endsFt.slice(1).map((nearFt, i) => ({
    zone: i + 1,
    farFt: endsFt[i]!,
    nearFt,
    farLimitUa: structureLimitUa(category, endsFt[i]!),
    nearLimitUa: structureLimitUa(category, nearFt),
  }));
}

export function glideSlopeScene({ site, type, dampingFt, ground }: GlideSlopeSetup): ReflectorScene {
  const reason = whyUnpredictable(site);
  if (reason) throw new InputError(`The path cannot be predicted: ${reason}.`, { place: 'glideSlope' });
  const arrays = ground?.arrays ?? new AntennaSet(site, [type]);
  const { mast, thresholdElevationFt } = site;
  const frame = new GroundFrame(
    [mast.alongFt, mast.rightFt],
    mirrorOf(arrays.antennas[0]!),
    thresholdElevationFt,
  );
  const radiators = arrays.feeds(type).map(({ antenna, carrier, sidebands }) => ({
    position: frame.positionOf(arrays.antennas[antenna]!),
    feeds: [{ carrier, sidebands: sidebands * arrays.scaleUa }],
  }));
  const pattern = elementGain(ELEMENT);
  const gain = (x: number, y: number): number => pattern(Math.atan2(y, -x));
  const transmitter = new Transmitter(site.wavelengthFt, [{ radiators, gain, isQuadrature: false }]);

  const points =
    ground?.points ??
    approachDistancesFt(site, PLANE_POINTS).map((distanceFt) => {
      const aircraft = onDesignPath(site, distanceFt);
      return { distanceFt, aircraft, fields: arrays.idealFields(aircraft) };
    });
  const stations = points.map(({ distanceFt, aircraft, fields }): TrackStation => {
    const position = frame.positionOf(aircraft);
    // The ground's fields come without the elements' pattern, which the reflectors' fields have.
    const strength = gain(position[0], position[1]);
    const phase = -transmitter.wavenumber * rangeFt(position);
    const turned = (part: 'carrier' | 'sidebands', scale: number): number[] => {
      const { re, im } = arrays.combine(type, part, fields);
      const [cosine, sine] = [scale * Math.cos(phase), scale * Math.sin(phase)];
      return [re * cosine - im * sine, re * sine + im * cosine];
    };
    const signal = [...turned('carrier', strength), ...turned('sidebands', strength * arrays.scaleUa)];
    return { flownFt: 0 - distanceFt, position, fields: Float64Array.from(signal) };
  });
  return new ReflectorScene(frame, transmitter, { stations, dampingFt });
}

/** The plane halfway between an antenna and its image. */
function mirrorOf({ alongFt, rightFt, zFt, image }: Antenna): SignalPlane {
  const slopeAlong = (image.alongFt - alongFt) / (zFt - image.zFt);
  const slopeRight = (image.rightFt - rightFt) / (zFt - image.zFt);
  const twiceFt =
    zFt + image.zFt - slopeAlong * (alongFt + image.alongFt) - slopeRight * (rightFt + image.rightFt);
  return { elevationFt: twiceFt / 2, slopeAlong, slopeRight };
}
