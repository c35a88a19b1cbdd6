// What was released must keep working. Never edit the files beside this one: add newer ones.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as core from '../../src/index.js';
import * as node from '../../src/node/index.js';
import * as ol from '../../src/ol/index.js';
import { namesOf, pathsOf } from './names.js';

const read = (name) => readFileSync(join(import.meta.dirname, name), 'utf8');

const namesIn = (name) => read(name).trim().split(/\r?\n/);
const RELEASED = [...namesIn('names-v1.txt'), ...namesIn('names-v1-with-reviews.txt')];
const isOfReview = (name) => name.startsWith('review.');

test('a version 1 study opens whole, and gives every name that a release gave', async () => {
  const result = await node.runStudy(join(import.meta.dirname, 'study-v1.json'));
  const given = JSON.parse(read('study-v1.json'));
  given.runway.threshold.lat = 38.6;
  expect(result.study).toMatchObject(given);

  const names = new Set(namesOf(result, { core, node, ol }));
  expect(RELEASED.length).toBeGreaterThan(900);
  expect(RELEASED.filter((name) => !isOfReview(name) && !names.has(name))).toEqual([]);
});

test('a version 1 airport file opens whole, and its review gives every name that a release gave', async () => {
  const { layers, ...review } = await node.reviewAirport(join(import.meta.dirname, 'airport-v1.json'));
  expect(review.airportFile).toEqual(JSON.parse(read('airport-v1.json')));

  const names = new Set(pathsOf(review, 'review'));
  expect(RELEASED.filter((name) => isOfReview(name) && !names.has(name))).toEqual([]);
  expect(Object.keys(layers)).toEqual(
    expect.arrayContaining(Object.keys(JSON.parse(read('review-v1.json')).layers)),
  );
});
