// Read here, not by proj4, which drops the vertical system and lets a parameter that it does not know pass.
import { InputError } from '../base/errors.js';
import { lengthUnitOf, refuseCrs, type CrsParts, type ProjParameters } from './crs-build.js';
import { refuseDepths, WEB_MERCATOR } from './crs-epsg.js';
import { methodParameters, plainName, type MethodValues } from './crs-methods.js';
import { toDegrees, type LengthUnit } from './units.js';

interface WktNode {
  keyword: string;
  values: string[];
  children: WktNode[];
}

const MAX_DEPTH = 16;
const PROJECTED = /^PROJ(CS|CRS|ECTEDCRS)$/;
const GEOGRAPHIC = /^(BASE)?GEO(GCS|[GD]CRS|GRAPHICCRS|DETICCRS)$/;
const VERTICAL = /^VERT(_?CS|CRS|ICALCRS)$/;
const UNIT = /^(LENGTH|ANGLE|SCALE)?UNIT$/;

const PARAMETER_NAMES: [RegExp, keyof MethodValues][] = [
  [/^(standardparallel1|latitudeof(1st)?standardparallel)$/, 'parallel1'],
  [/^(standardparallel2|latitudeof2ndstandardparallel)$/, 'parallel2'],
  [/^latitudeof((natural|false)?origin|(projection)?cent(er|re))$/, 'lat'],
  [/^(centralmeridian|longitudeof((natural|false)?origin|(projection)?cent(er|re)))$/, 'lon'],
  [/^scalefactor/, 'scale'],
  [/^azimuth/, 'azimuth'],
  [/^(rectifiedgridangle|anglefromrectifiedtoskewgrid|xyplanerotation)$/, 'gridAngle'],
  [/^(falseeasting|eastingat)/, 'easting'],
  [/^(falsenorthing|northingat)/, 'northing'],
];

/** From WKT 1 in OGC's or Esri's spelling, or WKT 2. */
export function wktParts(text: string, file: string): CrsParts {
  const root = parseTree(text, file);
  const source = find(root, /^SOURCECRS$/) ?? root;
  const projected = find(source, PROJECTED);
  const geographic = find(projected ?? source, GEOGRAPHIC);
  const ellipsoid = geographic && find(geographic, /^(SPHEROID|ELLIPSOID)$/);
  const name = (projected ?? geographic ?? root.children[0])?.values[0] ?? 'the WKT';
  if (
    !geographic ||
    !ellipsoid ||
    (!projected && /cartesian/i.test(child(geographic, /^CS$/)?.values[0] ?? ''))
  ) {
    throw refuseCrs(`"${name}" is not a geographic or projected system, so it cannot be put on a map`, file);
  }

  const degreesPerUnit = toDegrees(unitSize(geographic) ?? Math.PI / 180);
  if (!projected && Math.abs(degreesPerUnit - 1) > 1e-4) {
    throw refuseCrs(`${name} does not measure angles in degrees`, file);
  }
  const meridian = child(geographic, /^PRIMEM(ERIDIAN)?$/);
  const shift = find(geographic, /^TOWGS84$/)?.values ?? boundShift(root);
  const axes = (projected ?? geographic).children.filter((node) => node.keyword === 'AXIS');
  const parameters: ProjParameters = {
    a: Number(ellipsoid.values[1]) * (unitSize(ellipsoid) ?? 1),
    rf: Number(ellipsoid.values[2]),
    pm: meridian ? inDegrees(meridian, 1) : 0,
    axis: axes.map((axis) => axis.values[1]?.[0]?.toLowerCase()).join(''),
    ...(shift && { towgs84: shift.join(',') }),
    ...(projected ? projection(projected, degreesPerUnit, file) : { proj: 'longlat' }),
  };
  const datumName = child(geographic, /^(DATUM|ENSEMBLE|GEODETICDATUM|TRF)$/)?.values[0];
  return { name, parameters, datumName, verticalUnit: verticalUnit(source, file) };
}

function projection(projected: WktNode, degreesPerUnit: number, file: string): ProjParameters {
  const statedMetres = unitSize(projected);
  if (!statedMetres) throw refuseCrs('the projected system has no unit of length', file);
  const conversion = child(projected, /^CONVERSION$/) ?? projected;
  const values: MethodValues = {};
  for (const node of conversion.children.filter(({ keyword }) => keyword === 'PARAMETER')) {
    const [label = '', text] = node.values;
    const key = PARAMETER_NAMES.find(([pattern]) => pattern.test(plainName(label)))?.[1];
    if (key === 'easting' || key === 'northing')
      values[key] = Number(text) * (unitSize(node) ?? statedMetres);
    else if (key === 'scale') values[key] = Number(text) * (unitSize(node) ?? 1);
    else if (key) values[key] = inDegrees(node, degreesPerUnit);
    else if (Number(text) !== 0)
      throw refuseCrs(`the projection parameter "${label}" is not supported`, file);
  }
  const method = child(conversion, /^(PROJECTION|METHOD)$/)?.values[0] ?? '';
  const parameters = methodParameters(method, values, file);
  // WKT 1 has no method for Web Mercator: it is told from the true one by its name alone.
  const web = parameters.proj === 'merc' && /pseudo|web|google|popular/i.test(projected.values[0] ?? '');
  return { ...parameters, ...(web && WEB_MERCATOR), to_meter: statedMetres };
}

function verticalUnit(source: WktNode, file: string): LengthUnit | undefined {
  const vertical = find(source, VERTICAL);
  if (!vertical) return undefined;
  const downward = vertical.children.some(
    ({ values: [label = '', value = ''] }) =>
      /^down$/i.test(value) || (/^direction$/i.test(label) && Number(value) < 0),
  );
  if (downward) throw refuseDepths(file);
  return lengthUnitOf(unitSize(vertical) ?? NaN);
}

/** The shift of a WKT 2 BOUNDCRS, in the form of TOWGS84. */
function boundShift(root: WktNode): number[] | undefined {
  const transformation = find(root, /^ABRIDGEDTRANSFORMATION$/);
  const method = (transformation && child(transformation, /^METHOD$/)?.values[0]) ?? '';
  if (!/^(geocentric translations|position vector|coordinate frame)/i.test(method)) return undefined;
  const turn = /^coordinate frame/i.test(method) ? -1 : 1;
  return transformation!.children
    .filter(({ keyword }) => keyword === 'PARAMETER')
    .map(({ values }) => Number(values[1]))
    .map((value, i) => (i < 3 ? value : i < 6 ? turn * value : (value - 1) * 1e6));
}

function inDegrees(node: WktNode, degreesPerUnit: number): number {
  const radians = unitSize(node);
  const factor = radians ? toDegrees(radians) : degreesPerUnit;
  // Files round the degree to as few as six digits.
  return Number(node.values[1]) * (Math.abs(factor - 1) < 1e-4 ? 1 : factor);
}

/** In metres or radians. WKT 2 may put the unit inside each axis. */
function unitSize(node: WktNode): number | undefined {
  const axis = child(node, /^AXIS$/);
  const unit = child(node, UNIT) ?? (axis && child(axis, UNIT));
  return unit && Number(unit.values[1]);
}

function child(node: WktNode, keyword: RegExp): WktNode | undefined {
  return node.children.find((each) => keyword.test(each.keyword));
}

function find(node: WktNode, keyword: RegExp): WktNode | undefined {
  if (keyword.test(node.keyword)) return node;
  for (const each of node.children) {
    const found = find(each, keyword);
    if (found) return found;
  }
  return undefined;
}

/** The root has no keyword: Esri writes a compound system as two nodes side by side. */
function parseTree(text: string, file: string): WktNode {
  const broken = (): InputError =>
    new InputError(
      'the WKT of the coordinate system is cut short or damaged. Export it again, or give "crs".',
      {
        file,
      },
    );
  const root: WktNode = { keyword: '', values: [], children: [] };
  const open = [root];
  for (const [token, quoted, word, bracket] of text.matchAll(
    /"((?:[^"]|"")*)"|([^\s,"[\]()]+)(\s*[[(])?|[^\s,]/g,
  )) {
    const parent = open.at(-1)!;
    if (bracket) {
      const node: WktNode = { keyword: word!.toUpperCase(), values: [], children: [] };
      parent.children.push(node);
      if (open.push(node) > MAX_DEPTH) throw broken();
    } else if (quoted !== undefined || word) parent.values.push(word ?? quoted!.replaceAll('""', '"'));
    else if ((token === ']' || token === ')') && parent !== root) open.pop();
    else throw broken();
  }
  if (open.length > 1) throw broken();
  return root;
}
