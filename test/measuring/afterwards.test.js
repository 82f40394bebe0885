// Observables by name in runs and scans, and `mcmc measure` on their logged states.
import { appendFileSync, copyFileSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { analyze, measureSet, measureStudy, resume, run } from '../../dist/index.js';
import { OBSERVABLES } from '../../dist/observables/registry.js';
import { columnOf } from '../helpers/chain-files.js';
import { assertRefused, mcmcJson, scratch } from '../helpers/cli.js';
import { assertNear } from '../helpers/plain-measures.js';
import { rejection } from '../helpers/rejection.js';
import { suite } from '../helpers/suite.js';

const test = suite('observables by name');
const NAMED = Object.keys(OBSERVABLES).filter(
  (name) => OBSERVABLES[name].onRequest && !OBSERVABLES[name].only && name !== 'state',
);
const small = { n: 12, beta: 0.2, warmup: 10, sweeps: 100, seed: 'afterwards', threads: 1 };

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

test('they stand beside observables of your own', async () => {
  const twice = { name: 'twice', measure: ({ height }) => 2 * height };
  const { out, observables } = await run({ ...small, observables: ['minimal', twice], out: scratch() });
  assert.ok(observables.minimal.mean > 1 && observables.twice.mean > 2);
  await resume(out, { sweeps: 110, observables: ['minimal', twice] });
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
