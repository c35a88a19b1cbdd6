// What the user is looking at. None of it is part of a study.
import { signal } from '@preact/signals';
import type { Coordinate } from 'ol/coordinate.js';
import type { ComponentChildren } from 'preact';
import { ALL_LAYER_NAMES, definitionOf, type AnyLayerName } from '../../layers/index.js';

/** Of the side panel. */
export const page = signal('Findings');
export const openChart = signal<string | undefined>();
export const popup = signal<
  { coordinate: Coordinate; content: ComponentChildren; pans?: true } | undefined
>();
/** The key of a proposal. */
export const selected = signal<string | undefined>();
export const visibleLayers = signal(new Set(ALL_LAYER_NAMES.filter((name) => definitionOf(name).visible)));

export function setVisible(names: readonly AnyLayerName[], isVisible: boolean): void {
  const others = [...visibleLayers.peek()].filter((name) => !names.includes(name));
  visibleLayers.value = new Set(isVisible ? [...others, ...names] : others);
}

export function selectProposal(key: string): void {
  selected.value = key;
  page.value = 'Proposals';
  popup.value = undefined;
}
