import Overlay from 'ol/Overlay.js';
import type { Pixel } from 'ol/pixel.js';
import { createPortal, type VNode } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { definitionOf, featureStyle, styleOf, type AnyLayerName } from '../../layers/index.js';
import { number } from '../base/format.js';
import { swatch } from '../write/symbols.js';
import { spaced } from '../write/verdict.js';
import { view } from './map-view.js';
import { Drawn } from './parts.js';
import { popup } from './screen.js';

const MOST_FEATURES = 8;
/** Their values are codes, such as `power-line`. */
const CODED_FIELDS = ['role', 'status', 'type', 'facility', 'area'];

interface FoundFeature {
  layer: AnyLayerName;
  values: Record<string, unknown>;
}

/** Topmost first. */
export function featuresAt(pixel: Pixel): FoundFeature[] {
  const found = new Map<object, FoundFeature>();
  view.map.forEachFeatureAtPixel(
    pixel,
    (feature, layer) =>
      void found.set(feature, { layer: layer.get('name') as AnyLayerName, values: feature.getProperties() }),
    { hitTolerance: 4, layerFilter: (layer) => layer.get('name') !== undefined },
  );
  // A thin ellipse is seldom what was meant.
  return [...found.values()]
    .sort((a, b) => Number(a.values.kind === 'ellipse') - Number(b.values.kind === 'ellipse'))
    .slice(0, MOST_FEATURES);
}

function valueText(field: string, value: unknown, unit = ''): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'number')
    return `${number(value, Math.abs(value) < 100 ? 2 : 1)}${unit === '°' || unit === '%' ? unit : ` ${unit}`}`;
  if (field === 'surface') return styleOf('surfaces', String(value)).title;
  return CODED_FIELDS.includes(field) ? spaced(String(value)) : String(value);
}

/** Its numbers, paragraph and basis. */
export function FeatureFacts({ layer, values, isOpen }: FoundFeature & { isOpen: boolean }): VNode {
  const { fields, geometry } = definitionOf(layer);
  const all: Record<string, { title: string; unit?: string }> = {
    ...fields,
    paragraph: { title: 'Paragraph' },
    basis: { title: 'Basis' },
  };
  return (
    <details open={isOpen}>
      <summary>
        <Drawn
          markup={swatch(
            featureStyle(layer, (field) => values[field]),
            geometry,
          )}
        />
        {String(values.label)}
      </summary>
      <table>
        {Object.entries(all)
          .filter(([field]) => values[field] != null)
          .map(([field, { title, unit }]) => (
            <tr key={field}>
              <th>{title}</th>
              <td>{valueText(field, values[field], unit)}</td>
            </tr>
          ))}
      </table>
    </details>
  );
}

export function Popup(): VNode {
  const shown = popup.value;
  const close = (): void => void (popup.value = undefined);
  const overlay = useMemo(() => {
    const element = document.createElement('div');
    const made = new Overlay({ element, positioning: 'bottom-center', offset: [0, -12] });
    view.map.addOverlay(made);
    addEventListener('keydown', ({ key }) => key === 'Escape' && close());
    return made;
  }, []);
  useLayoutEffect(() => {
    overlay.setPosition(shown?.coordinate);
    if (shown?.pans) overlay.panIntoView({ animation: { duration: 200 }, margin: 50 });
  }, [shown]);
  return createPortal(
    shown && (
      <div class="popup answer" key={shown.coordinate}>
        <button class="close" aria-label="Close" onClick={close}>
          ×
        </button>
        {shown.content}
      </div>
    ),
    overlay.getElement()!,
  );
}
