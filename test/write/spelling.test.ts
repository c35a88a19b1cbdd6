// Our users are American. Released names, such as the id "localizer.centring", keep their spelling.
import { expect, it } from 'vitest';
import { DIMENSIONS } from '../../src/criteria/dimensions.js';
import { RULES } from '../../src/rules/index.js';
import { bytesOf } from '../../src/write/output-file.js';
import { standardOutputs } from '../../src/write/outputs.js';
import { madeSite } from '../support/made-site.js';

const BRITISH =
  /\w*(centre|centring|metre|modell|labell|levell|licence|olour|ghbour|haviour|favour|grey|judgement|(optim|recogn|author|normal)is)\w*/gi;
const RELEASED_NAMES = /"centreline"|"modelling"|localizer\.centring|phaseCentreFt/g;

const britishIn = (text: string) => text.replace(RELEASED_NAMES, '').match(BRITISH) ?? [];

it.each([
  { name: 'an image glide slope', study: { category: 'III', glideSlope: { alongFt: 1000, rightFt: -300 } } },
  {
    name: 'an offset course',
    study: { localizer: { courseOffsetDeg: 2 }, glideSlope: { type: 'end-fire' } },
  },
])('nothing that a run writes for $name is in British spelling', async ({ study }) => {
  const taxiway = {
    role: 'taxiway',
    line: [
      [-300, -900],
      [-300, 900],
    ],
  };
  const dem = { cellFt: 50, unit: 'm', spec: { verticalUnit: undefined } };
  const result = await madeSite().run({ ...study, dem, features: [taxiway] });
  const texts = standardOutputs(result, {}).filter(({ name }) =>
    /\.(html|csv|json|geojson|qgs|qml)$/.test(name),
  );
  expect(texts.length).toBeGreaterThan(20);
  for (const { name, content } of texts)
    expect(britishIn(Buffer.from(bytesOf(await content())).toString()), name).toEqual([]);
});

it('no rule and no dimension is described in British spelling', () => {
  const words = [
    ...RULES.map(({ title }) => title),
    ...Object.values(DIMENSIONS).map(({ meaning }) => meaning),
  ];
  expect(britishIn(words.join('\n'))).toEqual([]);
});
