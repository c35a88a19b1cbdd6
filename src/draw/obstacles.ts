import { layerOfTable, type Layer, type Values } from '../../layers/index.js';
import type { Thing } from '../airport/thing.js';
import { sumBy } from '../base/collections.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import type { Standing } from '../measure/obstructions/clearance-rows.js';

const hundredths = (value: number): number => Math.round(100 * value) / 100 + 0;

/** Each thing once, in the frame of the system whose surface controls over it. */
export function obstacleLayer(measured: AirportMeasurements, namesSystems = false): Layer {
  const { frame } = measured.airport;
  const parts = measured.clearances();
  const sites = new Map(measured.systems.map(({ site }) => [site.runway.id as string | null, site])).set(
    null,
    measured.lead.site,
  );
  const [first, second] = parts;
  const [split, length] = [first?.things.length ?? 0, sumBy(parts, ({ things }) => things.length)];
  const thingAt = (i: number): Thing => (i < split ? first!.things[i]! : second!.things[i - split]!);
  const standingAt = (i: number): Standing =>
    i < split ? first!.standingAt(i) : second!.standingAt(i - split);
  // Text is looked up as it is written, and not copied.
  const values = (at: Values['at']): Values => ({ length, at });
  const numbers = (): Float64Array => new Float64Array(length);
  const [lons, lats, ids] = [numbers(), numbers(), values((i) => thingAt(i).id)];
  const columns = {
    kind: values((i) => standingAt(i).kind),
    label: ids,
    paragraph: values((i) => standingAt(i).surface?.paragraph ?? null),
    basis: values((i) => standingAt(i).surface?.basis ?? null),
    sourceId: ids,
    source: values((i) => thingAt(i).source),
    role: values((i) => thingAt(i).role),
    description: values((i) => thingAt(i).description ?? null),
    surface: values((i) => standingAt(i).surface?.kind ?? null),
    topElevationFt: numbers(),
    surfaceElevationFt: numbers(),
    penetrationFt: numbers(),
    accuracyCode: values((i) => thingAt(i).accuracy?.code ?? null),
    accuracyFt: numbers(),
    withinAccuracy: values((i) => standingAt(i).withinAccuracy),
    fixedByFunction: values((i) => standingAt(i).isFixed),
    alongFt: numbers(),
    rightFt: numbers(),
    ...(namesSystems && { system: values((i) => sites.get(standingAt(i).system)!.runway.id) }),
  };
  for (let i = 0; i < length; i++) {
    const { kind, point, topFt, system, surfaceFt, accuracyFt } =
      i < split ? first!.at(i) : second!.at(i - split);
    const local = sites.get(system)!.airport.axes.measure(point);
    const place = frame.toLonLat(point[0], point[1]);
    lons[i] = Math.round(place[0] * 1e8) / 1e8;
    lats[i] = Math.round(place[1] * 1e8) / 1e8;
    columns.topElevationFt[i] = hundredths(topFt);
    // A limit is rounded down.
    columns.surfaceElevationFt[i] = hundredths(surfaceFt - 0.004);
    // A margin that leaves out part of a thing, or rests on assumed ground, would read as clear.
    columns.penetrationFt[i] = kind === 'not-assessed' ? NaN : hundredths(topFt - surfaceFt);
    columns.accuracyFt[i] = hundredths(accuracyFt);
    columns.alongFt[i] = hundredths(local[0]);
    columns.rightFt[i] = hundredths(local[1]);
  }
  return layerOfTable({ idPrefix: 'obstacles.', lons, lats, columns });
}
