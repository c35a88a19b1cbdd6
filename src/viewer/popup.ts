import type { FeatureLike } from 'ol/Feature.js';
import type OlMap from 'ol/Map.js';
import Overlay from 'ol/Overlay.js';
import type { Coordinate } from 'ol/coordinate.js';
import type { Pixel } from 'ol/pixel.js';
import { definitionOf, featureStyle, styleOf, type AnyLayerName } from '../../layers/index.js';
import { number } from '../base/format.js';
import { swatch } from '../write/symbols.js';
import { button, el, fromMarkup } from './dom.js';

const MOST_FEATURES = 8;

function valueText(field: string, value: unknown, unit: string | undefined): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'number')
    return `${number(value, Math.abs(value) < 100 ? 2 : 1)}${unit === '°' || unit === '%' ? unit : ` ${unit ?? ''}`}`;
  return field === 'surface' ? styleOf('surfaces', String(value)).title : String(value);
}

function describeFeature(name: AnyLayerName, feature: FeatureLike, open: boolean): HTMLElement {
  const { fields, geometry } = definitionOf(name);
  const values = feature.getProperties();
  const rows = [
    ...Object.entries(fields),
    ['paragraph', { title: 'Paragraph' }] as const,
    ['basis', { title: 'Basis' }] as const,
  ]
    .filter(([field]) => values[field] !== null && values[field] !== undefined)
    .map(([field, about]) =>
      el(
        'tr',
        {},
        el('th', {}, about.title),
        el('td', {}, valueText(field, values[field], 'unit' in about ? about.unit : undefined)),
      ),
    );
  const summary = el(
    'summary',
    {},
    fromMarkup(
      'span',
      swatch(
        featureStyle(name, (field) => values[field]),
        geometry,
      ),
    ),
    String(values.label),
  );
  return el('details', { open }, summary, el('table', {}, ...rows));
}

export class Popup {
  private readonly body = el('div');
  private readonly overlay: Overlay;

  constructor(private readonly map: OlMap) {
    const close = Object.assign(
      button('×', () => this.close(), 'close'),
      { ariaLabel: 'Close' },
    );
    this.overlay = new Overlay({
      element: el('div', { className: 'popup' }, close, this.body),
      positioning: 'bottom-center',
      offset: [0, -12],
    });
    map.addOverlay(this.overlay);
    addEventListener('keydown', ({ key }) => key === 'Escape' && this.close());
  }

  /** Each feature at a pixel, topmost first, with its numbers, paragraph and basis. */
  featuresAt(pixel: Pixel, { withBands = true } = {}): HTMLElement[] {
    const found = new Map<FeatureLike, AnyLayerName>();
    const note = (feature: FeatureLike, layer: { get(key: string): unknown }): void =>
      void found.set(feature, layer.get('name') as AnyLayerName);
    this.map.forEachFeatureAtPixel(pixel, note, {
      hitTolerance: 4,
      layerFilter: (layer) => layer.get('name') !== undefined,
    });
    // A thin ellipse is seldom what was meant.
    const features = [...found]
      .filter(([feature, name]) => withBands || name !== 'height-limits' || feature.get('kind') !== 'band')
      .sort(([a], [b]) => Number(a.get('kind') === 'ellipse') - Number(b.get('kind') === 'ellipse'));
    return features
      .slice(0, MOST_FEATURES)
      .map(([feature, name], i) => describeFeature(name, feature, i === 0));
  }

  show(coordinate: Coordinate, content: readonly HTMLElement[], { pan = true } = {}): void {
    if (content.length === 0) return this.close();
    this.body.replaceChildren(...content);
    this.overlay.setPosition(coordinate);
    if (pan) this.overlay.panIntoView({ animation: { duration: 200 }, margin: 50 });
  }

  close(): void {
    this.overlay.setPosition(undefined);
  }
}
