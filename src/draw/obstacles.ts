import { layerOfTable, type Layer } from '../../layers/index.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';

const hundredths = (value: number): number => Math.round(100 * value) / 100 + 0;

/** Each thing once, in the frame of the system whose surface controls over it. */
export function obstacleLayer(measured: AirportMeasurements, namesSystems = false): Layer {
  const { frame } = measured.airport;
  const clearances = measured.clearances();
  const sites = new Map(measured.systems.map(({ site }) => [site.runway.id as string | null, site])).set(
    null,
    measured.lead.site,
  );
  const { length } = clearances;
  const numbers = (): Float64Array => new Float64Array(length);
  const texts = (): (string | null)[] => new Array<string | null>(length).fill(null);
  const flags = (): boolean[] => new Array<boolean>(length).fill(false);
  const [lons, lats, ids] = [numbers(), numbers(), texts()];
  // prettier-ignore
  const columns = {
    kind: texts(), label: ids, paragraph: texts(), basis: texts(), sourceId: ids, source: texts(), role: texts(), description: texts(),
    surface: texts(), topElevationFt: numbers(), surfaceElevationFt: numbers(), penetrationFt: numbers(), accuracyCode: texts(),
    accuracyFt: numbers(), withinAccuracy: flags(), fixedByFunction: flags(), alongFt: numbers(), rightFt: numbers(),
  };
  for (let i = 0; i < length; i++) {
    const { thing, kind, point, topFt, surface, system, surfaceFt, accuracyFt, withinAccuracy, isFixed } =
      clearances[i]!;
    const local = sites.get(system)!.airport.axes.measure(point);
    const place = frame.toLonLat(point[0], point[1]);
    lons[i] = Math.round(place[0] * 1e8) / 1e8;
    lats[i] = Math.round(place[1] * 1e8) / 1e8;
    ids[i] = thing.id;
    columns.kind[i] = kind;
    columns.source[i] = thing.source;
    columns.role[i] = thing.role;
    columns.description[i] = thing.description ?? null;
    columns.accuracyCode[i] = thing.accuracy?.code ?? null;
    if (surface) {
      columns.paragraph[i] = surface.paragraph;
      columns.basis[i] = surface.basis;
      columns.surface[i] = surface.kind;
    }
    columns.topElevationFt[i] = hundredths(topFt);
    // A limit is rounded down.
    columns.surfaceElevationFt[i] = hundredths(surfaceFt - 0.004);
    // A margin that leaves out part of a thing, or rests on assumed ground, would read as clear.
    columns.penetrationFt[i] = kind === 'not-assessed' ? NaN : hundredths(topFt - surfaceFt);
    columns.accuracyFt[i] = hundredths(accuracyFt);
    columns.withinAccuracy[i] = withinAccuracy;
    columns.fixedByFunction[i] = isFixed;
    columns.alongFt[i] = hundredths(local[0]);
    columns.rightFt[i] = hundredths(local[1]);
  }
  const systems = namesSystems && { system: clearances.map(({ system }) => sites.get(system)!.runway.id) };
  return layerOfTable({ idPrefix: 'obstacles.', lons, lats, columns: { ...columns, ...systems } });
}
