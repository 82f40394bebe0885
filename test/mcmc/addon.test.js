import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { addon } from '../../dist/native/addon.js';
import { countPermutation } from '../helpers/enumeration.js';
import { suite } from '../helpers/suite.js';

const test = suite('the Metropolis binding');
const { Metropolis, tryLock, kernels } = addon();
const floats = (...values) => Float64Array.from(values);
const good = (kernel) => [{ move: 'swap' }, floats(2, 0, 3, 1), floats(1, -2, 1), 0, kernel];

const detached = floats(1, 2, 3, 4);
structuredClone(detached, { transfer: [detached.buffer] });
const awkward = fc.constantFrom(
  0,
  1,
  2,
  3,
  4,
  7,
  8,
  -1,
  0.5,
  NaN,
  Infinity,
  -Infinity,
  2 ** 31,
  2 ** 53,
  1e308,
);
const anything = fc.oneof(
  { arbitrary: fc.array(awkward, { maxLength: 9 }).map((values) => floats(...values)), weight: 4 },
  awkward,
  fc.constantFrom(
    undefined,
    null,
    'scalar',
    {},
    [],
    () => 0,
    1n,
    Symbol(),
    detached,
    new Int32Array(3),
    new Uint8Array(9),
  ),
);

function survives(call) {
  try {
    call();
  } catch (error) {
    assert.instance(error, Error);
  }
}

test('no argument crashes it or corrupts its state', () => {
  const calls = (chain) => ({
    advance: [floats(0.5, 0, 1, 0.5, 5, 7), 2, floats(0.1), new Float64Array(4)],
    propose: [floats(0.5, 1, 3)],
    decide: [chain.action(), 1, floats(0.1, 0.2, 0, 1, 0, 1), new Float64Array(4)],
    measure: [new Int32Array(3)],
    proposedState: [],
  });
  const step = fc.tuple(
    fc.constantFrom('advance', 'propose', 'decide', 'measure', 'proposedState'),
    fc.nat(4),
    anything,
  );
  const property = fc.property(
    fc.constantFrom(...kernels()),
    fc.array(step, { maxLength: 20 }),
    (kernel, steps) => {
      const chain = new Metropolis(...good(kernel));
      for (const [method, at, value] of steps) {
        survives(() => new Metropolis(...good(kernel).with(at, value)));
        survives(() => chain[method](...Object.assign(calls(chain)[method], { [at]: value })));
        survives(() => chain[method].call(value));
      }
      const abundances = new Int32Array(3);
      chain.measure(abundances);
      assert.equal([...abundances], countPermutation(chain.state()).abundances);
      assert.is(chain.action(), abundances[0] - 2 * abundances[1] + abundances[2]);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 400 });
});

test('it says what is wrong', () => {
  assert.throws(() => new Metropolis(...good('scalar').with(1, floats(0, 0))), /not a permutation/);
  assert.throws(() => new Metropolis(...good('sse')), /no kernel named sse/);
  assert.throws(
    () => new Metropolis(...good('scalar')).propose(floats(0.5, 0, 8), floats(0)),
    /does not exist/,
  );
  assert.throws(() => new Metropolis(...good('scalar')).proposedState(), /no proposal is pending/);
  assert.throws(() => tryLock(2 ** 30, false), /flock/);
});

test.run();
