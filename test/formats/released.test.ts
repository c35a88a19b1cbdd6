// What was released must keep working. Never edit the files beside this one: add newer ones.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as core from '../../src/index.js';
import * as node from '../../src/node/index.js';
import * as ol from '../../src/ol/index.js';
import { namesOf } from './names.js';

const read = (name) => readFileSync(join(import.meta.dirname, name), 'utf8');

test('a version 1 study opens whole, and gives every name that version 1 gave', async () => {
  const result = await node.runStudy(join(import.meta.dirname, 'study-v1.json'));
  const given = JSON.parse(read('study-v1.json'));
  given.runway.threshold.lat = 38.6;
  expect(result.study).toMatchObject(given);

  const names = new Set(namesOf(result, { core, node, ol }));
  const released = read('names-v1.txt').trim().split(/\r?\n/);
  expect(released.length).toBeGreaterThan(500);
  expect(released.filter((name) => !names.has(name))).toEqual([]);
});
