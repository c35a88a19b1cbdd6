// graded.xml: the design as a LandXML surface of triangles, which meets today's ground all round its edge.
import Delaunator from 'delaunator';
import { markup } from '../../base/markup.js';
import { VERSION } from '../../base/version.js';
import type { RunwayFrame } from '../../geo/frame.js';
import { FEET_PER } from '../../geo/units.js';
import type { Plot } from '../../grading/plot.js';
import type { DrawingCrs } from '../exports/dxf/projection.js';

/** The surface takes in this many cells of untouched ground around the work. */
const RIM_CELLS = 3;
/** Points may be this far apart where a straight line between them would miss the ground by little. */
const [WIDEST_STEP_FT, MOST_SAG_FT] = [10, 0.01];

const IMPERIAL =
  'areaUnit="squareFoot" volumeUnit="cubicYard" temperatureUnit="fahrenheit" pressureUnit="inHG"';
const UNITS = {
  ft: `<Imperial linearUnit="foot" ${IMPERIAL}/>`,
  'us-ft': `<Imperial linearUnit="USSurveyFoot" ${IMPERIAL}/>`,
  m: '<Metric linearUnit="meter" areaUnit="squareMeter" volumeUnit="cubicMeter" temperatureUnit="celsius" pressureUnit="milliBars"/>',
};

/** The cells that are points, and the faces as three places in that list each. */
function triangulate(plot: Plot): { cells: number[]; faces: number[][] } {
  const { width, newFt, lattice } = plot;
  let isIn = Uint8Array.from(newFt, (_, i) => Number(plot.changeFt(i) !== 0));
  for (let pass = 0; pass < RIM_CELLS; pass++) {
    const grown = isIn.slice();
    isIn.forEach(
      (is, i) => is && plot.around(i).forEach((near) => (grown[near] = Number(newFt[near]! > -Infinity))),
    );
    isIn = grown;
  }
  const step = Math.max(1, Math.floor(WIDEST_STEP_FT / lattice.cellFt));
  const bends = (i: number): boolean =>
    [1, width, width - 1, width + 1].some(
      (by) => Math.abs(newFt[i - by]! - 2 * newFt[i]! + newFt[i + by]!) > (MOST_SAG_FT * 8) / step ** 2,
    );
  const [xOf, yOf] = [(i: number) => i % width, (i: number) => Math.floor(i / width)];
  const cells: number[] = [];
  isIn.forEach((is, i) => {
    if (
      is &&
      ((xOf(i) % step === 0 && yOf(i) % step === 0) || bends(i) || plot.around(i).some((near) => !isIn[near]))
    )
      cells.push(i);
  });
  const { triangles } = Delaunator.from(cells, xOf, yOf);
  const faces: number[][] = [];
  for (let k = 0; k < triangles.length; k += 3) {
    const face = [...triangles.subarray(k, k + 3)];
    const [xs, ys] = [xOf, yOf].map((of) => face.map((corner) => of(cells[corner]!))) as [number[], number[]];
    const middle = (of: number[]): number => Math.round((of[0]! + of[1]! + of[2]!) / 3);
    const span = (of: number[]): number => Math.max(...of) - Math.min(...of);
    // The rest bridge the gaps between one piece of work and another.
    if (isIn[middle(ys) * width + middle(xs)] && Math.max(span(xs), span(ys)) <= 2 * step) faces.push(face);
  }
  return { cells, faces };
}

/** `crsText` is the system as the user gave it. */
export function* landXmlOf(
  name: string,
  plots: readonly Plot[],
  frame: RunwayFrame,
  crs: DrawingCrs,
  crsText: string,
): Iterable<string> {
  const epsg = /^EPSG:(\d+)/.exec(crs.name)?.[1];
  const system = epsg
    ? markup`epsgCode="${epsg}"`
    : crsText.includes('[')
      ? markup`ogcWktCode="${crsText}"`
      : markup`desc="${crs.definition}"`;
  // The schema demands a date and a time. The same design must give the same bytes, so they are fixed.
  yield `<?xml version="1.0" encoding="UTF-8"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" date="2000-01-01" time="00:00:00">
<Units>${UNITS[crs.unit]}</Units>\n`;
  yield markup`<CoordinateSystem ${system}/>
<Project name="${name}"/>
<Application name="ils-siting" version="${VERSION}"/>
<Surfaces><Surface name="Graded" state="proposed"><Definition surfType="TIN">
<Pnts>\n`.text;
  const meshes = plots.map((plot) => ({ plot, ...triangulate(plot) }));
  let id = 0;
  for (const { plot, cells } of meshes)
    yield cells
      .map((cell) => {
        const [easting, northing] = crs.fromLonLat(...frame.toLonLat(...plot.pointOf(cell)));
        return `<P id="${++id}">${[northing, easting, plot.newFt[cell]! / FEET_PER[crs.unit]].map((each) => each.toFixed(3)).join(' ')}</P>\n`;
      })
      .join('');
  yield '</Pnts>\n<Faces>\n';
  let first = 1;
  for (const { cells, faces } of meshes) {
    yield faces.map((face) => `<F>${face.map((corner) => first + corner).join(' ')}</F>\n`).join('');
    first += cells.length;
  }
  yield '</Faces>\n</Definition></Surface></Surfaces>\n</LandXML>\n';
}
