// Moving something on the map, with the pointer or with the arrow keys.
import { batch } from '@preact/signals';
import type { Coordinate } from 'ol/coordinate.js';
import { view } from '../map-view.js';
import { cancel, isHeld } from './work.js';

/** Takes a place on the map to where the drag has moved it. */
export type Shift = (coordinate: Coordinate) => Coordinate;

interface Grip {
  'data-grip': true;
  tabIndex: number;
  onPointerDown(event: PointerEvent): void;
  onKeyDown(event: KeyboardEvent): void;
}

/** A click shakes the pointer by less. */
const LEAST_DRAG_PX = 2;
const [STEP_FT, LONG_STEP_FT] = [10, 100];
const ARROWS: Record<string, [east: number, north: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

const shiftBy =
  (east: number, north: number): Shift =>
  ([x, y]) => [x! + east, y! + north];

/** `move` belongs to the thing as it was when the drag began, so each step is measured from there. */
export function gripOf(move: (shift: Shift, gesture: object) => void, onTaken?: () => void): Grip {
  return {
    'data-grip': true,
    tabIndex: 0,
    onPointerDown(down) {
      if (down.button !== 0) return;
      down.stopPropagation();
      onTaken?.();
      const gesture = new AbortController();
      const [fromX, fromY] = view.map.getEventCoordinate(down);
      const onMove = (event: PointerEvent): void => {
        if (!isHeld.peek() && Math.hypot(event.x - down.x, event.y - down.y) < LEAST_DRAG_PX) return;
        const [x, y] = view.map.getEventCoordinate(event);
        batch(() => {
          isHeld.value = true;
          move(shiftBy(x! - fromX!, y! - fromY!), gesture);
        });
      };
      const onEnd = (): void => {
        gesture.abort();
        isHeld.value = false;
      };
      const onKey = ({ key }: KeyboardEvent): void => {
        if (key !== 'Escape') return;
        batch(() => {
          cancel(gesture);
          onEnd();
        });
      };
      addEventListener('keydown', onKey, { signal: gesture.signal });
      addEventListener('pointermove', onMove, { signal: gesture.signal });
      for (const type of ['pointerup', 'pointercancel'])
        addEventListener(type, onEnd, { signal: gesture.signal });
    },
    onKeyDown(event) {
      const [east, north] = ARROWS[event.key] ?? [];
      if (east === undefined) return;
      // The map would pan.
      event.stopPropagation();
      event.preventDefault();
      const { resolution, feetPerPixel } = view.camera.peek();
      const length = ((event.shiftKey ? LONG_STEP_FT : STEP_FT) * resolution) / feetPerPixel;
      onTaken?.();
      move(shiftBy(east * length, north! * length), event.currentTarget!);
    },
  };
}
