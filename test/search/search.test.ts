import { beforeAll, describe, expect, test } from 'vitest';
import { memoryFiles, runStudy } from '../../src/index.js';
import { openStudy } from '../../src/run/run-study.js';
import { searchSites } from '../../src/search/index.js';
import { box, finding, madeSite } from '../support/made-site.js';

const site = madeSite();

async function search(made) {
  const { study, files } = site.make(made);
  const { measured } = await openStudy(study, { files: memoryFiles(files) });
  return {
    ...(await searchSites(measured, { best: 3 })),
    run: (best, analyses) =>
      runStudy({ ...best.study, analyses, absent: ['obstacle'] }, { files: memoryFiles(files) }),
  };
}

describe('a site with one good spot', () => {
  // The left is rough. On the right, a pond covers the offsets under 475 ft and a berm lies in front of those over 550.
  // A 20 ft rise, 400 ft past the stop end, hides the threshold from a low localizer.
  const groundFt = (along, right) => {
    if (along > 8380 && along < 8420) return 1020;
    if (along < 600 && along > 200 && right < -150) return 1000 + 5 * Math.sin(along / 25);
    return along < 700 && along > 500 && right > 535 ? 1005 : 1000;
  };
  let found;
  beforeAll(async () => {
    found = await search({
      dem: { groundFt, extent: [-2500, -900, 10_100, 900] },
      features: [
        { role: 'water', id: 'Pond', polygon: box(700, 200, 1300, 460) },
        { role: 'water', id: 'Ditch', polygon: box(300, 300, 400, 460) },
      ],
      glideSlope: { type: 'null-reference', tchFt: 55 },
    });
  });

  test('the search finds it, at the wanted crossing height', () => {
    const [best] = found.glideSlope.best;
    expect(best.rightFt).toBe(500);
    expect(Math.abs(best.tchFt - 55)).toBeLessThan(1.5);
    expect(best.alongFt).toBeCloseTo(best.tchFt / Math.tan(Math.PI / 60), -1);
    expect(best.reasons).toContain('No roughness is found in the Fresnel zone.');
    expect(found.glideSlope.rejected.map(({ reason }) => reason)).toContain(
      'Stands on or too near the water "Pond".',
    );
  });

  test('its study runs, is smooth and breaks no MUST', async () => {
    const result = await found.run(found.glideSlope.best[0], ['glide-slope']);
    expect(finding(result, 'glide-slope.roughness').status).toBe('pass');
    expect(result.changeProposals).toEqual([]);
  });

  test('the layer has both sides, and grades the rough one no better than fair', () => {
    const masts = found.suitability.features
      .map(({ properties }) => properties)
      .filter(({ facility }) => facility === 'glide-slope');
    const kindsAt = (rightFt) =>
      new Set(masts.filter((mast) => mast.rightFt === rightFt).map(({ kind }) => kind));
    expect([...kindsAt(-500)].filter((kind) => kind !== 'fair')).toEqual(['poor']);
    expect(kindsAt(300)).toEqual(new Set(['rejected']));
    expect(masts.filter(({ kind }) => kind === 'best')).toHaveLength(3);
  });

  test('the localizer is raised no more than it takes to see over the rise', async () => {
    const [{ alongFt, antennaHeightFt }] = found.localizer.best;
    // The line to 55 ft over the threshold must be 20 ft up at the rise.
    const share = (alongFt - 8420) / alongFt;
    const neededFt = (20 - 55 * share) / (1 - share);
    expect(antennaHeightFt).toBeGreaterThan(neededFt);
    expect(antennaHeightFt).toBeLessThan(neededFt + 4);
    expect(
      finding(await found.run(found.localizer.best[0], ['localizer']), 'localizer.line-of-sight').status,
    ).toBe('pass');
  });
});

test('in Category II, no candidate keeps a mast that pierces the POCS or a TCH under 50 ft; a coarse DEM is warned of', async () => {
  const { suitability, warnings } = await search({ category: 'II', dem: { cellFt: 40 } });
  const masts = suitability.features
    .map(({ properties }) => properties)
    .filter(({ facility, type }) => facility === 'glide-slope' && type !== 'end-fire');
  // The lowest mast, a sideband reference's, is about 25 ft; the POCS rises 11 in 40 from 200 ft out.
  for (const { rightFt, kind, tchFt } of masts) {
    expect(kind === 'rejected').toBe((11 * (Math.abs(rightFt) - 200)) / 40 < 25);
    expect(tchFt).toBeGreaterThanOrEqual(50);
  }
  expect(masts.length).toBeGreaterThan(100);
  expect(warnings.join()).toContain('too coarse');
});

test('a search with no DEM is refused', async () => {
  await expect(search({})).rejects.toThrow('needs a DEM');
});

describe('the search uses the rules of a run', () => {
  const dem = { cellFt: 11, extent: [-2500, -900, 10_100, 900] };
  const mast = { alongFt: 1000, rightFt: 400, type: 'null-reference' };

  test('no candidate stands on a parallel runway or in its safety area, and the winner fails no MUST', async () => {
    const ends = [site.position(-1000, 400, 1000), site.position(7000, 400, 1000)];
    // W starts at 1,154 - TCH / tan 3°, so a top 21.5 ft up, 1,000 ft out, clears it only where the TCH is high.
    const pole = { role: 'obstacle', id: 'pole', point: [-1000, -300], topFt: 1021.5 };
    const found = await search({
      dem,
      glideSlope: { ...mast, tchFt: 41 },
      otherRunways: [{ id: '09R/27L', widthFt: 150, ends }],
      features: [pole],
    });
    const kept = found.suitability.features
      .map(({ properties }) => properties)
      .filter(({ facility, kind }) => facility === 'glide-slope' && kind !== 'rejected');
    expect(kept.length).toBeGreaterThan(20);
    expect(kept.filter(({ rightFt }) => Math.abs(rightFt - 400) < 250)).toEqual([]);
    const [winner] = found.glideSlope.best;
    expect(winner.rightFt).toBeLessThanOrEqual(-400);
    expect(winner.tchFt).toBeGreaterThan((954 - (800 - 21.5 * 34)) * Math.tan(Math.PI / 60));
    expect((await found.run(winner)).changeProposals).toEqual([]);
  });

  test('a pond and a fence send the mast to the other side, set back for its pedestal', async () => {
    const found = await search({
      category: 'II',
      dem: { ...dem, groundFt: (_, rightFt) => (Math.abs(rightFt) > 100 ? 996 : 1000) },
      glideSlope: mast,
      features: [
        { role: 'water', polygon: box(-200, 200, 400, 700) },
        {
          role: 'fence',
          line: [
            [500, 150],
            [500, 800],
          ],
          heightFt: 8,
        },
      ],
    });
    const [winner] = found.glideSlope.best;
    expect(winner.rightFt).toBeLessThanOrEqual(-400);
    expect(winner.tchFt).toBeCloseTo(winner.alongFt * Math.tan(Math.PI / 60) - 4, 0);
    const result = await found.run(winner, ['glide-slope']);
    expect(result.figures.glideSlope.tchFt).toBeCloseTo(winner.tchFt, 1);
    expect(result.changeProposals).toEqual([]);
  });
});
