// The script of map.html.
import type { Result } from '../results/result.js';
import type { Review } from '../review/review-result.js';
import type { MapData } from '../write/map-page.js';
import { el } from './dom.js';
import { showReview } from './review-map.js';
import { Shell } from './shell.js';

const { result, hillshades, notices } = JSON.parse(
  document.getElementById('map-data')!.textContent,
) as MapData<Result | Review>;
const tools = notices.length > 0 ? el('p', { className: 'message' }, notices.join(' ')) : undefined;
const shell = 'proposals' in result ? showReview(result, tools) : new Shell({ tools });
if (!('proposals' in result)) shell.show(result);
void shell.view.backdrop.showHillshades(hillshades);
