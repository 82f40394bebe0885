// Real scans through the command, against all 8! orders.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tableFromIPC } from '@uwdata/flechette';
import { parse } from 'csv-parse/sync';
import * as assert from 'uvu/assert';
import { writeTables } from '../../dist/analysis/tables/write-tables.js';
import { analyze, formatAnalysis, run, scan } from '../../dist/index.js';
import { assertRefused, mcmc, mcmcJson, scratch } from '../helpers/cli.js';
import { exact2dOrders } from '../helpers/enumeration.js';
import { suite } from '../helpers/suite.js';
import { assertNear } from './assertions.js';

const test = suite('analyze');

const exact = exact2dOrders(8, 0.5);
const BETAS = [0, 0.4, 0.8, 1.2, 1.8, 2.5];
const BETWEEN = [0.2, 0.7, 1.1];
const folders = {};
const refusal = (...parts) => analyze(...parts).then(() => '', String);

for (const method of ['tempering', 'multicanonical', 'independent']) {
  test(`the analysis of a scan by the ${method} method reproduces exact enumeration`, async () => {
    const out = (folders[method] = scratch(method));
    const sweeps = method === 'multicanonical' ? 15_000 : 4000;
    // Beyond this, Metropolis chains stick in one layered state.
    const beta = method === 'independent' ? BETAS.filter((value) => value < 1.5) : BETAS;
    await scan({
      n: 8,
      epsilon: 0.5,
      beta,
      method,
      sweeps,
      warmup: sweeps / 5,
      thin: 1,
      seed: method,
      threads: 1,
      out,
    });
    const { reweighted, transitions, density_of_states: density } = await analyze(out, { beta: BETWEEN });

    const betas = [...beta, ...BETWEEN];
    for (const beta of betas) {
      for (const [name, value] of Object.entries(exact(beta))) {
        const { mean, error, extrapolated } = reweighted.find(
          (row) => row.beta === beta && row.observable === name,
        );
        assert.not(extrapolated);
        assertNear(mean, value, 4.5 * error, `${name} at beta ${beta}`);
        assert.ok(name === 'action' || error < 0.05 * value, `the error of ${name} is ${error}`);
      }
    }

    // Var(S) has a maximum where its slope changes sign.
    const [{ beta_c, error, converged }] = transitions;
    const slope = (beta) => exact(beta + 1e-4).action_variance - exact(beta).action_variance;
    assert.ok(converged && error < 0.05);
    assert.ok(slope(beta_c - 4 * error) > 0 && slope(beta_c + 4 * error) < 0, `beta_c ${beta_c} ± ${error}`);

    const { mean, error: meanError } = reweighted.find(
      (row) => row.beta === 0 && row.observable === 'action',
    );
    const fromTable = density.reduce((sum, row) => sum + Math.exp(row.log_g) * row.action, 0);
    assertNear(fromTable, mean, meanError / 100, 'the mean action from the density of states');
  });
}

test('tables are the same as JSON, Arrow and CSV, and are not replaced unasked', async () => {
  const out = scratch('tables');
  const json = mcmcJson('analyze', [folders.independent], '--beta 0.1:0.3:3 --out', [out]);
  for (const name of ['transitions', 'averages', 'reweighted', 'hysteresis', 'chains', 'density_of_states']) {
    const stem = join(out, name.replaceAll('_', '-'));
    const table = tableFromIPC(readFileSync(`${stem}.arrow`));
    assert.equal(JSON.parse(JSON.stringify(table.toArray())), json[name]);
    assert.is(JSON.parse(table.schema.metadata.get('causet')).convention, 'bd');
    const asText = json[name].map((row) => Object.values(row).map((value) => String(value ?? '')));
    assert.equal(parse(readFileSync(`${stem}.csv`)), [Object.keys(json[name][0]), ...asText]);
  }
  assert.match(await refusal(folders.tempering, { out }), /^InputError.*exists.*--force/);
  const { stdout } = mcmc('analyze', [folders.tempering], '--force --out', [out]);
  assert.match(stdout, 'Maxima of Var(S) (bd convention)');
  assert.not(existsSync(join(out, 'hysteresis.csv')));
});

test('sizes that were run separately are fitted together', async () => {
  const out = scratch('n10');
  await scan({
    n: 10,
    epsilon: 0.5,
    beta: [0, 2],
    method: 'multicanonical',
    sweeps: 8000,
    warmup: 2000,
    seed: 'ten',
    threads: 1,
    out,
  });
  const { transitions, scaling } = mcmcJson('analyze', [out, folders.multicanonical]);
  assert.equal(
    transitions.map((row) => row.n),
    [8, 10],
  );
  for (const { n, beta_c } of transitions)
    assertNear(scaling[0].b / n + scaling[0].c / n ** 2, beta_c, 1e-9, 'fit');
});

test("a run gives its own summary again, and a user's observable stays text in a spreadsheet", async () => {
  const [dir, out] = [scratch('run'), scratch('tables')];
  const ran = await run({
    n: 8,
    epsilon: 0.5,
    beta: 0.5,
    convention: 'surya',
    sweeps: 2000,
    seed: 'run',
    out: dir,
  });
  const analysis = await analyze(dir, { cut: 0 });
  assert.equal(analysis.observables.action, ran.observables.action);
  assert.equal(analysis.transitions, []);
  assert.match(formatAnalysis(analysis), 'surya convention');

  writeTables({ ...analysis, averages: [{ observable: '=1+1,"x"', mean: -1 }] }, out, false);
  assert.equal(parse(readFileSync(join(out, 'averages.csv')))[1], [`'=1+1,"x"`, '-1']);
});

test('bad input is refused in one line', async () => {
  assertRefused(['analyze', [scratch('nowhere')]], /nowhere/);

  const dir = folders.tempering;
  assert.match(await refusal(dir, { cut: -1 }), /^InputError: cut must be a whole number/);
  assert.match(await refusal(dir, { beta: [NaN] }), /^InputError: beta must be a finite number/);
  assert.match(await refusal(dir, { betas: [1] }), /^InputError.*did you mean "beta"/);
  assert.match(await refusal([]), /^InputError.*at least one path/);
  assert.match(await refusal([dir, dir]), /^InputError.*same seed/);
  assert.match(await refusal(dir, { signal: AbortSignal.abort() }), /^AbortError/);
});

test.run();
