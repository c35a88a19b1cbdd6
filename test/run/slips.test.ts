// Slips in the input that must not end in a pass.
import { describe, expect, it } from 'vitest';
import { memoryFiles, reviewAirport, runStudy } from '../../src/index.js';
import {
  box,
  finding,
  madeSite,
  type MadeDem,
  type MadeFeature,
  type MadeStudy,
  type Xy,
} from '../support/made-site.js';

const site = madeSite({ elevationFt: 3000 });
const mast = { alongFt: 1000, rightFt: -400, type: 'null-reference' };

function withCsv(text: string, spec = {}) {
  const { study } = site.make();
  const features = [{ path: 'a.csv', role: 'obstacle', ...spec }];
  return runStudy({ ...study, features }, { files: memoryFiles({ 'a.csv': text }) });
}
const at = (...point: Xy) => site.lonLat(...point).join();

describe('a layer', () => {
  const good = `id,lon,lat,top_ft\nA,${at(2000, 3000)},3020\n`;
  it('passes when it is whole', async () => {
    expect(finding(await withCsv(good), 'obstructions.part77').status).toBe('pass');
  });

  it.each([
    ['a row with no position', `${good}B,,,3900\n`, /1 (row|line) of a.csv could not be placed/],
    ['a longitude that lost its sign', `${good}B,${at(0, 900).slice(1)},3900\n`, /could not be placed/],
    ['tops in metres', good.replace('3020', '1200'), /far below the runway/],
  ])('cannot pass with %s', async (_, text, reason) => {
    const { status, message } = finding(await withCsv(text), 'obstructions.part77');
    expect(status).toMatch(/inconclusive|not-assessed/);
    expect(message).toMatch(reason);
  });

  it('is not assessed where its filter keeps nothing', async () => {
    const result = await withCsv(good, { where: { id: 'Z' } });
    expect(finding(result, 'obstructions.part77').status).toBe('not-assessed');
  });

  it('takes each row in the unit that its column gives', async () => {
    const result = await withCsv(
      `id,lon,lat,top,Units\nA,${at(0, 3000)},1000,m\nB,${at(0, 3100)},3020,feet\n`,
    );
    const tops = site
      .drawn(result, 'obstacles')
      .map(({ sourceId, topElevationFt }) => [sourceId, topElevationFt]);
    expect(Object.fromEntries(tops)).toEqual({ A: 3280.84, B: 3020 });
  });

  it('says nothing of a marker far beyond its last object', async () => {
    const result = await withCsv(good);
    expect(finding(result, 'markers.outer.clear-zone').status).toBe('inconclusive');
    expect(finding(result, 'markers.middle.clear-zone').status).toBe('pass');
  });
});

describe('a study', () => {
  it.each<[string, MadeStudy, RegExp]>([
    [
      'a mast in metres',
      { glideSlope: { ...mast, elevationFt: 914 } },
      /glideSlope.elevationFt: 914 is 2,086 ft below the runway/,
    ],
    ['a stop end in metres', { runway: { stopEnd: site.position(8000, 0, 914) } }, /grade of 26.1%/],
    [
      'a slip in the profile',
      { runway: { profile: [{ alongFt: 1000, elevationFt: 3100 }] } },
      /grade of 10%/,
    ],
  ])('is refused for %s', async (_, study, cause) => {
    await expect(site.run(study)).rejects.toThrow(cause);
  });

  it('fails an antenna of unknown type on the runway', async () => {
    const result = await site.run({ glideSlope: { alongFt: 1000, rightFt: 10 } });
    expect(finding(result, 'glide-slope.offset').status).toBe('fail');
  });

  it('proposes a mast that meets its own height rule on a sloping runway', async () => {
    const sloping = madeSite({ stopEndElevationFt: 1080 });
    const { study } = await sloping.run();
    const again = await runStudy(study, { files: memoryFiles({}) });
    expect(finding(again, 'glide-slope.mast-height')).toMatchObject({ status: 'pass', value: 4 });
  });
});

describe('a taxiway 400 ft to the left', () => {
  const features = [
    {
      role: 'taxiway',
      line: [
        [0, -400],
        [8000, -400],
      ] as Xy[],
    },
  ];
  it('fails a mast that stands on it', async () => {
    expect(finding(await site.run({ features, glideSlope: mast }), 'glide-slope.taxiway').status).toBe(
      'fail',
    );
  });
  it('sends a proposed mast to the right', async () => {
    const result = await site.run({ features });
    expect(result.study.glideSlope!.rightFt).toBe(400);
    expect(finding(result, 'glide-slope.taxiway').status).toBe('pass');
  });
});

describe('terrain', () => {
  const within =
    ([[a, b], , [c, d]]: Xy[], insideFt: number) =>
    (alongFt: number, rightFt: number) =>
      alongFt > a && alongFt < c && rightFt > b && rightFt < d ? insideFt : 3000;
  const areaA = async (pitFt: number, spec = {}) =>
    finding(
      await site.run({ glideSlope: mast, dem: { groundFt: within(box(500, -300, 560, -240), pitFt), spec } }),
      'glide-slope.grading-a',
    );

  it('fails Area A for a deep pit, which the fitted slopes do not show', async () => {
    expect(await areaA(2996.6)).toMatchObject({ status: 'fail', value: 3.4, limit: 3 });
    expect(await areaA(2996.9)).toMatchObject({ status: 'inconclusive', value: 3.1 });
    expect(await areaA(2997)).toMatchObject({
      status: 'pass',
      message: expect.stringMatching(/3 ft below .* optional/),
    });
  });

  it('cannot pass where the study gives it a poor accuracy', async () => {
    expect((await areaA(3000, { accuracyFt: 5 })).status).toBe('inconclusive');
  });

  it.each([
    [{}, 'inconclusive'],
    [{ notFill: 0 }, 'fail'],
  ])('with untagged zeros and %j is %s', async (spec, status) => {
    const { study, files } = site.make({
      glideSlope: mast,
      dem: { groundFt: within(box(500, -300, 560, -240), 0), spec },
    });
    // Renumbers the nodata tag, 42113, to one that nothing reads.
    const tiff = Buffer.from(files['dem-0.tif']!);
    tiff[tiff.indexOf(Buffer.of(0x81, 0xa4, 2, 0))] = 0x90;
    const result = await runStudy(study, { files: memoryFiles({ 'dem-0.tif': tiff }) });
    expect(finding(result, 'glide-slope.grading-a').status).toBe(status);
  });
});

describe('a mast 30 ft through the transitional surface', () => {
  // 920 ft from the centerline, the surface is (920 - 500) / 7 = 60 ft up.
  const place = at(2000, 920);
  async function statusOf(text: string, spec = {}, more: MadeStudy = {}) {
    const dem = { extent: [-300, -300, 8300, 1100], cellFt: 11, ...more.dem } as const;
    const { study, files } = site.make({ runway: { oppositeApproach: 'visual', ...more.runway }, dem });
    const features = [
      { path: 'far.csv', role: 'obstacle' },
      { path: 'a.csv', role: 'obstacle', ...spec },
    ];
    const far = `id,lon,lat,top_ft\nF,${at(2000, 3000)},3020\n`;
    const result = await runStudy(
      { ...study, features, analyses: ['obstructions'] },
      { files: memoryFiles({ ...files, 'a.csv': text, 'far.csv': far }) },
    );
    return finding(result, 'obstructions.part77');
  }

  it.each([
    [
      'a top that its height contradicts',
      `lon,lat,amsl_ft,agl_ft\n${place},3010,90`,
      {},
      /80 ft under the DEM/,
    ],
    [
      'its ground named as its top',
      `lon,lat,ground_ft\n${place},3001.5`,
      { elevationField: 'ground_ft' },
      /ground's elevation/,
    ],
    [
      'a copy of the ground for a top',
      `lon,lat,top_ft\n${place},3000\n${at(3000, 900)},3020`,
      {},
      /no higher than the ground/,
    ],
    [
      'the role of water',
      `lon,lat,top_ft\n${place},3090`,
      { role: 'water' },
      /does not fit the role "water"/,
    ],
    [
      'the role of a marking',
      `lon,lat,height_ft\n${place},90`,
      { role: 'holding-position' },
      /gives heights/,
    ],
    ['a range for a height', `lon,lat,height_ft\n${place},80-90`, { heightFt: 30 }, /no known height/],
    ['a count of stories', `lon,lat,building:levels\n${place},9`, { heightFt: 30 }, /more stories/],
    [
      'a surveyed ground named as its top',
      `lon,lat,elev_ft,agl_ft\n${place},3004,86`,
      { elevationField: 'elev_ft' },
      /lies on the ground/,
    ],
    ['meters called feet', `lon,lat,HGTMETERS\n${place},27.4`, { unit: 'ft' }, /disagrees with what/],
    [
      'a title in meters, called feet',
      `Heights in meters\nlon,lat,height\n${place},27.4`,
      { unit: 'ft' },
      /disagrees with what/,
    ],
    [
      'a base on a roof',
      `lon,lat,base_ft,agl_ft\n${place},3070,20`,
      { heightField: 'agl_ft' },
      /"groundField" as well/,
    ],
    [
      'a height in a field that was not named',
      `lon,lat,top_ft,agl_ft\n${place},,90`,
      { elevationField: 'top_ft', heightFt: 30 },
      /no known height/,
    ],
    [
      'only the poles of its power line',
      `lon,lat,height_ft\n${place},40`,
      { role: 'power-line' },
      /what runs between them/,
    ],
    [
      'a bridge that has no elevation',
      `wkt,bridge\n"LINESTRING(${[at(2000, 700), at(2100, 700)].map((each) => each.replace(',', ' '))})",yes`,
      { role: 'road' },
      /as a bridge/,
    ],
    [
      'a misspelled value in a filter',
      `lon,lat,top_ft,type\n${place},3090,TOWER\n${at(0, 3000)},3020,TREE`,
      { where: { type: ['TREE', 'TOWERS'] } },
      /asks for "TOWERS"/,
    ],
    [
      'a place underground',
      `lon,lat,height_ft\n${place},90`,
      { underground: true },
      /taken to be underground/,
    ],
    ['a top underground', `lon,lat,top_ft\n${place},3090`, { underground: true }, /taken to be underground/],
    [
      'a power line underground',
      `wkt,top_ft\n"LINESTRING(${place.replace(',', ' ')},${at(2100, 1200).replace(',', ' ')})",3090`,
      { role: 'power-line', underground: true },
      /taken to be underground/,
    ],
    [
      'a jib that is not swung',
      `id,lon,lat,top_ft,jib_ft\ncrane,${at(2000, 1200)},3090,280`,
      {},
      /role "crane"/,
    ],
    ['degrees rounded to two decimals', 'lon,lat,top_ft\n-97.99,38.99,3140', {}, /accuracy/],
  ])('does not pass with %s', async (_, text, spec, reason) => {
    const { status, message } = await statusOf(text, spec);
    expect(status).toMatch(/inconclusive|not-assessed/);
    expect(message).toMatch(reason);
  });

  it('is refused where ditto marks hide its row', async () => {
    const text = `lon,lat,top_ft,note\n${at(0, 3000)},3020,"\n${place},3090,"\n`;
    await expect(statusOf(text)).rejects.toThrow(/line 2: a quote opens here and takes in the next row/);
  });

  it.each([
    ['one end', { threshold: site.position(0, 0, 3050) }],
    ['one point of the profile', { profile: [{ alongFt: 2000, elevationFt: 3040 }] }],
  ])('does not pass where %s of the runway was typed too high', async (_, runway) => {
    expect((await statusOf(`lon,lat,top_ft\n${place},3090`, {}, { runway })).status).toBe('inconclusive');
  });

  it('does not pass where the runway was typed 50 ft too high', async () => {
    const runway = { threshold: site.position(0, 0, 3050), stopEnd: site.position(8000, 0, 3050) };
    const { status, message } = await statusOf(`lon,lat,top_ft\n${place},3090`, {}, { runway });
    expect([status, message]).toEqual(['inconclusive', expect.stringMatching(/50 ft above the DEM/)]);
  });

  it.each([
    ['a top and a height that agree within 10 ft', `lon,lat,amsl_ft,agl_ft\n${place},3055,63`, {}],
    ['stories that fit its height', `lon,lat,height_ft,floors\n${place},40,4`, {}],
    ['a blank height', `lon,lat,height_ft\n${place},`, { heightFt: 30 }],
    [
      'a filter that lists a type which the file lacks',
      `lon,lat,top_ft,type\n${place},3020,TREE\n${place},3090,NAVAID`,
      { where: { type: ['TREE', 'TOWER'] } },
    ],
    ['a shot of the ground that says so', `lon,lat,top_ft,description\n${place},3000,GROUND`, {}],
    [
      'shots of the ground that the study vouches for',
      `lon,lat,ground_ft\n${place},3000`,
      { elevationField: 'ground_ft', heightFt: 0 },
    ],
  ])('leaves no doubt of %s', async (_, text, spec) => {
    expect((await statusOf(text, spec)).status).toBe('pass');
  });
});

describe('the surfaces', () => {
  const tower = (point: Xy, topFt: number) => ({ features: [{ role: 'obstacle', point, topFt }] });
  const runway = { oppositeApproach: 'visual' };

  it('do not rise with an airport elevation that no runway bears out', async () => {
    // The horizontal surface is 150 ft above the airport.
    const made = { ...tower([4000, 5000], 3200), runway, airport: { elevationFt: 3100 } };
    expect(finding(await site.run(made), 'obstructions.part77')).toMatchObject({
      status: 'inconclusive',
      waitsFor: ['highest-runway'],
    });
    const ends = [site.position(0, -3000, 3100), site.position(5000, -3000, 3090)];
    const otherRunways = [{ ends: ends.map((end) => ({ ...end, approach: 'visual' })) }];
    expect(finding(await site.run({ ...made, otherRunways }), 'obstructions.part77').status).toBe('pass');
  });

  it('are those of a precision approach wherever there is an ILS', async () => {
    // 4,000 ft past the primary surface, 50:1 gives 80 ft and 20:1 gives 200 ft.
    const result = await site.run({ ...tower([-4200, 0], 3100), runway: { ...runway, approach: 'visual' } });
    expect(finding(result, 'obstructions.part77')).toMatchObject({ status: 'fail', value: 20 });
    expect(result.warnings).toContainEqual(expect.stringMatching(/cannot be "visual"/));
  });
});

describe('a layer beside the glide slope', () => {
  const path = (points: Xy[]) => points.map((point) => site.lonLat(...point));
  const road = path([
    [500, -300],
    [500, -900],
  ]);
  function withLine(name: string, coordinates: unknown, properties: object, roles: string[], more = {}) {
    const { study } = site.make({ glideSlope: mast, aircraft: { size: 'large' }, analyses: ['glide-slope'] });
    const features = [{ type: 'Feature', properties, geometry: { type: 'LineString', coordinates } }];
    return runStudy(
      {
        ...study,
        features: roles.map((role) => ({ path: name, role, ...('crs' in more && { crs: 'EPSG:4269' }) })),
        absent: ['taxiway', 'road', 'obstacle', 'apron'],
      },
      { files: memoryFiles({ [name]: JSON.stringify({ type: 'FeatureCollection', features, ...more }) }) },
    );
  }

  it.each([
    ['creek.geojson', {}, 'pass'],
    ['roads.geojson', {}, 'inconclusive'],
    ['creek.geojson', { highway: 'service' }, 'inconclusive'],
  ])(
    'of water, named %s and with the fields %j, leaves the critical area %s',
    async (name, fields, status) => {
      expect(finding(await withLine(name, road, fields, ['water']), 'glide-slope.critical-area').status).toBe(
        status,
      );
    },
  );

  it('has an apron wherever a closed line encloses one', async () => {
    const outline = box(-3000, -1000, 1500, 100);
    const result = await withLine('a.geojson', path([...outline, outline[0]!]), {}, ['apron']);
    expect(finding(result, 'glide-slope.parking').status).toBe('fail');
  });

  it('cannot be both the taxiways and their markings', async () => {
    await expect(withLine('a.geojson', road, {}, ['taxiway', 'holding-position'])).rejects.toThrow(
      /as markings/,
    );
  });

  it('is not moved off NAD27 by "crs"', async () => {
    const crs = { type: 'name', properties: { name: 'EPSG:4267' } };
    const outside = road.map(([lon, lat]) => [lon, lat + 0.001]);
    const result = await withLine('a.geojson', outside, {}, ['road'], { crs });
    expect(finding(result, 'glide-slope.critical-area').message).toMatch(/does not convert it/);
  });
});

describe('what the rest of the study contradicts', () => {
  const analyses = ['obstructions'];

  it('is refused, where a new survey is listed under an old DEM', async () => {
    const survey = { extent: [400, -400, 700, -200], groundFt: () => 3001 } as MadeDem;
    await expect(site.run({ analyses, dem: [{}, survey] })).rejects.toThrow(
      /dem-1.tif: it would not be used/,
    );
    await expect(site.run({ analyses, dem: [survey, {}] })).resolves.toBeDefined();
  });

  it('does not pass, where an array is typed 30 ft under the ground', async () => {
    // 850 ft past the primary surface, 34:1 gives 25 ft.
    const localizer = { alongFt: 9050, rightFt: 0, array: '14/10', antennaHeightFt: 30, elevationFt: 2970 };
    const dem: MadeDem = { extent: [8800, -300, 9300, 300] };
    const result = await site.run({ localizer, dem, runway: { oppositeApproach: 'non-precision' } });
    expect(finding(result, 'localizer.approach-surface').message).toMatch(/30 ft under the DEM/);
  });

  it('does not pass Part 77, where another ILS has no runway', async () => {
    const features = [{ role: 'obstacle', point: [4000, 3000] as Xy, topFt: 3020 }];
    const statusWith = async (runway: string) =>
      finding(await site.run({ analyses, features, otherIls: [{ runway }] }), 'obstructions.part77').status;
    expect([await statusWith('27'), await statusWith('18')]).toEqual(['pass', 'inconclusive']);
  });
});

describe('a proposal', () => {
  async function answerTo(feature: MadeFeature, more: MadeStudy = {}) {
    const { study, files } = site.make({ features: [{ status: 'proposed', ...feature }], ...more });
    return (await reviewAirport(study, { files: memoryFiles(files) })).proposals[0]!;
  }

  it('is not cleared beside an ILS that is only named', async () => {
    const otherIls = [{ runway: '27' }];
    const [near, far] = [600, 2000].map((rightFt) =>
      answerTo({ role: 'obstacle', point: [7500, rightFt], topFt: 3005 }, { otherIls }),
    );
    expect((await near!).caveats.join()).toMatch(/ILS of runway 27/);
    expect((await far!).caveats.join()).not.toMatch(/ILS of runway 27/);
  });

  it('is a parallel taxiway in however many pieces it is drawn', async () => {
    const pieces = [3000, 3200, 3400].map((fromFt) => ({
      role: 'taxiway',
      line: [
        [fromFt, 200],
        [fromFt + 200, 200],
      ] as Xy[],
    }));
    for (const status of ['proposed', 'existing']) {
      const features = pieces.map((piece) => ({ ...piece, status }));
      const result = await site.run({ features, analyses: ['design'], aircraft: { designGroup: 'IV' } });
      expect(finding(result, 'design.separation').status).toBe('fail');
    }
  });

  it('is not cleared with a height of 0', async () => {
    const { caveats } = await answerTo({ role: 'obstacle', point: [4000, 3000], heightFt: 0 });
    expect(caveats.join()).toMatch(/given as 0/);
  });

  it('is judged where its outline has shrunk to a point', async () => {
    const { verdict } = await answerTo({ role: 'building', polygon: box(3000, 0, 3000, 0), topFt: 3020 });
    expect(verdict).toBe('conflict');
  });
});
