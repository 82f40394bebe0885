// Kills, threads and ranks change no estimate, and drawn questions get true answers.
import { existsSync, readFileSync } from 'node:fs';
import { pick } from 'es-toolkit/object';
import * as assert from 'uvu/assert';
import { truthOf } from '../../bench/calibration/truth.js';
import { ask } from '../../bench/questions/ask.js';
import { drawQuestions } from '../../bench/questions/draw.js';
import { analyze, estimate, report, run } from '../../dist/index.js';
import { assertCoverage, assertNear, coverageFault } from '../analysis/assertions.js';
import { chainsIn } from '../helpers/chain-files.js';
import { mcmc, mcmcJson, scratch, startMcmc, until } from '../helpers/cli.js';
import { SIGMAS } from '../helpers/harness.js';
import { missing, mpiJson } from '../helpers/mpi.js';
import { suite } from '../helpers/suite.js';

const test = suite('whole estimates');
const COMMAND = 'estimate --n 12 --epsilon 0.5 --beta 0.2,0.6,40 --precision 0.02 --seed same';
const answerOf = (result) => pick(result, ['estimates', 'precision_reached', 'findings', 'chains']);
let first;
const whole = () => (first ??= mcmcJson(COMMAND, '--threads 1 --out', [scratch()]));

test('a kill in every round, and other threads, change nothing', async () => {
  const out = scratch();
  const planned = () =>
    existsSync(`${out}/estimate.json`)
      ? JSON.parse(readFileSync(`${out}/estimate.json`)).attempts.length
      : -1;
  let kills = 0;
  for (let command = `${COMMAND} --out`; ; command = 'resume', kills++) {
    const before = planned();
    const { child, exited } = startMcmc(command, [out], '--threads 2 --checkpoint-every 5ms');
    await until(() => child.exitCode !== null || planned() > before);
    child.kill('SIGKILL');
    if ((await exited).signal === null) break;
  }
  assert.ok(kills >= 2 && whole().precision_reached);
  assert.equal(answerOf(mcmcJson('resume', [out])), answerOf(whole()));
  assert.ok(chainsIn(out) === chainsIn(whole().out));
});

test('the report opens with the answer, and its command gives that answer again', async () => {
  const pageOf = async (dir) => readFileSync((await report(dir)).out, 'utf8');
  const commandIn = (page) => /<dt>command<\/dt><dd>mcmc ([^<]*)/.exec(page)[1];
  const page = await pageOf(whole().out);
  assert.match(page, /<\/h1>\s*<h3>Means, n = 12/);
  assert.equal(mcmcJson(commandIn(page)).estimates, whole().estimates);
  for (const command of [
    'run --n 6 --beta -0.5 --start hot,cold --sweeps 300 --local-fraction 0.5 --record state --steps-per-sweep 7',
    'scan --n 6,7 --ensemble ising --coupling -1 --beta 0,1 --method tempering --sweeps 200',
    'scan --n 8 --epsilon 0.5 --method steered --sweeps 400 --drag-sweeps 100 --pass-fraction 0.5',
  ]) {
    const { out } = mcmcJson(command, '--out', [scratch()]);
    assert.ok(
      chainsIn(mcmcJson(commandIn(await pageOf(out)), '--out', [scratch()]).out) === chainsIn(out),
      command,
    );
  }
  const { out } = await estimate({ n: 8, epsilon: 0.5, precision: 0.05, seed: 'marked', out: scratch() });
  assert.match(await pageOf(out), 'A dotted upright line marks');
});

test('analyze gives the chosen observables, and otherwise says which it leaves out', async () => {
  const { out } = mcmcJson('scan --n 6 --beta 0,1,2 --method independent --sweeps 500 --out', [scratch()]);
  assert.match(mcmc('analyze', [out]).stdout, /left out: .*height.*; choose with analyze --observables/);
  const { stdout } = mcmc('analyze', [out], '--observables height,specific_heat');
  assert.match(stdout, /\nbeta +height +specific_heat/);
  assert.not.match(stdout, /left out: |ordering_fraction/);
  const { reweighted } = await analyze(out, { observables: ['links'] });
  assert.equal([...new Set(reweighted.map(({ observable }) => observable))], ['links']);
  const { status, stderr } = mcmc('analyze', [out], '--observables width');
  assert.equal([status, /has no observable "width"/.test(stderr)], [2, true]);
});

test('a rare state that plain chains miss is noticed, and then weighed', async () => {
  // The antichain has 1% of the weight here, and no links.
  const [model, [exact]] = [{ n: 8, epsilon: 0.5, threads: 1 }, truthOf('2d-8').at('links', -4)];
  for (const seed of ['a', 'b', 'c']) {
    const { estimates } = await estimate({ ...model, seed, beta: [-4], out: scratch() });
    const { mean, error } = estimates.find(({ observable }) => observable === 'links');
    assertNear(mean, exact, SIGMAS * error, 'links');
    const { links } = (await run({ ...model, seed, beta: -4, passFraction: 1, sweeps: 2000, out: scratch() }))
      .observables;
    if (!links.warning) assertNear(links.mean, exact, SIGMAS * links.error, 'links of a plain run');
  }
});

test('drawn questions are answered, and their errors cover', () => {
  const scores = [];
  for (const question of drawQuestions('in CI', 24, 8)) {
    const { answered, isRightlyNone, numbers } = ask(
      { ...question, options: { ...question.options, precision: 0.04 } },
      scratch(),
    );
    assert.ok(answered || isRightlyNone, JSON.stringify(question));
    assert.equal(
      numbers.filter(({ z, codes }) => codes.length === 0 && Math.abs(z) >= 5),
      [],
    );
    scores.push(
      ...numbers
        .filter(({ sharp }) => sharp)
        .slice(0, 1)
        .map(({ z }) => z),
    );
  }
  assertCoverage(scores, 'the first number of each answer');
  assert.ok(coverageFault(scores.map((z) => 4 * z)), 'errors that are too small are rejected');
});

test.run();

const ranks = suite('estimates under MPI', { missing });
ranks('two ranks give the answer of one process', async () => {
  assert.equal(answerOf(await mpiJson(2, [COMMAND, '--threads 1 --out', [scratch()]])), answerOf(whole()));
});
ranks.run();
