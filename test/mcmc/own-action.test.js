import { writeFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { MarkovChain, resume, run } from '../../dist/index.js';
import { chainsIn } from '../helpers/chain-files.js';
import { assertRefused, mcmcJson, scratch } from '../helpers/cli.js';
import { countPermutation, permutations } from '../helpers/enumeration.js';
import { assertAgrees, collect, sample } from '../helpers/harness.js';
import { suite } from '../helpers/suite.js';

const test = suite("the user's own action");
const base = { beta: 0.4, n: 9, warmup: 10, sweeps: 40, seed: 'own', record: ['state'] };

test('weights and the equivalent function give the same chain', async () => {
  const rowsOf = (action) => collect(new MarkovChain({ ...base, action }).samples());
  const rows = await rowsOf({ weights: [-1, 0.5], constant: 3 });
  assert.equal(await rowsOf({ weights: (size) => [-1, 0.5][size] ?? 0, constant: 3 }), rows);
  const asFunction = (set) => {
    const [links = 0, next = 0] = set.abundances();
    return 3 - links + next / 2;
  };
  assert.equal(await rowsOf(asFunction), rows);
});

test('a run file and a flag give weights, and the run resumes without them', async () => {
  const action = { weights: [-1, 0.5], constant: 3 };
  const expected = await run({ ...base, action, out: scratch() });
  const config = scratch('run.json');
  const fromFile = (given) => {
    writeFileSync(config, JSON.stringify({ ...base, sweeps: 10, action: given }));
    return ['run --config', [config], '--out', [scratch()]];
  };
  const { out } = mcmcJson(...fromFile({ weights: [-1, '2^-1'], constant: 3 }));
  await resume(out, { sweeps: 40 });
  assert.is(chainsIn(out), chainsIn(expected.out));
  assert.equal(mcmcJson(...fromFile([7]), '--action -1,1/2').parameters.action, { ...action, constant: 0 });
  assertRefused(fromFile({ weights: [1], constnat: 3 }), /"constnat" in action; did you mean "constant"/);
  assertRefused(fromFile([1, null]), /weights must be a finite number/);
});

test('an action that is not linear in the abundances agrees with enumeration', async () => {
  const heights = Array.from(permutations(5), (values) => countPermutation(values).height);
  const total = (value) =>
    heights.reduce((sum, height) => sum + value(height) * Math.exp(-0.2 * height ** 2), 0);
  const rows = await sample({ n: 5, beta: 0.2, sweeps: 3000, action: (set) => set.height() ** 2 });
  assertAgrees(rows, {
    height: total((h) => h) / total(() => 1),
    action: total((h) => h * h) / total(() => 1),
  });
});

test('weights are stored, so the command resumes them; a function must be given again', async () => {
  for (const action of [{ weights: (size) => -1 / (size + 1) }, (set) => set.height()]) {
    const whole = await run({ ...base, action, out: scratch() });
    const { out } = await run({ ...base, action, sweeps: 15, out: scratch() });
    if (typeof action === 'function') {
      assertRefused(['resume', [out]], /action function of your own/);
      await resume(out, { action, sweeps: base.sweeps });
    } else {
      mcmcJson('resume', [out], '--sweeps', base.sweeps);
    }
    assert.is(chainsIn(out), chainsIn(whole.out));
  }
});

test.run();
