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
    `**${title}** (${geometry}s). ${description}${isWritten ? '' : ` Only a ${name === 'suitability' ? '[search](search.md)' : name === 'modeled-areas' ? 'run of [`areas`](modeled-areas.md)' : '[review](review.md)'} writes it.`}`,
    table(
      ['Kind', 'Meaning'],
      Object.entries(kinds).map(([kind, style]) => [code(kind), style.title]),
    ),
    ...(Object.keys(fields).length > 0 ? [fieldTable(fields)] : []),
  ];
}

export function layersPage(): string {
  return page('Layers', 'layers/', [
    `A study writes ${LAYER_NAMES.length} layers, each as \`<name>.geojson\`, even when it is empty. The files are two-dimensional RFC 7946 GeoJSON. Each holds only points, only lines or only polygons, and its features have unique string ids.\n\nEvery feature has all of its layer's properties, and a property that does not apply is null. The properties below are common to all layers. \`basis\` is the weakest basis among the [dimensions](dimensions.md) that made the shape.`,
    fieldTable(COMMON_FIELDS),
    ...GROUPS.flatMap((group) => [
      `## ${group}`,
      ...ALL_LAYER_NAMES.filter((name) => definitionOf(name).group === group).flatMap(section),
    ]),
  ]);
}
