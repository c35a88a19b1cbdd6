// map.html: the viewer's script and a study's results in one file that needs no server.
import { layersIn, rowsOf, type LayerFeature, type Layers } from '../../layers/index.js';
import { number } from '../base/format.js';
import { Markup, markup } from '../base/markup.js';
import { pathsIn, withFileNames } from '../results/file-names.js';
import type { Result } from '../results/result.js';
import type { Review } from '../review/review-result.js';
import { MOST_WORST, surveyObstacles } from './obstacle-survey.js';
import type { ShadedImage } from './png.js';

/** With the caps on outlines and obstacles, these keep the page under 10 MB. */
const MOST_CHARACTERS_IN_A_LAYER = 3_200_000;
const MOST_CONTEXT_CHARACTERS = 600_000;

export interface MapData<Subject extends Result | Review = Result> {
  result: Subject;
  hillshades: { url: string; width: number; height: number; corners: number[][] }[];
  /** What had to be left out. */
  notices: string[];
}

function leading(features: readonly LayerFeature[], mostCharacters: number): LayerFeature[] {
  let characters = 0;
  return features.filter((feature) => {
    const length = characters < mostCharacters ? JSON.stringify(feature).length : Infinity;
    return characters + length <= mostCharacters && (characters += length);
  });
}

/** The layers, cut to what a page can open at once. */
function lighten<All extends Layers>(layers: All): { layers: All; notices: string[] } {
  const notices: string[] = [];
  const entries = layersIn(layers).map(([name, layer]) => {
    const all = rowsOf(layer);
    const features =
      name === 'obstacles'
        ? surveyObstacles(layer).worst(MOST_WORST).reverse()
        : leading(
            layer.features,
            name.startsWith('airport') ? MOST_CONTEXT_CHARACTERS : MOST_CHARACTERS_IN_A_LAYER,
          );
    if (features.length < all.length)
      notices.push(
        `The map shows ${name === 'obstacles' ? 'the worst ' : ''}${number(features.length)} of the ${number(all.length)} features in ${name}.geojson.`,
      );
    return [name, { type: 'FeatureCollection', features }];
  });
  // The `areas` command adds a small layer of its own, which is kept as it is.
  return { layers: { ...layers, ...Object.fromEntries(entries) } as All, notices };
}

function dataUrl(png: Uint8Array): string {
  const pieces: string[] = [];
  for (let i = 0; i < png.length; i += 8192)
    pieces.push(String.fromCharCode.apply(null, png.subarray(i, i + 8192) as unknown as number[]));
  return `data:image/png;base64,${btoa(pieces.join(''))}`;
}

export function mapDataOf<Subject extends Result | Review>(
  result: Subject,
  images: readonly ShadedImage[],
): MapData<Subject> {
  const { layers, notices } = lighten(result.layers);
  return {
    result: { ...result, layers },
    hillshades: images.map(({ png, ...place }) => ({ ...place, url: dataUrl(png) })),
    notices,
  };
}

/** `script` is the built viewer. */
export function mapHtml(result: Result | Review, images: readonly ShadedImage[], script: string): string {
  const data = mapDataOf(result, images);
  const shown = { ...data, result: withFileNames(data.result, pathsIn(result)) };
  // No text in the data can close its script element.
  const json = JSON.stringify(shown).replaceAll('<', '\\u003c');
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${result.name}: ILS siting map</title><link rel="icon" href="data:,"></head>
<body><noscript>This map needs JavaScript. report.html has the same results without it.</noscript>
<script type="application/json" id="map-data">${new Markup(json)}</script>
<script>${new Markup(script)}</script></body></html>
`.text;
}
