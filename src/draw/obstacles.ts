import { layerOfTable, type Layer } from '../../layers/index.js';
import type { RunwayFrame } from '../geo/frame.js';
import type { Clearance } from '../measure/clearance.js';

const hundredths = (value: number): number => Math.round(100 * value) / 100 + 0;

export function obstacleLayer(frame: RunwayFrame, clearances: readonly Clearance[]): Layer {
  const { length } = clearances;
  const numbers = (): Float64Array => new Float64Array(length);
  const texts = (): (string | null)[] => new Array<string | null>(length).fill(null);
  const [lons, lats, ids] = [numbers(), numbers(), texts()];
  // prettier-ignore
  const columns = {
    kind: texts(), label: ids, paragraph: texts(), basis: texts(), sourceId: ids, source: texts(), role: texts(), description: texts(),
    surface: texts(), topElevationFt: numbers(), surfaceElevationFt: numbers(), penetrationFt: numbers(), accuracyCode: texts(),
    accuracyFt: numbers(), alongFt: numbers(), rightFt: numbers(),
  };
  for (let i = 0; i < length; i++) {
    const { object, kind, point, topFt, surface, surfaceFt, accuracyFt } = clearances[i]!;
    const place = frame.toLonLat(point[0], point[1]);
    lons[i] = Math.round(place[0] * 1e8) / 1e8;
    lats[i] = Math.round(place[1] * 1e8) / 1e8;
    ids[i] = object.id;
    columns.kind[i] = kind;
    columns.source[i] = object.source;
    columns.role[i] = object.role;
    columns.description[i] = object.description ?? null;
    columns.accuracyCode[i] = object.accuracy?.code ?? null;
    if (surface) {
      columns.paragraph[i] = surface.paragraph;
      columns.basis[i] = surface.basis;
      columns.surface[i] = surface.kind;
    }
    columns.topElevationFt[i] = hundredths(topFt);
    columns.surfaceElevationFt[i] = hundredths(surfaceFt);
    // A margin that leaves out part of an object would read as clear.
    columns.penetrationFt[i] = kind === 'not-assessed' ? NaN : hundredths(topFt - surfaceFt);
    columns.accuracyFt[i] = hundredths(accuracyFt ?? NaN);
    columns.alongFt[i] = hundredths(point[0]);
    columns.rightFt[i] = hundredths(point[1]);
  }
  return layerOfTable({ idPrefix: 'obstacles.', lons, lats, columns });
}
