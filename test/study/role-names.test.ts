import { expect, it } from 'vitest';
import { parseStudy } from '../../src/study/parse-study.js';
import { roleOfName } from '../../src/study/role-names.js';

it.each(
  Object.entries({
    TaxiwayElement: 'taxiway',
    RunwayElement: 'runway',
    RunwayCenterline: 'runway',
    Apron: 'apron',
    Building: 'building',
    Obstacle: 'obstacle',
    ObstructionArea: 'obstacle',
    RoadSegment: 'road',
    TaxiwayHoldingPosition: 'holding-position',
    RailroadCenterline: 'railroad',
    ForestStandArea: 'vegetation',
    'KSBA_TAXIWAY_HOLDING_POSITION.shp': 'holding-position',
    'Runway 12 obstacles.csv': 'obstacle',
    'runway_end_trees.shp': 'obstacle',
    'pavement_markings.shp': null,
    RunwaySafetyArea: null,
    ObstructionIdSurface: null,
    'survey.csv': undefined,
  }),
)('suggests for %s the role %s', (name, role) => expect(roleOfName(name)).toBe(role));

it('offers a role where the study gives none', () => {
  const parse = (entry) => () => parseStudy({ runway: { path: 'r.shp', id: '09' }, features: [entry] });
  expect(parse({ path: 'gis/RoadSegment.shp' })).toThrow(/role.*required.*suggests the role "road"/);
  expect(parse({ path: 'a.gpkg', layer: 'RunwayElement', role: 'runway' })).toThrow(/"runway" as its "path"/);
});
