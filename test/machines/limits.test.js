// Schedulers' signals and limits, and Node versions and compilers that will not do.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { attempt } from 'es-toolkit/util';
import * as assert from 'uvu/assert';
import { bin, fixture, scratch, startMcmc, until } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('machines', { missing: process.platform !== 'linux' && "Linux's ulimit -v" });

test("a scheduler's warning saves and stops, and opens no debugger", async () => {
  for (const signal of ['SIGUSR1', 'SIGUSR2', 'SIGXCPU']) {
    const out = scratch();
    const { child, exited } = startMcmc(
      'run --n 10 --beta 0.1 --sweeps 1e9 --thin 1000 --max-time 20s --out',
      [out],
    );
    await until(() => existsSync(`${out}/chain-0.journal`));
    child.kill(signal);
    const { status, stderr } = await exited;
    assert.is(status, 128 + constants.signals[signal], stderr);
    assert.match(stderr, /interrupted; go on with: mcmc resume/);
    assert.not.match(stderr, /Debugger/);
    assert.ok(existsSync(`${out}/chain-0.arrow`));
  }
});

test('a hang-up that the command survives does not end the decoding of a file', async () => {
  const { child, exited } = startMcmc('action --json', [fixture('kinds/user-block.h5')]);
  const inProc = (path) => attempt(() => readFileSync(`/proc/${path}`, 'utf8'))[1] ?? '';
  const decoder = () => Number(inProc(`${child.pid}/task/${child.pid}/children`));
  const catchesHangUp = (pid) => /^SigCgt:.*[13579bdf]$/m.test(inProc(`${pid}/status`));
  // As the decoder starts, and again once it is at work.
  for (const isReady of [(pid) => pid > 0, catchesHangUp]) {
    await until(() => child.exitCode !== null || isReady(decoder()));
    const pids = [decoder(), child.pid];
    assert.ok(pids[0] > 0, 'the decoder has ended');
    for (const pid of pids) process.kill(pid, 'SIGHUP');
  }
  const { status, stderr } = await exited;
  assert.is(status, 0, stderr);
  assert.match(stderr, /in HDF5; 30 elements/);
});

test('under ulimit -v, as many threads run as there is room for', () => {
  const [roomy, tight] = [4_000_000, 1_800_000].map((kilobytes) => {
    const line = `run --n 10 --beta 0.1 --warmup 0 --sweeps 20 --chains 8 --threads 8 --seed 1 --json --out ${scratch()}`;
    const words = [
      '-c',
      `ulimit -v ${kilobytes}; exec "$@"`,
      'sh',
      process.execPath,
      bin,
      ...line.split(' '),
    ];
    const { status, stdout, stderr } = spawnSync('sh', words, { encoding: 'utf8' });
    assert.is(status, 0, stderr);
    return { stderr, observables: JSON.parse(stdout).observables };
  });
  assert.not.match(roomy.stderr, /leaves room/);
  assert.match(tight.stderr, /ulimit -v leaves room for [1-7] of 8 threads/);
  assert.equal(tight.observables, roomy.observables);
});

test('a Node without zlib.crc32 is named as too old', () => {
  const older = 'data:text/javascript,import zlib from "node:zlib"; delete zlib.crc32';
  const { status, stderr } = spawnSync(process.execPath, ['--import', older, bin, 'info'], {
    encoding: 'utf8',
  });
  assert.is(status, 1);
  assert.match(stderr, /is too old. Use 20.17 or a later 20, or 22.2 or later/);
  assert.is(
    JSON.parse(readFileSync(new URL('../../package.json', import.meta.url))).engines.node,
    '^20.17.0 || >=22.2.0',
  );
});

test('a compiler without the C++20 library is refused before CMake remembers it', () => {
  const copy = scratch();
  cpSync(new URL('../../scripts/build-native.js', import.meta.url), `${copy}/scripts/build-native.mjs`);
  const env = { ...process.env, CXX: 'c++ -nostdinc++', npm_command: '' };
  const { status, stderr } = spawnSync(process.execPath, [`${copy}/scripts/build-native.mjs`], {
    env,
    encoding: 'utf8',
  });
  assert.is(status, 1);
  assert.match(stderr, /C\+\+20 library of GCC 10 or later[^]*gcc-toolset/);
  assert.not(existsSync(`${copy}/build`));
});

test.run();
