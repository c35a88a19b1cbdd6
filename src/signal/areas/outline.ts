// Finds the outline of the places where a test fails, by walking in from each side along lines across the course.
import type { Point, Ring } from '../../geo/shapes.js';

/** The field that is searched, in axes at the antenna with x toward the approach. */
export interface SearchField {
  behindFt: number;
  aheadFt: number;
  halfWidthFt: number;
  /** The test gives the same answer on both sides, so only one is searched. */
  isSymmetric: boolean;
}

export interface Outline {
  rings: Ring[];
  /** The test still failed at an edge of the field, so the true outline is larger. */
  isCutOff: boolean;
}

/** Lines and steps are closest near the antenna, where the outline changes fastest. */
const LINE_GAP = { leastFt: 100, mostFt: 300, share: 0.1 };
const STEP = { leastFt: 50, mostFt: 125, share: 0.2 };
const EDGE_FT = 16;
/** One line in this many is walked from the edge of the field. The others start a step outside their neighbors' outline. */
const FULL_LINE_EVERY = 4;

type LineSpan = readonly [leftFt: number, rightFt: number] | undefined;

/** Clear places between two that fail on one line are inside the outline. Each edge is drawn on its clear side. */
export function outlineOf(
  field: SearchField,
  fails: (point: Point) => boolean,
  onProgress?: (share: number) => void,
): Outline {
  const linesFt = spaced(field.behindFt, field.aheadFt, LINE_GAP);
  const stepsFt = spaced(field.halfWidthFt, field.halfWidthFt, STEP);
  let isCutOff = false;

  /** The outer edge of the failures on one side of a line, looking inward from `fromFt`. */
  const edgeFt = (x: number, outward: 1 | -1, fromFt: number, toFt: number): number | undefined => {
    const walk = stepsFt.map((y) => -outward * y).filter((y) => outward * y >= outward * toFt);
    const start = Math.max(0, walk.findIndex((y) => outward * y <= outward * fromFt) - 1);
    let at = walk.findIndex((y, i) => i >= start && fails([x, y]));
    if (at < 0) return undefined;
    if (at === start) while (at > 0 && fails([x, walk[at - 1]!])) at--;
    isCutOff ||= at === 0;
    let [insideFt, outsideFt] = [walk[at]!, walk[Math.max(0, at - 1)]!];
    while (Math.abs(outsideFt - insideFt) > EDGE_FT) {
      const middleFt = (insideFt + outsideFt) / 2;
      if (fails([x, middleFt])) insideFt = middleFt;
      else outsideFt = middleFt;
    }
    return outsideFt;
  };
  const spanOn = (x: number, [leftFt, rightFt]: readonly [number, number]): LineSpan => {
    const left = edgeFt(x, -1, leftFt, field.isSymmetric ? 0 : rightFt);
    if (left === undefined) return undefined;
    return [left, field.isSymmetric ? -left : (edgeFt(x, 1, rightFt, left) ?? left)];
  };

  const spans: LineSpan[] = [];
  let done = 0;
  const walkLine = (line: number, from: readonly [number, number]): void => {
    spans[line] = spanOn(linesFt[line]!, from);
    onProgress?.(++done / linesFt.length);
  };
  const isFull = (line: number): boolean => line % FULL_LINE_EVERY === 0 || line === linesFt.length - 1;
  const lines = [...linesFt.keys()];
  for (const line of lines.filter(isFull)) walkLine(line, [-field.halfWidthFt, field.halfWidthFt]);
  for (const line of lines.filter((other) => !isFull(other))) {
    const neighbors = [spans[line - 1], spans[lines.find((other) => other > line && isFull(other))!]];
    const edgesFt = [-STEP.leastFt, STEP.leastFt, ...neighbors.flatMap((span) => span ?? [])];
    walkLine(line, [Math.min(...edgesFt), Math.max(...edgesFt)]);
  }

  const rings: Ring[] = [];
  for (let first = 0; first < spans.length; first++) {
    if (!spans[first] || spans[first - 1]) continue;
    let last = first;
    while (spans[last + 1]) last++;
    // Each end is carried on to the next clear line.
    const crossed = Array.from({ length: last - first + 3 }, (_, i) => first - 1 + i).filter(
      (line) => line in linesFt,
    );
    const side = (edge: 0 | 1): Point[] =>
      crossed.map((line) => [linesFt[line]!, spans[Math.min(last, Math.max(first, line))]![edge]]);
    rings.push([...side(0), ...side(1).reverse()]);
  }
  return { rings, isCutOff: isCutOff || spans[0] !== undefined || spans.at(-1) !== undefined };
}

/** From −`backFt` to `forwardFt` through zero, with gaps that grow with the distance from it. */
function spaced(backFt: number, forwardFt: number, { leastFt, mostFt, share }: typeof STEP): number[] {
  const outTo = (endFt: number): number[] => {
    const places: number[] = [];
    for (let atFt = 0; atFt < endFt;) {
      atFt = Math.min(endFt, atFt + Math.round(Math.min(mostFt, Math.max(leastFt, share * atFt))));
      places.push(atFt);
    }
    return places;
  };
  return [
    ...outTo(backFt)
      .map((atFt) => -atFt)
      .reverse(),
    0,
    ...outTo(forwardFt),
  ];
}
