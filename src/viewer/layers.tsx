// Switches for the layers, by group, and a legend of those that are on.
import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { ALL_LAYER_NAMES, definitionOf, GROUPS, stylesIn, type AnyLayerName } from '../../layers/index.js';
import { number } from '../base/format.js';
import { swatch } from '../write/symbols.js';
import { BASE_MAPS } from './backdrop.js';
import { view, type ShownLayers } from './map-view.js';
import { Drawn, Section } from './parts.js';
import { setVisible, visibleLayers } from './screen.js';

const baseMap = signal('none');
const LEGEND_STARTS_OPEN = innerWidth > 1250;

/** From the top of the map down. */
const filledIn = (layers: ShownLayers): AnyLayerName[] =>
  ALL_LAYER_NAMES.filter((name) => layers[name]?.features.length).reverse();

export function LayersPage({ layers }: { layers: ShownLayers }): VNode {
  const { backdrop } = view;
  const row = (name: AnyLayerName): VNode => (
    <label key={name} class="check" title={definitionOf(name).description}>
      <input
        type="checkbox"
        name={name}
        checked={visibleLayers.value.has(name)}
        onChange={({ currentTarget }) => setVisible([name], currentTarget.checked)}
      />
      {definitionOf(name).title}
      <small>{number(layers[name]!.features.length)}</small>
    </label>
  );
  return (
    <>
      {GROUPS.toReversed().map((group) => {
        const names = filledIn(layers).filter((name) => definitionOf(name).group === group);
        return names.length > 0 && [<h3>{group}</h3>, names.map(row)];
      })}
      <h3>Background</h3>
      <label class="check">
        <input
          type="checkbox"
          checked={backdrop.shades.getVisible()}
          onChange={({ currentTarget }) => backdrop.shades.setVisible(currentTarget.checked)}
        />
        Hillshade
      </label>
      <label class="check">
        Base map
        <select
          value={baseMap.value}
          onChange={({ currentTarget }) => backdrop.chooseBaseMap((baseMap.value = currentTarget.value))}
        >
          <option value="none">None</option>
          {Object.entries(BASE_MAPS).map(([name, { title }]) => (
            <option value={name}>{title}</option>
          ))}
        </select>
      </label>
    </>
  );
}

export function Legend({ layers }: { layers: ShownLayers }): VNode {
  const visible = visibleLayers.value;
  const entries = useMemo(
    () =>
      filledIn(layers)
        // Facilities carry their own labels.
        .filter((name) => name !== 'facilities' && visible.has(name))
        .map((name) => (
          <div key={name}>
            <b>{definitionOf(name).title}</b>
            {stylesIn(name, layers[name]!).map((style) => (
              <p>
                <Drawn markup={swatch(style, definitionOf(name).geometry)} />
                {style.title}
              </p>
            ))}
          </div>
        )),
    [layers, visible],
  );
  return (
    <div class="map-legend paper">
      <Section id="legend" title="Legend" startsOpen={LEGEND_STARTS_OPEN}>
        {entries}
      </Section>
    </div>
  );
}
