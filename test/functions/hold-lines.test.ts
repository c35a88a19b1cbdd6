import { expect, it } from 'vitest';
import { criticalAreas, holdLines, ilsSite } from '../../src/index.js';
import { madeSite } from '../support/made-site.js';

it('holds a taxiway where it enters the critical area, and names it as its layer does', async () => {
  const made = madeSite();
  const glideSlope = { alongFt: 1000, rightFt: -400, type: 'null-reference' } as const;
  const site = ilsSite({ ...made.make().study, glideSlope });
  const coordinates = [made.lonLat(100, -1500), made.lonLat(100, 0)];
  const taxiway = {
    type: 'Feature',
    properties: { ref: 'B2' },
    geometry: { type: 'LineString', coordinates },
  };
  const { features } = await holdLines(site, taxiway, { idField: 'ref' });

  const area = criticalAreas(site).features.find(({ properties }) => properties.kind === 'glide-slope')!;
  const edgeFt = Math.min(...area.geometry.coordinates[0].map((corner) => made.toFrame(corner)[1]));
  expect(features.map(({ properties }) => [properties.taxiway, properties.fromCenterlineFt])).toEqual([
    ['B2', Math.round(-edgeFt)],
  ]);
});
