import { beforeAll, expect, it } from 'vitest';
import { RunwayFrame } from '../../src/geo/frame.js';
import { boundsOf, boundsRing } from '../../src/geo/plane.js';
import { diskFiles } from '../../src/node/disk-files.js';
import { openGeoTiff } from '../../src/read/geotiff/open.js';
import { signalFootprint, type Prediction } from '../../src/signal/index.js';
import { BlockStore } from '../../src/terrain/blocks.js';
import { gatherDems } from '../../src/terrain/dem.js';
import { Ground } from '../../src/terrain/ground.js';
import { describeWithRealData, realData } from '../support/shared-data.js';
import { flyAll, largestGapUa, siteWith } from './sites.js';

describeWithRealData('the glide path of Santa Barbara 07', () => {
  // FAA's threshold and mast elevations; the localizer on 110.3 MHz pairs with 335.0.
  const site = siteWith({
    plane: { elevationFt: 9.3, slopeAlong: 0, slopeRight: 0 },
    wavelengthFt: 983.571 / 335,
    thresholdElevationFt: 11.4,
    tchFt: 50.3,
  });
  let ground: Ground;
  let flights: Prediction[];

  beforeAll(async () => {
    const frame = RunwayFrame.between(
      { lat: 34.427499, lon: -119.85464161 },
      { lat: 34.42791763, lon: -119.83457877 },
    );
    const raster = await openGeoTiff(diskFiles(realData('santa-barbara')), 'ksba_goleta_20ft.tif');
    const dems = gatherDems([{ raster }], frame);
    dems[0]!.tiles[0]!.feetPerUnit = 1;
    ground = new Ground(dems, new BlockStore());
    await ground.load([boundsRing(boundsOf(signalFootprint([site.mast])))]);
    flights = flyAll(ground.elevationFt, site);
  });

  it('is unchecked, for a steep bank 13,000 ft out', () => {
    expect(flights[0]!.validity).toMatchObject({ kind: 'unchecked', cause: 'slope' });
  });

  it('changes by under 1.5 µA when the step is halved, on the ground short of that bank', () => {
    const near = (alongFt: number, rightFt: number) =>
      alongFt > -9000 ? ground.elevationFt(alongFt, rightFt) : NaN;
    const usual = flyAll(near, site);
    flyAll(near, site, { stepScale: 0.5 }).forEach(({ approach }, i) => {
      expect(largestGapUa(approach, usual[i]!.approach)).toBeLessThan(1.5);
    });
  });

  it('bends least with capture effect, since the ground rises under the approach', () => {
    expect(flights[2]!.worst.worstUa).toBeLessThan(flights[0]!.worst.worstUa / 2);
    expect(flights[2]!.worst.worstUa).toBeLessThan(flights[2]!.worst.limitUa);
  });

  it('reports where the DEM ends, short of point A', () => {
    const { dataEndsFt, nearFraction } = flights[0]!.coverage;
    expect(nearFraction).toBe(1);
    expect(ground.elevationFt(200 - dataEndsFt!, -270)).not.toBeNaN();
    expect(ground.elevationFt(-300 - dataEndsFt!, -270)).toBeNaN();
  });
});
