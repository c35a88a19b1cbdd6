#!/usr/bin/env node
import module from 'node:module';
import { setFlagsFromString } from 'node:v8';

// Node 22 and later keep the code that they compile, apart for each release. That must be asked for before the command loads.
(module as { enableCompileCache?: () => void }).enableCompileCache?.();
module.createRequire(import.meta.url)('./command.cjs');
// V8 may mistake short-lived objects for lasting ones. With a million obstacles, that can double the memory.
setFlagsFromString('--no-allocation-site-pretenuring');
// Node 20 spends a third of a study optimizing code that is nearly done, and growing its heap by small steps.
if (process.versions.node.startsWith('20.'))
  setFlagsFromString('--interrupt-budget=400000 --semi-space-growth-factor=8');
