// Clipping and warping fill a DEM with a value that no tag declares, most often 0. Taken as ground, a low fill is
// clear of every surface and a high one is through them all. A fill is level, and meets the real ground in a cliff.
import { groupBy, median, sumBy, unique } from '../../base/collections.js';
import { between, spread } from '../../geo/plane.js';
import type { LatLon, Point } from '../../geo/shapes.js';
import { FEET_PER, type LengthUnit } from '../../geo/units.js';
import type { GeoTiff } from '../../read/geotiff/open.js';
import { cellAt } from '../../terrain/bilinear.js';
import type { BlockStore } from '../../terrain/blocks.js';

/** Besides these stored values, any height at or below sea level may be a fill. */
const USUAL_FILLS = [0, 999, 9999, 32_767, 65_535, 99_999, 999_999];
/** A step between two cells is a cliff if it is higher than this, and than a cell is wide. No sea wall is so high. */
const CLIFF_FT = 50;
/** A level this far from the airfield's is taken for a fill where its edge is not seen. */
export const FAR_FROM_AIRFIELD_FT = 300;
/** A DEM up to this size is searched whole. Of a larger one we read the corners and the runway's ends. */
const MAX_SEARCHED_CELLS = 2 ** 22;
const MAX_SUSPECTS = 4;
const MAX_EDGES = 7;
const FEET_PER_DEGREE = 364_000;

export interface FillSearch {
  store: BlockStore;
  /** Places on the runway. Their blocks are searched whatever the DEM's size. */
  places: readonly LatLon[];
  /** The runway's elevation, if the study gives it. */
  airfieldFt: number | undefined;
  verticalUnit: LengthUnit | undefined;
}

export interface Fills {
  /** As the files store them. */
  values: number[];
  /** The runway's elevation, or failing that the usual height of the ground. NaN if no ground was seen. */
  airfieldFt: number;
}

interface BlockPlace {
  raster: GeoTiff;
  blockCol: number;
  blockRow: number;
}

/** The cells of one block that hold a suspect value, each the same as the cell before it. */
interface LevelPatch {
  raster: GeoTiff;
  height: number;
  cells: number;
  /** The first and the last of them, by column and row. */
  ends: [Point, Point];
  /** A cell of real ground in the same block. */
  ground: Point | undefined;
}

interface GroundCell {
  raster: GeoTiff;
  cell: Point;
  height: number;
}

/** Looks for fills in the files of one `dem` entry, which are taken to be one product. */
export async function findFills(rasters: readonly GeoTiff[], search: FillSearch): Promise<Fills> {
  const patches: LevelPatch[] = [];
  const ground: GroundCell[] = [];
  for (const block of blocksToSearch(rasters, search.places)) {
    const found = searchBlock(block, await search.store.read(block.raster, block.blockCol, block.blockRow));
    for (const patch of found.patches) patches.push(patch);
    if (found.ground) ground.push(found.ground);
  }
  const toFeet = (raster: GeoTiff, height: number): number =>
    // Where the unit is not known yet, feet make every step the smaller.
    height * FEET_PER[search.verticalUnit ?? raster.verticalUnit ?? 'ft'];
  const airfieldFt = search.airfieldFt ?? median(ground.map(({ raster, height }) => toFeet(raster, height)));
  const groundOf = new Map(ground.map(({ raster, cell }) => [raster, cell]));

  const suspects = [...groupBy(patches, ({ height }) => height).values()]
    .sort((a, b) => sumBy(b, ({ cells }) => cells) - sumBy(a, ({ cells }) => cells))
    .slice(0, MAX_SUSPECTS);
  const values: number[] = [];
  for (const suspect of suspects) {
    const { raster, height } = suspect[0]!;
    // An edge in a block that has been read costs nothing to find.
    const beside = suspect.filter((patch) => patch.ground);
    const apart = suspect.filter((patch) => groundOf.has(patch.raster));
    const steps: number[] = [];
    for (const patch of beside.length > 0 ? evenly(beside, MAX_EDGES) : evenly(apart, 1)) {
      for (const end of patch.ends) {
        const step = await stepAtEdge(patch, end, patch.ground ?? groundOf.get(patch.raster)!, search.store);
        if (!Number.isNaN(step)) steps.push(toFeet(patch.raster, step));
      }
    }
    const isFill =
      steps.length > 0
        ? median(steps) > Math.max(CLIFF_FT, cellWidthFt(raster))
        : Math.abs(toFeet(raster, height) - airfieldFt) > FAR_FROM_AIRFIELD_FT;
    if (isFill) values.push(storedValueOf(raster, height));
  }
  return { values, airfieldFt };
}

function blocksToSearch(rasters: readonly GeoTiff[], places: readonly LatLon[]): BlockPlace[] {
  const isSmall = sumBy(rasters, ({ width, height }) => width * height) <= MAX_SEARCHED_CELLS;
  const indices = (count: number): number[] => (isSmall ? [...Array(count).keys()] : unique([0, count - 1]));
  const blocks = rasters.flatMap((raster) =>
    indices(Math.ceil(raster.height / raster.blockHeight)).flatMap((blockRow) =>
      indices(Math.ceil(raster.width / raster.blockWidth)).map((blockCol) => ({
        raster,
        blockCol,
        blockRow,
      })),
    ),
  );
  if (isSmall) return blocks;
  const cells = sumBy(blocks, ({ raster }) => raster.blockWidth * raster.blockHeight);
  const underRunway = rasters.flatMap((raster) =>
    places
      .map(({ lon, lat }) => cellAt(raster.geoTransform, ...raster.crs.fromLonLat(lon, lat)))
      .filter(([col, row]) => col >= 0 && row >= 0 && col < raster.width && row < raster.height)
      .map((cell) => blockAt(raster, cell)),
  );
  return [...evenly(blocks, Math.max(4, (blocks.length * MAX_SEARCHED_CELLS) / cells)), ...underRunway];
}

function blockAt(raster: GeoTiff, [col, row]: Point): BlockPlace {
  return {
    raster,
    blockCol: Math.floor(col / raster.blockWidth),
    blockRow: Math.floor(row / raster.blockHeight),
  };
}

function evenly<T>(items: readonly T[], most: number): T[] {
  return spread(0, items.length - 1, Math.min(items.length, Math.floor(most))).map(
    (i) => items[Math.round(i)]!,
  );
}

function suspectTest({ format: { scale, offset } }: GeoTiff): (height: number) => boolean {
  const usual = USUAL_FILLS.map((stored) => Math.fround(stored * scale + offset));
  return (height) => height <= 0 || usual.includes(height);
}

function searchBlock(
  { raster, blockCol, blockRow }: BlockPlace,
  heights: Float32Array,
): { patches: LevelPatch[]; ground: GroundCell | undefined } {
  const { blockWidth, blockHeight } = raster;
  const isSuspect = suspectTest(raster);
  const cellOf = (i: number): Point => [
    blockCol * blockWidth + (i % blockWidth),
    blockRow * blockHeight + Math.floor(i / blockWidth),
  ];
  const groundAt = heights.findIndex((height) => height > 0 && !isSuspect(height));
  const ground = groundAt < 0 ? undefined : { raster, cell: cellOf(groundAt), height: heights[groundAt]! };
  const patches = new Map<number, LevelPatch>();
  for (let i = 1; i < heights.length; i++) {
    const height = heights[i]!;
    if (height !== heights[i - 1]) continue;
    const start = i;
    while (heights[i + 1] === height) i++;
    if (!isSuspect(height)) continue;
    const before = patches.get(height);
    const cells = (before?.cells ?? 0) + i + 1 - start;
    patches.set(height, {
      raster,
      height,
      cells,
      ends: [before?.ends[0] ?? cellOf(start), cellOf(i)],
      ground: ground?.cell,
    });
  }
  return { patches: [...patches.values()], ground };
}

/** The step where a line from the patch to the ground leaves the patch. NaN if it leaves into a void or another fill. */
async function stepAtEdge(patch: LevelPatch, from: Point, to: Point, store: BlockStore): Promise<number> {
  const { raster, height } = patch;
  const heightAt = async (cell: Point): Promise<number> => {
    const { blockCol, blockRow } = blockAt(raster, cell);
    const heights = await store.read(raster, blockCol, blockRow);
    return heights[(cell[1] % raster.blockHeight) * raster.blockWidth + (cell[0] % raster.blockWidth)]!;
  };
  let [inside, outside] = [from, to];
  while (Math.max(Math.abs(inside[0] - outside[0]), Math.abs(inside[1] - outside[1])) > 1) {
    const [col, row] = between(inside, outside, 0.5);
    const middle: Point = [Math.round(col), Math.round(row)];
    if ((await heightAt(middle)) === height) inside = middle;
    else outside = middle;
  }
  const beyond = await heightAt(outside);
  const step = Math.abs(beyond - height);
  return suspectTest(raster)(beyond) && step > CLIFF_FT ? NaN : step;
}

function cellWidthFt({ geoTransform, crs: { unit } }: GeoTiff): number {
  const feetPerUnit = unit === 'degree' ? FEET_PER_DEGREE : FEET_PER[unit === 'other' ? 'm' : unit];
  return Math.hypot(geoTransform[2], geoTransform[5]) * feetPerUnit;
}

function storedValueOf({ format: { scale, offset, sampleType } }: GeoTiff, height: number): number {
  const stored = (height - offset) / scale;
  return (sampleType.startsWith('float') ? Number(stored.toPrecision(7)) : Math.round(stored)) + 0;
}
