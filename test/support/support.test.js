import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import * as assert from 'uvu/assert';
import { RandomStream } from '../../dist/support/random-stream.js';
import { parseDuration } from '../../dist/support/duration.js';
import { cgroupProcessors } from '../../dist/support/cgroup.js';
import { scratch } from '../helpers/cli.js';
import { assertAgrees } from '../helpers/harness.js';
import { suite } from '../helpers/suite.js';

const test = suite('support');

test('durations', () => {
  const known = {
    90: 90,
    '0.5s': 0.5,
    '45m': 2700,
    '1h30m': 5400,
    '2d': 172_800,
    '1-12:00:30': 129_630,
    '250ms': 0.25,
  };
  for (const [text, seconds] of Object.entries(known)) assert.is(parseDuration(text, 'x'), seconds);
  for (const text of ['', '0', '-5s', '12:', '5 weeks'])
    assert.throws(() => parseDuration(text, 'x'), /duration/);
});

test("the thread count's cgroup limit is the tightest of a group and its ancestors", () => {
  const limitUnder = (files) => {
    const root = scratch();
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(root + path), { recursive: true });
      writeFileSync(root + path, `${content}\n`);
    }
    return cgroupProcessors(root);
  };
  const v2 = { '/proc/self/cgroup': '0::/job/step', '/sys/fs/cgroup/job/step/cpu.max': 'max 100000' };
  assert.is(limitUnder(v2), Infinity);
  assert.is(limitUnder({ ...v2, '/sys/fs/cgroup/job/cpu.max': '350000 100000' }), 3.5);
  const v1 = '/sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs';
  assert.is(
    limitUnder({
      '/proc/self/cgroup': '5:memory:/x\n4:cpu,cpuacct:/job',
      [`${v1}_quota_us`]: 200,
      [`${v1}_period_us`]: 100,
    }),
    2,
  );
});

test('indices are unbiased where a remainder or a rounded product would not be', () => {
  const random = RandomStream.derive('support', 'test');
  const draws = Array.from({ length: 40_000 }, () => random.below(3 * 2 ** 30));
  const rows = draws.map((value) => ({
    action: 0,
    low: Number(value < 2 ** 30),
    third: Number(value % 3 === 0),
  }));
  assertAgrees(rows, { low: 1 / 3, third: 1 / 3 });
});

test.run();
