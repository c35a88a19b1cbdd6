// A row for each thing under the surfaces. They are kept in columns, since a million objects would take 200 MB.
import type { Thing } from '../../airport/thing.js';
import type { Surface } from '../../criteria/surfaces/surface.js';
import type { Point } from '../../geo/shapes.js';

/** One thing at its worst spot under any surface, in the airport's frame. */
export interface Clearance {
  thing: Thing;
  kind: 'penetration' | 'clear' | 'not-assessed';
  point: Point;
  /** NaN where it is not known, like the other numbers. */
  topFt: number;
  /** The controlling surface; none for a thing outside them all. */
  surface: Surface | undefined;
  /** The runway end whose ILS that surface belongs to, if it belongs to one. */
  system: string | null;
  surfaceFt: number;
  /** How far the top may be out, by its survey and by the ground that it was added to. */
  accuracyFt: number;
  /** Whether its accuracy could put it on the other side of a surface. */
  withinAccuracy: boolean;
  isFixed: boolean;
}

/** What many rows have in common. */
export type Standing = Pick<Clearance, 'kind' | 'surface' | 'system' | 'withinAccuracy' | 'isFixed'>;

const NUMBERS = 5;

export class ClearanceRows {
  private readonly standings: Standing[] = [];
  private readonly numbers: Float64Array;
  private readonly known = new Map<Surface | undefined, Standing[]>();

  constructor(readonly things: readonly Thing[]) {
    this.numbers = new Float64Array(NUMBERS * things.length);
  }

  /** Takes the row of the next thing. */
  push(row: Clearance): void {
    const [{ numbers }, at] = [this, NUMBERS * this.standings.length];
    numbers[at] = row.point[0];
    numbers[at + 1] = row.point[1];
    numbers[at + 2] = row.topFt;
    numbers[at + 3] = row.surfaceFt;
    numbers[at + 4] = row.accuracyFt;
    this.standings.push(this.shared(row));
  }

  at(index: number): Clearance {
    const [{ numbers }, at] = [this, NUMBERS * index];
    const { kind, surface, system, withinAccuracy, isFixed } = this.standings[index]!;
    return {
      thing: this.things[index]!,
      kind,
      point: [numbers[at]!, numbers[at + 1]!],
      topFt: numbers[at + 2]!,
      surface,
      system,
      surfaceFt: numbers[at + 3]!,
      accuracyFt: numbers[at + 4]!,
      withinAccuracy,
      isFixed,
    };
  }

  standingAt(index: number): Standing {
    return this.standings[index]!;
  }

  private shared({ kind, surface, system, withinAccuracy, isFixed }: Standing): Standing {
    const known = this.known.get(surface) ?? this.known.set(surface, []).get(surface)!;
    for (const each of known)
      if (
        each.kind === kind &&
        each.system === system &&
        each.withinAccuracy === withinAccuracy &&
        each.isFixed === isFixed
      )
        return each;
    known.push({ kind, surface, system, withinAccuracy, isFixed });
    return known.at(-1)!;
  }
}
