// Someone else's map, with a study's layers added. Run `npm start`, then `npm run example:folder`, and open
// http://127.0.0.1:8000/examples/output-folder/.
import Map from 'ol/Map.js';
import 'ol/ol.css';
import { loadLayerGroup } from 'ils-siting/ol';

const map = new Map({ target: 'map', layers: [/* your own layers */] });

const siting = await loadLayerGroup('/out/fable-field');
map.addLayer(siting);
map.getView().fit(siting.get('airfieldExtent'), { padding: [40, 40, 40, 40] });
