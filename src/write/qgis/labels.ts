import { COLOURS, type LayerDefinition, type Style } from '../../../layers/index.js';
import { round } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import { points, rgba } from './symbols.js';

/** A foot to a pixel is this scale, at the 96 pixels to an inch that the catalogue assumes. */
const SCALE_PER_FOOT = 12 * 96;

const BOLD_PIXELS = 1.5;

/** QGIS takes the first that is installed. */
const FONTS = ['Arial', 'Liberation Sans', 'DejaVu Sans'];

interface Lettering {
  sizePoints: number;
  colour?: string;
  bold?: boolean;
  halo?: boolean;
}

export function textStyle({ sizePoints, colour = COLOURS.black, bold, halo }: Lettering): Markup {
  return markup`<text-style fieldName="label" isExpression="0" allowHtml="0" fontFamily="${FONTS[0]}" fontSize="${sizePoints}" fontSizeUnit="Point" fontWeight="${bold ? 75 : 50}" textColor="${rgba(colour)}" textOpacity="1" multilineHeight="1"><families>${FONTS.map((name) => markup`<family name="${name}"/>`)}</families><text-buffer bufferDraw="${halo ? 1 : 0}" bufferSize="1.3" bufferSizeUnits="Point" bufferColor="255,255,255,255" bufferOpacity="0.9" bufferJoinStyle="128"/></text-style>`;
}

function placement(geometry: LayerDefinition['geometry'], { size = 5 }: Style): Markup {
  switch (geometry) {
    // The first free place around the symbol. Where labels compete, the larger symbol's wins.
    case 'point':
      return markup`<placement placement="6" predefinedPositionOrder="T,B,TR,TL,BR,BL,R,L" offsetType="0" dist="${points(size + 4)}" distUnits="Point" priority="${Math.min(10, Math.round(size) + 2)}"/>`;
    case 'line':
      return markup`<placement placement="2" placementFlags="9" priority="2"/>`;
    case 'polygon':
      return markup`<placement placement="4" polygonPlacementFlags="2" priority="3"/>`;
  }
}

/** Labels keep off boldly outlined areas where they can, since those are what a map is read for. */
function keepOff(kinds: LayerDefinition['kinds']): Markup[] {
  const bold = Object.entries(kinds).filter(([, { width = 1 }]) => width > BOLD_PIXELS);
  if (bold.length === 0) return [];
  const filter = `"kind" IN (${bold.map(([kind]) => `'${kind}'`).join(', ')})`;
  return [
    markup`<rule key="keep-off" description="Keeps other labels off" filter="${filter}"><settings>${textStyle({ sizePoints: 8 })}<rendering drawLabels="0" obstacle="1" obstacleType="2" obstacleFactor="0.1"/></settings></rule>\n`,
  ];
}

/** One rule for each kind that the catalogue labels, shown from its own scale inward. */
export function labelling({ geometry, kinds }: LayerDefinition): Markup | undefined {
  const isPoint = geometry === 'point';
  const rules = Object.entries(kinds)
    .filter(([, style]) => style.labelUnderFt)
    .map(([kind, style]) => {
      const lettering = isPoint ? { sizePoints: 9, bold: true } : { sizePoints: 8, colour: style.colour };
      return markup`<rule key="${kind}" description="${style.title}" filter="${`"kind" = '${kind}'`}" scalemaxdenom="${round(style.labelUnderFt! * SCALE_PER_FOOT, 0)}"><settings>${textStyle({ ...lettering, halo: true })}<text-format multilineAlign="3"/>${placement(geometry, style)}<rendering drawLabels="1" obstacle="${isPoint ? 1 : 0}" obstacleFactor="0.5"/></settings></rule>\n`;
    });
  if (geometry === 'polygon') rules.push(...keepOff(kinds));
  return rules.length > 0
    ? markup`<labeling type="rule-based"><rules key="labels">\n${rules}</rules></labeling>\n`
    : undefined;
}
