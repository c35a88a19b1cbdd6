// A hillshade as a raster that QGIS and GDAL can place.
import type { Position } from 'geojson';
import { markup, type Markup } from '../../base/markup.js';
import type { OutputFile } from '../output-file.js';
import type { ShadedImage } from '../png.js';
import type { LayerStyle } from './layer-style.js';
import { WGS84, type QgisCrs } from './local-crs.js';

export const HILLSHADE_STYLE: LayerStyle = {
  attributes: markup`labelsEnabled="0"`,
  body: markup`<pipe>
<rasterrenderer type="singlebandgray" grayBand="1" gradient="BlackToWhite" opacity="1" alphaBand="-1"><contrastEnhancement><minValue>0</minValue><maxValue>255</maxValue><algorithm>StretchToMinimumMaximum</algorithm></contrastEnhancement></rasterrenderer>
<rasterresampler zoomedInResampler="bilinear" zoomedOutResampler="bilinear" maxOversampling="2"/>
</pipe>\n`,
};

export interface QgisHillshade {
  /** Of its files, before the extension. */
  name: string;
  title: string;
  crs: Markup;
  files: OutputFile[];
}

/** A world file is affine. That is exact in degrees for a grid in degrees, and closest in feet for any other. */
function bestCrs({ corners: [origin, across, down] }: ShadedImage, local: QgisCrs): QgisCrs {
  const isInDegrees = Math.abs(across![1]! - origin![1]!) + Math.abs(down![0]! - origin![0]!) < 1e-6;
  return isInDegrees ? WGS84 : local;
}

function worldFile({ width, height, corners }: ShadedImage, crs: QgisCrs): string {
  const [origin, across, down] = corners.map<Position>(crs.project) as [Position, Position, Position];
  // GDAL resamples a grid that is turned at all, so rounding noise must not look like a turn.
  const step = (to: number[], pixels: number): number[] => {
    const span = to.map((value, i) => value - origin[i]!);
    return span.map((part) => (Math.abs(part) < 1e-5 * Math.hypot(...span) ? 0 : part / pixels));
  };
  const [column, row] = [step(across, width), step(down, height)];
  const firstCentre = origin.map((value, i) => value + (column[i]! + row[i]!) / 2);
  return [...column, ...row, ...firstCentre].map((value) => `${value.toFixed(12)}\n`).join('');
}

export function hillshadeOf(image: ShadedImage, index: number, local: QgisCrs): QgisHillshade {
  const name = `hillshade-${index + 1}`;
  const crs = bestCrs(image, local);
  return {
    name,
    title: `Hillshade ${index + 1}`,
    crs: crs.element,
    files: [
      { name: `${name}.png`, content: () => image.png },
      { name: `${name}.pgw`, content: () => worldFile(image, crs) },
      {
        name: `${name}.png.aux.xml`,
        content: () => markup`<PAMDataset><SRS>${crs.wkt}</SRS></PAMDataset>\n`.text,
      },
    ],
  };
}
