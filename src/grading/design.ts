// Designs the ground that the order asks for. It judges nothing: each round is a study, read and assessed as any other.
import { thingHas } from '../airport/traits.js';
import { assess, findingsOf } from '../assess/assess.js';
import { maxBy, sumBy } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { feet, round, volumesText } from '../base/format.js';
import { reading } from '../base/unread.js';
import { intersection, widen } from '../geo/overlay.js';
import { boundsOf, boundsRing } from '../geo/plane.js';
import type { Point, Polygon, Ring } from '../geo/shapes.js';
import { CUBIC_FEET_PER_YARD, FEET_PER, LENGTH_UNITS } from '../geo/units.js';
import { cellSize, isPoor } from '../measure/dem-caveat.js';
import type { GradedZone } from '../measure/grading.js';
import type { Measurements } from '../measure/measurements.js';
import { GROUND_PLANE_RULES } from '../rules/glide-slope/ground-plane.js';
import { LOCALIZER_GRADING_RULES } from '../rules/localizer/grading.js';
import type { JudgedGround } from '../run/ground-result.js';
import { hostWith, openStudy, type Host } from '../run/run-study.js';
import { takeData } from '../run/take-data.js';
import { parseStudy } from '../study/parse-study.js';
import type { DemSpec, Study } from '../study/schema.js';
import { withWork } from '../study/works.js';
import { defaultAccuracyFt, type DemMosaic } from '../terrain/dem.js';
import { placeRegion } from '../terrain/regions.js';
import { glideSlopeAims, localizerAims } from './aims.js';
import { drainsOf, type Drain } from './drainage.js';
import { isFine, Plot } from './plot.js';
import { rasterOf } from './rasters.js';

export const GRADED_DEM = 'graded.tif';
/** Feet across for each foot of height. */
export const USUAL_SIDE_SLOPE = 4;
const RULES = [...GROUND_PLANE_RULES, ...LOCALIZER_GRADING_RULES];
/** A new grade changes what is rough, so one design may take several rounds. */
const MOST_ROUNDS = 8;
/** Side slopes may reach this far beyond the ground that is judged. */
const SIDE_SLOPE_ROOM_FT = 150;
/** For pavement that is mapped by its centerline. */
const WIDTH_FT = { aircraft: 75, vehicles: 30 };
const SURVEY =
  'Get a ground survey or bare-earth lidar with points 3.5 m (11 ft) apart or closer, and good to 0.33 ft';

/** One connected cut or fill. */
export interface Work {
  kind: 'cut' | 'fill';
  facility: 'glide slope' | 'localizer';
  plot: Plot;
  outline: Polygon;
  cubicYards: number;
  areaSqFt: number;
  deepest: { point: Point; depthFt: number };
}

export interface Grading {
  before: JudgedGround;
  /** The same as `before` where nothing is graded. */
  after: JudgedGround;
  /** The site as graded, but for the entry of `surface`, which goes before its other DEMs. */
  study: Study;
  surface?: { entry: DemSpec; files: Record<string, Uint8Array>; dem: DemMosaic };
  /** Those on which earth is moved. */
  plots: Plot[];
  /** The largest first. */
  works: Work[];
  drains: Drain[];
  cutCubicYards: number;
  fillCubicYards: number;
  areaSqFt: number;
  sideSlope: number;
  warnings: string[];
}

async function judged(study: Study, host: Host): Promise<JudgedGround> {
  // The signal is asked for by whoever wants the path, and no other analysis bears on the ground.
  const chosen = (['glide-slope', 'localizer'] as const).filter(
    (name) => study.analyses?.includes(name) ?? true,
  );
  const open = await openStudy({ ...study, analyses: [...chosen, 'signal'] }, host);
  const { analyses } = open.measured.lead.site;
  const asks = (rule: (typeof RULES)[number]): boolean => RULES.includes(rule) && analyses.has(rule.analysis);
  return { ...open, findings: findingsOf(await assess(open.measured, { asks })) };
}

/** Why no ground can be designed from what the DEM shows of these zones, if none can. */
function whyNoDesign(zones: readonly GradedZone[]): string | undefined {
  if (zones[0]?.fallAcrossPercent === undefined) return 'no DEM covers';
  const poor = zones.map(({ quality }) => quality!).find(isPoor);
  if (!poor) return undefined;
  return poor.isCoarse
    ? `the DEM's cells of ${cellSize(poor)} are too coarse to design`
    : `a DEM good to ${feet(poor.accuracyFt, 2)} is too inaccurate to design`;
}

/** Runways, taxiways, aprons, roads, railroads and buildings. */
function pavementIn({ inventory }: Measurements, ring: Ring): Polygon[] {
  const things = inventory().near(
    ['is-runway', 'carries-aircraft', 'carries-vehicles', 'reflects'],
    boundsOf(ring, WIDTH_FT.aircraft),
  );
  return things.flatMap((thing) => {
    const { shape } = thing;
    if (shape.type === 'points' || (thingHas(thing, 'reflects') && thing.role !== 'building')) return [];
    const widthFt = thingHas(thing, 'carries-aircraft') ? WIDTH_FT.aircraft : WIDTH_FT.vehicles;
    return intersection(shape.type === 'lines' ? widen(shape.lines, widthFt) : shape.polygons, [[ring]]);
  });
}

/** A mast that we placed would move with its new ground, and leave the design behind. */
function withMastHeld(study: Study, { site: { glideSlope } }: Measurements): Study {
  if (!glideSlope || (study.glideSlope?.alongFt ?? study.glideSlope?.lat) !== undefined) return study;
  const { point, type } = glideSlope;
  return {
    ...study,
    glideSlope: {
      status: 'proposed',
      ...study.glideSlope,
      type,
      alongFt: round(point[0], 2),
      rightFt: round(point[1], 2),
    },
  };
}

function surfaceOf(plots: readonly Plot[], dem: DemMosaic): NonNullable<Grading['surface']> {
  const tile = dem.tiles[0]!;
  const verticalUnit = LENGTH_UNITS.find((unit) => FEET_PER[unit] === tile.feetPerUnit)!;
  const accuracyFt = Math.max(...plots.map((plot) => plot.accuracyFt));
  const band = {
    description: 'Graded ground',
    unit: verticalUnit === 'us-ft' ? 'US survey foot' : verticalUnit,
  };
  return {
    dem,
    entry: {
      path: GRADED_DEM,
      verticalUnit,
      ...(accuracyFt !== defaultAccuracyFt(dem.cellFt) && { accuracyFt }),
    },
    files: rasterOf(GRADED_DEM, tile, plots, band, (plot, i) => plot.newFt[i]! / tile.feetPerUnit),
  };
}

function worksOf([facility, plot]: [Work['facility'], Plot]): Work[] {
  const { lattice } = plot;
  return [-1, 1].flatMap((sign) =>
    plot
      .regionsWhere((i) => sign * plot.changeFt(i) > 0)
      .map((region): Work => {
        const depthFt = (i: number): number => sign * plot.changeFt(i);
        const deepest = maxBy(region.cells, depthFt)!;
        return {
          kind: sign < 0 ? 'cut' : 'fill',
          facility,
          plot,
          outline: placeRegion(region, lattice, 1),
          cubicYards: (sumBy(region.cells, depthFt) * lattice.cellAreaSqFt) / CUBIC_FEET_PER_YARD,
          areaSqFt: region.cells.length * lattice.cellAreaSqFt,
          deepest: { point: plot.pointOf(deepest), depthFt: depthFt(deepest) },
        };
      }),
  );
}

/** Grades the ground of each facility that the study analyzes. Rejects with an InputError if the DEM cannot carry a design. */
export async function designGrading(
  given: Study,
  host: Host,
  sideSlope = USUAL_SIDE_SLOPE,
): Promise<Grading> {
  const before = await judged(given, host);
  const { lead } = before.measured;
  const { analyses, airport } = lead.site;
  const warnings: string[] = [];
  const image = analyses.has('glide-slope') ? lead.image() : undefined;
  const facilities = await reading(() =>
    [
      {
        name: 'glide slope' as const,
        zones: image ? lead.imageZones() : [],
        aimsOf: glideSlopeAims,
        ring: image?.ring() ?? [],
      },
      {
        name: 'localizer' as const,
        zones: analyses.has('localizer') ? lead.localizerZones() : [],
        aimsOf: localizerAims,
        ring: [],
      },
    ].filter(({ zones }) => zones.length > 0),
  );
  if (facilities.length === 0)
    throw new InputError('there is nothing to grade. Choose the localizer, or an image glide slope.', {
      place: 'analyses',
    });
  const designed = facilities.filter(({ name, zones }, i) => {
    const why = whyNoDesign(zones);
    if (!why) return true;
    const [fromFt, leftFt, toFt, rightFt] = boundsOf(zones.flatMap(({ zone }) => zone.ring));
    const problem = `${why} the ground in front of the ${name}. ${SURVEY}, over its grading areas (${feet(toFt - fromFt)} by ${feet(rightFt - leftFt)}) and ${feet(SIDE_SLOPE_ROOM_FT)} around them.`;
    if (i === 0) throw new InputError(problem, { place: 'dem' });
    warnings.push(`The localizer's ground was left as it is, since ${problem}`);
    return false;
  });

  const { ground } = airport;
  const [middle] = designed[0]!.zones.map(({ zone }) => boundsOf(zone.ring));
  const dem = await reading(() =>
    [ground.demAt((middle![0] + middle![2]) / 2, (middle![1] + middle![3]) / 2), ...ground.dems].find(
      (each) => each && isFine(each),
    )!,
  );
  const study = withMastHeld(given, lead);
  const plots = new Map<Work['facility'], Plot>();
  let [after, surface]: [JudgedGround, Grading['surface']] = [before, undefined];
  // A round that moves nothing is followed by one with a wider margin.
  for (let pass = 0, idle = 0; pass < MOST_ROUNDS && idle < 2; pass++) {
    host.onProgress?.({ stage: 'Grading' });
    const now = after.measured.lead;
    let hasMoved = false;
    for (const { name, zones, aimsOf, ring: own } of designed) {
      const aims = await reading(() => aimsOf(now, after.findings, pass));
      if (aims.length === 0) continue;
      const ring = boundsRing(
        boundsOf([...own, ...zones.flatMap(({ zone }) => zone.ring)], SIDE_SLOPE_ROOM_FT),
      );
      await Promise.all([ground, now.site.airport.ground].map((each) => each.load([ring])));
      const plot =
        plots.get(name) ??
        (await reading(() => new Plot(ground, dem.lattice, ring, pavementIn(lead, ring), 1 / sideSlope)));
      if (!(await reading(() => plot.grade(aims, now.site.airport.ground)))) continue;
      plots.set(name, plot);
      hasMoved = true;
    }
    idle = hasMoved ? 0 : idle + 1;
    if (!hasMoved) continue;
    surface = surfaceOf([...plots.values()], dem);
    const entry = { ...surface.entry, path: undefined, data: surface.files };
    const taken = await takeData({ ...study, dem: [entry, ...(study.dem ?? [])] });
    after = await judged(parseStudy(taken.study), hostWith(host, taken));
  }

  const graded = [...plots.values()];
  const works = [...plots].flatMap(worksOf).sort((a, b) => b.cubicYards - a.cubicYards);
  const total = (kind: Work['kind']): number =>
    sumBy(works, (work) => (work.kind === kind ? work.cubicYards : 0));
  if (graded.some(({ isCutShort }) => isCutShort))
    warnings.push(
      `A side slope of ${sideSlope}:1 does not meet the ground within ${feet(SIDE_SLOPE_ROOM_FT)} of the grading areas, so it was steepened there. That may need a retaining wall.`,
    );
  if (surface && !lead.inventory().maps('carries-aircraft', 'carries-vehicles'))
    warnings.push('The study maps no taxiways or roads, so only the runways were kept clear of the grading.');
  for (const [name, { point, ground: level }] of Object.entries({
    localizer: lead.site.localizer,
    ...(image && { glideSlope: image.glideSlope }),
  })) {
    const raisedFt = await reading(
      () => after.measured.lead.site.airport.ground.elevationFt(...point) - ground.elevationFt(...point),
    );
    if (level.source === 'survey' && Math.abs(raisedFt) > dem.accuracyFt)
      warnings.push(
        `The ground under the antenna moves by ${feet(raisedFt, 1)}, but the graded study keeps ${name}.elevationFt. Correct it if the foundation moves too.`,
      );
  }
  const [cutCubicYards, fillCubicYards] = [total('cut'), total('fill')];
  return {
    before,
    after,
    study: surface
      ? withWork(study, `grade the ground, with ${volumesText(cutCubicYards, fillCubicYards)}`)
      : study,
    surface,
    plots: graded,
    works,
    drains: graded.flatMap(drainsOf),
    cutCubicYards,
    fillCubicYards,
    areaSqFt: sumBy(works, (work) => work.areaSqFt),
    sideSlope,
    warnings,
  };
}
