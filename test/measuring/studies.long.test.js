// Observables by name against exact means, through the command, and across an interruption.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as assert from 'uvu/assert';
import { measureStudy, report, resume, run, scan } from '../../dist/index.js';
import { chainsIn, columnOf } from '../helpers/chain-files.js';
import { assertRefused, mcmcJson, scratch } from '../helpers/cli.js';
import { action2d, permutations } from '../helpers/enumeration.js';
import { plainPermutation } from '../helpers/plain-measures.js';
import { rejection } from '../helpers/rejection.js';
import { suite } from '../helpers/suite.js';

const test = suite('observables by name, at length');
const small = { n: 12, beta: 0.2, warmup: 10, sweeps: 100, seed: 'afterwards', threads: 1 };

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

test.run();
