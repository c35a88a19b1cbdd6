// One surface of a LandXML file: its points, and its own faces.
import { SaxesParser } from 'saxes';
import { InputError } from '../../base/errors.js';
import { list, quote } from '../../base/format.js';
import { LIMITS } from '../../base/limits.js';
import type { LengthUnit } from '../../geo/units.js';

export interface LandXmlSurface {
  /** The easting, northing and elevation of each point in turn. */
  points: number[];
  /** For each triangle, where its three corners start in `points`. */
  corners: number[];
  /** The attributes of `Imperial` or `Metric`, and of `CoordinateSystem`. */
  units: Record<string, string>;
  system: Record<string, string>;
}

export const UNITS: Record<string, LengthUnit> = {
  meter: 'm',
  foot: 'ft',
  feet: 'ft',
  ussurveyfoot: 'us-ft',
};

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** `layer` names the surface, which a file with only one need not do. */
export function readSurface(text: string, file: string, layer: string | undefined): LandXmlSurface {
  const parser = new SaxesParser();
  const refuse = (problem: string): never => {
    throw new InputError(problem, { file, place: `line ${parser.line}` });
  };
  const surface: LandXmlSurface = { points: [], corners: [], units: {}, system: {} };
  const [names, open]: [string[], string[]] = [[], []];
  const starts = new Map<string, number>();
  const isSame = (name: string): boolean => name.trim().toLowerCase() === layer?.trim().toLowerCase();
  let [isChosen, content] = [false, ''];

  const addPoint = (id: string | undefined, values: string[]): void => {
    if (values.length !== 3 || !values.every((value) => DECIMAL.test(value) && Math.abs(Number(value)) < 1e9))
      refuse(`a point must be a northing, an easting and an elevation, and this is ${quote(content)}.`);
    if (id === undefined || starts.has(id))
      refuse(id === undefined ? 'this point has no id.' : `two points have the id ${quote(id)}.`);
    if (starts.size >= LIMITS.features)
      refuse('the surface has too many points. Clip it, or export it as a GeoTIFF.');
    starts.set(id!, surface.points.length);
    surface.points.push(Number(values[1]), Number(values[0]), Number(values[2]));
  };
  const addFace = (ids: string[]): void => {
    if (ids.length < 3 || ids.length > 4)
      refuse(`a face must name three points, or four in a grid, and this is ${quote(content)}.`);
    const [a, b, c, d] = ids.map(
      (id) =>
        starts.get(id) ??
        refuse(`this face names the point ${quote(id)}, which the surface does not have. Export it again.`),
    );
    surface.corners.push(a!, b!, c!);
    if (d !== undefined) surface.corners.push(a!, c!, d);
  };

  parser.on('error', ({ message }) =>
    refuse(`this is not whole, well-formed XML (${message.replace(/^[\d:]+ |\.$/g, '')}). Export it again.`),
  );
  parser.on('text', (piece) => (content += piece));
  parser.on('cdata', (piece) => (content += piece));
  parser.on('opentag', ({ name, attributes }) => {
    const tag = name.replace(/^.*:/, '');
    if (open.length === 0 && tag !== 'LandXML')
      refuse(`this is no LandXML file: it starts with ${quote(name)}.`);
    if (open.at(-1) === 'Units') surface.units = attributes;
    if (tag === 'CoordinateSystem') surface.system = attributes;
    if (tag === 'Surface') {
      names.push(attributes.name ?? '');
      isChosen =
        layer === undefined ? names.length === 1 : isSame(names.at(-1)!) && names.filter(isSame).length === 1;
    }
    if (open.push(tag) > LIMITS.nesting) refuse('this is nested too deeply to be LandXML.');
    content = '';
  });
  parser.on('closetag', ({ attributes }) => {
    const tag = open.pop();
    if (tag === 'Surface') isChosen = false;
    if (!isChosen) return;
    if (tag === 'P' && open.at(-1) === 'Pnts') addPoint(attributes.id?.trim(), content.trim().split(/\s+/));
    // An invisible face lies outside the surface's boundary, or in a hole.
    if (tag === 'F' && attributes.i?.trim() !== '1') addFace(content.trim().split(/\s+/));
  });
  parser.write(text.trimStart()).close();

  const wanted = layer === undefined ? names : names.filter(isSame);
  const problem =
    names.length === 0
      ? 'this holds no surface. Export the surface, with its points and faces.'
      : wanted.length !== 1
        ? `${layer === undefined ? 'this holds several surfaces' : `this holds ${wanted.length > 1 ? 'several surfaces' : 'no surface'} named ${quote(layer)}`}. Set "layer" in its "dem" entry to one of ${list(names.map(quote), 10)}.`
        : surface.corners.length === 0 &&
          `the surface ${quote(wanted[0])} has no faces. Export it with both points and faces.`;
  if (problem) throw new InputError(problem, { file });
  return surface;
}
