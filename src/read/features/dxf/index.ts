// A DXF drawing as a dataset, whose layers are its CAD layers.
import { InputError } from '../../../base/errors.js';
import { count, feet, list, number } from '../../../base/format.js';
import { parseCrs, type Crs } from '../../../geo/crs.js';
import { FEET_PER } from '../../../geo/units.js';
import { quote } from '../../text.js';
import { checkCount, type Dataset, type FileLayer, type ReadOptions, type Row } from '../layer.js';
import { noSuchLayer } from '../pick-layer.js';
import { CadLayers, matchesLayer } from './cad-layers.js';
import { drawingUnitOf } from './drawing-unit.js';
import { parseDrawing } from './drawing.js';
import { gatherFeatures, type CadFeature, type Gathered } from './gather.js';
import { scaling } from './placement.js';

export interface DxfInput {
  text: string;
  file: string;
  /** The text of a .prj beside the drawing. */
  prj: string | undefined;
  sidecars: string[];
  warnings: string[];
}

const CURVE_TOLERANCE_FT = 0.05;
const FEET_PER_DEGREE = 365_000;
/** A narrower polyline is only a heavy pen. */
const NOTABLE_WIDTH_FT = 3;
/** A closed road or fence is as likely to run around the whole airport, so it stays a line. */
const AREA_ROLES = ['building', 'apron', 'water', 'vegetation', 'boundary', 'taxiway', 'obstacle'];
const NEVER_LINE_ROLES = ['building', 'apron', 'water', 'boundary'];
const OWN_FIELDS = ['Layer', 'Entity', 'Handle', 'Block'];

function feetPerUnitOf(crs: Crs | undefined): number {
  if (crs?.unit === 'degree') return FEET_PER_DEGREE;
  return !crs || crs.unit === 'other' ? 1 : FEET_PER[crs.unit];
}

function unreadWarning(unread: CadFeature[]): string {
  const byType = new Map<string, number>();
  for (const { type } of unread) byType.set(type, (byType.get(type) ?? 0) + 1);
  const kinds = [...byType].map(([type, total]) => `${number(total)} ${quote(type)}`);
  const handles = [...new Set(unread.flatMap(({ handle }) => handle ?? []))];
  const where = handles.length > 0 ? ` (see the handles ${list(handles, 6)})` : '';
  return `${count(unread.length, 'entity', 'entities')} could not be read: ${list(kinds, 8)}${where}. In CAD, bind external references and explode the rest into points, lines or polylines. If they stand for nothing, move them to another layer.`;
}

function warningsOf(gathered: Gathered, feetPerUnit: number, role: string | undefined): string[] {
  const { features, annotations, unseen, widths } = gathered;
  const unread = features.filter(({ geometries }) => geometries.length === 0);
  const wide = widths.filter((width) => width * feetPerUnit > NOTABLE_WIDTH_FT);
  const open = features.filter(({ block, geometries }) => !block && geometries[0]?.type === 'lines');
  return [
    unread.length > 0 && unreadWarning(unread),
    annotations > 0 && `left out ${count(annotations, 'label or dimension', 'labels and dimensions')}.`,
    unseen > 0 &&
      `left out ${count(unseen, 'entity', 'entities')} that the drawing hides or puts on a layout sheet.`,
    wide.length > 0 &&
      `only the middle was read of ${count(wide.length, 'polyline')} drawn over ${feet(NOTABLE_WIDTH_FT)} wide. If the width is real, draw the outline.`,
    open.length > 0 &&
      NEVER_LINE_ROLES.includes(role ?? '') &&
      `found ${count(open.length, 'open line')}. What open lines enclose is not taken as an area: in CAD, join them into closed polylines.`,
  ].filter((warning) => warning !== false);
}

function rowOf(feature: CadFeature, fields: string[]): Row {
  const { number, geometries, layer, type, handle, block, attributes } = feature;
  const value: Row['value'] = (field) =>
    (field < OWN_FIELDS.length ? [layer, type, handle, block][field] : attributes.get(fields[field]!)) ||
    null;
  return { number, geometries, value };
}

export async function openDxf(input: DxfInput, options: ReadOptions): Promise<Dataset> {
  const { file, prj, sidecars } = input;
  const drawing = parseDrawing({
    file,
    text: input.text.includes('\n') ? input.text : input.text.replaceAll('\r', '\n'),
  });
  const layers = new CadLayers(drawing);
  if (layers.names.length === 0) throw new InputError('the drawing holds no entities.', { file });
  // A fault in the coordinate system is reported when the layer is placed, so that `inspect` can still list it.
  const crsText = options.crs ?? prj;
  const crs = crsText === undefined ? undefined : await parseCrs(crsText, file).catch(() => undefined);
  const feetPerUnit = feetPerUnitOf(crs);

  async function read(picked: readonly string[]): Promise<FileLayer> {
    const gather = (scale: number): Gathered =>
      gatherFeatures(drawing, layers, picked, {
        transform: scaling(scale, scale, 1),
        tolerance: CURVE_TOLERANCE_FT / feetPerUnit,
        closedLinesAreAreas: AREA_ROLES.includes(options.role ?? ''),
      });
    const asDrawn = gather(1);
    const { scale, zUnit, warnings } = drawingUnitOf(drawing, asDrawn.features, crs, options);
    const gathered = scale === 1 ? asDrawn : gather(scale);
    const fields = [
      ...OWN_FIELDS,
      ...new Set(gathered.features.flatMap((each) => [...each.attributes.keys()])),
    ];
    checkCount('fields', fields.length, file);
    return {
      file,
      fields,
      rowNoun: 'object',
      crs: prj ?? { missing: 'a DXF states none, and there is no .prj beside it' },
      zUnit,
      sidecars,
      warnings: [
        ...input.warnings,
        ...warnings,
        ...warningsOf(gathered, feetPerUnit, options.role).map(
          (text) => `on ${list(picked.map(quote), 3)}, ${text}`,
        ),
      ],
      *rows() {
        for (const feature of gathered.features) yield rowOf(feature, fields);
      },
    };
  }

  function matching(pattern: string): string[] {
    const names = layers.names.filter((name) => matchesLayer(pattern, name));
    if (names.length === 0) throw noSuchLayer(pattern, layers.names, file);
    return names;
  }

  return {
    format: 'DXF',
    layers: layers.names.map((name) => ({ name, open: () => read([name]) })),
    // CAD allows no comma in a layer's name, and lists layers with them.
    several: async (wanted) =>
      read(
        wanted.flatMap((text) => (layers.names.includes(text) ? [text] : text.split(',').flatMap(matching))),
      ),
  };
}
