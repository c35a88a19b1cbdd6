// Everything around the entities that AutoCAD insists on in an R2004 file.
import { COLOURS, DASHES } from '../../../../layers/index.js';
import type { Bounds } from '../../../geo/plane.js';
import { FEET_PER, type LengthUnit } from '../../../geo/units.js';
import { layerTags, lineTypeName, type CadLayer } from './layers.js';
import { hex, tags, xyz, type Xyz } from './tags.js';

export interface DxfSheet {
  unit: LengthUnit;
  layers: readonly CadLayer[];
  entityCount: number;
  extent: readonly [lowest: Xyz, highest: Xyz];
  /** What the drawing opens on. */
  view: Bounds;
  pointSizeFt?: number;
}

/** Handles of the objects that others point at. Table records follow them, and entities follow those. */
const [ROOT, GROUPS, PLOT_STYLES, PLOT_STYLE, PAPER_SPACE] = ['1', '2', '3', '4', '5'];
export const MODEL_SPACE = '6';
const FIRST_RECORD = 0x10;
export const FIRST_ENTITY = 0x1000;

/** Both feet are "feet": told that they differ, CAD rescales an attached drawing, which moves it by feet. */
const INSERTION_UNITS: Record<LengthUnit, number> = { ft: 2, 'us-ft': 2, m: 6 };
const FEET_PER_PIXEL = 5;
const POINT_SIZE_FT = 20;
const CIRCLED_CROSS = 34;
const VIEW_ASPECT = 1.6;

const section = (name: string, body: string): string =>
  tags(0, 'SECTION', 2, name) + body + tags(0, 'ENDSEC');

function header({ unit, entityCount, extent, pointSizeFt = POINT_SIZE_FT }: DxfSheet): string {
  return [
    tags(9, '$ACADVER', 1, 'AC1018'),
    tags(9, '$DWGCODEPAGE', 3, 'ANSI_1252'),
    tags(9, '$EXTMIN') + xyz(10, extent[0]),
    tags(9, '$EXTMAX') + xyz(10, extent[1]),
    tags(9, '$PDMODE', 70, CIRCLED_CROSS),
    tags(9, '$PDSIZE', 40, pointSizeFt / FEET_PER[unit]),
    tags(9, '$HANDSEED', 5, hex(FIRST_ENTITY + entityCount)),
    tags(9, '$MEASUREMENT', 70, Number(unit === 'm')),
    tags(9, '$INSUNITS', 70, INSERTION_UNITS[unit]),
  ].join('');
}

const CLASSES = ['AcDbDictionaryWithDefault', 'AcDbPlaceHolder']
  .map(
    (name, i) =>
      tags(0, 'CLASS', 1, ['ACDBDICTIONARYWDFLT', 'ACDBPLACEHOLDER'][i]!, 2, name, 3, 'ObjectDBX Classes') +
      tags(90, 0, 91, 1, 280, 0, 281, 0),
  )
  .join('');

type TableRecord = [name: string, body: string, handle?: string];

function lineTypes(unit: LengthUnit): TableRecord[] {
  const pattern = (name: string, lengths: number[]): TableRecord => [
    name,
    tags(3, '', 72, 65, 73, lengths.length, 40, Math.abs(lengths[0] ?? 0) + Math.abs(lengths[1] ?? 0)) +
      lengths.map((length) => tags(49, length, 74, 0)).join(''),
  ];
  const scale = FEET_PER_PIXEL / FEET_PER[unit];
  return [
    ...['ByBlock', 'ByLayer', 'Continuous'].map((name) => pattern(name, [])),
    ...Object.entries(DASHES).map(([dash, [on, off]]) =>
      pattern(lineTypeName(dash), [on * scale, -off * scale]),
    ),
  ];
}

function viewport([west, south, east, north]: Bounds): TableRecord {
  return [
    '*Active',
    tags(10, 0, 20, 0, 11, 1, 21, 1, 12, (west + east) / 2, 22, (south + north) / 2) +
      tags(13, 0, 23, 0, 14, 10, 24, 10, 15, 10, 25, 10) +
      xyz(16, [0, 0, 1]) +
      xyz(17, [0, 0, 0]) +
      tags(40, Math.max(north - south, (east - west) / VIEW_ASPECT), 41, VIEW_ASPECT, 42, 50) +
      tags(43, 0, 44, 0, 50, 0, 51, 0, 71, 0, 72, 1000, 73, 1, 74, 3, 75, 0, 76, 0, 77, 0, 78, 0),
  ];
}

function tables({ unit, layers, view }: DxfSheet, nextHandle: () => string): string {
  const table = (type: string, subclass: string, records: TableRecord[]): string => {
    const owner = nextHandle();
    // DIMSTYLE alone has a second subclass, and another code for its handles.
    const isDimStyle = type === 'DIMSTYLE';
    const written = records.map(
      ([name, body, handle = nextHandle()]) =>
        tags(0, type, isDimStyle ? 105 : 5, handle, 330, owner, 100, 'AcDbSymbolTableRecord') +
        tags(100, `AcDb${subclass}TableRecord`, 2, name, 70, 0) +
        body,
    );
    return (
      tags(0, 'TABLE', 2, type, 5, owner, 330, 0, 100, 'AcDbSymbolTable', 70, records.length) +
      (isDimStyle ? tags(100, 'AcDbDimStyleTable') : '') +
      written.join('') +
      tags(0, 'ENDTAB')
    );
  };
  const layerZero: CadLayer = { name: '0', style: { title: '', colour: COLOURS.black }, isOn: true };
  return [
    table('VPORT', 'Viewport', [viewport(view)]),
    table('LTYPE', 'Linetype', lineTypes(unit)),
    table(
      'LAYER',
      'Layer',
      [layerZero, ...layers].map((layer) => [layer.name, layerTags(layer) + tags(390, PLOT_STYLE)]),
    ),
    table('STYLE', 'TextStyle', [
      ['Standard', tags(40, 0, 41, 1, 50, 0, 71, 0, 42, 1, 3, 'arial.ttf', 4, '')],
    ]),
    table('VIEW', 'View', []),
    table('UCS', 'UCS', []),
    table('APPID', 'RegApp', [['ACAD', '']]),
    table('DIMSTYLE', 'DimStyle', [['Standard', '']]),
    table('BLOCK_RECORD', 'Block', [
      ['*Model_Space', '', MODEL_SPACE],
      ['*Paper_Space', '', PAPER_SPACE],
    ]),
  ].join('');
}

function block(name: string, owner: string, nextHandle: () => string): string {
  const start = (type: string): string =>
    tags(0, type, 5, nextHandle(), 330, owner, 100, 'AcDbEntity') +
    (owner === PAPER_SPACE ? tags(67, 1) : '') +
    tags(8, '0');
  return [
    start('BLOCK') + tags(100, 'AcDbBlockBegin', 2, name, 70, 0) + xyz(10, [0, 0, 0]) + tags(3, name, 1, ''),
    start('ENDBLK') + tags(100, 'AcDbBlockEnd'),
  ].join('');
}

/** All that comes before the first entity. */
export function opening(sheet: DxfSheet): string {
  let handle = FIRST_RECORD;
  const nextHandle = (): string => hex(handle++);
  return [
    section('HEADER', header(sheet)),
    section('CLASSES', CLASSES),
    section('TABLES', tables(sheet, nextHandle)),
    section(
      'BLOCKS',
      block('*Model_Space', MODEL_SPACE, nextHandle) + block('*Paper_Space', PAPER_SPACE, nextHandle),
    ),
    tags(0, 'SECTION', 2, 'ENTITIES'),
  ].join('');
}

const OBJECTS = [
  tags(0, 'DICTIONARY', 5, ROOT, 330, 0, 100, 'AcDbDictionary', 281, 1),
  tags(3, 'ACAD_GROUP', 350, GROUPS, 3, 'ACAD_PLOTSTYLENAME', 350, PLOT_STYLES),
  tags(0, 'DICTIONARY', 5, GROUPS, 330, ROOT, 100, 'AcDbDictionary', 281, 1),
  tags(0, 'ACDBDICTIONARYWDFLT', 5, PLOT_STYLES, 330, ROOT, 100, 'AcDbDictionary', 281, 1),
  tags(3, 'Normal', 350, PLOT_STYLE, 100, 'AcDbDictionaryWithDefault', 340, PLOT_STYLE),
  tags(0, 'ACDBPLACEHOLDER', 5, PLOT_STYLE, 330, PLOT_STYLES),
].join('');

export const CLOSING = tags(0, 'ENDSEC') + section('OBJECTS', OBJECTS) + tags(0, 'EOF');
