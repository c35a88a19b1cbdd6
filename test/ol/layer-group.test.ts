import { fromLonLat } from 'ol/proj.js';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { definitionOf, LAYER_NAMES } from '../../layers/index.js';
import { runStudy } from '../../src/index.js';
import { createLayerGroup, loadLayerGroup } from '../../src/ol/index.js';

const threshold = { lat: 39, lon: -100, elevationFt: 100 };
let result;
beforeAll(
  async () =>
    void (result = await runStudy({ runway: { threshold, stopEnd: { ...threshold, lon: -99.975 } } })),
);
afterEach(() => vi.unstubAllGlobals());

const byName = (group) =>
  Object.fromEntries(group.getLayersArray().map((layer) => [layer.get('name'), layer]));
const thresholdIn = (group) =>
  byName(group).facilities.getSource().getFeatureById('facilities.1').getGeometry().getCoordinates();

test("holds every feature of every layer, in the map's projection", () => {
  const group = createLayerGroup(result);
  for (const name of LAYER_NAMES)
    expect(byName(group)[name].getSource().getFeatures()).toHaveLength(result.layers[name].features.length);
  expect(thresholdIn(group)).toEqual(fromLonLat([-100, 39]));
  expect(thresholdIn(createLayerGroup(result, { projection: 'EPSG:4326' }))).toEqual([-100, 39]);
});

test('every kind that a study draws has a style of its own', () => {
  for (const name of LAYER_NAMES)
    for (const { properties } of result.layers[name].features)
      expect(Object.keys(definitionOf(name).kinds)).toContain(properties.kind);
});

test('shows only the layers asked for', () => {
  const shown = Object.entries(byName(createLayerGroup(result, { visible: ['surfaces'] }))).filter(
    ([name, layer]) => LAYER_NAMES.includes(name) && layer.getVisible(),
  );
  expect(shown.map(([name]) => name)).toEqual(['surfaces']);
});

test.each([
  { query: '', status: 404 },
  { query: '?sig=a/b', status: 403 },
])(
  'loads a folder that lacks a newer layer ($status), and names a folder that is none',
  async ({ query, status }) => {
    vi.stubGlobal('fetch', async (url) => {
      const name = url.endsWith(`.geojson${query}`) && /^out\/(.+)\.geojson/.exec(url)?.[1];
      return name && name !== 'scalloping'
        ? Response.json(result.layers[name])
        : new Response('', { status });
    });
    expect(thresholdIn(await loadLayerGroup(`out/${query}`))).toEqual(fromLonLat([-100, 39]));
    await expect(loadLayerGroup('elsewhere')).rejects.toThrow('elsewhere/runway.geojson');
  },
);
