// Streams the files of one `lidar` entry into cells.
import { sumBy } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import type { Files } from '../../base/files.js';
import { feet } from '../../base/format.js';
import type { Crs } from '../../geo/crs.js';
import type { RunwayFrame } from '../../geo/frame.js';
import { between, boundsOf, boundsRing, distanceBetween } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import { FEET_PER, type LengthUnit } from '../../geo/units.js';
import { ELLIPSOID } from '../../geo/vertical-datum.js';
import type { GeoTiff } from '../../read/geotiff/open.js';
import { chunksOf, type Box, type Chunk } from '../../read/lidar/chunks.js';
import { surveyDateOf } from '../../read/lidar/header.js';
import { cloudPathsOf, openCloud, type Cloud } from '../../read/lidar/open.js';
import { BATCH_POINTS, emptyPoints, strayProblem } from '../../read/lidar/points.js';
import type { LidarSpec } from '../../study/schema.js';
import { centreOf } from '../../terrain/bilinear.js';
import { blocksIn, FINE_CELL_FT, gatherDems } from '../../terrain/dem.js';
import { openDem, type TerrainContext } from '../terrain/open-dem.js';
import { binPoints, type BinnedPoints, type PointWorkers } from './bin-points.js';
import { CELL_FT, Cells, colOf, ROW, rowOf, SIDE, type CellAxes } from './cells.js';
import { refusePackedClouds } from './packed.js';
import { isInReach, type RunwayLine } from './reach.js';

export interface LidarContext extends TerrainContext {
  files: Files;
  /** Every runway, in the airport's frame. */
  runways: readonly RunwayLine[];
}

interface Labels {
  crs: Crs;
  verticalUnit: LengthUnit | undefined;
  verticalDatum?: string | undefined;
}

/** The tiles that share a coordinate system and a unit of height. */
export interface Sheet extends Labels {
  /** Its first file. */
  name: string;
  cells: Cells;
  tiles: { name: string; box: Box }[];
}

/** A thread gets this many points at a time. Fewer in all are decoded before one could start. */
const TASK_POINTS = 400_000;
const TASKS_UNDER_WAY = 10;

export class SheetReader {
  readonly sheets: Sheet[] = [];
  readonly paths: string[] = [];
  readonly warnings: string[] = [];
  readonly dates: string[] = [];
  points = 0;
  /** They are merged in the order of the files, so that the threads' pace changes no result. */
  private readonly underWay: (() => Promise<void>)[] = [];

  constructor(private readonly context: LidarContext) {}

  async read({ path, crs }: LidarSpec): Promise<this> {
    const { files } = this.context;
    const clouds = await cloudPathsOf(files, path);
    await refusePackedClouds(files, path, clouds);
    for (const each of clouds) await this.readCloud(await openCloud(files, each, crs));
    for (const merge of this.underWay.splice(0)) await merge();
    if (clouds.length > 0) return this;
    if ((await files.list(path))?.every((name) => !/\.(tiff?|zip)$/i.test(name)))
      throw new InputError('this folder holds no .las, .laz or .tif file.', { file: path });
    const { rasters, paths, warnings } = await openDem(files, { path, crs }, this.context);
    this.paths.push(...paths);
    this.warnings.push(...warnings);
    for (const raster of rasters) await this.readSurfaceModel(raster);
    return this;
  }

  private async readCloud(cloud: Cloud): Promise<void> {
    const { source, header, crs, sidecars } = cloud;
    const { file, least, most, format, recordBytes, isCompressed, scale, offset } = header;
    if (crs instanceof InputError) throw crs;
    const box: Box = [least[0], least[1], most[0], most[1]];
    if (!this.reaches(crs, box)) return;
    if (cloud.verticalDatum === ELLIPSOID)
      throw new InputError(
        `it declares heights over the ellipsoid, which lies up to 175 ft from sea level in the United States. Convert them to NAVD 88 elevations, for example with NOAA's VDatum.`,
        { file },
      );
    const chunks = (await chunksOf(source, header)).filter(({ box }) => !box || this.reaches(crs, box));
    const sheet = this.sheetFor(file, box, { ...cloud, crs });
    this.paths.push(file, ...sidecars);
    this.warnings.push(...cloud.warnings);
    const date = await surveyDateOf(source, header);
    if (date) this.dates.push(date);
    this.points += sumBy(chunks, ({ points }) => points);

    const workers = this.context.store.workers as PointWorkers;
    const layout = { file, format, recordBytes, isCompressed, scale, offset };
    for (const run of runsOf(chunks)) {
      const task = { layout, axes: sheet.cells.axes, chunks: [] as { bytes: Uint8Array; points: number }[] };
      for (const { at, bytes, points } of run)
        task.chunks.push({ bytes: await source.read(at, bytes), points });
      const binned = (this.points > TASK_POINTS && workers.binPoints?.(task)) || binPoints(task);
      // Its failure is reported when its turn comes.
      binned.catch(() => undefined);
      this.underWay.push(async () => this.merge(sheet, cloud, await binned));
      if (this.underWay.length > TASKS_UNDER_WAY) await this.underWay.shift()!();
    }
  }

  private merge(
    { cells, crs }: Sheet,
    { header }: Cloud,
    { blocks, noisePoints, extent }: BinnedPoints,
  ): void {
    const problem = strayProblem(header, extent);
    if (problem) throw new InputError(problem, { file: header.file });
    const { west, north, width, height } = cells.axes;
    cells.noisePoints += noisePoints;
    for (const block of blocks) {
      const [x, y] = [west + colOf(block.corner) * width, north - rowOf(block.corner) * height];
      if (cells.blockAt(block.corner) || this.reaches(crs, [x, y - SIDE * height, x + SIDE * width, y]))
        cells.merge(block);
    }
  }

  /** Each of its cells is taken as one unclassified return. */
  private async readSurfaceModel(raster: GeoTiff): Promise<void> {
    const { frame, store } = this.context;
    const { name, geoTransform, blockWidth, blockHeight, crs } = raster;
    const { cellFt, tiles } = gatherDems([{ raster }], frame)[0]!;
    if (cellFt > FINE_CELL_FT)
      throw new InputError(
        `its cells of ${feet(cellFt)} are too coarse to show treetops. Give a surface model with cells of 3 m or less, or list this one under "dem".`,
        { file: name },
      );
    const corners = [
      centreOf(geoTransform, 0, 0),
      centreOf(geoTransform, raster.width - 1, raster.height - 1),
    ];
    const { cells } = this.sheetFor(name, boundsOf(corners), raster);
    const points = emptyPoints();
    this.warnings.push(...raster.warnings);
    for (const { blockCol, blockRow } of blocksIn(tiles[0]!, tiles[0]!.window)) {
      const placeOf = (col: number, row: number): Point =>
        centreOf(geoTransform, blockCol * blockWidth + col, blockRow * blockHeight + row);
      const [[x, y], across, down] = [placeOf(0, 0), placeOf(1, 0), placeOf(0, 1)];
      if (
        raster.isEmpty?.(blockCol, blockRow) ||
        !this.reaches(crs, [x, y, ...placeOf(blockWidth, blockHeight)])
      )
        continue;
      const values = await store.workers.read(raster, blockCol, blockRow);
      for (let from = 0; from < values.length; from += BATCH_POINTS) {
        points.length = 0;
        for (let i = from; i < Math.min(values.length, from + BATCH_POINTS); i++) {
          if (Number.isNaN(values[i])) continue;
          const [col, row] = [i % blockWidth, Math.floor(i / blockWidth)];
          points.x[points.length] = x + col * (across[0] - x) + row * (down[0] - x);
          points.y[points.length] = y + col * (across[1] - y) + row * (down[1] - y);
          points.z[points.length++] = values[i]!;
        }
        this.points += points.length;
        cells.add(points);
      }
    }
  }

  private reaches(crs: Crs, box: Box): boolean {
    const corners = boundsRing(box).map(([x, y]) => this.context.frame.toFrame(...crs.toLonLat(x, y)));
    const middle = between(corners[0]!, corners[2]!, 0.5);
    return isInReach(
      this.context.runways,
      middle,
      Math.max(...corners.map((each) => distanceBetween(each, middle))),
    );
  }

  private sheetFor(name: string, box: Box, { crs, verticalUnit, verticalDatum }: Labels): Sheet {
    const isLike = (sheet: Sheet): boolean =>
      sheet.crs.definition === crs.definition &&
      sheet.verticalUnit === verticalUnit &&
      sheet.verticalDatum === verticalDatum;
    if (!this.sheets.some(isLike))
      this.sheets.push({
        name,
        crs,
        verticalUnit,
        verticalDatum,
        cells: new Cells(cellAxesOf(crs, this.context.frame)),
        tiles: [],
      });
    const sheet = this.sheets.find(isLike)!;
    sheet.tiles.push({ name, box });
    return sheet;
  }
}

function* runsOf(chunks: readonly Chunk[]): Iterable<Chunk[]> {
  let [run, points] = [[] as Chunk[], 0];
  for (const chunk of chunks) {
    run.push(chunk);
    if ((points += chunk.points) < TASK_POINTS) continue;
    yield run;
    [run, points] = [[], 0];
  }
  if (run.length > 0) yield run;
}

/** The airport lies in the middle. The sizes are rounded, so that every runway of it gives the same cells. */
function cellAxesOf(crs: Crs, frame: RunwayFrame): CellAxes {
  const [x, y] = crs.fromLonLat(frame.origin.lon, frame.origin.lat);
  const step = crs.unit === 'degree' ? 1e-4 : 10;
  const [width, height] = [crs.toLonLat(x + step, y), crs.toLonLat(x, y + step)].map((lonLat) => {
    const size = (CELL_FT * step) / Math.hypot(...frame.toFrame(...lonLat));
    const nominal = CELL_FT / FEET_PER[crs.unit as LengthUnit];
    return Math.abs(size / nominal - 1) < 0.02 ? nominal : Number(size.toPrecision(2));
  }) as [number, number];
  const middle = (value: number, size: number): number => SIDE * Math.round(value / size / SIDE);
  return {
    west: (middle(x, width) - ROW / 2) * width,
    north: (middle(y, height) + ROW / 2) * height,
    width,
    height,
  };
}
