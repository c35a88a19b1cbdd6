// A thinned copy of a DEM, gathered during the scan. It is for pictures only: nothing is judged on it.
import type { Point } from '../geo/shapes.js';
import { cellsIn, type Window } from './affine.js';
import type { Block, DemMosaic, Tile } from './dem.js';

const MOST_PIXELS = 1_600_000;

export interface Hillshade {
  width: number;
  height: number;
  /** Row by row: 0 where there is no data, then from 1 in shadow to 255 in full light. */
  shades: Uint8Array;
  /** The outer corners: top left, top right and bottom left. */
  corners: [Point, Point, Point];
}

/** A regular pick of one block's cells, by their places in it. */
export interface OverviewPick {
  first: number;
  columns: number;
  rows: number;
  step: number;
}

export function pickCells(
  block: Float32Array,
  stride: number,
  { first, columns, rows, step }: OverviewPick,
): Float32Array {
  const picked = new Float32Array(columns * rows);
  for (let row = 0, i = 0; row < rows; row++)
    for (let column = 0, at = first + row * step * stride; column < columns; column++, at += step)
      picked[i++] = block[at]!;
  return picked;
}

export class Overview {
  private readonly step: number;
  /** In pixels: pixel (x, y) is the cell at (x, y) times `step`. */
  private readonly window: Window;
  private readonly width: number;
  private readonly elevationsFt: Float32Array;

  constructor(
    private readonly dem: DemMosaic,
    cells: Window,
  ) {
    this.step = Math.ceil(Math.sqrt(cellsIn(cells) / MOST_PIXELS));
    this.window = this.pixelsIn(cells);
    this.width = this.window.toCol - this.window.fromCol;
    this.elevationsFt = new Float32Array(this.width * (this.window.toRow - this.window.fromRow)).fill(NaN);
  }

  pickFrom({ window }: Block, stride: number): OverviewPick {
    const { fromCol, toCol, fromRow, toRow } = this.pixelsIn(window);
    const first = (fromRow * this.step - window.fromRow) * stride + fromCol * this.step - window.fromCol;
    return { first, columns: toCol - fromCol, rows: toRow - fromRow, step: this.step };
  }

  paste({ feetPerUnit }: Tile, block: Block, picked: Float32Array): void {
    const { window, width, elevationsFt } = this;
    const { fromCol, toCol, fromRow, toRow } = this.pixelsIn(block.window);
    for (let row = Math.max(fromRow, window.fromRow); row < Math.min(toRow, window.toRow); row++) {
      for (
        let col = Math.max(fromCol, window.fromCol), end = Math.min(toCol, window.toCol);
        col < end;
        col++
      ) {
        const at = (row - window.fromRow) * width + col - window.fromCol;
        if (Number.isNaN(elevationsFt[at]))
          elevationsFt[at] = picked[(row - fromRow) * (toCol - fromCol) + col - fromCol]! * feetPerUnit;
      }
    }
  }

  /** Lit from the grid's top left, and steepened so that an airfield's gentle ground shows. */
  hillshade(): Hillshade {
    const { width, elevationsFt, step, window } = this;
    const { lattice } = this.dem;
    const shades = new Uint8Array(elevationsFt.length);
    const perFoot = 2.5 / (step * Math.sqrt(lattice.cellAreaSqFt));
    for (let i = 0; i < shades.length; i++) {
      const here = elevationsFt[i]!;
      if (Number.isNaN(here)) continue;
      // At the data's edge the cell behind stands in for the one ahead.
      const ahead =
        (i + 1) % width === 0 || i + width + 1 >= shades.length ? NaN : elevationsFt[i + width + 1]! - here;
      const rise = (Number.isNaN(ahead) ? here - (elevationsFt[i - width - 1] ?? NaN) : ahead) * perFoot || 0;
      shades[i] = rise > 0 ? 236 + (19 * rise) / (0.12 + rise) : 236 + (130 * rise) / (0.7 - rise);
    }
    const corner = (col: number, row: number): Point => lattice.exactly(col * step, row * step);
    return {
      width,
      height: shades.length / width,
      shades,
      corners: [
        corner(window.fromCol, window.fromRow),
        corner(window.toCol, window.fromRow),
        corner(window.fromCol, window.toRow),
      ],
    };
  }

  private pixelsIn({ fromCol, toCol, fromRow, toRow }: Window): Window {
    const up = (cell: number): number => Math.ceil(cell / this.step);
    return { fromCol: up(fromCol), toCol: up(toCol), fromRow: up(fromRow), toRow: up(toRow) };
  }
}
