import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runStudy, writeResult } from '../../dist/node.js';
import { madeSite } from '../support/made-site.js';

test('a result that went through JSON is written as the original is, until its files change', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'ils-copy-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { study, files } = madeSite().make({ dem: { cellFt: 60 }, analyses: ['obstructions'] });
  writeFileSync(join(folder, 'dem-0.tif'), files['dem-0.tif']);
  const result = await runStudy(study, { folder });
  const copy = () => JSON.parse(JSON.stringify(result));
  const written = async (what, name) => {
    await writeResult(what, join(folder, name), { formats: ['kmz'] });
    return readdirSync(join(folder, name)).map((file) => [
      file,
      readFileSync(join(folder, name, file), 'base64'),
    ]);
  };

  expect(await written(copy(), 'copy')).toEqual(await written(result, 'original'));
  expect(readFileSync(join(folder, 'copy', 'results.json'), 'utf8')).not.toContain(folder);
  writeFileSync(join(folder, 'dem-0.tif'), madeSite().make({ dem: { cellFt: 70 } }).files['dem-0.tif']);
  await expect(written(copy(), 'changed')).rejects.toThrow('run the study again');
});
