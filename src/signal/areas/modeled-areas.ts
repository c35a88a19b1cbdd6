import type { AircraftType } from '../../criteria/aircraft-types.js';
import { Axes, rectangle } from '../../geo/plane.js';
import type { Point, Ring } from '../../geo/shapes.js';
import { approachScene } from '../localizer/model.js';
import { axesOf, type LocalizerSignalSite } from '../localizer/site.js';
import { courseZonesOf } from '../localizer/tracks.js';
import type { Detail } from '../reflectors/detail.js';
import { glideSlopeScene, pathZonesOf, type GlideSlopeSetup } from '../reflectors/glide-slope.js';
import type { ReflectorScene } from '../reflectors/scene.js';
import { SIGNAL_SIZE } from '../reflectors/transmitter.js';
import { exceedsInZone, type ToleranceZone } from '../reflectors/zones.js';
import { outlineOf, type SearchField } from './outline.js';

export interface AreaOptions {
  aircraft: AircraftType;
  /** Clockwise from the direction of landing. The default is every 45°. */
  headingsDeg?: readonly number[];
  /**
   * The share of the limit that terrain and standing reflectors already use, such as a prediction's `worst.shareOfLimit`.
   * The aircraft may use what is left when the two add as squares. The default of 0.6 leaves it 0.8.
   */
  standingShare?: number;
  /** Called with the share of the work that is done, ending with 1. */
  onProgress?: (share: number) => void;
}

/** Where the middle of an aircraft, at one or more of the headings, would put the signal out of tolerance. */
export type ModeledArea =
  | {
      outcome: 'outlined';
      /** In the runway frame. There are none if the aircraft does no harm anywhere. */
      rings: Ring[];
      /** The field that was searched. If `isCutOff`, the area reaches its edge and the true one is larger. */
      searched: Ring;
      isCutOff: boolean;
      /** The share of the limit that the aircraft was allowed. */
      allowedShare: number;
    }
  /** The standing reflectors use the whole limit, so there is no place that an aircraft could be shown to be clear. */
  | { outcome: 'no-tolerance-left' };

const HEADINGS_DEG = [0, 45, 90, 135, 180, 225, 270, 315];
const UNKNOWN_STANDING_SHARE = 0.6;
const BEHIND_FT = 800;
const LOCALIZER_HALF_WIDTH_FT = 1500;
const GLIDE_SLOPE_HALF_WIDTH_FT = 1000;
const LOCALIZER_PAST_THRESHOLD_FT = 1000;
const GLIDE_SLOPE_AHEAD_FT = 6000;

export function localizerArea(site: LocalizerSignalSite, options: AreaOptions): ModeledArea {
  const aheadFt = site.point[0] + LOCALIZER_PAST_THRESHOLD_FT;
  // Constructed feeds mirror each other across the course, and so do the default headings.
  const isSymmetric =
    !site.elements && !site.plane?.slopeRight && site.offsetDeg === 0 && !options.headingsDeg;
  return search(
    {
      scene: approachScene(site),
      zones: courseZonesOf(site),
      axes: axesOf(site),
      aheadFt,
      halfWidthFt: LOCALIZER_HALF_WIDTH_FT,
      isSymmetric,
    },
    options,
  );
}

export function glideSlopeArea(setup: GlideSlopeSetup, options: AreaOptions): ModeledArea {
  const { alongFt, rightFt } = setup.site.mast;
  const axes = new Axes([alongFt, rightFt], Math.PI);
  return search(
    {
      scene: glideSlopeScene(setup),
      zones: pathZonesOf(setup),
      axes,
      aheadFt: GLIDE_SLOPE_AHEAD_FT,
      halfWidthFt: GLIDE_SLOPE_HALF_WIDTH_FT,
      isSymmetric: false,
    },
    options,
  );
}

interface ModeledFacility {
  scene: ReflectorScene;
  zones: readonly ToleranceZone[];
  /** At the antenna, with x toward the approach. */
  axes: Axes;
  aheadFt: number;
  halfWidthFt: number;
  isSymmetric: boolean;
}

function search(
  { scene, zones, axes, aheadFt, halfWidthFt, isSymmetric }: ModeledFacility,
  options: AreaOptions,
): ModeledArea {
  const {
    aircraft: type,
    headingsDeg = HEADINGS_DEG,
    standingShare = UNKNOWN_STANDING_SHARE,
    onProgress,
  } = options;
  if (headingsDeg.length === 0 || !(standingShare >= 0))
    throw new RangeError('A modeled area needs at least one heading, and a standing share of zero or more.');
  if (standingShare >= 1) {
    onProgress?.(1);
    return { outcome: 'no-tolerance-left' };
  }
  const allowedShare = Math.sqrt(1 - standingShare ** 2);
  const allowedUa = allowedShare * Math.min(...zones.flatMap((zone) => [zone.farLimitUa, zone.nearLimitUa]));

  const detail = searchDetail(scene, allowedUa);

  // An aircraft comes after the course has been aligned, so a steady shift counts in full, and no mean is taken out.
  const fails = (place: Point): boolean =>
    headingsDeg.some((headingDeg) => {
      const aircraft = { kind: 'aircraft', id: type, type, point: axes.place(place), headingDeg } as const;
      const trace = scene.bendsAlone(aircraft, detail);
      return zones.some((zone) => exceedsInZone(trace, zone, allowedShare));
    });
  const field: SearchField = { behindFt: BEHIND_FT, aheadFt, halfWidthFt, isSymmetric };
  const { rings, isCutOff } = outlineOf(field, fails, onProgress);
  return {
    outcome: 'outlined',
    rings: rings.map((ring) => ring.map(axes.place)),
    searched: rectangle([-BEHIND_FT, aheadFt], [-halfWidthFt, halfWidthFt]).map(axes.place),
    isCutOff,
    allowedShare,
  };
}

/** The search places thousands of aircraft, so it takes larger facets than a prediction and follows fewer scallops. */
export function searchDetail({ transmitter, track }: ReflectorScene, allowedUa: number): Detail {
  // The damping leaves a thirtieth of such scallops. With two carriers they also give a steady error, which it leaves whole.
  const fastestRadPerFt = transmitter.size > SIGNAL_SIZE ? Infinity : 30 / track.dampingFt;
  return {
    curveRad: 0.5,
    nodeRad: 0.8,
    patternRad: 1.5,
    nearestFt: 300,
    negligibleUa: 0.1 * allowedUa,
    fastestRadPerFt,
  };
}
