import { COMMON_FIELDS } from '../../layers/definition.js';
import {
  ALL_LAYER_NAMES,
  definitionOf,
  GROUPS,
  LAYER_NAMES,
  type AnyLayerName,
  type Field,
} from '../../layers/index.js';
import { code, page, table } from './markdown.js';

const fieldTable = (fields: Readonly<Record<string, Field>>): string =>
  table(
    ['Property', 'Type', 'Meaning'],
    Object.entries(fields).map(([name, { type, title, unit }]) => [
      code(name),
      unit ? `${type}, ${unit}` : type,
      title,
    ]),
  );

function section(name: AnyLayerName): string[] {
  const { title, geometry, description, kinds, fields } = definitionOf(name);
  const isWritten = (LAYER_NAMES as string[]).includes(name);
  return [
    `### ${code(name)}`,
    `${title}, as ${geometry}s. ${description}${isWritten ? '' : ` Only a ${name === 'suitability' ? '[search](search.md)' : name === 'modeled-areas' ? 'run of [`areas`](modeled-areas.md)' : '[review](review.md)'} writes it.`}`,
    table(
      ['Kind', 'Is'],
      Object.entries(kinds).map(([kind, style]) => [code(kind), style.title]),
    ),
    ...(Object.keys(fields).length > 0 ? [fieldTable(fields)] : []),
  ];
}

export function layersPage(): string {
  return page('Layers', 'layers/', [
    `A study writes ${LAYER_NAMES.length} layers, each as \`<name>.geojson\`, even when it is empty. They are RFC 7946 GeoJSON in two dimensions, with one geometry family each and unique string ids. Every feature has all its layer's properties, null where one does not apply. These are common to all; \`basis\` is that of the [dimensions](dimensions.md) that made the shape.`,
    fieldTable(COMMON_FIELDS),
    ...GROUPS.flatMap((group) => [
      `## ${group}`,
      ...ALL_LAYER_NAMES.filter((name) => definitionOf(name).group === group).flatMap(section),
    ]),
  ]);
}
