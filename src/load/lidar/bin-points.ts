// The work on a run of chunks, which any thread can do.
import type { PointLayout } from '../../read/lidar/header.js';
import { decodeChunk, emptyExtent, extend, type Extent } from '../../read/lidar/points.js';
import { Cells, type Block, type CellAxes } from './cells.js';

export interface PointsTask {
  layout: PointLayout;
  axes: CellAxes;
  chunks: { bytes: Uint8Array; points: number }[];
}

export interface BinnedPoints {
  blocks: Block[];
  noisePoints: number;
  extent: Extent;
}

/** What threads add to `BlockWorkers`, where there are any. */
export interface PointWorkers {
  binPoints?(task: PointsTask): Promise<BinnedPoints>;
}

export async function binPoints({ layout, axes, chunks }: PointsTask): Promise<BinnedPoints> {
  const [cells, extent] = [new Cells(axes), emptyExtent()];
  for (const { bytes, points: length } of chunks)
    await decodeChunk(layout, bytes, length, (points) => {
      extend(extent, points);
      cells.add(points);
    });
  return { blocks: cells.blocks, noisePoints: cells.noisePoints, extent };
}
