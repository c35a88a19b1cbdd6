// grading.dxf: old and new contours, the limits of the work, pipes and stake-out points.
import { extent, max, min, range } from 'd3-array';
import { COLOURS, type Style } from '../../../layers/index.js';
import { number, round } from '../../base/format.js';
import { lazy } from '../../base/tasks.js';
import { boundsOf, boundsRing, contains, distanceBetween, rectangle, type Bounds } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import { FEET_PER, UNIT_NAMES } from '../../geo/units.js';
import type { Grading, Work } from '../../grading/design.js';
import type { Plot } from '../../grading/plot.js';
import { niceStep } from '../chart.js';
import { contourLines } from '../contours.js';
import { csvOf } from '../csv.js';
import { ANCHORS, type Entity } from '../exports/dxf/entities.js';
import { dxfText } from '../exports/dxf/index.js';
import { layerName, type CadLayer } from '../exports/dxf/layers.js';
import type { DrawingCrs } from '../exports/dxf/projection.js';
import type { Xyz } from '../exports/dxf/tags.js';
import type { OutputFile } from '../output-file.js';

const STAKE_SPACINGS_FT = [25, 50, 100];
const MOST_STAKES = 1000;
/** Old contours are drawn this far around the work. */
const CONTEXT_FT = 100;
const [FINEST_INTERVAL_FT, MOST_LEVELS] = [0.5, 40];
const [TEXT_FT, NOTE_FT, LEAST_LABELED_VERTICES] = [2, 8, 12];

const layer = (name: string, colour: string, more: Partial<Style> = {}): CadLayer => ({
  name: layerName('grading', name),
  style: { title: name, colour, ...more },
  isOn: true,
});
const LAYERS = {
  existing: layer('existing-contours', COLOURS.grey, { dash: 'dash', width: 0.7 }),
  proposed: layer('proposed-contours', COLOURS.green, { width: 1.8 }),
  contourText: layer('contour-text', COLOURS.brown),
  cut: layer('cut-limit', COLOURS.red),
  fill: layer('fill-limit', COLOURS.blue),
  pipes: layer('pipes', COLOURS.sky, { width: 2.5 }),
  stakes: layer('stakes', COLOURS.black),
  stakeText: layer('stake-text', COLOURS.black),
  site: layer('site', COLOURS.purple),
  notes: layer('notes', COLOURS.black),
};

interface Stake {
  point: Point;
  elevationFt: number;
  /** As it is written on the stake, such as "C 1.20" for a cut. */
  mark: string;
}

/** A grid square to the runway, and the deepest point of each cut and fill that is large enough to stake. */
function stakesOf({ works, areaSqFt }: Grading): Stake[] {
  const stepFt =
    STAKE_SPACINGS_FT.find((each) => areaSqFt / each ** 2 <= MOST_STAKES) ?? STAKE_SPACINGS_FT.at(-1)!;
  return works.flatMap(({ plot, outline, deepest, cubicYards }) => {
    const [fromFt, leftFt, toFt, rightFt] = boundsOf(outline[0]!);
    const points = cubicYards >= 1 ? [deepest.point] : [];
    for (let x = Math.ceil(fromFt / stepFt) * stepFt; x <= toFt; x += stepFt)
      for (let y = Math.ceil(leftFt / stepFt) * stepFt; y <= rightFt; y += stepFt)
        if (contains(outline, [x, y]) && distanceBetween([x, y], deepest.point) > stepFt / 2)
          points.push([x, y]);
    return points.map((point) => {
      const elevationFt = plot.valueAt(plot.newFt, point);
      const raisedFt = elevationFt - plot.valueAt(plot.oldFt, point);
      return { point, elevationFt, mark: `${raisedFt < 0 ? 'C' : 'F'} ${Math.abs(raisedFt).toFixed(2)}` };
    });
  });
}

/** The level lines of some of a plot's ground, where `isShown` holds for the nearest cell. */
function contoursOf(
  plot: Plot,
  groundFt: Float32Array,
  levelsFt: readonly number[],
  isShown: (cell: number) => boolean,
): { levelFt: number; line: Point[] }[] {
  const { window, lattice } = plot;
  const isInside = (cell: number): boolean =>
    isShown(cell) && plot.around(cell).every((i) => groundFt[i]! > -Infinity);
  return contourLines(plot, groundFt, levelsFt, isInside).map(({ levelFt, line }) => ({
    levelFt,
    line: line.map(([col, row]) => lattice.toFrame(window.fromCol + col, window.fromRow + row)),
  }));
}

/** The old contours around the work, and the new ones in it. */
function plotContours(
  plot: Plot,
  works: readonly Work[],
  intervalFt: number,
): (ReturnType<typeof contoursOf>[number] & { layer: CadLayer })[] {
  const [fromFt, leftFt, toFt, rightFt] = boundsOf(
    works.flatMap((work) => (work.plot === plot ? work.outline[0]! : [])),
    CONTEXT_FT,
  );
  const isNear = (cell: number): boolean => {
    const [x, y] = plot.pointOf(cell);
    return x >= fromFt && x <= toFt && y >= leftFt && y <= rightFt;
  };
  const drawn = (
    layer: CadLayer,
    groundFt: Float32Array,
    isShown: (cell: number) => boolean,
  ): ReturnType<typeof plotContours> => {
    const [lowFt = 0, highFt = 0] = extent(groundFt.filter((each, i) => each > -Infinity && isShown(i)));
    const levelsFt = range(Math.ceil(lowFt / intervalFt), highFt / intervalFt).map(
      (step) => step * intervalFt,
    );
    return contoursOf(plot, groundFt, levelsFt, isShown).map((each) => ({ ...each, layer }));
  };
  return [
    ...drawn(LAYERS.existing, plot.smoothFt, isNear),
    ...drawn(LAYERS.proposed, plot.finishedFt(), (cell) =>
      plot.around(cell).some((i) => plot.changeFt(i) !== 0),
    ),
  ];
}

/** The drawing, and its stakes as a point file. */
export function drawingFiles(grading: Grading, crs: DrawingCrs): OutputFile[] {
  const { plots, works, drains, before } = grading;
  const { site, image, localizerZones } = before.measured.lead;
  const perFoot = 1 / FEET_PER[crs.unit];
  const place = (point: Point, elevationFt = 0): Xyz => [
    ...crs.fromLonLat(...site.airport.frame.toLonLat(...point)),
    elevationFt * perFoot,
  ];
  const line = (on: CadLayer, points: readonly Point[], isClosed: boolean, elevationFt = 0): Entity => ({
    type: 'LWPOLYLINE',
    layer: on,
    isClosed,
    points: points.map((point) => place(point, elevationFt)),
  });
  const text = (on: CadLayer, at: Xyz, words: string, heightFt = TEXT_FT): Entity => ({
    type: 'MTEXT',
    layer: on,
    points: [at],
    text: words,
    height: heightFt * perFoot,
    anchor: ANCHORS.topLeft,
  });
  const stakes = stakesOf(grading);
  const reliefFt = Math.max(...plots.map(({ smoothFt }) => max(smoothFt)! - min(smoothFt)!));
  const intervalFt =
    reliefFt <= MOST_LEVELS * FINEST_INTERVAL_FT ? FINEST_INTERVAL_FT : niceStep(reliefFt, MOST_LEVELS);
  const view: Bounds = boundsOf(
    works.flatMap(({ outline }) =>
      boundsRing(boundsOf(outline[0]!, CONTEXT_FT)).map((corner) => place(corner)),
    ),
  );
  const zones = [
    ...(image()?.zones ?? []),
    ...(site.analyses.has('localizer') ? localizerZones().map(({ zone }) => zone) : []),
  ];
  const entities = (): Entity[] => [
    ...plots
      .flatMap((plot) => plotContours(plot, works, intervalFt))
      .flatMap(({ layer: on, levelFt, line: points }) => [
        line(on, points, false, levelFt),
        ...(points.length >= LEAST_LABELED_VERTICES
          ? [
              text(
                LAYERS.contourText,
                place(points[points.length >> 1]!, levelFt),
                on === LAYERS.existing ? `(${levelFt})` : `${levelFt}`,
              ),
            ]
          : []),
      ]),
    ...works.flatMap(({ kind, outline }) => outline.map((ring) => line(LAYERS[kind], ring, true))),
    ...drains.flatMap(({ inlet, inletElevationFt, outlet }, i) => [
      ...(outlet ? [line(LAYERS.pipes, [inlet, outlet], false)] : []),
      text(
        LAYERS.pipes,
        place(inlet, inletElevationFt),
        `D${i + 1} inlet\n${inletElevationFt.toFixed(2)}`,
        2 * TEXT_FT,
      ),
    ]),
    ...stakes.flatMap(({ point, elevationFt, mark }, i): Entity[] => [
      { type: 'POINT', layer: LAYERS.stakes, points: [place(point, elevationFt)] },
      text(LAYERS.stakeText, place(point, elevationFt), `${i + 1}: ${mark}\n${elevationFt.toFixed(2)}`),
    ]),
    line(
      LAYERS.site,
      rectangle([0, site.runway.lengthFt], [-site.runway.widthFt / 2, site.runway.widthFt / 2]),
      true,
    ),
    ...zones.flatMap(({ ring, label }) => [
      line(LAYERS.site, ring, true),
      text(LAYERS.site, place(ring[0]!), label, NOTE_FT),
    ]),
    ...(image()
      ? [
          line(LAYERS.site, image()!.envelope().ring, true),
          text(LAYERS.site, place(image()!.mast), 'Glide slope mast', NOTE_FT),
        ]
      : []),
    text(
      LAYERS.notes,
      [view[0], view[1], 0],
      `${site.name}: grading\n${crs.name}. X, Y and Z are in ${UNIT_NAMES[crs.unit]}. Labels are in feet.\nContours are ${intervalFt} ft apart. Existing ones are dashed, with their elevations in parentheses.\nEach stake has its number, its cut (C) or fill (F), and the finished elevation.\nCut ${number(grading.cutCubicYards)} and fill ${number(grading.fillCubicYards)} cubic yards, with side slopes of ${grading.sideSlope}:1.`,
      NOTE_FT,
    ),
  ];
  const rows = stakes.map(({ point, elevationFt, mark }, i) => {
    const [easting, northing, elevation] = place(point, elevationFt).map((value) => round(value, 3)) as [
      number,
      number,
      number,
    ];
    return { point: i + 1, northing, easting, elevation, description: mark };
  });
  return [
    {
      name: 'grading.dxf',
      content: () => dxfText(lazy(entities), { unit: crs.unit, view, pointSizeFt: TEXT_FT }),
    },
    {
      name: 'stakes.csv',
      content: () => csvOf(['point', 'northing', 'easting', 'elevation', 'description'], rows),
    },
  ];
}
