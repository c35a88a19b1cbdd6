// The predicted course and glide path.
import { capitalized, count, number, sentenceCase } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import { isOpenFailure } from '../../results/conclusion.js';
import type { Finding } from '../../results/finding.js';
import type { PathFigures, ReflectorFigures, Result, SignalFigures } from '../../results/result.js';
import { courseChart, gradedChart, levelRunChart, typesChart } from '../charts.js';
import { spaced } from '../verdict.js';
import { figure, illustration, note, table } from './parts.js';

/** A smaller gain is within the model's own error. */
const LEAST_GAIN_UA = 1;

export const worstBendUa = ({ structure }: PathFigures): number =>
  Math.max(...structure.map(({ worstUa }) => worstUa));

/** Whether grading takes enough off the worst bend of any zone to be worth a chart. */
export function gradingHelps({ structure, graded }: SignalFigures): boolean {
  return (
    graded !== null &&
    structure.some(({ worstUa }, i) => worstUa - graded.structure[i]!.worstUa >= LEAST_GAIN_UA)
  );
}

export const needsGrading = (findings: readonly Finding[]): boolean =>
  findings.some((finding) => isOpenFailure(finding) && /^glide-slope\.(roughness|grading)/.test(finding.id));

function gradingPart(result: Result, signal: SignalFigures): Markup {
  if (!signal.graded)
    return markup`<p>The grading areas need no ${result.study.works && 'more '}earthwork, so there is no prediction after grading.</p>`;
  return gradingHelps(signal)
    ? illustration(
        gradedChart(result, { height: 190 }),
        `The path of the ${spaced(signal.type)} system, before and after grading.`,
      )
    : markup`<p>Earthwork would buy next to nothing in path structure. The worst bend is ${number(worstBendUa(signal), 1)} µA as the ground is, and ${number(worstBendUa(signal.graded), 1)} µA after grading.${needsGrading(result.findings) && ' The order still asks for the grading, since a prediction is no assurance (3-4a).'}</p>`;
}

const MOST_REFLECTORS = 10;
/** A reflector that uses less of the tolerance than this is not worth a row. */
const LEAST_SHARE = 0.05;

function reflectorsPart(reflectors: readonly ReflectorFigures[] = []): Markup | false {
  const rows = reflectors
    .filter(({ bendUa, limitUa }) => bendUa >= LEAST_SHARE * limitUa)
    .slice(0, MOST_REFLECTORS)
    .map(({ name, bendUa, limitUa, distanceFt }) => [
      capitalized(name),
      figure(bendUa, 1),
      figure(limitUa, 1),
      figure(distanceFt),
    ]);
  return (
    rows.length > 0 &&
    markup`<h3>The strongest reflectors</h3>${table(['Reflector', '#Worst bend, µA', '#Tolerance, µA', '#Aircraft before the threshold, ft'], rows, 'whole tight')}
${note('Each is shown by itself. Bends add with their phases, so these figures do not sum.')}`
  );
}

export function courseSection(result: Result): Markup | undefined {
  const { course } = result.figures;
  // Constructed feeds among no reflectors give a straight line, which says nothing about the site.
  if (!course || (course.reflectorsModeled === 0 && course.feeds === 'constructed')) return undefined;
  const zones = course.structure.map(({ zone, worstUa, limitUa, distanceFt, shareOfLimit }) => [
    `Zone ${zone}`,
    figure(worstUa, 1),
    figure(limitUa, 1),
    figure(distanceFt),
    figure(100 * shareOfLimit),
  ]);
  const feeds =
    course.feeds === 'constructed'
      ? "Its element feeds are constructed, since the study does not give the maker's."
      : "Its element feeds are the study's.";
  return markup`<p>The ${course.array} array was modeled among ${count(course.reflectorsModeled, 'reflector')}. ${feeds} ${course.caveat}</p>
${illustration(courseChart(result), 'What an aircraft on the course would see. The tolerance is drawn about the average course.')}
${table(['Zone', '#Peak bend, µA', '#Tolerance, µA', '#Before the threshold, ft', '#Tolerance used, %'], zones, 'whole tight')}
${note('The tolerance used is that of the bend which 95% of the zone stays within. The prediction has not been compared with flight measurements.')}
${reflectorsPart(course.reflectors)}`;
}

export function signalSection(result: Result): Markup | undefined {
  const { signal } = result.figures;
  if (!signal) return undefined;
  if (result.figures.glideSlope?.coarseDem)
    return markup`<p>No prediction is given, because the DEM is too coarse to show the ground that forms the path. A prediction needs cells of 3.5 m or finer.</p>`;
  const row = (name: string, path: PathFigures): string[] => [
    name,
    ...[figure(path.angleDeg, 2), figure(path.widthDeg, 2), figure(path.rdhFt, 1), figure(path.ardhFt, 1)],
    ...path.structure.map(({ worstUa, limitUa }) => `${figure(worstUa, 1)} (${figure(limitUa)})`),
    figure(path.clearanceUa),
  ];
  const rows = [
    ...signal.types.map((path) => row(sentenceCase(path.type), path)),
    ...(signal.graded ? [row(`${sentenceCase(signal.type)}, graded`, signal.graded)] : []),
  ];
  return markup`${signal.caveat && markup`<p><b>A path has been predicted.</b> ${signal.caveat} The prediction is therefore inconclusive.</p>`}
${illustration(typesChart(result), "What an aircraft on the straight design path would see. The heavy line is the study's type. The tolerance applies to bends about each type's average path, and is drawn about the design path.")}
${table(['Type', '#Angle, °', '#Width, °', '#RDH, ft', '#ARDH, ft', '#Zone 1', '#Zone 2', '#Zone 3', '#Below path, µA'], rows, 'whole')}
${note('Each zone shows its worst bend in µA, and in parentheses the most that the category allows there.')}
${reflectorsPart(signal.reflectors)}
${gradingPart(result, signal)}
${illustration(levelRunChart(result, { height: 190 }), 'What an aircraft would see on a level run at 1,000 ft.')}
${note('The prediction follows reflection and diffraction over the DEM, and adds the mapped reflectors. It leaves out vegetation, snow and end-fire arrays, and has not been compared with flight measurements.')}`;
}
