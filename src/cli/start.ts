#!/usr/bin/env node
// Node 22 and later keep the code that they compile, apart for each release. That must be asked for before the command loads.
import module from 'node:module';

(module as { enableCompileCache?: () => void }).enableCompileCache?.();
module.createRequire(import.meta.url)('./command.cjs');
