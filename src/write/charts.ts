// The charts that the report and the workbench share. Each is undefined where the result has nothing to plot.
import { COLOURS } from '../../layers/index.js';
import { minBy } from '../base/collections.js';
import { number } from '../base/format.js';
import type { Markup } from '../base/markup.js';
import type { Category } from '../criteria/vocabulary.js';
import { FEET_PER_NM } from '../geo/units.js';
import { clearanceTolerance, structureTolerance } from '../results/path-tolerances.js';
import type { PathFigures, ReflectorFigures, Result, Results } from '../results/result.js';
import { drawChart, rangeOf, type Chart, type Sample, type Series } from './chart.js';
import { surveyObstacles } from './obstacle-survey.js';
import { spaced } from './verdict.js';

type Size = Pick<Chart, 'width' | 'height'>;
const { black, grey, blue, green, orange, red, purple, brown } = COLOURS;

export function groundChart(
  { profiles: { ground }, dems, figures }: Results,
  size: Size = {},
): Markup | undefined {
  if (ground.length === 0) return undefined;
  const accuracyFt = Math.min(...dems.map((dem) => dem.accuracyFt));
  const { smoothExtentFt, smoothEndedBy } = figures.glideSlope!;
  const ending = {
    roughness: 'smooth ground ends',
    'no-data': 'the DEM lacks data',
    envelope: 'the Fresnel zone ends',
  };
  const limit = (side: number): Sample[] =>
    ground
      .filter(({ allowedFt }) => allowedFt <= accuracyFt)
      .map(({ distanceFt }) => [distanceFt, side * accuracyFt]);
  return drawChart({
    ...size,
    description: 'The ground in front of the mast, against the roughness allowance',
    x: { title: 'Feet in front of the mast', range: [ground.at(-1)!.distanceFt, 0] },
    y: {
      title: 'Feet above the ground plane',
      range: rangeOf(
        ground.flatMap((at) => [at.deviationFt, at.lowestFt, at.highestFt, at.allowedFt, -at.allowedFt]),
      ),
    },
    stations: [{ x: smoothExtentFt!, label: ending[smoothEndedBy!] }],
    series: [
      {
        title: 'Allowance',
        colour: green,
        opacity: 0.16,
        band: ground.map(({ distanceFt, allowedFt }) => [distanceFt, -allowedFt, allowedFt]),
      },
      {
        title: "DEM's accuracy",
        colour: green,
        dash: true,
        width: 1,
        line: [...limit(1), [0, null], ...limit(-1)],
      },
      {
        title: 'Range across the Fresnel zone',
        colour: brown,
        opacity: 0.45,
        band: ground.map(({ distanceFt, lowestFt, highestFt }) => [distanceFt, lowestFt, highestFt]),
      },
      {
        title: "Ground on the mast's line",
        colour: black,
        line: ground.map(({ distanceFt, deviationFt }) => [distanceFt, deviationFt]),
      },
    ],
  });
}

const MOST_MARKS = 300;

export function approachChart(
  { profiles, layers }: Result,
  reachFt = Infinity,
  size: Size = {},
): Markup | undefined {
  const approach = profiles.approach.filter(({ distanceFt }) => distanceFt <= reachFt);
  if (approach.length === 0) return undefined;
  const lastFt = approach.at(-1)!.distanceFt;
  const line = (key: 'glidePathFt' | 'part77Ft' | 'terpsFt'): Sample[] =>
    approach.map((at) => [at.distanceFt, at[key]]);
  const under = surveyObstacles(layers.obstacles)
    .worstOnApproach(MOST_MARKS, lastFt)
    .map(({ properties: p }) => ({
      x: -(p.alongFt as number),
      y: p.topElevationFt as number,
      label: p.label,
      penetrates: p.kind === 'penetration',
    }));
  const range = rangeOf([
    ...approach.flatMap(({ groundFt, glidePathFt, part77Ft }) => [groundFt, glidePathFt, part77Ft]),
    ...under.map(({ y }) => y),
  ]);
  const marks = (penetrates: boolean, labelled: number): { x: number; y: number; label?: string }[] =>
    under
      .filter((each) => each.penetrates === penetrates)
      .map(({ x, y, label }, i, all) => ({
        x,
        y,
        label: i < labelled && (i === 0 || Math.abs(x - all[0]!.x) > lastFt / 6) ? label : undefined,
      }));
  const series: Series[] = [
    {
      title: 'Ground on the centerline',
      colour: brown,
      opacity: 0.45,
      band: approach.map(({ distanceFt, groundFt }) => [distanceFt, range[0], groundFt]),
    },
    { title: 'Glide path', colour: black, line: line('glidePathFt') },
    { title: 'TERPS', colour: purple, dash: true, line: line('terpsFt') },
    { title: 'Part 77', colour: blue, line: line('part77Ft') },
    { title: 'Clear object', colour: grey, shape: 'dot', marks: marks(false, 0) },
    { title: 'Penetrating object', colour: red, shape: 'triangle', marks: marks(true, 2) },
  ];
  return drawChart({
    ...size,
    description: 'The approach in profile, with its surfaces and obstacles',
    x: { title: 'Feet before the threshold', range: [lastFt, 0] },
    y: { title: 'Elevation, feet', range },
    series: series.filter((each) =>
      'marks' in each
        ? each.marks.length > 0
        : ('line' in each ? each.line : each.band).some((sample) => sample.at(-1) !== null),
    ),
  });
}

const TYPE_COLOURS = { 'null-reference': red, 'sideband-reference': orange, 'capture-effect': blue };
const deviations = ({ approach }: PathFigures): Sample[] =>
  approach.map(({ distanceFt, deviationUa }) => [distanceFt, deviationUa]);
const POINT_A_FT = 4 * FEET_PER_NM;
const FLIGHT_REACH_FT = 30_000;

/** The most that Order 8200.1 lets the path bend, to either side of the design path. */
function toleranceLines(category: Category): Series {
  const side = (sign: number): Sample[] =>
    structureTolerance(category).map(([distanceFt, limitUa]) => [distanceFt, sign * limitUa]);
  return { title: 'tolerance', colour: green, dash: true, line: [...side(1), [0, null], ...side(-1)] };
}

function flightChart(
  description: string,
  lines: (Series & { line: Sample[] })[],
  size: Size,
  marks: Series[] = [],
): Markup {
  const reachFt = FLIGHT_REACH_FT;
  // The flare inside 500 ft is the path's own shape, and would flatten the rest.
  const values = lines.flatMap(({ line }) =>
    line.flatMap(([distanceFt, value]) => (distanceFt > 500 && distanceFt <= reachFt ? [value] : [])),
  );
  return drawChart({
    ...size,
    description,
    x: { title: 'Feet before the threshold', range: [reachFt, 0] },
    y: { title: 'µA (fly up is positive)', range: rangeOf([...values, -32, 32]) },
    stations: [
      { x: POINT_A_FT, label: 'point A' },
      { x: 3500, label: 'point B' },
    ],
    series: [...lines, ...marks],
  });
}

const MOST_MARKED_REFLECTORS = 5;

/** Each strong reflector is marked on the curve where its own bend is worst. A result of release 1 lists none. */
function reflectorMarks(reflectors: readonly ReflectorFigures[] = [], line: readonly Sample[]): Series[] {
  const labeledFt: number[] = [];
  const marks = reflectors
    .filter(({ bendUa, limitUa, distanceFt }) => bendUa >= 0.05 * limitUa && distanceFt <= FLIGHT_REACH_FT)
    .slice(0, MOST_MARKED_REFLECTORS)
    .map(({ sourceId, bendUa, distanceFt }) => {
      const hasRoom = labeledFt.every((otherFt) => Math.abs(otherFt - distanceFt) > FLIGHT_REACH_FT / 5);
      if (hasRoom) labeledFt.push(distanceFt);
      const y = minBy(line, ([atFt]) => Math.abs(atFt - distanceFt))![1]!;
      return { x: distanceFt, y, label: hasRoom ? `${sourceId}, ${number(bendUa, 1)} µA` : undefined };
    });
  return marks.length > 0
    ? [{ title: "A reflector's worst bend", colour: purple, shape: 'triangle', marks }]
    : [];
}

export function courseChart({ figures: { course } }: Results, size: Size = {}): Markup | undefined {
  if (!course) return undefined;
  const { approach, structure, meanUa, reflectors } = course;
  const line = approach.map(({ distanceFt, deviationUa }): Sample => [distanceFt, deviationUa]);
  const band = structure.flatMap(({ farFt, nearFt, farLimitUa, nearLimitUa }) => [
    [farFt, meanUa - farLimitUa, meanUa + farLimitUa] as const,
    [nearFt, meanUa - nearLimitUa, meanUa + nearLimitUa] as const,
  ]);
  const shown = line.flatMap(([distanceFt, value]) => (distanceFt <= FLIGHT_REACH_FT ? [value] : []));
  const lastFt = approach.at(-1)!.distanceFt;
  return drawChart({
    ...size,
    description: 'Predicted deviation on the localizer course, against its limits',
    x: { title: 'Feet before the threshold', range: [FLIGHT_REACH_FT, lastFt] },
    y: { title: 'µA (fly right is positive)', range: rangeOf([...shown, meanUa - 32, meanUa + 32]) },
    stations: [
      { x: POINT_A_FT, label: 'point A' },
      { x: 3500, label: 'point B' },
      ...(lastFt < 0 ? [{ x: 0, label: 'threshold' }] : []),
    ],
    series: [
      { title: 'Tolerance', colour: green, opacity: 0.16, band },
      { title: 'Course, after damping', colour: black, line },
      ...reflectorMarks(reflectors, line),
    ],
  });
}

export function typesChart({ category, figures: { signal } }: Results, size: Size = {}): Markup | undefined {
  if (!signal) return undefined;
  const lines = signal.types.map((path) => ({
    title: spaced(path.type),
    colour: TYPE_COLOURS[path.type],
    width: path.type === signal.type ? 2.2 : 1.1,
    dash: path.type === 'sideband-reference',
    line: deviations(path),
  }));
  const marks = reflectorMarks(signal.reflectors, deviations(signal));
  return flightChart('Predicted deviation on the approach, for each type', lines, size, [
    toleranceLines(category),
    ...marks,
  ]);
}

export function gradedChart({ category, figures: { signal } }: Results, size: Size = {}): Markup | undefined {
  if (!signal?.graded) return undefined;
  const lines = [
    { title: 'as the ground is', colour: grey, dash: true, line: deviations(signal) },
    { title: 'after grading', colour: green, width: 2, line: deviations(signal.graded) },
  ];
  return flightChart('Predicted deviation before and after grading', lines, size, [toleranceLines(category)]);
}

export function levelRunChart(
  { figures: { signal, glideSlope } }: Results,
  size: Size = {},
): Markup | undefined {
  if (!signal) return undefined;
  return drawChart({
    ...size,
    description: 'Predicted deviation on a level run',
    x: {
      title: 'Elevation angle, degrees',
      range: [signal.levelRun[0]!.angleDeg, signal.levelRun.at(-1)!.angleDeg],
    },
    y: { title: 'µA (fly up is positive)', range: [-320, 460] },
    series: [
      ...signal.types.map(({ type, levelRun }): Series => ({
        title: spaced(type),
        colour: TYPE_COLOURS[type],
        width: type === signal.type ? 2.2 : 1.1,
        dash: type === 'sideband-reference',
        line: levelRun.map(({ angleDeg, deviationUa }) => [angleDeg, deviationUa]),
      })),
      {
        title: 'least fly-up signal allowed',
        colour: green,
        dash: true,
        line: clearanceTolerance(glideSlope!.angleDeg),
      },
    ],
  });
}
