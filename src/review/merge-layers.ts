// The layers of several runs as one set, with `system` on each feature. What the systems share is drawn once.
import {
  columnOf,
  LAYER_NAMES,
  layerOfTable,
  numbersOf,
  tableOf,
  type Column,
  type Layer,
  type LayerFeature,
  type LayerName,
  type Layers,
} from '../../layers/index.js';
import { OTHER_SYSTEMS } from './neighbors.js';

export interface DrawnSystem {
  id: string;
  layers: Layers;
}

/** What names a feature that several systems draw; undefined for a system's own. The first to draw it keeps it. */
function sharedKey(name: LayerName, { properties }: LayerFeature): string | undefined {
  const { kind, source, sourceId, label } = properties;
  if (name === 'airport-areas' || name === 'airport-lines') return `${kind} ${source} ${sourceId}`;
  if (name === 'runway' && kind === 'other-runway') return label;
  return name === 'data-gaps' || kind.startsWith('part77') ? kind : undefined;
}

/** The labels that a map shows, which would otherwise be the same for every system. */
const NAMED_KINDS = ['localizer', 'glide-slope', 'outer-marker', 'middle-marker', 'inner-marker'];

function mergeFeatures(name: LayerName, systems: readonly DrawnSystem[]): Layer {
  const owners = new Map<string, string>();
  const served = new Set(systems.map(({ id }) => id));
  const features = systems.flatMap(({ id, layers }) =>
    layers[name].features.flatMap((feature) => {
      const { kind, label } = feature.properties;
      const key = sharedKey(name, feature);
      if (key !== undefined && !owners.has(key)) owners.set(key, id);
      if (key !== undefined && owners.get(key) !== id) return [];
      // A runway that has a system draws its own pavement.
      if (kind === 'other-runway' && label.split(/[ /]/).some((end) => served.has(end))) return [];
      const isNamed = name === 'facilities' && systems.length > 1 && NAMED_KINDS.includes(kind);
      return {
        ...feature,
        properties: { ...feature.properties, label: isNamed ? `${label} ${id}` : label, system: id },
      };
    }),
  );
  return {
    type: 'FeatureCollection',
    features: features.map((feature, i) => ({ ...feature, id: `${name}.${i + 1}` })),
  };
}

const KIND_RANKS: Record<string, number> = { clear: 0, 'not-assessed': 1, penetration: 2 };

/** Each object once, as the system that it troubles most sees it. It stays in columns, since there may be a million. */
function mergeObstacles(systems: readonly DrawnSystem[]): Layer {
  const chosen: { system: number; row: number; rank: number }[] = [];
  const slots = new Map<string, number>();
  systems.forEach(({ layers: { obstacles } }, system) => {
    const [ids, sources, kinds] = ['sourceId', 'source', 'kind'].map((field) =>
      columnOf(obstacles, field),
    ) as [Column, Column, Column];
    const penetrationsFt = numbersOf(obstacles, 'penetrationFt');
    const repeats = new Map<string, number>();
    for (let row = 0; row < ids.length; row++) {
      if (sources[row] === OTHER_SYSTEMS) continue;
      const penetrationFt = Number.isNaN(penetrationsFt[row]) ? -1e5 : penetrationsFt[row]!;
      const candidate = { system, row, rank: 1e6 * KIND_RANKS[kinds[row] as string]! + penetrationFt };
      if (systems.length === 1) {
        chosen.push(candidate);
        continue;
      }
      // Ids need not be unique, but every system reads them in one order.
      const name = `${sources[row]}\n${ids[row]}`;
      repeats.set(name, (repeats.get(name) ?? 0) + 1);
      const key = `${name}\n${repeats.get(name)}`;
      const slot = slots.get(key);
      if (slot === undefined) slots.set(key, chosen.push(candidate) - 1);
      else if (candidate.rank > chosen[slot]!.rank + 0.05) chosen[slot] = candidate;
    }
  });
  const tables = systems.map(({ layers }) => tableOf(layers.obstacles)!);
  const gather = (columns: readonly Column[]): Column =>
    columns[0] instanceof Float64Array
      ? Float64Array.from(chosen, ({ system, row }) => columns[system]![row] as number)
      : chosen.map(({ system, row }) => columns[system]![row]!);
  const fields = Object.keys(tables[0]!.columns);
  return layerOfTable({
    idPrefix: 'obstacles.',
    lons: gather(tables.map(({ lons }) => lons)) as Float64Array,
    lats: gather(tables.map(({ lats }) => lats)) as Float64Array,
    columns: {
      ...Object.fromEntries(
        fields.map((field) => [field, gather(tables.map(({ columns }) => columns[field]!))]),
      ),
      system: chosen.map(({ system }) => systems[system]!.id),
    },
  });
}

export function mergeLayers(systems: readonly DrawnSystem[]): Layers {
  const merged = LAYER_NAMES.map((name) => [
    name,
    name === 'obstacles' ? mergeObstacles(systems) : mergeFeatures(name, systems),
  ]);
  return Object.fromEntries(merged) as Layers;
}

const RUNWAY_KINDS = /^(part77|pavement|other-runway|threshold|stop-end)/;
const AIRPORT_LAYERS: readonly LayerName[] = ['airport-areas', 'airport-lines', 'data-gaps', 'obstacles'];

/** For the runway that stands in where there is no ILS: without the facilities that a run would propose for it. */
export function withoutIls(layers: Layers): Layers {
  const kept = LAYER_NAMES.map((name) => [
    name,
    AIRPORT_LAYERS.includes(name)
      ? layers[name]
      : {
          type: 'FeatureCollection',
          features: layers[name].features.filter(({ properties }) => RUNWAY_KINDS.test(properties.kind)),
        },
  ]);
  return Object.fromEntries(kept) as Layers;
}
