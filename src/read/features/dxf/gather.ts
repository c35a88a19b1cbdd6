// Goes through a drawing's entities and into its blocks, and gathers those on the picked layers as features.
import { quote } from '../../../base/format.js';
import { oncePerObject } from '../../../base/tasks.js';
import { groupBy, sumBy } from '../../../base/collections.js';
import { byDistinctName, checkCount, counter, type Geometry } from '../layer.js';
import { INHERITING_LAYER, type CadLayers } from './cad-layers.js';
import type { BlockDefinition, CadDrawing, DrawnEntity } from './drawing.js';
import { ANNOTATION, SHAPE_READERS } from './entities.js';
import { geometriesOf, placeShape, type GeometryRules, type PlacedShape } from './geometry.js';
import { arraySizeOf, copiesOf, largestScale, placed, within, type BlockTransform } from './placement.js';
import { Tags } from './tags.js';

export interface CadFeature {
  /** The place in the drawing of the entity, or of the outermost INSERT around it, from 1. */
  number: number;
  handle?: string;
  layer: string;
  type: string;
  block?: string;
  attributes: ReadonlyMap<string, string>;
  /** Empty for an entity that could not be read. */
  geometries: Geometry[];
  /** It is a closed line, taken as the area inside it. */
  isOutline?: boolean;
  /** It is a block of lettering, with nothing else but a line or two. */
  isLettering?: boolean;
}

export interface Gathered {
  features: CadFeature[];
  /** What was left out because it stands for nothing on the ground. */
  annotations: number;
  /** Entities on a layout sheet, and those that the drawing hides. */
  unseen: number; /** The blocks and external references that were met, with the handles of their INSERTs. */
  inserted: Map<BlockDefinition, Set<string | undefined>>;
}

/** What an entity takes from the blocks around it. */
interface BlockContext extends Omit<CadFeature, 'type' | 'geometries'> {
  transform: BlockTransform;
  isPicked: boolean;
  /** The shapes of the innermost block. Undefined outside any block. */
  shapes?: [layer: string, shape: PlacedShape][];
}

const CONSTANT_ATTRIBUTE = 2;

/** A block inserted on a picked layer is taken whole. From any other, the entities on picked layers are taken. */
export function gatherFeatures(
  drawing: CadDrawing,
  layers: CadLayers,
  picked: readonly string[],
  rules: GeometryRules & { transform: BlockTransform },
): Gathered {
  const result: Gathered = { features: [], annotations: 0, unseen: 0, inserted: new Map() };
  const [countEntities, countVertices] = [
    counter('features', drawing.file),
    counter('vertices', drawing.file),
  ];
  const capitals = new Set(picked.map((name) => name.toUpperCase()));
  const isOnPicked = (layer: string): boolean => capitals.has(layer.toUpperCase());
  const holdsPicked = (entity: DrawnEntity): boolean =>
    entity.type === 'INSERT' && [...layers.inside(entity)].some(isOnPicked);

  const blockSize = oncePerObject(({ entities }: BlockDefinition): number => 1 + sumBy(entities, sizeOf));
  /** How many entities it comes to once every block in it is drawn out. */
  function sizeOf(entity: DrawnEntity): number {
    const block = entity.type === 'INSERT' ? layers.blockOf(entity) : undefined;
    if (!block) return 1;
    const [columns, rows] = arraySizeOf(Tags.of(drawing, entity));
    return columns * rows * blockSize(block);
  }
  const add = (type: string, geometries: Geometry[], where: BlockContext): void =>
    void result.features.push({ ...where, type, geometries });

  function visit(entity: DrawnEntity, around: BlockContext): void {
    const { type } = entity;
    const layer = entity.layer === INHERITING_LAYER ? around.layer : entity.layer;
    const isPicked = around.isPicked || isOnPicked(layer);
    if (!isPicked && !holdsPicked(entity)) return;
    // Arrays of arrays are refused before any time goes into them.
    if (!around.shapes) countEntities(sizeOf(entity));
    if (ANNOTATION.test(type)) return void (result.annotations += around.shapes ? 0 : 1);
    const tags = Tags.of(drawing, entity);
    const isOnSheet = !around.shapes && tags.number(67, 0) === 1;
    if (isOnSheet || tags.number(60, 0) === 1) return void result.unseen++;
    const here = { ...around, layer, isPicked, handle: around.handle ?? tags.text(5) };
    const followers = (entity.followers ?? []).map((record) => Tags.of(drawing, record));
    if (type === 'INSERT') return insert(layers.blockOf(entity), tags, followers, here);

    const shape = SHAPE_READERS.get(type)?.(tags, rules.tolerance / largestScale(here.transform), followers);
    const drawn = shape && placeShape(shape, tags, here.transform, rules);
    if (!drawn) return add(type, [], { ...here, isLettering: false });
    countVertices(drawn.vertexCount);
    const isOutline = shape.lines !== undefined && drawn.parts.polygons.length > 0;
    if (here.shapes) here.shapes.push([layer, drawn]);
    else add(type, geometriesOf([drawn]), { ...here, isOutline });
  }

  function insert(block: BlockDefinition | undefined, tags: Tags, own: Tags[], around: BlockContext): void {
    if (!block) throw tags.damaged(`names the block ${quote(tags.text(2) ?? '')}, which is not defined`);
    const defined = block.entities.flatMap((each) => (each.type === 'ATTDEF' ? Tags.of(drawing, each) : []));
    const given = [...own, ...defined.filter((definition) => definition.hasFlag(CONSTANT_ATTRIBUTE))];
    const added = byDistinctName(given.map((one) => [one.text(2)?.toUpperCase() ?? '', one.text(1) ?? '']));
    checkCount('fields', added.size, drawing.file);
    const attributes = added.size === 0 ? around.attributes : new Map([...around.attributes, ...added]);
    const drawn = block.entities.filter(({ type }) => !ANNOTATION.test(type));
    const isSketch = drawn.length <= 2 && drawn.every(({ type }) => type.endsWith('LINE'));
    const isLettering = isSketch && drawn.length < block.entities.length + own.length;
    const here = { ...around, block: block.name, attributes, isLettering };
    result.inserted.set(block, (result.inserted.get(block) ?? new Set()).add(tags.text(5)));
    for (const copy of block.externalFile ? [] : copiesOf(tags, block.base)) {
      const transform = within(around.transform, copy);
      const shapes: BlockContext['shapes'] = [];
      for (const entity of block.entities) visit(entity, { ...here, transform, shapes });
      for (const [layer, parts] of groupBy(shapes, ([layer]) => layer))
        add('INSERT', geometriesOf(parts.map(([, shape]) => shape)), { ...here, layer });
      // A survey point is often a block of nothing but attributes.
      if (drawn.length === 0 && here.isPicked)
        add('INSERT', [{ type: 'points', points: [placed(transform, block.base)] }], here);
    }
  }

  const outermost = {
    layer: INHERITING_LAYER,
    attributes: new Map(),
    transform: rules.transform,
    isPicked: false,
  };
  drawing.entities.forEach((entity, index) => visit(entity, { ...outermost, number: index + 1 }));
  return result;
}
