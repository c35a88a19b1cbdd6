// What the stored numbers mean: whether they are heights at all, their scale and their unit.
import { InputError } from '../../base/errors.js';
import { list } from '../../base/format.js';
import type { Crs } from '../../geo/crs.js';
import type { LengthUnit } from '../../geo/units.js';
import type { Scaling } from './block.js';
import type { Directory } from './directory.js';
import { verticalUnitsOf } from './geokeys.js';
import type { Sources } from './georeference.js';
import { bandNotesOf } from './sidecars.js';

/** By photometric interpretation. */
const PICTURES: Record<number, string> = { 2: 'RGB', 3: 'palette', 5: 'CMYK', 6: 'YCbCr', 8: 'Lab' };
const UNIT_NAMES: [RegExp, LengthUnit][] = [
  [/^(m|met(er|re)s?)$/, 'm'],
  [/^(us(survey)?(ft|foot|feet)|(ft|foot|feet)us|survey(ft|foot|feet))$/, 'us-ft'],
  [/^(int(ernationa)?l)?(ft|foot|feet)(int(ernationa)?l)?$/, 'ft'],
];
const SMALL_UNITS: [RegExp, perMetre: number][] = [
  [/^(dm|decimet(er|re)s?)$/, 10],
  [/^(cm|centimet(er|re)s?)$/, 100],
  [/^(mm|millimet(er|re)s?)$/, 1000],
];

export async function refusePictures(directory: Directory): Promise<void> {
  const bits = (await directory.number('BitsPerSample')) ?? 1;
  const bands = (await directory.number('SamplesPerPixel')) ?? 1;
  const photometric = (await directory.number('PhotometricInterpretation')) ?? 1;
  // A grid of wider numbers has its color table only for display.
  if (photometric === 3 && bits > 8) return;
  const kind =
    PICTURES[photometric] ??
    (bits === 1 ? 'black and white' : bits === 8 && bands >= 3 ? `${bands} bands` : '');
  if (kind) {
    throw new InputError(`this is a picture (${kind}), not a grid of heights. Use the DEM itself.`, {
      file: directory.source.name,
    });
  }
}

/** The scaling, and the unit that the band's own notes give it. */
export async function readScaling(
  sources: Sources,
): Promise<{ scaling: Scaling; unit: LengthUnit | undefined }> {
  const { file, directory, aux, warnings } = sources;
  const notes = bandNotesOf((await directory.text('GDAL_METADATA')) ?? '');
  const parse = (what: string, text: string | undefined): number | undefined => {
    const word = text?.replaceAll('\0', '').trim().replace(',', '.');
    if (!word) return undefined;
    if (/nan|#ind/i.test(word)) return NaN;
    if (/inf/i.test(word)) return word.startsWith('-') ? -Infinity : Infinity;
    if (!Number.isNaN(Number(word))) return Number(word);
    throw new InputError(`its ${what}, "${word.slice(0, 40)}", is not a number. Export it again.`, { file });
  };
  const nodata = parse('nodata value', aux.nodata ?? (await directory.text('GDAL_NODATA')));
  let scale = parse('scale', aux.scale ?? notes.scale);
  let offset = parse('offset', aux.offset ?? notes.offset);
  if (scale === undefined && offset === undefined) [scale, offset] = await taggedScaling(sources);
  [scale, offset] = [scale ?? 1, offset ?? 0];
  if (!scale || !Number.isFinite(scale + offset)) {
    throw new InputError(`a scale of ${scale} and an offset of ${offset} give no heights. Export it again.`, {
      file,
    });
  }

  const unitName = aux.unit ?? notes.unit;
  const plain = unitName?.toLowerCase().replace(/[^a-z]/g, '') ?? '';
  const perMetre = SMALL_UNITS.find(([pattern]) => pattern.test(plain))?.[1];
  if (perMetre) return { scaling: { nodata, scale: scale / perMetre, offset: offset / perMetre }, unit: 'm' };
  const unit = UNIT_NAMES.find(([pattern]) => pattern.test(plain))?.[1];
  if (unitName && !unit)
    warnings.push(`Its unit, "${unitName.slice(0, 40)}", is not a known unit of height.`);
  return { scaling: { nodata, scale, offset }, unit };
}

/** The third axis of the tie point and the cell size, which counts only beside a vertical system. */
async function taggedScaling({ directory, keys, doubts }: Sources): Promise<[number?, number?]> {
  const scale = (await directory.numbers('ModelPixelScale'))?.[2];
  const [, , stored = 0, , , height = 0] = (await directory.numbers('ModelTiepoint')) ?? [];
  if (!scale || keys.vertical === 'none') return [];
  const offset = height - stored * scale;
  if (keys.vertical === 'v1.1') return [scale, offset];
  if (scale !== 1 || offset !== 0)
    doubts.push(`Its GeoTIFF 1.0 tags scale heights by ${scale} and add ${offset}, which are ignored.`);
  return [];
}

/** Undefined where nothing declares one, or where the declarations contradict each other. */
export async function declaredVerticalUnit(
  { file, keys, warnings }: Sources,
  bandUnit: LengthUnit | undefined,
  crs: Crs | undefined,
  crsIsGiven: boolean,
): Promise<LengthUnit | undefined> {
  if (crsIsGiven && crs?.verticalUnit) return crs.verticalUnit;
  const keyed = await verticalUnitsOf(keys, file).catch((error: unknown) =>
    crsIsGiven ? [] : Promise.reject(error),
  );
  const units = [...new Set([...keyed, crs?.verticalUnit, bandUnit])].filter((unit) => unit !== undefined);
  if (units.length < 2 || !units.includes('m')) return units[0];
  warnings.push(`It declares its heights in both ${list(units)}, so neither is trusted.`);
  return undefined;
}
