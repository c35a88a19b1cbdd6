import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/base/errors.js';
import { memoryFiles } from '../../../src/base/files.js';
import { areaSqFt } from '../../../src/geo/plane.js';
import { readAll } from '../fixtures.js';
import { describeFeatures } from '../../../src/read/features/describe.js';
import { readFeatures } from '../../../src/read/features/index.js';
import { pathsOf, type ReadOptions } from '../../../src/read/features/layer.js';
import {
  arcEdge,
  at,
  block,
  circle,
  drawing,
  edgeLoop,
  FACING_DOWN,
  hatch,
  insert,
  line,
  lineEdge,
  point,
  polyline,
  polylineLoop,
  record,
  square,
} from '../../support/dxf.js';

const crs = 'EPSG:2256';

async function read(content: string | Uint8Array, options: ReadOptions = {}, name = 'plan.dxf') {
  const { layer, paths } = await readFeatures(memoryFiles({ [name]: content }), name, { crs, ...options });
  const rows = [...layer.rows()].map((row) => ({
    geometries: row.geometries,
    vertices: row.geometries.flatMap(pathsOf).flat(),
    area: areaSqFt(
      row.geometries.flatMap((each) => (each.type === 'polygons' ? each.polygons : [])) as never,
    ),
    fields: Object.fromEntries(layer.fields.map((field, i) => [field, row.value(i)])),
  }));
  return { rows, paths, unread: layer.unread.map(({ what }) => what), warnings: layer.warnings.join('\n') };
}

const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 6));

describe('entities', () => {
  test('a bulge draws the arc whose depth is the bulge times half the chord, to within 0.05 ft', async () => {
    const bulges = fc.double({ min: 0.01, max: 5, noNaN: true });
    const property = fc.asyncProperty(bulges, fc.constantFrom(1, -1), async (size, sign) => {
      const ends = [
        [-100, 0, size * sign],
        [100, 0],
      ];
      const [{ vertices }] = (await read(drawing([polyline('A', ends, { z: 12 })]))).rows;
      const depth = 100 * size;
      const radius = (100 ** 2 + depth ** 2) / (2 * depth);
      // A positive bulge runs counterclockwise, so below a chord that runs east.
      const fromCenter = (x: number, y: number) => Math.hypot(x, y - sign * (radius - depth));
      vertices.forEach(([x, y, z], i) => {
        expect([fromCenter(x, y), z]).toEqual(near(radius, 12));
        expect(y * sign).toBeLessThanOrEqual(0);
        const [nextX, nextY] = vertices[i + 1] ?? [x, y];
        expect(radius - fromCenter((x + nextX) / 2, (y + nextY) / 2)).toBeLessThanOrEqual(0.0501);
      });
    });
    await fc.assert(property, { seed: 11, numRuns: 30 });
  });

  test.each([
    { role: 'building', type: 'polygons' },
    { role: 'water', type: 'polygons' },
    { role: 'fence', type: 'lines' },
    { role: 'road', type: 'lines' },
  ])('closed lines of a $role are $type', async ({ role, type }) => {
    const outline = square(0, 0, 10);
    const entities = [
      polyline('A', outline, { closed: true }),
      polyline('A', [...outline, outline[0]]),
      circle('A', [0, 0], 5),
    ];
    const { rows } = await read(drawing(entities), { role });
    expect(rows.map(({ geometries }) => geometries[0].type)).toEqual([type, type, type]);
  });

  test('a mirrored arc has its x and its elevation reversed', async () => {
    const arc = record('ARC', 8, 'A', ...at(10, [-100, 50, -7]), 40, 10, 50, 0, 51, 90, ...FACING_DOWN);
    const [{ vertices }] = (await read(drawing([arc]))).rows;
    expect([vertices[0], vertices.at(-1)]).toEqual([near(90, 50, 7), near(100, 60, 7)]);
  });

  test('a thickness raises the top, and is a height above the ground where the shape is drawn at zero', async () => {
    const { rows } = await read(drawing([3200, 0].map((z) => line('A', [0, 0, z], [9, 0, z], 39, 40))));
    expect(rows.map(({ vertices, geometries }) => [vertices[0][2], geometries[0].zAboveGround])).toEqual([
      [3240, undefined],
      [40, true],
    ]);
  });

  test('a rational spline that is a quarter circle stays on it', async () => {
    const controls = [at(10, [100, 0]), at(10, [100, 100]), at(10, [0, 100])].flat();
    const knots = [0, 0, 0, 1, 1, 1].flatMap((knot) => [40, knot]);
    const spline = record(
      'SPLINE',
      8,
      'A',
      71,
      2,
      73,
      3,
      ...knots,
      41,
      1,
      41,
      Math.SQRT1_2,
      41,
      1,
      ...controls,
    );
    const [{ vertices }] = (await read(drawing([spline]))).rows;
    expect(vertices.length).toBeGreaterThan(20);
    for (const [x, y] of vertices) expect(Math.hypot(x, y)).toBeCloseTo(100, 6);
  });

  test.each([
    { style: 0, area: 100 ** 2 - 60 ** 2 + 20 ** 2 },
    { style: 1, area: 100 ** 2 - 60 ** 2 },
    { style: 2, area: 100 ** 2 },
  ])('a hatch of style $style fills $area sq ft of three nested squares', async ({ style, area }) => {
    const loops = [square(40, 40, 20), square(0, 0, 100), square(20, 20, 60)].map(polylineLoop);
    expect((await read(drawing([hatch('A', loops, { style })]))).rows[0].area).toBe(area);
  });

  test('a loop that fills a notch in another is an area, and no hole', async () => {
    const notched = [
      [0, 0],
      [30, 0],
      [30, 30],
      [20, 30],
      [20, 20],
      [10, 20],
      [10, 30],
      [0, 30],
    ];
    const loops = [notched, square(10, 20, 10)].map(polylineLoop);
    expect((await read(drawing([hatch('A', loops)]))).rows[0].area).toBe(900);
  });

  test("a hatch's edges are joined in any order, and a clockwise arc's angles run clockwise", async () => {
    const arc = arcEdge([0, 0], 100, { startDeg: 270, endDeg: 360, clockwise: true });
    const loop = edgeLoop(lineEdge([0, 0], [0, 100]), lineEdge([0, 0], [100, 0]), arc);
    const [{ area, vertices }] = (await read(drawing([hatch('A', [loop], { z: 5 })]))).rows;
    expect(area / ((Math.PI * 100 ** 2) / 4)).toBeCloseTo(1, 2);
    expect(vertices.filter(([x, y, z]) => x < -1e-9 || y < -1e-9 || z !== 5)).toEqual([]);
  });
});

describe('blocks', () => {
  const blocks = [
    block('Pole', [point('0', [2, 1, 10])], { base: [1, 1, 0] }),
    block('PAIR', [insert('0', 'POLE', [10, 0, 0], { scale: [2, 2, 3] })]),
  ];
  const placesOf = async (entity: string) =>
    (await read(drawing([entity], { blocks }))).rows.flatMap(({ vertices }) => vertices);

  test('nested blocks are scaled about their base points, then turned and moved', async () => {
    const entity = insert('A', 'PAIR', [100, 200, 1000], { scale: [-1, 1, 2], turnDeg: 90 });
    expect(await placesOf(entity)).toEqual([near(100, 188, 1060)]);
  });

  test("an array's spacing is turned but not scaled", async () => {
    const entity = insert('A', 'POLE', [0, 0, 0], {
      scale: [5, 5, 1],
      turnDeg: 90,
      more: [70, 2, 71, 2, 44, 30, 45, 7],
    });
    expect(await placesOf(entity)).toEqual([
      near(0, 5, 10),
      near(0, 35, 10),
      near(-7, 5, 10),
      near(-7, 35, 10),
    ]);
  });

  test('a block in a plane that faces down is mirrored', async () => {
    expect(await placesOf(insert('A', 'POLE', [-100, 5, -50], { more: FACING_DOWN }))).toEqual([
      near(99, 5, 40),
    ]);
  });

  test('attributes are fields, and a block of nothing else is a point', async () => {
    const marker = block('PT', [record('ATTDEF', 8, 0, 1, 'survey', 2, 'SOURCE', 70, 2)]);
    const entity = insert('A', 'PT', [5, 6, 7], { attributes: { TOP_ELEV: 3300.5, DESC: 'caf\\U+00E9' } });
    const [row] = (await read(drawing([entity], { blocks: [marker] }))).rows;
    expect(row.vertices).toEqual([[5, 6, 7]]);
    expect(row.fields).toMatchObject({
      Layer: 'A',
      Block: 'PT',
      TOP_ELEV: '3300.5',
      DESC: 'café',
      SOURCE: 'survey',
    });
  });

  test('parts of a block with different tops stay apart', async () => {
    const roofs = [0, 30, 30].map((z, i) => polyline('0', square(20 * i, 0, 10), { closed: true, z }));
    const text = drawing([insert('A', 'B', [0, 0, 0])], { blocks: [block('B', roofs)] });
    const [{ geometries }] = (await read(text, { role: 'building' })).rows;
    expect(geometries.map((each) => pathsOf(each).map(([[, , z]]) => z))).toEqual([[0], [30, 30]]);
  });
});

describe('layers', () => {
  const text = drawing(
    [point('C-BLDG', [1, 0]), point('C-BLDG-NEW', [2, 0]), insert('SITE', 'PLAN', [0, 0])],
    {
      blocks: [block('PLAN', [point('c-bldg', [3, 0]), point('0', [4, 0]), point('TREE', [5, 0])])],
    },
  );

  test.each([
    { layer: 'C-Bldg', xs: [1, 3] },
    { layer: 'C-BLDG*', xs: [1, 2, 3] },
    { layer: ['TREE', '*-NEW'], xs: [2, 5] },
    { layer: 'TREE, C-BLDG-NEW', xs: [2, 5] },
    { layer: 'SITE', xs: [3, 4, 5] },
  ])('$layer picks $xs', async ({ layer, xs }) => {
    expect((await read(text, { layer })).rows.map(({ vertices }) => vertices[0][0])).toEqual(xs);
  });

  test('a layer must be named, and each name must match', async () => {
    await expect(read(text)).rejects.toThrow(/several layers: .*"SITE" and "TREE"/);
    await expect(read(text, { layer: ['SITE', 'TREES'] })).rejects.toThrow(/no layer "TREES". Did you mean/);
  });

  test('they are listed even with no coordinate system', async () => {
    const { format, layers } = await describeFeatures(memoryFiles({ 'a.dxf': text }), 'a.dxf');
    expect(format).toBe('DXF');
    expect(layers.map(({ count }) => count)).toEqual([2, 1, 3, 1]);
    expect(layers[0].problem).toMatch(/Set "crs"/);
  });

  test('they are picked inside a zip', async () => {
    const { rows, paths } = await read(zipSync({ 'a.dxf': Buffer.from(text) }), { layer: 'C-*' }, 'a.zip');
    expect([rows.length, paths]).toEqual([3, ['a.zip']]);
  });
});

test('what is not read is a row with no position, and everything left out is counted', async () => {
  const entities = [
    point('A', [1, 1]),
    record('AECC_COGO_POINT', 5, '2F', 8, 'A'),
    insert('A', 'SOLID', [0, 0]),
    record('TEXT', 8, 'A', 1, 'Hangar 4'),
    point('A', [2, 2], 67, 1),
    record('REGION', 8, 'B'),
  ];
  const blocks = [block('SOLID', [record('3DSOLID', 8, 0)])];
  const { rows, warnings } = await read(drawing(entities, { blocks }), { layer: 'A' });
  expect(rows.map(({ geometries }) => geometries.length)).toEqual([1, 0, 0]);
  expect(warnings).toMatch(/2 entities could not be read: 1 "AECC_COGO_POINT" and 1 "3DSOLID".*2F/);
  expect(warnings).toMatch(/1 label or dimension[^]*1 entity that the drawing hides or puts on a layout/);
});

describe('tables and objects', () => {
  const xref = block('survey', [], { flags: 4 });
  const layers = (...names: string[]) => names.map((name) => record('LAYER', 2, name));

  test.each([
    { layer: '*C-OBST', tables: layers('survey|C-OBST'), isUnread: true },
    { layer: 'C-OBST', tables: layers('survey|C-OBST'), isUnread: true },
    { layer: 'G-XREF', tables: layers('survey|C-ROAD'), isUnread: true },
    { layer: 'C-OBST', tables: [], isUnread: true },
    { layer: 'C-OBST', tables: layers('survey|C-ROAD'), isUnread: false },
  ])(
    'an external reference is unread if it may hold $layer: $isUnread',
    async ({ layer, tables, isUnread }) => {
      const entities = [insert('G-XREF', 'survey', [0, 0]), point('C-OBST', [1, 1])];
      const { unread } = await read(drawing(entities, { blocks: [xref], tables }), { layer });
      expect(unread).toEqual(isUnread ? ['the external reference "survey"'] : []);
    },
  );

  test('a stretched dynamic block has the name that the user sees', async () => {
    const tables = [
      record('BLOCK_RECORD', 5, '2F', 2, 'Tower'),
      record(
        'BLOCK_RECORD',
        5,
        '32',
        2,
        '*U1',
        1001,
        'ACAD',
        1005,
        '32',
        1001,
        'AcDbBlockRepBTag',
        1005,
        '2F',
      ),
    ];
    const blocks = [block('Tower', [point('0', [0, 0])]), block('*U1', [point('0', [0, 0, 9])])];
    const [row] = (await read(drawing([insert('A', '*U1', [1, 2, 3])], { blocks, tables }))).rows;
    expect([row.fields.Block, row.vertices]).toEqual(['Tower', [[1, 2, 12]]]);
  });

  test('a clipped block is read whole, and named', async () => {
    const objects = [
      record('DICTIONARY', 5, '36', 330, '34'),
      record('DICTIONARY', 5, '37', 330, '36'),
      record('SPATIAL_FILTER', 5, '38', 330, '37'),
    ];
    const blocks = ['OLD', 'NEW'].map((name) => block(name, [point('0', [0, 0])]));
    const entities = [insert('A', 'OLD', [0, 0], { more: [5, '34'] }), insert('A', 'NEW', [0, 0])];
    const { rows, warnings } = await read(drawing(entities, { blocks, objects }));
    expect([rows.length, warnings]).toEqual([2, expect.stringMatching(/the block "OLD" is clipped/)]);
  });

  const placed = (...tags) => {
    const usual = [70, 1, ...at(10, [5000, 5000]), ...at(11, [816_000, 997_000]), 40, 0.3048];
    return read(drawing([point('A', [5010, 5020, 7])], { objects: [record('GEODATA', ...tags, ...usual)] }));
  };

  test('GEODATA shifts project coordinates, and leaves grid coordinates alone', async () => {
    expect((await placed()).rows[0].vertices).toEqual([[816_010, 997_020, 7]]);
    expect((await placed(70, 2)).rows[0].vertices).toEqual([[5010, 5020, 7]]);
  });

  test.each([
    ['turned', at(12, [0.1, 0.99])],
    ['scaled', [95, 2, 141, 0.9994]],
    ['raised', [31, 3000]],
    ['converted to another unit', [40, 0.0254]],
  ])('GEODATA by which the drawing must be %s is refused', async (how, tags) => {
    await expect(placed(...tags)).rejects.toThrow(`must be ${how}`);
  });
});

describe('habits', () => {
  const outline = (layer, x, y, side) => polyline(layer, square(x, y, side), { closed: true });
  const areas = async (entities, options) =>
    (await read(drawing(entities), options)).rows.map(({ area }) => area);
  const nested = [outline('A', 100, 100, 800), outline('A', 0, 0, 1000), outline('A', 200, 200, 10)];

  test('a closed line inside pavement is an island, but not inside a building or from another layer', async () => {
    expect(await areas(nested, { role: 'taxiway' })).toEqual([1000 ** 2 - 800 ** 2, 100]);
    expect(await areas(nested, { role: 'building' })).toEqual([800 ** 2, 1000 ** 2, 100]);
    const apart = [outline('A', 0, 0, 100), outline('B', 10, 10, 80)];
    expect(await areas(apart, { role: 'apron', layer: '*' })).toEqual([10_000, 6400]);
  });

  test('an edge that is drawn twice leaves the pavement whole, and a band like a shoulder is unread', async () => {
    const doubled = [
      [0, 1000],
      [2, 996],
      [200, 600],
      [202, 596],
    ].map(([at, side]) => outline('A', at, at, side));
    expect(await areas(doubled, { role: 'apron' })).toEqual([1000 ** 2 - 600 ** 2]);
    const unread = async (bandFt) => {
      const edges = drawing([outline('A', 0, 0, 1000), outline('A', bandFt, bandFt, 1000 - 2 * bandFt)]);
      return (await readAll({ 'a.dxf': edges }, { crs: 'EPSG:2256', role: 'apron' })).layer.unread;
    };
    expect(await unread(25)).toMatchObject([{ around: expect.arrayContaining([[25, 25, 0]]) }]);
    expect(await unread(75)).toEqual([]);
  });

  test('an MPOLYGON is an area, measured from its offset', async () => {
    const loops = [square(0, 0, 100), square(10, 10, 10)].flatMap(polylineLoop);
    const entity = record(
      'MPOLYGON',
      8,
      'A',
      70,
      1,
      ...at(10, [0, 0, 9]),
      91,
      2,
      ...loops,
      76,
      1,
      11,
      500,
      21,
      700,
    );
    const [{ area, vertices }] = (await read(drawing([entity]))).rows;
    expect([area, vertices[0]]).toEqual([9900, [500, 700, 9]]);
  });

  const underline = line('0', [0, 0], [30, 0]);
  test.each([
    { what: 'an underlined name', parts: [underline], isKept: false },
    { what: 'a name with a leader', parts: [underline, line('0', [0, 0], [-9, -9])], isKept: false },
    { what: 'a cross', parts: [underline, line('0', [15, -9], [15, 9])], isKept: true },
    { what: 'a named point', parts: [point('0', [0, 0])], isKept: true },
    { what: 'an open outline', parts: [polyline('0', square(0, 0, 40))], isKept: true },
    { what: 'a tick with a height', parts: [underline], attributes: { HEIGHT: 40 }, isKept: true },
    { what: 'the only thing drawn', parts: [underline], others: [], isKept: true },
  ])('among buildings, $what is kept: $isKept', async (made) => {
    const { parts, attributes = { TEXT: 'HANGAR 2' }, others = [outline('A', 0, 0, 100)], isKept } = made;
    const entities = [...others, insert('A', 'TAG', [500, 0], { attributes })];
    const { rows, warnings } = await read(drawing(entities, { blocks: [block('TAG', parts)] }), {
      role: 'building',
    });
    expect([rows.length - others.length, /label.*"TAG"/.test(warnings)]).toEqual([Number(isKept), !isKept]);
  });
});

describe('text', () => {
  const text = drawing([point('Café', [1, 2, 3])], { header: [9, '$DWGCODEPAGE', 3, 'ANSI_1252'] });

  test.each([
    { form: 'Windows line ends', content: text.replaceAll('\n', '\r\n') },
    { form: 'old Mac line ends', content: text.replaceAll('\n', '\r') },
    { form: 'a comment first and no last line end', content: `999\nby hand\n${text.trim()}` },
    { form: "the header's code page", content: Buffer.from(text, 'latin1') },
    { form: 'UTF-16', content: Buffer.from(`\ufeff${text}`, 'utf16le') },
  ])('is read with $form, under any name', async ({ content }) => {
    const { rows, warnings } = await read(content, {}, 'plan.txt');
    expect(rows).toMatchObject([{ vertices: [[1, 2, 3]], fields: { Layer: 'Café' } }]);
    expect(warnings).toBe('');
  });

  test('is refused by name wherever it is cut', async () => {
    for (let length = 1; length < text.length - 1; length++) {
      const error = await read(text.slice(0, length)).catch((each) => each);
      expect(error, `${length}`).toBeInstanceOf(InputError);
      expect(error.file).toBe('plan.dxf');
    }
  });

  const looped = [block('B', [insert('0', 'B', [0, 0])])];
  const huge = [70, 30_000, 71, 30_000, 44, 1, 45, 1];
  test.each([
    { content: text.replace('20\n2\n', '20\n2,5\n'), message: /line 31: .*"2,5" is not a number/ },
    { content: text.replace('20\n2\n', ''), message: /POINT lacks group code 20/ },
    { content: text.replace('8\nCafé', 'Café'), message: /"Café" stands where a group code should/ },
    {
      content: drawing([polyline('A', square(0, 0, 1)).replace('90\n4', '90\n5')]),
      message: /5 parts, and has 4/,
    },
    { content: drawing([insert('A', 'GONE', [0, 0])]), message: /"GONE", which is not defined/ },
    { content: drawing([insert('A', 'B', [0, 0])], { blocks: looped }), message: /inside itself/ },
    {
      content: drawing([insert('A', 'B', [0, 0], { more: huge })], {
        blocks: [block('B', [point('0', [0, 0])])],
      }),
      message: /over the limit/,
    },
    { content: 'AC1032\0\0\0\0\0', message: /DWG drawing. Convert it to DXF/ },
    { content: 'AutoCAD Binary DXF\r\n\x1a\0', message: /ASCII DXF/ },
    { content: 'x,y\n1,2\n', message: /not a DXF/ },
  ])('is refused with $message', async ({ content, message }) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});
