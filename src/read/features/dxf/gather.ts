// Goes through a drawing's entities and into its blocks, and gathers those on the picked layers as features.
import { quote } from '../../text.js';
import { checkCount, type Geometry } from '../layer.js';
import { INHERITING_LAYER, type CadLayers } from './cad-layers.js';
import type { BlockDefinition, CadDrawing, DrawnEntity } from './drawing.js';
import { ANNOTATIONS, SHAPE_READERS } from './entities.js';
import { geometriesOf, placeShape, type GeometryRules, type PlacedShape } from './geometry.js';
import { arraySizeOf, copiesOf, largestScale, placed, within, type BlockTransform } from './placement.js';
import { Tags } from './tags.js';

export interface CadFeature {
  /** The place in the drawing of the entity, or of the outermost INSERT around it, from 1. */
  number: number;
  handle: string | undefined;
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
  unseen: number;

  /** The blocks that were gone into, by the handle of each INSERT. */
  inserted: Map<string | undefined, BlockDefinition>;
  /** The external references on the picked layers. */
  external: Set<BlockDefinition>;
}

/** What an entity takes from the blocks around it. */
interface BlockContext extends Omit<CadFeature, 'type' | 'geometries'> {
  transform: BlockTransform;
  isPicked: boolean;
  /** The shapes of the innermost block, by layer. Undefined outside any block. */
  shapes?: Map<string, PlacedShape[]>;
}

const CONSTANT_ATTRIBUTE = 2;
const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map();

class Gatherer {
  readonly result: Gathered = {
    features: [],
    annotations: 0,
    unseen: 0,

    inserted: new Map(),
    external: new Set(),
  };
  private readonly blockSizes = new Map<BlockDefinition, number>();
  private entityCount = 0;
  private vertexCount = 0;

  constructor(
    private readonly drawing: CadDrawing,
    private readonly layers: CadLayers,
    private readonly picked: ReadonlySet<string>,
    private readonly rules: GeometryRules,
  ) {}

  isWanted(entity: DrawnEntity): boolean {
    if (this.isPicked(entity.layer)) return true;
    return entity.type === 'INSERT' && [...this.layers.inside(entity)].some((layer) => this.isPicked(layer));
  }

  /** Refuses arrays of arrays before any time goes into them. */
  checkSize(entity: DrawnEntity): void {
    checkCount('features', (this.entityCount += this.sizeOf(entity)), this.drawing.file);
  }

  visit(entity: DrawnEntity, around: BlockContext): void {
    const layer = entity.layer === INHERITING_LAYER ? around.layer : entity.layer;
    const isPicked = around.isPicked || this.isPicked(layer);
    if (!isPicked && (entity.type !== 'INSERT' || !this.isWanted(entity))) return;
    if (ANNOTATIONS.has(entity.type)) {
      if (!around.shapes) this.result.annotations++;
      return;
    }
    const tags = Tags.of(this.drawing, entity);
    const isOnSheet = !around.shapes && tags.number(67, 0) === 1;
    if (isOnSheet || tags.number(60, 0) === 1) {
      this.result.unseen++;
      return;
    }
    const here = { ...around, layer, isPicked, handle: around.handle ?? tags.text(5) };
    const followers = (entity.followers ?? []).map((record) => Tags.of(this.drawing, record));
    if (entity.type === 'INSERT') this.insert(this.layers.blockOf(entity), tags, followers, here);
    else this.draw(entity.type, tags, followers, here);
  }

  private draw(type: string, tags: Tags, vertices: Tags[], here: BlockContext): void {
    const scale = largestScale(here.transform);
    const shape = SHAPE_READERS.get(type)?.(tags, this.rules.tolerance / scale, vertices);
    const drawn = shape && placeShape(shape, tags, here.transform, this.rules);
    if (!drawn) return this.add(type, [], { ...here, isLettering: false });
    checkCount('vertices', (this.vertexCount += drawn.vertexCount), this.drawing.file);

    const isOutline = shape.lines !== undefined && drawn.parts.polygons.length > 0;
    if (!here.shapes) this.add(type, geometriesOf([drawn]), { ...here, isOutline });
    else if (here.shapes.has(here.layer)) here.shapes.get(here.layer)!.push(drawn);
    else here.shapes.set(here.layer, [drawn]);
  }

  private insert(block: BlockDefinition | undefined, tags: Tags, own: Tags[], around: BlockContext): void {
    if (!block) throw tags.damaged(`names the block ${quote(tags.text(2) ?? '')}, which is not defined`);
    const attributes = this.attributesOf(block, own, around.attributes);
    const drawn = block.entities.filter(({ type }) => !ANNOTATIONS.has(type));
    const isSketch = drawn.length <= 2 && drawn.every(({ type }) => type.endsWith('LINE'));
    const isLettering = isSketch && drawn.length < block.entities.length + own.length;
    const here = { ...around, block: block.name, attributes, isLettering };
    if (block.externalFile) return void this.result.external.add(block);
    this.result.inserted.set(tags.text(5), block);
    for (const copy of copiesOf(tags, block.base)) {
      const transform = within(around.transform, copy);
      const shapes = new Map<string, PlacedShape[]>();
      for (const entity of block.entities) this.visit(entity, { ...here, transform, shapes });
      for (const [layer, parts] of shapes) this.add('INSERT', geometriesOf(parts), { ...here, layer });
      // A survey point is often a block of nothing but attributes.
      if (drawn.length === 0 && here.isPicked) {
        this.add('INSERT', [{ type: 'points', points: [placed(transform, block.base)] }], here);
      }
    }
  }

  /** Those of the blocks around it, the block's constant ones, and the INSERT's own. */
  private attributesOf(
    block: BlockDefinition,
    own: Tags[],
    inherited: CadFeature['attributes'],
  ): CadFeature['attributes'] {
    const constants = block.entities
      .filter(({ type }) => type === 'ATTDEF')
      .map((record) => Tags.of(this.drawing, record))
      .filter((definition) => definition.hasFlag(CONSTANT_ATTRIBUTE));
    const attributes = new Map<string, string>();
    for (const attribute of [...own, ...constants]) {
      const tag = (attribute.text(2) ?? '').toUpperCase();
      let name = tag;
      for (let repeat = 2; attributes.has(name); repeat++) name = `${tag}_${repeat}`;
      checkCount('fields', attributes.set(name, attribute.text(1) ?? '').size, this.drawing.file);
    }
    return attributes.size === 0 ? inherited : new Map([...inherited, ...attributes]);
  }

  private add(type: string, geometries: Geometry[], where: BlockContext): void {
    const { number, handle, layer, block, attributes, isOutline, isLettering } = where;
    const feature = { number, handle, layer, type, block, attributes, geometries, isOutline, isLettering };
    const total = this.result.features.push(feature);
    checkCount('features', total, this.drawing.file);
  }

  /** How many entities it comes to once every block in it is drawn out. */
  private sizeOf(entity: DrawnEntity): number {
    const block = entity.type === 'INSERT' ? this.layers.blockOf(entity) : undefined;
    if (!block) return 1;
    if (!this.blockSizes.has(block)) {
      this.blockSizes.set(
        block,
        block.entities.reduce((size, each) => size + this.sizeOf(each), 1),
      );
    }
    const [columns, rows] = arraySizeOf(Tags.of(this.drawing, entity));
    return columns * rows * this.blockSizes.get(block)!;
  }

  private isPicked(layer: string): boolean {
    return this.picked.has(layer.toUpperCase());
  }
}

/** A block inserted on a picked layer is taken whole. From any other, the entities on picked layers are taken. */
export function gatherFeatures(
  drawing: CadDrawing,
  layers: CadLayers,
  picked: readonly string[],
  rules: GeometryRules & { transform: BlockTransform },
): Gathered {
  const gatherer = new Gatherer(drawing, layers, new Set(picked.map((name) => name.toUpperCase())), rules);
  drawing.entities.forEach((entity, index) => {
    if (!gatherer.isWanted(entity)) return;
    gatherer.checkSize(entity);
    gatherer.visit(entity, {
      number: index + 1,
      handle: undefined,
      layer: INHERITING_LAYER,
      attributes: NO_ATTRIBUTES,
      transform: rules.transform,
      isPicked: false,
    });
  });
  return gatherer.result;
}
