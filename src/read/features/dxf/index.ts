// A DXF drawing as a dataset, whose layers are its CAD layers.
import { groupBy, unique } from '../../../base/collections.js';
import { InputError } from '../../../base/errors.js';
import { count, list, number, quote } from '../../../base/format.js';
import { parseCrs } from '../../../geo/crs.js';
import { FEET_PER } from '../../../geo/units.js';
import { checkCount, type Dataset, type FileLayer, type ReadOptions } from '../layer.js';
import { noSuchLayer } from '../pick-layer.js';
import { CadLayers, matchesLayer } from './cad-layers.js';
import { drawingUnitOf } from './drawing-unit.js';
import { parseDrawing } from './drawing.js';
import { gatherFeatures, type CadFeature, type Gathered } from './gather.js';
import { cutIslands, joinFaces, labelsAmong, pathsIn } from './habits.js';
import { scaling } from './placement.js';
import { clippedInserts, nameDynamicBlocks, shiftToGrid } from './references.js';
import type { DxfText } from './tags.js';

const CURVE_TOLERANCE_FT = 0.05;
const FEET_PER_UNIT = { ...FEET_PER, degree: 365_000, other: 1 };

const NEVER_LINE_ROLES = ['building', 'apron', 'water', 'boundary', 'solar', 'parcel'];
/** A closed road or fence is as likely to run around the whole airport, so it stays a line. */
const AREA_ROLES = [...NEVER_LINE_ROLES, 'vegetation', 'taxiway', 'obstacle', 'crane'];
/** Pavement is drawn by its edges, so a closed line inside another is grass. In a building, it may be a tower. */
const PAVED_ROLES = ['apron', 'taxiway'];
const OWN_FIELDS = ['Layer', 'Entity', 'Handle', 'Block'];

const named = (names: string[]): string => list(unique(names).map(quote), 6);

function handlesOf(features: CadFeature[]): string {
  const handles = unique(features.flatMap(({ handle }) => handle ?? []));
  return handles.length > 0 ? ` (see the handles ${list(handles, 6)})` : '';
}

function unreadWarning(unread: CadFeature[]): string {
  const byType = groupBy(unread, ({ type }) => type);
  const kinds = [...byType].map(([type, { length }]) => `${number(length)} ${quote(type)}`);
  return `${count(unread.length, 'entity', 'entities')} could not be read: ${list(kinds, 8)}${handlesOf(unread)}. In CAD, explode them into points, lines or polylines. If they stand for nothing, move them to another layer.`;
}

export async function openDxf({ text, file }: DxfText, options: ReadOptions): Promise<Dataset> {
  const drawing = parseDrawing({ file, text: text.includes('\n') ? text : text.replaceAll('\r', '\n') });
  nameDynamicBlocks(drawing);
  const layers = new CadLayers(drawing);
  if (layers.names.length === 0) throw new InputError('the drawing holds no entities.', { file });
  // A fault in the coordinate system is reported when the layer is placed, so that `inspect` can still list it.
  const crs =
    options.crs === undefined ? undefined : await parseCrs(options.crs, file).catch(() => undefined);
  const feetPerUnit = FEET_PER_UNIT[crs?.unit ?? 'other'];
  const { role = '' } = options;

  async function read(picked: readonly string[]): Promise<FileLayer> {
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
    const { features: all, annotations, unseen, inserted } = scale === 1 ? asDrawn : gather(scale);
    const labels = NEVER_LINE_ROLES.includes(role) ? labelsAmong(all) : [];
    const { islands, doubled, unsure } = cutIslands(PAVED_ROLES.includes(role) ? all : [], feetPerUnit);
    const gone = new Set([labels, islands, doubled, unsure, joinFaces(all, feetPerUnit)].flat());
    const features = all.filter((feature) => !gone.has(feature));
    const unread = features.filter(({ geometries }) => geometries.length === 0);
    const open = features.filter(({ block, geometries }) => !block && geometries[0]?.type === 'lines');
    const cut = clippedInserts(drawing);
    const clipped = [...inserted].filter(([, handles]) => [...handles].some((handle) => cut.has(handle)));
    const notes = [
      unread.length > 0 && unreadWarning(unread),
      annotations > 0 && `left out ${count(annotations, 'label or dimension', 'labels and dimensions')}.`,
      unseen > 0 &&
        `left out ${count(unseen, 'entity', 'entities')} that the drawing hides or puts on a layout sheet.`,
      open.length > 0 &&
        NEVER_LINE_ROLES.includes(role) &&
        `found ${count(open.length, 'open line')}. What open lines enclose is not taken as an area: in CAD, join them into closed polylines.`,
      labels.length > 0 &&
        `left out ${count(labels.length, 'label')} of text and underline: the block ${named(labels.map(({ block }) => block!))}.`,
      islands.length > 0 &&
        `took ${count(islands.length, 'closed line')} inside another as unpaved${handlesOf(islands)}. If that is pavement, hatch it.`,
      clipped.length > 0 &&
        `the block ${named(clipped.map(([{ name }]) => name))} is clipped, but all of it was read. Erase what should not count.`,
      origin.some(Boolean) &&
        `x and y were shifted by ${number(origin[0], 2)} and ${number(origin[1], 2)}, as its GEODATA says.`,
    ].filter((note) => note !== false);
    const fields = [...OWN_FIELDS, ...new Set(features.flatMap((each) => [...each.attributes.keys()]))];
    checkCount('fields', fields.length, file);
    const references = [...drawing.blocks.values()].filter(
      (block) => block.externalFile && (inserted.has(block) || layers.mayHold(block, picked)),
    );
    return {
      file,
      fields,
      rowNoun: 'object',
      crs: options.crs ?? { missing: 'a DXF states none, and there is no .prj beside it' },
      zUnit,
      warnings: [...warnings, ...notes.map((note) => `on ${list(picked.map(quote), 3)}, ${note}`)],
      unread: [
        ...references.map(({ externalFile }) => ({
          what: `the external reference ${quote(externalFile)}`,
          remedy: 'in CAD, bind or detach it',
        })),
        ...unsure.map((edge) => ({
          what: `the ground inside object ${edge.number}${handlesOf([edge])}, which may be grass or pavement within a shoulder,`,
          remedy:
            'in CAD, move the shoulder to another layer, or give a hatch of the pavement in place of its edges',
          around: pathsIn(edge)[0],
        })),
      ],
      *rows() {
        for (const { number, geometries, layer, type, handle, block, attributes } of features) {
          const own = [layer, type, handle, block];
          yield {
            number,
            geometries,
            value: (i) => (i < own.length ? own[i] : attributes.get(fields[i]!)) || null,
          };
        }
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
