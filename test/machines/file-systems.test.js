// Shared file systems whose locks bind one node only, or bind too much.
import { spawn } from 'node:child_process';
import { appendFileSync, existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { run, scan } from '../../dist/index.js';
import { claim } from '../../dist/io/claim.js';
import { chainsIn } from '../helpers/chain-files.js';
import { bin, scratch, until } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('file systems');
const mock = new URL('file-systems.js', import.meta.url).href;

function start(fileSystem, line, env) {
  const child = spawn(process.execPath, ['--import', mock, bin, ...line.split(' '), '--threads', '1'], {
    env: { ...process.env, CAUSET_TEST_FS: fileSystem, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  return {
    child,
    exited: new Promise((resolve) => child.on('close', (status) => resolve({ status, stderr }))),
  };
}

const ENDLESS = 'run --n 10 --beta 0.1 --sweeps 1e9 --thin 1000 --max-time 1m --checkpoint-every 50ms --out';
const committed = (out) =>
  until(() => statSync(`${out}/chain-0.journal`, { throwIfNoEntry: false })?.size > 0);

test('shards that start together without a common lock share one seed', async () => {
  const out = scratch();
  // Choosing the values of beta takes long enough for all to have found the folder empty.
  const line = `scan --n 8 --epsilon 0.5 --method independent --chains 1 --sweeps 20 --out ${out}`;
  const shards = await Promise.all(
    [0, 1, 2].map((k) => start('other-node', `${line} --shard ${k}/3`).exited),
  );
  for (const { status, stderr } of shards) assert.is(status, 0, stderr);
  const seeds = new Set(shards.map(({ stderr }) => /seed (\w+)/.exec(stderr)[1]));
  assert.is(seeds.size, 1);
  const options = { n: 8, epsilon: 0.5, method: 'independent', chains: 1, sweeps: 20, threads: 1 };
  assert.ok(
    chainsIn(out) === chainsIn((await scan({ ...options, seed: [...seeds][0], out: scratch() })).out),
  );
});

for (const fileSystem of ['same-node', 'other-node']) {
  test(`a second writer on the ${fileSystem} is refused while the first lives, and not after`, async () => {
    const out = scratch();
    const first = start(fileSystem, `${ENDLESS} ${out}`);
    try {
      await committed(out);
      const second = await start(fileSystem, `resume ${out} --max-time 2s`).exited;
      assert.is(second.status, 2, second.stderr);
      assert.match(second.stderr, /is in use/);
    } finally {
      first.child.kill('SIGKILL');
    }
    await first.exited;
    const third = await start(fileSystem, `resume ${out} --max-time 1ms`, { CAUSET_CLAIM_TIMEOUT: '0.3' })
      .exited;
    assert.is(third.status, 75, third.stderr);
    assert.equal(readdirSync(out).sort(), ['.lock', 'chain-0.arrow', 'run.json']);
  });
}

test('of two writers that find the same dead claim, one at least gives way', async () => {
  const { out } = await run({ n: 10, beta: 0.1, sweeps: 10, out: scratch() });
  writeFileSync(`${out}/.lock.0of1.elsewhere.1.1.dead`, '');
  const line = `resume ${out} --sweeps 1e9 --max-time 10s`;
  const both = [0, 1].map(() => start('other-node', line, { CAUSET_CLAIM_TIMEOUT: '1.5' }));
  const { status, stderr } = await Promise.race(both.map(({ exited }) => exited));
  for (const { child } of both) child.kill('SIGKILL');
  await Promise.all(both.map(({ exited }) => exited));
  assert.is(status, 2, stderr);
  assert.match(stderr, /is in use/);
});

test('shards exclude each other exactly if they have a chain in common', () => {
  const path = scratch();
  const shares = [1, 2, 3, 4, 6].flatMap((count) =>
    Array.from({ length: count }, (_, index) => ({ index, count })),
  );
  const chains = Array.from({ length: 12 }, (_, k) => k);
  for (const a of shares) {
    const release = claim(path, a);
    for (const b of shares) {
      const second = claim(path, b);
      second?.();
      assert.is(
        !second,
        chains.some((k) => k % a.count === a.index && k % b.count === b.index),
      );
    }
    release();
  }
});

test('a writer whose journal grows behind its back stops, and leaves the journal', async () => {
  const out = scratch();
  const { exited } = start('same-node', `${ENDLESS} ${out}`);
  await committed(out);
  appendFileSync(`${out}/chain-0.journal`, 'another frame');
  const { status, stderr } = await exited;
  assert.is(status, 1, stderr);
  assert.match(stderr, /another process is writing it/);
  assert.ok(existsSync(`${out}/chain-0.journal`));
});

test('a run finishes where a locked file cannot be read', async () => {
  const out = scratch();
  const { status, stderr } = await start('cifs', `run --n 10 --beta 0.1 --sweeps 50 --seed 1 --out ${out}`)
    .exited;
  assert.is(status, 0, stderr);
  assert.ok(
    chainsIn(out) === chainsIn((await run({ n: 10, beta: 0.1, sweeps: 50, seed: 1, out: scratch() })).out),
  );
});

test.run();
