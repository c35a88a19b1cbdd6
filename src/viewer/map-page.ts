// The script of map.html.
import type { MapData } from '../write/map-page.js';
import { el } from './dom.js';
import { Shell } from './shell.js';

const { result, hillshades, notices } = JSON.parse(
  document.getElementById('map-data')!.textContent,
) as MapData;
const shell = new Shell({
  tools: notices.length > 0 ? el('p', { className: 'message' }, notices.join(' ')) : undefined,
});
shell.show(result);
void shell.view.backdrop.showHillshades(hillshades);
