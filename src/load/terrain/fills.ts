// Clipping and warping fill a DEM with a value that no tag declares, most often 0. Taken as ground, a low fill is
// clear of every surface and a high one is through them all. A fill is level, and meets the real ground in a cliff.
import { groupBy, median, sumBy, unique } from '../../base/collections.js';
import { between, spread } from '../../geo/plane.js';
import type { LatLon, Point } from '../../geo/shapes.js';
import { FEET_PER, type LengthUnit } from '../../geo/units.js';
import type { GeoTiff } from '../../read/geotiff/open.js';
import { cellAt } from '../../terrain/bilinear.js';
import type { BlockStore } from '../../terrain/blocks.js';
import type { Raster } from '../../terrain/raster.js';

/** Besides these stored values, any height at or below sea level may be a fill. */
const USUAL_FILLS = [0, 999, 9999, 32_767, 65_535, 99_999, 999_999];
/** A step between two cells is a cliff if it is higher than this, and than a cell is wide. No sea wall is so high. */
const CLIFF_FT = 50;
/** A lower step is sheer if it is higher than this, and than a fifth of its width, with nearly level ground behind. */
const SHEER_FT = 4;
/** A whole number is a fill if more than this share of its edge is sheer. The rest may be real sea of the same value. */
const SHEER_SHARE = 0.25;
const EDGES_PER_BLOCK = 40;
/** A level this far from the airfield's is taken for a fill where its edge is not seen. */
export const FAR_FROM_AIRFIELD_FT = 300;
/** A DEM up to this size is searched whole. Of a larger one we read the corners and the runway's ends. */
const MAX_SEARCHED_CELLS = 2 ** 22;
const MAX_SUSPECTS = 4;
const MAX_BLOCKS = 32;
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
  /** Whether 0 was seen to meet the ground gently, as the sea does. */
  hasShore: boolean;
  /** Whether every block was read. */
  isWhole: boolean;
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
  const isWhole = sumBy(rasters, ({ width, height }) => width * height) <= MAX_SEARCHED_CELLS;
  for (const block of blocksToSearch(rasters, search.places, isWhole)) {
    if (block.raster.isEmpty?.(block.blockCol, block.blockRow)) continue;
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
  let hasShore = false;
  for (const suspect of suspects) {
    const { raster, height } = suspect[0]!;
    const stored = storedValueOf(raster, height);
    const aboveAirfieldFt = Math.abs(toFeet(raster, height) - airfieldFt);
    const cellFt = cellWidthFt(raster);
    // Water that was flattened by hand seldom lies at a whole number, and an airfield may really lie at sea level.
    const mayBeLowFill = height <= 0 && Number.isInteger(stored) && !(aboveAirfieldFt <= SHEER_FT);
    // Where the unit is not known yet, meters make every step the larger.
    const feetPerUnit = FEET_PER[search.verticalUnit ?? raster.verticalUnit ?? 'm'];
    // Resampling may have spread the step over two cells.
    const isSheer = (rises: number[]): boolean =>
      [1, 2].some((cells) => {
        const [step, behind] = [rises[cells - 1]!, Math.abs(rises[2 * cells - 1]! - rises[cells - 1]!)];
        return step * feetPerUnit > Math.max(SHEER_FT, (cells * cellFt) / 5) && step > 3 * behind;
      });
    const isFillBy = (edges: number[][]): boolean =>
      median(edges.map(([step]) => toFeet(raster, step!))) > Math.max(CLIFF_FT, cellFt) ||
      (mayBeLowFill && edges.filter(isSheer).length > SHEER_SHARE * edges.length);

    // An edge in a block that has been read costs nothing to find.
    const beside = suspect.filter((patch) => patch.ground);
    const apart = suspect.filter((patch) => !patch.ground && groundOf.has(patch.raster));
    const [seen, sought]: [number[][], number[][]] = [[], []];
    for (const patch of evenly(beside, MAX_BLOCKS)) seen.push(...(await edgesIn(patch, search.store)));
    for (const patch of beside.length > 0 && isWhole ? [] : evenly(apart, 4))
      sought.push(...(await edgesToward(patch, groundOf.get(patch.raster)!, search.store)));
    const sets = [seen, sought].filter((edges) => edges.length > 0);
    if (sets.length > 0 ? sets.some(isFillBy) : aboveAirfieldFt > FAR_FROM_AIRFIELD_FT) values.push(stored);
    else if (height === 0) hasShore = true;
  }
  return { values, airfieldFt, hasShore, isWhole };
}

function blocksToSearch(
  rasters: readonly GeoTiff[],
  places: readonly LatLon[],
  isSmall: boolean,
): BlockPlace[] {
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

async function heightAt(raster: GeoTiff, [col, row]: Point, read: Raster['readBlock']): Promise<number> {
  if (col < 0 || row < 0 || col >= raster.width || row >= raster.height) return NaN;
  const { blockCol, blockRow } = blockAt(raster, [col, row]);
  return (await read(blockCol, blockRow))[
    (row % raster.blockHeight) * raster.blockWidth + (col % raster.blockWidth)
  ]!;
}

/** For each edge, how far the next four cells are from the patch's level. Edges into a void or another fill are left out. */
async function risesAt(
  { raster, height }: LevelPatch,
  edges: [inside: Point, outside: Point][],
  read: Raster['readBlock'],
): Promise<number[][]> {
  const isSuspect = suspectTest(raster);
  const all: number[][] = [];
  for (const [inside, outside] of edges) {
    const beyond = await Promise.all(
      [1, 2, 3, 4].map((cells) => heightAt(raster, between(inside, outside, cells), read)),
    );
    const rises = beyond.map((each) => Math.abs(each - height));
    if (rises[0]! > 0 && !(isSuspect(beyond[0]!) && rises[0]! > CLIFF_FT)) all.push(rises);
  }
  return all;
}

/** Some of the edges within the patch's own block. */
async function edgesIn(patch: LevelPatch, store: BlockStore): Promise<number[][]> {
  const { raster, height } = patch;
  const { blockWidth, blockHeight } = raster;
  const { blockCol, blockRow } = blockAt(raster, patch.ends[0]);
  const read = store.passingReader(raster);
  const heights = await read(blockCol, blockRow);
  const cellOf = (i: number): Point => [
    blockCol * blockWidth + (i % blockWidth),
    blockRow * blockHeight + Math.floor(i / blockWidth),
  ];
  const edges: [number, number][] = [];
  for (let i = heights.indexOf(height); i >= 0; i = heights.indexOf(height, i + 1)) {
    for (const step of [1, -1, blockWidth, -blockWidth]) {
      const wraps =
        Math.abs(step) === 1 && Math.floor((i + step) / blockWidth) !== Math.floor(i / blockWidth);
      if (!wraps && Math.abs(heights[i + step]! - height) > 0) edges.push([i, i + step]);
    }
  }
  return risesAt(
    patch,
    evenly(edges, EDGES_PER_BLOCK).map(([from, to]) => [cellOf(from), cellOf(to)]),
    read,
  );
}

/** The edges where lines from the patch to the ground leave the patch. */
async function edgesToward(patch: LevelPatch, ground: Point, store: BlockStore): Promise<number[][]> {
  const read = store.passingReader(patch.raster);
  const edges: [Point, Point][] = [];
  for (const end of patch.ends) {
    let [inside, outside] = [end, ground];
    while (Math.max(Math.abs(inside[0] - outside[0]), Math.abs(inside[1] - outside[1])) > 1) {
      const [col, row] = between(inside, outside, 0.5);
      const middle: Point = [Math.round(col), Math.round(row)];
      if ((await heightAt(patch.raster, middle, read)) === patch.height) inside = middle;
      else outside = middle;
    }
    edges.push([inside, outside]);
  }
  return risesAt(patch, edges, read);
}

function cellWidthFt({ geoTransform, crs: { unit } }: GeoTiff): number {
  const feetPerUnit = unit === 'degree' ? FEET_PER_DEGREE : FEET_PER[unit === 'other' ? 'm' : unit];
  return Math.hypot(geoTransform[2], geoTransform[5]) * feetPerUnit;
}

function storedValueOf({ format: { scale, offset, sampleType } }: GeoTiff, height: number): number {
  const stored = (height - offset) / scale;
  return (sampleType.startsWith('float') ? Number(stored.toPrecision(7)) : Math.round(stored)) + 0;
}
