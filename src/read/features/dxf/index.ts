// A DXF drawing as a dataset, whose layers are its CAD layers.
import { groupBy, unique } from '../../../base/collections.js';
import { InputError } from '../../../base/errors.js';
import { count, list, number } from '../../../base/format.js';
import { parseCrs, type Crs } from '../../../geo/crs.js';
import { FEET_PER } from '../../../geo/units.js';
import { quote } from '../../text.js';
import { checkCount, type Dataset, type FileLayer, type ReadOptions, type Row } from '../layer.js';
import { noSuchLayer } from '../pick-layer.js';
import { CadLayers, matchesLayer } from './cad-layers.js';
import { drawingUnitOf } from './drawing-unit.js';
import { parseDrawing } from './drawing.js';
import { gatherFeatures, type CadFeature, type Gathered } from './gather.js';
import { cutIslands, joinFaces, labelsAmong } from './habits.js';
import { scaling } from './placement.js';
import { clippedInserts, nameDynamicBlocks, shiftToGrid } from './references.js';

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

/** A closed road or fence is as likely to run around the whole airport, so it stays a line. */
const AREA_ROLES = [
  'building',
  'apron',
  'water',
  'vegetation',
  'boundary',
  'taxiway',
  'obstacle',
  'crane',
  'solar',
  'parcel',
];
const NEVER_LINE_ROLES = ['building', 'apron', 'water', 'boundary', 'solar', 'parcel'];
/** Pavement is drawn by its edges, so a closed line inside another is grass. In a building, it may be a tower. */
const PAVED_ROLES = ['apron', 'taxiway'];
const OWN_FIELDS = ['Layer', 'Entity', 'Handle', 'Block'];

function feetPerUnitOf(crs: Crs | undefined): number {
  if (crs?.unit === 'degree') return FEET_PER_DEGREE;
  return !crs || crs.unit === 'other' ? 1 : FEET_PER[crs.unit];
}

function handlesOf(features: CadFeature[]): string {
  const handles = unique(features.flatMap(({ handle }) => handle ?? []));
  return handles.length > 0 ? ` (see the handles ${list(handles, 6)})` : '';
}

function unreadWarning(unread: CadFeature[]): string {
  const byType = groupBy(unread, ({ type }) => type);
  const kinds = [...byType].map(([type, { length }]) => `${number(length)} ${quote(type)}`);
  return `${count(unread.length, 'entity', 'entities')} could not be read: ${list(kinds, 8)}${handlesOf(unread)}. In CAD, explode them into points, lines or polylines. If they stand for nothing, move them to another layer.`;
}

function warningsOf(gathered: Gathered, role: string): (string | false)[] {
  const { features, annotations, unseen } = gathered;
  const unread = features.filter(({ geometries }) => geometries.length === 0);

  const open = features.filter(({ block, geometries }) => !block && geometries[0]?.type === 'lines');
  return [
    unread.length > 0 && unreadWarning(unread),
    annotations > 0 && `left out ${count(annotations, 'label or dimension', 'labels and dimensions')}.`,
    unseen > 0 &&
      `left out ${count(unseen, 'entity', 'entities')} that the drawing hides or puts on a layout sheet.`,

    open.length > 0 &&
      NEVER_LINE_ROLES.includes(role) &&
      `found ${count(open.length, 'open line')}. What open lines enclose is not taken as an area: in CAD, join them into closed polylines.`,
  ];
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
  nameDynamicBlocks(drawing);
  const layers = new CadLayers(drawing);
  if (layers.names.length === 0) throw new InputError('the drawing holds no entities.', { file });
  // A fault in the coordinate system is reported when the layer is placed, so that `inspect` can still list it.
  const crsText = options.crs ?? prj;
  const crs = crsText === undefined ? undefined : await parseCrs(crsText, file).catch(() => undefined);
  const feetPerUnit = feetPerUnitOf(crs);

  async function read(picked: readonly string[]): Promise<FileLayer> {
    const role = options.role ?? '';
    const origin = shiftToGrid(drawing, crs);
    const gather = (scale: number): Gathered =>
      gatherFeatures(drawing, layers, picked, {
        transform: { ...scaling(scale, scale, 1), origin },
        tolerance: CURVE_TOLERANCE_FT / feetPerUnit,
        feetPerUnit,
        widensLines: role !== '',
        closedLinesAreAreas: AREA_ROLES.includes(role),
      });
    const asDrawn = gather(1);
    const { scale, zUnit, warnings } = drawingUnitOf(drawing, asDrawn.features, crs, options);
    const gathered = scale === 1 ? asDrawn : gather(scale);
    const labels = NEVER_LINE_ROLES.includes(role) ? labelsAmong(gathered.features) : [];
    const islands = PAVED_ROLES.includes(role) ? cutIslands(gathered.features) : [];
    const gone = new Set([...labels, ...islands, ...joinFaces(gathered.features, feetPerUnit)]);
    gathered.features = gathered.features.filter((feature) => !gone.has(feature));
    const clipped = [...clippedInserts(drawing)].flatMap((handle) => gathered.inserted.get(handle) ?? []);
    const named = (names: string[]): string => list(unique(names).map(quote), 6);
    const notes = [
      ...warningsOf(gathered, role),
      labels.length > 0 &&
        `left out ${count(labels.length, 'label')} of text and underline: the block ${named(labels.map(({ block }) => block!))}.`,
      islands.length > 0 &&
        `took ${count(islands.length, 'closed line')} inside another as unpaved${handlesOf(islands)}. If that is pavement, hatch it.`,
      clipped.length > 0 &&
        `the block ${named(clipped.map(({ name }) => name))} is clipped, but all of it was read. Erase what should not count.`,
      origin.some(Boolean) &&
        `x and y were shifted by ${number(origin[0], 2)} and ${number(origin[1], 2)}, as its GEODATA says.`,
    ].filter((note) => note !== false);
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
        ...notes.map((text) => `on ${list(picked.map(quote), 3)}, ${text}`),
      ],
      unread: [...drawing.blocks.values()]
        .filter(
          (block) => block.externalFile && (gathered.external.has(block) || layers.mayHold(block, picked)),
        )
        .map(({ externalFile }) => ({
          what: `the external reference ${quote(externalFile)}`,
          remedy: 'in CAD, bind or detach it',
        })),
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
