import { isSameList } from '../../base/collections.js';
import { lazy, oncePerObject } from '../../base/tasks.js';
import { CROWD_DETAIL, FULL_DETAIL, type Detail } from './detail.js';
import { columnsOf, litFacets, samplingLine, type ColumnScreens, type FacetColumn } from './facets.js';
import type { GroundFrame } from './ground-frame.js';
import { damped } from './needle.js';
import { patchesOf } from './patch.js';
import { record, trace, type Recording, type TracedPatch } from './recording.js';
import type { Reflector } from './reflector.js';
import { Screens } from './screens.js';
import type { Track } from './track.js';
import type { Transmitter } from './transmitter.js';
import { wallsFacingAntenna, type Wall } from './walls.js';

/** A damped deflection at each reading along a track. */
export interface BendTrace {
  flownFt: Float64Array;
  bendsUa: Float64Array;
}

/** One reflector's field along a track, as it is lit among the others. */
export interface Echo {
  reflector: Reflector;
  patches: TracedPatch[];
  /** Its own largest damped bend from each station to the next, and where that is. For the transmitter's first array. */
  peaks: () => BendTrace;
}

interface KnownReflector {
  walls: Wall[];
  columns: FacetColumn[];
  /** One for each way in which it has been shaded. */
  echoes: { screens: ColumnScreens[]; echo: Echo }[];
}

const IN_THE_OPEN: ColumnScreens = [[], []];

/** A transmitter and a track, past which any reflectors can be placed. A reflector is summed again only if its shading changes. */
export class ReflectorScene {
  private readonly known = oncePerObject((detail: Detail) =>
    oncePerObject((reflector: Reflector) => this.cut(reflector, detail)),
  );

  constructor(
    private readonly frame: GroundFrame,
    readonly transmitter: Transmitter,
    readonly track: Track,
  ) {}

  /** Those after the first `fineCount` are cut more coarsely. */
  echoes(reflectors: readonly Reflector[], fineCount = Infinity): Echo[] {
    const detailOf = (i: number): Detail => (i < fineCount ? FULL_DETAIL : CROWD_DETAIL);
    const known = reflectors.map((reflector, i) => this.known(detailOf(i))(reflector));
    const index = new Screens(known.map(({ walls }) => walls));
    return reflectors.map((reflector, owner) => {
      const { columns, echoes } = known[owner]!;
      const screens = columns.map((column): ColumnScreens => [
        index.before(...samplingLine(column, 0), owner),
        index.before(...samplingLine(column, 1), owner),
      ]);
      const earlier = echoes.find((entry) => areSameScreens(entry.screens, screens));
      if (earlier) return earlier.echo;
      const patches = this.patches(columns, screens, detailOf(owner));
      const echo = { reflector, patches, peaks: lazy(() => peaksOf(this.record(patches), this.track)) };
      echoes.push({ screens, echo });
      return echo;
    });
  }

  record(patches: readonly TracedPatch[]): Recording {
    return record(patches, this.transmitter, this.track);
  }

  /** The damped bends of one reflector that stands alone and does not hide itself, such as an aircraft. Nothing is kept. */
  bendsAlone(reflector: Reflector, detail: Detail): BendTrace {
    const recording = this.record(this.patches(this.cut(reflector, detail).columns, [], detail));
    return { flownFt: recording.flownFt, bendsUa: bendsOf(recording, this.track) };
  }

  private patches(
    columns: readonly FacetColumn[],
    screens: readonly ColumnScreens[],
    detail: Detail,
  ): TracedPatch[] {
    const { transmitter, track } = this;
    const facets = columns.flatMap((column, i) => litFacets(column, screens[i] ?? IN_THE_OPEN, transmitter));
    return patchesOf(facets, transmitter, track, detail).map((patch) => trace(patch, transmitter, track));
  }

  private cut(reflector: Reflector, detail: Detail): KnownReflector {
    const walls = wallsFacingAntenna(reflector, this.frame);
    return { walls, columns: columnsOf(walls, this.transmitter, this.track, detail), echoes: [] };
  }
}

/** What the reflectors add to the first array's readings, after the damping. */
export function bendsOf({ flownFt, readingsUa, clearUa }: Recording, { dampingFt }: Track): Float64Array {
  const addedUa = readingsUa[0]!.slice();
  for (let i = 0; i < addedUa.length; i++) addedUa[i]! -= clearUa[0]![i]!;
  return damped(flownFt, addedUa, dampingFt);
}

function peaksOf(recording: Recording, track: Track): BendTrace {
  const { flownFt, stationIndexes } = recording;
  const bendsUa = bendsOf(recording, track);
  const peaks = stationIndexes.map((from, station) => {
    let peak = from;
    for (let i = from; i < (stationIndexes[station + 1] ?? from); i++)
      if (Math.abs(bendsUa[i]!) > Math.abs(bendsUa[peak]!)) peak = i;
    return peak;
  });
  return {
    flownFt: Float64Array.from(peaks, (peak) => flownFt[peak]!),
    bendsUa: Float64Array.from(peaks, (peak) => bendsUa[peak]!),
  };
}

function areSameScreens(a: readonly ColumnScreens[], b: readonly ColumnScreens[]): boolean {
  return a.every((sides, i) => sides.every((walls, side) => isSameList(walls, b[i]![side]!)));
}
