// 3-4: what the ground of an image glide slope would be once it complied.
import type { Linear } from '../../geo/convex.js';
import { clamp } from '../../geo/plane.js';
import type { ImageLayout } from '../../site/image-layout.js';
import type { TypicalSection } from '../../terrain/cross-section.js';
import type { Design, Grader } from '../../terrain/earthwork.js';

export class PlaneDesign implements Design {
  constructor(private readonly plane: Linear) {}

  elevationFt(alongFt: number, rightFt: number): number {
    return this.plane[0] + this.plane[1] * alongFt + this.plane[2] * rightFt;
  }
}

/** A section whose grade along the runway is changed by `turn`, about the place `middleFt`. */
export class TurnedSection implements Design {
  constructor(
    private readonly section: TypicalSection,
    private readonly turn: number,
    private readonly middleFt: number,
  ) {}

  elevationFt(alongFt: number, rightFt: number): number {
    return this.section.elevationFt(alongFt, rightFt) + this.turn * (alongFt - this.middleFt);
  }
}

/** Cuts what stands above the roughness allowance, and with `fills` also raises what lies below it. */
export class ToAllowance implements Grader {
  constructor(
    private readonly section: TypicalSection,
    private readonly layout: ImageLayout,
    private readonly fills: boolean,
  ) {}

  gradedFt(alongFt: number, rightFt: number, elevationFt: number, accuracyFt: number): number {
    const { section } = this;
    const { mast, allowancePerFoot } = this.layout;
    const limitSq = Math.max(
      accuracyFt ** 2,
      allowancePerFoot ** 2 * ((alongFt - mast[0]) ** 2 + (rightFt - mast[1]) ** 2),
    );
    if ((elevationFt - section.elevationFt(alongFt, rightFt)) ** 2 <= limitSq) return elevationFt;
    const departureFt = section.departureFt(alongFt, rightFt, elevationFt);
    const limitFt = Math.sqrt(limitSq);
    return elevationFt - departureFt + clamp(departureFt, this.fills ? -limitFt : -Infinity, limitFt);
  }
}
