// Runs the `mcmc` command as a user would, in scratch folders.
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as assert from 'uvu/assert';

export const bin = fileURLToPath(new URL('../../bin/mcmc.js', import.meta.url));
export const fixture = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));

let program = bin;
/** Runs another entry point in place of the command, from here on. */
export const useProgram = (path) => (program = path);

const root = mkdtempSync(join(tmpdir(), 'causet-test-'));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));

let scratchCount = 0;
/** A path that does not exist yet. */
export const scratch = (name = 'out') => join(root, `${scratchCount++}-${name}`);

/** Strings are split at spaces; wrap an argument in an array to keep it whole. */
const words = (parts) => parts.flatMap((part) => (Array.isArray(part) ? part : String(part).split(' ')));

export const mcmc = (...parts) =>
  spawnSync(process.execPath, [program, ...words(parts)], {
    encoding: 'utf8',
    cwd: root,
    maxBuffer: 1 << 28,
  });

export function mcmcJson(...parts) {
  const { status, stdout, stderr } = mcmc(...parts, '--json');
  assert.is(status, 0, stderr);
  return JSON.parse(stdout);
}

/** Starts the command; `exited` resolves to its status, signal and output. */
export function startMcmc(...parts) {
  const child = spawn(process.execPath, [program, ...words(parts)], { cwd: root });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (text) => (output.stdout += text));
  child.stderr.on('data', (text) => (output.stderr += text));
  const exited = new Promise((resolve) =>
    child.on('close', (status, signal) => resolve({ status, signal, ...output })),
  );
  return { child, exited };
}

export async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 5));
}

/** Bad input must give exit 2 and one line that names the cause. */
export function assertRefused(parts, cause) {
  const { status, stderr } = mcmc(...[parts].flat());
  assert.is(status, 2, `${parts}: exit ${status}: ${stderr}`);
  assert.match(stderr, cause);
  assert.is(stderr.trimEnd().split('\n').length, 1, stderr);
}
