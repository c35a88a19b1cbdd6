// The loops of wasm/signal, which sum waves four at a time. Their arguments are addresses and counts.
import { lazy } from '../base/tasks.js';
import { instantiate, type Kernel } from '../base/wasm.js';
import { KERNEL_BASE64 } from './kernel-binary.js';

interface SignalKernel extends Kernel {
  marchCurrents(lists: number, stride: number, strips: number, sources: number, wavenumber: number): void;
  addPlateFields(
    facets: number,
    facetCount: number,
    receivers: number,
    fours: number,
    out: number,
    size: number,
    wavenumber: number,
  ): void;
}

export const signalKernel = lazy(() => instantiate<SignalKernel>(KERNEL_BASE64));
