import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { resume, run } from '../../dist/index.js';
import { chainsIn, columnsOf, tableOf } from '../helpers/chain-files.js';
import { assertRefused, bin, mcmc, mcmcJson, scratch, startMcmc, until } from '../helpers/cli.js';
import { assertResumesExactly, interrupted, journalsIn } from '../helpers/kill.js';
import { suite } from '../helpers/suite.js';

const test = suite('interruptions');
const command = 'run --beta 0.3 --n 24 --warmup 20 --seed kill --record state';
const options = { beta: 0.3, n: 24, warmup: 20, seed: 'kill', record: ['state'] };

async function assertEndsAsUninterrupted(out, sweeps, more = {}) {
  const resumed = await resume(out, { sweeps });
  const whole = await run({ ...options, ...more, sweeps, out: scratch() });
  assert.ok(chainsIn(out) === chainsIn(whole.out));
  assert.equal(resumed.observables, whole.observables);
}

test('SIGKILL, with two threads', () => assertResumesExactly(`${command} --chains 2 --threads 2 --thin 3`));

for (const [signal, code] of [
  ['SIGINT', 130],
  ['SIGTERM', 143],
]) {
  test(`${signal} leaves a valid file at once`, async () => {
    const { out, status, stderr } = await interrupted(command, signal);
    assert.is(status, code);
    assert.match(stderr, /mcmc resume/);
    assert.equal(journalsIn(out), []);
    const { numRows } = tableOf(`${out}/chain-0.arrow`);
    assert.ok(numRows > 0);
    await assertEndsAsUninterrupted(out, numRows + 50);
  });
}

test('--max-time exits with 75, and publishes even chains that had not begun', async () => {
  const out = scratch();
  const { status, stdout } = mcmc(
    command,
    '--sweeps 1e9 --max-time 0.2s --chains 2 --threads 1 --json --out',
    [out],
  );
  assert.is(status, 75);
  assert.is(JSON.parse(stdout).stopped, 'max-time');
  assert.is(tableOf(`${out}/chain-1.arrow`).numRows, 0);
  await assertEndsAsUninterrupted(out, tableOf(`${out}/chain-0.arrow`).numRows + 50, { chains: 2 });
});

test('a stop in the middle of a sweep loses nothing', async () => {
  const more = { warmup: 0, stepsPerSweep: 3_000_000, n: 6 };
  const stop = new AbortController();
  const onProgress = (fraction) => fraction > 0 && stop.abort();
  const { out, proposals } = await run({
    ...options,
    ...more,
    sweeps: 2,
    signal: stop.signal,
    onProgress,
    out: scratch(),
  });
  assert.ok(proposals % more.stepsPerSweep > 0);
  await assertEndsAsUninterrupted(out, 2, more);
});

test('a journal that is torn, zeroed or flipped anywhere', async () => {
  const { out } = await interrupted(command, 'SIGKILL', 100_000);
  const journal = readFileSync(journalsIn(out)[0]);
  // Each row takes over 200 bytes.
  const sweeps = Math.ceil(journal.length / 200);
  const expected = columnsOf(`${(await run({ ...options, sweeps, out: scratch() })).out}/chain-0.arrow`);
  const flipped = (at) => Buffer.from(journal).fill(journal[at] ^ 4, at, at + 1);
  const damaged = [0, 3, 9, journal.length >> 1, journal.length - 1].flatMap((at) => [
    journal.subarray(0, at),
    Buffer.from(journal).fill(0, at),
    flipped(at),
  ]);
  for (const bytes of damaged) {
    const copy = scratch();
    cpSync(out, copy, { recursive: true });
    writeFileSync(journalsIn(copy)[0], bytes);
    await resume(copy, { sweeps });
    assert.ok(columnsOf(`${copy}/chain-0.arrow`) === expected);
  }
});

test('a crash between publishing and removing the journal repeats no row', async () => {
  const { out } = await interrupted(command, 'SIGKILL');
  const [path] = journalsIn(out);
  const journal = readFileSync(path);
  const sweeps = Math.ceil(journal.length / 200);
  await resume(out, { sweeps });
  writeFileSync(path, journal);
  await assertEndsAsUninterrupted(out, sweeps + 10);
});

test('a write error stops the run with exit 1, and resume finishes it', async () => {
  // The limit on file size makes writes fail as a full disk does, part of the way through a frame.
  const out = scratch();
  const line = `${command} --sweeps 4000 --checkpoint-every 5ms --out`.split(' ');
  const script = 'trap "" XFSZ; ulimit -f 400; exec "$@"';
  const { status, stderr } = spawnSync('sh', ['-c', script, 'sh', process.execPath, bin, ...line, out], {
    encoding: 'utf8',
  });
  assert.is(status, 1, stderr);
  assert.match(stderr, /cannot write .*chain-0.journal.*go on with: mcmc resume \S+\n$/);
  assert.not(existsSync(`${out}/chain-0.arrow`));
  await assertEndsAsUninterrupted(out, 4000);
});

test('a finished run can be extended, but not cut', async () => {
  const { out } = await run({ ...options, thin: 7, sweeps: 100, out: scratch() });
  const before = readFileSync(`${out}/chain-0.arrow`);
  assert.is(mcmcJson('resume', [out]).proposals, 0);
  assertRefused(['resume', [out], '--sweeps 50'], /cannot be 50: chain-0.arrow already has 100/);
  assert.ok(readFileSync(`${out}/chain-0.arrow`).equals(before));
  await assertEndsAsUninterrupted(out, 250, { thin: 7 });
  assert.is(JSON.parse(tableOf(`${out}/chain-0.arrow`).schema.metadata.get('causet')).parameters.sweeps, 250);
});

test('a run is never overwritten, and two processes cannot write one folder', async () => {
  const out = scratch();
  const { child, exited } = startMcmc(command, '--sweeps 1e9 --max-time 2m --thin 1000 --out', [out]);
  try {
    await until(() => journalsIn(out).length > 0);
    assertRefused(['resume', [out]], /in use/);
    assertRefused([command, '--out', [out]], /in use/);
  } finally {
    child.kill('SIGTERM');
  }
  await exited;
  assertRefused([command, '--out', [out]], /already holds a run/);
  truncateSync(`${out}/run.json`, 0);
  assertRefused([command, '--out', [out]], /already holds a run/);
});

test.run();
