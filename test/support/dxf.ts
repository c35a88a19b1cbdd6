// Writes small DXF drawings, tag by tag.
type Xyz = number[];
type Tag = string | number;

export const record = (type: string, ...tags: Tag[]): string => `${[0, type, ...tags].join('\n')}\n`;
export const at = (code: number, point: Xyz): Tag[] =>
  point.flatMap((value, axis) => [code + 10 * axis, value]);
export const FACING_DOWN = at(210, [0, 0, -1]);

export const point = (layer: string, place: Xyz, ...more: Tag[]) =>
  record('POINT', 8, layer, ...at(10, place), ...more);
export const line = (layer: string, from: Xyz, to: Xyz, ...more: Tag[]) =>
  record('LINE', 8, layer, ...at(10, from), ...at(11, to), ...more);
export const circle = (layer: string, center: Xyz, radius: number, ...more: Tag[]) =>
  record('CIRCLE', 8, layer, ...at(10, center), 40, radius, ...more);

/** A vertex is x, y and perhaps a bulge. */
const bulged = (vertices: number[][]): Tag[] =>
  vertices.flatMap(([x, y, bulge = 0]) => [10, x, 20, y, 42, bulge]);

export const polyline = (
  layer: string,
  vertices: number[][],
  { closed = false, z = 0, more = [] as Tag[] } = {},
) =>
  record(
    'LWPOLYLINE',
    8,
    layer,
    90,
    vertices.length,
    70,
    Number(closed),
    38,
    z,
    ...bulged(vertices),
    ...more,
  );

export const square = (x: number, y: number, side: number): number[][] => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
];

export const polylineLoop = (vertices: number[][]): Tag[] =>
  [92, 2, 72, 1, 73, 1, 93, vertices.length].concat(bulged(vertices) as number[], 97, 0);
export const edgeLoop = (...edges: Tag[][]): Tag[] => [92, 1, 93, edges.length, ...edges.flat(), 97, 0];
export const lineEdge = (from: Xyz, to: Xyz): Tag[] => [72, 1, ...at(10, from), ...at(11, to)];
export const arcEdge = (center: Xyz, radius: number, { startDeg, endDeg, clockwise = false }): Tag[] =>
  [72, 2, at(10, center), 40, radius, 50, startDeg, 51, endDeg, 73, Number(!clockwise)].flat();

export function hatch(layer: string, loops: Tag[][], { z = 0, style = 0, more = [] as Tag[] } = {}): string {
  const start = [8, layer, ...at(10, [0, 0, z]), ...more, 2, 'SOLID', 70, 1, 71, 0];
  return record(
    'HATCH',
    ...start,
    91,
    loops.length,
    ...loops.flat(),
    75,
    style,
    76,
    1,
    98,
    1,
    ...at(10, [7, 7]),
  );
}

export function insert(
  layer: string,
  name: string,
  place: Xyz,
  { scale = [1, 1, 1], turnDeg = 0, attributes = {} as Record<string, Tag>, more = [] as Tag[] } = {},
): string {
  const texts = Object.entries(attributes).map(([tag, text]) =>
    record('ATTRIB', 8, layer, ...at(10, place), 40, 1, 1, text, 2, tag, 70, 0),
  );
  const sizes = scale.flatMap((factor, axis) => [41 + axis, factor]);
  const head = record(
    'INSERT',
    8,
    layer,
    66,
    Number(texts.length > 0),
    2,
    name,
    ...at(10, place),
    ...sizes,
    50,
    turnDeg,
    ...more,
  );
  return texts.length > 0 ? head + texts.join('') + record('SEQEND', 8, layer) : head;
}

export const block = (name: string, entities: string[], { base = [0, 0, 0], flags = 0 } = {}): string =>
  record('BLOCK', 8, 0, 2, name, 70, flags, ...at(10, base)) + entities.join('') + record('ENDBLK', 8, 0);

export function drawing(
  entities: string[],
  { blocks = [] as string[], tables = [] as string[], objects = [] as string[], header = [] as Tag[] } = {},
): string {
  const section = (name: string, body: string[], ...tags: Tag[]): string =>
    record('SECTION', 2, name, ...tags) + body.join('') + record('ENDSEC');
  const head = section('HEADER', [], 9, '$ACADVER', 1, 'AC1015', ...header);
  const optional = (name: string, body: string[]): string => (body.length > 0 ? section(name, body) : '');
  const body = section('BLOCKS', blocks) + section('ENTITIES', entities);
  return head + optional('TABLES', tables) + body + optional('OBJECTS', objects) + record('EOF');
}
