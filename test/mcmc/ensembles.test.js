// What the sprinkled and poset ensembles share with the 2D orders: the engine, the files and the commands.
import { existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { CausalSet, MarkovChain, createSpacetime } from '../../dist/index.js';
import { analyze, computeAction, report, resume, run, scan } from '../../dist/index.js';
import { createEnsemble, parseModel } from '../../dist/mcmc/model.js';
import { addon } from '../../dist/native/addon.js';
import { chainsIn, tableOf } from '../helpers/chain-files.js';
import { assertRefused, scratch } from '../helpers/cli.js';
import { collect } from '../helpers/harness.js';
import { assertResumesExactly } from '../helpers/kill.js';
import { suite } from '../helpers/suite.js';

const test = suite('every ensemble');
const { Metropolis, futureRows, kernels } = addon();
const curved = { spacetime: 'de-sitter-slab', dim: 3, eta0: 1.1 };
const MODELS = [
  { ensemble: 'sprinkled', ...curved },
  { ensemble: 'poset', dim: 4 },
];
const rowsOf = (options) => collect(new MarkovChain({ seed: 'shared', warmup: 2, ...options }).samples());

for (const model of MODELS) {
  const { ensemble } = model;
  const recount = (n, state) =>
    ensemble === 'poset'
      ? CausalSet.fromEdges(n, state)
      : CausalSet.fromPoints({ geometry: createSpacetime(curved).geometry, n, coordinates: state });

  test(`${ensemble}: after a long walk the action equals a full recount, in every kernel alike`, async () => {
    // Whole weights, which fixed point holds exactly.
    const weights = (size) => ((size * 7919) % 101) - 50;
    for (const [n, stepsPerSweep] of [
      [70, 15_000],
      [270, 1000],
    ]) {
      const states = [];
      for (const kernel of kernels()) {
        const walk = {
          n,
          beta: 1e-3,
          warmup: 1,
          sweeps: 1,
          stepsPerSweep,
          seed: 'walk',
          record: ['abundances'],
        };
        const chain = new MarkovChain({ ...model, ...walk, kernel, action: { weights } });
        const last = (await collect(chain.samples())).at(-1);
        const set = await recount(n, chain.state);
        const abundances = set.abundances();
        assert.equal([...last.abundances].slice(0, abundances.length), abundances);
        assert.is(last.height, set.height());
        assert.is(
          chain.action,
          abundances.reduce((sum, count, size) => sum + count * weights(size), 0),
        );
        assert.ok(last.acceptance > 0.05);
        states.push(chain.state.join());
      }
      assert.is(new Set(states).size, 1);
    }
  });

  test(`${ensemble}: weights and the equivalent function give the same chain`, async () => {
    const base = { ...model, n: 9, beta: 0.4, sweeps: 20, record: ['state'] };
    const asFunction = (set) => {
      const [links = 0, next = 0] = set.abundances();
      return 3 - links + next / 2;
    };
    const rows = await rowsOf({ ...base, action: { weights: [-1, 0.5], constant: 3 } });
    assert.equal(await rowsOf({ ...base, action: asFunction }), rows);
    assert.ok(new Set(rows.map(({ action }) => action)).size > 3);
  });

  test(`${ensemble}: a killed run resumes exactly`, async () => {
    const region = ensemble === 'poset' ? '' : ' --spacetime de-sitter-slab --eta0 1.1 --dim 3';
    await assertResumesExactly(
      `run --ensemble ${ensemble}${region} --n 20 --beta 0.8 --warmup 100 --thin 1 --seed kill --record state`,
    );
  });

  test(`${ensemble}: the action of a logged state is the logged action`, async () => {
    const options = { ...model, n: 25, beta: 0.3, epsilon: 0.4, warmup: 3, sweeps: 4, record: ['state'] };
    const file = join((await run({ ...options, seed: 1, out: scratch() })).out, 'chain-0.arrow');
    const { action } = await computeAction(file, { epsilon: 0.4, sweep: 5 });
    assert.ok(Math.abs(action - tableOf(file).getChild('action').at(4)) < 1e-9);
  });

  test(`${ensemble}: every method of scan runs, resumes exactly, and is analysed and reported`, async () => {
    for (const method of ['independent', 'tempering', 'multicanonical']) {
      // A weight that is not learned in the warm-up goes on learning, for a time that depends on the first length.
      const options = { ...model, n: 8, epsilon: 0.5, beta: [0.2, 1], method, chains: 1, warmup: 800 };
      const shared = { ...options, thin: 1, seed: 'scan', threads: 1 };
      const whole = await scan({ ...shared, sweeps: 100, out: scratch() });
      const { out } = await scan({ ...shared, sweeps: 30, out: scratch() });
      await resume(out, { sweeps: 100, threads: 1 });
      assert.ok(chainsIn(out) === chainsIn(whole.out), method);
      if (method !== 'multicanonical') continue;
      assert.is((await analyze(out)).ensemble, ensemble);
      await report(out);
      const page = readdirSync(out, { recursive: true }).find((name) => name.endsWith('.html'));
      assert.match(readFileSync(join(out, page), 'utf8'), new RegExp(`${ensemble}.*N = 8`));
    }
  });

  test(`${ensemble}: no argument crashes the addon or corrupts its state`, () => {
    const created = createEnsemble(parseModel({ ...model, n: 5 }));
    const { evaluator, moveWidth } = created;
    const state = new MarkovChain({ ...model, n: 5, beta: 0, seed: 1 }).state;
    const weights = Float64Array.of(1, -2, 3, 5);
    const odd = fc.constantFrom(
      0,
      1,
      2,
      3,
      4,
      5,
      9,
      10,
      -1,
      -0.5,
      0.5,
      NaN,
      Infinity,
      2 ** 31,
      1e308,
      1e-320,
    );
    const floats = (limits) => fc.array(odd, limits).map((values) => Float64Array.from(values));
    const anything = fc.oneof(floats({ maxLength: 12 }), odd, fc.constantFrom(null, 'flat', 'torus', {}, []));
    const move = floats({ minLength: moveWidth + 1, maxLength: moveWidth + 1 });
    const attempt = (call) => {
      try {
        return call();
      } catch (error) {
        assert.instance(error, Error);
      }
    };
    const setting = fc.constantFrom(...Object.keys(evaluator));
    const inputs = [fc.constantFrom(...kernels()), setting, anything, fc.array(move, { maxLength: 12 })];
    const property = fc.property(...inputs, (kernel, key, value, moves) => {
      const make = (description, start) =>
        attempt(() => new Metropolis(description, start, weights, 0, kernel));
      const chains = [
        make(evaluator, state),
        make({ ...evaluator, [key]: value }, state),
        make(evaluator, value),
      ];
      attempt(() => futureRows({ ...evaluator, [key]: value }, state, kernel));
      attempt(() => futureRows(evaluator, value, kernel));
      for (const proposal of moves) {
        for (const chain of chains)
          attempt(() => chain.advance(proposal, 1, Float64Array.of(0), new Float64Array(4)));
      }
      const abundances = created.causalSet(chains[0].state()).abundances();
      assert.is(
        chains[0].action(),
        abundances.reduce((sum, count, size) => sum + count * weights[size], 0),
      );
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });
}

test("a scale factor's function or file is stored, so that resuming needs neither", async () => {
  const path = scratch('scale.csv');
  writeFileSync(path, 'time,a\n0,1\n1,3\n2,2\n');
  const regions = [{ scaleFactor: (eta) => 1 + eta * eta }, { scaleFactor: path, clock: 'proper' }];
  for (const region of regions) {
    const options = {
      ensemble: 'sprinkled',
      spacetime: 'flrw-slab',
      ...region,
      n: 7,
      beta: 1,
      warmup: 5,
      seed: 1,
    };
    const whole = await run({ ...options, sweeps: 20, record: ['state'], out: scratch() });
    const { out } = await run({ ...options, sweeps: 8, record: ['state'], out: scratch() });
    if (region.clock) rmSync(path);
    await resume(out, { sweeps: 20 });
    assert.is(chainsIn(out), chainsIn(whole.out));
  }
});

test('options that do not fit the ensemble are refused', () => {
  for (const [options, cause] of [
    [{ spacetime: 'minkowski-box' }, /spacetime applies to the ensemble sprinkled, not to 2d-order/],
    [{ ensemble: 'poset', localFraction: 1 }, /localFraction applies to the ensemble 2d-order or sprinkled/],
    [{ ensemble: 'sprinkled', localFraction: 1.5 }, /localFraction must be from 0 to 1/],
    [
      { ensemble: 'sprinkled', eta0: 1 },
      /eta0 applies to the spacetime de-sitter-slab or flrw-slab, not to minkowski-diamond/,
    ],
    [{ ensemble: 'sprinkled', spacetime: 'minkowski-torus', aspect: 1e-12 }, /too thin/],
    [{ ensemble: 'sprinkled', n: 8193 }, /from 2 to 8192/],
    [{ ensemble: 'sprinkled', n: 2, start: [0, 0, 0.4] }, /3 numbers, but 2 points/],
    [{ ensemble: 'sprinkled', n: 2, start: [0, 0, 0.4, 0.4] }, /point 1 .* outside the minkowski-diamond/],
    [{ ensemble: 'poset', n: 3, start: [2, 1] }, /the smaller first/],
    [{ ensemble: 'poset', n: 3, start: [0] }, /must be pairs/],
  ]) {
    assert.throws(() => new MarkovChain({ beta: 1, ...options }), cause);
  }
  const out = scratch();
  assertRefused(
    ['run --beta 1 --ensemble poset --n 1025 --out', [out]],
    /at most 1024 in the poset ensemble/,
  );
  assert.not.ok(existsSync(out));
});

test.run();
