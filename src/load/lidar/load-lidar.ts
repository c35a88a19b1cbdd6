// From a study's `lidar` entries to things, ground, and the area that they speak for.
import type { LayerDoubt } from '../../airport/inventory.js';
import type { LidarSummary } from '../../airport/lidar.js';
import type { Thing } from '../../airport/thing.js';
import { thingHas } from '../../airport/traits.js';
import { sumBy, unique } from '../../base/collections.js';
import { baseName } from '../../base/files.js';
import { round } from '../../base/format.js';
import { union } from '../../geo/overlay.js';
import { verticesOf } from '../../geo/plane.js';
import type { Polygon, Vertex } from '../../geo/shapes.js';
import { FEET_PER } from '../../geo/units.js';
import type { LidarSpec, Study } from '../../study/schema.js';
import type { DemMosaic } from '../../terrain/dem.js';
import type { LoadedFeatures } from '../load-features.js';
import type { LoadedTerrain } from '../load-terrain.js';
import { amongLayers } from './among-layers.js';
import { Canopy, LOWEST_THING_FT } from './canopy.js';
import { cellOf } from './cells.js';
import { SheetGround } from './ground.js';
import { settleHeights } from './heights.js';
import { fromRunwaysFt, lineBetween } from './reach.js';
import { SheetReader, type LidarContext, type Sheet } from './sheets.js';
import { isNearSurfaces, thingsOf, type ThingChoices } from './things.js';

/** For an entry that gives only one of the two. */
const GROWTH = { growthFtPerYear: 2, years: 5 };
/** Nearer a runway than this, the surfaces come down to the ground. */
const AIRFIELD_FT = 2000;

export class LoadedLidar {
  readonly paths: string[] = [];
  private readonly summaries: LidarSummary[] = [];
  private readonly doubts: LayerDoubt[] = [];
  private readonly noise: Vertex[] = [];
  private things: Thing[] = [];
  private cover: Polygon[] = [];

  private constructor(
    private readonly terrain: LoadedTerrain,
    private readonly context: LidarContext,
  ) {}

  /** It adds its ground to `terrain`, after the study's fine DEMs, and its warnings and defaults too. */
  static async load(
    specs: readonly LidarSpec[],
    terrain: LoadedTerrain,
    context: LidarContext,
    otherRunways: Study['otherRunways'] = [],
  ): Promise<LoadedLidar> {
    const runways = [...context.runways, ...otherRunways.map(({ ends }) => lineBetween(context.frame, ends))];
    const lidar = new LoadedLidar(terrain, { ...context, runways });
    for (const [index, spec] of specs.entries()) await lidar.add(spec, `lidar[${index}]`);
    return lidar;
  }

  /** The study's features, with what lidar adds to them. */
  among({ things: features, mapped, layers }: LoadedFeatures): LoadedFeatures {
    const own = amongLayers(this.things, features, this.context.runways);
    own.forEach((thing, i) => {
      thing.key = features.length + i;
      // Edits and decisions name it, so it is named for its place, which more tiles do not change.
      const [alongFt, rightFt] = verticesOf(thing.shape)[0]!;
      thing.id = `${thing.lidar!.kind} ${round(alongFt)}${rightFt < 0 ? 'L' : 'R'}${round(Math.abs(rightFt))}`;
    });
    // Water returns no pulse.
    const water = features.flatMap((thing) =>
      thingHas(thing, 'is-water') && !thing.isProposed && thing.shape.type === 'polygons'
        ? thing.shape.polygons
        : [],
    );
    const dates = this.summaries.flatMap(({ flown }) => flown ?? []).sort();
    const flown = dates.length > 0 ? `, flown ${unique([dates[0], dates.at(-1)]).join(' to ')},` : '';
    const lidar = {
      summaries: this.summaries,
      cover: union([...this.cover, ...water]),
      note: `The lidar${flown} misses poles and wires, and anything under ${LOWEST_THING_FT} ft.`,
      noise: this.noise,
    };
    return {
      things: features.concat(own),
      mapped: { ...mapped, doubts: [...mapped.doubts, ...this.doubts], lidar },
      layers,
    };
  }

  private async add(spec: LidarSpec, key: string): Promise<void> {
    const { warnings, defaults } = this.terrain;
    const reader = await new SheetReader(this.context).read(spec);
    const sheets = reader.sheets.filter(({ cells }) => cells.blocks.length > 0);
    this.paths.push(...reader.paths);
    warnings.push(...reader.warnings);
    if (sheets.length === 0) {
      const text = `${baseName(spec.path)} has no points under the airport's surfaces: check the file and its coordinate system`;
      this.doubts.push({ role: 'obstacle', text });
      warnings.push(`${text}.`);
    }
    const grows = (spec.growthFtPerYear ?? spec.years) !== undefined;
    const [growthFtPerYear, years] = (['growthFtPerYear', 'years'] as const).map((name) => {
      if (grows && spec[name] === undefined)
        defaults.push({
          key: `${key}.${name}`,
          value: GROWTH[name],
          reason: 'Our own assumption for the growth of trees.',
        });
      return spec[name] ?? (grows ? GROWTH[name] : 0);
    }) as [number, number];
    const dates = reader.dates.sort();
    this.summaries.push({
      path: spec.path,
      tiles: sumBy(reader.sheets, ({ tiles }) => tiles.length),
      points: reader.points,
      flown: dates.length > 0 ? [dates[0]!, dates.at(-1)!] : null,
      growthFtPerYear,
      years,
      noisePoints: sumBy(sheets, ({ cells }) => cells.noisePoints),
    });
    for (const sheet of sheets) await this.addSheet(sheet, spec, key, growthFtPerYear * years);
  }

  private async addSheet(sheet: Sheet, spec: LidarSpec, key: string, growthFt: number): Promise<void> {
    const { terrain, context } = this;
    const { cells, name } = sheet;
    const ground = new SheetGround(sheet, context);
    const heights = await settleHeights(sheet, ground, spec.verticalUnit, terrain.dems, context);
    const { unit, reason, accuracyFt, aboveFt, sunkFt } = heights;
    terrain.warnings.push(...heights.warnings);
    if (reason) terrain.defaults.push({ key: `${key}.verticalUnit`, value: unit, reason });
    const floors = await ground.floors(FEET_PER[unit], terrain.dems, Math.max(0, -aboveFt));
    const mounds = await ground.mounds(FEET_PER[unit], terrain.dems, aboveFt);
    for (const { top, second, noise } of cells.blocks)
      for (const values of [top, second, noise ?? []])
        for (let i = 0; i < values.length; i++) values[i]! *= FEET_PER[unit];
    if (ground.dem) this.addGround(ground.dem, FEET_PER[unit], heights.groundAccuracyFt);

    const { runways, known, otherRunways = [] } = context;
    const levelsFt = [known, ...otherRunways].flat().map(({ elevationFt }) => elevationFt);
    const runwayFt = levelsFt.length > 0 ? Math.min(...levelsFt) : -Infinity;
    const choices: ThingChoices = {
      source: spec.path,
      accuracyFt,
      sunkFt,
      growthFt,
      runways,
      runwayFt,
      place: ground.place,
    };
    cells.blocks.forEach((block, k) =>
      block.noise?.forEach((noiseFt, i) => {
        if (!(noiseFt > block.top[i]!) || noiseFt < floors[k]![i]! + LOWEST_THING_FT) return;
        this.noise.push([...ground.middleOf(cellOf(block, i)), noiseFt]);
      }),
    );
    const canopy = new Canopy(
      cells,
      floors,
      ground.place,
      (top) =>
        fromRunwaysFt(runways, [top.point[0], top.point[1]]) > AIRFIELD_FT &&
        isNearSurfaces(top, choices, growthFt + sunkFt),
    );
    const things = thingsOf(canopy, mounds, choices);
    const isBare = things.length === mounds.length;
    const cover = isBare ? [] : ground.cover(floors);
    if (isBare)
      terrain.warnings.push(
        `${name}: Nothing stands in it, so it may hold only bare earth. It is not taken to show that any ground is clear.`,
      );
    else if (cover.length === 0 && !ground.dem)
      terrain.warnings.push(
        `${name}: It has no ground class, and no fine DEM lies under it. What rises through a surface is found, but heights are not known, and it cannot show that any ground is clear. Add a "dem".`,
      );
    this.things = this.things.concat(things);
    this.cover = this.cover.concat(cover);
    // The things' outlines keep the sheet, which need not keep its cells.
    cells.blocks.length = 0;
  }

  private addGround(dem: DemMosaic, feetPerUnit: number, accuracyFt: number): void {
    const tile = { ...dem.tiles[0]!, feetPerUnit };
    const { name, crs, verticalDatum } = tile.raster;
    const { dems, summaries } = this.terrain;
    const place = summaries.findLastIndex(({ coarse }) => !coarse) + 1;
    dems.splice(place, 0, { ...dem, tiles: [tile], accuracyFt });
    summaries.splice(place, 0, {
      paths: [name],
      crs: crs.name,
      ...(verticalDatum && { verticalDatum }),
      cellFt: round(dem.cellFt, 2),
      accuracyFt,
      coarse: false,
    });
  }
}
