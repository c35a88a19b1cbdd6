import { expect, test } from 'vitest';
import { tuned } from '../../scripts/build-tuning.js';

test.each([
  'const [a, , c = 3, [d]] = [1, 2, undefined, [4]]; return [a, c, d];',
  'const order = []; const [a, [b]] = [order.push(1), [order.push(2)]]; return [a, b, order];',
  'let [a, b] = [1, 2]\n;[a, b] = [b, a + b]; return [a, b];',
  'const own = { list: [0] }; if (own) [own.list[0], own.next] = [1, 2]; else return; return own;',
  'const [a, b] = [1]; const [c] = [2, 3]; const [d, e] = [...[4, 5]]; return [a, b, c, d, e];',
  'const sums = []; for (const [key, [a, b]] of new Map([[1, [2, 3]]])) sums.push(key + a + b); return sums;',
  'return [[1, 2]].map(([a, b] = [], i) => `${{ ...{ a }, b }.b} [a, b] = ${i}`);',
  'const old = { a: 1, b: 2 }, c = 3; return Object.entries({ ...old, c, a: 4, ...{ d: 5 }, ["e"]: 6 });',
  'let n = 0; const own = { ...{ a: 1 }, get b() { return ++n; }, c() { return this.a; } }; return [own.b, own.b, own.c()];',
  'const own = { ...JSON.parse(\'{"__proto__": {"a": 1}}\'), b: 2 }; return [own.a, Object.keys(own)];',
])('the build changes the form of this, and not its meaning: %s', (body) => {
  expect(tuned(body)).not.toBe(body);
  expect(new Function(tuned(body))()).toEqual(new Function(body)());
});
