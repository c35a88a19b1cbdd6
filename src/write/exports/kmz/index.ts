// One KML document, with a folder for each group and layer of the catalogue, zipped with its icons.
import { strToU8, zipSync } from 'fflate';
import {
  definitionOf,
  featureStyle,
  fieldsOf,
  GROUPS,
  layersIn,
  rowsOf,
  type LayerFeature,
  type Layers,
  type ReviewLayerName,
} from '../../../../layers/index.js';
import { groupBy } from '../../../base/collections.js';
import { number, round } from '../../../base/format.js';
import { markup, type Markup } from '../../../base/markup.js';
import { METRES_PER_FOOT } from '../../../geo/units.js';
import type { OutputFile } from '../../output-file.js';
import { elevationOf, featuresOf, warnIfFlat, type Source } from '../source.js';
import { featureGeometry, surfaceGeometry } from './geometry.js';
import { iconFiles } from './icons.js';
import { StyleSheet } from './styles.js';

/** Google Earth slows to a crawl with many more placemarks than this. */
const MOST_OBSTACLES = 10_000;

/** Penetrations from the deepest, then the objects not assessed, then the clear ones from the closest. */
function concernOf({ properties: { kind, penetrationFt } }: LayerFeature): number {
  if (kind === 'not-assessed') return Number.MIN_VALUE;
  const aboveFt = (penetrationFt as number | null) ?? -Number.MAX_VALUE;
  return kind === 'penetration' ? 1 + aboveFt : Math.min(aboveFt, 0);
}

function shownObstacles({ result, warn }: Source): LayerFeature[] {
  const rows = rowsOf(result.layers.obstacles);
  if (rows.length > MOST_OBSTACLES)
    warn(
      `study.kmz holds only the ${number(MOST_OBSTACLES)} worst of the ${number(rows.length)} obstacles, so that Google Earth can open it. obstacles.csv holds them all.`,
    );
  const concerns = Float64Array.from(featuresOf(result.layers.obstacles), concernOf);
  return Array.from(concerns.keys())
    .sort((a, b) => concerns[b]! - concerns[a]!)
    .slice(0, MOST_OBSTACLES)
    .map((i) => rows.at(i)!);
}

/** A description is HTML inside XML, so its text is escaped twice. Google Earth would also expand $[name]. */
const description = ({ text }: Markup): Markup =>
  markup`<Snippet maxLines="0"></Snippet><description>${text.replaceAll('$', '&#36;')}</description>`;

function balloon(name: ReviewLayerName, { properties }: LayerFeature, layers: Layers): Markup {
  const rows = Object.entries(fieldsOf(name, layers)).map(([field, { title, unit }]) => {
    const value = properties[field] ?? null;
    if (value === null || field === 'label') return null;
    const text =
      typeof value === 'number'
        ? `${number(value, 2)}${unit ? `${/^[°%]/.test(unit) ? '' : ' '}${unit}` : ''}`
        : typeof value === 'boolean'
          ? ['no', 'yes'][Number(value)]
          : value;
    return markup`<tr><td>${title}</td><td>${text}</td></tr>`;
  });
  return description(markup`<h3>${properties.label}</h3><table>${rows}</table>`);
}

/** Looking down the runway from the approach. */
function openingView({ result: { runway }, scene }: Source): Markup {
  const [lon, lat] = scene.frame.toLonLat(runway.lengthFt / 4, 0);
  return markup`<LookAt><longitude>${round(lon, 6)}</longitude><latitude>${round(lat, 6)}</latitude><heading>${round(runway.bearingDeg, 1)}</heading><tilt>60</tilt><range>${round(1.5 * runway.lengthFt * METRES_PER_FOOT)}</range></LookAt>`;
}

function kmlOf(source: Source, obstacles: LayerFeature[]): string {
  const { result, scene } = source;
  const styles = new StyleSheet();
  // The scene's surfaces come in the layer's order.
  const solids = groupBy(scene.surfaces(), ({ label }) => label);

  function placemark(name: ReviewLayerName, feature: LayerFeature, isShown: boolean): Markup {
    const { id, properties } = feature;
    const facets = name === 'surfaces' ? solids.get(properties.label)?.shift()?.facets : undefined;
    const style = featureStyle(name, (field) => properties[field]);
    const geometry = facets
      ? surfaceGeometry(scene.frame, facets)
      : featureGeometry(feature.geometry, elevationOf(name, feature));
    return markup`<Placemark id="${id}"><name>${properties.label}</name><visibility>${Number(isShown)}</visibility>${balloon(name, feature, result.layers)}<styleUrl>${styles.urlOf(style, facets !== undefined)}</styleUrl>${geometry}</Placemark>\n`;
  }

  // The surfaces are what one opens a globe to see.
  const isShown = (name: ReviewLayerName): boolean => definitionOf(name).visible || name === 'surfaces';

  const layers = new Map(layersIn(result.layers));

  function layerFolder(name: ReviewLayerName): Markup {
    const { title, description: about } = definitionOf(name);
    const features = name === 'obstacles' ? obstacles : layers.get(name)!.features;
    const total = rowsOf(layers.get(name)!).length;
    const cut = features.length < total && ` (the worst ${number(features.length)} of ${number(total)})`;
    return markup`<Folder><name>${title}${cut}</name><visibility>${Number(isShown(name))}</visibility>${description(markup`${about}`)}\n${features.map((feature) => placemark(name, feature, isShown(name)))}</Folder>\n`;
  }

  const drawn = [...layers.keys()].filter((name) => rowsOf(layers.get(name)!).length > 0).reverse();
  const folders = GROUPS.toReversed().map((group) => {
    const names = drawn.filter((name) => definitionOf(name).group === group);
    if (names.length === 1 && definitionOf(names[0]!).title === group) return layerFolder(names[0]!);
    return (
      names.length > 0 &&
      markup`<Folder><name>${group}</name><visibility>${Number(names.some(isShown))}</visibility>\n${names.map(layerFolder)}</Folder>\n`
    );
  });
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>${result.name}</name><open>1</open>${openingView(source)}
${styles.elements}${folders}</Document></kml>
`.text;
}

export function kmzFile(source: Source): OutputFile {
  warnIfFlat(source);
  const obstacles = shownObstacles(source);
  return {
    name: 'study.kmz',
    content: () =>
      zipSync(
        { 'doc.kml': strToU8(kmlOf(source, obstacles)), ...iconFiles() },
        // A zip's dates are local, so this gives the same bytes in every time zone.
        { mtime: new Date(2000, 0, 1) },
      ),
  };
}
