// Each stated limit refuses before it allocates, so it also refuses where memory is short.
import { spawnSync } from 'node:child_process';
import * as assert from 'uvu/assert';
import { bin, scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('limits under a memory cap', {
  missing: process.platform !== 'linux' && "Linux's ulimit -v",
});
const CAP_KILOBYTES = 2_000_000;

const cases = [
  ['run --beta 1 --n 8193', /from 2 to 8192/],
  ['run --beta 1 --n 1025 --ensemble poset', /1024/],
  ['run --beta 1 --chains 4097', /from 1 to 4096/],
  ['run --beta 1 --threads 1025', /from 1 to 1024/],
  ['run --beta 1 --sweeps 1e13', /sweeps must be/],
  ['run --ensemble sprinkled --beta 1 --n 8192 --chains 64 --threads 64', /needs .* GB of memory/],
  ['scan --ensemble sprinkled --n 8192 --method tempering --beta 0:1:1000', /needs .* GB of memory/],
  ['scan --beta 0:1:1e9', /COUNT from 2 to/],
  ['action --dim 4 --n 2^20', /needs .* GB of memory/],
  ['action --spacetime de-sitter-slab --n 2^29', /needs .* GB of memory/],
  ['action --n 2^31', /needs .* GB of memory/],
  ['action --density 1e30', /density|elements/],
  ['action --n 10 --samples 1e12', /samples/],
  ['generate --kind kr --n 2^20', /needs .* GB of memory/],
  ['generate --kind percolation --p 0.1 --n 2^20', /needs .* GB of memory/],
];

for (const [line, cause] of cases) {
  test(line, () => {
    const command = [process.execPath, bin, ...line.split(' '), '--seed', '1', '--out', scratch('out.arrow')];
    const script = `ulimit -v ${CAP_KILOBYTES}; exec "$@"`;
    const { status, stderr } = spawnSync('sh', ['-c', script, 'sh', ...command], {
      encoding: 'utf8',
      timeout: 60_000,
    });
    assert.is(status, 2, stderr);
    assert.match(stderr, cause);
  });
}

test.run();
