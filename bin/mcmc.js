#!/usr/bin/env node
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const [{ existsSync }, zlib] = [require('node:fs'), require('node:zlib')];
const main = new URL('../dist/bundle/main.js', import.meta.url);
if (!zlib.crc32) {
  console.error(`mcmc: Node ${process.versions.node} is too old. Use 20.17 or a later 20, or 22.2 or later.`);
  process.exitCode = 1;
} else if (existsSync(main)) {
  await import(main.href);
} else {
  console.error('mcmc: this copy is not built. Run `npm ci` in its folder, without --ignore-scripts.');
  process.exitCode = 1;
}
