// A scan on several ranks writes the rows of one process.
import { mkdirSync, rmSync, statSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { openStudy } from '../../dist/storage/open-study.js';
import { resume, scan } from '../../dist/studies/index.js';
import { chainsIn } from '../helpers/chain-files.js';
import { scratch, until } from '../helpers/cli.js';
import { journalsIn } from '../helpers/kill.js';
import { errorLines, missing, mpiJson, ranksOf, startMpi } from '../helpers/mpi.js';
import { suite } from '../helpers/suite.js';

const test = suite('scans under MPI', { missing });

const MODEL = { n: 8, epsilon: 0.5, beta: [0.1, 0.3, 0.5], warmup: 400, thin: 5, threads: 1 };
const flagsOf = (options) =>
  Object.entries(options)
    .map(([key, value]) => `--${key} ${value}`)
    .join(' ');

for (const [method, ranks] of [
  ['independent', 4],
  ['tempering', 2],
  ['multicanonical', 2],
  ['steered', 2],
]) {
  test(`${method}: ${ranks} ranks share the chains and a drawn seed, and rank 0 analyses`, async () => {
    const options = {
      ...MODEL,
      method,
      sweeps: 300,
      ...(method === 'steered' && { thin: 1, precision: 0.05 }),
    };
    const shared = await mpiJson(ranks, ['scan', flagsOf(options), '--out', [scratch()]]);
    const alone = await scan({ ...options, seed: shared.seed, out: scratch() });
    assert.ok(chainsIn(shared.out) === chainsIn(alone.out));
    assert.ok(shared.sources.length > 0);
    assert.equal([shared.transitions, shared.proposals], [alone.transitions, alone.proposals]);
    assert.equal(
      shared.ranks.map((rank) => rank.proposals > 0),
      Array(ranks).fill(true),
    );
  });
}

test('a scan goes on after a killed rank, a signal and its time limit, under other numbers of ranks', async () => {
  const options = { ...MODEL, n: 24, method: 'independent', chains: 1, seed: 'killed' };
  const out = scratch();
  const often = '--threads 1 --checkpoint-every 5ms';
  const hasRows = (path) => statSync(path, { throwIfNoEntry: false })?.size > 20_000;
  const interrupt = async (ranks, command, signal, ready) => {
    const job = startMpi(ranks, command);
    await until(() => job.child.exitCode !== null || ready());
    process.kill(ranksOf(job).at(-1), signal);
    return job.exited;
  };
  const lastSweeps = () =>
    openStudy(out).chains.map((chain) =>
      Number(
        [...chain.batches()]
          .findLast((b) => b.numRows)
          ?.getChild('sweep')
          .at(-1) ?? 0,
      ),
    );

  const begin = ['scan', flagsOf(options), often, '--sweeps 1e9 --out', [out]];
  const killed = await interrupt(3, begin, 'SIGKILL', () => journalsIn(out).filter(hasRows).length === 3);
  assert.is(killed.status, 137, killed.stderr);
  assert.equal(
    lastSweeps().map((sweep) => sweep > 0),
    [true, true, true],
  );

  const sizes = () =>
    journalsIn(out)
      .map((path) => statSync(path).size)
      .join();
  const before = sizes();
  const stopped = await interrupt(2, ['resume', [out], often], 'SIGTERM', () => sizes() !== before);
  assert.is(stopped.status, 143, stopped.stderr);
  assert.match(stopped.stderr, /interrupted; go on with: mcmc resume/);

  const late = await startMpi(2, ['resume', [out], often, '--max-time 50ms']).exited;
  assert.is(late.status, 75, late.stderr);
  assert.is(late.stderr.match(/out of time/g).length, 1);

  const sweeps = Math.max(...lastSweeps()) + 50;
  await mpiJson(1, ['resume', [out], '--threads 2 --sweeps', sweeps]);
  assert.ok(chainsIn(out) === chainsIn((await scan({ ...options, sweeps, threads: 2, out: scratch() })).out));
  assert.equal(journalsIn(out), []);
});

test('a rank that cannot write stops the others, and names itself once', async () => {
  const options = { ...MODEL, method: 'tempering', sweeps: 100, seed: 1, out: scratch() };
  const { out } = await scan(options);
  const obstacle = `${out}/${openStudy(out).chains[1].file}.partial`;
  // The second chain is the first that rank 1 takes, and only a writer needs this name.
  mkdirSync(obstacle);
  const { status, stderr } = await startMpi(2, ['resume', [out], '--sweeps 200']).exited;
  assert.equal([status, errorLines(stderr).length], [1, 1], stderr);
  assert.match(stderr, /mcmc: rank 1 on .*: cannot write .*chain-1\.arrow/);
  rmSync(obstacle, { recursive: true });
  await resume(out);
  assert.ok(chainsIn(out) === chainsIn((await scan({ ...options, sweeps: 200, out: scratch() })).out));
});

test.run();
