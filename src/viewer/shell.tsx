// The page that map.html and the workbench share.
import olCss from 'ol/ol.css';
import { render, type ComponentChildren, type VNode } from 'preact';
import type { Review } from '../review/review-result.js';
import { DISCLAIMER } from '../write/verdict.js';
import { ChartDrawer } from './chart-drawer.js';
import { Conclusion } from './conclusion.js';
import { LayersPage, Legend } from './layers.js';
import type { ShownLayers } from './map-view.js';
import { Tabs } from './parts.js';
import { page } from './screen.js';
import css from './style.css';
import type { Subject } from './subject.js';

export interface ShellProps {
  name: string;
  subject: Subject | undefined;
  review: Review | undefined;
  /** For the switches and the legend. */
  layers: ShownLayers;
  /** Unless it is `current`, each element of the class `answer` is marked as out of date, but for the `fresh` ones. */
  state?: 'current' | 'checking' | 'refused' | 'empty';
  isGroundFresh?: boolean;
  /** Beside the name. */
  tools: ComponentChildren;
  /** Of the side panel, by title. */
  pages: Record<string, ComponentChildren>;
  map: VNode;
}

export function Shell(props: ShellProps): VNode {
  const { name, subject, review, layers, state = 'current', isGroundFresh, tools, map } = props;
  const pages: ShellProps['pages'] = { ...props.pages, Layers: <LayersPage layers={layers} /> };
  return (
    <div class="app" data-state={state}>
      <header>
        <h1>{name}</h1>
        {tools}
      </header>
      <aside>
        <Conclusion subject={subject} review={review} />
        <Tabs
          label="Panels"
          titles={Object.keys(pages)}
          chosen={page.value}
          onChosen={(title) => (page.value = title)}
        />
        <div class="page" key={page.value} role="tabpanel" aria-label={page.value}>
          {pages[page.value]}
        </div>
        <footer>{DISCLAIMER}</footer>
      </aside>
      <main>
        {map}
        <ChartDrawer result={subject?.result} isGroundFresh={isGroundFresh} />
      </main>
      <Legend layers={layers} />
    </div>
  );
}

interface SystemPickerProps {
  names: readonly string[];
  chosen: number;
  onChosen(index: number): void;
}

export function SystemPicker({ names, chosen, onChosen }: SystemPickerProps): VNode | null {
  if (names.length < 2) return null;
  return (
    <select
      aria-label="System"
      value={chosen}
      onChange={({ currentTarget }) => onChosen(currentTarget.selectedIndex)}
    >
      {names.map((name, i) => (
        <option value={i}>ILS of runway {name}</option>
      ))}
    </select>
  );
}

export function NotStudied({ review }: { review: Review | undefined }): VNode[] | undefined {
  return review?.notStudied.map(({ system, reason }) => (
    <p class="note fail answer">{`Runway ${system} was not studied: ${reason}`}</p>
  ));
}

export function showPage(app: VNode): void {
  document.head.append(Object.assign(document.createElement('style'), { textContent: olCss + css }));
  render(app, document.body.appendChild(document.createElement('div')));
}
