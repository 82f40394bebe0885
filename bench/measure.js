// Whole-process measurements of the command and of the yardstick.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @param {string} path */
const local = (path) => fileURLToPath(new URL(path, import.meta.url));
export const bin = local('../bin/mcmc.js');

// With this set, Node parses a file of certificates at every start, which has nothing to do with us.
delete process.env.NODE_EXTRA_CA_CERTS;

const folder = mkdtempSync(join(tmpdir(), 'causet-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
let scratchCount = 0;
export const scratch = () => join(folder, `out-${scratchCount++}`);

/** @param {string} command @param {string[]} args @param {NodeJS.ProcessEnv} [env] */
export function timed(command, args, env) {
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: { ...process.env, ...env },
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error ?? stderr}`);
  return { seconds: (performance.now() - started) / 1000, stdout };
}

/** Wall time from start to exit, peak resident memory, and the `--json` result. @param {string} line */
export function mcmc(line) {
  const peakFile = scratch();
  const args = ['--require', local('peak-memory.cjs'), bin, ...line.split(' '), '--json'];
  const { seconds, stdout } = timed(process.execPath, args, { CAUSET_PEAK_FILE: peakFile });
  return { seconds, megabytes: Number(readFileSync(peakFile, 'utf8')) / 1e6, result: JSON.parse(stdout) };
}

let yardstickPath = '';
/** The seconds that baseline.cpp reports: per proposal, or to link and count. @param {string} line */
export function yardstick(line) {
  if (!yardstickPath) {
    yardstickPath = scratch();
    timed('g++', ['-O3', '-mavx2', '-mpopcnt', '-mbmi2', local('baseline.cpp'), '-o', yardstickPath]);
  }
  return parseFloat(timed(yardstickPath, line.split(' ')).stdout);
}

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Prints one figure, and fails the benchmark if it misses its bar.
 * @param {string} label @param {number} value @param {string} unit
 * @param {{atLeast?: number, under?: number, detail?: string}} [bar]
 */
export function report(label, value, unit, { atLeast, under, detail } = {}) {
  const met = value >= (atLeast ?? -Infinity) && value < (under ?? Infinity);
  if (!met) process.exitCode = 1;
  const bars = [atLeast && `at least ${Number(atLeast.toPrecision(3))}`, under && `under ${under}`].filter(
    Boolean,
  );
  const verdict = bars.length > 0 ? `${met ? 'meets' : 'MISSES'}: ${bars.join(', ')}` : '';
  const figure = `${Number(value.toPrecision(3))} ${unit}`;
  console.log(`  ${label.padEnd(52)} ${figure.padEnd(14)} ${verdict.padEnd(24)} ${detail ?? ''}`.trimEnd());
}
