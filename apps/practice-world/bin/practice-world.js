#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { startPracticeWorld } from '../dist/index.js';

const usage = 'Usage: mudlark-practice-world [--port N] [--seed N] [--round-ms N]';

function wholeNumber(values, flag) {
  if (values[flag] === undefined) return undefined;
  if (!/^\d+$/.test(values[flag])) throw new Error(`--${flag} needs a whole number, not "${values[flag]}".`);
  return Number(values[flag]);
}

try {
  const text = { type: 'string' };
  const { values } = parseArgs({ options: { port: text, seed: text, 'round-ms': text, help: { type: 'boolean' } } });
  if (values.help) {
    console.log(usage);
  } else {
    const [port, seed, roundMs] = ['port', 'seed', 'round-ms'].map(flag => wholeNumber(values, flag));
    const world = await startPracticeWorld({ port, seed, roundMs });
    console.log(`The practice world is at ${world.host}:${world.port}`);
  }
} catch (error) {
  const taken = error.code === 'EADDRINUSE';
  console.error(taken ? `Port ${error.port} is in use. Choose another with --port.` : `${error.message}\n${usage}`);
  process.exitCode = 1;
}
