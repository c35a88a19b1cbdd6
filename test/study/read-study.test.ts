import { describe, expect, it } from 'vitest';
import { memoryFiles } from '../../src/base/files.js';
import { parseStudy } from '../../src/study/parse-study.js';
import { readStudyJson } from '../../src/study/read-study.js';
import { latin1, refusal, utf16 } from '../read/fixtures.js';

const STUDY = { name: 'Café', runway: { id: '12', path: 'new/runways.shp' } };
const TEXT = JSON.stringify(STUDY, null, 2);
const read = async (content) =>
  parseStudy(await readStudyJson(memoryFiles({ 's.json': content }), 's.json'), 's.json');

describe('a study file', () => {
  it.each([
    ['a byte-order mark', `\ufeff${TEXT}`],
    ['UTF-16 and CRLF', utf16(TEXT.replaceAll('\n', '\r\n'))],
    ['Windows-1252', latin1(TEXT)],
    ['comments and trailing commas', `/* Mine */${TEXT.replace('.shp"', '.shp", // here')}`],
    ['a Windows path', TEXT.replace('/', '\\\\')],
    ['a pasted Windows path, in which \\r is no escape', TEXT.replace('/', '\\')],
  ])('may have %s', async (_, content) => {
    expect(await read(content)).toEqual(STUDY);
  });

  it.each([
    ['a missing comma', TEXT.replace('é",', 'é"'), /line 3, column 3: a comma is missing/],
    ['a key given twice', '{"name": "a",\n"name": "b"}', /line 2, column 1: "name" is given twice/],
    ['curly quotes', '{“name”: 1}', /straight double quotes/],
    ['another code page', latin1(TEXT.replace('Café', '\xc6\xf3\xea')), /line 2, .*Save the file as UTF-8/],
    ['nothing', ' ', /is empty/],
    ['a layer', '{"type": "FeatureCollection"}', /not a study/],
    ['deep nesting', '['.repeat(100_000), /more than 64 levels/],
    ['too many bytes', new Uint8Array(9 * 2 ** 20), /limit of 8 MB/],
  ])('is refused for %s', async (_, content, message) => {
    expect(await refusal(read(content))).toMatch(message);
  });
});
