import type { OutputFile } from '../../output-file.js';
import { warnIfFlat, type Source } from '../source.js';
import { CLOSING, FIRST_ENTITY, opening, type DxfSheet } from './document.js';
import { DxfDrawing } from './drawing.js';
import { entityTags, type Entity } from './entities.js';
import type { CadLayer } from './layers.js';
import { checkFit, drawingCrs } from './projection.js';

const PIECE_CHARACTERS = 1 << 16;

/** What the header must know. Drawing twice costs less than holding a million entities. */
function survey(entities: Iterable<Entity>): Pick<DxfSheet, 'layers' | 'entityCount' | 'extent'> {
  const layers = new Set<CadLayer>();
  const lowest: [number, number, number] = [Infinity, Infinity, Infinity];
  const highest: typeof lowest = [-Infinity, -Infinity, -Infinity];
  let entityCount = 0;
  for (const { layer, points } of entities) {
    entityCount++;
    layers.add(layer);
    for (const point of points) {
      for (const axis of [0, 1, 2] as const) {
        lowest[axis] = Math.min(lowest[axis], point[axis]);
        highest[axis] = Math.max(highest[axis], point[axis]);
      }
    }
  }
  return { layers: [...layers], entityCount, extent: [lowest, highest] };
}

/** A whole drawing, in pieces. */
export function* dxfText(
  entities: () => Iterable<Entity>,
  sheet: Pick<DxfSheet, 'unit' | 'view' | 'pointSizeFt'>,
): Iterable<string> {
  let piece = opening({ ...survey(entities()), ...sheet });
  let handle = FIRST_ENTITY;
  for (const entity of entities()) {
    piece += entityTags(entity, handle++);
    if (piece.length < PIECE_CHARACTERS) continue;
    yield piece;
    piece = '';
  }
  yield piece + CLOSING;
}

export async function dxfFile(source: Source, crsText: string | undefined): Promise<OutputFile> {
  const crs = await drawingCrs(crsText);
  checkFit(crs, source.scene.frame.origin).forEach(source.warn);
  warnIfFlat(source);
  return {
    name: 'study.dxf',
    content() {
      const drawing = new DxfDrawing(source, crs);
      return dxfText(() => drawing.entities(), { unit: crs.unit, view: drawing.airfield() });
    },
  };
}
