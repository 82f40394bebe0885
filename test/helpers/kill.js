// Kills a study while it runs, and checks that resuming gives the rows of an uninterrupted one.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { chainsIn } from './chain-files.js';
import { mcmcJson, scratch, startMcmc, until } from './cli.js';

export const journalsIn = (dir) =>
  (existsSync(dir) ? readdirSync(dir, { recursive: true }) : [])
    .filter((name) => name.endsWith('.journal'))
    .map((name) => join(dir, name));

const sizeOf = (path) => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

/** A long command, stopped by `signal` once a journal holds some checkpoints. */
export async function interrupted(command, signal, journalBytes = 30_000) {
  const out = scratch();
  const { child, exited } = startMcmc(command, '--sweeps 1e9 --max-time 2m --checkpoint-every 5ms --out', [
    out,
  ]);
  await until(() => child.exitCode !== null || journalsIn(out).some((path) => sizeOf(path) > journalBytes));
  child.kill(signal);
  return { out, ...(await exited) };
}

/** `command` must fix the seed, the warm-up and the thinning. Nothing here depends on the machine's speed. */
export async function assertResumesExactly(command, { moreSweeps = 200, multipleOf = 1 } = {}) {
  const { out, signal, stderr } = await interrupted(command, 'SIGKILL');
  assert.is(signal, 'SIGKILL', stderr);
  // Late, as a test may first add to the lists of definitions.
  const { openStudy } = await import('../../dist/storage/open-study.js');
  const { chains } = openStudy(out);
  assert.ok(chains.length > 0, 'the kill left checkpoints');
  const lastSweeps = chains.flatMap((chain) =>
    [...chain.batches()].map((b) => Number(b.getChild('sweep').at(-1))),
  );
  const sweeps = multipleOf * Math.ceil((Math.max(0, ...lastSweeps) + moreSweeps) / multipleOf);

  mcmcJson('resume', [out], '--sweeps', sweeps);
  const whole = mcmcJson(command, '--threads 1 --sweeps', sweeps, '--out', [scratch()]).out;
  assert.ok(chainsIn(out) === chainsIn(whole), 'the resumed rows are those of the uninterrupted run');
  assert.equal(journalsIn(out), []);
}
