// A map that computes its layers in the browser. Run `npm run example:map`, and open the address that it prints.
import * as ils from 'ils-siting';
import { createLayer } from 'ils-siting/ol';
import Feature from 'ol/Feature.js';
import LineString from 'ol/geom/LineString.js';
import Point from 'ol/geom/Point.js';
import Translate from 'ol/interaction/Translate.js';
import LayerGroup from 'ol/layer/Group.js';
import VectorLayer from 'ol/layer/Vector.js';
import Map from 'ol/Map.js';
import 'ol/ol.css';
import { useGeographic } from 'ol/proj.js';
import VectorSource from 'ol/source/Vector.js';
import View from 'ol/View.js';

useGeographic();
const runway = {
  threshold: { position: [-99.5, 38.6], elevationFt: 2200 },
  stopEnd: { position: [-99.47563, 38.602], elevationFt: 2214 },
};
const mast = new Feature(new Point([-99.4967, 38.60138]));
const centerline = new Feature(new LineString([runway.threshold.position, runway.stopEnd.position]));
/** What has been dropped so far. */
const data = { dem: undefined, features: undefined, stands: false };

const plainLayer = (feature, style, zIndex) =>
  new VectorLayer({ source: new VectorSource({ features: [feature] }), style, zIndex });
const mastLayer = plainLayer(mast, { 'circle-radius': 8, 'circle-fill-color': '#1a1a1a' }, 100);
const [shapes, measured] = [new LayerGroup(), new LayerGroup()];
const map = new Map({
  target: 'map',
  layers: [
    plainLayer(centerline, { 'stroke-color': '#6b7280', 'stroke-width': 6 }, 0),
    shapes,
    measured,
    mastLayer,
  ],
  view: new View({ center: [-99.501, 38.6008], zoom: 16.5 }),
});

const element = (id) => document.getElementById(id);
const listItem = (textContent) => Object.assign(document.createElement('li'), { textContent });

function show(group, collections) {
  group.getLayers().clear();
  group.getLayers().extend(collections.map((collection) => createLayer(collection)));
  const layers = [...shapes.getLayersArray(), ...measured.getLayersArray()];
  const counts = layers.map((layer) => `${layer.get('title')}: ${layer.getSource().getFeatures().length}`);
  element('layers').replaceChildren(...counts.map(listItem));
  element('warnings').replaceChildren(
    ...[...new Set(layers.flatMap((layer) => layer.get('warnings')))].map(listItem),
  );
}

let site;

/** Quick enough to follow a drag. */
function drawShapes() {
  const position = mast.getGeometry().getCoordinates();
  site = ils.ilsSite({ runway, glideSlope: { position, type: 'null-reference' } });
  show(measured, []);
  show(shapes, [ils.criticalAreas(site), ils.fresnelZones(site), ils.markerBoxes(site)]);
}

async function measure() {
  const [measuredSite, { dem, features }] = [site, data];
  const collections = [];
  if (dem) {
    const high = await ils.terrainPenetrations(measuredSite, dem);
    collections.push(await ils.roughness(measuredSite, dem), high, high.gaps);
  }
  if (features) {
    collections.push(await ils.incursions(measuredSite, features, { dem }));
    if (data.stands) collections.push(await ils.obstaclePenetrations(measuredSite, features, { dem }));
  }
  // The mast may have moved, or more files come, in the meantime.
  if (site === measuredSite && data.dem === dem && data.features === features) show(measured, collections);
}

async function takeFiles(files) {
  const tiffs = files.filter(({ name }) => /\.tiff?$/i.test(name));
  const others = files.filter((file) => !tiffs.includes(file));
  if (tiffs.length > 0) data.dem = await ils.readDem(tiffs);
  if (others.length > 0) {
    const role = element('role').value;
    data.features = await ils.readFeatures(others, { role });
    data.stands = ['building', 'obstacle'].includes(role);
  }
  await measure();
}

/** Shows what is wrong with the user's input on the page. */
const reporting = (work) => async (event) => {
  element('problem').textContent = '';
  try {
    await work(event);
  } catch (error) {
    if (!(error instanceof ils.InputError)) throw error;
    element('problem').textContent = error.message;
  }
};

const drag = new Translate({ layers: [mastLayer] });
drag.on('translating', reporting(drawShapes));
drag.on('translateend', reporting(measure));
map.addInteraction(drag);
element('files').onchange = reporting(({ target }) => takeFiles([...target.files]));
document.body.ondragover = (event) => event.preventDefault();
document.body.ondrop = reporting((event) => {
  event.preventDefault();
  return takeFiles([...event.dataTransfer.files]);
});
drawShapes();
