// `--device opencl` as a user meets it, where OpenCL is present and where it is not.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { assertRefused, bin, mcmcJson, scratch } from '../../helpers/cli.js';
import { suite } from '../../helpers/suite.js';
import { device, missing } from './support.js';

const ACTION = 'action --spacetime de-sitter-slab --dim 3 --n 333 --samples 2 --epsilon 0.2 --seed gpu';

function assertAbsent(program, env, advice) {
  const run = (line) =>
    spawnSync(process.execPath, [program, ...line.split(' ')], {
      encoding: 'utf8',
      env: { ...process.env, ...env },
    });
  const refused = run(`${ACTION} --device opencl`);
  assert.is(refused.status, 2, refused.stderr);
  assert.match(refused.stderr, advice);
  assert.is(refused.stderr.trimEnd().split('\n').length, 1);
  const info = run('info');
  assert.is(info.status, 0, info.stderr);
  assert.match(info.stdout, advice);
}

const anywhere = suite('the command without OpenCL');

anywhere('without the addon, the command says what to install', () => {
  const root = join(bin, '../..');
  const copy = scratch('package');
  for (const path of ['package.json', 'bin', 'dist/bundle', 'build/Release/causet.node']) {
    cpSync(join(root, path), join(copy, path), { recursive: true });
  }
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'));
  assertAbsent(join(copy, 'bin/mcmc.js'), {}, /not built: install .*ocl-icd-opencl-dev.*npm run install/);
});

anywhere('generate refuses a device that it would not use', () => {
  assertRefused(
    ['generate --n 10 --device opencl --out', scratch('points.csv')],
    /only where points are linked/,
  );
});

anywhere.run();

const test = suite('the command with OpenCL', { missing });
const flags = () => `--device opencl --device-index ${device.index} --device-tile 128 --device-memory 2e5`;

test('action gives the same results, and passes the limits on', () => {
  assert.equal(mcmcJson(ACTION, flags()).samples, mcmcJson(ACTION).samples);
  assertRefused([ACTION, '--device opencl --device-memory 1000'], /may use 1 kB/);
});

test('generate writes the same links, and action reads them to the same counts', () => {
  const [onDevice, onProcessor] = [flags(), '--device cpu'].map((choice) => {
    const out = scratch('set.edges');
    mcmcJson('generate --dim 4 --n 333 --seed gpu', choice, '--out', [out]);
    return { text: readFileSync(out, 'utf8'), samples: mcmcJson('action', [out], choice).samples };
  });
  assert.equal(onDevice, onProcessor);
  assertRefused(
    ['generate --n 99 --device opencl --device-memory 1 --out', scratch('a.edges')],
    /linking 99/,
  );
});

test('info lists the device', () => {
  assert.ok(JSON.stringify(mcmcJson('info')).includes(JSON.stringify(device.name)));
});

// Apple's OpenCL has no loader to point elsewhere.
if (process.platform === 'linux') {
  test('without a platform, the command says what to install', () => {
    const empty = scratch('vendors');
    mkdirSync(empty);
    const env = { OCL_ICD_VENDORS: empty, OCL_ICD_FILENAMES: undefined };
    assertAbsent(bin, env, /no OpenCL platform: install .*pocl-opencl-icd/);
  });
}

test.run();
