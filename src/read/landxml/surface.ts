// One surface of a LandXML file: its points, and its own faces.
import { InputError } from '../../base/errors.js';
import { list, quote } from '../../base/format.js';
import { LIMITS } from '../../base/limits.js';
import { plainNumber } from '../numbers.js';
import { rootOf, walkXml, type XmlElement } from '../xml.js';

export interface LandXmlSurface {
  /** The easting, northing and elevation of each point in turn. */
  points: number[];
  /** For each triangle, where its three corners start in `points`. */
  corners: number[];
  /** The attributes of `Imperial` or `Metric`, and of `CoordinateSystem`. */
  units: XmlElement['attributes'];
  system: XmlElement['attributes'];
  /** It is marked as proposed, so its faces are the ground and not a sample of it. */
  isDesign: boolean;
}

/** `layer` names the surface, which a file with only one need not do. */
export function readSurface(text: string, file: string, layer: string | undefined): LandXmlSurface {
  const root = rootOf(text);
  if (root !== 'LandXML')
    throw new InputError(`this is no LandXML file: it starts with ${quote(root)}.`, { file });
  const refuse = ({ line }: XmlElement, problem: string): never => {
    throw new InputError(problem, { file, place: `line ${line}` });
  };
  const surface: LandXmlSurface = { points: [], corners: [], units: {}, system: {}, isDesign: false };
  const surfaces = new Set<XmlElement>();
  const starts = new Map<string, number>();
  const isWanted = ({ attributes: { name = '' } }: XmlElement): boolean =>
    layer === undefined || name.trim().toLowerCase() === layer.trim().toLowerCase();
  let chosen: XmlElement | undefined;
  const isChosen = (element: XmlElement): boolean => {
    let owner: XmlElement | undefined = element;
    while (owner && owner.name !== 'Surface') owner = owner.parent;
    if (owner && !surfaces.has(owner) && isWanted(owner)) chosen ??= owner;
    return owner !== undefined && surfaces.add(owner) && owner === chosen;
  };

  walkXml(text, file, {
    Units: ({ children }) => (surface.units = children.at(-1)?.attributes ?? {}),
    CoordinateSystem: ({ attributes }) => (surface.system = attributes),
    SourceData: isChosen,
    P(point) {
      if (!isChosen(point) || point.parent!.name !== 'Pnts') return;
      const [id, values] = [point.attributes.id?.trim(), point.text.trim().split(/\s+/).map(plainNumber)];
      if (values.length !== 3 || !values.every((value) => Math.abs(value) < 1e9))
        refuse(
          point,
          `a point must be a northing, an easting and an elevation, and this is ${quote(point.text)}.`,
        );
      if (id === undefined || starts.has(id))
        refuse(point, id === undefined ? 'this point has no id.' : `two points have the id ${quote(id)}.`);
      if (starts.size >= LIMITS.features)
        refuse(point, 'the surface has too many points. Clip it, or export it as a GeoTIFF.');
      starts.set(id!, surface.points.length);
      surface.points.push(values[1]!, values[0]!, values[2]!);
    },
    F(face) {
      // An invisible face lies outside the surface's boundary, or in a hole.
      if (!isChosen(face) || face.attributes.i?.trim() === '1') return;
      const ids = face.text.trim().split(/\s+/);
      if (ids.length < 3 || ids.length > 4)
        refuse(face, `a face must name three points, or four in a grid, and this is ${quote(face.text)}.`);
      const [a, b, c, d] = ids.map(
        (id) =>
          starts.get(id) ??
          refuse(
            face,
            `this face names the point ${quote(id)}, which the surface does not have. Export it again.`,
          ),
      );
      surface.corners.push(a!, b!, c!);
      if (d !== undefined) surface.corners.push(a!, c!, d);
    },
  });

  const wanted = [...surfaces].filter(isWanted);
  const names = [...surfaces].map(({ attributes }) => quote(attributes.name ?? ''));
  const problem =
    names.length === 0
      ? 'this holds no surface. Export the surface, with its points and faces.'
      : wanted.length !== 1
        ? `this holds ${wanted.length > 1 ? 'several surfaces' : 'no surface'}${layer === undefined ? '' : ` named ${quote(layer)}`}. Set "layer" in its "dem" entry to one of ${list(names, 10)}.`
        : surface.corners.length === 0 &&
          `the surface ${quote(chosen!.attributes.name ?? '')} has no faces. Export it with both points and faces.`;
  if (problem) throw new InputError(problem, { file });
  return { ...surface, isDesign: chosen!.attributes.state === 'proposed' };
}
