// The predicted glide path.
import { number, sentenceCase } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import type { PathFigures, Result, SignalFigures } from '../../results/result.js';
import { gradedChart, levelRunChart, typesChart } from '../charts.js';
import { spaced } from '../verdict.js';
import { figure, illustration, note, table } from './parts.js';

/** A smaller gain is within the model's own error. */
const LEAST_GAIN_UA = 1;

const worstBendUa = ({ structure }: PathFigures): number =>
  Math.max(...structure.map(({ worstUa }) => worstUa));

/** Whether grading takes enough off the worst bend of any zone to be worth a chart. */
function gradingHelps({ structure, graded }: SignalFigures): boolean {
  return (
    graded !== null &&
    structure.some(({ worstUa }, i) => worstUa - graded.structure[i]!.worstUa >= LEAST_GAIN_UA)
  );
}

function gradingPart(result: Result, signal: SignalFigures): Markup {
  if (!signal.graded)
    return markup`<p>The grading areas need no earthwork, so there is no prediction after grading.</p>`;
  return gradingHelps(signal)
    ? illustration(
        gradedChart(result, { height: 190 }),
        `The path of the ${spaced(signal.type)} system, before and after grading.`,
      )
    : markup`<p>Earthwork would buy nothing in path structure. The worst bend is ${number(worstBendUa(signal), 1)} µA as the ground is, and ${number(worstBendUa(signal.graded), 1)} µA after grading.</p>`;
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
${gradingPart(result, signal)}
${illustration(levelRunChart(result, { height: 190 }), 'What an aircraft would see on a level run at 1,000 ft.')}
${note('The prediction follows reflection and diffraction over the DEM. It leaves out buildings, aircraft, vegetation, snow, the clearance transmitter and end-fire arrays, and has not been compared with flight measurements.')}`;
}
