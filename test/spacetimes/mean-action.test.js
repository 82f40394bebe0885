import { readFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { createSpacetime, readActionResults, sampleAction } from '../../dist/index.js';
import { closedIntervals, deSitterIntervals } from '../../dist/spacetimes/pairs/interval-volumes.js';
import { meanAction } from '../../dist/spacetimes/pairs/mean-action.js';
import { assertNear } from '../analysis/assertions.js';
import { fixture, mcmc, scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('the exact mean action');
const exact = (region, n, epsilon) =>
  meanAction(createSpacetime(region).pairs, n, false, { dim: 2, epsilon, convention: 'bd' });

test('agrees with the reference in de Sitter space, and the closed form in the diamond', () => {
  const { epsilon, mean_action } = JSON.parse(readFileSync(fixture('reference/de-sitter-2d.json')));
  for (const [n, mean] of Object.entries(mean_action))
    assertNear(exact({ spacetime: 'de-sitter-slab' }, Number(n), epsilon), mean, 1e-3, n);
  for (const [n, epsilon] of [
    [1, 1],
    [2, 1],
    [20, 0.1],
    [1e6, 0.5],
  ])
    assertNear(exact({}, n, epsilon), 2 * (1 - (1 - epsilon) ** n), 1e-3, n);
});

test('intervals under any scale factor agree with the closed forms of de Sitter space', () => {
  for (const dim of [2, 3, 4]) {
    const [general, closed] = [closedIntervals(dim, (eta) => 1 / Math.cos(eta)), deSitterIntervals(dim)].map(
      (of) => of(-0.2, 0.9),
    );
    for (const distance of [0, 0.5, 0.899])
      assertNear(general(distance) / closed(distance), 1, 1e-4, `${dim}D`);
  }
});

test('sprinklings agree with it, and not with the continuum value', async () => {
  for (const region of [
    { dim: 3 },
    { dim: 4, density: 1000 },
    { spacetime: 'minkowski-torus', dim: 4 },
    { spacetime: 'de-sitter-slab', dim: 3, etaMin: 0, etaMax: 1.2 },
    { spacetime: 'flrw-slab', scaleFactor: 'radiation', eta0: 1.3, convention: 'surya' },
  ]) {
    const { means } = await sampleAction({
      ...(!region.density && { n: 150 }),
      ...region,
      epsilon: 0.2,
      samples: 400,
      seed: 'mean',
      threads: 1,
    });
    const [{ action, error, expected_action, continuum }] = means;
    assertNear(action, expected_action, 4 * error, JSON.stringify(region));
    assert.ok(
      Math.abs(action - continuum) > 4 * error,
      `${JSON.stringify(region)}: ${action} ± ${error} is not far from ${continuum}`,
    );
  }
});

test('the command prints it beside the continuum value, and stores it', () => {
  const out = scratch('results.arrow');
  const { stdout } = mcmc('action --spacetime de-sitter-slab --n 2^12 --epsilon 2^-6 --samples 2 --out', out);
  assert.match(stdout, /expected +continuum[^]*-0\.0808\d* +6\.865[^]*Compare the action with "expected"/);
  assertNear(readActionResults(out).means[0].expected_action, -0.0808, 1e-3, 'stored');
});

test.run();
