#!/usr/bin/env node
import { existsSync } from 'node:fs';

const main = new URL('../dist/bundle/main.js', import.meta.url);
if (existsSync(main)) {
  await import(main.href);
} else {
  console.error('mcmc: this copy is not built. Run `npm ci` in its folder, without --ignore-scripts.');
  process.exitCode = 1;
}
