// result-v1.json and review-v1.json are as a release gave them, with their long lists thinned. Never edit them.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeResult, writeReview } from '../../dist/node.js';

test('a result that the first release stored is written whole', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'ils-stored-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const stored = JSON.parse(readFileSync(join(import.meta.dirname, 'result-v1.json'), 'utf8'));
  await writeResult(structuredClone(stored), folder);

  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const { layers, ...results } = stored;
  expect(JSON.parse(read('results.json'))).toMatchObject(results);
  for (const [name, { features }] of Object.entries(layers))
    expect(JSON.parse(read(`${name}.geojson`)).features, name).toMatchObject(features);
  const worst = layers.obstacles.features.find(({ properties }) => properties.kind === 'penetration');
  expect(read('report.html')).toContain(worst.properties.sourceId);
  expect(read('report.html').match(/.{0,40}(NaN|undefined|\[object).{0,40}/g)).toBeNull();
});

test('a review of version 1 is written whole', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'ils-stored-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const stored = JSON.parse(readFileSync(join(import.meta.dirname, 'review-v1.json'), 'utf8'));
  await writeReview(structuredClone(stored), folder, { inputFolder: import.meta.dirname });

  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const { layers, ...results } = stored;
  expect(JSON.parse(read('review.json'))).toMatchObject(results);
  for (const [name, { features }] of Object.entries(layers))
    expect(JSON.parse(read(`${name}.geojson`)).features, name).toMatchObject(features);
  for (const { sourceId } of stored.proposals) expect(read('report.html')).toContain(sourceId);
  for (const name of ['report.html', 'proposals.csv'])
    expect(read(name).match(/.{0,40}(NaN|undefined|\[object).{0,40}/g), name).toBeNull();
});
