import fc from 'fast-check';
import { concat, map, take, tap } from 'rxjs';
import * as assert from 'uvu/assert';
import { addon } from '../../dist/native/addon.js';
import { scratch } from '../helpers/cli.js';
import { InputError, MarkovChain, systemInfo, run, scan } from '../../dist/index.js';
import { action2d, countPermutation } from '../helpers/enumeration.js';
import { collect } from '../helpers/harness.js';
import { suite } from '../helpers/suite.js';

const test = suite('the engine');
const { kernels } = systemInfo();
const base = {
  beta: 0.3,
  n: 20,
  epsilon: 0.3,
  warmup: 5,
  sweeps: 30,
  seed: 'engine',
  record: ['abundances', 'state'],
};
const rowsOf = (options, streamOptions) =>
  collect(new MarkovChain({ ...base, ...options }).samples(streamOptions));

for (const n of [2, 3, 63, 64, 65, 127, 128, 129, 192, 193, 255, 256, 257, 300]) {
  test(`after a long walk at n = ${n}, every kernel's running action equals a plain recount`, async () => {
    // Small ε gives weight to the largest intervals, which a start from a chain holds.
    for (const [start, epsilon, beta] of [
      ['random', 0.1, 0.05],
      ['chain', 0.004, 2],
    ]) {
      const options = {
        ...base,
        n,
        start,
        epsilon,
        beta,
        warmup: 0,
        localFraction: 0.3,
        sweeps: 4,
        stepsPerSweep: start === 'chain' ? 12 : 2500,
      };
      const chains = kernels.map((kernel) => new MarkovChain({ ...options, kernel }));
      const rows = await collect(chains[0].samples());
      for (const chain of chains.slice(1)) assert.equal(await collect(chain.samples()), rows);

      const last = rows.at(-1);
      const { abundances, relations, links, height } = countPermutation(last.state);
      assert.equal(
        [[...last.abundances], last.relations, last.links, last.height],
        [abundances, relations, links, height],
      );
      const exact = action2d(n, abundances, epsilon);
      assert.ok(Math.abs(last.action - exact) < 1e-10);
      const afresh = new MarkovChain({ ...options, start: last.state }).action;
      for (const chain of chains) assert.is(chain.action, afresh, 'no drift at all');
      // Each weight is rounded by at most 2^-29 of the largest, 4ε².
      assert.ok(Math.abs(afresh - exact) <= relations * 4 * epsilon ** 2 * 2 ** -29 + 1e-12);
    }
  });
}

test('each proposal reports the true change of action, for any n, ε, β and kernel', async () => {
  const options = fc.record({
    n: fc.integer({ min: 2, max: 24 }),
    epsilon: fc.oneof(fc.constant(1), fc.double({ min: 1e-3, max: 0.99, noNaN: true })),
    beta: fc.double({ min: -3, max: 3, noNaN: true }),
    seed: fc.nat(),
    kernel: fc.constantFrom(...kernels),
  });
  const property = fc.asyncProperty(options, async (given) => {
    const chain = new MarkovChain(given);
    const actionAt = (state) => action2d(given.n, countPermutation(state).abundances, given.epsilon);
    let state = chain.state;
    for (const { move, deltaAction, accepted } of await collect(chain.proposals().pipe(take(40)))) {
      const next = state.with(move[0], state[move[1]]).with(move[1], state[move[0]]);
      assert.ok(Math.abs(deltaAction - (actionAt(next) - actionAt(state))) < 1e-5);
      if (given.beta * deltaAction < 0) assert.ok(accepted, 'a favourable move is always accepted');
      if (accepted) state = next;
    }
    assert.equal(chain.state, state);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('both streams and all block sizes give the same rows', async () => {
  const rows = await rowsOf();
  assert.equal(
    rows.map(({ sweep, warmup }) => [sweep, warmup]),
    Array.from({ length: 35 }, (_, k) => [k + 1, k < 5]),
  );
  for (const blockSize of [1, 7, 2048]) assert.equal(await rowsOf({}, { blockSize }), rows);

  const proposals = await collect(new MarkovChain(base).proposals());
  assert.is(proposals.length, 35 * 190);
  assert.equal(
    proposals.flatMap(({ sample }) => sample ?? []),
    rows,
  );
  const moves = proposals.filter(({ sweep, move }) => sweep === 9 && move[0] !== move[1]);
  assert.is(rows[8].acceptance, moves.filter(({ accepted }) => accepted).length / moves.length);
});

test('thinning logs a subset of the same chain', async () => {
  const states = (rows) => rows.map(({ sweep, state }) => [sweep, state]);
  assert.equal(
    states(await rowsOf({ thin: 4 })),
    states((await rowsOf()).filter(({ sweep }) => sweep % 4 === 0)),
  );
});

test('surya is twice the bd action at half the β', async () => {
  const surya = await rowsOf({ convention: 'surya', beta: base.beta / 2 });
  assert.equal(
    surya.map((row) => ({ ...row, action: row.action / 2, beta: 2 * row.beta })),
    await rowsOf(),
  );
});

test('seeds and indices give distinct chains, and 1 is "1"', async () => {
  const first = async (options) => (await rowsOf({ sweeps: 1, ...options }))[0].state.join();
  const variants = [{ seed: '1' }, { seed: '11' }, { seed: '111' }, { seed: '1', index: 1 }];
  assert.is(new Set(await Promise.all(variants.map(first))).size, variants.length);
  assert.is(await first({ seed: 1 }), await first({ seed: '1' }));
});

test('unsubscribing stops the chain, and a new subscription goes on from there', async () => {
  const chain = new MarkovChain(base);
  const head = await collect(chain.samples().pipe(take(3)));
  await new Promise((resolve) => setTimeout(resolve, 20));
  assert.is(chain.sweep, 3);
  const rest = await collect(concat(chain.samples().pipe(take(2)), chain.samples()));
  assert.equal([...head, ...rest], await rowsOf());
});

test('the sampler is pulled: it never runs ahead of its subscriber, and waits for `pace`', async () => {
  const chain = new MarkovChain({ ...base, sweeps: 1e9 });
  const stop = new AbortController();
  let movedWhileWaiting;
  const pace = async () => {
    const before = chain.sweep;
    await new Promise((resolve) => setTimeout(resolve, 20));
    movedWhileWaiting = chain.sweep - before;
    stop.abort();
  };
  const lead = await collect(
    chain.samples({ pace, signal: stop.signal }).pipe(map(({ sweep }) => chain.sweep - sweep)),
  );
  assert.is(movedWhileWaiting, 0);
  assert.ok(lead.every((sweeps) => sweeps === 0));
});

test('a second subscriber is refused', async () => {
  const chain = new MarkovChain(base);
  let refusal;
  await collect(
    chain.samples().pipe(
      take(1),
      tap(() => chain.samples().subscribe({ error: (error) => (refusal = error) })),
    ),
  );
  assert.match(refusal.message, /already has a subscriber/);
});

test('extreme parameters stay finite', async () => {
  for (const extreme of [
    { beta: 1e308 },
    { beta: -1e308 },
    { epsilon: 1e-300 },
    { epsilon: 5e-324 },
    { n: 4096, stepsPerSweep: 20 },
  ]) {
    const rows = await rowsOf({ ...extreme, warmup: 0, sweeps: 2 });
    assert.ok(rows.every(({ action, acceptance }) => Number.isFinite(action + acceptance)));
  }
  const descent = (await rowsOf({ beta: 1e308 })).map(({ action }) => action);
  assert.ok(descent.every((action, k) => k === 0 || action <= descent[k - 1] + 1e-9));
});

test('bad options name their cause', () => {
  const cases = [
    [{ beta: undefined }, /beta is required/],
    [{ beta: Infinity }, /beta must be a finite number/],
    [{ n: 3, start: [0, 1, 1] }, /no permutation of 0 to 2: it lacks 2/],
    [{ n: 3, start: [0, 1] }, /2 entries, but n is 3/],
    [{ epsilom: 0.1 }, /did you mean "epsilon"/],
    [{ dim: 4, convention: 'surya' }, /2 dimensions only/],
    [{ observables: [{ name: 'links', measure: () => 0 }] }, /that column exists/],
    [{ observables: [{ name: 'x' }] }, /list of {name, measure}/],
    [{ action: { weights: [NaN] } }, /weights must be a finite number/],
    [{ action: () => NaN }, /must return a finite number/],
  ];
  for (const [options, cause] of cases) {
    assert.throws(
      () => new MarkovChain({ ...base, ...options }),
      (error) => error instanceof InputError && cause.test(error.message),
      String(cause),
    );
  }
});

test('a finished run has freed every native chain that it made', async () => {
  const binding = addon();
  const { Metropolis } = binding;
  const made = [];
  binding.Metropolis = function (...given) {
    return made[made.push(new Metropolis(...given)) - 1];
  };
  try {
    await run({ n: 10, beta: 0.1, sweeps: 100, chains: 3, threads: 1, out: scratch() });
    await scan({ n: 10, epsilon: 0.5, sweeps: 400, threads: 1, out: scratch() });
  } finally {
    binding.Metropolis = Metropolis;
  }
  assert.ok(made.length > 5);
  for (const chain of made) assert.throws(() => chain.action(), /closed/);
});

test.run();
