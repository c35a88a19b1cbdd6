import { win32 } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findSidecar, folderOf, joinPath, normalisePath } from '../../src/base/files.js';
import { parseAngle } from '../../src/read/angles.js';
import { plainDecimal } from '../../src/read/features/decimal.js';
import { parseNumber } from '../../src/read/numbers.js';
import { oppositeEndId, runwayEndId } from '../../src/read/runway-ids.js';
import { decodeText } from '../../src/read/text.js';
import { seeded } from '../support/shared-data.js';
import { latin1, refusal, utf16 } from './fixtures.js';

describe('angles', () => {
  it.each([
    '46 55 29.44 N',
    '46°55\'29.44"N',
    '46° 55′ 29.44″ N',
    "46º55'29,44''",
    'N46 55 29.44',
    '46-55-29.44N',
    '46-55-29.44-N',
    '46:55:29.44',
    '46d55m29.44s',
    '465529.44N',
    '46 deg 55 min 29.44 sec North',
  ])('reads %s', (text) => {
    expect(parseAngle(text, 'lat')).toBeCloseTo(46 + 55 / 60 + 29.44 / 3600, 10);
  });

  it.each([
    ['114 06.5 W', -114 - 6.5 / 60],
    ['1140630W', -114 - 6.5 / 60],
    ['−114,25', -114.25],
    ['-0 30 00', -0.5],
  ])('keeps the sign of %s', (text, degrees) => {
    expect(parseAngle(text, 'lon')).toBeCloseTo(degrees, 10);
  });

  it.each([
    ['114.1-', 'lon', /is no longitude/],
    ['-114 06 E', 'lon', /both a minus sign and E/],
    ['46 61 00', 'lat', /past 59/],
    ['114 06 W', 'lat', /swapped/],
    ['-114.1', 'lat', /swapped/],
    ['46.5 30', 'lat', /is no latitude/],
  ])('refuses %s', (text, axis, problem) => {
    expect(parseAngle(text, axis).problem).toMatch(problem);
  });
});

describe('numbers', () => {
  it('reads a number however its thousands and decimals are marked', () => {
    const styles = [
      [',', '.'],
      [' ', '.'],
      ["'", '.'],
      ['', '.'],
      ['.', ','],
      [' ', ','],
      ['\u00a0', ','],
      ['', ','],
    ];
    const parts = [
      fc.integer({ min: -9e7, max: 9e7 }),
      fc.stringMatching(/^\d{1,4}$/),
      fc.constantFrom(...styles),
    ];
    fc.assert(
      fc.property(...parts, (whole, decimals, [group, mark]) => {
        const text = String(whole).replace(/\B(?=(\d{3})+$)/g, group) + mark + decimals;
        expect(parseNumber(text, mark)).toBe(Number(`${whole}.${decimals}`));
      }),
      seeded(500),
    );
  });

  it('does not guess at 3,192', () => {
    expect([undefined, '.', ','].map((mark) => parseNumber('3,192', mark))).toEqual([NaN, 3192, 3.192]);
  });

  it.each(['', '0x10', '1,2,3', '12 ft', 'Infinity'])('takes "%s" for no number', (text) => {
    expect(parseNumber(text)).toBeNaN();
  });

  it('reads digits from bytes exactly as Number does, or declines', () => {
    const read = (text) => plainDecimal(latin1(text), 0, text.length);
    fc.assert(
      fc.property(fc.stringMatching(/^-?\d{0,17}\.?\d{0,17}$/, { size: 'large' }), (text) => {
        expect([NaN, Number(text)]).toContainEqual(read(text));
      }),
      seeded(3000),
    );
    expect(['3251.550000000000182', '-12', '.5', '1e3', '-'].map(read)).toEqual([
      3251.55,
      -12,
      0.5,
      NaN,
      NaN,
    ]);
  });
});

describe('text', () => {
  it.each([
    ['UTF-8', Buffer.from('café')],
    ['a byte-order mark', Buffer.from('\ufeffcafé')],
    ['UTF-16', utf16('café')],
    ['big-endian UTF-16', utf16('café').swap16()],
    ['unmarked UTF-16', utf16('café').subarray(2)],
    ['a DOS end mark', Buffer.from('café\x1a')],
  ])('decodes %s', (_, bytes) => {
    expect(decodeText(bytes, 'f')).toEqual({ text: 'café', guessed: false });
  });

  it('tells UTF-8 from Windows-1252, however late and few the accents', () => {
    const word = fc.constantFrom('the tower at the end of the road', 'Peña', 'ÉCOLE', '38°12', '±3', 'café');
    fc.assert(
      fc.property(
        fc.nat(9000),
        fc.array(word),
        fc.constantFrom('utf8', 'latin1'),
        (lead, words, encoding) => {
          const text = 'a'.repeat(lead) + words.join(' ');
          expect(decodeText(Buffer.from(text, encoding), 'f').text).toBe(text);
        },
      ),
      seeded(100),
    );
  });

  it.each(['ANSI 1252', 'ANSI', '88591', 'ISO-8859-1', 'latin-1'])('knows the name %s', (name) => {
    expect(decodeText(latin1('é°'), 'f', name).text).toBe('é°');
    expect(decodeText(utf16('é°'), 'f', name).text).toBe('é°');
  });

  it('says when it guessed, and takes a named code page', async () => {
    expect(decodeText(latin1('\x80é'), 'f')).toEqual({ text: '€é', guessed: true });
    expect(decodeText(latin1('\x82\xf8'), 'f', 'OEM 437').text).toBe('é°');
    expect(await refusal(() => decodeText(latin1('a'), 'f', 'klingon'))).toMatch(/"klingon" is not known/);
  });
});

it('names runway ends one way', () => {
  expect(['07', 'RWY 7', '09l', '37', '7/25'].map(runwayEndId)).toEqual([
    '7',
    '7',
    '9L',
    undefined,
    undefined,
  ]);
  expect(['9L', '18', '36C', '19R'].map(oppositeEndId)).toEqual(['27R', '36', '18C', '1L']);
});

describe('paths on Windows', () => {
  it('finds a sidecar in the root of a drive', async () => {
    const list = async (folder) => (win32.resolve('G:\\work', folder) === 'G:\\' ? ['dem.tfw'] : []);
    expect(await findSidecar({ list }, 'G:\\dem.tif', ['tfw'])).toBe('G:/dem.tfw');
  });

  it("leaves a mosaic's tile on its own drive or share", () => {
    for (const tile of ['D:\\tiles\\a.tif', '\\\\server\\gis\\a.tif', 'C:\\tiles\\a.tif']) {
      const path = joinPath(folderOf('C:\\site\\dem.vrt'), normalisePath(win32.relative('C:\\site', tile)));
      expect(win32.resolve(path)).toBe(tile);
    }
  });
});
