// How far each tile can be trusted, by what it shows of itself and of its neighbors.
import { groupBy } from '../../base/collections.js';
import { count, feet, round } from '../../base/format.js';
import { datumErrorFt } from '../../geo/vertical-datum.js';
import type { GeoTiff } from '../../read/geotiff/open.js';
import {
  defaultAccuracyFt,
  FINE_CELL_FT,
  gatherDems,
  PASSABLE_ACCURACY_FT,
  type DemMosaic,
  type Tile,
} from '../../terrain/dem.js';
import { findMisfits } from './levels.js';
import type { TerrainContext } from './open-dem.js';
import { stretchedFromFt } from './stretched.js';

/** The same tiles, grouped anew by their true cell size and accuracy. `statedFt` is the study's `accuracyFt`. */
export async function withTrueAccuracy(
  dems: DemMosaic[],
  statedFt: (tile: Tile) => number | undefined,
  context: TerrainContext,
): Promise<{ dems: DemMosaic[]; warnings: string[] }> {
  const notes: { name: string; text: string }[] = [];
  const sheets = dems.flatMap(({ tiles, lattice, cellFt, accuracyFt }, order) =>
    tiles.map((tile) => ({ tile, lattice, cellFt, accuracyFt, order })),
  );
  for (const sheet of sheets) {
    const { name, verticalDatum, format, spacingFt = 0 } = sheet.tile.raster as GeoTiff;
    const isSparse = spacingFt > FINE_CELL_FT;
    const oldCellFt = isSparse ? spacingFt : await stretchedFromFt(sheet, context);
    if (oldCellFt) {
      sheet.cellFt = oldCellFt;
      sheet.accuracyFt = statedFt(sheet.tile) ?? defaultAccuracyFt(oldCellFt);
      const text = isSparse
        ? `Its points lie about ${feet(spacingFt)} apart, so it is judged as a grid that coarse. If it is a design and not a survey, give its Surface the attribute state="proposed".`
        : `It shows the lattice of a grid with cells of about ${feet(oldCellFt)}, which was stretched to finer ones. It is judged as that coarse grid.`;
      notes.push({ name, text });
    }
    const stepFt = format.sampleType.startsWith('float')
      ? 0
      : Math.abs(format.scale) * sheet.tile.feetPerUnit;
    if (stepFt > sheet.accuracyFt) {
      sheet.accuracyFt = round(stepFt + 0.05, 2);
      notes.push({
        name,
        text: `Its heights go in steps of ${feet(stepFt, 1)}, so it is taken as no better than that.`,
      });
    }
    const datumFt = datumErrorFt(verticalDatum);
    if (datumFt > 0) {
      sheet.accuracyFt = round(sheet.accuracyFt + datumFt, 2);
      const text = `Its heights are in ${verticalDatum}, which lies up to ${feet(datumFt)} from NAVD 88, so that much was added to its accuracy. Convert them, for example with NOAA's VDatum.`;
      notes.push({ name, text });
    }
  }

  const misfits = await findMisfits(sheets, context);
  for (const sheet of sheets) {
    const misfit = misfits.get(sheet);
    if (!misfit) continue;
    const { aboveFt, of, isFill } = misfit;
    sheet.accuracyFt = Math.max(PASSABLE_ACCURACY_FT, Math.ceil(sheet.accuracyFt + Math.abs(aboveFt)));
    // Where they overlap, the tiles of its own DEM that are in step come first.
    sheet.order += 0.5;
    const outcome = isFill
      ? 'It holds only 0 there, which looks like a fill, so it is not used.'
      : `That suggests another vertical datum, so it is taken as good to ${feet(sheet.accuracyFt)}. Put them on one datum.`;
    const text = `It stands ${feet(Math.abs(aboveFt), 1)} ${aboveFt > 0 ? 'above' : 'below'} ${of}. ${outcome}`;
    notes.push({ name: sheet.tile.raster.name, text });
  }
  if (notes.length === 0) return { dems, warnings: [] };

  const used = sheets.filter((sheet) => !misfits.get(sheet)?.isFill).sort((a, b) => a.order - b.order);
  return {
    dems: gatherDems(
      used.map(({ tile, cellFt, accuracyFt }) => ({ ...tile, cellFt, accuracyFt })),
      context.frame,
    ),
    warnings: [...groupBy(notes, ({ text }) => text)].map(
      ([text, [first, ...rest]]) =>
        `${first!.name}${rest.length > 0 ? ` and ${count(rest.length, 'more tile')}` : ''}: ${text}`,
    ),
  };
}
