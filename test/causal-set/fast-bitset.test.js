import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { FastBitset } from '../../dist/causal-set/index.js';
import { addon } from '../../dist/native/addon.js';
import { suite } from '../helpers/suite.js';
import { assertFails, range } from './model.js';

const test = suite('FastBitset');
const edgesUpTo = (size) => range(size + 1).filter((at) => (at + 1) % 64 <= 2);
const members = (bitset) => Array.from(bitset.indices());

function operands(size, kernel) {
  const [a, b] = fc.sample(fc.array(fc.boolean(), { minLength: size, maxLength: size }), {
    seed: size,
    numRuns: 2,
  });
  const where = (rule) => range(size).filter((at) => rule(a[at], b[at], at));
  const left = FastBitset.from(
    size,
    where((x) => x),
    { kernel },
  );
  const right = FastBitset.from(
    size,
    where((_, y) => y),
    { kernel },
  );
  return { left, right, where };
}

for (const kernel of addon().kernels()) {
  test(`${kernel}: whole-set operations match an array of booleans`, () => {
    for (const size of edgesUpTo(1089)) {
      const { left, right, where } = operands(size, kernel);
      assert.equal(
        members(left.clone().intersectWith(right)),
        where((x, y) => x && y),
      );
      assert.equal(
        members(left.clone().unionWith(right)),
        where((x, y) => x || y),
      );
      assert.equal(
        members(left.clone().symmetricDifferenceWith(right)),
        where((x, y) => x !== y),
      );
      assert.equal(
        members(left.clone().differenceWith(right)),
        where((x, y) => x && !y),
      );
      assert.is(left.count(), where((x) => x).length);
      assert.is(left.product(right), where((x, y) => x && y).length);
    }
  });

  test(`${kernel}: partial operations match between any two edges`, () => {
    const { left, right, where } = operands(705, kernel);
    for (const end of edgesUpTo(705)) {
      for (const begin of edgesUpTo(end)) {
        const inBoth = where((x, y, at) => x && y && at >= begin && at < end);
        assert.is(left.partialCount(begin, end), where((x, _, at) => x && at >= begin && at < end).length);
        assert.is(left.partialProduct(right, begin, end), inBoth.length);
        assert.equal(members(left.clone().partialIntersectWith(right, begin, end)), inBoth);
      }
    }
  });
}

test('single members are added, found and deleted', () => {
  const bitset = new FastBitset(70).add(3).add(69).add(3).delete(3).delete(4);
  assert.equal([bitset.has(3), bitset.has(4), bitset.has(69)], [false, false, true]);
  assert.ok(bitset.equals(FastBitset.from(70, [69])));
  assert.not.ok(bitset.equals(new FastBitset(70)));
  assert.not.ok(bitset.equals(FastBitset.from(71, [69])));
});

test('bad sizes, indices, ranges and operands are refused', async () => {
  const bitset = new FastBitset(10);
  await assertFails(() => new FastBitset(-1), /size must be/);
  await assertFails(() => bitset.add(10), /from 0 to 9, not 10/);
  await assertFails(() => bitset.has(0.5), /whole number/);
  await assertFails(() => bitset.partialCount(5, 4), /end must be/);
  await assertFails(() => bitset.unionWith(new FastBitset(11)), /of size 10/);
  await assertFails(() => bitset.product({ size: 10 }), /must be a FastBitset/);
});

test.run();
