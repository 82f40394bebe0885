// Jobs that lose a rank, run out of time or are stopped: they end, and go on later to the same result.
import { existsSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { readCheckpoint } from '../../../dist/counting/records/checkpoint.js';
import { sampleAction } from '../../../dist/counting/index.js';
import { scratch, until } from '../../helpers/cli.js';
import {
  errorLines,
  missing,
  mpiJson,
  ranksOf,
  scriptResult,
  startMpi,
  startScript,
} from '../../helpers/mpi.js';
import { suite } from '../../helpers/suite.js';

const test = suite('interrupted MPI jobs', { missing });

const pairsIn = (path) =>
  (existsSync(path) &&
    readCheckpoint(path)
      .begun.get(0)
      ?.abundances.reduce((sum, pairs) => sum + pairs)) ||
  0;

test('a count goes on after a killed rank, a signal and its time limit, under other ranks and regimes', async () => {
  const set = { dim: 4, n: 33_001 };
  const checkpoint = scratch('count.checkpoint');
  const command = [
    `action --dim 4 --n ${set.n} --threads 1 --checkpoint-every 5ms --checkpoint`,
    [checkpoint],
  ];
  /** The scalar kernel is slow enough to be interrupted. */
  const interrupt = async (ranks, regime, signal) => {
    const before = pairsIn(checkpoint);
    const job = startMpi(ranks, [...command, `--kernel scalar --regime ${regime}`]);
    await until(() => job.child.exitCode !== null || pairsIn(checkpoint) > before);
    process.kill(ranksOf(job).at(-1), signal);
    return job.exited;
  };

  const killed = await interrupt(3, 'split', 'SIGKILL');
  assert.equal([killed.status, killed.stdout], [137, ''], killed.stderr);
  assert.match(killed.stderr, /rank \d .* signal 9/);

  const stopped = await interrupt(2, 'replicated', 'SIGTERM');
  assert.equal([stopped.status, errorLines(stopped.stderr)], [143, ['mcmc: interrupted']], stopped.stderr);

  const late = await startMpi(2, [...command, '--kernel scalar --max-time 1ms']).exited;
  assert.is(late.status, 75, late.stderr);
  assert.equal(errorLines(late.stderr), [`mcmc: out of time; the same command goes on from ${checkpoint}`]);

  const kept = pairsIn(checkpoint);
  const { samples, seed, mpi } = await mpiJson(3, [...command, '--regime split']);
  assert.ok(JSON.stringify(samples) === JSON.stringify((await sampleAction({ ...set, seed })).samples));
  assert.ok(kept > 0);
  assert.is(
    mpi.ranks.reduce((sum, rank) => sum + rank.relations, kept),
    samples[0].relations,
  );
});

test('a 2D count that one rank began is finished by two', async () => {
  const set = { n: 30_001, kind: '2d-order', seed: 1 };
  const begin = async ({ sampleAction }, options) => {
    const stop = new AbortController();
    const onProgress = () => stop.abort();
    return sampleAction({ ...options, mpi: true, signal: stop.signal, onProgress }).catch(({ name }) => name);
  };
  const checkpoint = scratch('count.checkpoint');
  assert.is(await scriptResult(1, begin, { ...set, checkpoint, threads: 1 }), 'AbortError');
  assert.ok(pairsIn(checkpoint) > 0);
  const { samples } = await mpiJson(2, [`action --kind 2d-order --n ${set.n} --checkpoint`, [checkpoint]]);
  assert.ok(JSON.stringify(samples) === JSON.stringify((await sampleAction(set)).samples));
});

test('a rank that falls silent ends the job', async () => {
  const freeze = ({ onAllRanks }) =>
    onAllRanks({ mpi: true }, (comm) => {
      if (!comm.isRoot) process.kill(process.pid, 'SIGSTOP');
      return comm.allReduce(null, () => null);
    });
  const { status, stderr } = await startScript(2, freeze, null, { CAUSET_MPI_TIMEOUT: '2' }).exited;
  assert.is(status, 1, stderr);
  assert.match(stderr, /rank 1 has been silent for 2 s/);
});

test('a rank that ends between two calls fails the second', async () => {
  const leave = async ({ sampleAction, mpiRank }) => {
    await sampleAction({ n: 5, mpi: true });
    if (mpiRank() === 0) return sampleAction({ n: 5, mpi: true }).catch((error) => error.message);
  };
  const { stdout, stderr } = await startScript(2, leave, null).exited;
  assert.match(stdout, /rank 1 ended before the job did/, stderr);
});

test.run();
