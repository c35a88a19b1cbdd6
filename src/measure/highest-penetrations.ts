import type { Thing } from '../airport/thing.js';
import type { Surface } from '../criteria/surfaces/surface.js';
import type { Vertex } from '../geo/shapes.js';

/** One thing at its worst spot under one family of surfaces. */
export interface ListedPenetration {
  thing: Thing;
  point: Vertex;
  surface: Surface;
  topFt: number;
  penetrationFt: number;
  errorFt: number;
}

const MOST_LISTED = 40;

/** The worst penetrations of one family, one for each thing. A thing's spots must be added one after another. */
export class HighestPenetrations {
  /** A penetration that is no higher than this cannot be among them, and need not be made. */
  floorFt: number;
  private kept: ListedPenetration[] = [];

  constructor(leastFt: number) {
    this.floorFt = leastFt;
  }

  /** A later spot of the same thing must be a higher one. */
  add(found: ListedPenetration): void {
    if (this.kept.at(-1)?.thing === found.thing) this.kept.pop();
    else if (this.kept.length >= 2 * MOST_LISTED) {
      this.kept = this.list();
      this.floorFt = this.kept.at(-1)!.penetrationFt;
    }
    this.kept.push(found);
  }

  /** Worst first. */
  list(): ListedPenetration[] {
    return this.kept.toSorted((a, b) => b.penetrationFt - a.penetrationFt).slice(0, MOST_LISTED);
  }
}
