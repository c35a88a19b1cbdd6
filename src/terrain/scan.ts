// One pass over the terrain: what rises through each surface, where there is no data, and the ground under objects.
import type { BlockStore } from './blocks.js';
import type { DemMosaic } from './dem.js';
import type { ScanRequest, TerrainScan } from './scan-request.js';

export type { ScanRequest, TerrainPenetration, TerrainScan } from './scan-request.js';

/** Its code is loaded only for a study that has a DEM. */
export async function scanTerrain(
  dems: readonly DemMosaic[],
  store: BlockStore,
  request: ScanRequest,
): Promise<TerrainScan> {
  const { layers, points, areas = [], farPoints = [] } = request;
  const scan: TerrainScan = {
    penetrations: [],
    hiddenFt: layers.map(() => 0),
    nearLayers: [],
    covered: [],
    areas: areas.map(() => ({ peaks: [], isWhole: false })),
    overviews: [],
    far: {
      groundFt: new Float64Array(farPoints.length).fill(NaN),
      accuracyFt: new Float32Array(farPoints.length),
      isPartlyUnread: false,
    },
    groundFt: new Float64Array(points.length).fill(NaN),
    groundAccuracyFt: new Float32Array(points.length),
  };
  if (dems.length > 0) await (await import('./scan-dems.js')).scanDems(dems, store, request, scan);
  return scan;
}
