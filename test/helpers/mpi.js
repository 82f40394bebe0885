// Runs programs under Open MPI's mpirun, on this machine alone: shared memory and the loopback interface.
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { systemInfo } from '../../dist/cli/commands/system-info.js';
import { bin, scratch } from './cli.js';

const isOpenMpi = () =>
  /Open (MPI|RTE)/.test(spawnSync('mpirun', ['--version'], { encoding: 'utf8' }).stdout ?? '');

/** For `suite`. */
export const missing =
  systemInfo().mpi.library && isOpenMpi() ? undefined : 'Open MPI: openmpi-bin and libopenmpi-dev';

export const LOCAL_FLAGS = [
  ...'--oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo'.split(
    ' ',
  ),
  ...(process.getuid?.() === 0 ? ['--allow-run-as-root'] : []),
];

/** mpirun ends a job that hangs, even if the test is gone. It would also wait seconds before killing ranks. */
const TEST_FLAGS = ['--timeout', '150', '--mca', 'odls_base_sigkill_timeout', '0'];

const words = (parts) => parts.flatMap((part) => (Array.isArray(part) ? part : String(part).split(' ')));

/** Starts Node with these arguments on each rank. `exited` resolves to mpirun's status and output. */
export function startRanks(ranks, nodeArguments, env = {}) {
  // Jobs that start at once would race to create one session folder.
  const session = scratch('mpi');
  mkdirSync(session);
  const launch = [...LOCAL_FLAGS, ...TEST_FLAGS, '--mca', 'orte_tmpdir_base', session, '-n', String(ranks)];
  const child = spawn('mpirun', [...launch, process.execPath, ...nodeArguments], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (text) => (output.stdout += text));
  child.stderr.on('data', (text) => (output.stderr += text));
  const end = () => child.kill();
  process.on('exit', end);
  const exited = new Promise((resolve) =>
    child.on('close', (status) => {
      process.off('exit', end);
      resolve({ status, ...output });
    }),
  );
  return { child, exited };
}

/** Strings are split at spaces; wrap an argument in an array to keep it whole. */
export const startMpi = (ranks, parts, env) =>
  startRanks(ranks, [bin, ...words([parts].flat()), '--mpi'], env);

export async function mpiJson(ranks, parts, env) {
  const { status, stdout, stderr } = await startMpi(ranks, [...[parts].flat(), '--json'], env).exited;
  assert.is(status, 0, stderr);
  return JSON.parse(stdout);
}

/** The process ids of a job's ranks, in the order they were started. */
export function ranksOf({ child }) {
  const { stdout } = spawnSync('pgrep', ['-P', String(child.pid)], { encoding: 'utf8' });
  return stdout.split('\n').filter(Boolean).map(Number);
}

/** Ours, among those that mpirun adds. */
export const errorLines = (stderr) => stderr.split('\n').filter((line) => line.startsWith('mcmc:'));

/** Runs `body`, an async function without free variables, on each rank; it gets the library and `input`. */
export function startScript(ranks, body, input, env) {
  const dist = (file) => JSON.stringify(new URL(`../../dist/${file}.js`, import.meta.url).href);
  const script = `
    const files = [${['counting/index', 'parallel/launcher', 'parallel/all-ranks'].map(dist)}];
    const library = Object.assign({}, ...(await Promise.all(files.map((file) => import(file)))));
    const result = await (${body})(library, ${JSON.stringify(input)});
    if (library.mpiRank() === 0) console.log(JSON.stringify(result));`;
  return startRanks(ranks, ['--input-type=module', '--eval', script], env);
}

export async function scriptResult(...script) {
  const { status, stdout, stderr } = await startScript(...script).exited;
  assert.is(status, 0, stderr);
  return JSON.parse(stdout);
}
