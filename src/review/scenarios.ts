// A system among other things than stand there today, measured in the usual way.
import type { Inventory } from '../airport/inventory.js';
import { measured, notMeasured, valueOf } from '../base/measured.js';
import { lazy } from '../base/tasks.js';
import type { GroundReader } from '../limits/ground-under.js';
import { ClearanceTest, type Clearances } from '../measure/clearance.js';
import { withInventory, type Measurements } from '../measure/measurements.js';
import type { ReviewedSystem } from './systems.js';

export type InventoryChange = (inventory: Inventory) => Inventory;

/** The change also reaches the sites that the study may mean, where it leaves an antenna's type unknown. */
export function among(
  measurements: Measurements,
  change: InventoryChange,
  clearances?: Clearances,
): Measurements {
  const scan = valueOf(measurements.scan);
  const changed = new Map<() => Measurements, () => Measurements>();
  return {
    ...withInventory(measurements, change(measurements.inventory())),
    scan:
      scan && clearances ? measured({ ...scan, ...clearances }) : notMeasured('The objects were not tested.'),
    alternatives: (guesses) =>
      measurements.alternatives(guesses).map((alternative) => {
        if (!changed.has(alternative))
          changed.set(
            alternative,
            lazy(() => among(alternative(), change)),
          );
        return changed.get(alternative)!;
      }),
  };
}

/** Tests the changed inventory against the surfaces. It asks for its ground before it first waits, as a shared pass needs. */
export async function clearancesAmong(
  { measurements, axes }: ReviewedSystem,
  change: InventoryChange,
  readGround: GroundReader,
  leastStepFt = 0,
): Promise<Clearances> {
  const inventory = change(measurements.inventory());
  const test = new ClearanceTest({ ...measurements, inventory: () => inventory }, leastStepFt);
  return test.run(await readGround(test.groundPoints.map(axes.place)));
}
