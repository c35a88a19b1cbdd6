import { InputError } from '../../base/errors.js';
import { extensionOf, findSidecar, isUrl, readWhole, type Files } from '../../base/files.js';
import type { GeoTransform } from '../../terrain/raster.js';
import { decodeText } from '../text.js';

const MAX_SIDECAR_BYTES = 2 ** 24;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', quot: '"', apos: "'", amp: '&' };

/** What GDAL records of the first band, in its own TIFF tag or in an .aux.xml file. All as text. */
export interface BandNotes {
  nodata?: string;
  scale?: string;
  offset?: string;
  unit?: string;
}

export interface AuxXml extends BandNotes {
  crs?: string;
  geoTransform?: GeoTransform;
  /** Whether ArcGIS or GDAL has placed it by control points, which stand over the TIFF's own position. */
  isMoved?: boolean;
}

/** The files beside one GeoTIFF. `used` lists those that were read. */
export class Sidecars {
  readonly used: string[] = [];

  constructor(
    private readonly files: Files,
    private readonly path: string,
  ) {}

  /** `*` in an extension stands for the GeoTIFF's own. */
  async find(...extensions: string[]): Promise<string | undefined> {
    // Each would cost a request, and a GeoTIFF on a server is made to stand alone.
    if (isUrl(this.path)) return undefined;
    const own = extensionOf(this.path);
    const path = await findSidecar(
      this.files,
      this.path,
      extensions.map((each) => each.replace('*', own)),
    );
    if (path) this.used.push(path);
    return path;
  }

  async text(...extensions: string[]): Promise<{ path: string; text: string } | undefined> {
    const path = await this.find(...extensions);
    if (!path) return undefined;
    const bytes = await readWhole(await this.files.open(path), MAX_SIDECAR_BYTES);
    return { path, text: decodeText(bytes, path).text };
  }

  async worldFile(): Promise<GeoTransform | undefined> {
    const found = await this.text('tfw', '*w', 'wld');
    if (!found) return undefined;
    const words = found.text.split(/\s+/).filter(Boolean);
    const numbers = words.map((word) => Number(word.replace(/,$/, '').replace(',', '.')));
    const [xPerCol, yPerCol, xPerRow, yPerRow, x, y] = sixNumbers(numbers.slice(0, 6), found.path);
    // A world file places the centre of the first cell.
    return [x - (xPerCol + xPerRow) / 2, xPerCol, xPerRow, y - (yPerCol + yPerRow) / 2, yPerCol, yPerRow];
  }

  async auxXml(): Promise<AuxXml> {
    const found = await this.text('*.aux.xml');
    if (!found) return {};
    if (!/<\/PAMDataset>|<PAMDataset\s*\/>/.test(found.text)) {
      throw new InputError('the file is cut short or damaged. Restore it, or remove it.', {
        file: found.path,
      });
    }
    const xml = found.text.replace(/<!--.*?(-->|$)/gs, '');
    const band = elements(xml, 'PAMRasterBand').find(({ attributes }) => /band=["']1["']/.test(attributes));
    const transform = textOf(xml, 'GeoTransform')
      ?.split(',')
      .map((word) => (word.trim() ? Number(word) : NaN));
    return {
      crs: textOf(xml, 'SRS') ?? textOf(xml, 'WKT'),
      geoTransform: transform && sixNumbers(transform, found.path),
      isMoved: /<(SourceGCPs|CoeffX)[^>]*>\s*<Double/.test(xml) || (!transform && /<GCP\s/.test(xml)),
      nodata: textOf(band?.content, 'NoDataValue'),
      scale: textOf(band?.content, 'Scale'),
      offset: textOf(band?.content, 'Offset'),
      unit: textOf(band?.content, 'UnitType'),
    };
  }
}

/** From the GDAL_METADATA tag. */
export function bandNotesOf(xml: string): BandNotes {
  const items = elements(xml, 'Item').filter(({ attributes }) => /sample=["']0["']/.test(attributes));
  const item = (role: string): string | undefined =>
    items.find(({ attributes }) => new RegExp(`role=["']${role}["']`, 'i').test(attributes))?.content.trim();
  return { scale: item('scale'), offset: item('offset'), unit: item('unittype') };
}

function sixNumbers(numbers: number[], file: string): GeoTransform {
  if (numbers.length !== 6 || !numbers.every(Number.isFinite)) {
    throw new InputError("the grid's position must be six numbers. Export the file again.", { file });
  }
  return numbers as unknown as GeoTransform;
}

/** Enough XML for GDAL's flat, machine-written records; in one pass, however they are damaged. */
function elements(xml: string, name: string): { attributes: string; content: string }[] {
  return xml
    .split(new RegExp(`<${name}(?=[\\s>])`))
    .slice(1)
    .map((rest) => {
      const [open, close] = [rest.indexOf('>'), rest.indexOf(`</${name}>`)];
      return { attributes: rest.slice(0, open), content: close < 0 ? '' : rest.slice(open + 1, close) };
    });
}

function textOf(xml: string | undefined, name: string): string | undefined {
  const content = elements(xml ?? '', name)[0]?.content.trim();
  return content?.replace(/&(lt|gt|quot|apos|amp);/g, (_, entity: string) => ENTITIES[entity]!) || undefined;
}
