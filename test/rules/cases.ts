// Tables of studies and the findings they must give. The runway is 8,000 by 150 ft, level at 1,000 ft.
import { expect, it } from 'vitest';
import { finding, madeSite, type MadeStudy } from '../support/made-site.js';

export const site = madeSite();
export const tanDeg = (angleDeg: number) => Math.tan((angleDeg * Math.PI) / 180);

/** A pass needs these to be mapped. */
const NONE = { absent: ['road', 'obstacle'] };

/** `on` is merged into the study as another runway's shape. */
type Study = MadeStudy & { on?: Parameters<typeof madeSite>[0] };
interface LimitRow {
  rule: string;
  study: (x: number) => Study;
  /** A number that complies, and one that does not. */
  good: number;
  bad: number;
  limit: number;
  /** What `bad` gives. Default: `fail`. */
  status?: string;
}

interface CaseRow {
  rule: string;
  status: string;
  when: string;
  study: Study;
  message?: RegExp;
}

export function tablesFor(...analyses: string[]) {
  const find = async (id: string, { on, ...study }: Study) =>
    finding(await (on ? madeSite(on) : site).run({ analyses, ...study }), id);
  return {
    find,
    limits(rows: LimitRow[]) {
      for (const { rule: id, study, good, bad, limit, status = 'fail' } of rows)
        it(`${id}: pass at ${good}, ${status} at ${bad}`, async () => {
          const [inside, outside] = [await find(id, { ...NONE, ...study(good) }), await find(id, study(bad))];
          expect([inside.status, outside.status], `${inside.message}\n${outside.message}`).toEqual([
            'pass',
            status,
          ]);
          expect(outside.limit).toBeCloseTo(limit, 0);
          if (outside.limitIs === 'minimum') expect(outside.value).toBeLessThanOrEqual(outside.limit!);
          else expect(outside.value).toBeGreaterThanOrEqual(outside.limit!);
          // The two values lie on either side of the limits reported with them.
          if (inside.unit === outside.unit)
            expect((inside.value - inside.limit!) * (outside.value! - outside.limit!)).toBeLessThanOrEqual(0);
        });
    },
    cases(rows: CaseRow[]) {
      for (const { rule: id, status, when, study, message = /\.$/ } of rows)
        it(`${id}: ${status} ${when}`, async () => {
          expect(await find(id, { ...(status === 'pass' && NONE), ...study })).toMatchObject({
            status,
            message: expect.stringMatching(message),
          });
        });
    },
  };
}
