import { readFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { analyze, report, run, scan } from '../../../dist/index.js';
import { scratch } from '../../helpers/cli.js';
import { exactIsing } from '../../helpers/enumeration.js';
import { SIGMAS } from '../../helpers/harness.js';
import { suite } from '../../helpers/suite.js';
import { assertNear } from '../assertions.js';

const test = suite('scans with spins');
const model = { ensemble: 'ising', n: 6, epsilon: 0.21, seed: 'spins', threads: 1 };
const exact = { '-1': exactIsing(6, 0.21, -1), 1: exactIsing(6, 0.21, 1) };
const exactAt = (coupling, beta) => {
  const { means, ...fluctuations } = exact[coupling](beta);
  return { ...means, ...fluctuations };
};
const scoresOf = (rows, shift = 0) =>
  rows.flatMap(({ coupling, beta, observable, mean, error, warning }) => {
    const value = exactAt(coupling, beta + shift)[observable];
    return value !== undefined && !warning && error ? Math.abs(mean - value) / error : [];
  });

/** On the ferromagnetic side: where the susceptibility is largest, and where the cumulant is 1/3. */
function exactPlaces(coupling) {
  const grid = Array.from({ length: 600 }, (_, k) => (-coupling * k) / 500);
  const values = grid.map((beta) => exact[coupling](beta));
  const heights = values.map(({ susceptibility }) => susceptibility);
  return [
    grid[heights.indexOf(Math.max(...heights))],
    grid[values.findIndex((at) => at.magnetization_binder > 1 / 3)],
  ];
}

for (const [method, coupling, lengths] of [
  ['independent', -1, { sweeps: 1500 }],
  ['tempering', 1, { sweeps: 2000 }],
  ['multicanonical', -1, { sweeps: 10_000 }],
  ['steered', 1, { sweeps: 1600, dragSweeps: 200 }],
]) {
  test(`${method} at J = ${coupling} gives the exact means at both signs of β, and the spin transition`, async () => {
    const beta = [-0.9, -0.6, -0.3, 0, 0.3, 0.6, 0.9];
    const result = await scan({
      ...model,
      method,
      coupling,
      ...lengths,
      stepsPerSweep: 60,
      beta,
      out: scratch(),
    });
    const rows = [...result.averages, ...result.reweighted];
    const scores = scoresOf(rows);
    assert.ok(scores.length > 45 && Math.max(...scores) < SIGMAS, String(scores));
    assert.ok(Math.max(...scoresOf(rows, 0.05)) > SIGMAS);

    const [ordering, other] = [-coupling, coupling].map((sign) =>
      result.spin_transitions.find(({ towards }) => towards * sign > 0),
    );
    const [peak, halfway] = exactPlaces(coupling);
    assertNear(ordering.beta_c, peak, SIGMAS * ordering.error + 0.002, 'the susceptibility');
    assertNear(ordering.beta_binder, halfway, SIGMAS * ordering.beta_binder_error + 0.002, 'the cumulant');
    assert.equal([other.beta_c, other.converged], [null, false]);
    assert.match(other.warning, 'no spin transition found');
  });
}

test('free spins have no transition', async () => {
  const { spin_transitions } = await scan({
    ...model,
    coupling: 0,
    beta: [-8, 0, 8],
    sweeps: 4000,
    out: scratch(),
  });
  assert.equal(
    spin_transitions.map(({ converged, error }) => [converged, error]),
    [
      [false, null],
      [false, null],
    ],
  );
});

test('runs of different J never pool', async () => {
  const dirs = [];
  for (const coupling of [1, -1])
    dirs.push((await run({ ...model, coupling, beta: 0.4, sweeps: 4000, out: scratch() })).out);
  const { averages, observables } = await analyze(dirs);
  assert.equal(
    averages.filter((row) => row.observable === 'susceptibility').map((row) => row.coupling),
    [-1, 1],
  );
  assert.ok(Math.max(...scoresOf(averages)) < SIGMAS && observables === undefined);
});

test('a scan lists J, and its report has the diagram in β and J, and both spins in the Hasse diagrams', async () => {
  const { out, transitions, scaling } = await scan({
    ...model,
    n: [10, 12],
    coupling: [-0.5, -1],
    sweeps: 6000,
    chains: 1,
    out: scratch(),
  });
  assert.equal(
    transitions.map(({ n, coupling }) => [coupling, n]),
    [
      [-1, 10],
      [-1, 12],
      [-0.5, 10],
      [-0.5, 12],
    ],
  );
  assert.equal([...new Set(scaling.map(({ coupling }) => coupling))], [-1, -0.5]);
  const { figures } = await report(out);
  const svg = (name) =>
    readFileSync(
      figures.find((path) => path.endsWith(`${name}.svg`)),
      'utf8',
    );
  assert.match(svg('beta-j-diagram-eps0.21'), 'maximum of the susceptibility');
  assert.match(svg('observables-eps0.21-j-0.5'), 'Binder cumulant of m<');
  assert.match(svg('hasse-n12-eps0.21-j-1'), /spin up[^]*spin down/);
});

test.run();
