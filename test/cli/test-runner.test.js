import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as assert from 'uvu/assert';
import { scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('the test command');

function runnerOn(body) {
  const dir = scratch();
  mkdirSync(dir);
  writeFileSync(`${dir}/package.json`, '{"type": "module"}');
  const head = `import { suite } from '${new URL('../helpers/suite.js', import.meta.url)}'; const test = suite('');`;
  writeFileSync(`${dir}/a.test.js`, `${head} ${body}`);
  const runner = fileURLToPath(new URL('../../scripts/run-tests.js', import.meta.url));
  const { status, stdout } = spawnSync(process.execPath, [runner], {
    env: { CAUSET_TEST_DIR: dir },
    encoding: 'utf8',
  });
  return [status, stdout.trim().split('\n').at(-1).split(/\D+/, 2).map(Number)];
}

test('fails in each case where uvu alone exits with 0', () => {
  assert.equal(runnerOn("test('a', () => {}); test.run();"), [0, [1, 0]]);
  assert.equal(runnerOn("test('a', () => {});"), [1, [0, 1]]);
  assert.equal(runnerOn("test('a', () => Promise.reject(7)); test.run();"), [1, [0, 1]]);
  assert.equal(runnerOn("test.before(() => { throw new Error(); }); test('a', () => {}); test.run();"), [
    1,
    [0, 1],
  ]);
  assert.equal(runnerOn(''), [1, [0, 1]]);
});

test.run();
