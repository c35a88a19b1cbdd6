// Sorts a drawing's records into its entities and its blocks.
import { counter } from '../layer.js';
import { damagedAt, recordsOf, Tags, type DxfPoint, type DxfRecord, type DxfText } from './tags.js';

export interface DrawnEntity extends DxfRecord {
  /** A POLYLINE's vertices, or an INSERT's attributes. */
  followers?: DxfRecord[];
}

export interface BlockDefinition {
  name: string;
  base: DxfPoint;
  /** For an external reference, the file that holds its entities. */
  externalFile: string | undefined;
  entities: DrawnEntity[];
}

export interface CadDrawing extends DxfText {
  /** $INSUNITS, where it is feet or meters. Templates leave it at inches or millimeters whatever is drawn. */
  statedUnit?: 'ft' | 'm';
  entities: DrawnEntity[];
  /** By name in capitals, since CAD ignores letter case. */
  blocks: Map<string, BlockDefinition>;
  /** The records of its tables and objects. */
  others: DxfRecord[];
}

const UNIT_CODES: Record<number, CadDrawing['statedUnit']> = { 2: 'ft', 6: 'm', 21: 'ft' };
const LEADERS: Record<string, string> = { VERTEX: 'POLYLINE', ATTRIB: 'INSERT' };
const EXTERNAL_FLAGS = 4 | 8;

export function parseDrawing(source: DxfText): CadDrawing {
  const drawing: CadDrawing = { ...source, entities: [], blocks: new Map(), others: [] };
  let section: string | undefined;
  let entities: DrawnEntity[] | undefined;
  const countEntities = counter('vertices', source.file);
  for (const record of recordsOf(source)) {
    const { type, start } = record;
    if (type === 'SECTION' && section) break;
    if (type !== 'SECTION' && !section) throw damagedAt(source, start, 'a section has no start');
    if (type === 'SECTION') {
      const tags = Tags.of(source, record);
      section = tags.text(2)?.toUpperCase() ?? 'unnamed';
      const unit = tags.groups(9).find((variable) => variable.text(9) === '$INSUNITS');
      drawing.statedUnit ??= unit && UNIT_CODES[unit.number(70, 0)];
      entities = section === 'ENTITIES' ? drawing.entities : undefined;
    } else if (type === 'ENDSEC') {
      section = undefined;
    } else if (type === 'BLOCK' && section === 'BLOCKS') {
      const tags = Tags.of(source, record);
      const name = tags.text(2) ?? '';
      const base: DxfPoint = [tags.number(10, 0), tags.number(20, 0), tags.number(30, 0)];
      const externalFile = tags.hasFlag(EXTERNAL_FLAGS) ? tags.text(1) || name : undefined;
      drawing.blocks.set(name.toUpperCase(), { name, base, externalFile, entities: (entities = []) });
    } else if (type === 'ENDBLK' && section === 'BLOCKS') {
      entities = undefined;
    } else if (entities && type !== 'SEQEND') {
      countEntities(1);
      const last = entities.at(-1);
      if (!Object.hasOwn(LEADERS, type)) entities.push(record);
      else if (last && last.type === LEADERS[type]) (last.followers ??= []).push(record);
      // An attribute on its own is only text.
      else if (type === 'ATTRIB') entities.push(record);
      else throw damagedAt(source, start, 'a VERTEX belongs to no POLYLINE');
    } else if (!entities) drawing.others.push(record);
  }
  if (section) throw damagedAt(source, source.text.length, `its ${section} section has no end`);
  return drawing;
}
