// Our diagnostics beside those of ArviZ, on the same chains.
import { execFileSync } from 'node:child_process';
import * as assert from 'uvu/assert';
import { Series, summarize } from '../../../dist/index.js';
import { missingPython, python } from '../../helpers/python.js';
import { suite } from '../../helpers/suite.js';
import { assertNear } from '../assertions.js';
import { autoregressive, streamOf } from '../synthetic.js';

const test = suite('ArviZ', { missing: missingPython('arviz') });

const ASK = `
import json, sys, arviz, numpy
def of(chains):
    draws = numpy.array(chains)
    return [float(x) for x in (arviz.rhat(draws), arviz.ess(draws, method="mean"), arviz.mcse(draws))]
print(json.dumps([of(chains) for chains in json.load(sys.stdin)]))`;

const chainsOf = (rho, length, change = (x) => x) =>
  [0, 1, 2, 3].map((chain) =>
    Array.from(autoregressive(streamOf(`arviz ${rho}`, chain), rho, length), (x, row) =>
      change(x, chain, row),
    ),
  );

function ours(chains) {
  const all = chains.map(() => new Series());
  chains.forEach((values, chain) => values.forEach((value) => all[chain].push(value)));
  return summarize(all);
}

test('R-hat, the effective sample size and the error of the mean are those of ArviZ', () => {
  const mixed = [0, 0.5, 0.9, -0.3].map((rho) => chainsOf(rho, 20_000));
  // R-hat takes every row of chains this short.
  const short = [
    chainsOf(0.9, 1000),
    chainsOf(0.5, 1000, (x, chain) => x + (chain === 0 ? 1 : 0)),
    chainsOf(0.5, 1000, (x, chain) => x * (chain === 0 ? 4 : 1)),
    chainsOf(0.5, 1000, (x, _, row) => Math.round(x + row / 500)),
  ];
  const input = JSON.stringify([...mixed, ...short]);
  const theirs = JSON.parse(execFileSync(python, ['-W', 'ignore', '-c', ASK], { input, encoding: 'utf8' }));
  mixed.forEach((chains, k) => {
    const [{ ess, error }, [, theirEss, theirError]] = [ours(chains), theirs[k]];
    // Both cut a noisy sum, each in its own place. By Madras and Sokal, τ has a relative error of √(12 / ESS).
    const tolerance = 4 * Math.sqrt(12 / theirEss);
    assertNear(ess / theirEss, 1, tolerance, `the ESS of case ${k}`);
    assertNear(error / theirError, 1, tolerance / 2, `the error of case ${k}`);
  });
  const rhats = theirs.slice(mixed.length).map(([rhat]) => rhat);
  short.forEach((chains, k) => assertNear(ours(chains).rhat, rhats[k], 5e-4, `R-hat of case ${k}`));
  assert.equal(
    rhats.map((rhat) => rhat > 1.05),
    [false, true, true, true],
  );
});

test.run();
