// The action on several ranks is that of one process.
import * as assert from 'uvu/assert';
import { computeAction, readActionResults, sampleAction } from '../../../dist/counting/index.js';
import { fixture, scratch } from '../../helpers/cli.js';
import { errorLines, missing, mpiJson, scriptResult, startMpi } from '../../helpers/mpi.js';
import { suite } from '../../helpers/suite.js';

const test = suite('the action under MPI', { missing });

const sum = (items, key) => items.reduce((total, item) => total + item[key], 0);
const POINTS = { file: fixture('samples/diamond-4d.points.csv'), spacetime: 'minkowski-diamond' };
const GRID = {
  axes: [
    [0, 1],
    [0, 1],
  ],
  values: [1, 2, 3, 5],
};

/** Each is what to count, the regime to force, and the regime to expect. The first four span the regimes. */
const CASES = [
  [{ dim: 4, n: 2531 }, 'auto', 'replicated'],
  [{ dim: 4, n: 2531 }, 'split', 'split'],
  [{ n: 9001, spacetime: 'de-sitter-slab', threads: 2 }, 'auto', '2d'],
  [{ dim: 3, n: 51, samples: 48, epsilon: [0.5, 1] }, 'auto', 'whole-sets'],
  [{ dim: 3, n: 1001, spacetime: 'minkowski-torus', threads: 3 }, 'split', 'split'],
  [{ dim: 4, n: 777, spacetime: 'de-sitter-slab', kernel: 'scalar' }, 'split', 'split'],
  [{ n: 5001, spacetime: 'black-hole', mass: 2 }, 'auto', '2d'],
  [{ dim: 3, n: 701, spacetime: 'anti-de-sitter' }, 'split', 'split'],
  [{ dim: 2, n: 601, spacetime: 'conformal', conformalFactor: GRID, algorithm: 'general' }, 'split', 'split'],
  [{ n: [1, 33], kind: '2d-order' }, 'split', 'split'],
  [{ density: 0.01 }, 'replicated', 'replicated'],
  [{ n: 5003, kind: '2d-order' }, 'auto', '2d'],
  [{ n: 613, kind: 'percolation', p: 0.02 }, 'auto', 'replicated'],
  [POINTS, 'split', 'split'],
  [{ file: fixture('samples/order.links.txt'), n: 20 }, 'auto', 'replicated'],
];

async function countCases({ computeAction, sampleAction }, cases) {
  const results = [];
  for (const { file, ...options } of cases) {
    results.push(await (file ? computeAction(file, options) : sampleAction({ ...options, seed: 'ranks' })));
  }
  return results;
}

let alone;
for (const ranks of [1, 2, 3, 4]) {
  test(`${ranks} ranks find exactly what one process does, in every regime`, async () => {
    const cases = CASES.slice(0, ranks === 3 ? undefined : 4).map(([options, regime]) => ({
      ...options,
      regime,
      mpi: true,
    }));
    // On three ranks, the larger messages are cut into chunks.
    const shared = await scriptResult(
      ranks,
      countCases,
      cases,
      ranks === 3 ? { CAUSET_MPI_CHUNK: '4001' } : {},
    );
    alone ??= await countCases(
      { computeAction, sampleAction },
      CASES.map(([options]) => options),
    );
    shared.forEach(({ mpi, ...results }, k) => {
      const label = JSON.stringify(cases[k]);
      assert.ok(JSON.stringify(results) === JSON.stringify(alone[k]), label);
      assert.equal([mpi.regimes, mpi.ranks.length], [[CASES[k][2]], ranks], label);
      assert.is(sum(mpi.ranks, 'relations'), sum(results.samples, 'relations'), label);
      assert.is(sum(mpi.ranks, 'sent_bytes'), sum(mpi.ranks, 'received_bytes'), label);
    });

    const [replicated, split] = shared.map(({ mpi }) => mpi.ranks);
    assert.ok([...replicated, ...split].every(({ pieces, relations }) => pieces > 0 && relations > 0));
    assert.is(sum(replicated, 'sent_bytes'), 0);
    assert.ok(split.every((rank) => rank.sent_bytes > 0 === ranks > 1));
    assert.ok(split.every((rank) => rank.matrix_bytes < (1.5 * replicated[0].matrix_bytes) / ranks));
  });
}

test('the command shares a drawn seed, prints once and writes one file', async () => {
  const out = scratch('results.arrow');
  const { samples, seed, mpi } = await mpiJson(2, ['action --dim 4 --n 1500 --regime split --out', [out]]);
  assert.equal(mpi.regimes, ['split']);
  assert.equal(samples, (await sampleAction({ dim: 4, n: 1500, seed })).samples);
  assert.equal(readActionResults(out).samples, samples);
});

test('bad input gives one line and exit code 2', async () => {
  const { status, stdout, stderr } = await startMpi(2, 'action --dim 4 --n 2^25').exited;
  assert.equal([status, stdout, errorLines(stderr).length], [2, '', 1], stderr);
  assert.match(stderr, /^mcmc: counting .* needs [\d.]+ TB of memory on each of 2 ranks \(split\)/);
});

test('every rank gets the error of any rank, and the next call works', async () => {
  const tryAll = async ({ computeAction, sampleAction, mpiRank, onAllRanks }) => {
    const mpi = true;
    const calls = [
      () => sampleAction({ mpi, n: 10, samples: mpiRank() === 1 ? 0 : 1 }),
      () => computeAction({ permutation: Int32Array.of(mpiRank(), 1 - mpiRank()) }, { mpi }),
      () => sampleAction({ mpi, n: 100, kind: 'kr', regime: 'split' }),
      () => sampleAction({ mpi, n: 5, seed: 1, signal: mpiRank() === 1 ? AbortSignal.abort() : undefined }),
      () => sampleAction({ mpi, n: 5, seed: 1 }).then(({ action }) => action),
    ];
    const outcomes = [];
    for (const call of calls) outcomes.push(await call().catch((error) => `${error.name}: ${error.message}`));
    return onAllRanks({ mpi }, (comm) => comm.allReduce(outcomes, (all) => all));
  };
  for (const [oneRank, differ, split, abort, action] of await scriptResult(2, tryAll, null)) {
    assert.match(oneRank, /^InputError: (rank 1 on .*: )?samples must be/);
    assert.match(differ, /^InputError: ranks 0 and 1 have different sets/);
    assert.match(split, /^InputError: regime split needs points/);
    assert.match(abort, /^AbortError/);
    assert.is(action, (await sampleAction({ n: 5, seed: 1 })).action);
  }
});

test.run();
