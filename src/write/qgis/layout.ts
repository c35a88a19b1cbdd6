// An 11 by 17 inch sheet: the airfield at an engineer's scale, with a title, a legend and a scale bar.
import { round } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import { METRES_PER_FOOT } from '../../geo/units.js';
import { DISCLAIMER } from '../verdict.js';
import { extentAttributes, type Extent } from './airfield.js';
import { textStyle } from './labels.js';
import { treeLayer, type ProjectLayer } from './project-layers.js';

/** Millimetres from the sheet's top left. */
type Box = readonly [left: number, top: number, width: number, height: number];

const MM_PER_INCH = (1000 * METRES_PER_FOOT) / 12;
const SHEET: Box = [0, 0, 431.8, 279.4];
const MAP: Box = [12, 30, 340, 228];
const LEGEND_HEADING_MM = 5.6;
const LEGEND_ROW_MM = 4.9;
const FEET_PER_INCH = [200, 300, 400, 500, 600, 800, 1000, 1200, 1500, 2000, 3000, 5000];

/** QGIS's codes for the kinds of item. */
const TYPES = { page: 65638, map: 65639, label: 65641, legend: 65642, scaleBar: 65646 };

function item(id: string, type: keyof typeof TYPES, box: Box, attributes?: Markup, body?: Markup): Markup {
  const [left, top, width, height] = box;
  return markup`<LayoutItem type="${TYPES[type]}" id="${id}" uuid="${id}" position="${left},${top},mm" positionOnPage="${left},${top},mm" size="${width},${height},mm" zValue="${type === 'page' ? 0 : 1}" visibility="1" ${attributes}>${body}</LayoutItem>\n`;
}

const font = (element: string, sizePoints: number, bold = false): Markup =>
  markup`<${element} description="Arial,${sizePoints},-1,5,${bold ? 75 : 50},0,0,0,0,0"/>`;

function label(id: string, box: Box, text: string, sizePoints: number, bold = false): Markup {
  const attributes = markup`labelText="${text}" htmlState="0" halign="1" valign="128" marginX="0" marginY="0" background="false"`;
  return item(id, 'label', box, attributes, font('LabelFont', sizePoints, bold));
}

function legend(layers: readonly ProjectLayer[]): Markup {
  const titled = markup`<Option name="legend/title-style" type="QString" value="subgroup"/>`;
  const listed = layers.filter((layer) => layer.visible && layer.legend.length > 0);
  // A long legend is set smaller, so that it stays on the sheet.
  const heightMm = listed.reduce(
    (sum, layer) => sum + LEGEND_HEADING_MM + LEGEND_ROW_MM * layer.legend.length,
    0,
  );
  const fit = (size: number): number => round(size * Math.min(1, MAP[3] / heightMm), 1);
  const attributes = markup`title="" map_uuid="Map" legendFilterByMap="1" resizeToContents="1" boxSpace="0" columnCount="1" symbolWidth="8" symbolHeight="${fit(3.4)}" lineSpacing="1" background="false"`;
  const body = markup`<styles><style name="subgroup" marginTop="${fit(3.2)}">${font('styleFont', fit(9), true)}</style><style name="symbol" marginTop="${fit(1.2)}">${font('styleFont', fit(8))}</style><style name="symbolLabel" marginLeft="2.5">${font('styleFont', fit(8))}</style></styles>
<layer-tree-group>${listed.map((layer) => treeLayer(layer, titled))}</layer-tree-group>`;
  return item('Legend', 'legend', [358, MAP[1], 62, MAP[3]], attributes, body);
}

function scaleBar(feetPerInch: number): Markup {
  const attributes = markup`mapUuid="Map" style="Single Box" unitType="feet" unitLabel="ft" numUnitsPerSegment="${feetPerInch}" numMapUnitsPerScaleBarUnit="1" numSegments="3" numSegmentsLeft="0" segmentMillimeters="${MM_PER_INCH}" height="1.6" labelBarSpace="1" boxContentSpace="0" outlineWidth="0.2" background="false"`;
  return item('Scale bar', 'scaleBar', [262, 261, 90, 8], attributes, textStyle({ sizePoints: 8 }));
}

export function printLayout(layers: readonly ProjectLayer[], airfield: Extent, subtitle: string): Markup {
  const [west, south, east, north] = airfield;
  const [widthInches, heightInches] = [MAP[2] / MM_PER_INCH, MAP[3] / MM_PER_INCH];
  const needed = Math.max((east - west) / widthInches, (north - south) / heightInches);
  const feetPerInch = FEET_PER_INCH.find((scale) => scale >= needed) ?? Math.ceil(needed / 1000) * 1000;
  const [x, y] = [(west + east) / 2, (south + north) / 2];
  const [halfWidthFt, halfHeightFt] = [(feetPerInch * widthInches) / 2, (feetPerInch * heightInches) / 2];
  const extent: Extent = [x - halfWidthFt, y - halfHeightFt, x + halfWidthFt, y + halfHeightFt];
  const items = [
    item(
      'Map',
      'map',
      MAP,
      markup`frame="true" outlineWidthM="0.3,mm" labelMargin="2,mm" mapFlags="0"`,
      markup`<Extent ${extentAttributes(extent)}/>`,
    ),
    // QGIS evaluates what a label holds between [% and %], so the study's name comes in as a value.
    label('Title', [12, 10, 408, 10], '[% @project_title %]', 20, true),
    label('Subtitle', [12, 20, 408, 7], subtitle, 11),
    label('Note', [12, 261, 240, 8], `True north is up. ${DISCLAIMER}`, 8),
    legend(layers),
    scaleBar(feetPerInch),
  ];
  return markup`<Layouts><Layout name="Siting plan" units="mm" printResolution="300">
<PageCollection>${item('Sheet', 'page', SHEET)}</PageCollection>
${items}</Layout></Layouts>`;
}
