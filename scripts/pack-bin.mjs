#!/usr/bin/env node
// The root package's bin. `npx mudlark` also runs it in a clone, where the client has not been moved to dist/.
import { existsSync } from 'node:fs';

const inClone = new URL('../apps/mudlark/bin/mudlark.js', import.meta.url);
await import(existsSync(inClone) ? inClone.href : '../dist/mudlark/bin/mudlark.js');
