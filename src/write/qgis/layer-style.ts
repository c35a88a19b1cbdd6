// A layer's whole style, the same in its .qml and in the project.
import {
  COLOURS,
  definitionOf,
  fieldsOf,
  styleOf,
  stylesUsed,
  type AnyLayerName,
  type Layer,
  type Style,
} from '../../../layers/index.js';
import { markup, type Markup } from '../../base/markup.js';
import { surveyObstacles } from '../obstacle-survey.js';
import { labelling } from './labels.js';
import { symbol } from './symbols.js';

/** The oldest release that reads what is written here. */
export const QGIS_VERSION = '3.22.0';

interface StyleCategory {
  values: string[];
  style: Style;
}

/** Kinds that look alike share a category. To QGIS, the empty value stands for all others. */
function categoriesOf(name: AnyLayerName): StyleCategory[] {
  const { kinds, exception } = definitionOf(name);
  const styles: [string, Style][] = Object.entries(kinds);
  if (exception) styles.push([exception.field, exception.style]);
  styles.push(['', { title: 'Other', colour: COLOURS.grey }]);
  const byLook = new Map<string, StyleCategory>();
  for (const [value, style] of styles) {
    const look = JSON.stringify(style);
    byLook.set(look, { values: [...(byLook.get(look)?.values ?? []), value], style });
  }
  return [...byLook.values()];
}

/** The places, among a layer's categories, of those that its features use. */
export function categoriesUsed(name: AnyLayerName, layer: Layer): number[] {
  const styles =
    name === 'obstacles'
      ? Object.entries(surveyObstacles(layer).counts).flatMap(([kind, count]) =>
          count > 0 ? styleOf(name, kind) : [],
        )
      : stylesUsed(name, layer);
  const looks = new Set([...styles].map((style) => JSON.stringify(style)));
  return categoriesOf(name).flatMap(({ style }, i) => (looks.has(JSON.stringify(style)) ? i : []));
}

function category({ values, style }: StyleCategory, index: number): Markup {
  const common = markup`symbol="${index}" label="${style.title}" render="true"`;
  return values.length === 1
    ? markup`<category value="${values[0]}" ${common}/>\n`
    : markup`<category ${common}>${values.map((value) => markup`<val type="string" value="${value}"/>`)}</category>\n`;
}

function renderer(name: AnyLayerName): Markup {
  const { geometry, exception } = definitionOf(name);
  const categories = categoriesOf(name);
  const classifier = exception ? `if("${exception.field}", '${exception.field}', "kind")` : 'kind';
  return markup`<renderer-v2 type="categorizedSymbol" attr="${classifier}" symbollevels="${geometry === 'point' ? 1 : 0}">
<categories>
${categories.map(category)}</categories>
<symbols>
${categories.map(({ style }, i) => symbol(String(i), geometry, style))}</symbols>
</renderer-v2>\n`;
}

function aliases(name: AnyLayerName): Markup[] {
  return Object.entries(fieldsOf(name)).map(
    ([field, { title, unit }]) =>
      markup`<alias field="${field}" name="${unit ? `${title} (${unit})` : title}"/>\n`,
  );
}

export interface LayerStyle {
  /** Of the element that holds `body`. */
  attributes: Markup;
  body: Markup;
}

export function vectorStyle(name: AnyLayerName): LayerStyle {
  const definition = definitionOf(name);
  const labels = labelling(definition);
  return {
    // The next run replaces the file, and any edits with it.
    attributes: markup`labelsEnabled="${labels ? 1 : 0}" readOnly="1" simplifyDrawingHints="0"`,
    body: markup`${renderer(name)}${labels}<aliases>
${aliases(name)}</aliases>
<previewExpression>"label"</previewExpression>
<layerGeometryType>${{ point: 0, line: 1, polygon: 2 }[definition.geometry]}</layerGeometryType>\n`,
  };
}

export function qmlOf({ attributes, body }: LayerStyle): string {
  return markup`<!DOCTYPE qgis>
<qgis version="${QGIS_VERSION}" ${attributes}>
${body}</qgis>
`.text;
}
