import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { CausalSet, InputError, MarkovChain, resume, run, scan } from '../../../dist/index.js';
import { realise } from '../../../dist/causal-set/realiser.js';
import { RandomStream } from '../../../dist/support/random-stream.js';
import { modelOf } from '../../../dist/mcmc/model.js';
import { withFilesRead } from '../../../dist/studies/plan/model-files.js';
import { tableOf } from '../../helpers/chain-files.js';
import { assertRefused, fixture, mcmc, scratch } from '../../helpers/cli.js';
import { countPermutation, permutations } from '../../helpers/enumeration.js';
import { suite } from '../../helpers/suite.js';
import { allPosets } from '../../helpers/all-posets.js';

const test = suite('a file as the start');
const sampleFile = (name) => fixture(`samples/${name}`);
const expected = JSON.parse(readFileSync(sampleFile('expected.json')));

const resolveModel = async (options) => modelOf(await withFilesRead(options, () => {}));

function fileOf(name, text) {
  const path = scratch(name);
  writeFileSync(path, text);
  return path;
}

async function startOf(options) {
  const model = await resolveModel(options);
  return { model, set: new MarkovChain({ ...model, observables: [], beta: 0 }).causalSet };
}

/** The same for isomorphic orders. */
const signatureOf = (set) =>
  JSON.stringify([
    set.abundances(),
    Array.from({ length: set.n }, (_, i) => `${set.past(i).length} ${set.future(i).length}`).sort(),
  ]);

test('every form of a 2D order starts a 2D order and a poset, with its own n', async () => {
  const forms = ['permutation.txt', 'tex', 'links.txt', 'matrix.csv', 'past-matrix.csv'];
  for (const ensemble of ['2d-order', 'poset']) {
    const signatures = new Set();
    for (const form of forms) {
      const matrix = form.startsWith('past') ? 'past' : undefined;
      const { set } = await startOf({ ensemble, start: sampleFile(`order.${form}`), matrix });
      assert.is(set.abundances().join(' '), expected[`order.${form}`].abundances, form);
      signatures.add(signatureOf(set));
    }
    assert.is(signatures.size, 1);
  }
});

test('points start a sprinkled set or a poset, and flat 2D points a 2D order', async () => {
  const curved = { start: sampleFile('de-sitter-2d.points.csv'), spacetime: 'de-sitter-slab' };
  for (const ensemble of ['sprinkled', 'poset']) {
    const { set } = await startOf({ ensemble, ...curved });
    assert.is(set.abundances().join(' '), expected['de-sitter-2d.points.csv'].abundances);
  }
  const { model, set } = await startOf({ ensemble: 'poset', start: sampleFile('diamond-4d.points.csv') });
  assert.is(model.dim, 4);
  assert.is(set.abundances().join(' '), expected['diamond-4d.points.csv'].abundances);

  const flat = fileOf('flat.csv', 't,x\n0.3,0\n-0.3,0\n0,0.2\n0,-0.2\n');
  for (const ensemble of ['2d-order', 'sprinkled'])
    assert.equal((await startOf({ ensemble, start: flat })).set.abundances(), [4, 0, 1]);
});

test('points of a lattice on one light ray stay unrelated', async () => {
  const cells = [-2, -1, 0, 1, 2].flatMap((t) => [-2, -1, 0, 1, 2].map((x) => [t, x]));
  const start = fileOf('lattice.csv', `t,x\n${cells.map(([t, x]) => `${t / 10},${x / 10}\n`).join('')}`);
  const timelike = cells.flatMap(([t, x]) => cells.filter(([u, y]) => u - t > Math.abs(y - x))).length;
  for (const ensemble of ['2d-order', 'sprinkled', 'poset'])
    assert.is((await startOf({ ensemble, start })).set.relationCount(), timelike, ensemble);
});

test('a logged state starts its own ensemble, and the study needs the file no longer', async () => {
  for (const options of [{}, { ensemble: 'sprinkled', dim: 3 }, { ensemble: 'poset', dim: 4 }]) {
    const short = { beta: 0.5, warmup: 0, sweeps: 6, seed: 1, record: ['state'] };
    const first = await run({ ...options, ...short, n: 12, out: scratch() });
    const start = scratch('chain.arrow');
    copyFileSync(join(first.out, 'chain-0.arrow'), start);
    const state = Array.from(tableOf(start).getChild('state').at(3));
    const { out, parameters } = await run({
      ensemble: options.ensemble,
      ...short,
      start,
      sweep: 4,
      out: scratch(),
    });
    assert.equal([parameters.n, parameters.dim, parameters.start], [12, options.dim ?? 2, state]);
    rmSync(start);
    await resume(out, { sweeps: 9 });
    assert.is(tableOf(join(out, 'chain-0.arrow')).numRows, 9);
  }
});

test("a tempering ladder's file asks for the replica", async () => {
  const ladder = { n: 6, epsilon: 0.5, beta: [0, 1], method: 'tempering', chains: 1, sweeps: 20, seed: 1 };
  const { out } = await scan({ ...ladder, record: ['state'], out: scratch() });
  const start = join(out, 'n6-eps0.5', 'chain-0.arrow');
  assert.match(
    (await resolveModel({ start }).catch((error) => error)).message,
    /choose one with --start-beta/,
  );
  const last = tableOf(start)
    .toArray()
    .findLast(({ beta }) => beta === 0);
  assert.equal((await resolveModel({ start, startBeta: 0 })).start, Array.from(last.state));
});

test("a scan takes the file's n, and the command shows the reader's notes", async () => {
  const start = fileOf('bare.txt', '0.3 0.01\n-0.3 0.02\n0.01 0.2\n0.02 -0.2\n0.1 0.1\n');
  const short = { beta: [0, 1], method: 'independent', sweeps: 50, threads: 1 };
  const { out } = await scan({ start, ...short, out: scratch() });
  assert.is(JSON.parse(readFileSync(join(out, 'scan.json'))).points[0].model.n, 5);
  const { status, stderr } = mcmc('run --beta 1 --sweeps 5 --format points --start', [start], '--out', [
    scratch(),
  ]);
  assert.is(status, 0, stderr);
  assert.match(stderr, /read as points of flat spacetime/);
});

test('a file that does not fit is refused with the reason', async () => {
  const crown = fileOf('crown.edges', 'from,to\n0,4\n0,5\n1,3\n1,5\n2,3\n2,4\n');
  const wide = fileOf('wide.csv', 't,x\n0,0\n0.1,0.9\n');
  const ensemble = 'sprinkled';
  for (const [options, cause] of [
    [{ start: crown }, /is not a 2D order.*--ensemble poset/],
    [{ start: crown, ensemble }, /has no coordinates/],
    [{ start: wide, ensemble }, /wide.csv: point 1 .* outside the minkowski-diamond/],
    [{ start: wide, ensemble, dim: 3 }, /dim is 3, but the points .* have 2/],
    [{ start: wide, n: 7 }, /holds 2 elements, but n is 7/],
    [{ start: wide, n: [2, 3] }, /cannot list several/],
    [{ start: fileOf('one.csv', 't,x\n0,0\n') }, /from 2 to 8192 elements, and .* holds 1/],
    [{ sweep: 5 }, /only where start is a file; did you mean "sweeps"/],
  ]) {
    const error = await resolveModel(options).catch((thrown) => thrown);
    assert.instance(error, InputError);
    assert.match(error.message, cause);
  }
  assertRefused(
    'run --beta 1 --start layer',
    /one of random, chain, antichain, layers, opposite-layers, hot, cold or a file.*"layer"/,
  );
});

test('a realiser is found for exactly the orders of dimension at most 2, among all of six elements', () => {
  const twoDimensional = new Set(
    Array.from(permutations(6), (values) => signatureOf(CausalSet.fromPermutation(values))),
  );
  // Of the 318 orders on six elements, three have dimension 3.
  const refused = new Set();
  for (const { state } of allPosets(6)) {
    const set = CausalSet.fromEdges(6, state);
    const found = realise(set)?.permutation;
    const signature = signatureOf(set);
    assert.is(found !== undefined, twoDimensional.has(signature));
    if (found) assert.is(signatureOf(CausalSet.fromPermutation(found)), signature);
    else refused.add(signature);
  }
  assert.is(refused.size, 3);
});

test('a realiser is found for renumbered 2D orders, with and without modules nested in them', () => {
  const random = RandomStream.derive('realiser', 'test');
  const nested = (depth) => {
    const blocks = Array.from(random.permutation(2 + random.below(5)), (rank) => ({
      rank,
      values: depth > 0 && random.below(2) ? nested(depth - 1) : [0],
    }));
    const below = (rank) =>
      blocks.reduce((sum, block) => sum + (block.rank < rank ? block.values.length : 0), 0);
    return blocks.flatMap(({ rank, values }) => values.map((value) => value + below(rank)));
  };
  for (let trial = 0; trial < 200; trial++) {
    const values = trial % 4 ? nested(3) : random.permutation(2 + trial / 4);
    const names = random.permutation(values.length);
    const links = CausalSet.fromPermutation(values).links();
    const { permutation: found } = realise(
      CausalSet.fromEdges(
        values.length,
        links.map((element) => names[element]),
      ),
    );
    assert.equal(countPermutation(found), countPermutation(values));
  }
});

test.run();
