// From the clumps of a canopy to things of the inventory. Each is the points at which it may be at its worst.
import type { LidarSighting } from '../../airport/lidar.js';
import type { Thing } from '../../airport/thing.js';
import { maxBy, unique } from '../../base/collections.js';
import type { Point, Polygon } from '../../geo/shapes.js';
import { traceRegions } from '../../terrain/regions.js';
import type { Canopy, Top } from './canopy.js';
import { CELL_FT, colOf, HAS_LEAVES, IS_BUILT, IS_PLANT, NEIGHBORS, ROW, rowOf, SIDE } from './cells.js';
import { fromRunwaysFt, lowestSurfaceFt, type RunwayLine } from './reach.js';

export interface ThingChoices {
  source: string;
  accuracyFt: number;
  /** How much higher every top may be, where the cloud's level could not be checked. */
  sunkFt: number;
  growthFt: number;
  runways: readonly RunwayLine[];
  /** The lowest known elevation of a runway, or -Infinity. */
  runwayFt: number;
  place(col: number, row: number): Point;
}

/** A cell keeps only its highest return, and the rest may lie this far from it. */
const STRAY_FT = Math.round(Math.SQRT2 * CELL_FT);
/** Within this of a runway, where the critical areas and the lines of sight are, things keep every cell. */
const AIRFIELD_FT = 1500;
/** Within this, and wherever it comes near a surface, each tree is a thing. Elsewhere they are gathered in stands. */
const [EACH_TREE_FT, NEAR_SURFACE_FT] = [3000, 10];
/** No surface is steeper, so a part of a crown that falls away faster than this is never its worst. */
const STEEPEST_SURFACE = 1 / 3;
/** Lidar reads treetops low: by up to 6 ft at 2 pulses a square meter, and by less in a denser cloud. */
const [SPARSE_UNSEEN_FT, DENSE_UNSEEN_FT, DENSE_POINTS] = [6, 3, 75];
/** Lights and signs are lower than this, and a mast fills no more cells than this. */
const [LIGHT_FT, MAST_CELLS] = [6, 4];

const NOUNS = {
  tree: 'tree',
  stand: 'stand of trees',
  structure: 'structure',
  object: 'tree or small structure',
};

export const isNearSurfaces = (
  { point, elevationFt }: Top,
  { runways, runwayFt }: ThingChoices,
  roomFt: number,
): boolean => elevationFt + roomFt >= runwayFt + lowestSurfaceFt(fromRunwaysFt(runways, point as Point));

/** `mounds` are places where what the cloud classes as ground may be a thing. */
export function thingsOf(canopy: Canopy, mounds: readonly Top[], choices: ThingChoices): Thing[] {
  const { source, growthFt, runways, place } = choices;
  const accuracy = { code: '', horizontalFt: STRAY_FT, verticalFt: choices.accuracyFt };
  const thingOf = (
    kind: LidarSighting['kind'],
    tops: readonly Top[],
    cells: readonly number[],
    doubt?: string,
  ): Thing => {
    const { cell, elevationFt, groundFt } = maxBy(tops, (top) => top.elevationFt)!;
    const knownFt = Number.isNaN(groundFt) ? undefined : groundFt;
    const isTree = kind !== 'structure' && (kind !== 'object' || !doubt);
    return {
      key: 0,
      id: '',
      source,
      role: kind === 'structure' ? 'building' : kind === 'object' ? 'obstacle' : 'vegetation',
      description: doubt ? `${doubt}, unconfirmed` : NOUNS[kind],
      shape: { type: 'points', points: tops.map(({ point }) => point) },
      elevationFt,
      groundFt: knownFt,
      heightFt: knownFt === undefined ? undefined : elevationFt - knownFt,
      accuracy,
      lidar: {
        kind,
        isOwn: true,
        isUnconfirmed: doubt !== undefined,
        mayBeEquipment: kind !== 'stand' && (kind !== 'tree' || cells.length <= MAST_CELLS),
        isInWood:
          kind === 'stand' ||
          (isTree && (kind === 'tree' || cells.length > MAST_CELLS) && touchesOthers(canopy, cells)),
        unseenFt:
          choices.sunkFt +
          (!isTree ? 0 : canopy.pointsAt(cell) < DENSE_POINTS ? SPARSE_UNSEEN_FT : DENSE_UNSEEN_FT),
        groundFt: knownFt,
        growthFt: isTree ? growthFt : 0,
        outline: outlineOf(cells, place),
      },
    };
  };

  const things = canopy.lone.map((top) =>
    thingOf(top.marks & IS_PLANT ? 'tree' : 'object', [top], [top.cell], 'lone return'),
  );
  for (const top of mounds) things.push(thingOf('object', [top], [top.cell], 'classed as ground'));
  const stands = new Map<number, Top[]>();
  for (const { kind, cells } of canopy.clumps()) {
    const top = canopy.topOf(cells[0]!);
    const awayFt = fromRunwaysFt(runways, top.point as Point);
    const isApart = awayFt < EACH_TREE_FT || isNearSurfaces(top, choices, growthFt + NEAR_SURFACE_FT);
    if (kind === 'crown' && !isApart) {
      const square = top.cell & ~((SIDE - 1) * (ROW + 1));
      if (!stands.get(square)?.push(top)) stands.set(square, [top]);
      continue;
    }
    const kept = awayFt < AIRFIELD_FT ? cells : tellingCells(canopy, cells, isApart);
    const tops = kept.map((cell) => (cell === top.cell ? top : canopy.topOf(cell)));
    const leafy = cells.filter((cell) => canopy.marksAt(cell) & HAS_LEAVES).length;
    if (kind === 'structure') things.push(thingOf(kind, tops, cells));
    else if (top.marks & IS_PLANT || 2 * leafy >= cells.length) things.push(thingOf('tree', tops, cells));
    else {
      const mayBeLight = top.elevationFt - top.groundFt < LIGHT_FT && !(top.marks & IS_BUILT);
      things.push(thingOf('object', tops, cells, mayBeLight ? 'low object' : undefined));
    }
  }
  for (const tops of stands.values())
    things.push(
      thingOf(
        'stand',
        tops,
        tops.map(({ cell }) => cell),
      ),
    );
  return things;
}

/** The top, the outermost cells, and with `isExact` every cell that could be worse than the top under a slope. */
function tellingCells(canopy: Canopy, cells: readonly number[], isExact: boolean): number[] {
  const first = cells[0]!;
  const outermost = [colOf, rowOf].flatMap((axis) =>
    [1, -1].map((sign) => maxBy(cells, (cell) => sign * axis(cell))!),
  );
  const mayBeWorse = (cell: number): boolean =>
    canopy.topAt(first) - canopy.topAt(cell) <
    STEEPEST_SURFACE * CELL_FT * (1 + Math.hypot(colOf(cell) - colOf(first), rowOf(cell) - rowOf(first)));
  return unique([first, ...outermost, ...(isExact ? cells.filter(mayBeWorse) : [])]);
}

function touchesOthers(canopy: Canopy, cells: readonly number[]): boolean {
  const own = new Set(cells);
  return cells.some((cell) => NEIGHBORS.some((step) => canopy.stands(cell + step) && !own.has(cell + step)));
}

/** It is made apart from the canopy, so that a thing does not keep all the cells in memory. */
function outlineOf(cells: readonly number[], place: ThingChoices['place']): () => Polygon[] {
  return () =>
    traceRegions(cells.map((cell) => ({ row: rowOf(cell), start: colOf(cell), end: colOf(cell) + 1 }))).map(
      ({ rings }) => rings.map((ring) => ring.map(([col, row]) => place(col, row))),
    );
}
