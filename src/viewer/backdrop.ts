// What lies under the layers: the DEM's hillshade, and a base map that is fetched only once it is chosen.
import LayerGroup from 'ol/layer/Group.js';
import ImageLayer from 'ol/layer/Image.js';
import TileLayer from 'ol/layer/Tile.js';
import { fromLonLat } from 'ol/proj.js';
import ImageCanvas from 'ol/source/ImageCanvas.js';
import XYZ from 'ol/source/XYZ.js';
import { mapLongitude } from '../geo/units.js';
import type { MapData } from '../write/map-page.js';

export const BASE_MAPS = {
  imagery: {
    title: 'USGS imagery (online)',
    url: 'https://basemap.nationalmap.gov/arcgis/rest/services/USGSImageryOnly/MapServer/tile/{z}/{y}/{x}',
    attributions: 'USDA, USGS The National Map',
    maxZoom: 16,
  },
  streets: {
    title: 'OpenStreetMap (online)',
    url: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
    attributions: '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors',
    maxZoom: 19,
  },
};

export class Backdrop {
  readonly base = new TileLayer({ opacity: 0.8 });
  readonly shades = new LayerGroup();

  chooseBaseMap(name: string): void {
    const chosen = BASE_MAPS[name as keyof typeof BASE_MAPS] as (typeof BASE_MAPS)['streets'] | undefined;
    this.base.setSource(chosen ? new XYZ(chosen) : null);
    this.shades.setOpacity(chosen ? 0.25 : 1);
  }

  async showHillshades(hillshades: MapData['hillshades']): Promise<void> {
    const layers = await Promise.all(hillshades.toReversed().map(shadeLayer));
    this.shades.getLayers().clear();
    this.shades.getLayers().extend(layers);
  }
}

async function shadeLayer({
  url,
  width,
  height,
  corners,
}: MapData['hillshades'][number]): Promise<ImageLayer<ImageCanvas>> {
  const image = Object.assign(new Image(), { src: url });
  await image.decode();
  const [origin, across, down] = corners.map(([lon, lat]) =>
    fromLonLat([mapLongitude(lon!, corners[0]![0]!), lat!]),
  ) as [[number, number], [number, number], [number, number]];
  const source = new ImageCanvas({
    ratio: 1.2,
    // The DEM's grid is turned against the map's, so the image is drawn through its three corners.
    canvasFunction: ([left, , , top], resolution, pixelRatio, [canvasWidth, canvasHeight]) => {
      const canvas = Object.assign(document.createElement('canvas'), {
        width: canvasWidth,
        height: canvasHeight,
      });
      const scale = pixelRatio / resolution;
      const step = (to: [number, number], pixels: number): [number, number] => [
        (scale * (to[0] - origin[0])) / pixels,
        (scale * (origin[1] - to[1])) / pixels,
      ];
      const context = canvas.getContext('2d')!;
      context.setTransform(
        ...step(across, width),
        ...step(down, height),
        scale * (origin[0] - left!),
        scale * (top! - origin[1]),
      );
      context.drawImage(image, 0, 0);
      return canvas;
    },
  });
  return new ImageLayer({ source });
}
