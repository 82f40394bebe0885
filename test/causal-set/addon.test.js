// The library checks its input, but the addon must survive without that.
import * as assert from 'uvu/assert';
import { addon } from '../../dist/native/addon.js';
import { suite } from '../helpers/suite.js';
import { evenPoints, range } from './model.js';

const test = suite('the causal-set bindings');
const native = addon();
const N = 40;

function detached(array) {
  structuredClone(array.buffer, { transfer: [array.buffer] });
  return array;
}

const identity = () => Int32Array.from(range(N));
const matrix = () => [new Uint32Array(2 * N), N];
const points = (dim) => [evenPoints({ dim }, N).coordinates, 'torus', dim, 2];
const job = [2, 'scalar'];
const lists = () => [...matrix(), identity(), 2, 'scalar'];

const validArguments = {
  closeEdges: () => [...matrix(), Int32Array.of(3, 1), 'scalar'],
  closeRows: () => [...matrix(), new Uint32Array(2 * N), 'scalar'],
  linkPermutation: () => [...matrix(), identity()],
  linkPoints: () => [...points(3), ...job],
  orderRelations: () => [...matrix(), 'scalar'],
  orderHeight: matrix,
  listOffsets: lists,
  fillLists: () => [...lists(), new Uint32Array(N + 1), new Int32Array()],
  measureOrder: () => [...matrix(), identity(), 'width', new Float64Array(), 'scalar'],
  startMeasure: () => [...matrix(), identity(), 'pastSums', new Float64Array(N + 3), ...job],
  countPlainly: () => [...matrix(), 'scalar'],
  countMatrix: () => [...matrix(), ...job],
  countPoints: () => [...points(4), ...job],
  countUnrolled: () => [...points(2), ...job],
  countPermutation: () => [identity(), ...job],
};

const neverValid = () => [
  undefined,
  null,
  NaN,
  Infinity,
  'text',
  1n,
  Symbol('x'),
  {},
  [1],
  new Uint8Array(320),
];

/** Of the right type for some argument, so that a call may succeed. */
const doubtful = () => [
  ...[-1, 0, 0.5, 1e-320, 2 ** 31, 2 ** 53, 1e308, 'sphere', 'flat'],
  ...[0, 1, N, N + 1, 2 * N].flatMap((length) => [
    new Uint32Array(length).fill(-1),
    new Uint32Array(length).map((_, at) => Math.imul(at + 1, 0x9e3779b9)),
    new Int32Array(length).fill(-1),
    new Int32Array(length).fill(N),
  ]),
  ...[NaN, 1e308, -5e-324].map((value) => new Float64Array(12 * N).fill(value).fill(-value, 5 * N)),
  new Uint32Array(2 * N + 1).subarray(1),
  ...[Uint32Array, Int32Array, Float64Array].map((Type) => detached(new Type(2 * N))),
];

async function outcome(call) {
  try {
    await call()?.result;
    return 'returned';
  } catch (error) {
    return error instanceof Error ? 'refused' : 'threw something else';
  }
}

for (const [name, valid] of Object.entries(validArguments)) {
  test(`${name} refuses or survives every bad argument`, async () => {
    const callWith = (at, value) => outcome(() => native[name](...valid().with(at, value)));
    for (const at of valid().keys()) {
      for (const value of neverValid()) assert.is(await callWith(at, value), 'refused', `argument ${at}`);
      for (const value of doubtful()) assert.match(await callWith(at, value), /returned|refused/);
    }
    assert.is(await outcome(() => native[name](...valid())), 'returned');
  });
}

test('a job does not read its arguments after it has started', async () => {
  for (const name of ['countMatrix', 'countPoints', 'countUnrolled', 'countPermutation']) {
    const input = validArguments[name]();
    if (name === 'countMatrix') native.linkPermutation(input[0], N, identity());
    const expected = await native[name](...input).result;
    const { result } = native[name](...input);
    detached(input[0].fill(0));
    assert.equal(await result, expected);
  }
});

test('the bitset refuses bad operands, indices and receivers', () => {
  const bitset = new native.Bitset(N, 'scalar');
  const strangers = [Object.create(bitset), new native.Bitset(N + 1, 'scalar')];
  for (const value of [...neverValid(), ...strangers, -1, N + 1]) {
    assert.throws(() => bitset.set(value, true));
    assert.throws(() => bitset.combine(0, value));
    assert.throws(() => bitset.combine(value, bitset));
    assert.throws(() => bitset.partialIntersect(bitset, 0, value));
    assert.throws(() => bitset.partialProduct(value, 0, 1));
    assert.throws(() => bitset.indices(value));
  }
  assert.throws(() => bitset.count.call({}));
  assert.throws(() => new native.Bitset(2 ** 40, 'scalar'));
  assert.throws(() => native.Bitset(1, 'scalar'));
  assert.is(bitset.count(), 0);
});

test.run();
