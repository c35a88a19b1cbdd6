// What the report tells a reader who has seen nothing else.
import { describe, expect, it } from 'vitest';
import { inputSteps, stepsToSettle } from '../../src/write/next-steps.js';
import { upgradeResult } from '../../src/results/upgrade.js';
import { reportHtml } from '../../src/write/report/index.js';
import { box, madeSite } from '../support/made-site.js';

const site = madeSite();
const glideSlope = { alongFt: 1000, rightFt: -400, type: 'null-reference' };
const textOf = (html: string) =>
  html
    .replace(/<style>[^]*?<\/style>/, '')
    .replace(/<[^>]*>/g, ' ')
    .replaceAll('&#39;', "'")
    .replace(/\s+/g, ' ');
const firstPage = (html: string) => textOf(html.slice(0, html.indexOf('<nav>')));
const section = (html: string, id: string) =>
  textOf(html.split(`<section id="${id}">`)[1]!.split('</section>')[0]!);

describe('the steps that would settle findings', () => {
  const waiting = (...lists: string[][]) => lists.map((waitsFor) => ({ status: 'inconclusive', waitsFor }));

  it('count a finding only once nothing else is missing, and never one that needs a person', () => {
    const findings = waiting(
      ['fine-dem'],
      ['fine-dem'],
      ['fine-dem', 'glide-slope-type'],
      ['fine-dem', 'engineer'],
      ['taxiways', 'aircraft'],
    );
    expect(inputSteps(findings).map(({ needs, settled }) => [needs, settled.length])).toEqual([
      [['fine-dem'], 2],
      [['glide-slope-type'], 1],
      [['taxiways', 'aircraft'], 1],
    ]);
    const { steps, rest } = stepsToSettle(findings, 2);
    expect(steps[0]).toMatch(/^A 1 m DEM .* would settle 2 findings\.$/);
    expect(steps[1]).toBe('With the above, the type of glide slope would settle 1 more finding.');
    expect(rest).toMatch(
      /^1 other finding waits for 2 more inputs\. 1 finding needs, or may need, an engineer/,
    );
  });

  it('promise only a check where the rule could not begin', () => {
    expect(stepsToSettle(waiting(['runway-elevations']), 1).steps).toEqual([
      "The runway's elevations would let 1 finding be checked.",
    ]);
  });
});

describe('the first page', () => {
  it('answers in words, under a title block, with no key of the study', async () => {
    const html = reportHtml(
      await site.run({
        date: 'May 4, 2026',
        author: '<b>Navaids & Co',
        airport: { id: 'ABC', nasrCycle: '2026-04-16' },
        aircraft: null,
        localizer: { alongFt: 9100 },
        glideSlope: { ...glideSlope, rightFt: 700 },
      }),
    );
    const page = firstPage(html);
    expect(page).toMatch(
      /Airport ABC Runway 09, Category I Date May 4, 2026 Author &lt;b&gt;Navaids &amp; Co/,
    );
    expect(page).toMatch(/NASR cycle 2026-04-16 .*NAD83, assumed.*NAVD88 feet, assumed/);
    expect(page).toContain('Can the ILS go here? Not as the site stands.');
    expect(page).toMatch(/This is a screening.*critical area sizes .* not been confirmed/);
    expect(page).toMatch(/What stands in the way.*700 ft.*What to do next.*Get /);
    expect(page).not.toMatch(/would settle \d/);
    expect(section(html, 'needs')).toMatch(/would settle \d+ findings/);
    expect(page).not.toMatch(/\b[a-z]+[A-Z]\w+|localizer\.[a-z]/);
    expect(section(html, 'needs')).toContain('localizer.frequencyMhz');
    expect(textOf(html).match(/obstacle free zone/g)).toHaveLength(1);
  });
});

it('dimensions each antenna, and gives each limit its direction', async () => {
  const html = reportHtml(await site.run({ localizer: { alongFt: 9100 }, glideSlope }));
  for (const label of ['From the stop end 1,100 ft', 'Setback 1,000 ft', 'Offset 400 ft', 'Box 1,600 ft'])
    expect(section(html, 'plan')).toContain(label);
  expect(section(html, 'findings')).toContain('1,100 ft at least 1,000 ft');
  expect(section(html, 'findings')).toContain('1,100 ft at most 2,000 ft');
});

it('lists every surface that an object penetrates, and the mast apart from the obstacles', async () => {
  const tower = { role: 'obstacle', id: 'T1', point: [-3000, 0], topFt: 1200 };
  const result = await site.run({ glideSlope, features: [tower] });
  const rows = result.penetrations.filter(({ sourceId }) => sourceId === 'T1');
  expect(rows.map(({ surface }) => surface)).toEqual(['part77-approach', 'terps-w']);
  // 14 CFR 77.19(d): the surface starts 200 ft out, and rises at 50 to 1.
  expect(rows[0]!.penetrationFt).toBeCloseTo(200 - 2800 / 50, 1);
  const [objects, fixed] = section(reportHtml(result), 'penetrations').split('fixed by function');
  expect(objects).toMatch(/T1 obstacle Part 77 approach.*T1 obstacle TERPS W/);
  expect(objects).not.toContain('part of this ILS');
  expect(fixed).toContain('Glide slope part of this ILS Part 77 primary');
});

it('lists the worst of many penetrations, each once', async () => {
  const buildings = Array.from({ length: 90 }, (_, i) => ({
    role: 'building',
    id: `B${i}`,
    polygon: box(-3100, 5 * i - 200, -3000, 5 * i - 198),
    topFt: 1100 + ((37 * i) % 90),
  }));
  const { penetrations } = await site.run({ analyses: ['obstructions'], features: buildings });
  const tops = penetrations
    .filter(({ surface }) => surface === 'part77-approach')
    .map((each) => each.topElevationFt);
  expect(tops).toEqual(Array.from({ length: 40 }, (_, i) => 1189 - i));
});

it('designs nothing from a coarse DEM', async () => {
  const groundFt = (alongFt: number) => (alongFt < -300 && alongFt > -700 ? 1040 : 1000);
  const report = async (cellFt: number) =>
    textOf(
      reportHtml(
        await site.run({ analyses: ['glide-slope', 'signal'], glideSlope, dem: { groundFt, cellFt } }),
      ),
    );
  const [fine, coarse] = [await report(10), await report(100)];
  for (const advice of [
    /cubic yards/,
    /Cut, cu/,
    /Angle, °/,
    /the antennas belong/,
    /worst predicted bends/,
  ]) {
    expect(fine).toMatch(advice);
    expect(coarse).not.toMatch(advice);
  }
  expect(coarse).toContain('Survey this ground before planning any work');
});

it('is written from a result that the first release stored', async () => {
  const { penetrations, ...result } = await site.run({ glideSlope: { ...glideSlope, rightFt: 700 } });
  const findings = result.findings.map(
    ({ limitIs, found, remedy, caveat, waitsFor, sourceIds, ...released }) => released,
  );
  const html = reportHtml(upgradeResult({ ...result, findings }));
  expect(firstPage(html)).toContain('The mast is 700 ft from the centerline.');
  expect(html).not.toMatch(/undefined/);
});
