// From the findings that do not pass to what the ground must become. Each aim stops just inside its rule's limit.
import { isInside, sidesOf } from '../geo/convex.js';
import { boundsOf, clamp, spread } from '../geo/plane.js';
import { elevationOn } from '../geo/profile.js';
import type { Ring } from '../geo/shapes.js';
import type { ImageGround } from '../measure/glide-slope/image-ground.js';
import type { Measurements } from '../measure/measurements.js';
import type { Finding } from '../results/finding.js';
import type { Aim } from './plot.js';

/** The design keeps this far inside a limit on height, so that ground which is built to within it passes too. */
const TOLERANCE_FT = 0.1;
/** The same for a slope, and for the deepest pit or highest mound of a uniform grade. */
const [SLOPE_MARGIN_PERCENT, UNEVEN_MARGIN_FT] = [0.2, 0.5];
const SECTION_STEP_FT = 2;

/** Whether it fails, or is too near its limit to pass. Missing data is nothing that grading could mend. */
function needsWork(finding: Finding | undefined): finding is Finding {
  if (finding?.status !== 'inconclusive') return finding?.status === 'fail';
  const { value, limit, limitIs } = finding;
  return value !== null && limit !== null && (limitIs === 'minimum' ? limit - value : value - limit) > -0.1;
}

/** Brings all the ground in a ring to within `bandFt` of a surface. */
function toward(ring: Ring, designFt: (alongFt: number, rightFt: number) => number, bandFt: number): Aim {
  const sides = sidesOf(ring);
  return {
    moveFt(alongFt, rightFt, elevationFt) {
      if (!isInside(sides, [alongFt, rightFt])) return 0;
      const aboveFt = elevationFt - designFt(alongFt, rightFt);
      return clamp(aboveFt, -bandFt, bandFt) - aboveFt;
    },
  };
}

/** Area A from the runway's edge outward, following today's cross-section as closely as the limits on slope allow. */
function uniformGrade({ layout, section }: ImageGround): Aim {
  const { site, zones, mast, glideSlope, runwayGrade } = layout;
  const dim = site.criteria.reader();
  const mostOf = (percent: number): number => Math.max(0, percent - SLOPE_MARGIN_PERCENT) / 100;
  const tolerance = mostOf(dim('glideSlope.grading.gradeTolerancePercent'));
  const grade = clamp(section.grade, runwayGrade - tolerance, runwayGrade + tolerance);
  const mostStepFt = SECTION_STEP_FT * mostOf(dim('glideSlope.transverse.maxPercent'));
  const [, leftFt, , rightFt] = boundsOf(zones[0]!.ring);
  const [innerFt, outerFt] = glideSlope.side > 0 ? [leftFt, rightFt] : [-rightFt, -leftFt];
  const middleFt = mast[0] / 2;
  const profile: [number, number][] = [];
  for (const offsetFt of spread(innerFt, outerFt, Math.ceil((outerFt - innerFt) / SECTION_STEP_FT) + 1)) {
    const ownFt = section.elevationFt(middleFt, glideSlope.side * offsetFt);
    const lastFt = profile.at(-1)?.[1] ?? ownFt;
    profile.push([offsetFt, clamp(ownFt, lastFt - mostStepFt, lastFt + mostStepFt)]);
  }
  return toward(
    zones[0]!.ring,
    (alongFt, acrossFt) => elevationOn(profile, glideSlope.side * acrossFt) + grade * (alongFt - middleFt),
    TOLERANCE_FT / 2,
  );
}

/** Each rough patch, and the ground joined to it that is past the allowance. In Area C only hills count. */
function withinAllowance(
  { layout, section, patches, doubtfulSpots, quality }: ImageGround,
  marginFt: number,
): Aim {
  const { mast, allowancePerFoot, zones } = layout;
  const envelope = layout.envelope();
  // A cell wider, so that the design holds on a DEM whose cells lie otherwise.
  const reachFt = quality.cellFt;
  const areas = zones.map(({ kind, ring }) => ({ kind, bounds: boundsOf(ring, reachFt) }));
  const [fromFt, leftFt, toFt, rightFt] = boundsOf(layout.ring(), reachFt);
  return {
    spots: [
      ...patches.flatMap((patch) => [
        patch.worstInEnvelope,
        patch.worstInB,
        patch.kind === 'high' && patch.worstInC,
      ]),
      ...doubtfulSpots,
    ].flatMap((spot) => (spot ? [spot.point] : [])),
    moveFt(x, y, elevationFt) {
      if (x < fromFt || x > toFt || y < leftFt || y > rightFt) return 0;
      const allowedFt = Math.max(quality.accuracyFt, allowancePerFoot * Math.hypot(x - mast[0], y - mast[1]));
      const limitFt = Math.max(0, allowedFt - marginFt - quality.noiseFt);
      const departureFt = section.departureFt(x, y, elevationFt);
      if (Math.abs(departureFt) <= limitFt) return 0;
      const counts =
        areas.some(
          ({ kind, bounds }) =>
            x >= bounds[0] &&
            y >= bounds[1] &&
            x <= bounds[2] &&
            y <= bounds[3] &&
            (departureFt > 0 || kind !== 'glide-slope-c'),
        ) || [-reachFt, 0, reachFt].some((stepFt) => envelope.contains(x, y + stepFt));
      return counts ? Math.sign(departureFt) * limitFt - departureFt : 0;
    },
  };
}

/** `round` counts from 0. */
export function glideSlopeAims(
  { imageGround, site }: Measurements,
  findings: readonly Finding[],
  round: number,
): Aim[] {
  const ground = imageGround();
  if (!ground) return [];
  const [across, areaA] = ['transverse-slope', 'grading-a']
    .map((name) => findings.find(({ id }) => id === `glide-slope.${name}`))
    .map((finding) => (needsWork(finding) ? finding : undefined));
  // Roughness is measured from Area A's cross-section, so that comes first, and the rest waits for the next round.
  if (across || (areaA && (areaA.unit === '%' || ground.section.bank))) return [uniformGrade(ground)];
  // Grading shifts the typical cross-section a little, so ground that is still rough gets a wider margin.
  const patches = withinAllowance(ground, TOLERANCE_FT * Math.max(1, round));
  const unevenFt = site.criteria.reader()('grading.unevenFt') - UNEVEN_MARGIN_FT;
  return [
    ...(patches.spots!.length > 0 ? [patches] : []),
    ...(areaA
      ? [toward(ground.layout.zones[0]!.ring, (x, y) => ground.section.elevationFt(x, y), unevenFt)]
      : []),
  ];
}

export function localizerAims({ localizerZones, site }: Measurements, findings: readonly Finding[]): Aim[] {
  return localizerZones().flatMap(({ zone, designWithin }) => {
    const finding = findings.find(({ id }) => id === `localizer.grading-${zone.kind.at(-1)}`);
    if (!designWithin || !needsWork(finding)) return [];
    return finding.unit === '%'
      ? toward(zone.ring, designWithin(SLOPE_MARGIN_PERCENT / 2), TOLERANCE_FT / 4)
      : toward(zone.ring, designWithin(0), site.criteria.reader()('grading.unevenFt') - UNEVEN_MARGIN_FT);
  });
}
