// Observables by name in runs and scans, and `mcmc measure` on their logged states.
import { appendFileSync, copyFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as assert from 'uvu/assert';
import { analyze, measureSet, measureStudy, report, resume, run, scan } from '../../dist/index.js';
import { OBSERVABLES } from '../../dist/observables/registry.js';
import { chainsIn, tableOf } from '../helpers/chain-files.js';
import { assertRefused, mcmcJson, scratch } from '../helpers/cli.js';
import { action2d, permutations } from '../helpers/enumeration.js';
import { assertNear, plainPermutation } from '../helpers/plain-measures.js';
import { suite } from '../helpers/suite.js';

const test = suite('observables by name');
const NAMED = Object.keys(OBSERVABLES).filter((name) => OBSERVABLES[name].onRequest && name !== 'state');
const small = { n: 12, beta: 0.2, warmup: 10, sweeps: 100, seed: 'afterwards', threads: 1 };

const columnOf = (path, name) =>
  Array.from(tableOf(path).getChild(name), (value) =>
    value?.length === undefined ? value : Array.from(value),
  );
const rejection = (promise) =>
  promise.then(
    () => 'no error',
    ({ message }) => message,
  );

for (const [k, model] of [
  { ensemble: '2d-order', n: 70, stepsPerSweep: 50 },
  { ensemble: 'sprinkled', spacetime: 'de-sitter-slab', eta0: 1.3, n: 30, chains: 2 },
  { ensemble: 'poset', thin: 3 },
].entries()) {
  test(`measuring afterwards equals measuring during the run, in ${model.ensemble}`, async () => {
    const during = await run({ ...small, ...model, observables: NAMED, out: scratch() });
    const { out } = await run({ ...small, ...model, record: ['state'], out: scratch() });
    const after = await measureStudy(out, { observables: NAMED, threads: k === 1 ? 2 : 1 });
    for (const [index, file] of after.files.entries()) {
      for (const name of ['sweep', ...NAMED])
        assert.equal(columnOf(file, name), columnOf(join(during.out, `chain-${index}.arrow`), name), name);
    }
    assert.equal(after.observables, during.observables);
    assert.ok(after.observables['layers[1]'].error > 0);
    assert.equal((await analyze(out)).observables, (await analyze(during.out)).observables);

    const { sets } = await measureSet(join(out, 'chain-0.arrow'), { observables: NAMED.slice(0, -1) });
    for (const name of NAMED.slice(0, -1)) {
      const logged = [columnOf(after.files[0], name).at(-1)]
        .flat()
        .map((value) => (Number.isNaN(value) ? null : value));
      assertNear(sets[0][name], logged, name, 1e-12);
    }
  });
}

test('the command takes them on threads, and resumes with the same rows', async () => {
  const flags =
    'run --n 10 --beta 0.3 --warmup 5 --chains 2 --threads 2 --seed cli --observables width,height,layers';
  const { out } = mcmcJson(flags, '--sweeps 40 --out', [scratch()]);
  const { observables } = mcmcJson('resume', [out], '--sweeps 90');
  const options = { n: 10, beta: 0.3, warmup: 5, chains: 2, seed: 'cli', sweeps: 90, threads: 1 };
  const whole = await run({ ...options, observables: ['width', 'layers'], out: scratch() });
  assert.is(chainsIn(out), chainsIn(whole.out));
  assert.equal(observables.width, whole.observables.width);
  const plain = await run({ ...options, out: scratch() });
  assert.equal(
    columnOf(join(out, 'chain-1.arrow'), 'action'),
    columnOf(join(plain.out, 'chain-1.arrow'), 'action'),
  );
  assertRefused('run --beta 0 --observables widht', /no observable "widht"; did you mean "width"/);
  assert.match(await rejection(resume(out, { observables: ['minimal'] })), /began without .* minimal/);
});

test('they stand beside observables of your own', async () => {
  const twice = { name: 'twice', measure: ({ height }) => 2 * height };
  const { out, observables } = await run({ ...small, observables: ['minimal', twice], out: scratch() });
  assert.ok(observables.minimal.mean > 1 && observables.twice.mean > 2);
  await resume(out, { sweeps: 110, observables: ['minimal', twice] });
});

test('numbers and entries of lists are averaged and reweighted to their exact means', async () => {
  const states = Array.from(permutations(6), (values) => {
    const plain = plainPermutation(values);
    return {
      ...plain.measures(),
      action: action2d(
        6,
        Array.from(plain.abundances(), (count) => count ?? 0),
        0.5,
      ),
    };
  });
  const exact = (beta, observable) => {
    const [name, index] = observable.split(/[[\]]/);
    const weigh = (value) =>
      states.reduce((sum, state) => sum + Math.exp(-beta * state.action) * value(state), 0);
    return weigh((state) => (index ? (state[name][index] ?? 0) : state[name])) / weigh(() => 1);
  };
  const observables = ['width', 'minimal', 'components', 'layers', 'chains', 'future_links'];
  const isNamed = (row) => observables.includes(row.observable.replace(/\[.*/, ''));
  const options = { n: 6, epsilon: 0.5, beta: [0, 0.4, 0.8], sweeps: 2500, seed: 'lists', threads: 1 };
  const walkers = await scan({ ...options, method: 'multicanonical', observables, out: scratch() });
  const { out } = await scan({
    ...options,
    method: 'tempering',
    chains: 1,
    record: ['state'],
    out: scratch(),
  });
  const ladder = await measureStudy(out, { observables, threads: 1 });
  for (const all of [walkers.reweighted, ladder.reweighted, ladder.averages]) {
    const rows = all.filter((row) => isNamed(row) && row.warning === null);
    const within = (row, beta) => Math.abs(row.mean - exact(beta, row.observable)) < 4.5 * row.error;
    assert.ok(rows.length > 40 && rows.some((row) => row.observable === 'layers[3]'), String(rows.length));
    assert.equal(
      rows.filter((row) => !within(row, row.beta)),
      [],
    );
    assert.ok(rows.filter((row) => !within(row, row.beta + 0.4)).length > rows.length / 3);
  }
  const { figures } = await report(out);
  const svgOf = (stem) =>
    readFileSync(
      figures.find((path) => basename(path).startsWith(stem)),
      'utf8',
    );
  assert.match(svgOf('lists'), /links to the future/);
  assert.match(svgOf('observables'), /minimal elements/);
  assert.not.match(svgOf('observables'), /layers\[/);
});

test('a chain that grew is left out with a warning, until its new rows are measured', async () => {
  const { out } = await run({ ...small, record: ['state'], out: scratch() });
  assert.is((await measureStudy(out, { observables: ['width'], threads: 1 })).rows_measured, 110);
  assert.is((await measureStudy(out, { observables: ['width'], threads: 1 })).rows_measured, 0);
  assert.match((await resume(out, { sweeps: 150 })).warnings[0], /only some rows are measured: width/);
  const stale = await analyze(out);
  assert.not(stale.observables.width);
  assert.match(stale.warnings.join(), /only some rows/);
  assert.is((await measureStudy(out, { observables: ['width'], threads: 1 })).rows_measured, 50);
  const both = await measureStudy(out, { observables: ['layers'], threads: 1 });
  const during = await run({ ...small, sweeps: 150, observables: ['width', 'layers'], out: scratch() });
  assert.equal(both.observables, during.observables);
});

test('an interrupted measurement keeps its rows, shows the others as null, and goes on', async () => {
  const options = { ...small, n: 5, sweeps: 9000, stepsPerSweep: 3 };
  const { out } = await run({ ...options, record: ['state'], out: scratch() });
  const stop = new AbortController();
  const observables = ['width', 'layers'];
  const onProgress = (fraction) => fraction > 0.5 && stop.abort();
  assert.match(
    await rejection(measureStudy(out, { observables, threads: 1, signal: stop.signal, onProgress })),
    /abort/,
  );
  const [widths, layers] = observables.map((name) => columnOf(join(out, 'measured-0.arrow'), name));
  const done = widths.indexOf(null);
  assert.ok(done > 4500 && layers[done - 1].length > 0 && layers[done] === null && widths.at(-1) === null);
  const rest = await measureStudy(out, { observables, threads: 1 });
  assert.is(rest.rows_measured, 9010 - done);
  assert.equal(rest.observables, (await run({ ...options, observables, out: scratch() })).observables);
});

test("another chain's file, a damaged one and a missing one spoil no number", async () => {
  const { out } = await run({ ...small, chains: 2, record: ['state'], out: scratch() });
  const { files } = await measureStudy(out, { observables: ['width'], threads: 1 });
  for (const [spoil, cause] of [
    [() => copyFileSync(files[0], files[1]), /not measured on the chain beside it/],
    [() => appendFileSync(files[1], 'x'), /damaged/],
    [() => rmSync(files[1]), /only some chains are measured: width/],
  ]) {
    spoil();
    const { observables, warnings } = await analyze(out);
    assert.ok(observables.action && !observables.width);
    assert.match(warnings.join(), cause);
    if (existsSync(files[1]))
      assert.match(await rejection(measureStudy(out, { threads: 1 })), /Move it away/);
  }
});

test('a run without states says what to do, and gives what it logged', async () => {
  const { out, observables } = await run({ ...small, out: scratch() });
  assertRefused(['measure', [out]], /did not log its states.*chain-0.arrow/);
  assert.equal(mcmcJson('measure', [out], '--observables height').observables, observables);
});

test.run();
