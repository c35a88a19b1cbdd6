import {
  ALL_LAYER_NAMES,
  definitionOf,
  GROUPS,
  stylesIn,
  type AnyLayerName,
  type Layer,
} from '../../layers/index.js';
import { number } from '../base/format.js';
import { swatch } from '../write/symbols.js';
import { BASE_MAPS } from './backdrop.js';
import { choice, el, fromMarkup } from './dom.js';
import type { MapView } from './map-view.js';

type Shown = Partial<Record<AnyLayerName, Layer>>;

/** Switches for the layers, by group, and a legend of those that are on. */
export class LayerPanel {
  readonly element = el('div', { className: 'page layers' });
  readonly legend = el('details', { className: 'map-legend', open: innerWidth > 1100 });
  private readonly list = el('div');
  private layers: Shown = {};

  constructor(private readonly view: MapView) {
    const { backdrop } = view;
    const baseMaps = {
      none: 'None',
      ...Object.fromEntries(Object.entries(BASE_MAPS).map(([name, { title }]) => [name, title])),
    };
    const shade = el('input', {
      type: 'checkbox',
      checked: true,
      onchange: () => backdrop.shades.setVisible(shade.checked),
    });
    this.element.append(
      this.list,
      el('h3', {}, 'Background'),
      el('label', {}, shade, 'Hillshade'),
      el(
        'label',
        {},
        'Base map',
        choice(baseMaps, (name) => backdrop.chooseBaseMap(name)),
      ),
    );
    for (const name of ALL_LAYER_NAMES)
      view.layers.byName[name].on('change:visible', () => this.drawLegend());
  }

  show(layers: Shown): void {
    this.layers = { ...this.layers, ...layers };
    const groups = GROUPS.toReversed().map(
      (group) => [group, this.filled().filter((name) => definitionOf(name).group === group)] as const,
    );
    this.list.replaceChildren(
      ...groups.flatMap(([group, names]) =>
        names.length > 0 ? [el('h3', {}, group), ...names.map((name) => this.row(name))] : [],
      ),
    );
    this.drawLegend();
  }

  private filled(): AnyLayerName[] {
    return ALL_LAYER_NAMES.filter((name) => this.layers[name]?.features.length).reverse();
  }

  private row(name: AnyLayerName): HTMLElement {
    const { title, description } = definitionOf(name);
    const layer = this.view.layers.byName[name];
    const box = el('input', {
      type: 'checkbox',
      name,
      checked: layer.getVisible(),
      onchange: () => layer.setVisible(box.checked),
    });
    return el(
      'label',
      { title: description },
      box,
      title,
      el('small', {}, number(this.layers[name]!.features.length)),
    );
  }

  private drawLegend(): void {
    for (const box of this.list.querySelectorAll('input'))
      box.checked = this.view.layers.byName[box.name as AnyLayerName].getVisible();
    // Facilities carry their own labels.
    const names = this.filled().filter(
      (name) => name !== 'facilities' && this.view.layers.byName[name].getVisible(),
    );
    const entries = names.map((name) => {
      const { title, geometry } = definitionOf(name);
      const keys = stylesIn(name, this.layers[name]!).map((style) =>
        el('span', {}, fromMarkup('span', swatch(style, geometry)), style.title),
      );
      return el('div', {}, el('b', {}, title), ...keys);
    });
    this.legend.replaceChildren(el('summary', {}, 'Legend'), el('div', {}, ...entries));
    this.legend.hidden = entries.length === 0;
  }
}
