// The page that map.html and the workbench share.
import type { Coordinate } from 'ol/coordinate.js';
import olCss from 'ol/ol.css';
import type { Pixel } from 'ol/pixel.js';
import type { AnyLayerName, Layer } from '../../layers/index.js';
import type { Finding } from '../results/finding.js';
import type { Result } from '../results/result.js';
import { DISCLAIMER, facilityLines, verdictOf } from '../write/verdict.js';
import { ChartDrawer } from './chart-drawer.js';
import { el, tabs } from './dom.js';
import { describeFinding, FindingsPanel } from './findings-panel.js';
import { LayerPanel } from './layer-panel.js';
import { MapView } from './map-view.js';
import { Popup } from './popup.js';
import css from './style.css';

/** The layer that shows each finding's subject, where it may be off. */
const LAYERS_FOR: [RegExp, AnyLayerName][] = [
  [/grading|interference|slope$/, 'grading-zones'],
  [/jet-blast|vegetation|clear-zone/, 'protection-areas'],
  [/^(obstructions|terrain)\.|ofz|pocs|approach-surface/, 'surfaces'],
  [/^signal\.course/, 'reflectors'],
  [/^signal/, 'bend-sources'],
];

export interface ShellOptions {
  /** More pages for the side panel, before and after the findings and the layers. */
  firstPages?: Record<string, HTMLElement>;
  pages?: Record<string, HTMLElement>;
  /** Stays in sight above the findings. */
  tools?: HTMLElement;
  /** The fields of the system on screen. With them, its summary moves from the header to the page of findings. */
  fields?: HTMLElement;
  openChart?: string;
  /** Whether a click belongs to a tool, and so opens no popup. */
  takesClick?: (pixel: Pixel) => boolean;
  /** Adds to what a click on the map shows. */
  onClick?: (coordinate: Coordinate) => HTMLElement | undefined;
}

export class Shell {
  readonly view = new MapView();
  readonly popup = new Popup(this.view.map);
  readonly showPage: (title: string) => void;
  readonly header = el('header', {}, el('h1', {}, 'ILS siting workbench'));
  readonly summary = el('div', { className: 'summary' });
  readonly findings = new FindingsPanel((finding) => this.goTo(finding));
  private readonly layerPanel = new LayerPanel(this.view);
  readonly charts: ChartDrawer;

  constructor({ firstPages, pages, tools, fields, openChart, takesClick, onClick }: ShellOptions = {}) {
    const findingsPage = fields
      ? el('div', { className: 'page system' }, this.summary, fields, this.findings.element)
      : this.findings.element;
    const allPages = {
      ...firstPages,
      Findings: findingsPage,
      Layers: this.layerPanel.element,
      ...pages,
    };
    const { bar, show } = tabs(allPages);
    this.showPage = show;
    this.charts = new ChartDrawer(openChart);
    document.head.append(el('style', {}, olCss, css));
    document.body.append(
      el(
        'aside',
        {},
        this.header,
        !fields && this.summary,
        tools,
        bar,
        ...Object.values(allPages),
        el('footer', {}, DISCLAIMER),
      ),
      el('main', {}, this.view.element, this.charts.element),
      this.layerPanel.legend,
    );
    show('Findings');
    this.view.map.on('singleclick', ({ pixel, coordinate }) => {
      if (takesClick?.(pixel)) return this.popup.close();
      const extra = onClick?.(coordinate);
      // The workbench gives the limit at the very place, so the band's lower figure would only confuse.
      const features = this.popup.featuresAt(pixel, { withBands: !extra });
      this.popup.show(coordinate, [...(extra ? [extra] : []), ...features]);
    });
  }

  /** `changed` are the layers to draw again. */
  show(result: Result, changed: Partial<Record<AnyLayerName, Layer>> = result.layers): void {
    const { status, headline } = verdictOf(result.findings);
    const facts = facilityLines(result)
      .slice(1)
      .flatMap(([name, text]) => [el('dt', {}, name), el('dd', {}, text)]);
    this.header.replaceChildren(
      el('h1', {}, result.name),
      el('small', {}, `Runway ${result.runway.id}, Category ${result.category}, under FAA Order 6750.16E`),
    );
    this.summary.replaceChildren(
      el('p', { className: `verdict ${status}` }, headline),
      el('dl', {}, ...facts),
    );
    this.findings.show(result.findings, result.warnings);
    this.showLayers(changed);
    this.charts.show(result);
    if (!this.view.setRunway(result.runway)) return;
    this.popup.close();
    this.view.fit(this.view.layers.extentOf(), 0);
  }

  showLayers(layers: Partial<Record<AnyLayerName, Layer>>): void {
    this.view.layers.show(layers);
    this.layerPanel.show(layers);
  }

  private goTo(finding: Finding): void {
    const [, layer] = LAYERS_FOR.find(([pattern]) => pattern.test(finding.id)) ?? [];
    if (layer) this.view.layers.byName[layer].setVisible(true);
    const coordinate = this.view.fromLonLat(finding.lonLat!);
    this.popup.show(coordinate, describeFinding(finding), { pan: false });
    this.view.zoomTo(coordinate);
  }
}
