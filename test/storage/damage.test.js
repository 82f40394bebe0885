import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { InputError, resume, run } from '../../dist/index.js';
import { chainsIn } from '../helpers/chain-files.js';
import { assertRefused, scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('damaged runs');
const { out: original } = await run({
  beta: 0.1,
  n: 8,
  warmup: 5,
  sweeps: 20,
  seed: 'damage',
  out: scratch(),
});

function copyWith(file, change) {
  const dir = scratch();
  cpSync(original, dir, { recursive: true });
  writeFileSync(`${dir}/${file}`, change(readFileSync(`${dir}/${file}`)));
  return dir;
}

const mutation = fc.tuple(fc.constantFrom('cut', 'set', 'insert'), fc.nat(255), fc.nat());
function mutate(bytes, [kind, byte, place]) {
  const at = place % bytes.length;
  if (kind === 'cut') return bytes.subarray(0, at);
  return Buffer.concat([
    bytes.subarray(0, at),
    Buffer.of(byte),
    bytes.subarray(kind === 'set' ? at + 1 : at),
  ]);
}

for (const file of ['chain-0.arrow', 'run.json']) {
  test(`fuzzed ${file} is refused and left as it is, or its rows are intact`, async () => {
    const property = fc.asyncProperty(mutation, async (change) => {
      const dir = copyWith(file, (bytes) => mutate(bytes, change));
      const before = readFileSync(`${dir}/chain-0.arrow`);
      const failure = await resume(dir, { threads: 1 }).then(
        () => undefined,
        (error) => error,
      );
      if (failure) {
        assert.instance(failure, InputError, failure.stack);
        assert.ok(readFileSync(`${dir}/chain-0.arrow`).equals(before));
      } else if (JSON.parse(readFileSync(`${dir}/run.json`)).parameters.sweeps === 20) {
        assert.is(chainsIn(dir).split('\n')[0], chainsIn(original));
      }
    });
    await fc.assert(property, { seed: 3, numRuns: 150 });
  });
}

test('the command names the damage in one line', () => {
  const edited = (from, to) => copyWith('run.json', (bytes) => String(bytes).replace(from, to));
  assertRefused(['resume', [edited('"format": 2', '"format": 3')]], /format version 3.*update/);
  assertRefused(['resume', [edited('"name": "links"', '"name": "loops"')]], /column "loops".*update/);
  assertRefused(['resume', [edited('"swap": 1', '"shuffle": 1')]], /move "shuffle".*update/);
  assertRefused(['resume', [edited('"neighbour-swap": 0', '"neighbour-swap": 0.5')]], /other parameters/);
  assertRefused(['resume', [edited('"beta": 0.1', '"beta": 0.2')]], /other parameters/);
  assertRefused(['resume', [edited('"n": 8', '"n": 1e9')]], /run.json is damaged: n must be/);
  assertRefused(['resume', [copyWith('chain-0.arrow', () => '')]], /chain-0.arrow is damaged/);
  assertRefused(['resume', [scratch()]], /does not exist/);
});

test('a chain that is moved away is computed again', async () => {
  const dir = copyWith('run.json', (bytes) => bytes);
  rmSync(`${dir}/chain-0.arrow`);
  await resume(dir);
  assert.is(chainsIn(dir), chainsIn(original));
});

test.run();
