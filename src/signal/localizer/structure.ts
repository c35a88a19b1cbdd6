import { maxBy } from '../../base/collections.js';
import type { BendTrace } from '../reflectors/scene.js';
import {
  meanInZoneUa,
  peakInZone,
  usualShareInZone,
  type MeasuredBend,
  type ToleranceZone,
} from '../reflectors/zones.js';

/** The course in one zone, after the damping and about the mean course. */
export interface CourseZone extends ToleranceZone {
  /** The share of the limit that 95% of the readings stay within. Over 1 is out of tolerance. */
  shareOfLimit: number;
  /** The single reading that uses most of its limit. */
  peak: MeasuredBend;
}

export interface CourseStructure {
  /** The mean course from point A to point B; positive is fly right. It is a matter of alignment, and no part of the structure. */
  meanUa: number;
  zones: CourseZone[];
  /** The zone with the greatest `shareOfLimit`. */
  worst: CourseZone;
}

/** Zone 1 is measured from its own mean, and the others from the mean of zone 2, where the course is aligned. */
export function courseStructure(trace: BendTrace, toleranceZones: readonly ToleranceZone[]): CourseStructure {
  const meanUa = meanInZoneUa(trace, toleranceZones[1]!);
  const zones = toleranceZones.map((zone) => {
    const fromUa = zone.zone === 1 ? meanInZoneUa(trace, zone) : meanUa;
    return {
      ...zone,
      shareOfLimit: usualShareInZone(trace, zone, fromUa),
      peak: peakInZone(trace, zone, fromUa),
    };
  });
  return { meanUa, zones, worst: maxBy(zones, ({ shareOfLimit }) => shareOfLimit)! };
}
